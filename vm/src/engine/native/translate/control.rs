//! Translates jumps and choices.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{Block, InstBuilder, Value};

use super::Translator;
use crate::bytecode::{Branch, Instruction, Register};
use crate::engine::native::plan::Label;

impl Translator<'_, '_> {
    /// Translates the instruction if it transfers control, and says whether it does.
    pub(super) fn control(&mut self, instruction: Instruction) -> bool {
        match instruction {
            Instruction::Return(value) => self.leave(Some(value)),
            Instruction::ReturnNothing => self.leave(None),
            Instruction::Service { id, to, argument } => self.service(id, to, argument),
            Instruction::Jump(target) => {
                let block = self.block_of(target);
                self.builder.ins().jump(block, &[]);
            }
            _ if let Some(target) = instruction.target() => {
                let is_taken = self.condition(instruction);
                let block = self.block_of(target);
                self.jump_if(is_taken, block);
            }
            _ => return false,
        }
        true
    }

    pub(super) fn jump_if(&mut self, condition: Value, block: Block) {
        let next = self.builder.create_block();
        self.builder.ins().brif(condition, block, &[], next, &[]);
        self.builder.seal_block(next);
        self.builder.switch_to_block(next);
    }

    /// A conditional jump and the jump after it, as one. With a block between them, Cranelift would
    /// compute a loop's `i + 1` there a second time, and so keep the old `i` too.
    pub(super) fn branch_both_ways(&mut self, test: Instruction, target: Label, otherwise: Label) {
        let is_taken = self.condition(test);
        let [target, otherwise] = [target, otherwise].map(|label| self.block_of(label));
        self.builder.ins().brif(is_taken, target, &[], otherwise, &[]);
    }

    pub(super) fn select(&mut self, test: Instruction, to: Register, choices: [Register; 2]) {
        let is_taken = self.condition(test);
        let [if_taken, otherwise] = choices.map(|register| self.read(register, I64));
        let chosen = self.builder.ins().select(is_taken, if_taken, otherwise);
        self.write(to, chosen);
    }

    /// Whether a conditional jump is taken.
    fn condition(&mut self, jump: Instruction) -> Value {
        use Instruction::*;
        match jump {
            JumpIfLess(it) => self.on_ints(it, IntCC::SignedLessThan),
            JumpIfLessOrEqual(it) => self.on_ints(it, IntCC::SignedLessThanOrEqual),
            JumpIfEqual(it) => self.on_ints(it, IntCC::Equal),
            JumpIfNotEqual(it) => self.on_ints(it, IntCC::NotEqual),
            JumpIfLessConstant(it) => self.on_constant(it, IntCC::SignedLessThan),
            JumpIfGreaterConstant(it) => self.on_constant(it, IntCC::SignedGreaterThan),
            JumpIfEqualConstant(it) => self.on_constant(it, IntCC::Equal),
            JumpIfNotEqualConstant(it) => self.on_constant(it, IntCC::NotEqual),
            JumpUnlessLessFloat(it) => self.on_floats(it, FloatCC::UnorderedOrGreaterThanOrEqual),
            JumpUnlessLessOrEqualFloat(it) => self.on_floats(it, FloatCC::UnorderedOrGreaterThan),
            other => unreachable!("a plan has no conditional jump such as {other:?}"),
        }
    }

    fn on_ints(&mut self, branch: Branch<Register>, condition: IntCC) -> Value {
        let left = self.read(branch.left, I64);
        let right = self.read(branch.right, I64);
        self.builder.ins().icmp(condition, left, right)
    }

    fn on_constant(&mut self, branch: Branch<i32>, condition: IntCC) -> Value {
        let left = self.read(branch.left, I64);
        self.compare_with(condition, left, branch.right.into())
    }

    fn on_floats(&mut self, branch: Branch<Register>, condition: FloatCC) -> Value {
        let left = self.read(branch.left, F64);
        let right = self.read(branch.right, F64);
        self.builder.ins().fcmp(condition, left, right)
    }
}
