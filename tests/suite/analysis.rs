//! `Analysis`, and `polyc ast` that shows it.

use std::{fs, io, thread};

use polyc::analysis::{NodeKind, Scope, SymbolKind};
use polyc::syntax::{Item, StatementKind};
use polyc::{Analysis, Code, Compiler, Source, ast};
use serde_json::{Value, json};

use crate::support::{EXTENSIONS, Folder, files, root};

/// The built-in languages, and Chispa as a plug-in.
fn compiler() -> Compiler {
    Compiler::new().configured(&root().join("examples/new-dialect/dialects.toml")).unwrap()
}

fn analyse(name: &str, text: &str) -> Analysis {
    compiler().analyse(&Source::new(name, text), None).unwrap()
}

fn comments(analysis: &Analysis) -> Vec<&str> {
    analysis.comments().iter().map(|&span| analysis.text(span)).collect()
}

/// The text of each node of these kinds.
fn texts<'a>(analysis: &'a Analysis, kinds: &[NodeKind]) -> Vec<&'a str> {
    let nodes = analysis.outline().into_iter().filter(|node| kinds.contains(&node.kind));
    nodes.map(|node| analysis.text(node.span)).collect()
}

/// Each use as `access name→line of its declaration`.
fn uses(analysis: &Analysis) -> String {
    let mut uses = Vec::new();
    for reference in analysis.references() {
        let declared = analysis.symbol(reference.symbol).declaration.unwrap();
        let line = analysis.source()[..declared.end()].lines().count();
        uses.push(format!("{} {}→{line}", reference.access.name(), analysis.text(reference.span)));
    }
    uses.join(", ")
}

const SAMPLES: [(&str, &str); 6] = [
    (
        "a.craft",
        "craft {\n var int v[3], i = 0\n function void show(char c) { output(c) return }\n \
         while (i < 3) {\n  if (i == 1) { break } else if (true) { continue } else { input(v[i]) }\n  \
         i = -i - 2 * i + 1.5\n }\n show('x')\n}",
    ),
    (
        "a.ap",
        "int n;\ndef bool free(): return checkWall() == false; end_def\nmain:\n \
         while (free()): move(); n = 1; end_while",
    ),
    (
        "a.patito",
        "program p;\nvar int m[2][3], i; float d;\nmain() {\n for i = 0 to i < 2 { read(m[i][0]); }\n \
         d = (m * (m!))$;\n print(\"done\");\n}",
    ),
    (
        "a.m",
        "program p;\nvars { char s; }\nint func twice(int n) vars int r; { r = n * 2; return (r); }\n\
         main() { s = \"hi\"; print(s, twice(1) > 1); } end",
    ),
    (
        "a.sc",
        "{ x = 1; declare y; print(f()); prints(Done); }\nf { w = x ^ -g(); }\ng { on; }\non = 1;",
    ),
    (
        "a.chispa",
        "función mitad(n: entero): real\n devuelve n / 2\nfin\nsi no (mitad(3) > 1) entonces\n \
         escribe \"sí\"\nfin",
    ),
];

#[test]
fn the_text_of_each_language() {
    let folder = Folder::with_examples();
    let mut shown = String::new();
    for (name, text) in SAMPLES {
        let path = format!("examples/new-dialect/{name}");
        folder.write(&path, text);
        shown += &format!("{text}\n\n{}\n", folder.polyc(&format!("ast {path}")).ok());
    }
    insta::assert_snapshot!("text", shown);
}

/// What must hold of any correct program.
fn assert_complete(analysis: &Analysis) {
    let nodes = analysis.outline();
    let mut end_of_children = vec![0; nodes.len()];
    for node in &nodes {
        let text = analysis.text(node.span);
        assert_eq!(text, text.trim(), "{node:?}");
        for comment in analysis.comments() {
            let is_at_an_end =
                comment.start() == node.span.start() || comment.end() == node.span.end();
            assert!(!is_at_an_end, "{text:?} has a comment at an end");
        }
        if let Some(parent) = node.parent {
            let outer = nodes[parent].span;
            assert!(outer.start() <= node.span.start() && node.span.end() <= outer.end(), "{text}");
            assert!(end_of_children[parent] <= node.span.start(), "{text} is out of order");
            end_of_children[parent] = node.span.end();
        }
        use NodeKind::*;
        if [Variable, Element, Call, Declarator, Parameter, Function, Declare].contains(&node.kind)
        {
            let name = node.word.unwrap();
            let symbol = analysis.symbol_at(name.start()).expect(text);
            assert_eq!((node.symbol, &*symbol.name), (Some(symbol.id), analysis.text(name)));
        }
        if [Variable, Element, Literal, Group, Prefix, Infix, Postfix, Assignment]
            .contains(&node.kind)
        {
            assert!(node.value_type.is_some(), "{text} has no type");
        }
    }
    for pair in analysis.references().windows(2) {
        assert!(pair[0].span.end() <= pair[1].span.start(), "{pair:?}");
    }
}

