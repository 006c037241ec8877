//! A grammar loaded at run time means what it means to pest, and nothing that it reads is lost.

use crate::support::{Exited, Folder};

const TABLE: &str = r#"
[dialect.tiny]
title = "Tiny"
extensions = ["tiny"]
grammar = "tiny.pest"
types = { number = "int", real = "float", truth = "bool" }
precedence = [["+"], ["="]]
prefix."not" = ["bool: not"]
infix."+" = ["int, int: add"]
infix."=" = ["int, int: equal"]
"#;

/// The rules that a test does not give itself.
const RULES: &str = r#"
program = { SOI ~ statement* ~ EOI }
statement = _{ print_line_statement }
print_line_statement = { "say" ~ expression }
expression = !{ operand ~ (infix_operator ~ operand)* }
operand = _{ integer | group }
group = { "(" ~ expression ~ ")" }
place = { name }
name = @{ ASCII_ALPHA+ }
type_name = @{ "number" | "real" }
infix_operator = @{ "+" | "=" }
integer = @{ ASCII_DIGIT+ }
WHITESPACE = _{ " " | NEWLINE }
"#;

/// A folder with the language Tiny, whose grammar has `own_rules`, one a line.
fn tiny(own_rules: &str) -> Folder {
    let name = |rule: &str| rule.split_whitespace().next().map(str::to_owned);
    let mut grammar: Vec<&str> = own_rules.lines().map(str::trim).collect();
    let own_names: Vec<_> = own_rules.lines().map(name).collect();
    grammar.extend(RULES.lines().filter(|rule| !own_names.contains(&name(rule))));
    Folder::with(&[("dialects.toml", TABLE), ("tiny.pest", &grammar.join("\n"))])
}

fn run(own_rules: &str, program: &str) -> Exited {
    let folder = tiny(own_rules);
    folder.write("a.tiny", program);
    folder.polyc("run a.tiny")
}

#[test]
fn a_parse_that_stops_early_is_a_syntax_error() {
    for start in ["program = { SOI ~ statement* }", "program = { SOI ~ statement* ~ EOI }"] {
        // After a lone value, `integer+` takes the blank that `" end"` needs.
        let rules = format!(
            r#"{start}
            print_line_statement = ${{ "say " ~ values ~ " end" }}
            values = !{{ integer+ }}"#
        );
        assert_eq!(run(&rules, "say 1 2 end\nsay 4 5 end\n").ok(), "12\n45\n");
        let stopped = run(&rules, "say 1 2 end\nsay 3 end\nsay 4 5 end\n");
        assert_eq!(stopped.says(1, &["error[syntax]", "a.tiny:2:"]).stdout, "");
        run(&rules, "say 3 end\n").says(1, &["error[syntax]", "a.tiny:1:"]);
    }
}

#[test]
fn a_comment_is_atomic_whatever_its_mark() {
    let rules = r##"COMMENT = !{ "#" ~ (!NEWLINE ~ ANY)* }"##;
    assert_eq!(run(rules, "# hi\nsay 3\n").ok(), "3\n");
    run(rules, "# hi\nsay +\n").says(1, &["error[syntax]", "a.tiny:2:5", "expected a value"]);
}

#[test]
fn lists_are_read_as_pest_rewrites_them() {
    let trailing_comma = r#"print_line_statement = { "say" ~ values ~ ","? ~ ";" }
        values = _{ (expression ~ ",")* ~ expression }"#;
    assert_eq!(run(trailing_comma, "say 1, 2, ;\n").ok(), "12\n");
    let operands_first = "expression = { (operand ~ infix_operator)* ~ operand }";
    let deep = format!("say {}1{}\n", "(".repeat(200), ")".repeat(200));
    assert_eq!(run(operands_first, &deep).ok(), "1\n");
}

#[test]
fn a_bracket_is_still_known_after_pest_has_factored_it_out() {
    let rules = r#"group = { "(" ~ integer ~ ")" | "(" ~ expression ~ ")" }"#;
    run(rules, "say (1 + 2\nsay 3").says(1, &["`)` is missing", "this `(` is still open"]);
}

#[test]
fn a_comment_is_never_part_of_the_program() {
    let rules = r##"print_line_statement = { "say" ~ expression ~ ";" }
        COMMENT = ${ "#" ~ expression }"##;
    assert_eq!(run(rules, "say #7 1;").ok(), "1\n");
}

