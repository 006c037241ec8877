//! Translates the accesses through references and to open arrays.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, I8, I64};
use cranelift_codegen::ir::{InstBuilder, Value};

use super::{Check, Translator};
use crate::bytecode::{BOOL_IS_SET, Indirect, Instruction, Register, Width};

impl Translator<'_, '_> {
    /// Translates the instruction if it is such an access, and says whether it is.
    pub(super) fn indirect(&mut self, instruction: Instruction) -> bool {
        match instruction {
            Instruction::CheckBound { .. } if self.facts().is_safe => {}
            Instruction::CheckBound { index, size } => {
                let index = self.read(index, I64);
                let size = self.read(size, I64);
                let is_outside =
                    self.builder.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, index, size);
                self.fail_if(is_outside, Check::Bound, |_| [index, size]);
            }
            Instruction::LoadIndirect { width, to, place } => {
                let value = self.load_indirect(width, place);
                self.write(to, value);
            }
            Instruction::StoreIndirect { width, from, place } => {
                self.store_indirect(width, from, place);
            }
            Instruction::CheckFlag(place) => {
                let flag = self.byte_at(place);
                let offset = self.read(place.offset, I64);
                let is_unset = self.compare_with(IntCC::Equal, flag, 0);
                self.fail_if(is_unset, Check::Unassigned, |_| [offset; 2]);
            }
            Instruction::SetFlag(place) => {
                let one = self.constant(1);
                self.set_byte_at(place, one);
            }
            _ => return false,
        }
        true
    }

    fn load_indirect(&mut self, width: Width, place: Indirect) -> Value {
        if width == Width::Bool {
            let byte = self.byte_at(place);
            return self.builder.ins().band_imm_s(byte, 1);
        }
        let (address, displacement) = self.address_of(place, 8);
        let loaded_type = if width == Width::Float { F64 } else { I64 };
        self.builder.ins().load(loaded_type, self.array_flags, address, displacement)
    }

    fn store_indirect(&mut self, width: Width, from: Register, place: Indirect) {
        let value = self.read_as_it_is(from, I64);
        if width == Width::Bool {
            let byte = self.builder.ins().bor_imm_s(value, i64::from(BOOL_IS_SET));
            self.set_byte_at(place, byte);
        } else {
            let (address, displacement) = self.address_of(place, 8);
            self.builder.ins().store(self.array_flags, value, address, displacement);
        }
    }

    fn byte_at(&mut self, place: Indirect) -> Value {
        let (address, displacement) = self.address_of(place, 1);
        self.builder.ins().uload8(I64, self.array_flags, address, displacement)
    }

    fn set_byte_at(&mut self, place: Indirect, value: Value) {
        let (address, displacement) = self.address_of(place, 1);
        let byte = self.builder.ins().ireduce(I8, value);
        self.builder.ins().store(self.array_flags, byte, address, displacement);
    }

    fn address_of(&mut self, place: Indirect, element_bytes: i64) -> (Value, i32) {
        let offset = self.read(place.offset, I64);
        self.address(place.base, 0, offset, element_bytes)
    }
}
