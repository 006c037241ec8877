//! Translates indexing.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, I8, I64};
use cranelift_codegen::ir::{InstBuilder, Value};

use super::{Check, Translator};
use crate::bytecode::{BOOL_IS_SET, Element, Instruction, Register};
use crate::engine::native::plan::Base;

/// An element whose offset has been checked.
#[derive(Clone, Copy)]
struct Cell {
    array: Register,
    offset: Value,
    length: u32,
}

impl Translator<'_, '_> {
    /// Translates the instruction if it indexes an array, and says whether it does.
    pub(super) fn array(&mut self, instruction: Instruction) -> bool {
        match instruction {
            Instruction::CheckIndex { index, size } => {
                self.index(index, size);
            }
            Instruction::Row { to, index, size, stride } => {
                let index = self.index(index, size);
                let row = self.builder.ins().imul_imm_s(index, i64::from(stride));
                self.write(to, row);
            }
            Instruction::Column { to, row, index, size } => {
                let row = self.read(row, I64);
                let index = self.index(index, size);
                let offset = self.builder.ins().iadd(row, index);
                self.write(to, offset);
            }
            Instruction::Load { is_float, element } => self.load(element, is_float, false),
            Instruction::LoadChecked { is_float, element } => self.load(element, is_float, true),
            Instruction::Store(element) => self.store(element, false),
            Instruction::StoreMarked(element) => self.store(element, true),
            Instruction::LoadBool { is_checked, element } => {
                let cell = self.cell(element);
                let byte = self.load_byte(cell, 0, is_checked);
                let value = self.builder.ins().band_imm_s(byte, 1);
                self.write(element.value, value);
            }
            Instruction::StoreBool(element) => {
                let cell = self.cell(element);
                let value = self.read(element.value, I64);
                let byte = self.builder.ins().bor_imm_s(value, i64::from(BOOL_IS_SET));
                self.store_byte(cell, 0, byte);
            }
            _ => return false,
        }
        true
    }

    fn index(&mut self, register: Register, size: u32) -> Value {
        let index = self.read(register, I64);
        if !self.facts().is_safe {
            let is_outside =
                self.compare_with(IntCC::UnsignedGreaterThanOrEqual, index, size.into());
            self.fail_if(is_outside, Check::Index, |_| [index; 2]);
        }
        index
    }

    fn cell(&mut self, element: Element) -> Cell {
        Cell {
            offset: self.index(element.offset, element.length),
            array: element.array,
            length: element.length,
        }
    }

    pub(super) fn locate(&mut self, base: &Base) -> Value {
        let skipped = self.evaluate(&base.skipped);
        let mut offset = self.builder.ins().imul_imm_s(skipped, base.width);
        if let Some(array) = base.array {
            let start = self.read(array, I64);
            offset = self.builder.ins().iadd(start, offset);
        }
        let address = self.builder.ins().iadd(self.arena, offset);
        self.anchored(address)
    }

    /// A base and a displacement for the current operation's element, among those of `width` bytes that
    /// start `beyond` bytes into the array.
    pub(super) fn address(
        &mut self,
        array: Register,
        beyond: u64,
        offset: Value,
        width: i64,
    ) -> (Value, i32) {
        let known_start = self.plan.constant_in(array);
        let mut displacement = known_start.unwrap_or(0).wrapping_add(beyond) as i64;
        let (mut base, offset) = match self.current.facts.route.as_deref() {
            Some(route) => {
                displacement = displacement.wrapping_add(route.rest.constant() * width);
                let base = if width == 1 { route.bytes } else { route.words };
                (self.read(base, I64), self.sum_of_terms(&route.rest))
            }
            None if known_start.is_some() => (self.arena, offset),
            None => {
                let start = self.read(array, I64);
                (self.builder.ins().iadd(self.arena, start), offset)
            }
        };
        // An instruction has only 32 bits for a displacement.
        let displacement = i32::try_from(displacement).unwrap_or_else(|_| {
            base = self.builder.ins().iadd_imm_s(base, displacement);
            0
        });
        let bytes = self.builder.ins().imul_imm_s(offset, width);
        (self.builder.ins().iadd(base, bytes), displacement)
    }

    fn word_address(&mut self, cell: Cell) -> (Value, i32) {
        self.address(cell.array, 0, cell.offset, 8)
    }

    fn load_byte(&mut self, cell: Cell, beyond: u64, must_be_set: bool) -> Value {
        let (address, displacement) = self.address(cell.array, beyond, cell.offset, 1);
        let byte = self.builder.ins().uload8(I64, self.array_flags, address, displacement);
        if must_be_set {
            let is_unset = self.compare_with(IntCC::Equal, byte, 0);
            self.fail_if(is_unset, Check::Unassigned, |_| [cell.offset; 2]);
        }
        byte
    }

    fn store_byte(&mut self, cell: Cell, beyond: u64, byte: Value) {
        let (address, displacement) = self.address(cell.array, beyond, cell.offset, 1);
        let byte = self.builder.ins().ireduce(I8, byte);
        self.builder.ins().store(self.array_flags, byte, address, displacement);
    }

    fn load(&mut self, element: Element, is_float: bool, is_checked: bool) {
        let cell = self.cell(element);
        if is_checked && !self.facts().is_set {
            self.load_byte(cell, u64::from(cell.length) * 8, true);
        }
        let (address, displacement) = self.word_address(cell);
        let value = self.builder.ins().load(
            if is_float { F64 } else { I64 },
            self.array_flags,
            address,
            displacement,
        );
        self.write(element.value, value);
    }

    fn store(&mut self, element: Element, is_marked: bool) {
        let cell = self.cell(element);
        let value = self.read_as_it_is(element.value, I64);
        let (address, displacement) = self.word_address(cell);
        self.builder.ins().store(self.array_flags, value, address, displacement);
        if is_marked && !self.facts().is_set {
            let one = self.constant(1);
            self.store_byte(cell, u64::from(cell.length) * 8, one);
        }
    }
}
