//! Strings have a stack of their own, beside the registers. So registers need no tags and there is
//! no collector: a return simply pops its frame's strings, and releases each.

mod addressed;
mod heap;
#[cfg(feature = "native")]
pub(crate) mod layout;
mod operations;
mod value;

use std::ops::Range;

use polyc_ir::Program;

use super::blocks::Blocks;
use super::memory::{Memory, reserve};
use crate::bytecode::{Service, StringArray, StringOperand, StringPlace, StringService};
use crate::fault::Fault;
use crate::load::Layouts;
use heap::Heap;
pub(super) use heap::Text;
use value::StringValue;

#[derive(Default)]
pub(crate) struct Strings {
    /// It is reserved in full, as the registers are. From `top` on, only arguments are not unset.
    stack: Vec<StringValue>,
    top: usize,
    /// Above this, there would be no room for the arguments of one more call.
    highest_top: usize,
    /// The elements of the open arrays, and who has which of them.
    pool: Vec<StringValue>,
    pool_blocks: Blocks,
    heap: Heap,
}

impl Strings {
    /// Puts the constants and the empty string at the bottom, and then makes room for the globals.
    /// A constant keeps one reference for good, so it is never freed or changed in place.
    pub(super) fn allocate(
        &mut self,
        program: &Program,
        layouts: &Layouts,
        memory: &Memory,
    ) -> Result<(), Fault> {
        let (main, functions) = layouts.functions.split_last().ok_or(Fault::MemoryLimit)?;
        let (widest, all_frames) = memory.room_for_frames(functions, |it| it.space.strings as u64);
        self.top = layouts.global_space.strings;
        let needed = (self.top + main.space.strings) as u64 + widest;
        self.stack = reserve(needed, needed + all_frames)?;
        self.highest_top = self.stack.len() - widest as usize;
        for (place, text) in self.stack.iter_mut().zip(program.texts.iter().chain([""])) {
            *place = StringValue::short(text).unwrap_or_else(|| self.heap.add(text.into()));
        }
        Ok(())
    }

    #[inline(always)]
    fn index(&self, place: StringPlace) -> usize {
        self.address(place, 0)
    }

    /// The address of a string of the frame that ends `above` strings below the top.
    #[inline(always)]
    pub(crate) fn address(&self, place: StringPlace, above: usize) -> usize {
        match place {
            StringPlace::FromBottom(index) => index,
            StringPlace::BelowTop(distance) => self.top - above - distance,
            StringPlace::AboveTop(distance) => self.top + distance,
        }
    }

    /// The string at an address, if it has been set. A long one is cut to about `longest` bytes.
    pub(crate) fn inspect(&self, address: usize, longest: usize) -> Option<String> {
        let string = self.at(address);
        if string == StringValue::UNSET {
            return None;
        }
        let bytes = self.heap.bytes(string);
        // The cut may fall inside a character, which is then left out.
        let start = &bytes[..bytes.len().min(longest)];
        Some(start.utf8_chunks().map(|chunk| chunk.valid()).collect())
    }

    /// A reference that the caller must store or release.
    #[inline(always)]
    fn fetch(&mut self, operand: StringOperand) -> StringValue {
        let index = self.index(operand.place);
        if operand.is_last_use {
            std::mem::take(&mut self.stack[index])
        } else {
            self.heap.share(self.stack[index])
        }
    }

    /// Where on the stack an element is.
    fn element(&self, array: StringArray, offset: u64) -> Result<usize, Fault> {
        if offset < array.length.into() {
            Ok(self.index(array.first) + offset as usize)
        } else {
            Err(Fault::Index(offset as i64))
        }
    }

    fn elements(&self, array: StringArray) -> Range<usize> {
        let first = self.index(array.first);
        first..first + array.length as usize
    }

    /// The fast path: carries out the service if it is a common one and involves only short
    /// strings, and says whether it has. That costs little more than an instruction.
    #[inline(always)]
    pub(crate) fn try_short(&mut self, service: &Service, argument: u64) -> bool {
        let Service::String(service) = service else { return false };
        let Some((to, string)) = self.short_result(service, argument) else { return false };
        let index = self.index(to);
        match self.stack.get_mut(index) {
            // A long string would have to be released first.
            Some(old) if !old.is_long() => {
                *old = string;
                true
            }
            _ => false,
        }
    }

    /// Where the result goes and what it is, if it and its operands are short.
    #[inline(always)]
    fn short_result(
        &self,
        service: &StringService,
        argument: u64,
    ) -> Option<(StringPlace, StringValue)> {
        // With `get` there is no panic to prepare for, and so the fast path needs no frame.
        let get = |operand: &StringOperand| self.stack.get(self.index(operand.place)).copied();
        match service {
            StringService::JoinCharacter { to, string, is_first: true } => {
                Some((*to, StringValue::of_ascii(argument)?.join_short(get(string)?)?))
            }
            StringService::JoinCharacter { to, string, is_first: false } => {
                Some((*to, get(string)?.join_short(StringValue::of_ascii(argument)?)?))
            }
            StringService::Join { to, left, right } => {
                Some((*to, get(left)?.join_short(get(right)?)?))
            }
            StringService::Copy { to, from } => {
                Some((*to, get(from).filter(|string| !string.is_long())?))
            }
            _ => None,
        }
    }
}
