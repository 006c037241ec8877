//! Decides where each open array goes, within a stretch of memory that starts at 0.
//!
//! Only the call that is running can make an array, and a return frees all of that call's. So the
//! blocks form a stack, with those of the running call on top:
//!
//! ```text
//! | main's | main's | f's |   gap   | f's | →
//! ```
//!
//! A gap is left when an array is made anew. A new block takes the *first fit* among the gaps of its
//! own call, which are few, or else goes on top.

use std::ops::Range;

#[derive(Clone, Debug)]
pub(super) struct Block {
    pub(super) range: Range<usize>,
    /// What it counts for against the memory limit, in bytes.
    pub(super) cost: usize,
    /// The depth of the call that owns it.
    depth: u32,
}

#[derive(Default)]
pub(super) struct Blocks {
    /// In order of their places, which is also the order of their depths.
    blocks: Vec<Block>,
    /// Nothing from here on has ever been used.
    pub(super) high_water: usize,
}

impl Blocks {
    /// Finds room for a block of the running call.
    pub(super) fn allocate(&mut self, length: usize, cost: usize, depth: u32) -> Range<usize> {
        let mut position = self.blocks.partition_point(|block| block.depth < depth);
        let mut start = self.blocks[..position].last().map_or(0, |below| below.range.end);
        while let Some(next) = self.blocks.get(position)
            && next.range.start - start < length
        {
            start = next.range.end;
            position += 1;
        }
        let range = start..start + length;
        self.high_water = self.high_water.max(range.end);
        self.blocks.insert(position, Block { range: range.clone(), cost, depth });
        range
    }

    /// Frees the block that starts here.
    pub(super) fn free(&mut self, start: usize) -> Option<Block> {
        let position = self.blocks.binary_search_by_key(&start, |block| block.range.start).ok()?;
        Some(self.blocks.remove(position))
    }

    /// Frees one block of the call at this depth, if it has any left.
    pub(super) fn free_one_of(&mut self, depth: u32) -> Option<Block> {
        self.blocks.pop_if(|top| top.depth >= depth)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_call_reuses_its_own_gaps_and_a_return_frees_its_blocks() {
        let mut blocks = Blocks::default();
        assert_eq!(blocks.allocate(10, 0, 0), 0..10);
        assert_eq!(blocks.allocate(5, 0, 0), 10..15);
        blocks.free(0);
        assert_eq!(blocks.allocate(11, 0, 0), 15..26);
        assert_eq!(blocks.allocate(4, 0, 0), 0..4);

        assert_eq!(blocks.allocate(2, 0, 1), 26..28);
        assert_eq!(blocks.free_one_of(1).unwrap().range, 26..28);
        assert!(blocks.free_one_of(1).is_none());
        assert_eq!(blocks.high_water, 28);
    }
}
