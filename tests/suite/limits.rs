//! Every limit, from both sides.

use polyc::vm::{self, Host, Options};

use crate::support::{Exited, Folder, compile, run};

impl Folder {
    /// Runs a command with each engine, and gives what they all must have done.
    fn on_each_engine(&self, line: &str) -> Exited {
        let first = self.polyc(&format!("{line} --engine interpreter -O0"));
        let mut others = vec!["interpreter -O1", "auto -O1"];
        if vm::HAS_NATIVE_ENGINE {
            others.extend(["native -O0", "native -O1"]);
        }
        for engine in others {
            let other = self.polyc(&format!("{line} --engine {engine}"));
            assert_eq!((other.status, &other.stdout), (first.status, &first.stdout), "{engine}");
            assert!(line.contains("--timeout") || other.stderr == first.stderr, "{other:#?}");
        }
        first
    }
}

fn craft(body: &str) -> Folder {
    Folder::with(&[("a.craft", &format!("craft {{\n{body}\n}}"))])
}

#[test]
fn source_size() {
    let program = |size: usize| {
        Folder::with(&[("a.craft", &format!("craft {{ }}#{}", "x".repeat(size - 10)))])
    };
    program(16 << 20).polyc("check a.craft").ok();
    program((16 << 20) + 1).polyc("check a.craft").says(1, &["too-large", "16 MiB"]);
}

#[test]
fn nesting() {
    let kinds = [
        ("craft", "craft { outputln(", "1 + 2 * (", "1", ")", ") }"),
        ("craft", "craft { outputln(", "-", "1", "", ") }"),
        ("craft", "craft { ", "if (true) { ", "", "}", " }"),
        ("craft", "craft { var int v[1]  v[0] = 0  outputln(", "v[", "0", "]", ") }"),
        ("craft", "craft { function int f(int n) { return n }  outputln(", "f(", "0", ")", ") }"),
        ("ap", "main: ", "while (false): ", "", "end_while ", ""),
        ("m", "program p; main() { ", "if (0) then { } else { ", "", "}", " } end"),
        ("sc", "{ ", "x = ", "1", "", "; }"),
    ];
    for (extension, before, opening, middle, closing, after) in kinds {
        let code = |depth: usize| {
            let source =
                [before, &opening.repeat(depth), middle, &closing.repeat(depth), after].concat();
            run(&format!("a.{extension}"), &source).code().filter(|&code| code != "overflow")
        };
        assert_eq!(
            [code(256), code(257), code(100_000)],
            [None, Some("too-large"), Some("too-large")],
            "{opening}"
        );
    }
    assert_eq!(
        run("a.ap", &format!("main: print({}", "(".repeat(100_000))).code(),
        Some("too-large")
    );
}

#[test]
fn chains_are_not_nesting() {
    assert_eq!(run("a.ap", &format!("main: print(1{});", " + 1".repeat(50_000))).output, "50001\n");
    let links: String =
        (1..=50_000).map(|link| format!("else if (x == {link}) {{ y = {link} }}\n")).collect();
    assert_eq!(
        run(
            "a.craft",
            &format!("craft {{ var int x = 49999, y  if (false) {{ }} {links} outputln(y) }}")
        )
        .output,
        "49999\n"
    );
}

#[test]
fn a_broken_operand_deep_inside_is_tried_once() {
    for (name, start, level) in [
        ("a.sc", "{ ", "x = 1 ^ ("),
        ("a.craft", "craft { x = ", "f(v[("),
        ("a.ap", "main: ", "if (true): "),
    ] {
        assert_eq!(run(name, &format!("{start}{}@", level.repeat(80))).code(), Some("syntax"));
    }
}

#[test]
fn call_depth() {
    let down = |depth| {
        run(
            "a.craft",
            &format!(
                "craft {{ function void f(int n) {{ if (n > 1) {{ f(n - 1) }} }}  f({depth}) }}"
            ),
        )
        .code()
    };
    assert_eq!([down(200_000), down(200_001)], [None, Some("stack-overflow")]);
}

#[test]
fn steps_are_calls_and_backward_jumps() {
    let folder = craft("function void f() { }  var int i = 0\nwhile (i < 1500) { f()  i = i + 1 }");
    folder.on_each_engine("run a.craft --max-steps 3000").ok();
    folder.on_each_engine("run a.craft --max-steps 2999").says(3, &["step-limit", "a.craft:3:1"]);
    folder.on_each_engine("run a.craft --max-steps 0").says(3, &["step-limit", "a.craft:3:20"]);
}

#[test]
fn output() {
    let folder = craft("outputln(\"año\")");
    assert_eq!(folder.on_each_engine("run a.craft --max-output 5").ok(), "año\n");
    assert_eq!(
        folder.on_each_engine("run a.craft --max-output 4").says(3, &["output-limit"]).stdout,
        "año"
    );
    assert_eq!(
        folder.on_each_engine("run a.craft --max-output 2").says(3, &["output-limit"]).stdout,
        "a"
    );
}

#[test]
fn memory_of_arrays() {
    // 8 bytes for each element, and 16 for main's frame.
    let folder = craft("var int v[1000]");
    folder.on_each_engine("run a.craft --max-memory 8016").ok();
    folder.on_each_engine("run a.craft --max-memory 8015").says(3, &["memory-limit"]);
    craft("var int v[134000000]  v[133999999] = 1").on_each_engine("run a.craft").ok();
    craft("var int v[135000000]")
        .on_each_engine("run a.craft")
        .says(3, &["memory-limit", "1 GiB", "`v` has 135000000"]);
    craft("var int v[100000000][100000000][100000000]")
        .on_each_engine("run a.craft")
        .says(1, &["too-large"]);
}

