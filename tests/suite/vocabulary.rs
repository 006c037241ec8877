//! The rules and keys that none of the bundled languages needs, in a language that has them all.

use std::fs;

use polyc::vm::Options;
use polyc::{Compiler, Source};

use crate::engines::assert_engines_agree;
use crate::support::{Folder, root};

const GRAMMAR: &str = include_str!("../fixtures/every-rule/every.pest");
const TABLE: &str = include_str!("../fixtures/every-rule/dialects.toml");

/// The output of a program, and then its error, in a variant of the language with these keys.
fn outcome(keys: &str, program: &str) -> String {
    let table = format!("{TABLE}\n[dialect.variant]\nbased-on = 'every'\n{keys}");
    let folder = Folder::with(&[("every.pest", GRAMMAR), ("dialects.toml", &table)]);
    let compiler = Compiler::new().configured(&folder.path("dialects.toml")).unwrap();
    match compiler.compile(&Source::new("a.every", program), Some("variant")) {
        Ok(compiled) => {
            let (output, error, _) = assert_engines_agree(&compiled, "7 8\n", &Options::default());
            output + &error
        }
        Err(failure) => failure.reports().iter().map(|report| report.render(false)).collect(),
    }
}

#[track_caller]
fn prints(keys: &str, program: &str, wanted: &str) {
    assert_eq!(outcome(keys, program).trim_end(), wanted, "{program}");
}

#[track_caller]
fn fails(keys: &str, program: &str, fragments: &[&str]) {
    let found = outcome(keys, program);
    assert!(fragments.iter().all(|fragment| found.contains(fragment)), "{found}");
}

#[test]
fn counted_loops() {
    prints("", "var i; for i = 1 to 3 { put i; } put i;", "1234");
    prints("", "for new i = 0 below 3 { put i; } for new i = 9 downto 4 by 2 { put i; }", "012975");
    prints("", "var i, s = 0 - 3; for i = 7 to 0 by s { s = 1; put i; }", "741");
    prints("", "var x: real; for x = 0 to 1 by 0.5 { put x, \"\"; }", "0 0.5 1");
    prints("", "var n = 3; times n { n = 0; put \"a\"; } times -1 { put \"b\"; }", "aaa");
    let last = "loop-counter = 'last-value'";
    prints(last, "var i; for i = 1 to 6 by 2 { if i == 3 { continue; } put i; } put i;", "155");
    prints(last, "var i; for i = 1 below 3 { put i; } put i;", "122");
    fails("", "for new i = 1 to 2 { } put i;", &["[undefined-variable]"]);
}

#[test]
fn other_loops() {
    prints(
        "",
        "for (var i = 0; i < 5; i++) { if i == 1 { continue; } if i == 3 { break; } put i; }",
        "02",
    );
    prints("", "var n = 0; for (;;) { n += 4; if n > 9 { break; } } put n;", "12");
    prints("", "var n = 0; do { n++; if n == 1 { continue; } put n; } while n < 3;", "23");
    prints("", "var n = 5; do { n--; } until n < 9; put n;", "4");
    prints("", "var i; from i = 1 while i < 3 { put i; }", "12");
}

