//! `diff`, `compare`, `dialects`, `completions`, `--trace` and `--time`.

use polyc::ir::text;
use serde_json::{Value, json};

use crate::support::{Folder, compile};

fn canonical(name: &str, source: &str) -> String {
    text::print(&compile(name, source).program().canonical())
}

#[test]
fn four_languages_have_the_same_canonical_ir() {
    let folder = Folder::with_examples();
    for exercise in ["factorial-iterative/factorial", "fibonacci-recursive/fibonacci"] {
        let forms = ["craft", "ap", "patito", "m"].map(|extension| {
            folder.polyc(&format!("ir --canonical examples/{exercise}.{extension}")).ok()
        });
        assert!(forms.iter().all(|form| *form == forms[0] && form.contains("GOSUB")), "{forms:#?}");
    }
}

#[test]
fn division_is_a_real_difference() {
    let (truncating, true_division) = (
        canonical("a.craft", "craft { outputln(7 / 2) }"),
        canonical("a.ap", "main: print(7 / 2);"),
    );
    assert!(truncating.contains("QUOT    7, 2") && true_division.contains("DIV     7.0, 2.0"));
}

#[test]
fn spelling_order_and_surely_set_variables_do_not_count() {
    let programs = [
        (
            "a.craft",
            "craft { var int n, k  function void set() { k = 2 }  function void show() { if (n < k and k > 0) { outputln(\"y\") } }  n = 1  set()  show()  outputln(k) }",
        ),
        (
            "a.ap",
            "int b, unused, a; def void show(): if (a < b & b > 0): print(\"y\"); end_if end_def def void set(): b = 2; end_def main: a = 1; set(); show(); print(b);",
        ),
        (
            "a.patito",
            "program p; var int x, y; function void set() { y = 2; } function void show() { if (x < y & y > 0) then { print('y'); } } main() { x = 1; set(); show(); print(y); }",
        ),
        (
            "a.m",
            "program q; vars { int y, x; } void func set() { y = 2; return; } void func show() { if (x < y & y > 0) then { print(\"y\"); } return; } main() { x = 1; set(); show(); print(y); } end",
        ),
    ];
    let forms = programs.map(|(name, source)| canonical(name, source));
    assert!(forms.iter().all(|form| *form == forms[0]), "{forms:#?}");
    let zeroed = |names: &str| {
        canonical("a.patito", &format!("program p; main() {{ var int {names}; print(a + b); }}"))
    };
    assert_eq!(zeroed("a, b"), zeroed("b, a"));
}

#[test]
fn one_inserted_statement_is_a_few_lines_of_diff() {
    let program = |letter: char, inserted: &str| {
        let statements = (0..30).map(|number| {
            format!("{}var int {letter}{number} = {number}\nif ({letter}{number} > 2) {{ outputln({letter}{number} + 1) }}\n", if number == 3 { inserted } else { "" })
        });
        format!("craft {{\n{}}}", statements.collect::<String>())
    };
    let inserted = "var int new = 3  if (new > 2) { outputln(new * 2) }\n";
    let folder = Folder::with(&[
        ("a.craft", &program('a', "")),
        ("b.craft", &program('a', inserted)),
        ("c.craft", &program('c', inserted)),
    ]);
    for other in ["b.craft", "c.craft"] {
        let diff = folder.polyc(&format!("diff a.craft {other}")).says(1, &["MUL"]).stdout;
        assert!(
            diff.lines().skip(2).filter(|line| line.starts_with(['+', '-'])).count() <= 12,
            "{diff}"
        );
    }
    folder.polyc("diff b.craft c.craft").says(0, &["the same canonical IR"]);
}

#[test]
fn diff_options_and_statuses() {
    let folder = Folder::with(&[
        (
            "a.craft",
            "craft { var int g, h = 1  function int f(int a, int b) { return a - b + h }  g = 1  outputln(f(g, 2)) }",
        ),
        (
            "b.ap",
            "int h; def int f(int x, int y): return x - y + h; end_def main: h = 1; print(f(3, 4));",
        ),
        (
            "swapped.ap",
            "int h; def int f(int y, int x): return x - y + h; end_def main: h = 1; print(f(3, 4));",
        ),
        ("bad.ap", "main"),
    ]);
    folder.polyc("build b.ap").ok();
    folder.polyc("diff b.qir b.ap").ok();
    folder.polyc("diff a.craft b.ap --function f").ok();
    folder
        .polyc("diff a.craft b.ap --function main --color always")
        .says(1, &["\x1b[32m+    PARAM   3"]);
    folder
        .polyc("diff b.ap swapped.ap --side-by-side")
        .says(1, &["SUB     p1, p2 -> %1:int", "|     SUB     p2, p1"]);
    folder.polyc("diff a.craft b.ap --function g").says(2, &["no function called `g`"]);
    folder.polyc("diff a.craft bad.ap").says(2, &["syntax"]);
}

