//! Lets a parse of a changed text skip what comes before the change.
//!
//! Most of a program is read by repetitions, such as `statement*`. A *milestone* says that the
//! repetition which starts at some offset has matched up to another. That still holds in a text that is
//! the same up to a little further on. So trying a repair costs a few lines, not the whole program.

use rustc_hash::FxHashMap;

use crate::grammar::Pattern;

/// The least distance between two milestones, and from one to a change. A token that ends before
/// the change may have looked a few characters further.
const MARGIN: usize = 24;

#[derive(Clone, Copy)]
struct Milestone {
    /// Where a pass ended.
    end: usize,
    /// How far the parser had looked by then.
    seen: usize,
}

/// The milestones of each repetition, by its pattern's address and its offset.
#[derive(Default)]
pub(crate) struct Milestones(FxHashMap<(usize, usize), Vec<Milestone>>);

fn key(repetition: &Pattern, start: usize) -> (usize, usize) {
    (std::ptr::from_ref(repetition).addr(), start)
}

impl Milestones {
    pub(super) fn set(&mut self, repetition: &Pattern, start: usize, end: usize, seen: usize) {
        if end < start + MARGIN {
            return;
        }
        let milestones = self.0.entry(key(repetition, start)).or_default();
        if milestones.last().is_none_or(|last| last.end + MARGIN <= end) {
            milestones.push(Milestone { end, seen });
        }
    }

    /// The end of the last pass that a change at this offset cannot affect.
    pub(super) fn last_before(
        &self,
        repetition: &Pattern,
        start: usize,
        change: usize,
    ) -> Option<usize> {
        if start + 2 * MARGIN > change {
            return None;
        }
        let milestones = self.0.get(&key(repetition, start))?;
        let unaffected = milestones.partition_point(|milestone| milestone.seen + MARGIN <= change);
        Some(milestones[..unaffected].last()?.end)
    }
}
