//! Loop versioning: one *guard* before a loop replaces the checks that each pass would make.
//!
//! ```text
//! while (i < n) {               if (i and n are small, i <= n - 1, i - 1 >= 0, n - 1 < 100,
//!   v[i] = v[i - 1] + 1             and v[i - 1] is set) {
//!   i = i + 1                     the loop, with only the check that v[i - 1] + 1 fits
//! }                             } else {
//!                                 the loop as it was
//!                               }
//! ```
//!
//! Range analysis cannot remove these checks, because `n` is unknown until the loop starts. A guard
//! that fails does no harm: the checked copy then runs, and fails where the interpreter would, or not
//! at all.
//!
//! With each register written as a linear form, `flow` tells which operations every pass runs, and
//! `counter` finds how far the loop goes. From these, `checks` and `flags` build the `guard`. Then
//! `unrolling` and `vectors` make the quick copy quicker still.

mod checks;
mod counter;
mod flags;
mod flow;
mod guard;
#[cfg(test)]
mod tests;
mod unrolling;
mod vectors;

use crate::bytecode::Bytecode;
use crate::engine::native::plan::{Loop, Plan, Planned, Values};
use counter::Counter;
use flow::Flow;
use guard::Guard;

/// In operations. Past these, compile time matters more than a quicker loop.
const LARGEST_LOOP: usize = 300;
const LARGEST_PLAN: usize = 2_500;
/// A loop is worth a second copy if it loses a check for every so many operations.
const OPERATIONS_PER_CHECK: usize = 25;

/// All that has been found out about one loop. Positions count from its head.
struct Study<'a> {
    code: &'a [Planned],
    values: Values,
    flow: Flow,
    counter: Option<Counter>,
}

pub(super) fn run(plan: &mut Plan, bytecode: &Bytecode) {
    // Going backwards leaves the positions of the other loops as they are.
    for found in plan.innermost_loops().into_iter().rev() {
        if found.range.len() <= LARGEST_LOOP && plan.code.len() <= LARGEST_PLAN {
            version(&found, plan, bytecode);
        }
    }
}

fn version(found: &Loop, plan: &mut Plan, bytecode: &Bytecode) {
    let code = plan.code[found.range.clone()].to_vec();
    // The code after the loop must not be reached by falling out of either copy.
    if code[code.len() - 1].operation.falls_through() {
        return;
    }
    let values = Values::of(&code, plan);
    let flow = Flow::of(&code, &values);
    let counter = Counter::of(&code, &values, &flow);
    let study = Study { code: &code, values, flow, counter };

    let mut guard = Guard::new(&study);
    let mut quick = code.clone();
    let removed = checks::remove(&study, &mut guard, &mut quick)
        + flags::remove(&study, &mut guard, &mut quick, bytecode);
    if removed * OPERATIONS_PER_CHECK < code.len() {
        return;
    }

    // A jump from outside still leads to the old head, which is now that of the guard.
    let head = &code[0];
    let checked = plan.duplicate(&code);
    let otherwise = checked[0].label();
    let mut versions = vec![head.clone()];
    versions.extend(study.values.hoisted_code(head, plan));
    versions.extend(guard.operations(otherwise).into_iter().map(|it| head.sibling(it)));
    versions.extend(unrolling::quick_loops(&study, quick, plan));
    versions.extend(checked);
    plan.code.splice(found.range.clone(), versions);
}
