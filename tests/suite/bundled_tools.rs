//! Every tool, on what only the bundled languages have: built-ins, references, open arrays and
//! lower bounds.

use polyc::recording::{self, Recording, VariableState};
use polyc::{Compiler, Start, vm};
use serde_json::{Value, json};

use crate::support::{Folder, compile};

const PASCAL: &str = "program sample;
const last = 3;
type row = array[1..last] of integer;
var v: row; m: array[-1..0, 5..6] of real; n: integer;
procedure swap(var a, b: integer);
var t: integer;
begin t := a; a := b; b := t end;
procedure clear(var w: row; i: integer);
begin w[i] := 0 end;
begin
  v[2] := 4; n := 9; swap(v[2], n); m[0, 6] := sqrt(n);
  for n := 1 to last do clear(v, n);
  repeat n := n - 1 until n = 0;
  case n of 0..1: writeln(m[0, 6]:4:1) end
end.
";

const C_MINUS: &str = "void put(int a[], int i) { a[i] = 1; }
void twice(int b[]) { put(b, 1); put(b, 5); }
void main(void) { int v[3]; twice(v); }
";

const PSEINT: &str = "Algoritmo tabla
  Leer n
  Dimension v[n, 2]
  v[3, 1] <- 7
  Escribir v[3, 1]
FinAlgoritmo
";

fn samples() -> Folder {
    Folder::with(&[("a.pas", PASCAL), ("a.cm", C_MINUS), ("a.psc", PSEINT)])
}

/// Asserts that each of the texts is within a line, whatever the spaces between its words.
#[track_caller]
fn assert_lines(output: &str, texts: &[&str]) {
    let squeeze = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    for text in texts {
        let is_there = output.lines().any(|line| squeeze(line).contains(text));
        assert!(is_there, "no {text:?} in\n{output}");
    }
}

fn parse_json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn the_classic_tables_give_a_reference_one_address_and_a_built_in_no_quadruples() {
    let folder = samples();
    let pascal = folder.polyc("ir --format classic a.pas").ok();
    assert_lines(
        &pascal,
        &[
            "#sqrt float built in float",
            "swap void 2 ref int, ref int",
            "6000 clear w ref int[1..3]",
            "6001 clear i int",
            "global m float[-1..0][5..6]",
            "GOSUB #sqrt _",
            "PARAM 1000 16000 par1 PARAM @v, 1",
        ],
    );
    assert!(!pascal.contains("sqrt  x"), "{pascal}");

    let c_minus = folder.polyc("ir --format classic a.cm").ok();
    assert_lines(&c_minus, &["VER 6001 0 ?", "6000 put a ref int[?]", "6001 put i int"]);
    let pseint = folder.polyc("ir --format classic a.psc").ok();
    assert_lines(&pseint, &["2000 global v shared float[1..?][1..?]", "2001 global n float"]);
}

#[test]
fn the_json_has_the_version_the_built_ins_and_how_each_variable_is_declared() {
    let folder = samples();
    let program = parse_json(&folder.polyc("ir --format json a.pas").ok());
    assert_eq!(program["version"], 2);
    assert_eq!(program["builtins"][0]["operand"], "#sqrt");
    assert_eq!(program["functions"][0]["name"], "swap");
    assert_eq!(program["functions"][0]["parameters"][0]["sharing"], "ref");
    assert_eq!(program["globals"][0]["sharing"], "shared");
    assert_eq!(program["globals"][1]["type"], "float[2][2]");
    assert_eq!(program["globals"][1]["lower_bounds"], json!([-1, 5]));

    folder.write("a.ap", "int v[2]; main: print(1);");
    let original = parse_json(&folder.polyc("ir --format json a.ap").ok());
    assert_eq!(original["version"], 1);
    assert_eq!(original["builtins"], json!([]));
    assert_eq!(original["globals"][0]["lower_bounds"], json!([0]));
}

