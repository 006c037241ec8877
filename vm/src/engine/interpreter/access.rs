//! Unchecked access to instructions, registers and array elements.
//!
//! This is the interpreter's only `unsafe` code. With bounds checks on every register, the
//! benchmarks take far longer. What makes it sound is listed at the top of `load`, together with
//! `Memory::last_frame` and `Memory::allowance`, which every call checks.

use crate::bytecode::{Address, Binary, Call, Element, Indirect, Instruction, Register};
use crate::runtime::Memory;

/// A position in the bytecode.
#[derive(Clone, Copy)]
pub(super) struct Cursor(*const Instruction);

impl Cursor {
    #[inline(always)]
    pub(super) fn at(code: &[Instruction], address: Address) -> Self {
        Self(code.as_ptr().wrapping_add(address.index()))
    }

    pub(super) fn address(self, code: &[Instruction]) -> Address {
        Address(((self.0.addr() - code.as_ptr().addr()) / size_of::<Instruction>()) as u32)
    }

    #[inline(always)]
    pub(super) fn next(self) -> Self {
        Self(self.0.wrapping_add(1))
    }

    #[inline(always)]
    pub(super) fn instruction<'a>(self) -> &'a Instruction {
        // SAFETY: every jump lands on an instruction, and no function runs past its end.
        unsafe { &*self.0 }
    }

    /// The call at a position that was taken from a frame's return slot.
    #[inline(always)]
    pub(super) fn call<'a>(self) -> &'a Call {
        match self.instruction() {
            Instruction::Call(call) => call,
            // SAFETY: only `Frame::set_caller` writes a return slot, and always with a call.
            _ => unsafe { std::hint::unreachable_unchecked() },
        }
    }
}

/// The registers of one call.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Frame(*mut u64);

impl Frame {
    pub(super) fn at(memory: &mut Memory, base: usize) -> Self {
        Self(memory.registers.as_mut_ptr().wrapping_add(base))
    }

    /// The index of its first register. `first` is main's frame.
    pub(super) fn base(self, first: Self) -> usize {
        (self.0.addr() - first.0.addr()) / size_of::<u64>()
    }

    #[inline(always)]
    pub(super) fn above(self, registers: u32) -> Self {
        Self(self.0.wrapping_add(registers as usize))
    }

    #[inline(always)]
    pub(super) fn below(self, registers: u32) -> Self {
        Self(self.0.wrapping_sub(registers as usize))
    }

    #[inline(always)]
    pub(super) fn get(self, register: Register) -> u64 {
        // SAFETY: the frame starts no later than `last_frame`, and the register is in its span.
        unsafe { *self.0.add(register.0 as usize) }
    }

    #[inline(always)]
    pub(super) fn set(self, register: Register, bits: u64) {
        // SAFETY: as for `get`.
        unsafe { *self.0.add(register.0 as usize) = bits }
    }

    #[inline(always)]
    pub(super) fn int(self, register: Register) -> i64 {
        self.get(register) as i64
    }

    #[inline(always)]
    pub(super) fn float(self, register: Register) -> f64 {
        f64::from_bits(self.get(register))
    }

    #[inline(always)]
    pub(super) fn compute_float(self, operands: &Binary, operation: impl FnOnce(f64, f64) -> f64) {
        self.set(
            operands.to,
            operation(self.float(operands.left), self.float(operands.right)).to_bits(),
        );
    }

    #[inline(always)]
    pub(super) fn caller(self) -> Cursor {
        Cursor(std::ptr::with_exposed_provenance(self.get(Register(0)) as usize))
    }

    #[inline(always)]
    pub(super) fn set_caller(self, call: Cursor) {
        self.set(Register(0), call.0.expose_provenance() as u64);
    }
}

/// The arena's bytes.
#[derive(Clone, Copy)]
pub(super) struct Arena(*mut u8);

/// An element whose offset has been checked.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    array: *mut u8,
    offset: usize,
    length: usize,
}

impl Arena {
    pub(super) fn of(memory: &mut Memory) -> Self {
        Self(memory.arena.as_mut_ptr().cast())
    }

    #[inline(always)]
    pub(super) fn cell(self, frame: Frame, element: &Element) -> Option<Cell> {
        let offset = frame.get(element.offset);
        if offset >= element.length.into() {
            return None;
        }
        let array = self.0.wrapping_add(frame.get(element.array) as usize);
        Some(Cell { array, offset: offset as usize, length: element.length as usize })
    }
}

impl Arena {
    #[inline(always)]
    pub(super) fn word<'a>(self, frame: Frame, place: &Indirect) -> &'a mut u64 {
        let first = self.0.wrapping_add(frame.get(place.base) as usize).cast::<u64>();
        // SAFETY: the base is that of aligned words in the arena, and the offset has been checked.
        unsafe { &mut *first.add(frame.get(place.offset) as usize) }
    }

    #[inline(always)]
    pub(super) fn byte<'a>(self, frame: Frame, place: &Indirect) -> &'a mut u8 {
        let first = self.0.wrapping_add(frame.get(place.base) as usize);
        // SAFETY: the base is that of flags or `bool`s in the arena, and the offset has been checked.
        unsafe { &mut *first.add(frame.get(place.offset) as usize) }
    }
}

impl Cell {
    #[inline(always)]
    pub(super) fn word<'a>(self) -> &'a mut u64 {
        // SAFETY: the array has `length` aligned words, and the offset is below that.
        unsafe { &mut *self.array.cast::<u64>().add(self.offset) }
    }

    #[inline(always)]
    pub(super) fn flag<'a>(self) -> &'a mut u8 {
        // SAFETY: `length` flags follow the words.
        unsafe { &mut *self.array.add(self.length * 8 + self.offset) }
    }

    #[inline(always)]
    pub(super) fn byte<'a>(self) -> &'a mut u8 {
        // SAFETY: an array of `bool` has `length` bytes.
        unsafe { &mut *self.array.add(self.offset) }
    }
}
