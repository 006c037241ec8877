//! Strings. They have a stack of their own, beside the registers, so that registers need no tags
//! and no collector: a string is shared by reference count, and a return pops its frame's strings.

use std::rc::Rc;

use polyc_ir::{Operator, Program};

use super::{Runtime, with_text};
use crate::bytecode::{TextArray, TextOperand, TextPlace, TextService};
use crate::fault::Fault;
use crate::limits::Usage;

/// `None` has not been set, and reads as empty.
type Text = Option<Rc<String>>;

/// What a string costs besides its bytes: its counts, its length and the allocator's share.
const OVERHEAD: usize = 64;

#[derive(Default)]
pub(crate) struct Texts {
    stack: Vec<Text>,
    /// Arguments on their way to a callee, or a result on its way back.
    passed: Vec<Text>,
    empty: Rc<String>,
}

fn as_str(text: &Text) -> &str {
    text.as_deref().map_or("", String::as_str)
}

impl Texts {
    /// The constants keep one reference for good, so they are never counted or changed in place.
    pub(super) fn allocate(&mut self, program: &Program, count: usize) -> Result<(), Fault> {
        self.stack.extend(program.texts.iter().map(|text| Some(Rc::new(text.to_owned()))));
        self.stack.push(Some(self.empty.clone()));
        self.grow_to(count)
    }

    fn grow_to(&mut self, length: usize) -> Result<(), Fault> {
        self.stack.try_reserve(length - self.stack.len()).map_err(|_| Fault::MemoryLimit)?;
        self.stack.resize(length, None);
        Ok(())
    }

    fn index(&self, place: TextPlace) -> usize {
        match place {
            TextPlace::FromBottom(index) => index,
            TextPlace::BelowTop(distance) => self.stack.len() - distance,
        }
    }

    /// A string of the frame whose own end `above` strings below the top, if it has been set.
    pub(crate) fn inspect(&self, place: TextPlace, above: usize, offset: usize) -> Option<&str> {
        let shift = if let TextPlace::BelowTop(_) = place { above } else { 0 };
        self.stack[self.index(place) - shift + offset].as_deref().map(String::as_str)
    }

    pub(super) fn peek(&self, place: TextPlace) -> &str {
        as_str(&self.stack[self.index(place)])
    }

    fn fetch(&mut self, operand: TextOperand) -> Text {
        let index = self.index(operand.place);
        if operand.is_last_use { self.stack[index].take() } else { self.stack[index].clone() }
    }

    fn element(&self, array: TextArray, offset: u64) -> Result<usize, Fault> {
        let is_inside = offset < array.length.into();
        is_inside
            .then(|| self.index(array.first) + offset as usize)
            .ok_or(Fault::Index(offset as i64))
    }

    fn elements(&self, array: TextArray) -> std::ops::Range<usize> {
        self.index(array.first)..self.index(array.first) + array.length as usize
    }
}

impl Runtime<'_> {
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
                self.store_new_text(to, with_text(format, argument, str::to_owned), usage)?
            }
            TextService::Join { to, left, right } => self.join(to, left, right, usage)?,
            TextService::Compare { operator, left, right } => {
                return self.compare(operator, left, right);
            }
            TextService::Load { to, array } => {
                let text = self.texts.stack[self.texts.element(array, argument)?].clone();
                self.store(self.texts.index(to), text);
            }
            TextService::Store { array, from } => {
                let (index, text) = (self.texts.element(array, argument)?, self.texts.fetch(from));
                self.store(index, text.or_else(|| Some(self.texts.empty.clone())));
            }
            TextService::CheckElement(array) => {
                self.texts.stack[self.texts.element(array, argument)?]
                    .as_ref()
                    .ok_or(Fault::Unassigned(argument))?;
            }
            TextService::CheckAll(array) => {
                let unset =
                    self.texts.stack[self.texts.elements(array)].iter().position(Option::is_none);
                unset.map_or_else(
                    || self.meter.charge(array.length as usize),
                    |offset| Err(Fault::Unassigned(offset as u64)),
                )?;
            }
            TextService::Zero(array) => {
                self.texts
                    .elements(array)
                    .for_each(|index| self.store(index, Some(self.texts.empty.clone())));
                self.meter.charge(array.length as usize)?;
            }
            TextService::Pass(from) => {
                let text = self.texts.fetch(from);
                self.texts.passed.push(text);
            }
            TextService::Receive(to) => match (self.texts.passed.pop().flatten(), to) {
                (text, Some(to)) => self.store(self.texts.index(to), text),
                (text, None) => self.release(text),
            },
            TextService::Enter(count) => {
                let length = self.texts.stack.len() + count;
                self.texts.stack.append(&mut self.texts.passed);
                self.texts.grow_to(length)?;
                self.meter.charge(count)?;
            }
            TextService::Leave(count) => {
                for _ in 0..count {
                    let text = self.texts.stack.pop().flatten();
                    self.release(text);
                }
            }
        }
        Ok(0)
    }

    fn release(&mut self, text: Text) {
        if let Some(last) = text.and_then(Rc::into_inner) {
            self.memory.release_text(last.len() + OVERHEAD);
        }
    }

    fn store(&mut self, index: usize, text: Text) {
        let old = std::mem::replace(&mut self.texts.stack[index], text);
        self.release(old);
    }

    pub(super) fn discard_text(&mut self, operand: TextOperand) {
        if operand.is_last_use {
            self.store(self.texts.index(operand.place), None);
        }
    }

    pub(super) fn store_new_text(
        &mut self,
        to: TextPlace,
        text: String,
        usage: Usage,
    ) -> Result<(), Fault> {
        self.memory.claim_text(text.len() + OVERHEAD, usage)?;
        self.store(self.texts.index(to), Some(Rc::new(text)));
        Ok(())
    }

    fn join(
        &mut self,
        to: TextPlace,
        left: TextOperand,
        right: TextOperand,
        usage: Usage,
    ) -> Result<(), Fault> {
        let right = self.texts.fetch(right);
        let mut joined = self.texts.fetch(left);
        let tail = as_str(&right);
        if let Some(own) = joined.as_mut().and_then(Rc::get_mut) {
            self.memory.claim_text(tail.len(), usage)?;
            own.try_reserve(tail.len()).map_err(|_| Fault::MemoryLimit)?;
            own.push_str(tail);
            self.meter.charge(tail.len())?;
        } else {
            let (head, mut new) = (as_str(&joined), String::new());
            self.memory.claim_text(head.len() + tail.len() + OVERHEAD, usage)?;
            // Short strings tend to be appended to next, and the allocator rounds up anyway.
            new.try_reserve_exact((head.len() + tail.len()).max(24))
                .map_err(|_| Fault::MemoryLimit)?;
            new.extend([head, tail]);
            self.meter.charge(new.len())?;
            let old = joined.replace(Rc::new(new));
            self.release(old);
        }
        self.release(right);
        self.store(self.texts.index(to), joined);
        Ok(())
    }

    fn compare(
        &mut self,
        operator: Operator,
        left: TextOperand,
        right: TextOperand,
    ) -> Result<u64, Fault> {
        let (first, second) = (self.texts.peek(left.place), self.texts.peek(right.place));
        let holds = polyc_ir::arithmetic::compare(operator, first, second);
        self.meter.charge(first.len().min(second.len()))?;
        self.discard_text(left);
        self.discard_text(right);
        Ok(holds.into())
    }
}
