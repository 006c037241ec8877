//! Which checks leave a loop, and which must stay.

use crate::bytecode::Instruction;
use crate::engine::native::plan::sample::Sample;
use crate::engine::native::plan::{Facts, Operation, Plan};

/// A loop that runs `i` from `k` while it compares so with `n`.
fn counting(comparison: &str, step: &str, body: &str) -> Plan {
    let function = format!(
        "COPY k -> i; top:; {comparison} i, n -> %t:bool; GOTOF %t -> out; {body}
         ADD i, {step} -> i; GOTO -> top; out:"
    );
    let sample = Sample::of_function(&function);
    let mut plan = sample.plan();
    super::run(&mut plan, &sample.bytecode);
    plan
}

fn upward(body: &str) -> Plan {
    counting("LT", "1", body)
}

/// The facts about each access to an element in the quick copy, which comes before the checked one.
fn accesses(plan: &Plan) -> Vec<Facts> {
    use Instruction::*;
    let mut loops = plan.loops();
    let quick = &plan.code[loops.remove(loops.len().saturating_sub(2)).range];
    let is_access = |it| matches!(it, Load { .. } | LoadChecked { .. } | Store(_) | StoreMarked(_));
    let found = quick.iter().filter(|planned| planned.instruction().is_some_and(is_access));
    found.map(|planned| planned.facts.clone()).collect()
}

fn safe(plan: &Plan) -> Vec<bool> {
    accesses(plan).iter().map(|facts| facts.is_safe).collect()
}

fn set(plan: &Plan) -> Vec<bool> {
    accesses(plan).iter().map(|facts| facts.is_set).collect()
}

#[test]
fn an_index_that_follows_the_counter_is_checked_once() {
    let body = "SUB i, k -> %1:int; LOAD @v, %1 -> j; STORE 0, j -> @w";
    assert_eq!(safe(&upward(body)), [true, false]);
    assert_eq!(safe(&counting("GE", "-2", body)), [true, false]);
    assert_eq!(safe(&counting("NE", "1", body)), [true, false]);
    assert_eq!(safe(&counting("LT", "k", body)), [true, false]);
}

#[test]
fn a_counter_that_may_miss_its_limit_proves_nothing() {
    let body = "STORE 0, i -> @v";
    assert_eq!(safe(&counting("NE", "2", body)), [false]);
    assert_eq!(safe(&counting("LT", "-1", body)), [false]);
    assert_eq!(safe(&upward(&format!("{body}; GOTOF b -> on; SUB i, 3 -> i; on:"))), [false]);
    assert_eq!(safe(&upward(&format!("{body}; ADD n, 2 -> n"))), [false]);
}

#[test]
fn a_product_of_invariants_is_hoisted() {
    assert_eq!(safe(&upward("MUL k, n -> %1:int; ADD %1, i -> %2:int; STORE 0, %2 -> @v")), [true]);
    assert_eq!(safe(&upward("MUL i, i -> %1:int; STORE 0, %1 -> @v")), [false]);
}

#[test]
fn an_access_behind_a_test_of_its_index_keeps_its_check() {
    let body = "STORE 0, i -> @w; GT i, 0 -> %1:bool; GOTOF %1 -> on; SUB i, 1 -> %2:int
                STORE 0, %2 -> @v; STORE 1, i -> @v; on:";
    assert_eq!(safe(&upward(body)), [true, false, true]);
}

#[test]
fn a_table_that_is_being_filled_needs_only_its_first_flags() {
    let plan = upward("SUB i, 2 -> %1:int; CHECK @v, %1; LOAD @v, %1 -> j; STORE j, i -> @v");
    assert_eq!(set(&plan), [true, true]);
    let searched = plan.code.iter().find_map(|planned| match &planned.operation {
        Operation::RequireSet { elements, .. } => elements.last.minus(&elements.first)?.as_number(),
        _ => None,
    });
    assert_eq!(searched, Some(1));
}

#[test]
fn no_flag_is_set_early_if_something_could_notice() {
    let store = "STORE 0, i -> @v";
    let check = "CHECK @v, j; LOAD @v, j -> j";
    assert_eq!(set(&upward(&format!("{store}; {check}"))), [false, false]);
    let leaves =
        format!("{store}; GOTOF b -> out; CHECK @w, k; GOTOF b -> on; RETURN 1; CHECK @v; on:");
    assert!(!set(&upward(&leaves))[0]);
}

#[test]
fn only_passes_that_do_not_depend_on_each_other_become_vectors() {
    let is_vectorised = |body: &str| {
        upward(body).code.iter().any(|planned| matches!(planned.operation, Operation::Vector(_)))
    };
    assert!(is_vectorised("LOAD @v, i -> j; STORE j, i -> @w"));
    assert!(is_vectorised("STORE k, i -> @v"));
    assert!(!is_vectorised("STORE i, i -> @v"));
    assert!(!is_vectorised("STORE j, i -> @w; LOAD @v, i -> j"));
    assert!(!is_vectorised("SUB i, 1 -> %1:int; LOAD @v, %1 -> j; STORE j, i -> @v"));
}