#[test]
fn every_example_has_exact_spans_symbols_and_types() {
    let compiler = compiler();
    for path in files("examples", &[&EXTENSIONS[..], &["chispa"]].concat()) {
        let source = Source::new(path.to_string_lossy(), fs::read_to_string(&path).unwrap());
        let analysis = compiler.analyse(&source, None).unwrap();
        assert!(!analysis.has_errors(), "{path:?}");
        assert_complete(&analysis);
    }
    for (name, text) in SAMPLES {
        assert_complete(&analyse(name, text));
    }
}

#[test]
fn a_comment_mark_in_a_string_is_no_comment() {
    let cases = [
        ("a.craft", "# a\ncraft { outputln(\"# no\", '#') # b  \n} #c", vec!["# a", "# b", "#c"]),
        ("a.ap", "main: print(\"#\"); # a \"b\"", vec!["# a \"b\""]),
        ("a.patito", "program p; %% a\nmain() { print('%% no'); }", vec!["%% a"]),
        ("a.m", "program p; main() { print(\"# no\"); } end", vec![]),
        (
            "a.sc",
            "{ print(\"</ no />\"); </ a\nb /> print(1 </c/> ^ 1); }",
            vec!["</ a\nb />", "</c/>"],
        ),
        ("a.chispa", "-- a\nescribe \"-- no\" -- b\n  , 1 --2", vec!["-- a", "-- b", "--2"]),
    ];
    for (name, text, expected) in cases {
        let analysis = analyse(name, text);
        assert_eq!((comments(&analysis), analysis.diagnostics()), (expected, &[][..]));
        assert_complete(&analysis);
    }
}

#[test]
fn spans_stop_before_blanks_and_comments() {
    use NodeKind::*;
    let craft = analyse("a.craft", "craft { var int x # a\n if (true) { x = 1 # b\n } # c\n }");
    assert_eq!(
        texts(&craft, &[Declaration, Declarator, If, Assignment]),
        ["var int x", "x", "if (true) { x = 1 # b\n }", "x = 1"]
    );
    let aplus = analyse("a.ap", "def void f(): # a\n end_def # b\nmain: # c\n f(); # d\n");
    assert_eq!(
        texts(&aplus, &[Function, Block, Main]),
        ["def void f(): # a\n end_def", "", "main: # c\n f();"]
    );
    let chispa =
        analyse("a.chispa", "si cierto entonces -- a\n sea x: entero -- b\n lee x -- c\nfin");
    assert_eq!(
        texts(&chispa, &[Block, Declarator, Read]),
        ["sea x: entero -- b\n lee x", "x: entero", "lee x"]
    );
}

#[test]
fn a_use_leads_to_the_declaration_in_scope() {
    let text = "craft { var int x = 1, v[2]\nfunction int f(int x) {\nreturn f(x) }\nv[x] = f(2) input(x) }";
    let analysis = analyse("a.craft", text);
    assert_eq!(
        uses(&analysis),
        "write x→1, call f→2, read x→2, write v→1, read x→1, call f→2, write x→1"
    );
    let function = analysis.symbol_at(text.find("f(2)").unwrap() + 1).unwrap();
    let parameter = analysis.symbol(function.parameters[0]);
    assert_eq!(
        (parameter.kind, parameter.scope),
        (SymbolKind::Parameter, Scope::Function(function.id))
    );
    assert_eq!(analysis.references_to(parameter.id).count(), 1);
    assert_eq!(analysis.symbol_at(0), None);
    assert_eq!(analysis.symbol_at(usize::MAX), None);
}

#[test]
fn a_circuit_is_shown_as_it_is_written() {
    let text =
        "{ x = 1; declare on; f(); }\nf { declare x;\nx = x ^ on;\ng(); x; }\ng { x; }\non = 1;";
    let analysis = analyse("a.sc", text);
    let [Item::Main(_), Item::Function(f), Item::Function(_), Item::Statement(_)] =
        &analysis.tree().items[..]
    else {
        panic!("{:?}", analysis.tree());
    };
    assert!(f.body.statements.iter().all(|one| matches!(one.kind, StatementKind::Evaluate(_))));
    // The assignment in `f` makes a private `x`, but its value reads that of the main block.
    assert_eq!(
        uses(&analysis),
        "write x→1, mention on→6, call f→2, mention x→1, write x→3, read x→1, read on→6, \
         call g→5, read x→3, read x→1, write on→6"
    );
    let scopes: Vec<&str> = analysis.symbols().iter().map(|symbol| symbol.scope.name()).collect();
    assert_eq!(scopes, ["main", "global", "function", "global", "global"]);
    assert_complete(&analysis);
}

#[test]
fn a_faulty_program_keeps_all_that_could_be_learnt() {
    let text = "program p; var int v[0], n;\nfunction void f() { g(); }\nfunction void g() { }\n\
                main() { for k = n + 1 to 1 { v[n] = missing * (n / 2); } }";
    let analysis = analyse("a.patito", text);
    let compiler = compiler();
    assert_eq!(analysis.diagnostics(), compiler.dialect_named("patito").unwrap().check(text));
    assert_eq!(analysis.diagnostics().len(), 4);
    assert_eq!(uses(&analysis), "call g→3, read n→1, write v→1, read n→1, read n→1");
    let mut types = Vec::new();
    for node in analysis.outline().iter().filter(|node| node.kind == NodeKind::Infix) {
        types.push(node.value_type.as_ref().map(|found| analysis.type_name(found)));
    }
    assert_eq!(types, [Some("int".to_owned()), None, Some("float".to_owned())]);

    let unparsed = analyse("a.ap", "main: print(");
    assert_eq!((unparsed.diagnostics()[0].code, unparsed.tree().items.len()), (Code::Syntax, 1));
}

