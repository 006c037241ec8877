//! Drops each conversion that the target makes by itself, and writes out the others.

use polyc_ir::Scalar;
use polyc_messages::message;

use super::Rewriter;
use crate::rules::Meaning;
use crate::syntax::Literal;
use crate::translate::model::{Block, Callee, Statement, Value, ValueKind};
use crate::translate::remarks::Outcome;
use crate::translate::walk::take;

/// Where a value stands, which decides what the target converts.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    Stored,
    Argument,
    Condition,
    /// An operand of an "and" or an "or" that takes any number but zero as true.
    Logic,
    Other,
}

impl Rewriter<'_> {
    pub(super) fn rewrite_conversions(&mut self, block: &mut Block) -> Outcome<()> {
        for statement in block {
            let stores = matches!(statement, Statement::Assign(..) | Statement::Return(_));
            let mut values = statement.values_mut();
            let last = values.pop();
            for value in values {
                self.convert(value, Position::Other)?;
            }
            if let Some(value) = last {
                let position = if stores { Position::Stored } else { Position::Condition };
                self.convert(value, position)?;
            }
            for inner in statement.blocks_mut() {
                self.rewrite_conversions(inner)?;
            }
        }
        Ok(())
    }

    fn convert(&mut self, value: &mut Value, position: Position) -> Outcome<()> {
        if let ValueKind::Convert(operand) = &mut value.kind {
            let span = value.span;
            *value = self.conversion(take(operand), value.scalar, position)?.at(span);
            if !matches!(value.kind, ValueKind::Convert(_)) {
                return self.convert_operands(value);
            }
            return self.convert(value, Position::Other);
        }
        self.convert_operands(value)
    }

    fn convert_operands(&mut self, value: &mut Value) -> Outcome<()> {
        let position = match value.kind {
            ValueKind::Call(..) => Position::Argument,
            ValueKind::Binary(Meaning::And | Meaning::Or, _) => Position::Logic,
            _ => Position::Other,
        };
        value.operands_mut().iter_mut().try_for_each(|operand| self.convert(operand, position))
    }

    fn conversion(&mut self, value: Value, wanted: Scalar, position: Position) -> Outcome<Value> {
        use Scalar::*;
        let rules = self.target.rules;
        let held = self.target.held_as(value.scalar);
        let pair = (held, self.target.held_as(wanted));
        let is_automatic = match position {
            _ if wanted == Bool => match position {
                Position::Condition => rules.conditions.contains(held),
                Position::Logic => self.target.operator(Meaning::And, &[value.scalar; 2]).is_some(),
                _ => false,
            },
            Position::Stored => rules.assignment_conversions.contains(&pair),
            Position::Argument => rules.argument_conversions.contains(&pair),
            _ => false,
        };
        let is_same = pair.0 == pair.1 && wanted != Bool && value.scalar != Float;
        if is_automatic || is_same {
            return Ok(value);
        }
        let span = value.span;
        Ok(match (value.scalar, wanted) {
            (Int | Float, Bool) => value.with(Meaning::NotEqual, Value::int(0)),
            (Bool, Int | Float) if held == Bool => {
                self.helper("number", vec![value]).converted(wanted)
            }
            (Int, Float) if let ValueKind::Literal(Literal::Int(number)) = value.kind => {
                Value::literal(Literal::Float(number as f64))
            }
            (Int | Bool, Float) => Value {
                scalar: Float,
                ..value.with(Meaning::Multiply, Value::literal(Literal::Float(1.0)))
            },
            (Float, Int) if self.target.function("truncate").is_some() => Value {
                kind: ValueKind::Call(Callee::Library("truncate"), vec![value]),
                scalar: Int,
                span,
            },
            (Float, Int) if rules.assignment_conversions.contains(&pair) => {
                self.helper("whole", vec![value])
            }
            (Float, Int) => self.helper("truncated", vec![value]),
            _ => return self.remarks.refuse(message!("construct-text"), span),
        })
    }
}
