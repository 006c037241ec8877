//! Looks operators up in the dialect's semantic cube.

use polyc_ir::{Constant, Operator, Scalar};

use super::Checker;
use super::typed::{Step, Value};
use crate::rules::{Meaning, OperatorRule};
use crate::syntax::{Expression, Word};
use crate::{Code, Diagnostic, quote};

impl<'a> Checker<'a> {
    pub(super) fn infix_chain(
        &mut self,
        first: &Expression<'a>,
        rest: &[(Word<'a>, Expression<'a>)],
    ) -> Option<Value> {
        let mut so_far = self.value(first);
        for (operator, operand) in rest {
            // An operand is checked even after an error to its left, for the sake of its own errors.
            let right = self.value(operand);
            let result =
                so_far.zip(right).and_then(|(left, right)| self.infix(*operator, left, right));
            so_far = result.map(|value| Value { span: first.span.to(operand.span), ..value });
        }
        so_far
    }

    fn infix(&mut self, operator: Word<'a>, left: Value, right: Value) -> Option<Value> {
        let rule = self.rules.infix(operator.text)?;
        if left.value_type.is_array() || right.value_type.is_array() {
            return self.matrix_infix(rule, operator, left, right);
        }
        let types = [self.type_of(&left), self.type_of(&right)];
        let Some(meaning) = rule.meaning(&types) else {
            return self.wrong_operands(rule, operator, &[left, right]);
        };
        // Picking one of two comparisons is plain logic, and lowers as it does in other languages.
        let meaning = match (meaning, left.scalar(), right.scalar()) {
            (Meaning::PickAnd, Scalar::Bool, Scalar::Bool) => Meaning::And,
            (Meaning::PickOr, Scalar::Bool, Scalar::Bool) => Meaning::Or,
            (Meaning::KeepLeft, ..) => return Some(left.then(Step::Ignore(right))),
            (Meaning::KeepRight, ..) => return Some(left.then(Step::Replace(right))),
            _ => meaning,
        };
        let common = meaning.common_type(types[0], types[1])?;
        let (left, right) = (self.convert(left, common), self.convert(right, common));
        let result = if meaning.operator().is_comparison() { Scalar::Bool } else { common };
        Some(left.binary(meaning.operator(), right, result, operator.span))
    }

    /// Applies a prefix or a postfix operator, whichever `rules` holds.
    pub(super) fn unary(
        &mut self,
        rules: &[OperatorRule],
        operator: Word<'a>,
        operand: Value,
    ) -> Option<Value> {
        let Some(rule) = OperatorRule::find(rules, operator.text) else {
            let message = format!(
                "{} has no rule for {} in this position",
                self.language.title(),
                quote(operator.text)
            );
            return self.fail(Diagnostic::error(Code::BadConfig, message).at(operator.span));
        };
        if rule.cases.iter().any(|case| case.meaning.operator().is_matrix()) {
            return self.matrix_unary(rule, operator, operand);
        }
        self.require_single(&operand.value_type, operand.span)?;
        let found = self.type_of(&operand);
        let Some(meaning) = rule.meaning(&[found]) else {
            return self.wrong_operands(rule, operator, &[operand]);
        };
        if meaning == Meaning::Not {
            let falsehood = Value::constant(Constant::Bool(false), operator.span);
            return Some(self.convert(operand, Scalar::Bool).binary(
                Operator::Equal,
                falsehood,
                Scalar::Bool,
                operator.span,
            ));
        }
        Some(self.convert(operand, found).unary(meaning.operator(), found, operator.span))
    }

    pub(super) fn wrong_operands(
        &mut self,
        rule: &OperatorRule,
        operator: Word<'a>,
        operands: &[Value],
    ) -> Option<Value> {
        let types: Vec<String> =
            operands.iter().map(|operand| self.a_type(&operand.value_type)).collect();
        let message = format!("{} does not work on {}", quote(operator.text), types.join(" and "));
        let error = Diagnostic::error(Code::TypeMismatch, message)
            .at(operator.span)
            .help(self.operands_of(rule));
        self.fail(self.label_operands(error, operands))
    }

    pub(super) fn label_operands(&self, error: Diagnostic, operands: &[Value]) -> Diagnostic {
        operands
            .iter()
            .fold(error, |error, operand| error.label(operand.span, self.this_is(operand)))
    }
}
