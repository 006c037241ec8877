//! The warnings about programs that compile, and the ways to silence them.

use std::collections::BTreeSet;
use std::fs;

use polyc::{Code, Compiler, Diagnostic, Report, Source};

use crate::support::{Folder, files, root};

/// A line of `tests/warnings.txt`: the codes that it expects, and its program.
fn cases() -> Vec<(String, Source)> {
    let text = fs::read_to_string(root().join("tests/warnings.txt")).unwrap();
    let mut cases = Vec::new();
    for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (codes, rest) = line.split_once(' ').unwrap();
        let (extension, body) = rest.split_once(' ').unwrap();
        let body = body.replace('⏎', "\n");
        let program = match extension {
            "craft" => format!("craft {{ {body} }}"),
            "patito" | "m" | "duck" => format!("program p; {body}"),
            "psc" => format!("Algoritmo a\n{body}\nFinAlgoritmo"),
            _ => body,
        };
        cases.push((codes.to_owned(), Source::new(format!("a.{extension}"), &program)));
    }
    cases
}

fn reports_of(compiler: &Compiler, source: &Source) -> Vec<Report> {
    compiler.check(source, None).unwrap_or_else(|failure| failure.reports().to_vec())
}

fn drawn(reports: &[Report]) -> String {
    reports.iter().map(|report| report.render(false)).collect()
}

