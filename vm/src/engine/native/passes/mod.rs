//! The passes that improve a plan. Each has a file, with an example at its top.
//!
//! Cranelift then does what any compiler's back end does: it folds constants, moves invariant
//! arithmetic out of loops and allocates registers. These passes do what it cannot, which is mostly
//! to remove checks.

mod addresses;
mod conditions;
mod exits;
mod globals;
mod inversion;
mod polling;
mod ranges;
mod redundancy;
mod selects;
mod tidy;
mod versioning;

use super::plan::{Plan, Surroundings, outline};
use super::region::Region;

pub(super) fn optimised_plan(region: &Region, surroundings: Surroundings<'_>) -> Plan {
    let mut plan = outline(region, surroundings);
    tidy::run(&mut plan);
    globals::run(&mut plan, surroundings);
    conditions::run(&mut plan);
    ranges::run(&mut plan, surroundings.bytecode);
    versioning::run(&mut plan, surroundings.bytecode);
    tidy::run(&mut plan);
    redundancy::run(&mut plan);
    selects::run(&mut plan);
    inversion::run(&mut plan);
    addresses::run(&mut plan);
    if !surroundings.has_step_limit {
        polling::run(&mut plan);
    }
    exits::run(&mut plan, surroundings.bytecode);
    plan
}
