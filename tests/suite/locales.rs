//! The command in Spanish: how the locale is chosen, what it changes, and what it must not.

use std::fs;

use polyc::Code;
use serde_json::Value;

use crate::docs::blocks;
use crate::support::{Folder, finish, root};

const TYPO: &str = "int total; main: print(totl);";
const SUGGESTION: &str = "¿quisiste decir `total`?";

#[test]
fn the_flag_comes_first_then_the_variable_then_the_system() {
    let folder = Folder::with(&[("typo.ap", TYPO)]);
    let is_spanish = |flags: &[&str], variables: &[(&str, &str)]| {
        let mut command = folder.command(&[&["check", "typo.ap"], flags].concat());
        command.env_clear().envs(variables.iter().copied());
        finish(command, b"").says(1, &[]).stderr.contains(SUGGESTION)
    };
    assert!(is_spanish(&["--locale", "es"], &[("POLYC_LOCALE", "en")]));
    assert!(!is_spanish(&["--locale", "en"], &[("POLYC_LOCALE", "es")]));
    assert!(is_spanish(&[], &[("POLYC_LOCALE", "es"), ("LANG", "en_US.UTF-8")]));
    assert!(!is_spanish(&[], &[("POLYC_LOCALE", "en"), ("LANG", "es_MX.UTF-8")]));
    // Other systems keep their locale elsewhere.
    if cfg!(target_os = "linux") {
        assert!(is_spanish(&[], &[("LANG", "es_MX.UTF-8")]));
        assert!(is_spanish(&[], &[("POLYC_LOCALE", "xx"), ("LC_MESSAGES", "es_AR")]));
        assert!(!is_spanish(&[], &[("LC_ALL", "C"), ("LANG", "es_MX.UTF-8")]));
        assert!(!is_spanish(&[], &[("LANG", "xx_XX.UTF-8")]));
        assert!(!is_spanish(&[], &[]));
    }
    folder.polyc("check typo.ap --locale xx").says(2, &["en, es"]);
}

#[test]
fn a_programs_own_output_is_the_same() {
    Folder::with_examples().polyc("test examples --locale es").says(0, &["0 fallaron"]);
}

/// A line of JSON, with the texts that are for people left out.
fn without_words(line: &str) -> Value {
    let mut report: Value = serde_json::from_str(line).unwrap();
    report["message"].take();
    report["help"] = report["help"].as_array().unwrap().len().into();
    for label in report["labels"].as_array_mut().unwrap() {
        label["message"].take();
    }
    report
}

/// The examples are those of the manual, which has one for each code but `internal-error`.
#[test]
fn every_code_changes_its_words_and_nothing_else() {
    let read = |name| fs::read_to_string(root().join(name)).unwrap();
    let page = read("docs/errors.md") + &read("docs/warnings.md");
    let mut headlines = String::new();
    for code in Code::ALL.iter().filter(|&&code| code != Code::InternalError) {
        let heading = format!("{}\n", code.name());
        let section = page.split("\n### ").find(|section| section.starts_with(&heading)).unwrap();
        let (tag, text) = blocks(section)[0];
        let usual = if Code::of_warning(code.name()).is_ok() { "check FILE" } else { "run FILE" };
        let (extension, command) = tag.split_once(' ').unwrap_or((tag, usual));
        let name = format!("example.{extension}");
        let folder = Folder::with(&[(&name, text), ("empty.ap", "main:"), ("empty.sc", "{ }")]);
        let command = command.replace("FILE", &name) + " --message-format json --locale";
        let english = folder.polyc_reading(&format!("{command} en"), "3,5");
        let spanish = folder.polyc_reading(&format!("{command} es"), "3,5");

        assert_eq!(
            (spanish.status, &spanish.stdout),
            (english.status, &english.stdout),
            "{code:?}"
        );
        assert_ne!(spanish.stderr, english.stderr);
        // Where time runs out differs from run to run.
        if *code != Code::TimeLimit {
            let facts = |stderr: &str| stderr.lines().map(without_words).collect::<Vec<_>>();
            assert_eq!(facts(&spanish.stderr), facts(&english.stderr));
        }
        let report: Value = serde_json::from_str(spanish.stderr.lines().last().unwrap()).unwrap();
        headlines += &format!("{}: {}\n", code.name(), report["message"].as_str().unwrap());
    }
    insta::assert_snapshot!("es-every-code", headlines, "docs/errors.md");
}

