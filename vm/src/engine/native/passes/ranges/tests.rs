//! What range analysis proves about small programs, and what it must not claim.

use polyc_ir::{Operator, text};

use super::*;
use crate::engine::native::passes::globals;
use crate::engine::native::plan::sample::Sample;
use crate::engine::native::plan::{Planned, outline};
use crate::engine::native::region::Region;

/// Whether the program's last quadruple with this operator is proved safe.
fn is_safe(operator: Operator, main: &str) -> bool {
    let source = format!(
        "qir 1\nglobal @i:int\nglobal @k:int\nglobal @v:int[10]
         function f()\nCOPY 99 -> @i\nENDFUNC\nmain\n{main}\nENDFUNC"
    );
    let sample = Sample::new(text::parse(&source).unwrap().program);
    let main = sample.program.scope(sample.program.main());
    let wanted = main.function.code.iter().rposition(|it| it.operator == operator).unwrap();
    let mut plan = outline(&Region::all_of_main(&sample.bytecode), sample.surroundings());
    globals::run(&mut plan, sample.surroundings());
    run(&mut plan, &sample.bytecode);
    let is_wanted = |planned: &&Planned| {
        let origin = sample.bytecode.origins.get(planned.origin.index());
        origin.is_some_and(|origin| (origin.function, origin.quadruple) == (main.id, wanted))
    };
    plan.code.iter().filter(is_wanted).any(|planned| planned.facts.is_safe)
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
            "local n:int\nREAD -> n\nSUB n, 5 -> @k\nGT n, {least} -> %1:bool\nGOTOF %1 -> end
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
