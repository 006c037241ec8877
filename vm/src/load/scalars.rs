//! Translates arithmetic, comparisons and logic.

use polyc_ir::{Operand, Operator, Quadruple, Scalar};

use super::emitter::{Emitter, Scratch};
use super::layout::bits_of;
use crate::bytecode::{Binary, Instruction, Unary, WithConstant};

/// The operand's value, if it is a constant that fits in an instruction.
pub(super) fn small_constant(operand: Operand) -> Option<i32> {
    let Operand::Constant(constant) = operand else { return None };
    if constant.scalar() == Scalar::Float {
        return None;
    }
    i32::try_from(bits_of(constant)? as i64).ok()
}

/// Rewrites `a > b` as `b < a`, which spares the VM a third of its comparisons.
pub(super) fn without_greater(quadruple: &Quadruple) -> (Operator, Operand, Operand) {
    match quadruple.operator {
        Operator::Greater => (Operator::Less, quadruple.right, quadruple.left),
        Operator::GreaterOrEqual => (Operator::LessOrEqual, quadruple.right, quadruple.left),
        other => (other, quadruple.left, quadruple.right),
    }
}

impl Emitter<'_> {
    pub(super) fn emit_scalar(&mut self, quadruple: &Quadruple) {
        let Quadruple { operator, left, right, result, .. } = *quadruple;
        if operator.is_comparison() && self.try_compare_and_branch(quadruple) {
            return;
        }
        match operator {
            // A `bool` is 0 or 1 already.
            Operator::Copy | Operator::BoolToInt => self.copy(left, result),
            Operator::Zero => self.copy(Operand::int(0), result),
            Operator::Check => self.check_set(left),
            Operator::IntToFloat => self.emit_unary(quadruple, Instruction::IntToFloat),
            Operator::FloatToInt => self.emit_unary(quadruple, Instruction::FloatToInt),
            Operator::Negate if self.is_float(left) => {
                self.emit_unary(quadruple, Instruction::NegateFloat)
            }
            Operator::Negate => self.emit_unary(quadruple, Instruction::NegateInt),
            Operator::Add if let Some(constant) = small_constant(right) => {
                self.emit_with_constant(quadruple, constant, Instruction::AddIntConstant)
            }
            Operator::Subtract if let Some(constant) = small_constant(right) => {
                self.emit_with_constant(quadruple, constant, Instruction::SubtractIntConstant)
            }
            _ => self.emit_binary(quadruple),
        }
    }

    fn emit_unary(&mut self, quadruple: &Quadruple, instruction: fn(Unary) -> Instruction) {
        let from = self.read(quadruple.left, Scratch::Left);
        self.compute(quadruple.result, |to| instruction(Unary { to, from }));
    }

    fn emit_with_constant(
        &mut self,
        quadruple: &Quadruple,
        right: i32,
        instruction: fn(WithConstant) -> Instruction,
    ) {
        let left = self.read(quadruple.left, Scratch::Left);
        self.compute(quadruple.result, |to| instruction(WithConstant { to, left, right }));
    }

    fn emit_binary(&mut self, quadruple: &Quadruple) {
        let (operator, left, right) = without_greater(quadruple);
        let is_float = self.is_float(left);
        let left = self.read(left, Scratch::Left);
        // A not gate is a nor gate whose two inputs are the same.
        let right =
            if operator == Operator::GateNot { left } else { self.read(right, Scratch::Right) };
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
        Operator::Quotient => Quotient(operands),
        Operator::Divide => DivideFloat(operands),
        Operator::Remainder => by_type(RemainderInt, RemainderFloat),
        Operator::Less => by_type(LessInt, LessFloat),
        Operator::LessOrEqual => by_type(LessOrEqualInt, LessOrEqualFloat),
        Operator::Equal => by_type(EqualInt, EqualFloat),
        Operator::NotEqual => by_type(NotEqualInt, NotEqualFloat),
        Operator::And => And(operands),
        Operator::Or => Or(operands),
        Operator::PickAnd => Pick { is_and: true, is_float, operands },
        Operator::PickOr => Pick { is_and: false, is_float, operands },
        Operator::GateAnd
        | Operator::GateOr
        | Operator::GateNand
        | Operator::GateNor
        | Operator::GateNot => Gate(operator, operands),
        other => unreachable!("{other:?} does not compute with two registers"),
    }
}
