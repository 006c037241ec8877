//! The registers of all frames, and the arena that holds arrays.
//!
//! Both are reserved in full at the start and never move, so a call need not check for growth.
//! The system hands out zeroed pages only as they are touched, so the reserve costs nothing.
//!
//! ```text
//! the arena:   | globals | the arrays of each call → … | open arrays → … |
//! ```

use std::ops::Range;

use bytemuck::Zeroable;
use polyc_ir::Scalar;

use super::blocks::Blocks;
use crate::bytecode::{ARENA_BYTES_PER_WORD, Array, ArrayPlace, BOOL_IS_SET, FLAGS_AT_ONCE};
use crate::fault::Fault;
use crate::limits::MAX_CALL_DEPTH;
use crate::load::{Layout, Layouts};
use crate::usage::Usage;

pub(crate) struct Memory {
    pub(crate) registers: Vec<u64>,
    /// The highest register at which a frame may start.
    pub(crate) last_frame: usize,
    pub(crate) arena: Vec<u64>,
    /// The word of the arena at which the room for open arrays starts, and who has which part of it.
    pub(super) open_start: usize,
    pub(super) open_blocks: Blocks,
    /// The highest usage that frames may reach, given the strings and open arrays that exist.
    pub(crate) allowance: Usage,
    limit: u64,
}

/// Reserves `wanted` zeroed items, or as many as the system will give, but at least `needed`.
pub(super) fn reserve<T: Zeroable>(needed: u64, mut wanted: u64) -> Result<Vec<T>, Fault> {
    loop {
        if let Ok(length) = usize::try_from(wanted)
            && let Ok(words) = bytemuck::try_zeroed_vec(length)
        {
            return Ok(words);
        }
        if wanted <= needed {
            return Err(Fault::MemoryLimit);
        }
        wanted = needed.max(wanted / 2);
    }
}

impl Memory {
    pub(super) fn new(limit: u64) -> Self {
        Self {
            registers: Vec::new(),
            last_frame: 0,
            arena: Vec::new(),
            open_start: 0,
            open_blocks: Blocks::default(),
            allowance: Usage(0),
            limit,
        }
    }

    /// Reserves all that the program can come to need, and gives the usage of main's frame.
    pub(super) fn allocate(&mut self, layouts: &Layouts) -> Result<Usage, Fault> {
        let (main, functions) = layouts.functions.split_last().ok_or(Fault::MemoryLimit)?;
        let words_at_start = layouts.global_space.words + main.space.words;
        if Usage::of_words(words_at_start) > Usage::allowance(self.limit) {
            return Err(Fault::MemoryLimit);
        }
        self.reserve_registers(main, functions)?;
        self.reserve_arena(words_at_start, functions, layouts.has_open_arrays)?;
        self.allowance = Usage::allowance(self.limit);
        Ok(Usage::of_words(words_at_start))
    }

    fn reserve_registers(&mut self, main: &Layout, functions: &[Layout]) -> Result<(), Fault> {
        let (widest, all_frames) = self.room_for_frames(functions, |it| it.register_span.into());
        let needed = u64::from(main.register_span) + widest + 1;
        self.registers = reserve(needed, needed + all_frames)?;
        self.last_frame = self.registers.len() - widest as usize - 1;
        Ok(())
    }

    /// The most that one frame takes of a stack, and that all can take together. A stack must not run
    /// out before the depth or the memory limit does, or the answer would depend on how the frames are
    /// laid out and on which of them are in machine code.
    pub(super) fn room_for_frames(
        &self,
        functions: &[Layout],
        size_of: impl Fn(&Layout) -> u64,
    ) -> (u64, u64) {
        let mut widest = 0;
        let mut most_per_word = 0;
        for layout in functions {
            widest = widest.max(size_of(layout));
            most_per_word = most_per_word.max(size_of(layout).div_ceil(layout.space.words));
        }
        let at_full_depth = u64::from(MAX_CALL_DEPTH).saturating_mul(widest);
        (widest, at_full_depth.min(self.limit / 8 * most_per_word))
    }

    fn reserve_arena(
        &mut self,
        words_at_start: u64,
        functions: &[Layout],
        has_open_arrays: bool,
    ) -> Result<(), Fault> {
        const SLOTS_PER_WORD: u64 = ARENA_BYTES_PER_WORD / 8;
        const SPARE_SLOTS: u64 = FLAGS_AT_ONCE / 8;
        let mut most_words = words_at_start;
        if functions.iter().any(|layout| layout.space.array_bytes > 0) {
            let largest = functions.iter().map(|layout| layout.space.words).max().unwrap_or(0);
            let at_full_depth = largest.saturating_mul(MAX_CALL_DEPTH.into());
            most_words = words_at_start.saturating_add(at_full_depth).min(self.limit / 8);
        }
        let open_words = if has_open_arrays { self.limit / 8 } else { 0 };
        let wanted = (most_words + open_words) * SLOTS_PER_WORD;
        self.arena = reserve(words_at_start * SLOTS_PER_WORD + SPARE_SLOTS, wanted + SPARE_SLOTS)?;
        self.open_start = (most_words * SLOTS_PER_WORD) as usize;
        // If the system has given less, the limit must keep the frames within that.
        let reserved_words = (self.arena.len() as u64 - SPARE_SLOTS) / SLOTS_PER_WORD;
        if reserved_words < most_words {
            self.limit = reserved_words * 8;
        }
        Ok(())
    }

    /// Counts more bytes of strings or open arrays, if there is room beside the frames.
    pub(super) fn claim_heap_bytes(&mut self, bytes: usize, usage: Usage) -> Result<(), Fault> {
        if bytes as u64 + usage.bytes() > self.allowance.bytes() {
            return Err(Fault::MemoryLimit);
        }
        self.allowance.0 -= bytes as u64 * Usage::BYTE;
        Ok(())
    }

    pub(super) fn release_heap_bytes(&mut self, bytes: usize) {
        self.allowance.0 += bytes as u64 * Usage::BYTE;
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
        let words_before = if array.scalar == Scalar::Bool { 0 } else { array.length as usize };
        let start = Self::start(array, usage) + words_before * 8;
        start..start + array.length as usize
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        bytemuck::cast_slice(&self.arena)
    }

    pub(super) fn bytes_mut(&mut self) -> &mut [u8] {
        bytemuck::cast_slice_mut(&mut self.arena)
    }

    pub(super) fn clear_frame(&mut self, usage: Usage, below_top: u64, bytes: u64) {
        let start = (Self::top(usage) - below_top) as usize;
        self.bytes_mut()[start..start + bytes as usize].fill(0);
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
        let flag = self.bytes()[Self::flags(array, usage)][offset];
        if flag == 0 {
            None
        } else if array.scalar == Scalar::Bool {
            Some((flag & 1).into())
        } else {
            Some(self.arena[Self::words(array, usage)][offset])
        }
    }

    pub(super) fn first_unset(&self, array: Array, usage: Usage) -> Option<usize> {
        self.bytes()[Self::flags(array, usage)].iter().position(|&flag| flag == 0)
    }
}
