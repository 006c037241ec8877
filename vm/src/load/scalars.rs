//! Translates arithmetic, comparisons and logic.

use polyc_ir::{Operand, Operator, Quadruple};

use super::emitter::{Emitter, Scratch};
use crate::bytecode::{Binary, Instruction, Unary, WithConstant};

/// The operand's value, if it fits in an instruction.
pub(super) fn small(operand: Operand) -> Option<i32> {
    match operand {
        Operand::Constant(constant) if constant.scalar() != polyc_ir::Scalar::Float => {
            (super::layout::bits_of(constant)? as i64).try_into().ok()
        }
        _ => None,
    }
}

/// Rewrites `a > b` as `b < a`, which halves the comparisons that the VM needs.
pub(super) fn without_greater(quadruple: &Quadruple) -> (Operator, Operand, Operand) {
    match quadruple.operator {
        Operator::Greater => (Operator::Less, quadruple.right, quadruple.left),
        Operator::GreaterOrEqual => (Operator::LessOrEqual, quadruple.right, quadruple.left),
        other => (other, quadruple.left, quadruple.right),
    }
}

impl Emitter<'_> {
    pub(super) fn scalar(&mut self, quadruple: &Quadruple) {
        let Quadruple { operator, left, right, result, .. } = *quadruple;
        match (operator, small(right)) {
            (Operator::Copy | Operator::BoolToInt, _) => self.copy(left, result),
            (Operator::Zero, _) => self.copy(Operand::int(0), result),
            (Operator::Check, _) => self.check_set(left),
            (Operator::Negate | Operator::IntToFloat | Operator::FloatToInt, _) => {
                self.unary(quadruple)
            }
            (Operator::Add, Some(constant)) => {
                self.with_constant(quadruple, constant, Instruction::AddIntConstant)
            }
            (Operator::Subtract, Some(constant)) => {
                self.with_constant(quadruple, constant, Instruction::SubtractIntConstant)
            }
            _ if operator.is_comparison() && self.compare_and_branch(quadruple) => {}
            _ => self.binary(quadruple),
        }
    }

    fn unary(&mut self, quadruple: &Quadruple) {
        let instruction = match quadruple.operator {
            Operator::IntToFloat => Instruction::IntToFloat,
            Operator::FloatToInt => Instruction::FloatToInt,
            _ if self.is_float(quadruple.left) => Instruction::NegateFloat,
            _ => Instruction::NegateInt,
        };
        let from = self.read(quadruple.left, Scratch::Left);
        self.compute(quadruple.result, |to| instruction(Unary { to, from }));
    }

    fn with_constant(
        &mut self,
        quadruple: &Quadruple,
        right: i32,
        instruction: fn(WithConstant) -> Instruction,
    ) {
        let left = self.read(quadruple.left, Scratch::Left);
        self.compute(quadruple.result, |to| instruction(WithConstant { to, left, right }));
    }

    fn binary(&mut self, quadruple: &Quadruple) {
        let (operator, left, right) = without_greater(quadruple);
        let is_float = self.is_float(left);
        let left = self.read(left, Scratch::Left);
        let right = if right == Operand::None { left } else { self.read(right, Scratch::Right) };
        self.compute(quadruple.result, |to| {
            binary_instruction(operator, is_float, Binary { to, left, right })
        });
    }
}

fn binary_instruction(operator: Operator, is_float: bool, operands: Binary) -> Instruction {
    use Instruction::*;
    let by_type = |int: fn(Binary) -> Instruction, float: fn(Binary) -> Instruction| {
        if is_float { float(operands) } else { int(operands) }
    };
    match operator {
        Operator::Add => by_type(AddInt, AddFloat),
        Operator::Subtract => by_type(SubtractInt, SubtractFloat),
        Operator::Multiply => by_type(MultiplyInt, MultiplyFloat),
        Operator::Quotient | Operator::Divide => by_type(Quotient, DivideFloat),
        Operator::Remainder => by_type(RemainderInt, RemainderFloat),
        Operator::Less => by_type(LessInt, LessFloat),
        Operator::LessOrEqual => by_type(LessOrEqualInt, LessOrEqualFloat),
        Operator::Equal => by_type(EqualInt, EqualFloat),
        Operator::NotEqual => by_type(NotEqualInt, NotEqualFloat),
        Operator::And => And(operands),
        Operator::Or => Or(operands),
        Operator::PickAnd | Operator::PickOr => {
            Pick { is_and: operator == Operator::PickAnd, is_float, operands }
        }
        gate => Gate(gate, operands),
    }
}
