//! Neither the optimiser nor the engine may change what a program does.

use std::cell::RefCell;
use std::collections::BTreeMap;

use polyc::Compiled;
use polyc::ir::text;
use polyc::vm::{self, Engine, Host, Options};
use proptest::prelude::*;

use crate::generator::LANGUAGES;
use crate::support::{compile, seeded};

/// Each engine, with and without the optimiser. The plainest comes first.
pub(crate) fn configurations(compiled: &Compiled, options: &Options) -> Vec<(Compiled, Options)> {
    let with = |compiled: &Compiled, engine| {
        let mut options = options.clone();
        options.engine = engine;
        (compiled.clone(), options)
    };
    let optimised = compiled.clone().optimised();
    let pairs = [Engine::Interpreter, Engine::Native]
        .into_iter()
        .flat_map(|engine| [with(compiled, engine), with(&optimised, engine)]);
    pairs.chain([with(&optimised, Engine::Auto)]).collect()
}

/// Gives the output, the whole error message with its call stack, and the steps if they are counted.
#[track_caller]
pub(crate) fn assert_engines_agree(
    compiled: &Compiled,
    input: &str,
    options: &Options,
) -> (String, String, Option<u64>) {
    let mut results = configurations(compiled, options).into_iter().map(|(compiled, options)| {
        let (mut input, mut output) = (input.as_bytes(), Vec::new());
        let outcome = vm::run(compiled.program(), Host::new(&mut input, &mut output), &options);
        let message =
            outcome.error.map(|error| compiled.report(&error).render(false)).unwrap_or_default();
        (
            String::from_utf8(output).unwrap()
                + &outcome.world.to_string().repeat(usize::from(outcome.world.walk().actions > 0)),
            message,
            outcome.steps,
        )
    });
    let first = results.next().unwrap();
    for (index, other) in results.enumerate() {
        let steps = other.2.or(first.2.filter(|_| options.limits.steps.is_none()));
        assert_eq!(
            (&other.0, &other.1, steps),
            (&first.0, &first.1, first.2),
            "configuration {}:\n{}",
            index + 1,
            compiled.source().text()
        );
    }
    first
}

#[test]
fn random_programs() {
    let endings = RefCell::new(BTreeMap::<String, usize>::new());
    let cases = std::env::var("POLYC_RANDOM_PROGRAMS").map_or(400, |count| count.parse().unwrap());
    let tapes = prop::collection::vec(any::<u8>(), 200..600);
    seeded(cases, (tapes, 0..LANGUAGES.len(), 0..24_u64), |(tape, language, variety)| {
        let language = LANGUAGES[language];
        // Some run long enough for `auto` to take over in mid-loop. Those need a step limit.
        let is_long = variety % 8 == 1;
        let compiled = compile(
            &format!("a.{}", language.extension),
            &language.generate(&tape, if is_long { 30_000 } else { 3 }),
        );
        let mut options = Options::default();
        // Some have so little memory that a few strings and calls decide whether they fit.
        options.limits.memory = if variety % 6 == 5 { 500 + variety * 30 } else { 200_000 };
        options.limits.steps =
            if is_long { Some(150_000) } else { (variety % 4 == 0).then_some(20 + variety * 2) };
        let (_, message, _) = assert_engines_agree(&compiled, "", &options);
        *endings
            .borrow_mut()
            .entry(message.split(['[', ']']).nth(1).unwrap_or("finished").to_owned())
            .or_default() += 1;
    });
    let endings = endings.into_inner();
    println!("{endings:?}");
    for ending in [
        "finished",
        "overflow",
        "index-out-of-bounds",
        "unassigned",
        "division-by-zero",
        "no-return-value",
        "step-limit",
        "memory-limit",
    ] {
        assert!(endings.contains_key(ending), "no program ended with {ending}: {endings:?}");
    }
}

#[track_caller]
fn agreed(body: &str) -> (String, String) {
    let (output, message, _) = assert_engines_agree(
        &compile("a.craft", &format!("craft {{ {body} }}")),
        "5 6 7",
        &Options::default(),
    );
    (output, message)
}

#[test]
fn a_loop_sees_what_its_calls_write_however_large_they_are() {
    for length in (2..40).step_by(3) {
        let (body, calls) = ("total = total + 1 ".repeat(length), "add() ".repeat(4));
        let (output, _) = agreed(&format!(
            "var int total = 0, i = 0  function void add() {{ {body} }}
             while (i < 5) {{ {calls} total = total + 1  i = i + 1 }}  output(total)"
        ));
        assert_eq!(output, (5 * (4 * length + 1)).to_string());
    }
}

