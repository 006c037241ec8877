//! Definite assignment analysis: finds the reads that may come before their variable has a value.
//! Lowering gives each of those a `CHECK` or a `ZERO`, and all other reads cost nothing.
//!
//! A variable is *definitely assigned* at a point if every path to that point sets it:
//!
//! ```text
//!                       definitely assigned afterwards
//! if (c) {
//!     x = 1             x
//!     y = 1             x, y
//! } else {
//!     x = 2             x
//! }                     x           Only `x` is set by both branches.
//! print(x + y)          x, y        The read of `y` may come too early.
//! print(y)              x, y        This one cannot, or the one above would have failed.
//! ```
//!
//! As a dataflow problem, this needs a set of variables for each basic block, which is quadratic.
//! But source programs are structured, so the analysis follows the checked tree, as Java's does,
//! and one set is enough. It has three parts:
//!
//! - `assigned` is that set, which can undo what a branch has added;
//! - `function` walks one function, and finds the reads that the function cannot vouch for itself;
//! - `entry` finds the globals that the callers of a function have always set already.
//!
//! Users keep snapshots of their IR, and this analysis decides what is in them. So its answers must
//! not change, not even to become more precise.

mod assigned;
mod entry;
mod function;
#[cfg(test)]
mod tests;

use std::marker::PhantomData;
use std::ptr;

use polyc_ir::{FunctionId, Program, Slot};
use rustc_hash::FxHashSet;

use crate::check::typed::{Body, Place};
use entry::Timeline;
use function::{Summary, is_single_variable, summarise};

/// The reads of a checked program that may find no value.
pub(crate) struct UnsetReads<'tree> {
    /// A read is known by the address of its node, since two nodes may share a span.
    nodes: FxHashSet<*const Place>,
    /// This keeps the tree borrowed, so that no node can move.
    tree: PhantomData<&'tree Place>,
}

impl UnsetReads<'_> {
    /// Whether this read may find no value. The analysis does not follow the elements of arrays,
    /// so any read of an array may.
    pub(crate) fn contains(&self, read: &Place) -> bool {
        !is_single_variable(read) || self.nodes.contains(&ptr::from_ref(read))
    }
}

/// Analyses the bodies of a program's functions. Main is the last.
pub(crate) fn analyse<'tree>(program: &Program, bodies: &'tree [Body]) -> UnsetReads<'tree> {
    let mut timeline = Timeline::new(program);
    let mut summaries: Vec<Summary<'tree>> = Vec::new();
    for (scope, body) in program.scopes().zip(bodies) {
        let timeline = if scope.is_main() { Some(&mut timeline) } else { None };
        summaries.push(summarise(scope, body, &summaries, timeline));
    }

    // Nothing is claimed for a function that an earlier one calls. All others stand before their
    // callers, so going backwards finishes each before it is passed on.
    for (index, summary) in summaries.iter().enumerate() {
        for &callee in summary.callees.iter().filter(|callee| callee.index() > index) {
            timeline.note_reached_at_any_time(callee);
        }
    }
    for (index, summary) in summaries.iter().enumerate().rev() {
        timeline.pass_on(FunctionId(index as u32), &summary.callees);
    }

    let mut nodes = FxHashSet::default();
    for (scope, summary) in program.scopes().zip(&summaries) {
        for &read in &summary.doubtful_reads {
            let is_set_by_callers = match read.slot {
                Slot::Global(global) if !scope.is_main() => {
                    timeline.is_set_on_entry(scope.id, global)
                }
                Slot::Global(_) | Slot::Local(_) | Slot::Temporary(_) => false,
            };
            if !is_set_by_callers {
                nodes.insert(ptr::from_ref(read));
            }
        }
    }
    UnsetReads { nodes, tree: PhantomData }
}
