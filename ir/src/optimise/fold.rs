//! Works out, while compiling, the result of a quadruple whose operands are constants.

use crate::arithmetic::{compare, float_remainder, gate, int_remainder, truncate};
use crate::{Constant, Operand, Operator};

impl Operator {
    /// The result for these operands, if they are constants other than strings. A computation that
    /// would fail, such as a division by zero, has none.
    pub fn fold(self, left: Operand, right: Operand) -> Option<Constant> {
        match (left, right) {
            (Operand::Constant(left), Operand::Constant(right)) => fold_binary(self, left, right),
            (Operand::Constant(operand), Operand::None) => fold_unary(self, operand),
            _ => None,
        }
    }
}

fn fold_unary(operator: Operator, operand: Constant) -> Option<Constant> {
    use Constant::{Bool, Float, Int};
    match (operator, operand) {
        (Operator::Negate, Int(value)) => value.checked_neg().map(Int),
        (Operator::Negate, Float(value)) => Some(Constant::float(-value.get())),
        (Operator::IntToFloat, Int(value)) => Some(Constant::float(value as f64)),
        (Operator::FloatToInt, Float(value)) => truncate(value.get()).map(Int),
        (Operator::BoolToInt, Bool(value)) => Some(Int(value.into())),
        (Operator::GateNot, Int(value)) => Some(Int(gate(operator, value, value))),
        _ => None,
    }
}

fn fold_binary(operator: Operator, left: Constant, right: Constant) -> Option<Constant> {
    use Constant::{Bool, Float, Int};
    if operator.is_comparison() {
        return fold_comparison(operator, left, right).map(Bool);
    }
    match (left, right) {
        (Int(left), Int(right)) => fold_ints(operator, left, right).map(Int),
        (Float(left), Float(right)) => {
            fold_floats(operator, left.get(), right.get()).map(Constant::float)
        }
        (Bool(left), Bool(right)) if operator == Operator::And => Some(Bool(left && right)),
        (Bool(left), Bool(right)) if operator == Operator::Or => Some(Bool(left || right)),
        _ => None,
    }
}

fn fold_comparison(operator: Operator, left: Constant, right: Constant) -> Option<bool> {
    use Constant::{Bool, Char, Float, Int};
    match (left, right) {
        (Int(left), Int(right)) => Some(compare(operator, left, right)),
        (Float(left), Float(right)) => Some(compare(operator, left.get(), right.get())),
        (Bool(left), Bool(right)) => Some(compare(operator, left, right)),
        (Char(left), Char(right)) => Some(compare(operator, left, right)),
        // The only other operands are strings, which the optimiser leaves alone.
        _ => None,
    }
}

fn fold_ints(operator: Operator, left: i64, right: i64) -> Option<i64> {
    match operator {
        Operator::Add => left.checked_add(right),
        Operator::Subtract => left.checked_sub(right),
        Operator::Multiply => left.checked_mul(right),
        Operator::Quotient => left.checked_div(right),
        Operator::Remainder => int_remainder(left, right),
        Operator::PickAnd => Some(if left == 0 { left } else { right }),
        Operator::PickOr => Some(if left == 0 { right } else { left }),
        _ if operator.is_gate() => Some(gate(operator, left, right)),
        _ => None,
    }
}

fn fold_floats(operator: Operator, left: f64, right: f64) -> Option<f64> {
    match operator {
        Operator::Add => Some(left + right),
        Operator::Subtract => Some(left - right),
        Operator::Multiply => Some(left * right),
        Operator::Divide if right != 0.0 => Some(left / right),
        Operator::Remainder if right != 0.0 => Some(float_remainder(left, right)),
        Operator::PickAnd => Some(if left == 0.0 { left } else { right }),
        Operator::PickOr => Some(if left == 0.0 { right } else { left }),
        _ => None,
    }
}