#[test]
fn guards_that_the_first_pass_of_a_loop_cannot_meet() {
    let counting = "var int i = 10, k, sum = 0
        while (i > 0) { k = i - 5  if (i < 8) { if (i < 6) { sum = sum + 100 / k } }  i = i - 2 }";
    // 100 / -1 + 100 / -3
    assert_eq!(agreed(&format!("{counting} output(sum)")).0, "-133");
    // The same where it is compiled from within machine code: `f` is too long to be inlined.
    let padding = ["k"; 90].join(", ");
    let (output, _) = agreed(&format!(
        "function int f() {{ {counting} if (sum == 1) {{ output({padding}) }} return sum }}
         function int g(int n) {{ if (n > 30000) {{ return f() }} return 0 }}
         var int n = 0, total = 0
         while (n < 40000) {{ total = total + g(n)  n = n + 1 }}  output(total)"
    ));
    assert_eq!(output, (-133 * 9999).to_string());
}

#[test]
fn a_matrix_product_is_what_three_loops_give_at_every_size() {
    for size in [2, 8, 9, 40, 260] {
        let program = format!(
            "program p; var float a[{size}][{size}], b[{size}][{size}], c[{size}][{size}], sum;
             int i, j, wrong;
             main() {{
               for i = 0 to i < {size} {{ for j = 0 to j < {size} {{
                 a[i][j] = 1 / (i + 3 * j + 7); b[i][j] = (i - j) / 10; }} }}
               c = a * b;
               for j = 0 to j < {size} {{
                 sum = 0;
                 for i = 0 to i < {size} {{ sum = sum + a[1][i] * b[i][j]; }}
                 wrong = wrong + (sum <> c[1][j]); }}
               print(wrong); }}"
        );
        let compiled = compile("a.patito", &program);
        assert_eq!(assert_engines_agree(&compiled, "", &Options::default()).0, "0\n", "{size}");
    }
}

#[test]
fn the_edges_of_int() {
    let edges = [
        "(-9223372036854775807 - 1)",
        "-9223372036854775807",
        "-4611686018427387905",
        "-4611686018427387904",
        "-1",
        "0",
        "2",
        "4611686018427387903",
        "4611686018427387904",
        "9223372036854775807",
    ];
    let value = |text: &str| text.parse::<i128>().unwrap_or(i64::MIN.into());
    for (left, right) in
        edges.iter().flat_map(|left| ["-1", "2", edges[0], edges[9]].map(|right| (left, right)))
    {
        let (a, b) = (value(left), value(right));
        for (operator, exact) in
            [("+", a + b), ("-", a - b), ("*", a * b), ("/", a / b), ("%", (a % b + b) % b)]
        {
            let (output, message) = agreed(&format!(
                "function void f(int a, int b) {{ outputln(a {operator} b, \" \", a {operator} {right}) }}  f({left}, {right})"
            ));
            match i64::try_from(exact) {
                Ok(exact) => assert_eq!(output, format!("{exact} {exact}\n")),
                Err(_) => assert!(
                    message.contains("overflow")
                        && message.contains(&format!("{a} {operator} {b}")),
                    "{message}"
                ),
            }
        }
    }
}

#[test]
fn a_loop_goes_native_without_repeating_input_or_output() {
    let body = "var int n, total = 0, i = 0
        function void show() { outputln(total) }
        while (i < 300000) { if (i % 100000 == 50000) { input(n)  total = total + n  show() }  i = i + 1 }  outputln(i)";
    assert_eq!(agreed(body).0, "5\n11\n18\n300000\n");
}

#[test]
#[ignore = "slow"]
fn a_function_with_a_large_frame_may_nest_to_the_full_depth() {
    let each = |pattern: &str| {
        (0..150).map(|number| pattern.replace('#', &number.to_string())).collect::<String>()
    };
    let function = format!(
        "function int f(int n) {{ if (n == 0) {{ return 0 }} {} return f(n - 1) {} }}",
        each("var int a# = n % (# + 2)\n"),
        each("+ a# ")
    );
    let total: i64 = (1..200_000).flat_map(|n| (2..152).map(move |divisor| n % divisor)).sum();
    assert_eq!(agreed(&format!("{function} outputln(f(199999))")).0, format!("{total}\n"));
    assert!(agreed(&format!("{function} outputln(f(200000))")).1.contains("stack-overflow"));
}

#[test]
fn what_each_pass_does() {
    let programs = [
        (
            "constants",
            "var int size = 2 * 3  function int last() { return size - 1 }  if (size > 9) { outputln(\"big\") }  outputln(last(), 1 / 0)",
        ),
        (
            "copies and dead code",
            "function int f(int a) { var int b = a  var float unused = b * 0.5  return b + b }",
        ),
        (
            "subexpressions and checks",
            "var int v[9], i  input(i)  v[i + 1] = 4  outputln(v[i + 1] * (i + 1), v[0])",
        ),
        (
            "jumps",
            "var int a  input(a)  if (a > 0) { if (a > 9) { output(1) } else { output(2) } } else { output(3) }",
        ),
    ];
    let shown = programs.map(|(pass, body)| {
        let optimised = compile("a.craft", &format!("craft {{ {body} }}")).optimised();
        let lines =
            text::lines(optimised.program()).into_iter().skip(2).map(|line| line.text + "\n");
        format!("== {pass}: {body}\n{}\n", lines.collect::<String>())
    });
    insta::assert_snapshot!("optimised", shown.concat());
}
