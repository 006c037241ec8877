//! Translates jumps, steps and services.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{InstBuilder, Value};

use super::{Entered, Translator, Trap, bridge};
use crate::bytecode::{Address, Branch, Instruction, Register};

impl Translator<'_, '_> {
    /// Translates the instruction if it transfers control, and says whether it does.
    pub(super) fn control(&mut self, instruction: Instruction) -> bool {
        use Instruction::*;
        match instruction {
            Jump(target) => self.jump(target),
            Loop(head) => self.repeat(head),
            LoopIfFalse { condition, target } => {
                let condition = self.read(condition, I64);
                let is_false = self.compare_with(IntCC::Equal, condition, 0);
                self.only_if(is_false, |this| this.repeat(target));
            }
            JumpIfLess(it) => self.branch_on_ints(it, IntCC::SignedLessThan),
            JumpIfLessOrEqual(it) => self.branch_on_ints(it, IntCC::SignedLessThanOrEqual),
            JumpIfEqual(it) => self.branch_on_ints(it, IntCC::Equal),
            JumpIfNotEqual(it) => self.branch_on_ints(it, IntCC::NotEqual),
            JumpIfLessConstant(it) => self.branch_on_constant(it, IntCC::SignedLessThan),
            JumpIfGreaterConstant(it) => self.branch_on_constant(it, IntCC::SignedGreaterThan),
            JumpIfEqualConstant(it) => self.branch_on_constant(it, IntCC::Equal),
            JumpIfNotEqualConstant(it) => self.branch_on_constant(it, IntCC::NotEqual),
            JumpUnlessLessFloat(it) => {
                self.branch_on_floats(it, FloatCC::UnorderedOrGreaterThanOrEqual)
            }
            JumpUnlessLessOrEqualFloat(it) => {
                self.branch_on_floats(it, FloatCC::UnorderedOrGreaterThan)
            }
            Call(call) => self.make_call(call),
            Return(value) => self.leave(Some(value)),
            ReturnNothing => self.leave(None),
            Service { id, to, argument } => self.serve(id, to, argument),
            _ => return false,
        }
        true
    }

    /// Ends the block with a jump, which hands back to the interpreter if it leaves the region.
    pub(super) fn jump(&mut self, target: Address) {
        match self.current.blocks.get(&target) {
            Some(&block) => _ = self.builder.ins().jump(block, &[]),
            None => self.hand_back(target),
        }
    }

    pub(super) fn hand_back(&mut self, resume: Address) {
        let Entered::OnFrame { exit, .. } = self.current.entered else {
            unreachable!("a function's jumps stay within it")
        };
        let resume = self.constant(resume.0.into());
        self.builder.ins().jump(exit, &[resume.into()]);
    }

    /// Runs `leave`, which must end its block, if the condition holds.
    fn only_if(&mut self, condition: Value, leave: impl FnOnce(&mut Self)) {
        let (taken, next) = (self.builder.create_block(), self.builder.create_block());
        self.builder.ins().brif(condition, taken, &[], next, &[]);
        [taken, next].into_iter().for_each(|block| self.builder.seal_block(block));
        self.builder.switch_to_block(taken);
        leave(self);
        self.builder.switch_to_block(next);
    }

    fn jump_if(&mut self, condition: Value, target: Address) {
        let Some(&block) = self.current.blocks.get(&target) else {
            return self.only_if(condition, |this| this.hand_back(target));
        };
        let next = self.builder.create_block();
        self.builder.ins().brif(condition, block, &[], next, &[]);
        self.builder.seal_block(next);
        self.builder.switch_to_block(next);
    }

    fn branch_on_ints(&mut self, branch: Branch<Register>, condition: IntCC) {
        let (left, right) = (self.read(branch.left, I64), self.read(branch.right, I64));
        let holds = self.builder.ins().icmp(condition, left, right);
        self.jump_if(holds, branch.target);
    }

    fn branch_on_constant(&mut self, branch: Branch<i32>, condition: IntCC) {
        let left = self.read(branch.left, I64);
        let holds = self.compare_with(condition, left, branch.right.into());
        self.jump_if(holds, branch.target);
    }

    fn branch_on_floats(&mut self, branch: Branch<Register>, condition: FloatCC) {
        let (left, right) = (self.read(branch.left, F64), self.read(branch.right, F64));
        let holds = self.builder.ins().fcmp(condition, left, right);
        self.jump_if(holds, branch.target);
    }

    fn repeat(&mut self, head: Address) {
        self.step();
        self.jump(head);
    }

    /// Counts a step, if any limit depends on it.
    pub(super) fn step(&mut self) {
        let Some(address) = self.environment.fuel else { return };
        let fuel = self.load_from(address);
        let is_empty = self.compare_with(IntCC::Equal, fuel, 0);
        self.unlikely(is_empty, |this, next| {
            this.call_helper(bridge::refuel as *const (), &[]);
            this.check_status(Trap::Pending);
            this.builder.ins().jump(next, &[]);
        });
        let fuel = self.load_from(address);
        let less = self.builder.ins().iadd_imm_s(fuel, -1);
        self.store_to(address, less);
    }

    pub(super) fn status_address(&self) -> usize {
        self.environment.shared.status.as_ptr().expose_provenance()
    }

    pub(super) fn check_status(&mut self, trap: Trap) {
        let status = self.load_from(self.status_address());
        self.fail_if(status, trap, Self::nothing);
    }

    fn serve(&mut self, id: u32, to: Register, argument: Register) {
        let service = std::ptr::from_ref(&self.environment.bytecode.services[id as usize])
            .expose_provenance();
        let arguments =
            [self.constant(service as u64), self.read(argument, I64), self.current.usage];
        let value = self.call_helper(bridge::serve as *const (), &arguments);
        self.check_status(Trap::Pending);
        self.write(to, value);
    }
}