#[test]
fn memory_of_strings() {
    let doubling = |times| {
        craft(&format!(
            "var string s = \"ab\"  var int i = 0  while (i < {times}) {{ s = s + s  i = i + 1 }}"
        ))
    };
    doubling(18).on_each_engine("run a.craft --max-memory 1M").ok();
    doubling(1000)
        .on_each_engine("run a.craft --max-memory 1M")
        .says(3, &["memory-limit", "1 MiB"]);
    let garbage = "function string f(string s) { var string t[2]  t[0] = s + 1  return t[0] + s }
        var int i = 0  while (i < 100000) { f(\"x\" + i)  i = i + 1 }";
    craft(garbage).on_each_engine("run a.craft --max-memory 2K").ok();
}

#[test]
fn memory_of_frames() {
    let recursion = |depth| {
        craft(&format!(
            "function void f(int n) {{ var int v[100000]  if (n > 1) {{ f(n - 1) }} }}  f({depth})"
        ))
    };
    recursion(10).on_each_engine("run a.craft --max-memory 8M").ok();
    recursion(11).on_each_engine("run a.craft --max-memory 8M").says(3, &["memory-limit"]);
}

#[test]
fn memory_of_values_that_wait_for_a_call() {
    let parameters: String = (0..600).map(|number| format!("int a{number}, ")).collect();
    let arguments: String = (2..602).map(|divisor| format!("n % {divisor}, ")).collect();
    let recursion = |depth| {
        craft(&format!(
            "function int g({parameters}int last) {{ return a0 + last }}
             function int f(int n) {{ if (n == 0) {{ return 0 }}  return g({arguments}f(n - 1)) }}
             output(f({depth}))"
        ))
    };
    // A call of `f` counts for 2 + 1 + (601 - 16) words, so 14,266 of them fit in 64 MiB. That is
    // also more than machine code has stack for, so the deepest ones are interpreted.
    assert_eq!(recursion(14_264).on_each_engine("run a.craft --max-memory 64M").ok(), "7132");
    recursion(14_266).on_each_engine("run a.craft --max-memory 64M").says(3, &["memory-limit"]);
}

#[test]
fn the_optimiser_does_not_change_what_appending_takes() {
    let appending = |statements: &str| {
        craft(&format!(
            "var string s = \"\", t  var int i = 0
             while (i < 60000) {{ {statements}  i = i + 1 }}  output(i)"
        ))
    };
    // 600,000 bytes fit in 1 MiB once, but not twice.
    let in_place = format!("s = s + \"abcdefghi\" + (0{})", " + 0".repeat(25));
    assert_eq!(appending(&in_place).on_each_engine("run a.craft --max-memory 1M").ok(), "60000");
    let copying = "t = s + \"abcdefghij\"  if (1 > 2) { output(s) }  s = t  t = \"\"";
    // The optimiser removes the only reader of the old string, which is copied all the same.
    let briefly = appending(&format!("if (i < 5000) {{ {copying} }}"));
    briefly.on_each_engine("run a.craft --max-memory 64K").says(3, &["memory-limit"]);
}

#[test]
fn a_loop_that_would_take_long_to_compile_does_not_wait_for_that() {
    let each = |pattern: &dyn Fn(usize) -> String| (0..2000).map(pattern).collect::<String>();
    let variables = each(&|number| format!(", a{number} = 1"));
    let branches = each(&|n| format!("if (a{n} < i) {{ a{n} = a{} % i }}\n", (n * 7 + 1) % 2000));
    let program = format!(
        "craft {{ var int i = 0 {variables}
         while (i < 100000) {{ if (i == 5) {{ {branches} }} i = i + 1 }}  output(i) }}"
    );
    let mut output = Vec::new();
    let mut input = std::io::empty();
    let host = Host::new(&mut input, &mut output);
    let outcome = vm::run(compile("a.craft", &program).program(), host, &Options::default());
    // Machine code would not have counted its steps.
    assert_eq!((outcome.steps, output), (Some(100_000), b"100000".to_vec()));
}

#[test]
fn time() {
    craft("outputln(1)").on_each_engine("run a.craft --timeout 60").ok();
    craft("while (true) { }")
        .on_each_engine("run a.craft --timeout 0.1")
        .says(3, &["time-limit", "a.craft:2:1"]);
    let product = "program p; var float a[4000][4000];\nmain() { a = a * a * a * a * a * a; }";
    Folder::with(&[("a.patito", product)])
        .on_each_engine("run a.patito --timeout 0.1")
        .says(3, &["time-limit"]);
    craft("").on_each_engine("run a.craft --timeout -1").says(2, &[]);
}

#[test]
fn time_runs_out_while_a_program_waits() {
    for body in ["var int n  input(n)", "while (true) { outputln(\"nobody reads this\") }"] {
        let folder = craft(body);
        let mut child = folder.command(&["run", "a.craft", "--timeout", "0.1"]).spawn().unwrap();
        let _held_open = child.stdin.take();
        assert_eq!(child.wait().unwrap().code(), Some(3));
        assert!(std::io::read_to_string(child.stderr.unwrap()).unwrap().contains("time-limit"));
    }
}