const BRANCHES: &str = r#"statement = _{ print_line_statement | if_statement }
    if_statement = { "if" ~ expression ~ block ~ ("else" ~ (if_statement | block))? }
    block = { "{" ~ statement* ~ "}" }"#;

#[test]
fn lists_that_call_themselves_are_not_nesting() {
    let list = "program = { SOI ~ list ~ EOI }\nlist = _{ statement ~ list? }";
    assert_eq!(run(list, &"say 1\n".repeat(20_000)).ok(), "1\n".repeat(20_000));
    run(list, &"say 1\n".repeat(70_000)).says(1, &["too-large", "too long for the rule `list`"]);

    let links: String = (0..1_000).map(|n| format!("if {n} = 700 {{ say {n} }} else ")).collect();
    assert_eq!(run(BRANCHES, &(links + "{ say 0 }")).ok(), "700\n");

    let chain = "expression = { operand ~ (infix_operator ~ expression)? }";
    assert_eq!(run(chain, &format!("say 1{}", " + 1".repeat(200))).ok(), "201\n");
    run(chain, &format!("say 1{}", " + 1".repeat(300))).says(1, &["chain of operators"]);
    run(chain, &format!("say 1{}", " + 1".repeat(90_000))).says(1, &["the rule `expression`"]);
}

#[test]
fn real_nesting_is_blamed() {
    for depth in [300, 100_000] {
        let program = format!("say {}1{}", "(".repeat(depth), ")".repeat(depth));
        run("", &program).says(1, &["nested more than 256 levels"]);
    }
}

#[test]
fn blanks_that_look_for_blanks_are_the_fault_of_the_grammar() {
    let rules = "WHITESPACE = _{ gap }\ngap = !{ \"_\"? ~ \" \" }";
    run(rules, "say 1").says(2, &["bad-config", "calls itself without end"]);
}

#[test]
fn a_program_has_one_main_block() {
    let rules = r#"program = { SOI ~ (main | statement)* ~ EOI }
        main = { "main" ~ "{" ~ statement* ~ "}" }"#;
    assert_eq!(run(rules, "say 1 main { say 2 } say 3").ok(), "1\n2\n3\n");
    let twice = run(rules, "main { say 1 }\nmain { say 2 }").says(1, &[]);
    assert_eq!(twice.stdout, "");
    insta::assert_snapshot!("two-main-blocks", twice.stderr);

    let either_side = "program = { SOI ~ main ~ \"|\" ~ main ~ EOI }\nmain = { statement* }";
    assert_eq!(run(either_side, "| say 1").ok(), "1\n");
    run(either_side, "say 1 | say 2").says(1, &["two main blocks"]);
}

#[test]
fn a_function_has_one_result_type() {
    let rules = r#"program = { SOI ~ function* ~ EOI }
        function = { type_name? ~ name ~ "()" ~ type_name? ~ ";" }"#;
    run(rules, "number f(); g() real; real h() real;").ok();
    run(rules, "number f() real;").says(1, &["`f` has two different result types"]);
}

