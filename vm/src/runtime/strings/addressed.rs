//! Strings that are reached by *address*: through a reference, or in an open array.
//!
//! An address is a position on the stack of strings. An open array cannot be on that stack, whose
//! frames have fixed sizes. So it is in a pool, and the addresses there start at `POOL`.

use std::ops::Range;

use super::Strings;
use super::value::StringValue;
use crate::fault::Fault;
use crate::runtime::Runtime;
use crate::runtime::blocks::Block;
use crate::usage::Usage;

/// No stack can be this long.
const POOL: usize = 1 << (usize::BITS - 2);

impl Strings {
    pub(super) fn at(&self, address: usize) -> StringValue {
        match address.checked_sub(POOL) {
            Some(index) => self.pool[index],
            None => self.stack[address],
        }
    }

    fn at_mut(&mut self, address: usize) -> &mut StringValue {
        match address.checked_sub(POOL) {
            Some(index) => &mut self.pool[index],
            None => &mut self.stack[address],
        }
    }
}

impl Runtime<'_> {
    pub(super) fn store_at_address(&mut self, address: usize, string: StringValue) {
        let old = std::mem::replace(self.strings.at_mut(address), string);
        self.release(old);
    }

    /// Gives the address of `length` unset strings, in place of those at `old_address`.
    pub(in crate::runtime) fn allocate_strings(
        &mut self,
        old_address: Option<usize>,
        length: usize,
        usage: Usage,
    ) -> Result<usize, Fault> {
        if let Some(address) = old_address
            && let Some(block) = self.strings.pool_blocks.free(address - POOL)
        {
            self.release_block(block);
        }
        let cost = 8 * length;
        self.memory.claim_heap_bytes(cost, usage)?;
        let block = self.strings.pool_blocks.allocate(length, cost, usage.depth());
        let pool = &mut self.strings.pool;
        if let Some(missing) = block.end.checked_sub(pool.len()) {
            pool.try_reserve(missing).map_err(|_| Fault::MemoryLimit)?;
            pool.resize(block.end, StringValue::UNSET);
        }
        Ok(POOL + block.start)
    }

    pub(in crate::runtime) fn free_strings_of_frame(&mut self, usage: Usage) {
        while let Some(block) = self.strings.pool_blocks.free_one_of(usage.depth()) {
            self.release_block(block);
        }
    }

    fn release_block(&mut self, block: Block) {
        for index in block.range {
            self.store_at_address(POOL + index, StringValue::UNSET);
        }
        self.memory.release_heap_bytes(block.cost);
    }

    pub(in crate::runtime) fn zero_strings_at(&mut self, addresses: Range<usize>) {
        for address in addresses {
            self.store_at_address(address, StringValue::EMPTY);
        }
    }

    /// The two stretches may overlap, so each string is read before it is overwritten.
    pub(in crate::runtime) fn copy_strings(&mut self, from: Range<usize>, to: usize) {
        let count = from.len();
        for step in 0..count {
            let offset = if to <= from.start { step } else { count - 1 - step };
            let string = self.strings.heap.share(self.strings.at(from.start + offset));
            self.store_at_address(to + offset, string);
        }
    }
}