#[test]
fn a_case_falls_through_only_if_the_table_says_so() {
    let program =
        "for new n = 1 to 4 { switch n case 1 { put \"a\"; } case 2, 9 { put \"b\"; break; }
        case 3..3 { continue; } default { put \"d\"; } put n; }";
    prints("", program, "a1b");
    prints("cases-fall-through = true", program, "ab1b2d4");
}

#[test]
fn operators() {
    prints("", "say 2 ** 3 ** 2, -2 ** 2, 2.0 ** -1, -7 // 2, -7 % 2, 3?;", "512 -4 0.5 -4 -1 yes");
    prints("", "say not 1 > 2 and nope or yes, nope and 1 // 0 == 1;", "yes nope");
    prints("", "var v#2; v[1] = 2; v[show(1)] *= 3; put v[1];", "1\n6");
    fails("", "say 2 ** 63;", &["[overflow]", "2 ^ 63"]);
    fails("", "say 1 // 0;", &["[division-by-zero]"]);
}

#[test]
fn printing() {
    prints(
        "",
        "say 1.0, 2.5 @ 2, 7:3, yes:4, 'c', `w ...; say; list 1, 2;",
        "1 2.50   7  yes c w\n1\n2",
    );
}

#[test]
fn built_in_functions_and_constants() {
    prints(
        "",
        "say floor(-1.5), ceiling(1.2), round(2.5), roundeven(2.5), logten(1000.0) > 2.9;",
        "-2 2 3 2 yes",
    );
    prints(
        "",
        "say substring(greeting, 1, 3), position(\"l\", greeting), toint(\"12\") + answer;",
        "ell 2 54",
    );
    prints("", "say readint() * 10 + readint(), totext(yes) + 1;", "78 yes1");
    prints("", "var v: [3..5] int; say firstindex(v), lastindex(v), length(v);", "3 5 3");
    prints("", "fun floor(n): int { return n + 1; } var answer = 1; say floor(answer);", "2");
    fails("", "say toint(\"1x\");", &["[bad-argument]", "`1x`"]);
    fails("", "answer = 1;", &["[read-only]"]);
    fails("", "say floor(\"a\");", &["[argument-type]", "`floor` needs a number"]);
}

#[test]
fn names() {
    prints("", "say later(2); fun later(n) -> r { r = n * 2; }", "4");
    prints("", "const k = 2 * 3; var v[k]; const n = readint(); say length(v), n;", "6 7");
    prints("ignore-case = true", "var Total = 1; TOTAL++; say total;", "2");
    fails("", "const n = readint(); n = 1;", &["[read-only]"]);
    fails("functions-in-any-order = false", "f(); fun f() { }", &["[undefined-function]"]);
    prints("functions-in-any-order = false", "fun f() ... f(); fun f() { put 1; }", "1");
}

#[test]
fn a_type_after_the_last_name_is_for_those_before_it() {
    prints("", "fun f(a, b: real) { say a; } f(1.5, 2);", "1.5");
    prints("", "fun f(a; b: real) { say a; } f(1.5, 2);", "1.5");
    prints("", "var a, b: real, c; a = 1.5; c = 3; say a, c // 2;", "1.5 1");
}

#[test]
fn arrays_that_are_sized_when_the_program_runs() {
    let program = "fun spoil(m[][]) { m[1][2] = 9; } var m[2][readint()]; m[1][2] = 1; spoil(m); say m[1][2];";
    prints("", program, "9");
    prints("array-arguments = 'copied'", program, "1");
    fails("", "var v[readint()]; say v[6];", &["[unassigned]", "`v[6]`"]);
    fails("first-index = 1", "var v[readint()]; v[8] = 1;", &["index 8", "from 1 to 7"]);
    fails("", "var v[readint() * 100000000];", &["[memory-limit]"]);
}

#[test]
fn an_unset_variable_is_noticed_through_a_reference() {
    for kind in ["int", "bool", "text"] {
        let show = format!("fun f(&x: {kind}) {{ say x; }} var n: {kind}, v: {kind}#2;");
        fails("", &format!("{show} f(n);"), &["[unassigned]"]);
        fails("", &format!("{show} f(v[1]);"), &["[unassigned]"]);
    }
    prints("", "fun f(&x) { x = 4; } var n, v#2; f(n); f(v[1]); say n, v[1];", "4 4");
}

#[test]
fn inferred_types() {
    let optional = "declarations = 'optional'";
    prints(optional, "n = 7; half = n / 2; sum = 0; sum += half; say n // 2, sum;", "3 3.5");
    prints(optional, "fun twice(x) { return x * 2; } s = \"n\" + twice(1.5); say s;", "n3");
    prints(optional, "k = 1; fun f() { k = 2; } fun g() { say k; } f(); g();", "1");
    fails(optional, "x = 1;\nx = \"a\";", &["[type-mismatch]", "this makes `x` an `int`"]);
    let inferred = "declarations = 'inferred'";
    prints(inferred, "var a = \"x\"; { var a = 2.5; put a; } put a;", "2.5x");
    fails(inferred, "b = 1;", &["[undefined-variable]"]);
}

#[test]
fn optional_declarations_with_block_scope() {
    let optional = "declarations = 'optional'\nassignment-conversions = []";
    prints(optional, "fun f(x) { { var x = \"in\"; put x; } put x; } f(7);", "in7");
    prints(optional, "s = 0; s = s + 0.5; say s;", "0.5");
}

#[test]
fn without_a_char_type_a_string_holds_a_character() {
    let keys = "declarations = 'optional'\ntext-indexing = true\nblock-scope";
    let table = TABLE.replace("char = \"char\", ", "").replace("block-scope", keys);
    let program = "s = \"abc\"; c = s[1]; say c;";
    let files = [("every.pest", GRAMMAR), ("dialects.toml", &table), ("a.every", program)];
    assert_eq!(Folder::with(&files).polyc("run a.every").ok(), "b\n");
}

#[test]
fn a_closing_name_repeats_the_opening_one() {
    prints("", "var i; for i = 1 to 2 { put i; } next i", "12");
    fails("", "var i, k; for i = 1 to 2 { } next k", &["this says `k`, but it closes `i`"]);
}

#[test]
fn a_last_index_may_be_computed() {
    let declared = "var n; get n; var v: [5:n] int;";
    prints("", &format!("{declared} v[5] = 1; v[7] = 2; say v[5], v[7];"), "1 2");
    fails("", &format!("{declared} v[8] = 1;"), &["[index-out-of-bounds]"]);
    fails("", "var n = 3; var v: [1..n] int;", &["[array-size]"]);
}

#[test]
fn a_row_is_an_array_of_its_own_size() {
    let program = "fun fill(v[]; n) { for new i = 0 below n { v[i] = i + 1; } } var m#2#3;";
    prints("", &format!("{program} fill(m[1], 3); say m[1][2];"), "3");
    fails("", &format!("{program} fill(m[0], 4);"), &["[index-out-of-bounds]"]);
}

#[test]
fn each_example_in_the_reference_is_from_this_grammar() {
    let page = fs::read_to_string(root().join("docs/vocabulary.md")).unwrap();
    let mut count = 0;
    for (_, rules) in crate::docs::blocks(&page).into_iter().filter(|(tag, _)| *tag == "pest") {
        for rule in rules.lines().filter(|line| line.contains(" = ")) {
            assert!(GRAMMAR.lines().any(|line| line == rule), "{rule}");
            count += 1;
        }
    }
    assert!(count >= 64);
}

/// What polyc says of a program in a language whose grammar has these rules.
fn with_grammar(version: u32, rules: &str, program: &str) -> crate::support::Exited {
    let grammar = format!(
        "program = {{ SOI ~ statement* ~ EOI }}
         print_line_statement = {{ \"say\" ~ integer }}
         block = {{ \"{{\" ~ statement* ~ \"}}\" }}
         integer = @{{ ASCII_DIGIT+ }}
         WHITESPACE = _{{ \" \" }}
         {rules}"
    );
    let table = format!(
        "version = {version}\n[dialect.tiny]\nextensions = ['pas']\ngrammar = 'g.pest'\nconditions = ['int']"
    );
    Folder::with(&[("g.pest", &grammar), ("dialects.toml", &table), ("a.pas", program)])
        .polyc("run a.pas")
}

#[test]
fn parts_in_the_wrong_order_are_found_when_the_grammar_loads() {
    let statement = "statement = _{ print_line_statement | while_statement }";
    let backwards = format!("{statement} while_statement = {{ \"do\" ~ block ~ integer }}");
    for version in [1, 2] {
        with_grammar(version, &backwards, "say 1").says(2, &["g.pest:6", "`expression ~ block`"]);
    }
    let sometimes = format!("{statement} while_statement = {{ \"while\" ~ integer ~ block? }}");
    with_grammar(2, &sometimes, "say 1").says(2, &["g.pest:6", "can match"]);
    assert_eq!(with_grammar(1, &sometimes, "say 1").ok(), "1\n");
}

#[test]
fn a_word_that_would_be_ignored_is_found_when_the_grammar_loads() {
    let until = "statement = _{ print_line_statement | post_test_loop } UNTIL = @{ \"until\" }
                 post_test_loop = { block ~ UNTIL ~ integer }";
    with_grammar(2, until, "say 1").says(2, &["`until` would be ignored in `post_test_loop`"]);
    let leave =
        "statement = _{ print_line_statement | brake_statement } brake_statement = { \"break\" }";
    with_grammar(2, leave, "say 1")
        .says(2, &["is `brake_statement` a slip for `break_statement`?"]);
    assert_eq!(with_grammar(1, leave, "say 1").ok(), "1\n");
}

#[test]
fn the_first_version_keeps_its_own_meaning_for_a_new_name() {
    let own_use = "statement = _{ step | switch_case } step = { print_line_statement } switch_case = { block }";
    assert_eq!(with_grammar(1, own_use, "say 1 { say 2 }").ok(), "1\n2\n");
    let meant = "statement = _{ print_line_statement | times_loop } times_loop = { \"times\" ~ integer ~ block }";
    with_grammar(1, meant, "say 1").says(2, &["`version = 2`"]);
    assert_eq!(with_grammar(2, meant, "times 2 { say 1 }").ok(), "1\n1\n");
}

#[test]
fn the_bundled_languages_pass_the_checks_that_a_users_would() {
    let table = root().join("examples/languages/dialects.toml");
    let from_files = Compiler::new().configured(&table).unwrap();
    let bundled = Compiler::new();
    let names = |compiler: &Compiler| {
        compiler.registry().all().map(|it| it.name().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(names(&from_files), names(&bundled));
    assert_eq!((bundled.registry().dialects().len(), names(&bundled).len()), (5, 12));
    for case in crate::cases::all() {
        let source = Source::new(case.file_name(), &case.source);
        let [one, other] = [&from_files, &bundled].map(|it| {
            it.compile(&source, None).ok().map(|it| polyc::ir::text::print(it.program()))
        });
        assert_eq!(one, other, "{}", case.name);
    }
}

#[test]
fn a_users_entry_changes_or_extends_a_bundled_language() {
    let table = "[dialect.pascal]\nbool-words = ['si', 'no']\n[dialect.mine]\nbased-on = 'tiny'\nextensions = ['pl0']";
    let folder = Folder::with(&[
        ("dialects.toml", table),
        ("a.pas", "begin write(true) end."),
        ("a.pl0", "write 7"),
    ]);
    assert_eq!(folder.polyc("run a.pas").ok(), "si");
    assert_eq!(folder.polyc("run a.pl0").ok(), "7\n");
}

#[test]
fn a_file_of_quadruples_says_the_version_that_it_needs() {
    for case in crate::cases::all() {
        let Ok(compiled) =
            Compiler::new().compile(&Source::new(case.file_name(), &case.source), None)
        else {
            continue;
        };
        let text = polyc::ir::text::print(compiled.program());
        let is_new = ["\nbuiltin #", ":shared ", ":ref ", "..", "#scientific", "#ten-decimals"]
            .iter()
            .any(|mark| {
                text.lines().any(|line| !line.contains('"') && format!("\n{line}").contains(mark))
            });
        assert_eq!(text.starts_with("qir 2"), is_new, "{text}");
    }
}
