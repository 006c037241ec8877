//! What users read when something is wrong. Each snapshot holds sources beside their messages.

use std::collections::BTreeSet;
use std::time::Duration;

use polyc::vm::Options;
use polyc::{Code, Locale};

use crate::cases;
use crate::support::{EXTENSIONS, Folder, Ran, root, run, run_with};

const EVERYWHERE: &str = "syntax undefined-variable undefined-function redefinition number-too-large too-large \
    stack-overflow step-limit time-limit memory-limit output-limit";
const PROCEDURAL: &str = "type-mismatch condition-type index-type argument-type argument-count index-count array-misuse \
    array-size missing-return misplaced-return void-value division-by-zero overflow index-out-of-bounds bad-input end-of-input";

fn codes_of(extension: &str) -> BTreeSet<&'static str> {
    let own = match extension {
        "craft" => [PROCEDURAL, "misplaced-jump unassigned no-return-value"],
        "ap" => [PROCEDURAL, "unassigned no-return-value hit-wall"],
        "patito" => [PROCEDURAL, "shape-mismatch singular-matrix no-return-value postfix-scope"],
        "m" => [PROCEDURAL, "unused-result"],
        _ => ["recursive-circuit", "unassigned"],
    };
    own.into_iter().chain([EVERYWHERE]).flat_map(str::split_whitespace).collect()
}

/// A program that prints without end, or nearly so.
fn chatterbox(extension: &str) -> String {
    match extension {
        "craft" => "craft {\n  while (true) { outputln(\"again\") }\n}".into(),
        "ap" => "main:\n  while (true): print(\"again\"); end_while".into(),
        "patito" => "program p;\nmain() { while (1) { print(\"again\"); } }".into(),
        "m" => "program p;\nmain() { while (1) do { print(\"again\"); } } end".into(),
        _ => {
            (0..12)
                .map(|level| format!("f{level} {{ f{0}(); f{0}(); }} ", level + 1))
                .collect::<String>()
                + "\nf12 { prints(again); }\n{ f0(); }"
        }
    }
}

/// Programs for the errors that need a flag, or that are too long to be a case.
fn at_the_limits(extension: &str) -> Vec<(String, Ran)> {
    let limited = |limit: fn(&mut Options)| {
        let mut options = Options::default();
        limit(&mut options);
        (
            chatterbox(extension),
            run_with(&format!("a.{extension}"), &chatterbox(extension), "", &options),
        )
    };
    let plain = |source: String| (source.clone(), run(&format!("a.{extension}"), &source));
    let deep = |depth| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    let mut programs = vec![
        limited(|options| options.limits.steps = Some(3)),
        limited(|options| options.limits.time = Some(Duration::ZERO)),
        limited(|options| options.limits.memory = 1),
        limited(|options| options.limits.output = Some(10)),
        plain(
            chatterbox(extension)
                .replace("\"again\"", &deep(300))
                .replace("prints(again)", &deep(300)),
        ),
    ];
    if extension == "sc" {
        let chain: String =
            (0..=200_000).map(|level| format!("f{level} {{ f{}(); }}\n", level + 1)).collect();
        programs.push((
            "(a chain of 200,002 functions)".into(),
            plain(chain + "f200001 { } { f0(); }").1,
        ));
    }
    programs
}

fn section(source: &str, ran: &Ran) -> String {
    let lines =
        source.lines().map(|line| format!("> {}\n", line.chars().take(100).collect::<String>()));
    format!("{}\n{}", lines.collect::<String>(), ran.messages())
}

fn in_spanish(test: fn()) {
    Locale::matching("es").unwrap().scope(test);
}

/// The name of a snapshot in the current locale.
fn localised(name: &str) -> String {
    match Locale::current() {
        Locale::ENGLISH => name.to_owned(),
        locale => format!("{locale}-{name}"),
    }
}

#[test]
fn every_code_in_every_language_in_spanish() {
    in_spanish(every_code_in_every_language);
}

#[test]
fn common_slips_in_spanish() {
    in_spanish(common_slips);
}

