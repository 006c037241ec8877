//! Every operation on strings. Each reference that is fetched is either stored or released, and
//! the long strings are counted against the memory limit.

use polyc_ir::Operator;
use polyc_ir::arithmetic::compare;

use super::heap::Text;
use super::value::StringValue;
use crate::bytecode::{StringArray, StringOperand, StringPlace, StringService};
use crate::fault::Fault;
use crate::runtime::{Runtime, with_text};
use crate::usage::Usage;

/// What a long string costs besides its bytes: its count, its length and the allocator's share.
const OVERHEAD: usize = 64;

impl Runtime<'_> {
    #[inline(always)]
    pub(in crate::runtime) fn serve_string(
        &mut self,
        service: &StringService,
        argument: u64,
        usage: Usage,
    ) -> Result<u64, Fault> {
        match *service {
            StringService::Copy { to, from } => {
                let string = self.strings.fetch(from);
                self.store(to, string);
            }
            StringService::Format { to, format } => {
                with_text(format, argument, |text| self.store_new_string(to, text, usage))?
            }
            StringService::Join { to, left, right } => {
                // In `s = s + s`, the right `s` must be shared before the left one is taken.
                let tail = self.strings.fetch(right);
                let head = self.strings.fetch(left);
                self.join(to, head, tail, usage)?;
            }
            StringService::JoinCharacter { to, string, is_first } => {
                let string = self.strings.fetch(string);
                let character = StringValue::of_character(argument);
                if is_first {
                    self.join(to, character, string, usage)?;
                } else {
                    self.join(to, string, character, usage)?;
                }
            }
            StringService::Compare { operator, left, right } => {
                return Ok(self.compare(operator, left, right)?.into());
            }
            StringService::Load { to, array } => {
                let index = self.strings.element(array, argument)?;
                let string = self.strings.heap.share(self.strings.stack[index]);
                self.store(to, string);
            }
            StringService::Store { array, from } => {
                let index = self.strings.element(array, argument)?;
                // An element has no flag: being anything but unset is what marks it as set.
                let string = self.strings.fetch(from).as_set();
                self.store_at(index, string);
            }
            StringService::AddressOf(place) => return Ok(self.strings.index(place) as u64),
            StringService::LoadAt(to) => {
                let string = self.strings.heap.share(self.strings.at(argument as usize));
                self.store(to, string);
            }
            StringService::StoreAt(from) => {
                let string = self.strings.fetch(from).as_set();
                self.store_at_address(argument as usize, string);
            }
            StringService::CheckAt => {
                if self.strings.at(argument as usize) == StringValue::UNSET {
                    return Err(Fault::Unassigned(self.stage[0]));
                }
            }
            StringService::CheckElement(array) => {
                let index = self.strings.element(array, argument)?;
                if self.strings.stack[index] == StringValue::UNSET {
                    return Err(Fault::Unassigned(argument));
                }
            }
            StringService::CheckAll(array) => self.check_all(array)?,
            StringService::Zero(array) => self.zero_all(array)?,
            StringService::Enter(count) => self.enter(count)?,
            StringService::Leave(count) => self.leave(count),
        }
        Ok(0)
    }

    #[inline]
    pub(super) fn release(&mut self, string: StringValue) {
        if let Some(length) = self.strings.heap.release(string) {
            self.memory.release_heap_bytes(length + OVERHEAD);
        }
    }

    #[inline(always)]
    fn store(&mut self, to: StringPlace, string: StringValue) {
        self.store_at(self.strings.index(to), string);
    }

    #[inline(always)]
    fn store_at(&mut self, index: usize, string: StringValue) {
        let old = std::mem::replace(&mut self.strings.stack[index], string);
        self.release(old);
    }

    #[inline(never)]
    fn enter(&mut self, count: usize) -> Result<(), Fault> {
        if self.strings.top + count > self.strings.highest_top {
            return Err(Fault::MemoryLimit);
        }
        self.strings.top += count;
        self.meter.charge(count)
    }

    #[inline(never)]
    fn leave(&mut self, count: usize) {
        self.strings.top -= count;
        for index in self.strings.top..self.strings.top + count {
            self.store_at(index, StringValue::UNSET);
        }
    }

    #[inline(never)]
    fn check_all(&mut self, array: StringArray) -> Result<(), Fault> {
        let elements = &self.strings.stack[self.strings.elements(array)];
        if let Some(offset) = elements.iter().position(|&string| string == StringValue::UNSET) {
            return Err(Fault::Unassigned(offset as u64));
        }
        self.meter.charge(array.length as usize)
    }

    #[inline(never)]
    fn zero_all(&mut self, array: StringArray) -> Result<(), Fault> {
        for index in self.strings.elements(array) {
            self.store_at(index, StringValue::EMPTY);
        }
        self.meter.charge(array.length as usize)
    }

    pub(in crate::runtime) fn print_string(
        &mut self,
        operand: StringOperand,
        ends_line: bool,
    ) -> Result<(), Fault> {
        let string = self.strings.fetch(operand);
        let bytes = self.strings.heap.bytes(string);
        self.console.print(&bytes, ends_line)?;
        self.meter.charge(bytes.len())?;
        self.release(string);
        Ok(())
    }

    #[inline]
    pub(in crate::runtime) fn store_new_string(
        &mut self,
        to: StringPlace,
        text: &str,
        usage: Usage,
    ) -> Result<(), Fault> {
        let string = match StringValue::short(text) {
            Some(short) => short,
            None => {
                self.memory.claim_heap_bytes(text.len() + OVERHEAD, usage)?;
                self.strings.heap.add(text.into())
            }
        };
        self.store(to, string);
        Ok(())
    }

    /// Lends up to two strings to `work`, with an empty one in place of each that is missing.
    pub(in crate::runtime) fn with_strings<T>(
        &mut self,
        operands: &[StringOperand],
        work: impl FnOnce([Text<'_>; 2], &[u64]) -> T,
    ) -> T {
        let mut strings = [StringValue::EMPTY; 2];
        for (string, &operand) in strings.iter_mut().zip(operands) {
            *string = self.strings.fetch(operand);
        }
        let heap = &self.strings.heap;
        let bytes = strings.map(|string| heap.bytes(string));
        let texts = [0, 1].map(|index| heap.text(strings[index], &bytes[index]));
        let result = work(texts, &self.stage);
        for string in strings {
            self.release(string);
        }
        result
    }

    /// Uses up both references.
    fn join(
        &mut self,
        to: StringPlace,
        head: StringValue,
        tail: StringValue,
        usage: Usage,
    ) -> Result<(), Fault> {
        let joined = match head.join_short(tail) {
            Some(short) => short,
            None => self.join_long(head, tail, usage)?,
        };
        self.store(to, joined);
        Ok(())
    }

    /// If nothing else holds the head, it grows in place. Otherwise both are copied.
    #[inline]
    fn join_long(
        &mut self,
        head: StringValue,
        tail: StringValue,
        usage: Usage,
    ) -> Result<StringValue, Fault> {
        let heap = &mut self.strings.heap;
        let mut added = heap.length(tail);
        let joined = if heap.is_unshared(head) {
            self.memory.claim_heap_bytes(added, usage)?;
            heap.append(head, tail)?;
            head
        } else {
            added += heap.length(head);
            self.memory.claim_heap_bytes(added + OVERHEAD, usage)?;
            let joined = heap.join(head, tail)?;
            self.release(head);
            joined
        };
        self.release(tail);
        self.meter.charge(added)?;
        Ok(joined)
    }

    #[inline(never)]
    fn compare(
        &mut self,
        operator: Operator,
        left: StringOperand,
        right: StringOperand,
    ) -> Result<bool, Fault> {
        let right = self.strings.fetch(right);
        let left = self.strings.fetch(left);
        if let (Some(left), Some(right)) = (left.short_order(), right.short_order()) {
            return Ok(compare(operator, left, right));
        }
        let left_bytes = self.strings.heap.bytes(left);
        let right_bytes = self.strings.heap.bytes(right);
        // UTF-8 bytes are in the same order as the characters that they stand for.
        let holds = compare(operator, &*left_bytes, &*right_bytes);
        self.meter.charge(left_bytes.len().min(right_bytes.len()))?;
        self.release(left);
        self.release(right);
        Ok(holds)
    }
}
