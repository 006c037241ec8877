//! Translates jumps, steps and services.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{InstBuilder, Value};

use super::{Check, Entered, Translator, helpers};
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
            Halt => self.hand_back(),
            Call(call) => self.make_call(call),
            Return(value) => self.leave(Some(value)),
            ReturnNothing => self.leave(None),
            Service { id, to, argument } => self.serve(id, to, argument),
            _ => return false,
        }
        true
    }

    fn jump(&mut self, target: Address) {
        self.builder.ins().jump(self.current.blocks[&target], &[]);
    }

    /// Leaves the rest to the interpreter, or to a real call.
    pub(super) fn hand_back(&mut self) {
        let resume = self.constant(self.current.at.0.into());
        match self.current.entered {
            Entered::OnFrame { exit, .. } => self.builder.ins().jump(exit, &[resume.into()]),
            Entered::Inlined { otherwise, .. } => self.builder.ins().jump(otherwise, &[]),
            Entered::Called => unreachable!("the plan of a whole function has no `Halt`"),
        };
    }

    /// Runs `leave`, which must end its block, if the condition holds.
    fn only_if(&mut self, condition: Value, leave: impl FnOnce(&mut Self)) {
        let taken = self.builder.create_block();
        let next = self.builder.create_block();
        self.builder.ins().brif(condition, taken, &[], next, &[]);
        self.builder.seal_block(taken);
        self.builder.seal_block(next);
        self.builder.switch_to_block(taken);
        leave(self);
        self.builder.switch_to_block(next);
    }

    fn jump_if(&mut self, condition: Value, target: Address) {
        let block = self.current.blocks[&target];
        let next = self.builder.create_block();
        self.builder.ins().brif(condition, block, &[], next, &[]);
        self.builder.seal_block(next);
        self.builder.switch_to_block(next);
    }

    fn branch_on_ints(&mut self, branch: Branch<Register>, condition: IntCC) {
        let left = self.read(branch.left, I64);
        let right = self.read(branch.right, I64);
        let holds = self.builder.ins().icmp(condition, left, right);
        self.jump_if(holds, branch.target);
    }

    fn branch_on_constant(&mut self, branch: Branch<i32>, condition: IntCC) {
        let left = self.read(branch.left, I64);
        let holds = self.compare_with(condition, left, branch.right.into());
        self.jump_if(holds, branch.target);
    }

    fn branch_on_floats(&mut self, branch: Branch<Register>, condition: FloatCC) {
        let left = self.read(branch.left, F64);
        let right = self.read(branch.right, F64);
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
            this.call_helper(helpers::refuel as *const (), &[]);
            this.check_status(Check::Pending);
            this.builder.ins().jump(next, &[]);
        });
        let fuel = self.load_from(address);
        let less = self.builder.ins().iadd_imm_s(fuel, -1);
        self.store_to(address, less);
    }

    pub(super) fn status_address(&self) -> usize {
        self.environment.shared.status.as_ptr().expose_provenance()
    }

    pub(super) fn check_status(&mut self, check: Check) {
        let status = self.load_from(self.status_address());
        self.fail_if(status, check, Self::nothing);
    }

    fn serve(&mut self, id: u32, to: Register, argument: Register) {
        let service = &self.environment.bytecode.services[id as usize];
        let address = self.constant(std::ptr::from_ref(service).expose_provenance() as u64);
        let arguments = [address, self.read(argument, I64), self.current.usage];
        let value = self.call_helper(helpers::server_for(service) as *const (), &arguments);
        self.check_status(Check::Pending);
        self.write(to, value);
    }
}