#[test]
fn compare_counts_and_finds_the_first_difference() {
    let folder = Folder::with(&[
        (
            "a.craft",
            "craft { function void f(int n) { outputln(n, \"\\n\", n / 2) }  var int n  input(n)  f(n) }",
        ),
        ("b.ap", "int n; main: read(n); print(n); print(n / 2);"),
        ("c.m", "program p; vars { int k; } main() { input(k); print(k, k / 2); } end"),
        ("endless.ap", "main: while (true): end_while"),
        ("bad.ap", "main"),
        ("seven", "7"),
    ]);
    let exited = folder.polyc("compare a.craft b.ap c.m --input seven --format json").says(1, &[]);
    let result: Value = serde_json::from_str(&exited.stdout).unwrap();
    assert_eq!(
        result["first_difference"],
        json!({ "line": 2, "lines": ["3\n", "3.5\n", "3.5\n"] })
    );
    assert_eq!(result["same_canonical_ir"], json!([["a.craft"], ["b.ap", "c.m"]]));
    // READ, ERA, PARAM, GOSUB, ENDFUNC in main, and PRINT, PRINT, QUOT, PRINTLN, ENDFUNC in f.
    assert_eq!(["executed", "deepest_call_stack"].map(|key| &result["programs"][0][key]), [10, 1]);
    folder
        .polyc_reading("compare b.ap c.m", "7")
        .says(0, &["The outputs agree.", "All have the same canonical IR."]);
    folder.polyc("compare endless.ap bad.ap --timeout 0.1").says(1, &["time-limit", "syntax"]);
    folder.polyc("compare b.ap absent.ap").says(2, &["no such file"]);
}

#[test]
fn programs_that_fail_alike_do_not_agree() {
    let folder = Folder::with(&[
        ("a.ap", "int n; main: read(n); print(n);"),
        ("b.ap", "int n; main: read(n); print(n + 1);"),
        ("bad.ap", "main"),
    ]);
    for (files, code) in [("a.ap b.ap", "end-of-input"), ("bad.ap bad.ap", "syntax")] {
        for format in ["text", "html"] {
            let exited = folder.polyc(&format!("compare {files} --format {format}"));
            assert!(!exited.says(1, &["did not finish", code]).stdout.contains("outputs agree"));
        }
        let json = folder.polyc(&format!("compare {files} --format json"));
        json.says(1, &[r#""outputs_agree": false"#, r#""verdict": "unfinished""#]);
    }
}

#[test]
fn figures_stay_under_their_heading() {
    let long = "pupil".repeat(12);
    let files =
        [format!("class/{long}1/a.ap"), format!("class/{long}2/a.ap"), "class/data.ap".into()];
    let folder = Folder::with(&[]);
    for file in &files {
        folder.write(file, "main:");
    }
    let text = folder.polyc(&format!("compare {}", files.join(" "))).ok();
    let results = text.lines().find(|line| line.starts_with("result")).unwrap();
    let columns: Vec<usize> = results.match_indices("finished").map(|(column, _)| column).collect();
    assert_eq!(columns, files.map(|file| text.find(&file["class/".len()..]).unwrap()));
}

#[test]
fn a_program_stays_text_in_html() {
    let folder = Folder::with(&[("a&b.ap", "main: print(\"</pre><script>alert(1)</script>\");")]);
    let page = folder.polyc("compare a&b.ap --format html").ok();
    assert!(page.contains("&lt;/pre&gt;&lt;script&gt;") && page.contains("a&amp;b.ap"));
    assert!(!["<script", "http", "a&b"].iter().any(|text| page.contains(text)));
}

#[test]
fn trace_and_time_go_to_standard_error() {
    let folder = Folder::with(&[(
        "a.craft",
        "craft {\nfunction string f(int n) { return \"n=\" + n * 2 }\noutputln(f(4))\n}",
    )]);
    let traced = folder
        .polyc("run a.craft --trace --time")
        .says(0, &["n = 4  -> %1 = 8", "%3 = \"n=8\"", "parse ", "run "]);
    assert_eq!(traced.stdout, "n=8\n");
}

#[test]
fn dialects_and_completions() {
    let folder = Folder::with(&[]);
    insta::assert_snapshot!("differences", folder.polyc("dialects").ok());
    let card = folder.polyc("dialects codecraft").ok();
    let has_row = |row: &str| card.lines().any(|line| line.split_whitespace().eq(row.split(' ')));
    assert!(
        has_row("int / int int quotient")
            && has_row("char + float string join")
            && !has_row("bool < bool bool less")
    );
    folder.polyc("dialects patitto").says(2, &["did you mean `patito`"]);
    folder.polyc("completions bash").says(0, &["--side-by-side"]);
}
