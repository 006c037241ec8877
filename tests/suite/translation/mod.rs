//! `polyc translate`: a translation prints the same, or says why not.

mod programs;

use std::fs;

use polyc::ir::text;
use polyc::vm::Options;
use polyc::{Code, Compiler, Source};

use crate::support::{Folder, files, root, run_compiled};

const TARGETS: [&str; 6] = ["codecraft", "aplus", "patito", "maurco", "pascal", "pseint"];

fn output(compiler: &Compiler, source: &Source, input: &str) -> String {
    let compiled =
        compiler.compile(source, None).unwrap_or_else(|it| panic!("{}", it.render(false)));
    let mut options = Options::default();
    options.limits.steps = Some(5_000_000);
    let ran = run_compiled(&compiled, input, &options);
    assert!(ran.error().is_none(), "{}\n{}", ran.messages(), source.text());
    ran.output
}

/// Each is translated into every target, and each of those translations into one more.
#[test]
fn random_programs_print_the_same_in_every_language() {
    let count = std::env::var("POLYC_RANDOM_PROGRAMS").map_or(15, |count| count.parse().unwrap());
    let compiler = Compiler::new();
    for seed in 0..count {
        let language = [&programs::CODECRAFT, &programs::PASCAL, &programs::PSEINT][seed % 3];
        let original =
            Source::new(format!("p.{}", language.extension), language.generate(seed as u64));
        let expected = output(&compiler, &original, "");
        for (position, first) in TARGETS.into_iter().enumerate() {
            let second = TARGETS[(position + 1 + seed / 3 % 5) % TARGETS.len()];
            let mut source = original.clone();
            for target in [first, second] {
                let translated = match compiler.translate(&source, None, target) {
                    Ok(translated) => translated.source,
                    // A function of PSeInt gets globals by reference, which most languages lack.
                    Err(refusal)
                        if source.name() == "p.psc" && source.text().contains("Referencia") =>
                    {
                        let reason = refusal.render(false);
                        assert!(
                            reason.contains("by reference") || reason.contains("as a parameter"),
                            "{reason}"
                        );
                        break;
                    }
                    Err(refusal) => panic!(
                        "seed {seed}, {target}: {}\n{}",
                        refusal.render(false),
                        source.text()
                    ),
                };
                let printed = output(&compiler, &translated, "");
                assert!(
                    printed == expected,
                    "seed {seed}:\n{}\nbecame\n{}",
                    source.text(),
                    translated.text()
                );
                source = translated;
            }
        }
    }
}

#[test]
fn every_example_passes_its_test_or_is_refused() {
    let compiler = Compiler::new();
    let mut same = 0;
    for path in files(
        "examples",
        &["craft", "ap", "patito", "m", "sc", "pl0", "tny", "cm", "duck", "pas", "psc"],
    ) {
        let beside = |extension| fs::read_to_string(format!("{}.{extension}", path.display()));
        let Ok(expected) = beside("out") else { continue };
        let source = Source::read(&path).unwrap();
        for target in TARGETS {
            let translated = match compiler.translate(&source, None, target) {
                Ok(translated) if translated.source.text() == source.text() => continue,
                Ok(translated) => translated,
                Err(refusal) => {
                    let reason = refusal.reports()[0].diagnostic().wording().id();
                    assert_eq!(reason, Some("translate-refused"), "{path:?} to {target}");
                    continue;
                }
            };
            let mut input = beside("in").unwrap_or_default();
            let mut differences: Vec<_> =
                translated.warnings.iter().map(|it| it.diagnostic().wording().id()).collect();
            if differences.contains(&Some("differs-input")) && !input.contains(char::is_alphabetic)
            {
                input = input.split_whitespace().map(|word| format!("{word}\n")).collect();
                differences.retain(|id| *id != Some("differs-input"));
            }
            let printed = output(&compiler, &translated.source, &input);
            assert!(printed == expected || !differences.is_empty(), "{path:?} to {target}");
            same += usize::from(printed == expected);
        }
    }
    assert!(same > 300, "{same}");
}