#[test]
fn every_code_in_every_language() {
    for extension in EXTENSIONS {
        let cases = cases::all()
            .into_iter()
            .filter(|case| case.file_name().ends_with(&format!(".{extension}")));
        let ran = cases.map(|case| {
            (
                case.source.clone(),
                run_with(&format!("a.{extension}"), &case.source, &case.stdin, &Options::default()),
            )
        });
        let programs: Vec<(String, Ran)> =
            at_the_limits(extension).into_iter().chain(ran).collect();
        let code = |ran: &Ran| {
            ran.code().or(ran.reports.first().map(|warning| warning.diagnostic().code.name()))
        };
        assert_eq!(
            programs.iter().filter_map(|(_, ran)| code(ran)).collect::<BTreeSet<_>>(),
            codes_of(extension),
            "{extension}"
        );
        let first_with =
            |wanted: &Code| programs.iter().find(|(_, ran)| code(ran) == Some(wanted.name()));
        let sections: String = Code::ALL
            .iter()
            .filter_map(first_with)
            .map(|(source, ran)| section(source, ran))
            .collect();
        insta::assert_snapshot!(localised(&format!("codes-{extension}")), sections, extension);
    }
}

/// Each line of `tests/slips.txt` is an extension and a program, with ⏎ for a line end.
#[test]
fn common_slips() {
    let slips = std::fs::read_to_string(root().join("tests/slips.txt")).unwrap();
    let sections = slips.lines().map(|line| {
        let (extension, source) = line.split_once(' ').unwrap();
        let source = source.replace('⏎', "\n");
        let ran = run(&format!("a.{extension}"), &source);
        assert!(ran.error().is_some(), "{line}");
        section(&source, &ran)
    });
    insta::assert_snapshot!(localised("slips"), sections.collect::<String>(), "tests/slips.txt");
}

#[test]
fn the_more_specific_help_wins() {
    let total = "did you mean `total`?";
    let to_print = "to print in Codecraft, write `outputln(…)`";
    let programs: [(&str, &str, &[&str]); 12] = [
        ("ap", "int total; main: totla = 1;", &[total]),
        ("craft", "craft { var int total  totla = 1 }", &[total]),
        ("patito", "program p; var int total; main() { totla = 1; }", &[total]),
        ("m", "program p; vars { int total; } main() { totla = 1; } end", &[total]),
        ("sc", "{ total = 1; print(totla); }", &[total]),
        (
            "ap",
            "int total; main: count = 1;",
            &["declare it at the top of the file, like `int x;`"],
        ),
        // `man` is one letter from the keyword `main`, which cannot be meant.
        ("ap", "main: man = 1;", &["declare it at the top of the file, like `int x;`"]),
        (
            "ap",
            "def void f(): end_def main: f = 1;",
            &["it is a function; to call it, write `f(…)`"],
        ),
        ("craft", "craft { function void total() { } totla() }", &[total]),
        ("craft", "craft { function void Write() { } write() }", &["did you mean `Write`?"]),
        ("craft", "craft { print(1) }", &[to_print]),
        (
            "craft",
            "craft { function void point() { } print(1) }",
            &[to_print, "did you mean `point`?"],
        ),
    ];
    for (extension, source, help) in programs {
        let ran = run(&format!("a.{extension}"), source);
        assert_eq!(ran.error().unwrap().diagnostic().help, help, "{source}");
    }
}

#[test]
fn a_general_habit_of_a_user_gives_way_too() {
    let habit = "[[dialect.aplus.habits]]\ncode = 'undefined-function'\nhelp = 'define it first'";
    let folder = Folder::with(&[
        ("dialects.toml", habit),
        ("near.ap", "def void total(): end_def main: totla();"),
        ("far.ap", "def void total(): end_def main: count();"),
    ]);
    let near = folder.polyc("check near.ap").says(1, &["did you mean `total`?"]);
    assert!(!near.stderr.contains("define it first"));
    folder.polyc("check far.ap").says(1, &["define it first"]);
}

#[test]
fn the_list_of_errors_has_a_cap() {
    let uses: String = (0..100).map(|number| format!("outputln(unknown{number})\n")).collect();
    let ran = run("a.craft", &format!("craft {{\n{uses}}}"));
    assert_eq!(ran.reports.len(), 25);
    assert!(ran.messages().contains("75 more errors"));
}

#[test]
fn control_characters_are_never_drawn_raw() {
    let messages =
        run("a\x1b.craft", "craft { outputln(\"\x1b[2J\u{9b}\u{202e}\x07\" + nothing) }")
            .messages();
    assert!(
        messages.contains("␛[2J") && !messages.contains(['\x1b', '\u{9b}', '\u{202e}', '\x07']),
        "{messages}"
    );
}

#[test]
fn long_lines_and_names_are_clipped() {
    let ran = run(
        "a.craft",
        &format!("craft {{ outputln({0}{1} + {0}1) }}", "1 + ".repeat(25_000), "x".repeat(100_000)),
    );
    assert_eq!(ran.error().unwrap().position().column, 100_018);
    assert!(
        ran.messages().contains("a.craft:1:100018") && ran.messages().len() < 800,
        "{}",
        ran.messages()
    );
}
