//! The registers of all frames, and the arena that holds arrays.
//!
//! Both are reserved in full at the start and never move, so a call need not check for growth.
//! The system hands out zeroed pages only as they are touched, so the reserve costs nothing.

use std::ops::Range;

use polyc_ir::Scalar;

use crate::bytecode::{ARENA_BYTES_PER_WORD, Array, ArrayPlace, BOOL_IS_SET};
use crate::fault::Fault;
use crate::limits::MAX_CALL_DEPTH;
use crate::load::Layouts;
use crate::usage::Usage;

pub(crate) struct Memory {
    pub(crate) registers: Vec<u64>,
    /// The highest register at which a frame may start.
    pub(crate) last_frame: usize,
    pub(crate) arena: Vec<u64>,
    /// The highest usage that frames may reach, given the strings that exist.
    pub(crate) allowance: Usage,
    limit: u64,
    text_bytes: u64,
}

/// Reserves `wanted` zeroed words, or as many as the system will give, but at least `needed`.
fn reserve(needed: u64, mut wanted: u64) -> Result<Vec<u64>, Fault> {
    loop {
        match usize::try_from(wanted).map(bytemuck::try_zeroed_vec) {
            Ok(Ok(words)) => return Ok(words),
            _ if wanted <= needed => return Err(Fault::MemoryLimit),
            _ => wanted = needed.max(wanted / 2),
        }
    }
}

impl Memory {
    pub(super) fn new(limit: u64) -> Self {
        Self {
            registers: Vec::new(),
            last_frame: 0,
            arena: Vec::new(),
            allowance: Usage(0),
            limit,
            text_bytes: 0,
        }
    }

    /// Reserves all that the program can come to need, and gives the usage of main's frame.
    pub(super) fn allocate(&mut self, layouts: &Layouts) -> Result<Usage, Fault> {
        let (main, others) = layouts.functions.split_last().ok_or(Fault::MemoryLimit)?;
        let (start, limit, depth) = (
            layouts.global_space.words + main.space.words,
            self.limit / 8,
            u64::from(MAX_CALL_DEPTH),
        );
        if Usage::of_words(start) > Usage::allowance(self.limit) {
            return Err(Fault::MemoryLimit);
        }
        let widest = others.iter().map(|layout| u64::from(layout.register_span)).max().unwrap_or(0);
        let needed = u64::from(main.register_span) + widest + 1;
        // The registers must not run out before the depth or the memory limit does, or the answer
        // would depend on how the frames are laid out and on which of them are in machine code.
        let registers_per_word = others
            .iter()
            .map(|layout| u64::from(layout.register_span).div_ceil(layout.space.words))
            .max()
            .unwrap_or(0);
        let for_calls = (depth * widest).min(limit * registers_per_word);
        self.registers = reserve(needed, needed + for_calls)?;
        self.last_frame = self.registers.len() - widest as usize - 1;

        let per_word = ARENA_BYTES_PER_WORD / 8;
        let largest = others.iter().map(|layout| layout.space.words).max().unwrap_or(0);
        let has_local_arrays = others.iter().any(|layout| layout.space.array_bytes > 0);
        let most = if has_local_arrays {
            limit.min(start.saturating_add(largest.saturating_mul(depth)))
        } else {
            start
        };
        self.arena = reserve(start * per_word, most * per_word)?;
        if (self.arena.len() as u64) < most * per_word {
            self.limit = self.arena.len() as u64 / per_word * 8;
        }
        self.allowance = Usage::allowance(self.limit);
        Ok(Usage::of_words(start))
    }

    /// Counts more bytes of strings, if there is room beside the frames.
    pub(super) fn claim_text(&mut self, bytes: usize, usage: Usage) -> Result<(), Fault> {
        let total = self.text_bytes + bytes as u64;
        if total + usage.bytes() > self.limit {
            return Err(Fault::MemoryLimit);
        }
        self.set_text_bytes(total);
        Ok(())
    }

    pub(super) fn release_text(&mut self, bytes: usize) {
        self.set_text_bytes(self.text_bytes - bytes as u64);
    }

    fn set_text_bytes(&mut self, total: u64) {
        self.text_bytes = total;
        self.allowance = Usage::allowance(self.limit - total);
    }

    /// The byte offset of the top of the arena's stack.
    #[inline(always)]
    pub(crate) fn top(usage: Usage) -> u64 {
        usage.bytes() / 8 * ARENA_BYTES_PER_WORD
    }

    fn start(array: Array, usage: Usage) -> usize {
        match array.place {
            ArrayPlace::Global(offset) => offset as usize,
            ArrayPlace::Local(below_top) => (Self::top(usage) - below_top) as usize,
        }
    }

    /// Where in `arena` the elements of an array of words are.
    pub(crate) fn words(array: Array, usage: Usage) -> Range<usize> {
        let start = Self::start(array, usage) / 8;
        start..start + array.length as usize
    }

    /// The bytes that say which elements have been set. For `bool`, they are the elements too.
    fn flags(array: Array, usage: Usage) -> Range<usize> {
        let start = Self::start(array, usage)
            + if array.scalar == Scalar::Bool { 0 } else { array.length as usize * 8 };
        start..start + array.length as usize
    }

    fn bytes(&self) -> &[u8] {
        bytemuck::cast_slice(&self.arena)
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        bytemuck::cast_slice_mut(&mut self.arena)
    }

    pub(super) fn clear_frame(&mut self, usage: Usage, below_top: u64, bytes: u64) {
        self.bytes_mut()[(Self::top(usage) - below_top) as usize..][..bytes as usize].fill(0);
    }

    pub(super) fn zero(&mut self, array: Array, usage: Usage) {
        if array.scalar != Scalar::Bool {
            self.arena[Self::words(array, usage)].fill(0);
        }
        self.mark_all(array, usage);
    }

    pub(crate) fn mark_all(&mut self, array: Array, usage: Usage) {
        if array.is_tracked || array.scalar == Scalar::Bool {
            self.bytes_mut()[Self::flags(array, usage)].fill(BOOL_IS_SET);
        }
    }

    /// An element of a tracked array, if it has been set.
    pub(crate) fn element(&self, array: Array, usage: Usage, offset: usize) -> Option<u64> {
        let flag =
            *self.bytes()[Self::flags(array, usage)].get(offset).filter(|&&flag| flag != 0)?;
        Some(if array.scalar == Scalar::Bool {
            (flag & 1).into()
        } else {
            self.arena[Self::words(array, usage)][offset]
        })
    }

    pub(super) fn first_unset(&self, array: Array, usage: Usage) -> Option<usize> {
        self.bytes()[Self::flags(array, usage)].iter().position(|&flag| flag == 0)
    }
}
