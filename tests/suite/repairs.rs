//! Syntax errors: the repairs that are offered, and going on after one.

use std::fs;

use polyc::ir::text;
use polyc::{Compiler, Diagnostic, Source};

use crate::support::{Folder, files};

const LANGUAGES: [&str; 11] =
    ["craft", "ap", "patito", "m", "sc", "pl0", "tny", "cm", "duck", "pas", "psc"];

fn errors(name: &str, text: &str) -> Vec<Diagnostic> {
    let Err(failure) = Compiler::new().check(&Source::new(name, text), None) else {
        return Vec::new();
    };
    failure
        .reports()
        .iter()
        .map(|it| it.diagnostic().clone())
        .filter(Diagnostic::is_error)
        .collect()
}

/// The text with the fixes of all these errors.
fn fixed(text: &str, errors: &[Diagnostic]) -> String {
    let mut edits: Vec<_> = errors.iter().flat_map(|error| error.fix()).collect();
    edits.sort_by_key(|edit| edit.span.start());
    let mut text = text.to_owned();
    for edit in edits.into_iter().rev() {
        text.replace_range(edit.span.range(), &edit.text);
    }
    text
}

fn canonical(name: &str, text: &str) -> Option<String> {
    let compiled = Compiler::new().compile(&Source::new(name, text), None).ok()?;
    Some(text::print(&compiled.program().canonical()))
}

/// Where the marks and the closing keywords of a program are, outside its texts and comments.
fn deletable(name: &str, text: &str) -> Vec<std::ops::Range<usize>> {
    let analysis = Compiler::new().analyse(&Source::new(name, text), None).unwrap();
    let mut opaque = analysis.comments().to_vec();
    let is_literal =
        |node: &&polyc::analysis::Node| node.kind == polyc::analysis::NodeKind::Literal;
    opaque.extend(analysis.outline().iter().filter(is_literal).map(|node| node.span));
    let mut found = Vec::new();
    for (offset, character) in text.char_indices() {
        let rest = &text[offset..];
        let is_in_word = |next: char| next.is_alphanumeric() || next == '_';
        let word = rest.split(|next| !is_in_word(next)).next().unwrap();
        let is_closing =
            ["end", "until"].contains(&word) || word.starts_with("end_") || word.starts_with("Fin");
        if opaque.iter().any(|span| span.range().contains(&offset)) {
            continue;
        } else if ";,:.()[]{}".contains(character) {
            found.push(offset..offset + 1);
        } else if is_closing && !text[..offset].ends_with(is_in_word) {
            found.push(offset..offset + word.len());
        }
    }
    found
}

