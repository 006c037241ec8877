//! Translates jumps, calls and returns.

use polyc_ir::{FunctionId, Operand, Operator, Quadruple, Scalar};

use super::emitter::{Emitter, Scratch};
use super::scalars::{small, without_greater};
use crate::bytecode::{Address, Branch, Call, Instruction, Register, Service, TextService};
use crate::usage::Usage;

impl Emitter<'_> {
    pub(super) fn control(&mut self, quadruple: &Quadruple) {
        let target = Address(quadruple.target().unwrap_or(0) as u32);
        let is_backward = target.index() <= self.index;
        match (quadruple.operator, quadruple.left) {
            (Operator::Goto, _) => self.emit(if is_backward {
                Instruction::Loop(target)
            } else {
                Instruction::Jump(target)
            }),
            (Operator::GotoIfFalse, condition) => {
                let condition = self.read(condition, Scratch::Left);
                let forward =
                    Instruction::JumpIfEqualConstant(Branch { left: condition, right: 0, target });
                self.emit(if is_backward {
                    Instruction::LoopIfFalse { condition, target }
                } else {
                    forward
                });
            }
            (Operator::Era, _) => self.arguments = 0,
            (Operator::Parameter, text) if self.is_text(text) => self.pass_text(text),
            (Operator::Parameter, value) => {
                self.read_into(value, self.layout.argument(self.arguments));
                self.arguments += 1;
            }
            (Operator::Gosub, Operand::Function(callee)) => self.call(callee, quadruple.result),
            (_, value) => self.leave(value),
        }
    }

    fn pass_text(&mut self, text: Operand) {
        self.serve(Service::Text(TextService::Pass(self.text(text))));
    }

    fn call(&mut self, callee: FunctionId, result: Operand) {
        let words = Usage::capped(self.layouts.functions[callee.index()].space.words);
        let (entry, frame_size, needs_value) =
            (Address(callee.0), self.layout.frame_size, result != Operand::None);
        let call =
            |to: Register| Instruction::Call(Call { entry, frame_size, words, to, needs_value });
        if self.scope.program.scope(callee).function.result == Some(Scalar::String) {
            self.emit(call(self.scratch(Scratch::Result)));
            self.serve(Service::Text(TextService::Receive(
                needs_value.then(|| self.text(result).place),
            )));
            self.mark_set(result);
        } else {
            self.compute(result, call);
        }
    }

    fn leave(&mut self, value: Operand) {
        if self.is_text(value) {
            self.pass_text(value);
        }
        if self.layout.space.texts > 0 {
            self.serve(Service::Text(TextService::Leave(self.layout.space.texts)));
        }
        let instruction = match value {
            Operand::None => Instruction::ReturnNothing,
            _ => Instruction::Return(self.read(value, Scratch::Left)),
        };
        self.emit(instruction);
    }

    /// Fuses a comparison with the forward `GOTOF` that is the only reader of its result.
    pub(super) fn compare_and_branch(&mut self, comparison: &Quadruple) -> bool {
        let is_reader = |next: &&Quadruple| {
            next.operator == Operator::GotoIfFalse && self.lifetime(comparison.result).is_fleeting()
        };
        let Some(target) = self
            .next()
            .filter(is_reader)
            .and_then(Quadruple::target)
            .filter(|&target| target > self.index + 1)
        else {
            return false;
        };
        let (operator, left, right) = without_greater(comparison);
        let target = Address(target as u32);
        let instruction = match (self.is_float(left), operator) {
            (true, Operator::Less) => {
                Instruction::JumpUnlessLessFloat(self.branch(left, right, target))
            }
            (true, Operator::LessOrEqual) => {
                Instruction::JumpUnlessLessOrEqualFloat(self.branch(left, right, target))
            }
            (true, _) => return false,
            (false, _) => self.jump_unless(operator, left, right, target),
        };
        self.emit(instruction);
        self.fused += 1;
        true
    }

    fn jump_unless(
        &mut self,
        operator: Operator,
        left: Operand,
        right: Operand,
        target: Address,
    ) -> Instruction {
        use Instruction::*;
        // `i32::MIN` and `i32::MAX` have no neighbour on one side.
        let constant =
            |operand| small(operand).filter(|value| (i32::MIN + 1..i32::MAX).contains(value));
        let mut against =
            |variable, right| Branch { left: self.read(variable, Scratch::Left), right, target };
        match (operator, constant(left), constant(right)) {
            (Operator::Less, _, Some(bound)) => JumpIfGreaterConstant(against(left, bound - 1)),
            (Operator::LessOrEqual, _, Some(bound)) => JumpIfGreaterConstant(against(left, bound)),
            (Operator::Less, Some(bound), _) => JumpIfLessConstant(against(right, bound + 1)),
            (Operator::LessOrEqual, Some(bound), _) => JumpIfLessConstant(against(right, bound)),
            (Operator::Equal, _, Some(other)) => JumpIfNotEqualConstant(against(left, other)),
            (Operator::NotEqual, _, Some(other)) => JumpIfEqualConstant(against(left, other)),
            (Operator::Less, ..) => JumpIfLessOrEqual(self.branch(right, left, target)),
            (Operator::LessOrEqual, ..) => JumpIfLess(self.branch(right, left, target)),
            (Operator::Equal, ..) => JumpIfNotEqual(self.branch(left, right, target)),
            _ => JumpIfEqual(self.branch(left, right, target)),
        }
    }

    fn branch(&mut self, left: Operand, right: Operand, target: Address) -> Branch<Register> {
        Branch {
            left: self.read(left, Scratch::Left),
            right: self.read(right, Scratch::Right),
            target,
        }
    }
}
