//! Operations on strings. They have a stack of their own, beside the registers, so that registers
//! need no tags and no collector: a return simply pops its frame's strings.

use std::ops::Range;

use polyc_ir::arithmetic::compare;
use polyc_ir::{Operator, Program};

use super::text::{Heap, Text};
use super::{Runtime, with_text};
use crate::bytecode::{Service, TextArray, TextOperand, TextPlace, TextService};
use crate::fault::Fault;
use crate::usage::Usage;

/// What a long string costs besides its bytes: its count, its length and the allocator's share.
const OVERHEAD: usize = 64;

#[derive(Default)]
pub(crate) struct Texts {
    stack: Vec<Text>,
    /// Arguments on their way to a callee, or a result on its way back.
    passed: Vec<Text>,
    heap: Heap,
}

impl Texts {
    /// The constants keep one reference for good, so they are never counted or changed in place.
    pub(super) fn allocate(&mut self, program: &Program, count: usize) -> Result<(), Fault> {
        let constants = program
            .texts
            .iter()
            .map(|text| Text::short(text).unwrap_or_else(|| self.heap.add(text.into())));
        self.stack.extend(constants.chain([Text::EMPTY]));
        self.grow_to(count)
    }

    #[inline]
    fn grow_to(&mut self, length: usize) -> Result<(), Fault> {
        self.stack.try_reserve(length - self.stack.len()).map_err(|_| Fault::MemoryLimit)?;
        self.stack.resize(length, Text::UNSET);
        Ok(())
    }

    #[inline(always)]
    fn index(&self, place: TextPlace) -> usize {
        match place {
            TextPlace::FromBottom(index) => index,
            TextPlace::BelowTop(distance) => self.stack.len() - distance,
        }
    }

    /// A string of the frame that ends `above` strings below the top, if it has been set. A long
    /// one is cut to about `longest` bytes.
    pub(crate) fn inspect(
        &self,
        place: TextPlace,
        above: usize,
        offset: usize,
        longest: usize,
    ) -> Option<String> {
        let shift = if let TextPlace::BelowTop(_) = place { above } else { 0 };
        let bytes = self.heap.bytes(
            Some(self.stack[self.index(place) - shift + offset])
                .filter(|&text| text != Text::UNSET)?,
        );
        Some(bytes[..bytes.len().min(longest)].utf8_chunks().map(|chunk| chunk.valid()).collect())
    }

    /// A reference that the caller must store or release.
    #[inline(always)]
    fn fetch(&mut self, operand: TextOperand) -> Text {
        let index = self.index(operand.place);
        if operand.is_last_use {
            std::mem::take(&mut self.stack[index])
        } else {
            self.heap.share(self.stack[index])
        }
    }

    fn element(&self, array: TextArray, offset: u64) -> Result<usize, Fault> {
        if offset < array.length.into() {
            Ok(self.index(array.first) + offset as usize)
        } else {
            Err(Fault::Index(offset as i64))
        }
    }

    fn elements(&self, array: TextArray) -> Range<usize> {
        self.index(array.first)..self.index(array.first) + array.length as usize
    }
}

impl Texts {
    /// Carries out the service, if it is a common one and involves only short strings. Those need no
    /// counting, so this is small enough to cost little more than an instruction.
    #[inline(always)]
    pub(crate) fn serve_short(&mut self, service: &Service, argument: u64) -> Option<()> {
        let Service::Text(service) = service else { return None };
        let get = |operand: &TextOperand| self.stack.get(self.index(operand.place)).copied();
        let (to, text) = match service {
            TextService::JoinCharacter { to, text, is_first: true } => {
                (to, Text::of_ascii(argument)?.join_short(get(text)?)?)
            }
            TextService::JoinCharacter { to, text, .. } => {
                (to, get(text)?.join_short(Text::of_ascii(argument)?)?)
            }
            TextService::Join { to, left, right } => (to, get(left)?.join_short(get(right)?)?),
            TextService::Copy { to, from } => (to, get(from).filter(|text| !text.is_long())?),
            _ => return None,
        };
        let index = self.index(*to);
        self.stack.get_mut(index).filter(|old| !old.is_long()).map(|old| *old = text)
    }
}

