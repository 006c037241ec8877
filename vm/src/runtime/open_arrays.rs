//! Makes, frees, wipes and copies the arrays that are reached through a descriptor.

use std::ops::Range;

use polyc_ir::{MAX_ELEMENTS, Scalar};

use super::Runtime;
use crate::bytecode::{ArrayService, BOOL_IS_SET};
use crate::fault::Fault;
use crate::usage::Usage;

/// An array, or some of its elements, as it stands on the stage.
#[derive(Clone, Copy)]
struct Elements {
    scalar: Scalar,
    base: usize,
    flags: usize,
    length: usize,
}

impl Elements {
    /// The bytes that an element takes in the arena. The address of a string counts strings.
    fn width(self) -> usize {
        if matches!(self.scalar, Scalar::Bool | Scalar::String) { 1 } else { 8 }
    }

    fn values(self) -> Range<usize> {
        self.base..self.base + self.length * self.width()
    }

    fn flags(self) -> Range<usize> {
        self.flags..self.flags + self.length
    }

    /// `count` elements from an offset on, if there are so many.
    fn part(self, offset: u64, count: u64) -> Result<Self, Fault> {
        let size = self.length as u64;
        if offset > size || count > size - offset {
            let index = if offset < size { size } else { offset };
            return Err(Fault::Bound { index: index as i64, size });
        }
        let offset = offset as usize;
        let base = self.base + offset * self.width();
        Ok(Self { base, flags: self.flags + offset, length: count as usize, ..self })
    }
}

impl Runtime<'_> {
    pub(super) fn serve_array(&mut self, service: ArrayService, usage: Usage) -> Result<(), Fault> {
        match service {
            ArrayService::Allocate { scalar, rank } => self.allocate_array(scalar, rank, usage),
            ArrayService::FreeFrame => {
                while let Some(block) = self.memory.open_blocks.free_one_of(usage.depth()) {
                    self.memory.release_heap_bytes(block.cost);
                }
                self.free_strings_of_frame(usage);
                Ok(())
            }
            ArrayService::Zero { scalar, has_flags } => {
                self.zero_elements(self.staged(scalar, 0), has_flags)
            }
            ArrayService::Copy { scalar, has_flags } => {
                let count = self.stage[8];
                let to = self.staged(scalar, 0).part(self.stage[3], count)?;
                let from = self.staged(scalar, 4).part(self.stage[7], count)?;
                self.copy_elements(to, from, has_flags)
            }
        }
    }

    fn staged(&self, scalar: Scalar, position: usize) -> Elements {
        let [base, flags, length] = [0, 1, 2].map(|part| self.stage[position + part] as usize);
        Elements { scalar, base, flags, length }
    }

    fn allocate_array(&mut self, scalar: Scalar, rank: usize, usage: Usage) -> Result<(), Fault> {
        let old = self.staged(scalar, 0);
        let mut length: u64 = 1;
        for &size in &self.stage[3..3 + rank] {
            if (size as i64) < 1 {
                return Err(Fault::BadSize(size as i64));
            }
            length = length.saturating_mul(size);
        }
        if length > MAX_ELEMENTS {
            return Err(Fault::MemoryLimit);
        }
        let length = length as usize;
        // An array that has never had a size has no block.
        let old_base = (old.length > 0).then_some(old.base);
        let base = if scalar == Scalar::String {
            self.allocate_strings(old_base, length, usage)?
        } else {
            self.allocate_in_arena(old_base, scalar, length, usage)?
        };
        self.stage[..3].copy_from_slice(&[base, base + length * 8, length].map(|part| part as u64));
        self.meter.charge(length)
    }

    /// Lays the array out as a fixed one is, and counts it as one of that size would count.
    fn allocate_in_arena(
        &mut self,
        old_base: Option<usize>,
        scalar: Scalar,
        length: usize,
        usage: Usage,
    ) -> Result<usize, Fault> {
        let memory = &mut self.memory;
        if let Some(base) = old_base
            && let Some(block) = memory.open_blocks.free(base / 8 - memory.open_start)
        {
            memory.release_heap_bytes(block.cost);
        }
        let flag_words = length.div_ceil(8);
        let value_words = if scalar == Scalar::Bool { 0 } else { length };
        let cost = 8 * value_words.max(flag_words);
        memory.claim_heap_bytes(cost, usage)?;

        let ever_used = memory.open_blocks.high_water;
        let block = memory.open_blocks.allocate(value_words + flag_words, cost, usage.depth());
        let start = memory.open_start + block.start;
        let words = memory.arena.get_mut(start..start + block.len()).ok_or(Fault::MemoryLimit)?;
        // Memory that has never been used is still zero, and wiping it would make the system provide it.
        let used_before = ever_used.saturating_sub(block.start).min(block.len());
        words[..used_before].fill(0);
        Ok(start * 8)
    }

    fn zero_elements(&mut self, array: Elements, has_flags: bool) -> Result<(), Fault> {
        if array.scalar == Scalar::String {
            self.zero_strings_at(array.values());
        } else {
            let bytes = self.memory.bytes_mut();
            bytes[array.values()].fill(if array.scalar == Scalar::Bool { BOOL_IS_SET } else { 0 });
            if has_flags {
                bytes[array.flags()].fill(1);
            }
        }
        self.meter.charge(array.length)
    }

    fn copy_elements(
        &mut self,
        to: Elements,
        from: Elements,
        has_flags: bool,
    ) -> Result<(), Fault> {
        if to.scalar == Scalar::String {
            self.copy_strings(from.values(), to.base);
        } else {
            let bytes = self.memory.bytes_mut();
            bytes.copy_within(from.values(), to.base);
            if has_flags {
                bytes.copy_within(from.flags(), to.flags);
            }
        }
        self.meter.charge(to.length)
    }
}