/// `POLYC_DELETIONS` sets how many are tried in each language.
#[test]
fn nine_in_ten_deleted_marks_are_put_back() {
    let wanted = std::env::var("POLYC_DELETIONS").map_or(30, |count| count.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(15);
    let mut totals = [0; 3];
    for extension in LANGUAGES {
        let name = format!("a.{extension}");
        let mut deletions = Vec::new();
        let programs: Vec<String> = files("examples", &[extension])
            .iter()
            .map(|path| fs::read_to_string(path).unwrap())
            .collect();
        for program in &programs {
            deletions.extend(deletable(&name, program).into_iter().map(|range| (program, range)));
        }
        random.shuffle(&mut deletions);
        let [mut tried, mut restored, mut misled] = [0; 3];
        for (program, range) in deletions {
            let damaged = format!("{}{}", &program[..range.start], &program[range.end..]);
            let errors = errors(&name, &damaged);
            // Some marks are optional, as a `;` is before Pascal's `end`.
            if errors.is_empty() {
                continue;
            }
            tried += 1;
            if errors.len() == 1
                && canonical(&name, &fixed(&damaged, &errors)) == canonical(&name, program)
            {
                restored += 1;
            } else {
                misled += usize::from(errors.iter().any(|error| !error.fix().is_empty()));
                let line = program[..range.start].rsplit('\n').next().unwrap();
                let rest = program[range.end..].split('\n').next().unwrap();
                let said: Vec<_> = errors
                    .iter()
                    .map(|it| (&it.message, it.fix().first().map(|edit| &edit.text)))
                    .collect();
                println!("{extension}: {line}«{}»{rest}  {said:?}", &program[range]);
            }
            if tried == wanted {
                break;
            }
        }
        println!("{extension}: {restored} of {tried} restored, {misled} with another fix");
        assert!(restored * 10 >= tried * 8, "{extension}: {restored} of {tried}");
        totals = [totals[0] + tried, totals[1] + restored, totals[2] + misled];
    }
    let [tried, restored, misled] = totals;
    assert!(restored * 10 >= tried * 9 && misled * 50 <= tried, "{totals:?}");
}

/// A name, a faulty text, and the one text that it must be fixed to.
const FIXES: [(&str, &str, &str); 26] = [
    (
        "a.m",
        "program p; vars { int x; } main() { x = 3x; } end",
        "program p; vars { int x; } main() { x = 3 * x; } end",
    ),
    ("a.pas", "begin\nend;", "begin\nend."),
    ("a.pas", "var integer a, b;\nbegin end.", "var a, b: integer;\nbegin end."),
    ("a.cm", "void main(void) { output(input); }", "void main(void) { output(input()); }"),
    (
        "a.ap",
        "def void f():\n  while (true):\n    move();\nmain:",
        "def void f():\n  while (true):\n    move();\n  end_while\nend_def\nmain:",
    ),
    (
        "a.psc",
        "Algoritmo a\n  Si 1 > 0 Entonces\n    n <- 1\n  FinSii\nFinAlgoritmo",
        "Algoritmo a\n  Si 1 > 0 Entonces\n    n <- 1\n  FinSi\nFinAlgoritmo",
    ),
    ("a.craft", "craft { outputln(Game over) }", "craft { outputln(\"Game over\") }"),
    ("a.craft", "craft { var var int a }", "craft { var int a }"),
    ("a.craft", "craft { var int a  a = (a + 1 * 2 }", "craft { var int a  a = (a + 1) * 2 }"),
    ("a.craft", "craft { var int a  a -= a + 1 }", "craft { var int a  a = a - (a + 1) }"),
    ("a.craft", "craft { whlie (true) { } }", "craft { while (true) { } }"),
    ("a.craft", "craft { function f void() { } }", "craft { function void f() { } }"),
    ("a.craft", "craft { var inta }", "craft { var int a }"),
    ("a.craft", "craft { var int total  input(totl) }", "craft { var int total  input(total) }"),
    ("a.craft", "craft {\n  outputln(\"Hi, you)\n}", "craft {\n  outputln(\"Hi, you\")\n}"),
    (
        "a.craft",
        "craft {\n  if (true)\n    output(1)\n}",
        "craft {\n  if (true) {\n    output(1)\n  }\n}",
    ),
    ("a.ap", "int w; main: w = w x 2;", "int w; main: w = w * 2;"),
    ("a.ap", "main: move;", "main: move();"),
    ("a.ap", "main: if 1 <> 2: move(); end_if", "main: if (1 <> 2): move(); end_if"),
    ("a.ap", "main: while (true): move(); end while", "main: while (true): move(); end_while"),
    ("a.ap", "main: while (true): move(); end_if", "main: while (true): move(); end_while"),
    (
        "a.ap",
        "main:\n  while (true):\n    if (true):\n      move();\n    turnLeft();\n  end_while",
        "main:\n  while (true):\n    if (true):\n      move();\n    end_if\n    turnLeft();\n  end_while",
    ),
    (
        "a.cm",
        "void main(void) {\n  while (1)\n    output(1);\n    output(2);\n  }\n}",
        "void main(void) {\n  while (1) {\n    output(1);\n    output(2);\n  }\n}",
    ),
    ("a.sc", "</ one >\nx = 1;\n</ two />\n{ x; }", "</ one > />\nx = 1;\n</ two />\n{ x; }"),
    ("a.pas", "var n: integer; begin n = 1 end.", "var n: integer; begin n := 1 end."),
    ("a.pas", "begin // fine\n  # not\nend.", "begin // fine\n  // not\nend."),
];

#[test]
fn the_fix_is_what_was_meant() {
    let mut wrong = Vec::new();
    for (name, faulty, meant) in FIXES {
        let fixed = fixed(faulty, &errors(name, faulty));
        if fixed != meant {
            wrong.push(fixed);
        }
    }
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn there_is_no_fix_where_several_are_as_good() {
    let unsure = [
        (
            "a.craft",
            "craft { var int w = 1, h = 2  w = (w h) }",
            "an operator is missing before `h`",
        ),
        ("a.craft", "craft { output(1 + ) }", "`)` cannot come here"),
        (
            "a.psc",
            "Algoritmo a\n  n + 1 <- n\nFinAlgoritmo",
            "only a variable can stand on the left of an assignment",
        ),
        (
            "a.psc",
            "Algoritmo a\n  Definir n Como Entero\n  n <- 'a'\nFinAlgoritmo",
            "`n` holds an `Entero`, so it cannot take a `Caracter`",
        ),
        (
            "a.psc",
            "Algoritmo a\n  Escribir \"Son , n, \" años\"\nFinAlgoritmo",
            "this text has no closing quote",
        ),
        ("a.ap", "int v[3]; main: print(v[0 + 1);", "`]` is missing"),
        ("a.ap", "main:\nwhile (true):\nmove();\nturnLeft();\n", "`end_while` is missing"),
        ("a.ap", "int n; main:\n  n =\n  n = 2;", "a value is missing after `=`"),
        ("a.psc", "Algoritmo a\n  x <- (\nFinAlgoritmo", "the line ends too early"),
    ];
    for (name, text, message) in unsure {
        let errors = errors(name, text);
        let said: Vec<_> = errors.iter().map(|it| (&*it.message, it.fix().len())).collect();
        assert_eq!(said, [(message, 0)], "{text}");
    }
}

/// The code and the line of each error.
fn places(name: &str, text: &str) -> Vec<(&'static str, usize)> {
    let line = |error: &Diagnostic| text[..error.span().unwrap().start()].split('\n').count();
    errors(name, text).iter().map(|error| (error.code.name(), line(error))).collect()
}

#[test]
fn one_run_gives_each_slip_and_the_errors_of_the_rest() {
    let text = "program p;\nvar int i, n\nmain() {\n  i++;\n  print(m);\n  n = ;\n  n = \"a\";\n}";
    let expected = [
        ("syntax", 2),
        ("syntax", 4),
        ("undefined-variable", 5),
        ("syntax", 6),
        ("type-mismatch", 7),
    ];
    assert_eq!(places("a.patito", text), expected);
}

#[test]
fn what_cannot_be_read_causes_no_further_errors() {
    let foreign_loop =
        "craft {\n  for (int i = 0; i < 3; i++) {\n    outputln(i)\n  }\n  outputln(oops)\n}";
    assert_eq!(places("a.craft", foreign_loop), [("syntax", 2), ("undefined-variable", 5)]);
    let lost_declaration = "int a = [1, 2] ?;\nmain:\n  print(a);";
    assert_eq!(places("a.ap", lost_declaration), [("syntax", 1)]);
    let python = "import math\nfor x in range(3):\n    print(math.sqrt(x))\n";
    assert_eq!(places("a.craft", python), [("syntax", 1)]);
}

#[test]
fn a_text_full_of_slips_gets_a_list_that_ends() {
    let text = format!("main:\n{}", "  move()\n".repeat(3_000));
    let errors = errors("a.ap", &text);
    assert_eq!(errors.iter().filter(|error| error.fix().len() == 1).count(), 25);
    assert_eq!(errors.len(), 25);
}

#[test]
fn a_half_typed_program_has_its_symbols_in_their_places() {
    let text = "craft {\n  var int total = 1\n  whle (total < 9) {\n    total = total +\n  }\n  output(total";
    let analysis = Compiler::new().analyse(&Source::new("a.craft", text), None).unwrap();
    let total = analysis.symbol_at(text.rfind("total").unwrap()).unwrap();
    let uses: Vec<usize> = analysis.references_to(total.id).map(|it| it.span.start()).collect();
    let written: Vec<usize> = text.match_indices("total").map(|(offset, _)| offset).collect();
    assert_eq!(uses, written);
    assert!(analysis.outline().iter().all(|node| text.get(node.span.range()).is_some()));
}

#[test]
fn a_fix_is_in_the_json_and_on_the_terminal() {
    let folder = Folder::with(&[("a.ap", "main:\n  print(\"ñ\")\n  move();\n")]);
    let edit = r#""fix":[{"line":2,"column":13,"length":0,"text":";"}]"#;
    folder.polyc("check a.ap --message-format json").says(1, &[edit]);
    folder.polyc("check a.ap").says(1, &["2 │   print(\"ñ\");\n"]);
}