impl Runtime<'_> {
    #[inline(always)]
    pub(super) fn serve_text(
        &mut self,
        service: &TextService,
        argument: u64,
        usage: Usage,
    ) -> Result<u64, Fault> {
        match *service {
            TextService::Copy { to, from } => {
                let text = self.texts.fetch(from);
                self.store(self.texts.index(to), text);
            }
            TextService::Format { to, format } => {
                with_text(format, argument, |text| self.store_new_text(to, text, usage))?
            }
            TextService::Join { to, left, right } => {
                let (tail, head) = (self.texts.fetch(right), self.texts.fetch(left));
                self.join(to, head, tail, usage)?;
            }
            TextService::JoinCharacter { to, text, is_first } => {
                let (text, character) = (self.texts.fetch(text), Text::of_character(argument));
                if is_first {
                    self.join(to, character, text, usage)
                } else {
                    self.join(to, text, character, usage)
                }?;
            }
            TextService::Compare { operator, left, right } => {
                return self.compare(operator, left, right);
            }
            TextService::Load { to, array } => {
                let text =
                    self.texts.heap.share(self.texts.stack[self.texts.element(array, argument)?]);
                self.store(self.texts.index(to), text);
            }
            TextService::Store { array, from } => {
                let (index, text) = (self.texts.element(array, argument)?, self.texts.fetch(from));
                self.store(index, if text == Text::UNSET { Text::EMPTY } else { text });
            }
            TextService::CheckElement(array)
                if self.texts.stack[self.texts.element(array, argument)?] == Text::UNSET =>
            {
                return Err(Fault::Unassigned(argument));
            }
            TextService::CheckElement(_) => {}
            TextService::CheckAll(array) => self.check_all(array)?,
            TextService::Zero(array) => self.zero_all(array)?,
            TextService::Pass(from) => {
                let text = self.texts.fetch(from);
                self.texts.passed.push(text);
            }
            TextService::Receive(to) => match (self.texts.passed.pop().unwrap_or_default(), to) {
                (text, Some(to)) => self.store(self.texts.index(to), text),
                (text, None) => self.release(text),
            },
            TextService::Enter(count) => self.enter(count)?,
            TextService::Leave(count) => self.leave(count),
        }
        Ok(0)
    }

    #[inline]
    fn release(&mut self, text: Text) {
        if let Some(length) = self.texts.heap.release(text) {
            self.memory.release_text(length + OVERHEAD);
        }
    }

    #[inline(always)]
    fn store(&mut self, index: usize, text: Text) {
        let old = std::mem::replace(&mut self.texts.stack[index], text);
        self.release(old);
    }

    #[inline(never)]
    fn enter(&mut self, count: usize) -> Result<(), Fault> {
        let length = self.texts.stack.len() + count;
        self.texts.stack.append(&mut self.texts.passed);
        self.texts.grow_to(length)?;
        self.meter.charge(count)
    }

    #[inline(never)]
    fn leave(&mut self, count: usize) {
        for _ in 0..count {
            let text = self.texts.stack.pop().unwrap_or_default();
            self.release(text);
        }
    }

    #[inline(never)]
    fn check_all(&mut self, array: TextArray) -> Result<(), Fault> {
        let unset = self.texts.stack[self.texts.elements(array)]
            .iter()
            .position(|&text| text == Text::UNSET);
        unset.map_or_else(
            || self.meter.charge(array.length as usize),
            |offset| Err(Fault::Unassigned(offset as u64)),
        )
    }

    #[inline(never)]
    fn zero_all(&mut self, array: TextArray) -> Result<(), Fault> {
        self.texts.elements(array).for_each(|index| self.store(index, Text::EMPTY));
        self.meter.charge(array.length as usize)
    }

    pub(super) fn print_text(
        &mut self,
        operand: TextOperand,
        ends_line: bool,
    ) -> Result<(), Fault> {
        let text = self.texts.fetch(operand);
        let bytes = self.texts.heap.bytes(text);
        self.console.print(&bytes, ends_line)?;
        self.meter.charge(bytes.len())?;
        self.release(text);
        Ok(())
    }

    #[inline]
    pub(super) fn store_new_text(
        &mut self,
        to: TextPlace,
        text: &str,
        usage: Usage,
    ) -> Result<(), Fault> {
        let long = || {
            self.memory
                .claim_text(text.len() + OVERHEAD, usage)
                .map(|()| self.texts.heap.add(text.into()))
        };
        let text = Text::short(text).map_or_else(long, Ok)?;
        self.store(self.texts.index(to), text);
        Ok(())
    }

    fn join(&mut self, to: TextPlace, head: Text, tail: Text, usage: Usage) -> Result<(), Fault> {
        let joined = head.join_short(tail).map_or_else(|| self.join_long(head, tail, usage), Ok)?;
        self.store(self.texts.index(to), joined);
        Ok(())
    }

    /// Uses up both references. If nothing else holds the head, it grows in place.
    #[inline(never)]
    fn join_long(&mut self, head: Text, tail: Text, usage: Usage) -> Result<Text, Fault> {
        let unshared = self.texts.heap.borrow_unshared(head);
        let is_in_place = unshared.is_some();
        // In place, the head reads as empty, because its bytes are here already.
        let (mut bytes, parts) =
            (unshared.unwrap_or_default(), [head, tail].map(|part| self.texts.heap.bytes(part)));
        let added = parts[0].len() + parts[1].len();
        self.memory.claim_text(added + if is_in_place { 0 } else { OVERHEAD }, usage)?;
        bytes.try_reserve(added).map_err(|_| Fault::MemoryLimit)?;
        parts.iter().for_each(|part| bytes.extend_from_slice(part));
        self.meter.charge(added)?;
        self.release(tail);
        if is_in_place {
            self.texts.heap.put_back(head, bytes);
            return Ok(head);
        }
        self.release(head);
        Ok(self.texts.heap.add(bytes))
    }

    #[inline(never)]
    fn compare(
        &mut self,
        operator: Operator,
        left: TextOperand,
        right: TextOperand,
    ) -> Result<u64, Fault> {
        let texts = [self.texts.fetch(right), self.texts.fetch(left)];
        if let [Some(second), Some(first)] = texts.map(Text::short_order) {
            return Ok(compare(operator, first, second).into());
        }
        let [second, first] = texts.map(|text| self.texts.heap.bytes(text));
        // UTF-8 bytes are in the same order as the characters that they stand for.
        let holds = compare(operator, &*first, &*second);
        self.meter.charge(first.len().min(second.len()))?;
        texts.into_iter().for_each(|text| self.release(text));
        Ok(holds.into())
    }
}
