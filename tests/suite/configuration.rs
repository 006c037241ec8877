//! A user's `dialects.toml`: more extensions, variants, and grammars loaded at run time.

use std::fs;

use polyc::ir::text;
use polyc::{Code, Compiler, Source};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::files::encodings;
use crate::mutations::{Mutation, mutate};
use crate::support::{Folder, root, seeded};
use crate::{cases, examples};

fn chispa(name: &str) -> String {
    fs::read_to_string(root().join("examples/new-dialect").join(name)).unwrap()
}

fn chispa_with(grammar: &str, table: &str) -> Folder {
    Folder::with(&[
        ("chispa.pest", grammar),
        ("dialects.toml", table),
        ("a.chispa", "escribe 1 + 2"),
    ])
}

#[test]
fn built_in_grammars_loaded_at_run_time_give_the_same_results() {
    let folder = Folder::with(&[]);
    let entries = ["codecraft", "aplus", "patito", "maurco"].map(|name| {
        folder.write(
            &format!("{name}.pest"),
            fs::read(root().join(format!("dialects/src/languages/{name}/grammar.pest"))).unwrap(),
        );
        format!("[dialect.{name}]\ngrammar = \"{name}.pest\"\n")
    });
    folder.write("dialects.toml", entries.concat());
    let compilers =
        [Compiler::new(), Compiler::new().configured(&folder.path("dialects.toml")).unwrap()];
    for (name, source) in examples::all()
        .into_iter()
        .chain(cases::all().into_iter().map(|case| (case.file_name(), case.source)))
    {
        let [compiled_in, loaded] = compilers.each_ref().map(|compiler| {
            let compiled = compiler.compile(&Source::new(&name, &source), None);
            compiled
                .map(|compiled| text::print(compiled.program()))
                .map_err(|failure| failure.code())
        });
        assert_eq!(loaded, compiled_in, "{name}");
    }
}

#[test]
fn the_sixth_language_gets_everything() {
    let folder = Folder::with_examples();
    folder.polyc("test examples/new-dialect").says(0, &["3 passed"]);
    folder.polyc("diff examples/new-dialect/factorial.chispa examples/factorial-iterative/factorial.craft").ok();
    folder
        .polyc("dialects chispa --config examples/new-dialect/dialects.toml")
        .says(0, &["entero real lógico texto", "resto"]);
    for (source, words) in [
        ("sea x: entero  x = 1", "escribe `:=`"),
        ("sea x: entero := \"uno\"", "holds an `entero`, so it cannot take a `texto`"),
        ("si 1 != 2 entonces fin", "write `<>`"),
        ("mientras cierto haz escribe 1", "this `mientras` is still open"),
        ("funcion f() fin", "did you mean `función`"),
        (&format!("escribe {}1", "(".repeat(100_000)), "too-large"),
    ] {
        folder.write("examples/new-dialect/deep/a.chispa", source);
        folder.polyc("check examples/new-dialect/deep/a.chispa").says(1, &[words]);
    }
}

#[test]
fn extensions_and_variants() {
    let table = "# Variantes de José\n[dialect.strict]\nbased-on = 'maurco'\nextensions = ['sm']\nunset-variables = 'checked'\n\
        [dialect.whole]\nbased-on = 'patito'\nextensions = ['.WP']\ninfix.'/' = ['int, int: quotient', 'number, number: divide']\n\
        [dialect.patito]\nextensions = ['pato']\n";
    let halves = "program p; main() { print(7 / 2, 7.0 / 2); }";
    let folder = Folder::with(&[
        ("in/a.wp", halves),
        ("in/a.pato", halves),
        ("a.ppp", halves),
        ("a.sm", "program p; vars { int n; } main() { print(n); } end"),
    ]);
    for bytes in encodings(table) {
        folder.write("dialects.toml", bytes);
        assert_eq!(folder.polyc("run in/a.wp").ok(), "3\n3.5\n");
    }
    assert_eq!(
        [folder.polyc("run in/a.pato").ok(), folder.polyc("run a.ppp").ok()],
        ["3.5\n3.5\n"; 2]
    );
    assert_eq!(folder.polyc("run a.ppp --dialect whole").ok(), "3\n3.5\n");
    folder.polyc("run a.sm").says(3, &["unassigned"]);
    folder.write("in/dialects.toml", "");
    folder.polyc("run in/a.wp").says(2, &["no language has the extension"]);
    folder.polyc("run in/a.wp --config dialects.toml").ok();
}

#[test]
fn a_submission_cannot_change_its_own_rules() {
    let table = "[dialect.aplus]\ninfix.'/' = ['int, int: quotient']";
    let folder = Folder::with(&[
        ("class/dialects.toml", table),
        ("class/a.ap", "main: print(7 / 2);"),
        ("class/cases/a.out", "3"),
    ]);
    folder.polyc("test class --expect class/cases").says(1, &["+3.5"]);
    folder.polyc("test class --expect class/cases --config class/dialects.toml").ok();
}