#[test]
fn the_graph_has_a_cluster_only_for_a_function_with_a_body() {
    let graph = samples().polyc("ir --format dot a.pas").ok();
    assert_eq!(graph.matches("subgraph").count(), 3, "{graph}");
}

#[test]
fn every_view_takes_every_flag_and_the_text_can_be_read_back() {
    let folder = samples();
    for file in ["a.pas", "a.cm", "a.psc"] {
        for flag in ["--source", "--canonical", "-O1"] {
            for format in ["classic", "json", "dot"] {
                folder.polyc(&format!("ir {file} {flag} --format {format}")).ok();
            }
            folder.write("back.qir", folder.polyc(&format!("ir {file} {flag}")).ok());
            folder.polyc("check back.qir").ok();
        }
        folder.write("back.qir", folder.polyc(&format!("ir {file} --source")).ok());
        folder.polyc(&format!("diff {file} back.qir")).ok();
    }
}

#[track_caller]
fn assert_same_quadruples(pascal: &str, c_minus: &str, codecraft: &str) {
    let pascal = format!("var n: integer; {pascal} begin read(n); writeln(factorial(n)) end.");
    let c_minus =
        format!("int n; {c_minus} void main(void) {{ n = input(); output(factorial(n)); }}");
    let codecraft = format!("craft {{ {codecraft} var int n input(n) outputln(factorial(n)) }}");
    let folder = Folder::with(&[("a.pas", &pascal), ("a.cm", &c_minus), ("a.craft", &codecraft)]);
    for other in ["a.cm", "a.craft"] {
        folder.polyc(&format!("diff a.pas {other}")).ok();
        folder.polyc(&format!("diff a.pas {other} --function factorial")).ok();
    }
    folder.write("five", "5");
    let comparison = folder.polyc("compare a.pas a.cm a.craft --input five --format json").ok();
    assert_eq!(parse_json(&comparison)["same_canonical_ir"], json!([["a.pas", "a.cm", "a.craft"]]));
}

#[test]
fn a_recursive_factorial_is_the_same_in_three_languages() {
    assert_same_quadruples(
        "function factorial(k: integer): integer;
         begin if k <= 1 then factorial := 1 else factorial := k * factorial(k - 1) end;",
        "int factorial(int k) { if (k <= 1) return 1; return k * factorial(k - 1); }",
        "function int factorial(int k) { if (k <= 1) { return 1 } return k * factorial(k - 1) }",
    );
}

#[test]
fn an_iterative_factorial_is_the_same_in_three_languages() {
    assert_same_quadruples(
        "function factorial(k: integer): integer; var p: integer;
         begin p := 1; while k > 1 do begin p := p * k; k := k - 1 end; factorial := p end;",
        "int factorial(int k) { int p; p = 1; while (k > 1) { p = p * k; k = k - 1; } return p; }",
        "function int factorial(int k) { var int p = 1 while (k > 1) { p = p * k k = k - 1 } return p }",
    );
}

#[test]
fn a_diff_tells_built_ins_apart_and_takes_none_for_a_function() {
    let program = |main: &str| {
        format!("function f(x: real): real; begin f := ln(x) end; begin writeln({main}(f(2))) end.")
    };
    let folder = Folder::with(&[("a.pas", &program("sqrt")), ("b.pas", &program("cos"))]);
    folder.polyc("diff a.pas b.pas").says(1, &["GOSUB   #sqrt", "GOSUB   #cos"]);
    folder.polyc("diff a.pas b.pas --function f").ok();
    folder.polyc("diff a.pas b.pas --function ln").says(2, &["no function called `ln`"]);
}

