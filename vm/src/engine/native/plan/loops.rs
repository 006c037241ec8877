//! Finds the loops of a plan.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Label, Operation, Plan};

/// From a label to the last jump back to it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Loop {
    pub(crate) head: Label,
    pub(crate) range: Range<usize>,
}

impl Plan {
    /// All the loops, in the order of their heads.
    pub(crate) fn loops(&self) -> Vec<Loop> {
        let positions = self.positions();
        let mut ends = FxHashMap::default();
        for (position, planned) in self.code.iter().enumerate() {
            if let Some(head) = planned.operation.target()
                && positions[&head] < position
            {
                ends.insert(head, position + 1);
            }
        }
        let mut loops = Vec::new();
        for (head, end) in ends {
            loops.push(Loop { head, range: positions[&head]..end });
        }
        loops.sort_by_key(|found| found.range.start);
        loops
    }

    /// The loops that hold no other, and that can be entered only at the head.
    pub(crate) fn innermost_loops(&self) -> Vec<Loop> {
        let loops = self.loops();
        let jump_counts = self.jump_counts();
        let mut innermost = Vec::new();
        for (index, found) in loops.iter().enumerate() {
            let holds_another =
                loops.get(index + 1).is_some_and(|next| next.range.start < found.range.end);
            if !holds_another && self.has_one_entry(found, &jump_counts) {
                innermost.push(found.clone());
            }
        }
        innermost
    }

    fn has_one_entry(&self, found: &Loop, jump_counts: &FxHashMap<Label, usize>) -> bool {
        let mut from_within: FxHashMap<Label, usize> = FxHashMap::default();
        for planned in &self.code[found.range.clone()][1..] {
            if let Some(target) = planned.operation.target() {
                *from_within.entry(target).or_default() += 1;
            } else if let Operation::Label(label) = planned.operation
                && from_within.get(&label) != jump_counts.get(&label)
            {
                return false;
            }
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::native::plan::sample::Sample;

    #[test]
    fn only_a_loop_with_one_entry_and_none_within_is_innermost() {
        let counts = |body: &str| {
            let plan = Sample::of_function(body).plan();
            (plan.loops().len(), plan.innermost_loops().len())
        };
        assert_eq!(counts("outer:\nPRINT 1\ninner:\nGOTOF b -> inner\nGOTO -> outer"), (2, 1));
        assert_eq!(counts("GOTOF b -> within\ntop:\nPRINT 1\nwithin:\nGOTO -> top"), (1, 0));
    }
}
