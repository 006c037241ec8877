//! Finds the globals that are already set whenever a function is entered.
//!
//! Keeping the set of assigned globals for each call would take time in proportion to calls times
//! globals. Instead, the calls in main's text are numbered, and both globals and functions get
//! ranges of those numbers:
//!
//! ```text
//! f()                     call 0
//! x = 1                                  `x` is set for calls 1 to 3.
//! if (c) { y = 1  g() }   call 1         `y` is set for call 1.
//! h()                     call 2         `f` is reached by calls 0 to 3,
//! f()                     call 3         `g` by call 1, and `h` by call 2.
//! ```
//!
//! A global is set on entry to a function if one of its ranges covers the function's range. Here
//! `g` can rely on both globals, `h` on `x`, and `f` on neither. A function is also reached by all
//! the calls that reach its callers.

use std::ops::Range;

use polyc_ir::{FunctionId, Program};

/// A stretch of main's calls, by their numbers.
type Calls = Range<u32>;

/// The end of a stretch that has not ended yet.
const OPEN: u32 = u32::MAX;

/// What main does, in the order of its text.
pub(super) struct Timeline {
    /// The number that main's next call will get.
    next_call: u32,
    /// For each global, the stretches during which it is definitely assigned, in order.
    set_during: Vec<Vec<Calls>>,
    /// For each function, the stretch from the first call that can reach it to the last.
    reached_during: Vec<Option<Calls>>,
}

impl Timeline {
    pub(super) fn new(program: &Program) -> Self {
        Self {
            next_call: 0,
            set_during: vec![Vec::new(); program.globals.len()],
            reached_during: vec![None; program.functions.len()],
        }
    }

    /// Notes that a global is definitely assigned from here on.
    pub(super) fn note_set(&mut self, global: u32) {
        let stretches = &mut self.set_during[global as usize];
        match stretches.last_mut() {
            // No call came while it was unset, so the last stretch simply goes on.
            Some(last) if last.end == self.next_call => last.end = OPEN,
            _ => stretches.push(self.next_call..OPEN),
        }
    }

    /// Notes that the branch or the loop that set a global has ended.
    pub(super) fn note_unset(&mut self, global: u32) {
        if let Some(last) = self.set_during[global as usize].last_mut() {
            last.end = self.next_call;
        }
    }

    pub(super) fn note_call(&mut self, callee: FunctionId) {
        self.widen_reach(callee, self.next_call..self.next_call + 1);
        self.next_call += 1;
    }

    pub(super) fn note_reached_at_any_time(&mut self, function: FunctionId) {
        self.widen_reach(function, 0..OPEN);
    }

    /// Notes that whatever reaches a function also reaches those that it calls.
    pub(super) fn pass_on(&mut self, caller: FunctionId, callees: &[FunctionId]) {
        let Some(calls) = self.reached_during[caller.index()].clone() else { return };
        for &callee in callees {
            self.widen_reach(callee, calls.clone());
        }
    }

    fn widen_reach(&mut self, function: FunctionId, calls: Calls) {
        let reach = self.reached_during[function.index()].get_or_insert(calls.clone());
        reach.start = reach.start.min(calls.start);
        reach.end = reach.end.max(calls.end);
    }

    pub(super) fn is_set_on_entry(&self, function: FunctionId, global: u32) -> bool {
        // A function that never runs cannot read anything too early.
        let Some(reach) = &self.reached_during[function.index()] else { return true };
        // Only the last of the stretches that start in time can cover the function's.
        let stretches = &self.set_during[global as usize];
        let started = stretches.partition_point(|stretch| stretch.start <= reach.start);
        stretches[..started].last().is_some_and(|stretch| reach.end <= stretch.end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const X: u32 = 0;
    const Y: u32 = 1;
    const F: FunctionId = FunctionId(0);
    const G: FunctionId = FunctionId(1);
    const H: FunctionId = FunctionId(2);

    fn timeline() -> Timeline {
        Timeline { next_call: 0, set_during: vec![Vec::new(); 2], reached_during: vec![None; 3] }
    }

    fn set_on_entry(timeline: &Timeline, function: FunctionId) -> Vec<u32> {
        [X, Y].into_iter().filter(|&global| timeline.is_set_on_entry(function, global)).collect()
    }

    #[test]
    fn the_example_of_this_module() {
        let mut timeline = timeline();
        timeline.note_call(F);
        timeline.note_set(X);
        timeline.note_set(Y);
        timeline.note_call(G);
        timeline.note_unset(Y);
        timeline.note_call(H);
        timeline.note_call(F);
        assert_eq!(set_on_entry(&timeline, F), []);
        assert_eq!(set_on_entry(&timeline, G), [X, Y]);
        assert_eq!(set_on_entry(&timeline, H), [X]);

        timeline.pass_on(H, &[G]);
        assert_eq!(set_on_entry(&timeline, G), [X]);
    }

    #[test]
    fn a_gap_counts_only_if_a_call_falls_in_it() {
        let mut timeline = timeline();
        timeline.note_set(X);
        timeline.note_set(Y);
        timeline.note_call(F);
        timeline.note_unset(X);
        timeline.note_unset(Y);
        timeline.note_set(X);
        timeline.note_call(G);
        timeline.note_set(Y);
        timeline.note_call(F);
        assert_eq!(set_on_entry(&timeline, F), [X]);
    }
}
