//! What every command shares: exit statuses, streams, colour and JSON.

use std::io::{BufRead, BufReader, Write};

use serde_json::Value;

use crate::support::{Folder, finish};

fn folder() -> Folder {
    Folder::with(&[
        ("good.craft", "craft { outputln(6 * 7) }"),
        ("warns.craft", "craft { function int f() { } }"),
        ("wrong.ap", "main:\nprint(\"año\"); print(x);\nprint(y);"),
        ("fails.m", "program p; main() { print(1); print(1 / 0); } end"),
        ("endless.craft", "craft { while (true) { outputln(1) } }"),
        ("asks.craft", "craft { var int n  outputln(\"n?\")  input(n)  outputln(n + 1) }"),
    ])
}

#[test]
fn exit_statuses() {
    let folder = folder();
    assert_eq!(folder.polyc("run good.craft").ok(), "42\n");
    folder.polyc("check warns.craft good.craft").says(0, &["warning[missing-return]"]);
    folder.polyc("check fails.m").says(0, &[]);
    folder.polyc("ir wrong.ap").says(1, &["error[undefined-variable]"]);
    folder.polyc("run").says(2, &["Usage"]);
    folder.polyc("run good.craft --dialect cobol").says(2, &["codecraft, aplus"]);
    assert_eq!(folder.polyc("run fails.m").says(3, &["error[division-by-zero]"]).stdout, "1\n");
}

#[test]
fn check_goes_on_after_a_bad_file() {
    folder().polyc("check absent.craft wrong.ap").says(2, &["no such file", "`x`", "`y`"]);
}

#[test]
fn json_is_one_object_a_line_with_columns_in_characters() {
    let stderr = folder().polyc("check wrong.ap --message-format json").says(1, &[]).stderr;
    let messages: Vec<Value> =
        stderr.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let fields =
        ["severity", "code", "file", "line", "column"].map(|key| messages[0][key].to_string());
    assert_eq!(fields.join(" "), r#""error" "undefined-variable" "wrong.ap" 2 21"#);
    assert_eq!(messages.len(), 2);
}

#[test]
fn colour_follows_the_flag_and_the_environment() {
    let folder = folder();
    let is_coloured = |flag, variable| {
        let mut command = folder.command(&["check", "wrong.ap", "--color", flag]);
        command.env("CLICOLOR_FORCE", "1").env(variable, "1");
        finish(command, b"").stderr.contains('\x1b')
    };
    assert!(is_coloured("auto", "OTHER") && is_coloured("always", "NO_COLOR"));
    assert!(!is_coloured("never", "OTHER") && !is_coloured("auto", "NO_COLOR"));
    assert!(!folder.polyc("check wrong.ap").stderr.contains('\x1b'));
}

#[test]
fn a_closed_pipe_ends_the_process_quietly() {
    let folder = folder();
    let mut child =
        folder.command(&["run", "endless.craft", "--allow", "endless-loop"]).spawn().unwrap();
    drop(child.stdout.take());
    let done = child.wait_with_output().unwrap();
    assert_eq!((done.status.code(), done.stderr), (Some(0), Vec::new()));
}

#[test]
fn output_is_flushed_before_a_read() {
    let folder = folder();
    let mut child = folder.command(&["run", "asks.craft"]).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(lines.next().unwrap().unwrap(), "n?");
    child.stdin.as_mut().unwrap().write_all(b"4\n").unwrap();
    assert_eq!(lines.next().unwrap().unwrap(), "5");
    assert!(child.wait().unwrap().success());
}