#[test]
fn a_surplus_part_is_an_error() {
    let surplus_else = BRANCHES.replace("block))?", "block))*");
    for (rules, program) in [
        (r#"group = { "(" ~ expression+ ~ ")" }"#, "say (1 2)"),
        ("expression = { operand+ }", "say 1 2"),
        (&surplus_else, "if 1 = 2 { } else { } else { say 1 }"),
        (&surplus_else, "if 1 = 2 { } else if 1 = 3 { } else { } else { say 1 }"),
    ] {
        run(rules, program).says(2, &["where it means nothing"]);
    }
}

#[test]
fn grammars_that_cannot_be_right_are_refused() {
    let grammars = [
        r#"statement = { "show" ~ expression }"#,
        r#"print_line_statement = { "say" ~ name }"#,
        "block = { main* }\nmain = { \"main\" ~ statement* }",
        "main = { function* }\nfunction = { name ~ statement* }",
        r#"name = @{ "\u{D800}" }"#,
    ];
    let messages = grammars.map(|rules| run(rules, "say 1").says(2, &["tiny.pest:"]).stderr);
    insta::assert_snapshot!("refused-grammars", messages.concat());
}

/// Rules that add `extra` to the statements.
fn with_statement(extra: &str) -> String {
    format!("statement = _{{ print_line_statement | extra }}\nextra = {extra}")
}

#[test]
fn only_a_program_that_would_lose_something_is_refused() {
    let mut messages = String::new();
    // Each has a program that prints 1, and one that uses the faulty rule.
    for (rules, sound, lossy) in [
        (&*with_statement(r#"@{ "!" ~ print_line_statement }"#), "say 1", "say 1 !say2"),
        (
            r#"print_line_statement = { "say" ~ values? }
            values = @{ integer ~ ("," ~ integer)* }
            statement = _{ print_line_statement | print_statement }
            print_statement = { "put" ~ expression }"#,
            "put 1 say",
            "say 1,2",
        ),
        (
            r#"program = { SOI ~ function ~ statement* }
            function = { name ~ "(" ~ parameter ~ ")" }
            parameter = { name ~ annotation }
            annotation = @{ ":" ~ type_name }"#,
            "f(x:number) say 1",
            "f(x:real) say 1",
        ),
        (&with_statement(r#"{ "goto" ~ name }"#), "say 1", "say 1 goto top"),
        (&with_statement(r#"{ "salta" ~ name | name ~ ":" }"#), "a: say 1", "a: say 1 salta a"),
        (
            r#"program = { list }
            list = _{ (statement | "goto" ~ name) ~ list? }"#,
            "say 1",
            "goto top say 1",
        ),
        (
            r#"program = { (statement | routine)* }
            routine = { "to" ~ name ~ block }
            block = { "{" ~ statement* ~ "}" }"#,
            "say 1",
            "to greet { say 1 }",
        ),
        (&with_statement(r#"{ ("show" | "print") ~ expression }"#), "say 1", "show 1"),
        (&with_statement(r#"{ "!"? ~ expression }"#), "2 say 1", "!2"),
        (&with_statement(r#"{ "!" ~ expression ~ ";" | "!" ~ "2." }"#), "!2. say 1", "!2;"),
        (&with_statement(r#"{ place ~ "++" | place ~ "--" }"#), "say 1", "x--"),
        (&with_statement(r#"{ place ~ ("+=" | "-=") ~ expression }"#), "say 1", "x += 1"),
        (r#"operand = _{ "-"? ~ integer }"#, "say 1", "say 2 + -1"),
        ("operand = _{ NOT* ~ integer }\nNOT = @{ \"not\" ~ !LETTER }", "say 1", "say not 1"),
        (r#"operand = _{ integer ~ "!"? }"#, "say 1", "say 3! + 1"),
    ] {
        assert_eq!(run(rules, sound).ok(), "1\n", "{rules}");
        let refused = run(rules, lossy).says(2, &["bad-config", "a.tiny:1:"]);
        assert_eq!(refused.stdout, "");
        messages += &refused.stderr;
    }
    insta::assert_snapshot!("lossy-programs", messages);
}

#[test]
fn an_atomic_start_rule_hides_every_statement() {
    assert_eq!(run("program = @{ statement* }", "").ok(), "");
    run("program = @{ statement* }", "say1").says(2, &["the atomic rule `program`"]);
}

#[test]
fn a_line_end_can_close_a_text() {
    let rules = r#"operand = _{ text }
        text = @{ "'" ~ (!("'" | NEWLINE) ~ ANY)* ~ ("'" | NEWLINE | EOI) }"#;
    assert_eq!(run(rules, "say 'ab\nsay 'cd \r\nsay 'ef'\nsay 'gh").ok(), "ab\ncd \nef\ngh\n");
    assert_eq!(run(rules, "say 'ab'").ok(), "ab\n");
    let after_the_quote = r#"operand = _{ text }
        text = @{ "'" ~ (!"'" ~ ANY)* ~ "'" ~ NEWLINE }"#;
    assert_eq!(run(after_the_quote, "say 'ab'\n").ok(), "ab\n");
}

#[test]
fn text_that_means_nothing_may_be_ignored() {
    for (rules, program) in [
        (
            r#"program = { "program" ~ name ~ ("," ~ name)* ~ ";" ~ statement* ~ "end" ~ name }"#,
            "program p, q; say 1 end p",
        ),
        ("statement = _{ line ~ print_line_statement }\nline = @{ integer }", "10 say 1"),
        (
            "print_line_statement = { \"say\" ~ expression ~ width }\nwidth = @{ \":\" ~ integer }",
            "say 1:5",
        ),
        (r#"print_line_statement = @{ "say " ~ expression }"#, "say 1"),
        (r#"statement = _{ print_line_statement | expression ~ "!" }"#, "2! say 1"),
        (
            r#"statement = _{ print_line_statement | ("do" | "haz") ~ block ~ ("end" | "fin") }
            block = { statement* }"#,
            "do haz say 1 fin end",
        ),
        (r#"operand = _{ ("+" | "-")? ~ integer }"#, "say +1"),
        (r#"operand = _{ "'" ~ integer ~ "'" ~ "px"? }"#, "say '1'px"),
        (&with_statement(r#"{ "uses" ~ name ~ ("," ~ name)* ~ ";" }"#), "uses crt, dos; say 1"),
        (&with_statement(r#"{ ("import" | "goto") ~ name }"#), "import x say 1 import x"),
        (
            &with_statement(r#"{ ("programa" | "usa" | "fin") ~ name }"#),
            "programa p usa q say 1 fin p",
        ),
        (&with_statement(r#"{ ("use" | "version") ~ integer }"#), "version 2 say 1"),
        (&with_statement(r#"{ ("do" | "eval") ~ expression }"#), "do 2 say 1"),
        (&with_statement(r#"@{ "import " ~ place }"#), "import x say 1"),
        (&with_statement(r#"{ "@" ~ integer ~ statement }"#), "@10 say 1"),
        (r#"name = @{ "\\u{D800}" | "\u{F1}" }"#, "say 1"),
    ] {
        assert_eq!(run(rules, program).ok(), "1\n", "{rules}");
    }
}

/// Rules in which `sign` stands between a variable and its value.
fn with_sign(sign: &str) -> String {
    format!(
        r#"statement = _{{ print_line_statement | declaration | assignment }}
        declaration = {{ "let" ~ declarator }}
        declarator = {{ name ~ (sign ~ expression)? }}
        assignment = {{ place ~ sign ~ expression ~ ";"? }}
        operand = _{{ integer | place }}
        sign = {sign}"#
    )
}

#[test]
fn a_compound_assignment_never_runs_as_a_plain_one() {
    for (sign, compound) in [
        (r#"_{ "=" | "+=" }"#, "+="),
        (r#"@{ "=" | "-=" | "*=" | "/=" | "%=" }"#, "%="),
        (r#"{ "=" | "<<=" | "<=" }"#, "<<="),
        (r#"{ "=" | "+:=" }"#, "+:="),
        (r#"{ "=-" | "=" }"#, "=-"),
        (r#"_{ ("+" | "-")? ~ "=" }"#, "-="),
        (r#"_{ "*"? ~ "=" }"#, "* ="),
        (r#"@{ (!"=" ~ infix_operator)? ~ "=" }"#, "+="),
    ] {
        let rules = with_sign(sign);
        assert_eq!(run(&rules, "let x = 1 x = 5 say x").ok(), "5\n", "{sign}");
        let words = format!("would take this `{compound}` in `assignment` for a plain assignment");
        let refused = run(&rules, &format!("let x = 1\nx {compound} 5 say x"));
        assert_eq!(refused.says(2, &["bad-config", "a.tiny:2:3", &words]).stdout, "");
        run(&rules, &format!("let x {compound} 5")).says(2, &["a.tiny:1:7", "in `declarator`"]);
    }
    run(&with_sign(r#"{ "+=" | "-=" }"#), "let x x -= 1").says(2, &["this `-=`"]);
}

#[test]
fn any_other_sign_simply_assigns() {
    for (sign, program) in [
        (r#"{ "=" | ":=" | "<-" | "+=" }"#, "let x = 1 x := 2 x <- 5; say x"),
        (r#"{ "=" | "<=" | "==" | "+=" }"#, "let x <= 1 x <= 5 say x"),
        (r#"{ "+=" }"#, "let x += 1 x += 5; say x"),
        (r#"{ "+" ~ "=" }"#, "let x += 1 x += 5 say x"),
        (r#"{ "%"? ~ "=" }"#, "let x% = 1 x%=5 say x"),
        (r#"{ "=" ~ "+"? }"#, "let x = 1 x = +5 say x"),
    ] {
        assert_eq!(run(&with_sign(sign), program).ok(), "5\n", "{sign}");
    }
}