#[test]
fn there_and_back_gives_the_same_quadruples_if_nothing_was_rewritten() {
    let compiler = Compiler::new();
    let quadruples = |source: &Source| {
        text::print(&compiler.compile(source, None).unwrap().program().canonical())
    };
    let trips = [
        ("factorial-iterative/factorial.ap", "aplus", &["codecraft", "pascal"][..]),
        ("factorial-recursive/factorial.craft", "codecraft", &["aplus", "pascal"]),
        ("fibonacci-recursive/fibonacci.m", "maurco", &["codecraft", "aplus", "patito"]),
        ("sort/sort.craft", "codecraft", &["aplus"]),
    ];
    for (path, home, others) in trips {
        let original = Source::read(&root().join("examples").join(path)).unwrap();
        for other in others {
            let there = compiler.translate(&original, None, other).unwrap().source;
            let back = compiler.translate(&there, None, home).unwrap().source;
            assert_eq!(quadruples(&back), quadruples(&original), "{path} by way of {other}");
        }
    }
}

#[test]
fn a_program_for_a_slide() {
    let original = "# Finds the first divisor of a number.
craft {
    var int number, end   # `end` is a keyword in some languages.

    function int divisor(int n) {
        var int d = 2
        while (d * d <= n) {
            if (n % d == 0) { return d }
            d = d + 1
        }
        return n
    }

    input(number)
    end = divisor(number)

    # A prime is its own first divisor.
    if (end == number) { outputln(\"prime\") } else if (end > 2) { outputln(end) } else { outputln(-1) }
}";
    let compiler = Compiler::new();
    for target in &TARGETS[1..] {
        let translated =
            compiler.translate(&Source::new("divisor.craft", original), None, target).unwrap();
        assert!(translated.warnings.is_empty());
        insta::assert_snapshot!(format!("divisor-{target}"), translated.source.text(), original);
    }
}

#[test]
fn what_cannot_be_kept_is_said_at_its_place() {
    let compiler = Compiler::new();
    let joins = Source::new("a.craft", "craft {\n  outputln(\"a\" + 1)\n}");
    let refusal = compiler.translate(&joins, None, "patito").unwrap_err();
    assert_eq!((refusal.code(), refusal.reports()[0].position().line), (Code::Untranslatable, 2));

    let folder =
        Folder::with(&[("a.craft", "craft { outputln(1 < 2) }"), ("b.ap", "main: move();")]);
    folder.polyc("translate a.craft --to aplus").says(0, &["translation-differs", "print(1 < 2);"]);
    assert_eq!(folder.polyc("translate a.craft --to aplus --exact").says(1, &[]).stdout, "");
    folder.polyc("translate b.ap --to maurco -o b.m").says(1, &["untranslatable", "Doggy"]);
    assert!(!folder.path("b.m").exists());
    folder.polyc("translate a.craft --to scirch").says(2, &["`writing` table"]);
    folder.polyc("translate a.craft --to aplus -o b.ap").says(2, &["will not write over"]);
}

#[test]
fn a_plug_in_becomes_a_target_with_a_table() {
    let table = "version = 2\n[dialect.tiny.writing]\nprogram = '{body}'\nassign = '{place} := {value};'\nprint-line = 'write {value};'";
    let folder = Folder::with(&[("a.ap", "main: print(6 * (3 + 4));"), ("dialects.toml", table)]);
    assert_eq!(folder.polyc("translate a.ap --to tiny").ok(), "write 6 * (3 + 4);\n");
    folder.polyc("compare a.ap --to tiny,patito").says(0, &["a.tny", "a.patito"]);
    folder.write("dialects.toml", table.replace("{place}", "{plase}"));
    folder.polyc("translate a.ap --to tiny").says(2, &["did you mean `place`?"]);
}
