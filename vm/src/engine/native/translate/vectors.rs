//! Translates the instructions that work on two elements at once.

use cranelift_codegen::ir::types::{F64, F64X2, I64};
use cranelift_codegen::ir::{InstBuilder, Opcode, Value};

use super::Translator;
use crate::bytecode::{Binary, Instruction, Register};

impl Translator<'_, '_> {
    /// Whole numbers are only ever moved, so their bits can travel as floats too.
    pub(super) fn vector(&mut self, instruction: Instruction) {
        use Instruction::*;
        let result = match instruction {
            Load { element, .. } | LoadChecked { element, .. } => {
                let offset = self.read(element.offset, I64);
                let (address, displacement) = self.address(element.array, 0, offset, 8);
                self.builder.ins().load(F64X2, self.unaligned_flags, address, displacement)
            }
            Store(element) | StoreMarked(element) => {
                let offset = self.read(element.offset, I64);
                let (address, displacement) = self.address(element.array, 0, offset, 8);
                let values = self.lanes(element.value);
                self.builder.ins().store(self.unaligned_flags, values, address, displacement);
                return;
            }
            Copy(it) => self.lanes(it.from),
            NegateFloat(it) => {
                let values = self.lanes(it.from);
                self.builder.ins().fneg(values)
            }
            AddFloat(it) => self.in_both_lanes(Opcode::Fadd, it),
            SubtractFloat(it) => self.in_both_lanes(Opcode::Fsub, it),
            MultiplyFloat(it) => self.in_both_lanes(Opcode::Fmul, it),
            other => unreachable!("{other:?} has no form for vectors"),
        };
        if let Some(to) = instruction.written() {
            self.write(to, result);
        }
    }

    fn lanes(&mut self, register: Register) -> Value {
        let value = self.read_as_it_is(register, F64);
        if self.builder.func.dfg.value_type(value) == F64X2 {
            return value;
        }
        let single = self.cast(value, F64);
        self.builder.ins().splat(F64X2, single)
    }

    fn in_both_lanes(&mut self, opcode: Opcode, operands: Binary) -> Value {
        let left = self.lanes(operands.left);
        let right = self.lanes(operands.right);
        let (instruction, graph) = self.builder.ins().Binary(opcode, F64X2, left, right);
        graph.first_result(instruction)
    }
}
