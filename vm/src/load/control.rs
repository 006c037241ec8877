//! Translates jumps, calls and returns. Their targets are filled in later, by backpatching.

use polyc_ir::{FunctionId, Operand, Operator, Quadruple, Scalar, Sharing};

use super::descriptor::argument_registers;
use super::emitter::{Emitter, OpenCall, Scratch};
use super::scalars::{small_constant, without_greater};
use crate::bytecode::{
    Address, ArrayService, Branch, Call, Instruction, Register, Service, StringOperand,
    StringPlace, StringService,
};
use crate::usage::Usage;

impl Emitter<'_> {
    /// Translates the quadruple if it is a jump or part of a call, and says whether it is.
    pub(super) fn try_control(&mut self, quadruple: &Quadruple) -> bool {
        let Quadruple { operator, left, result, .. } = *quadruple;
        match operator {
            Operator::Goto if let Some(target) = quadruple.target() => self.emit_goto(target),
            Operator::GotoIfFalse if let Some(target) = quadruple.target() => {
                self.emit_goto_if_false(left, target)
            }
            Operator::Era => self.open_call(left),
            Operator::Parameter => self.pass_argument(quadruple),
            Operator::Gosub if let Some(builtin) = self.scope.builtin_of(quadruple) => {
                self.emit_builtin(builtin, quadruple)
            }
            Operator::Gosub if let Some(callee) = quadruple.callee() => {
                self.emit_call(callee, result)
            }
            Operator::Return | Operator::EndFunction => self.emit_return(left),
            _ => return false,
        }
        true
    }

    /// Emits a jump that leads to the quadruple at `target`.
    fn emit_jump(&mut self, jump: Instruction, target: usize) {
        self.open_jumps.push((self.bytecode.next_address(), target));
        self.emit(jump);
    }

    fn emit_goto(&mut self, target: usize) {
        let jump = if target <= self.index {
            Instruction::Loop(Address::UNKNOWN)
        } else {
            Instruction::Jump(Address::UNKNOWN)
        };
        self.emit_jump(jump, target);
    }

    fn emit_goto_if_false(&mut self, condition: Operand, target: usize) {
        let jump = if target <= self.index {
            let condition = self.read(condition, Scratch::Left);
            Instruction::LoopIfFalse { condition, target: Address::UNKNOWN }
        } else {
            Instruction::JumpIfEqualConstant(self.against_constant(condition, 0))
        };
        self.emit_jump(jump, target);
    }

    fn open_call(&mut self, callee: Operand) {
        self.call = OpenCall::default();
        if let Operand::Function(id) = callee
            && let callee = self.scope.program.scope(id).function
            && callee.builtin.is_none()
        {
            self.call.parameters = callee.parameters();
        }
    }

    fn pass_argument(&mut self, argument: &Quadruple) {
        let Some(parameter) = self.call.parameters.split_off_first() else { return };
        let to = self.layout.argument(self.call.registers);
        self.call.registers += argument_registers(parameter, self.layouts.tracks_aliased);
        if parameter.sharing == Sharing::Reference {
            self.pass_reference(argument, &parameter.value_type, to);
        } else if self.is_string(argument.left) {
            self.copy_string(self.string(argument.left), StringPlace::AboveTop(self.call.strings));
            self.call.strings += 1;
        } else {
            self.read_into(argument.left, to);
        }
    }

    fn copy_string(&mut self, from: StringOperand, to: StringPlace) {
        self.emit_service(Service::String(StringService::Copy { to, from }));
    }

    fn place_of_string_result(&self) -> StringPlace {
        StringPlace::FromBottom(self.scope.program.texts.iter().len() + 1)
    }

    fn emit_call(&mut self, callee: FunctionId, result: Operand) {
        let call = Call {
            entry: Address::UNKNOWN,
            frame_size: self.layout.frame_size,
            words: Usage::capped(self.layouts.functions[callee.index()].space.words),
            to: self.scratch(Scratch::Result),
            needs_value: result != Operand::None,
        };
        self.open_calls.push((self.bytecode.next_address(), callee));
        if self.scope.program.scope(callee).function.result != Some(Scalar::String) {
            self.compute(result, |to| Instruction::Call(Call { to, ..call }));
            return;
        }
        // A string comes back on the stack of strings, and must be taken off even if it is unused.
        self.emit(Instruction::Call(call));
        let place = self.place_of_string_result();
        if call.needs_value {
            self.copy_string(StringOperand { place, is_last_use: true }, self.string(result).place);
        } else {
            self.copy_string(self.string(Operand::None), place);
        }
        self.mark_set(result);
    }

    fn emit_return(&mut self, value: Operand) {
        if self.is_string(value) {
            self.copy_string(self.string(value), self.place_of_string_result());
        }
        if self.owns_open_arrays {
            self.emit_service(Service::Array(ArrayService::FreeFrame));
        }
        if self.layout.space.strings > 0 {
            self.emit_service(Service::String(StringService::Leave(self.layout.space.strings)));
        }
        if value == Operand::None {
            self.emit(Instruction::ReturnNothing);
        } else {
            let register = self.read(value, Scratch::Left);
            self.emit(Instruction::Return(register));
        }
    }

    /// Fuses a comparison with the forward `GOTOF` that is the only reader of its result.
    pub(super) fn try_compare_and_branch(&mut self, comparison: &Quadruple) -> bool {
        let Some(next) = self.next() else { return false };
        let Some(target) = next.target() else { return false };
        let is_only_reader = next.operator == Operator::GotoIfFalse
            && self.lifetime(comparison.result).is_fleeting();
        if !is_only_reader || target <= self.index + 1 {
            return false;
        }
        let (operator, left, right) = without_greater(comparison);
        let jump = match (self.is_float(left), operator) {
            (false, _) => self.jump_unless(operator, left, right),
            (true, Operator::Less) => {
                Instruction::JumpUnlessLessFloat(self.against_register(left, right))
            }
            (true, Operator::LessOrEqual) => {
                Instruction::JumpUnlessLessOrEqualFloat(self.against_register(left, right))
            }
            (true, _) => return false,
        };
        self.emit_jump(jump, target);
        self.fused += 1;
        true
    }

    /// The jump that is taken when a comparison of two whole numbers does not hold. For example,
    /// "unless `i < 10`" is "if `i > 9`".
    fn jump_unless(&mut self, operator: Operator, left: Operand, right: Operand) -> Instruction {
        use Instruction::*;
        use Operator::{Equal, Less, LessOrEqual, NotEqual};
        // `i32::MIN` and `i32::MAX` have no neighbour on one side.
        let constant =
            |operand| small_constant(operand).filter(|&value| i32::MIN < value && value < i32::MAX);
        match (operator, constant(left), constant(right)) {
            (Less, _, Some(bound)) => JumpIfGreaterConstant(self.against_constant(left, bound - 1)),
            (LessOrEqual, _, Some(bound)) => {
                JumpIfGreaterConstant(self.against_constant(left, bound))
            }
            (Less, Some(bound), _) => JumpIfLessConstant(self.against_constant(right, bound + 1)),
            (LessOrEqual, Some(bound), _) => {
                JumpIfLessConstant(self.against_constant(right, bound))
            }
            (Equal, _, Some(other)) => JumpIfNotEqualConstant(self.against_constant(left, other)),
            (NotEqual, _, Some(other)) => JumpIfEqualConstant(self.against_constant(left, other)),
            (Less, ..) => JumpIfLessOrEqual(self.against_register(right, left)),
            (LessOrEqual, ..) => JumpIfLess(self.against_register(right, left)),
            (Equal, ..) => JumpIfNotEqual(self.against_register(left, right)),
            (NotEqual, ..) => JumpIfEqual(self.against_register(left, right)),
            (other, ..) => unreachable!("{other:?} is not a comparison that the VM has"),
        }
    }

    fn against_constant(&mut self, left: Operand, right: i32) -> Branch<i32> {
        Branch { left: self.read(left, Scratch::Left), right, target: Address::UNKNOWN }
    }

    fn against_register(&mut self, left: Operand, right: Operand) -> Branch<Register> {
        let left = self.read(left, Scratch::Left);
        let right = self.read(right, Scratch::Right);
        Branch { left, right, target: Address::UNKNOWN }
    }
}
