//! What range analysis proves about small programs, and what it must not claim.

use polyc_ir::{Operator, text};

use super::super::region::Region;
use super::*;
use crate::load::{Layouts, load};

/// Whether the program's last quadruple with this operator is proved safe.
fn is_safe(operator: Operator, main: &str) -> bool {
    let source = format!(
        "qir 1\nglobal @i:int\nglobal @k:int\nglobal @v:int[10]
         function f()\nCOPY 99 -> @i\nENDFUNC\nmain\n{main}\nENDFUNC"
    );
    let program = text::parse(&source).unwrap().program;
    let code = &program.scope(program.main()).function.code;
    let wanted = code.iter().rposition(|quadruple| quadruple.operator == operator).unwrap();
    let layouts = Layouts::new(&program, false);
    let bytecode = load(&program, &layouts);
    // The plan is main as it stands, with no loop peeled.
    let main = Region::all_of_main(&bytecode);
    let mut plan = Vec::new();
    for (origin, mut instruction) in main.instructions(&bytecode) {
        if let Some(target) = instruction.target_mut() {
            target.0 -= main.range.start as u32;
        }
        plan.push(Planned { origin, instruction });
    }
    let globals = layouts.global_space.registers.len() as u32;
    let facts = analyse(&plan, &layouts.functions[1], globals);
    let is_wanted =
        |planned: &Planned| bytecode.origins[planned.origin.index()].quadruple == wanted;
    facts[plan.iter().rposition(is_wanted).unwrap()].is_safe
}

/// `for i = first while i COMPARISON last`, in steps of `step`. `name` keeps its labels apart.
fn counting(name: usize, first: i64, comparison: &str, last: i64, step: i64, body: &str) -> String {
    format!(
        "COPY {first} -> @i\nhead{name}:\n{comparison} @i, {last} -> %t{name}:bool
         GOTOF %t{name} -> end{name}\n{body}\nADD @i, {step} -> @i\nGOTO -> head{name}\nend{name}:\n"
    )
}

const STORE: &str = "STORE 1, @i -> @v";

#[test]
fn a_counter_below_its_bound_is_a_safe_index() {
    assert!(is_safe(Operator::Store, &counting(0, 0, "LT", 10, 1, STORE)));
    assert!(is_safe(Operator::Add, &counting(0, 0, "LT", 10, 1, STORE)));
    assert!(!is_safe(Operator::Store, &counting(0, 0, "LE", 10, 1, STORE)));
}

#[test]
fn so_is_one_that_counts_down() {
    assert!(is_safe(Operator::Store, &counting(0, 9, "GE", 0, -1, STORE)));
    assert!(!is_safe(Operator::Store, &counting(0, 9, "GE", -1, -1, STORE)));
}

#[test]
fn the_last_of_many_loops_is_still_understood() {
    let loops: String = (0..40).map(|name| counting(name, 0, "LT", 10, 1, STORE)).collect();
    assert!(is_safe(Operator::Store, &loops));
}

#[test]
fn a_call_may_change_a_global() {
    let body = format!("ERA f\nGOSUB f\n{STORE}");
    assert!(!is_safe(Operator::Store, &counting(0, 0, "LT", 10, 1, &body)));
}

#[test]
fn a_test_of_a_counter_says_something_of_what_was_derived_from_it() {
    let guarded = |least| {
        format!(
            "READ -> @i\nSUB @i, 5 -> @k\nGT @i, {least} -> %1:bool\nGOTOF %1 -> end
             QUOT 100, @k -> @k\nend:"
        )
    };
    assert!(is_safe(Operator::Quotient, &guarded(5)));
    assert!(!is_safe(Operator::Quotient, &guarded(4)));
}

#[test]
fn guards_that_fail_on_the_first_pass_prove_nothing_about_later_ones() {
    let body = "SUB @i, 5 -> @k\nLT @i, 8 -> %1:bool\nGOTOF %1 -> skip\nLT @i, 6 -> %2:bool
                GOTOF %2 -> skip\nQUOT 100, @k -> @k\nskip:";
    assert!(!is_safe(Operator::Quotient, &counting(0, 10, "GT", 0, -2, body)));
}
