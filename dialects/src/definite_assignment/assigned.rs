//! The set of definitely assigned variables.
//!
//! Copying the set at each branch would take time in proportion to branches times variables. So the
//! set keeps a trail of its members in order of arrival, as a backtracking search does. A branch is
//! undone by taking off the end of the trail, which costs no more than the branch itself did.

use polyc_ir::Slot;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(super) struct Assigned {
    members: FxHashSet<Slot>,
    trail: Vec<Slot>,
}

/// A state of the set that it can go back to.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    trail_length: usize,
}

impl Assigned {
    pub(super) fn contains(&self, variable: Slot) -> bool {
        self.members.contains(&variable)
    }

    /// Adds a variable, and says whether it is new.
    pub(super) fn insert(&mut self, variable: Slot) -> bool {
        let is_new = self.members.insert(variable);
        if is_new {
            self.trail.push(variable);
        }
        is_new
    }

    pub(super) fn in_order_of_arrival(&self) -> impl Iterator<Item = Slot> {
        self.trail.iter().copied()
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint { trail_length: self.trail.len() }
    }

    /// Removes the variables that were added since the checkpoint, and gives them.
    pub(super) fn rewind(&mut self, checkpoint: Checkpoint) -> Vec<Slot> {
        let removed = self.trail.split_off(checkpoint.trail_length);
        for variable in &removed {
            self.members.remove(variable);
        }
        removed
    }
}

/// The variables that are in every one of the lists, in the order of the first. No list may have a
/// variable twice.
pub(super) fn intersection(lists: &[Vec<Slot>]) -> Vec<Slot> {
    let Some(first) = lists.first() else { return Vec::new() };
    let mut counts: FxHashMap<Slot, usize> = FxHashMap::default();
    for &variable in lists.iter().flatten() {
        *counts.entry(variable).or_default() += 1;
    }
    first.iter().copied().filter(|variable| counts[variable] == lists.len()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const X: Slot = Slot::Local(0);
    const Y: Slot = Slot::Local(1);
    const Z: Slot = Slot::Global(0);

    #[test]
    fn rewinding_removes_only_what_is_new() {
        let mut assigned = Assigned::default();
        assigned.insert(X);
        let checkpoint = assigned.checkpoint();
        assert!(assigned.insert(Y));
        assert!(!assigned.insert(X));
        assert_eq!(assigned.rewind(checkpoint), [Y]);
        assert!(assigned.contains(X));
        assert!(!assigned.contains(Y));
    }

    #[test]
    fn an_intersection_keeps_the_order_of_its_first_list() {
        assert_eq!(intersection(&[vec![Z, Y, X], vec![X, Z]]), [Z, X]);
        assert_eq!(intersection(&[vec![X], vec![]]), []);
        assert_eq!(intersection(&[]), []);
    }
}