#[test]
fn a_comparison_counts_a_quadruple_by_what_it_is_for() {
    let pascal = "var n: integer; procedure p(var a: integer); begin a := a end;
        begin n := 4; p(n); writeln(abs(n)) end.";
    let pseint = "Algoritmo a\nLeer n\nEscribir n * 1\nFinAlgoritmo\n";
    let folder = Folder::with(&[("a.pas", pascal), ("a.psc", pseint), ("four", "4\n")]);
    let comparison = folder.polyc("compare a.pas a.psc --input four --format json").ok();
    let comparison = parse_json(&comparison);
    let kinds = &comparison["programs"][0]["quadruples_by_kind"];
    assert_eq!([&kinds["built-in"], &kinds["call"], &kinds["array"]], [3, 5, 0]);
    let kinds = &comparison["programs"][1]["quadruples_by_kind"];
    assert_eq!([&kinds["input-output"], &kinds["call"]], [3, 1]);

    let page = folder.polyc("compare a.pas a.psc --input four --format html").ok();
    assert_lines(&page, &["built-in</th><td>3</td><td>0</td>", "#abs-int"]);
}

#[test]
fn a_trace_shows_references_and_what_a_built_in_gives() {
    let trace = samples().polyc("run --trace a.pas").says(0, &[]).stderr;
    assert_lines(
        &trace,
        &["LOAD a -> %1 a = 4 -> %1 = 4", "STORE t -> b t = 4 -> b = 4", "#sqrt -> %5 -> %5 = 2.0"],
    );
}

#[test]
fn a_call_stack_has_the_programs_functions_and_no_built_in() {
    let folder = samples();
    folder.polyc("run a.cm").says(3, &["in `put`, called by `twice`", "in `twice`, called by"]);
    folder.write("b.pas", "procedure p(x: real); begin writeln(sqrt(x)) end;\nbegin p(-1) end.");
    let failed = folder.polyc("run b.pas").says(3, &["in `p`, called by `main` on line 2"]);
    assert!(!failed.stderr.contains("in `sqrt`"), "{}", failed.stderr);
}

#[test]
fn truth_refuses_what_is_no_circuit() {
    let folder = samples();
    folder.write("halt.pas", "begin halt; writeln(1) end.");
    for arguments in ["a.pas", "a.cm", "a.psc", "halt.pas", "a.pas --function swap"] {
        folder.polyc(&format!("truth {arguments}")).says(2, &["not part of a circuit"]);
    }
    let misspelt = folder.polyc("truth a.pas --function sqr").says(2, &["no function"]);
    assert!(!misspelt.stderr.contains("did you mean"));
}

#[test]
fn the_tree_has_words_for_the_new_nodes_and_symbols() {
    assert_lines(
        &samples().polyc("ast a.pas").ok(),
        &[
            "new constant last : integer",
            "─ constant last : integer",
            "new type row",
            "counted loop for",
            "post-test loop repeat",
            "switch case",
            "formatted value",
            "last constant integer global",
            "sqrt function (…) → real built in",
        ],
    );
}

fn record(name: &str, text: &str, input: &str) -> Recording {
    let start = Start::new(input, vm::World::default());
    recording::record(&compile(name, text), &start, &vm::Options::default())
}

fn states_of<'a>(recording: &'a Recording, name: &str) -> Vec<&'a VariableState> {
    recording.states.iter().filter(|state| state.name == name).collect()
}

#[test]
fn a_recording_follows_an_open_array_from_before_it_has_a_size() {
    let recording = record("a.psc", PSEINT, "3\n");
    let states = states_of(&recording, "v");
    assert_eq!(states[0].dimensions, [0, 0]);
    assert!(states[0].rows.is_empty());
    let last = states.last().unwrap();
    assert_eq!(last.dimensions, [3, 2]);
    assert_eq!(last.lower_bounds, [1, 1]);
    assert_eq!(last.rows[2], ["7.0", "0.0"]);
}

#[test]
fn a_recording_shows_what_a_reference_stands_for() {
    let recording = record("a.pas", PASCAL, "");
    let states = states_of(&recording, "a");
    assert!(states.iter().all(|state| state.is_reference));
    assert_eq!([&states[0].rows[0][0], &states[1].rows[0][0]], ["4", "9"]);
    assert_eq!(states_of(&recording, "m")[0].lower_bounds, [-1, 5]);

    let recording = record("a.cm", C_MINUS, "");
    assert_eq!(states_of(&recording, "a").last().unwrap().rows, [["0", "1", "0"]]);
}