#[test]
fn each_slip_gets_its_one_warning_and_each_sound_program_none() {
    let compiler = Compiler::new();
    let mut faults = String::new();
    for (wanted, source) in cases() {
        let reports = reports_of(&compiler, &source);
        let codes: Vec<&str> = reports.iter().map(|it| it.diagnostic().code.name()).collect();
        if codes.join(",") != wanted.trim_start_matches('-') {
            faults += &format!("wanted {wanted} for {}\n{}\n", source.text(), drawn(&reports));
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

/// The snapshot has the first example of each way to word a warning.
#[test]
fn wording() {
    let compiler = Compiler::new();
    let mut seen = BTreeSet::new();
    let mut shown = String::new();
    for (_, source) in cases() {
        for report in reports_of(&compiler, &source) {
            let warning = report.diagnostic();
            let labels = warning.labels.iter().map(|label| label.wording());
            let parts = [warning.wording()].into_iter().chain(labels).chain(warning.help_wording());
            let count = seen.len();
            seen.extend(parts.map(|part| part.id()));
            if seen.len() > count && !warning.is_error() {
                shown += &report.render(false);
            }
        }
    }
    insta::assert_snapshot!(shown);
}

#[test]
fn checking_compiling_and_analysing_agree() {
    let compiler = Compiler::new();
    for (_, source) in cases() {
        let dialect = compiler.registry().for_extension(&source.extension().unwrap()).unwrap();
        let checked = dialect.check(source.text());
        assert_eq!(checked, dialect.compile("a", source.text()).diagnostics);
        assert_eq!(checked, dialect.analyse(source.text()).diagnostics());
    }
}

#[test]
fn the_examples_get_none() {
    let compiler = Compiler::new();
    for path in files(
        "examples",
        &["craft", "ap", "patito", "m", "sc", "pl0", "tny", "cm", "duck", "pas", "psc"],
    ) {
        assert_eq!(drawn(&reports_of(&compiler, &Source::read(&path).unwrap())), "");
    }
}

/// Many cases have a pointless variable, but none that runs to its end may be told that it will not.
#[test]
fn no_case_that_finishes_is_predicted_to_fail() {
    let compiler = Compiler::new();
    let predicts_failure = |warning: &Diagnostic| {
        warning.code.is_urgent_warning()
            && !matches!(warning.code, Code::MissingReturn | Code::PostfixScope)
    };
    for case in crate::cases::all().into_iter().filter(|case| case.error.is_none()) {
        let mut reports = reports_of(&compiler, &Source::new(case.file_name(), &case.source));
        reports.retain(|report| predicts_failure(report.diagnostic()));
        assert_eq!(drawn(&reports), "");
    }
}

const TWO_SLIPS: &str = "craft { var int unused  outputln(1 / 0) }";

#[test]
fn a_run_shows_only_what_predicts_a_failure() {
    let folder = Folder::with(&[("a.craft", TWO_SLIPS)]);
    folder.polyc("check a.craft").says(0, &["[unused-variable]", "[zero-divisor]"]);
    for command in ["run a.craft", "compare a.craft a.craft"] {
        let exited = folder.polyc(command);
        assert!(exited.stderr.contains("[zero-divisor]"), "{exited:?}");
        assert!(!exited.stderr.contains("[unused-variable]"), "{exited:?}");
        assert!(
            !folder.polyc(&format!("{command} --allow zero-divisor")).stderr.contains("warning")
        );
    }
}

#[test]
fn a_warning_can_be_allowed_or_denied() {
    let folder =
        Folder::with(&[("a.craft", TWO_SLIPS), ("b.craft", "craft { function int f() { }  f() }")]);
    folder.polyc("check a.craft --deny-warnings").says(1, &["warning[unused-variable]"]);
    folder
        .polyc("check a.craft --deny-warnings --allow unused-variable")
        .says(1, &["zero-divisor"]);
    for allow in
        ["--allow unused-variable --allow zero-divisor", "--allow zero-divisor,unused-variable"]
    {
        let exited = folder.polyc(&format!("check a.craft --deny-warnings {allow}"));
        assert_eq!((exited.status, exited.stderr.as_str()), (0, ""));
    }
    folder.polyc("check b.craft --deny-warnings --allow missing-return,ignored-result").ok();
    let all: Vec<&str> = Code::WARNINGS.iter().map(|code| code.name()).collect();
    folder.polyc(&format!("check a.craft b.craft --deny-warnings --allow {}", all.join(","))).ok();

    folder.write("c.ap", "def int f(): end_def main:");
    folder.polyc("check c.ap --allow missing-return").says(1, &["error[missing-return]"]);
}

#[test]
fn a_dialect_can_allow_warnings_and_its_variants_inherit_that() {
    let table = "[dialect.codecraft]\nallow = ['unused-variable']\n\
                 [dialect.variant]\nbased-on = 'codecraft'";
    let folder = Folder::with(&[("a.craft", TWO_SLIPS), ("dialects.toml", table)]);
    for command in ["check a.craft", "check a.craft --dialect variant"] {
        let exited = folder.polyc(command).says(0, &["[zero-divisor]"]);
        assert!(!exited.stderr.contains("[unused-variable]"));
    }
    folder.write("dialects.toml", "[dialect.codecraft]\nallow = ['unused']");
    folder.polyc("check a.craft").says(2, &["bad-config", "dialects.toml:2:", "no warning called"]);
}

#[test]
fn only_a_warning_can_be_allowed() {
    let folder = Folder::with(&[("a.craft", TWO_SLIPS)]);
    let allow = |code| folder.polyc(&format!("check a.craft --allow {code}"));
    allow("unused-varaible").says(2, &["bad-usage", "did you mean `unused-variable`"]);
    allow("syntax").says(2, &["`syntax` is an error", "`endless-loop`"]);
    allow("division-by-zero").says(2, &["is an error", "`zero-divisor`"]);
}

#[test]
fn a_flood_of_small_warnings_does_not_hide_an_urgent_one() {
    let names: Vec<String> = (0..40).map(|number| format!("v{number}")).collect();
    let program = format!("craft {{ var int {}  outputln(1 / 0) }}", names.join(", "));
    let reports = reports_of(&Compiler::new(), &Source::new("a.craft", &program));
    assert_eq!(reports.len(), 25);
    assert_eq!(reports[24].diagnostic().code, Code::ZeroDivisor);
}

/// Only so many globals are followed one by one through calls.
#[test]
fn a_call_may_change_any_number_of_globals() {
    let names: Vec<String> = (0..80).map(|number| format!("g{number}")).collect();
    let set_all = |value| names.iter().map(|name| format!("{name} = {value} ")).collect::<String>();
    let program = format!(
        "craft {{ var int {}  function void f() {{ {} }}  {} f()  outputln(1 / {})  while (g79 == 1) {{ f() }} }}",
        names.join(", "),
        set_all(1),
        set_all(0),
        names.join(" / "),
    );
    assert_eq!(drawn(&reports_of(&Compiler::new(), &Source::new("a.craft", &program))), "");
}

/// Past its budget, the flow analysis says nothing, rather than guess what a loop changes.
#[test]
fn loops_may_nest_to_the_limit_around_any_number_of_variables() {
    let codes_with = |count: usize| {
        let names: Vec<String> = (0..count).map(|number| format!("v{number}")).collect();
        let body: String =
            names.iter().map(|name| format!("input({name}) output({name}) ")).collect();
        let loops = "while (n > 0) { ".repeat(255) + &body + "n = n - 1" + &"}".repeat(255);
        let program =
            format!("craft {{ var int n = 1, {}  {loops}  output(1 / 0) }}", names.join(", "));
        let reports = reports_of(&Compiler::new(), &Source::new("a.craft", &program));
        reports.iter().map(|report| report.diagnostic().code).collect::<Vec<_>>()
    };
    assert_eq!(codes_with(10), [Code::ZeroDivisor]);
    assert_eq!(codes_with(5000), []);
}