#[test]
fn mistakes_in_the_table() {
    let tables = [
        "[dialect.patito]\nextension = ['x']",
        "[dialect.patitto]\nextensions = ['x']",
        "[dialect.patito]\nextensions = ['m']",
        "[dialect.patito]\nextensions = ['qir']",
        "[dialect.patito]\nunset-variables = 'check'",
        "[dialect.patito]\nmatrices = 'yes'",
        "[dialect.patito\n",
        "[dialect.c]\nbased-on = 'a'\n[dialect.a]\nbased-on = 'b'\n[dialect.b]\nbased-on = 'a'",
        "[dialect.a]\nbased-on = 'pattito'",
        "[dialect.patito]\ninfix.'/' = ['float, float: quotient']",
        "[dialect.patito]\ninfix.'/' = ['int, int: quotent']",
        "[dialect.patito]\ninfix.'%' = ['int, int: remainder']",
        "[dialect.patito]\nassignment-conversions = ['string -> int']",
        "[[dialect.patito.habits]]\nat = '('\nhelp = 'x'",
        "[dialect.a]\ngrammar = 'absent.pest'",
        "[dialect.a]\ngrammar = 'a.ap'",
        "version = 3\nfuture = true",
    ];
    let messages = tables.map(|table| {
        Folder::with(&[("dialects.toml", table), ("a.ap", "main:")])
            .polyc("run a.ap")
            .says(2, &["bad-config", "dialects.toml:"])
            .stderr
    });
    insta::assert_snapshot!("table-mistakes", messages.concat());
}

#[test]
fn mistakes_in_the_grammar() {
    let edits = [
        ("program ", "programa "),
        ("{ operand ~ (infix", "{ expression ~ (infix"),
        ("MIENTRAS ~ expression ~", "MIENTRAS ~"),
        ("{ LEE ~ place", "{ LEE ~ plase"),
        ("while_statement", "while_statment"),
        ("print_line_statement", "say"),
        ("parameter = {", "parameter = _{"),
        ("\"[\" ~ size", "\"[\" ~ size ~ name ~ block"),
        ("\"+\" | ", "\"+\" | \"%\" | "),
        ("{ statement* }", "{ statement* ~ POP }"),
        ("{ statement* }", "{ statement* "),
        ("{ statement* }", "{ (statement?)* }"),
        ("{ statement* }", "{ ((statement{300}){300}){300} }"),
    ];
    let messages = edits.map(|(from, to)| {
        chispa_with(&chispa("chispa.pest").replace(from, to), &chispa("dialects.toml"))
            .polyc("run a.chispa")
            .says(2, &["bad-config", "chispa.pest:"])
            .stderr
    });
    insta::assert_snapshot!("grammar-mistakes", messages.concat());
}

#[test]
fn runaway_grammars_are_stopped() {
    let run = |grammar: &str, program: &str| {
        Folder::with(&[
            ("dialects.toml", "[dialect.x]\nextensions = ['x']\ngrammar = 'x.pest'"),
            ("x.pest", grammar),
            ("a.x", program),
        ])
        .polyc("run a.x")
    };
    let twice = "program = { SOI ~ a ~ EOI }\na = { \"(\" ~ a ~ \")\" ~ \"!\" | \"(\" ~ a ~ \")\" | \"x\" }";
    run(twice, "((x))").ok();
    run(twice, &format!("{}x{}", "(".repeat(60), ")".repeat(60))).says(2, &["backtracks too much"]);
    run(&format!("program = {{ \"x\" }}{}", "\n// padding".repeat(10_000)), "x")
        .says(2, &["48 KiB"]);
    run(
        &format!(
            "program = {{ {}\"x\"{} }}",
            "(".repeat(20_000),
            ")?".repeat(1_000) + &")".repeat(19_000)
        ),
        "x",
    )
    .says(2, &["bad-config"]);
    run(&format!("program = {{ {}\"x\"{} }}", "(".repeat(60), ")+".repeat(60)), "x")
        .says(2, &["too large"]);
    let chain: String =
        (0..60).map(|level| format!("r{level} = {{ r{0} ~ r{0} }}\n", level + 1)).collect();
    run(&format!("program = {{ r0 }}\n{chain}r60 = {{ \"x\"? }}"), "x").says(2, &["bad-config"]);
    run("program = { \"x\" }", "x and more").says(1, &["syntax"]);
}

#[test]
fn damaged_grammars_and_tables_never_panic() {
    let (grammar, table, program) = (
        chispa("chispa.pest"),
        chispa("dialects.toml"),
        chispa("primos.chispa") + &chispa("promedio.chispa"),
    );
    let built_in = Compiler::new();
    seeded(
        300,
        (any::<Mutation>(), any::<(Index, Index)>(), 0..3),
        |(mutation, (from, to), target)| {
            // Exchanging one rule for another is the damage most likely to get past pest.
            let words: Vec<(usize, &str)> = grammar
                .split(' ')
                .enumerate()
                .filter(|(_, word)| grammar.contains(&format!("\n{word} ")) && word.len() > 2)
                .collect();
            let exchanged: Vec<&str> = grammar
                .split(' ')
                .enumerate()
                .map(|(at, word)| if at == from.get(&words).0 { to.get(&words).1 } else { word })
                .collect();
            let folder = match target {
                0 => chispa_with(&mutate(&grammar, &[mutation]), &table),
                1 => chispa_with(&grammar, &mutate(&table, &[mutation])),
                _ => chispa_with(&exchanged.join(" "), &table),
            };
            match built_in
                .configured(&folder.path("dialects.toml"))
                .map(|compiler| compiler.compile(&Source::new("a.chispa", &program), None))
            {
                Err(report) => assert!(
                    report.diagnostic().code == Code::BadConfig && report.position().is_known(),
                    "{}",
                    report.render(false)
                ),
                Ok(compiled) => {
                    assert!(compiled.err().is_none_or(|failure| failure.code() != Code::BadIr
                        && !failure.render(false).is_empty()))
                }
            }
        },
    );
}

#[test]
fn a_card_says_the_same_in_strings_and_in_messages() {
    for dialect in Compiler::new().registry().dialects() {
        let card = dialect.card();
        assert_eq!(card.facts.len(), card.fact_wording().len());
        for ((key, text), (topic, answer)) in card.facts.iter().zip(card.fact_wording()) {
            assert_eq!((topic.to_string(), answer.to_string()), (key.to_string(), text.clone()));
        }
    }
}