#[test]
fn the_bundled_languages_are_listed_within_the_width_of_the_table() {
    let folder = Folder::with(&[]);
    let overview = folder.polyc("dialects").ok();
    assert_lines(&overview, &["Pascal pascal .pas Niklaus Wirth", "pseint0 .psc0"]);
    for text in [overview, folder.polyc("dialects pseint").ok()] {
        assert!(text.lines().all(|line| line.chars().count() <= 120), "{text}");
    }
}

#[test]
fn a_topic_that_only_some_languages_have_stays_under_their_names() {
    let table = "version = 2
        [dialect.one]\nbased-on = 'tiny'\nextensions = ['one']\nconstants = { answer = 42 }
        [dialect.two]\nbased-on = 'cminus'\nextensions = ['two']";
    let overview = Folder::with(&[("dialects.toml", table)]).polyc("dialects").ok();
    assert_lines(
        &overview,
        &["built-in none none none none none answer none", "none none none none none none input"],
    );
}

#[test]
fn messages_know_the_bundled_names_and_extensions() {
    let folder = Folder::with(&[("a.txt", PASCAL), ("a.pas.txt", PASCAL), ("empty.txt", "")]);
    folder.polyc("dialects pascall").says(2, &["did you mean `pascal`", "pseint0"]);
    folder.polyc("run a.txt").says(2, &["it reads as Pascal", ".psc (PSeInt)"]);
    folder.polyc("run a.pas.txt").says(2, &["rename the file to `a.pas`"]);
    assert!(!folder.polyc("run empty.txt").stderr.contains("reads as C-Minus"));
}

#[test]
fn only_a_program_is_taken_for_a_slip_of_a_bundled_extension() {
    let folder = Folder::with(&[
        ("a.pas", "begin writeln(1) end."),
        ("a.pas.out", "1\n"),
        ("mark.pl", "print 1;"),
        ("figure.ps", "%!PS"),
        ("build.cmd", ""),
    ]);
    let innocent = folder.polyc("test .").ok();
    assert!(!innocent.contains("did you mean"), "{innocent}");
    folder.write("b.pass", "begin writeln(2) end.");
    assert!(folder.polyc("test .").stdout.contains("did you mean `.pas`"));
}

#[test]
fn each_kind_of_comment_has_its_own_closing_mark() {
    let lexicon = Compiler::new().dialect_named("pascal").unwrap().card().lexicon;
    let comments: Vec<(&str, Option<&str>)> =
        lexicon.comments.iter().map(|(opening, end)| (opening.as_str(), end.as_deref())).collect();
    assert_eq!(comments, [("//", None), ("{", Some("}")), ("(*", Some("*)"))]);
    assert_eq!(lexicon.nesting_comments, ["{", "(*"]);

    let folder = Folder::with(&[("a.pas", "begin (* a"), ("b.pas", "begin { a"), ("c.tny", "{ a")]);
    for (file, closing) in [("a.pas", "`*)`"), ("b.pas", "`}`"), ("c.tny", "`}`")] {
        folder.polyc(&format!("check {file}")).says(1, &["never ends", closing]);
    }
}

#[test]
fn a_lexicon_says_whether_case_matters_and_has_every_keyword() {
    let compiler = Compiler::new();
    for dialect in compiler.registry().all() {
        let is_caseless = ["pl0", "pascal", "pseint", "pseint0"].contains(&dialect.name());
        assert_eq!(dialect.card().lexicon.ignores_case, is_caseless, "{}", dialect.name());
    }
    let lexicon = compiler.dialect_named("pseint").unwrap().card().lexicon;
    for word in ["FinProceso", "FinSubProceso", "Y"] {
        assert!(lexicon.keywords.contains(&word.to_owned()), "no {word}");
    }
    assert!(lexicon.functions.contains(&"azar".to_owned()));
}