#[test]
#[cfg(debug_assertions)]
fn a_fault_in_polyc_is_reported_in_spanish() {
    let folder = Folder::with(&[("a.craft", "craft { } # kaboom"), ("a.craft.out", "")]);
    let mut command = folder.command(&["test", "a.craft", "--locale", "es"]);
    command.env("POLYC_TEST_PANIC_ON", "kaboom");
    finish(command, b"").says(1, &["error[internal-error]: polyc falló, y no es tu culpa"]);
}

#[test]
fn other_threads_keep_the_locale() {
    let folder = Folder::with(&[
        ("class/ana.ap", TYPO),
        ("class/ana.ap.out", "0\n"),
        ("class/luis.ap", TYPO),
        ("class/luis.ap.out", "0\n"),
        ("own/dialects.toml", "[dialect.own]\ngrammar = 'own.pest'\nextensions = ['own']"),
        ("own/own.pest", "program = { nothing }"),
        ("own/a.own", ""),
    ]);
    let marked = folder.polyc("test class -j 2 --locale es").says(1, &["2 fallaron"]);
    assert_eq!(marked.stdout.matches("no hay ninguna variable").count(), 2, "{}", marked.stdout);
    folder.polyc("check own/a.own --locale es").says(2, &["la regla `nothing` no está definida"]);
}

#[test]
fn a_habit_of_a_user_carries_its_translations() {
    let habit = "[[dialect.aplus.habits]]\nat = '@'\nmessage = 'no {found}'\nhelp = 'delete it'\n\
                 translations.es = { message = 'sobra {found}', help = 'bórralo' }";
    let folder = Folder::with(&[("dialects.toml", habit), ("a.ap", "main: @")]);
    folder.polyc("check a.ap").says(1, &["no @", "delete it"]);
    folder.polyc("check a.ap --locale es").says(1, &["sobra @", "bórralo"]);
}

#[test]
fn a_copy_of_a_language_keeps_the_translations_of_its_habits() {
    let folder = Folder::with(&[]);
    folder.polyc("new Mio --from aplus").ok();
    let name = fs::read_dir(folder.path("")).unwrap().next().unwrap().unwrap().file_name();
    let program = format!("{}/slip.mio", name.to_string_lossy());
    folder.write(&program, "int x = 1; main:");
    let advice = ["en Mio no se puede dar un valor", "termina la declaración"];
    folder.polyc(&format!("check {program} --locale es")).says(1, &advice);
}

#[test]
fn what_the_commands_say() {
    let folder = Folder::with_examples();
    folder.write("warns.craft", "craft { function int f() { } }");
    folder.write("slip.psc", "Algoritmo a\n  Si 1 < 2 Entonces\n    Escribir 1\nFinAlgoritmo\n");
    folder.write("types.psc", "Algoritmo a\n  Definir n Como Entero\n  n <- \"x\"\nFinAlgoritmo\n");
    let mut transcript = String::new();
    for line in [
        "--help",
        "build -h",
        "help ast",
        "",
        "run",
        "rnu a.ap",
        "run a.ap --trac",
        "run a.ap --engine nativo",
        "run a.ap --seed x",
        "run a.ap --timeout 0",
        "run a.ap --seed",
        "run a.ap --time --time",
        "ir a.ap --source --canonical",
        "check warns.craft slip.psc types.psc absent.ap warns.craft/a.ap",
        "test examples/tour/hello.craft",
        "truth examples/circuits/full-adder.sc --expect examples/circuits/full-adder.csv",
        "compare examples/sort/sort.craft examples/sort/sort.ap --input examples/sort/sort.ap.in",
        "ast warns.craft",
    ] {
        let spanish = folder.polyc(&format!("--locale es {line}"));
        assert_eq!(spanish.status, folder.polyc(line).status, "{line}");
        transcript += &format!("$ polyc {line}\n{}{}\n", spanish.stdout, spanish.stderr);
    }
    insta::assert_snapshot!("es-commands", transcript, "polyc --locale es");
}