#[test]
fn a_type_has_the_name_that_the_program_chose() {
    let folder = Folder::with_examples();
    let grammar = folder.read("examples/new-dialect/chispa.pest");
    folder.write(
        "examples/new-dialect/chispa.pest",
        grammar.replace("\"real\"", "\"real\" | \"doble\""),
    );
    let table = folder.read("examples/new-dialect/dialects.toml");
    let with_synonym = table.replace("real = \"float\"", "real = \"float\", doble = \"float\"");
    folder.write("examples/new-dialect/dialects.toml", with_synonym);
    folder.write("examples/new-dialect/a.chispa", "sea x: doble := 1.5");
    folder.polyc("ast examples/new-dialect/a.chispa").says(0, &["x : doble", "1.5 : doble"]);
}

#[test]
fn the_command_shows_a_faulty_program_and_fails() {
    let folder = Folder::with(&[
        ("a.ap", "int n; main: n = m;"),
        ("b.ap", "main: print("),
        ("c.ap", "main:"),
    ]);
    for format in ["text", "json", "dot"] {
        let shown = folder.polyc(&format!("ast a.ap --format {format}"));
        assert!(shown.says(1, &["error[undefined-variable]"]).stdout.contains("assignment"));
        folder.polyc(&format!("ast b.ap --format {format}")).says(1, &["error[syntax]"]);
    }
    folder.polyc("build c.ap -o c.qir").ok();
    folder.polyc("ast c.qir").says(2, &["no syntax tree"]);
    folder.polyc("ast absent.ap").says(2, &["no such file"]);
    folder.polyc_reading("ast - --dialect scirch", "{ 1; }").says(0, &["literal 1 : int"]);
}

#[test]
fn json_has_the_documented_keys() {
    let folder = Folder::with(&[("a.craft", "craft { # ñ\nfunction void f(int año) { f(año) } }")]);
    let found: Value =
        serde_json::from_str(&folder.polyc("ast a.craft --format json").ok()).unwrap();
    assert_eq!(found["language"], "Codecraft");
    assert_eq!(
        found["nodes"][4],
        json!({"id": 4, "kind": "call", "text": "f", "type": null, "symbol": 0,
            "line": 2, "column": 28, "length": 6, "children": [5]})
    );
    assert_eq!(
        found["symbols"][1],
        json!({"id": 1, "name": "año", "kind": "parameter", "type": "int", "parameters": [],
            "scope": "function", "function": 0, "declaration": {"line": 2, "column": 21, "length": 3}})
    );
    assert_eq!(
        found["references"][1],
        json!({"symbol": 1, "access": "read", "line": 2, "column": 30, "length": 3})
    );
    assert_eq!(found["comments"], json!([{"text": "# ñ", "line": 1, "column": 9, "length": 3}]));
}

#[test]
fn a_users_text_stays_text() {
    let literal = "\"</i>>];&lt;\\N\\\"\u{1b}\"";
    let folder = Folder::with(&[("a.craft", &format!("craft {{ output({literal}) }}"))]);
    let found: Value =
        serde_json::from_str(&folder.polyc("ast a.craft --format json").ok()).unwrap();
    assert_eq!(found["nodes"][2]["text"], literal);
    let graph = folder.polyc("ast a.craft --format dot").ok();
    assert!(graph.contains(r"<literal &quot;&lt;/i&gt;&gt;];&amp;lt;\\N\\&quot;"), "{graph}");
    assert!(!graph.contains('\u{1b}') && !folder.polyc("ast a.craft").ok().contains('\u{1b}'));
}

#[test]
fn deep_and_long_programs_need_little_of_the_callers_stack() {
    let deep = format!("{}1{}", "true or 1 < 1 + 2 * (".repeat(256), ")".repeat(256));
    let long = format!("1{}", " + 1".repeat(5_000));
    for expression in [deep, long] {
        let analysis = analyse("a.craft", &format!("craft {{ outputln({expression}) }}"));
        let node_count = analysis.outline().len();
        assert!(node_count > 2_000);
        let show_and_drop = move || {
            let mut text = Vec::new();
            ast::write_text(&analysis, &mut text).unwrap();
            assert!(text.len() < 300 * node_count);
            ast::write_json(&analysis, &mut io::sink()).unwrap();
            ast::write_dot(&analysis, &mut io::sink()).unwrap();
            assert!(format!("{analysis:?} {:?}", analysis.tree()).contains("Infix"));
        };
        let small_stack = thread::Builder::new().stack_size(128 << 10);
        small_stack.spawn(show_and_drop).unwrap().join().unwrap();
    }
}
