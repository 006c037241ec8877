//! A fault in polyc itself costs only one program's result.

use crate::support::{Exited, Folder, finish};

const ASKS_FOR_A_REPORT: &[&str] = &["internal-error", "please report this"];

fn class() -> Folder {
    Folder::with(&[
        ("class/ana.craft", "craft { outputln(1) }"),
        ("class/ben.craft", "craft { outputln(1) } # kaboom"),
        ("class/eva.ap", "main: print(1);"),
        ("cases/only.out", "1\n"),
    ])
}

fn with_a_fault(folder: &Folder, line: &str) -> Exited {
    let mut command = folder.command(&line.split(' ').collect::<Vec<_>>());
    command.env("POLYC_TEST_PANIC_ON", "kaboom").env_remove("RUST_BACKTRACE");
    let exited = finish(command, b"");
    assert!(!exited.stderr.contains("panicked"), "{}", exited.stderr);
    exited
}

#[test]
fn the_rest_of_a_class_is_marked() {
    with_a_fault(&class(), "test class --expect cases")
        .says(1, ASKS_FOR_A_REPORT)
        .says(1, &["FAILED  0/1 class/ben.craft", "2 passed, 1 failed"]);
}

#[test]
fn it_never_becomes_the_expected_result() {
    let folder = class();
    with_a_fault(&folder, "test class --update").says(1, ASKS_FOR_A_REPORT);
    assert_eq!(folder.read("class/ana.craft.out"), "1\n");
    assert!(!folder.path("class/ben.craft.out").exists());
    assert!(!folder.path("class/ben.craft.err").exists());
}

#[test]
fn the_other_programs_are_still_compared() {
    let exited = with_a_fault(&class(), "compare class/ben.craft class/eva.ap --format json")
        .says(1, ASKS_FOR_A_REPORT);
    let comparison: serde_json::Value = serde_json::from_str(&exited.stdout).unwrap();
    assert_eq!(comparison["programs"][0]["error"], "internal-error");
    assert_eq!(comparison["programs"][1]["output"], "1\n");
}
