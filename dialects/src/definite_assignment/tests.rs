//! The analysis as a whole, on small programs. Each read that it doubts shows as a `CHECK`.

use polyc_ir::Operator;

use crate::Registry;

/// The variables that get a `CHECK`, in the order of the code. The program has the globals `x`,
/// `y` and `v`, and a condition `c` whose value is not known.
#[track_caller]
fn checked(body: &str) -> Vec<String> {
    let source = format!("craft {{\n var int x, y, v[2]\n var bool c = true\n {body}\n}}");
    let table = include_str!("../../../dialects.toml");
    let registry = Registry::default().overlaid(table, &mut |_| panic!("no grammar file")).unwrap();
    let compilation = registry.for_extension("craft").unwrap().compile("a.craft", &source);
    let Some(program) = compilation.program else { panic!("{:?}", compilation.diagnostics) };
    let mut names = Vec::new();
    for scope in program.scopes() {
        for quadruple in &scope.function.code {
            if quadruple.operator == Operator::Check {
                names.push(scope.variable(quadruple.left.slot().unwrap()).unwrap().name.clone());
            }
        }
    }
    names
}

#[test]
fn only_the_first_early_read_is_doubted() {
    assert_eq!(checked("x = y + y  output(x, y)"), ["y"]);
    assert_eq!(checked("x = x + 1  input(y)  output(y)"), ["x"]);
}

#[test]
fn an_element_is_always_doubted() {
    assert_eq!(checked("v[x] = 1  output(v[x], v[x])"), ["x", "v", "v"]);
}

#[test]
fn every_branch_must_set_a_variable() {
    assert_eq!(checked("if (c) { x = 1  y = 1 } else { x = 2 }  output(x, y)"), ["y"]);
    assert_eq!(checked("if (c) { x = 1 } else if (c) { x = 2 }  output(x)"), ["x"]);
}

#[test]
fn only_the_first_condition_always_runs() {
    assert_eq!(
        checked("if (x > 0) { } else if (y > 0) { output(y) }  output(x, y)"),
        ["x", "y", "y"]
    );
}

#[test]
fn a_branch_that_leaves_has_no_say() {
    assert_eq!(checked("while (c) { if (c) { x = 1 } else { break }  output(x, y) }"), ["y"]);
}

#[test]
fn a_loop_may_run_no_times() {
    assert_eq!(checked("while (x > 0) { y = 1  output(y) }  output(x, y)"), ["x", "y"]);
}

#[test]
fn a_call_sets_what_is_set_at_every_exit() {
    let function = "function void f(int n) { x = n  if (n > 0) { return }  y = n }";
    assert_eq!(checked(&format!("{function}  f(1)  output(x, y)")), ["y"]);
}

#[test]
fn a_function_relies_on_what_is_set_before_every_call_that_reaches_it() {
    let functions = "function void f() { output(x, y) }  function void g() { f() }";
    assert_eq!(checked(&format!("{functions}  x = 1  g()  y = 1  f()")), ["y"]);
    assert!(checked(functions).is_empty());
}

#[test]
fn a_call_vouches_for_32_globals_at_most() {
    let names: Vec<String> = (1..=33).map(|number| format!("g{number}")).collect();
    let list = names.join(", ");
    let assignments = names.join(" = 0  ") + " = 0";
    let body =
        format!("var int {list}  function void f() {{ {assignments} }}  f()  output({list})");
    assert_eq!(checked(&body), ["g33"]);
}
