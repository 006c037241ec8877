//! Looks operators up in the dialect's *semantic cube*: the table that gives, for an operator and
//! the types of its two operands, what the operator means.
//!
//! For `n / 2.0` with an `int` n, Codecraft's cube says "divide". That meaning works on two floats,
//! so `n` is converted first, and the result is a `float`.

use polyc_ir::{Constant, Operator, Scalar};
use polyc_messages::{Argument, message};

use super::Checker;
use super::typed::{Step, Value};
use crate::rules::{Meaning, OperatorRule};
use crate::syntax::{Expression, ExpressionKind, InfixOperation, PostfixOperation};
use crate::{ByteSpan, Code, Diagnostic};

impl Checker<'_> {
    pub(super) fn infix_chain(
        &mut self,
        first: &Expression,
        rest: &[InfixOperation],
    ) -> Option<Value> {
        let mut so_far = self.value(first);
        for operation in rest {
            // An operand is checked even after an error to its left, for the sake of its own errors.
            let right = self.value(&operation.operand);
            so_far = match (so_far, right) {
                (Some(left), Some(right)) => self.infix(operation.operator, left, right),
                _ => None,
            };
            if let Some(value) = &mut so_far {
                value.span = first.span.to(operation.operand.span);
                self.record_type(operation.id, &value.value_type);
            }
        }
        so_far
    }

    fn infix(&mut self, operator: ByteSpan, left: Value, right: Value) -> Option<Value> {
        // The tree builder has refused any operator that the table lacks.
        let rule = self.rules.infix(self.text_of(operator))?;
        if left.value_type.is_array() || right.value_type.is_array() {
            return self.matrix_infix(rule, operator, left, right);
        }
        let left_type = self.type_of(&left);
        let right_type = self.type_of(&right);
        let Some(meaning) = rule.meaning(&[left_type, right_type]) else {
            return self.fail(self.wrong_operands(rule, operator, &[left, right]));
        };
        // Picking one of two comparisons is plain logic, and lowers as it does in other languages.
        let are_comparisons = left.scalar() == Scalar::Bool && right.scalar() == Scalar::Bool;
        let meaning = match meaning {
            Meaning::KeepLeft => return Some(left.then(Step::Ignore(right))),
            Meaning::KeepRight => return Some(left.then(Step::Replace(right))),
            Meaning::PickAnd if are_comparisons => Meaning::And,
            Meaning::PickOr if are_comparisons => Meaning::Or,
            other => other,
        };
        let common = meaning.common_type(left_type, right_type)?;
        let left = self.convert(left, common);
        let right = self.convert(right, common);
        let result = if meaning.operator().is_comparison() { Scalar::Bool } else { common };
        Some(left.binary(meaning.operator(), right, result, operator))
    }

    pub(super) fn postfix_chain(
        &mut self,
        operand: &Expression,
        operations: &[PostfixOperation],
    ) -> Option<Value> {
        let mut value = self.value(operand)?;
        self.warn_of_wide_operand(operand, operations[0].operator);
        for operation in operations {
            value = self.unary(&self.rules.postfix, operation.operator, value)?;
            value.span = operand.span.to(operation.operator);
            self.record_type(operation.id, &value.value_type);
        }
        Some(value)
    }

    /// `a * b!` is `(a * b)!`, which its author may not expect.
    fn warn_of_wide_operand(&mut self, operand: &Expression, operator: ByteSpan) {
        let mut rightmost = operand;
        while let ExpressionKind::Infix { rest, .. } = &rightmost.kind
            && let Some(last) = rest.last()
        {
            rightmost = &last.operand;
        }
        if rightmost.span == operand.span {
            return;
        }
        let symbol = self.text_of(operator);
        let whole = self.text_of(operand.span);
        let (before, last) = whole.split_at(rightmost.span.start() - operand.span.start());
        let narrow = Argument::code(format!("{before}({last}{symbol})"));
        let wide = Argument::code(format!("({whole}){symbol}"));
        let message = message!("postfix-wide", operator = self.code(operator));
        let warning = Diagnostic::warning(Code::PostfixScope, message)
            .at(operator)
            .label(operand.span, message!("postfix-wide-label"))
            .help(message!("postfix-wide-for-last", last = Argument::code(last), example = narrow))
            .help(message!("postfix-wide-for-all", example = wide));
        self.diagnostics.push(warning);
    }

    /// Applies a prefix or a postfix operator, whichever `rules` holds.
    pub(super) fn unary(
        &mut self,
        rules: &[OperatorRule],
        operator: ByteSpan,
        operand: Value,
    ) -> Option<Value> {
        let Some(rule) = OperatorRule::find(rules, self.text_of(operator)) else {
            let message = message!(
                "operator-without-rule",
                language = self.language.title(),
                operator = self.code(operator),
            );
            return self.fail(Diagnostic::error(Code::BadConfig, message).at(operator));
        };
        if rule.cases.iter().any(|case| case.meaning.operator().is_matrix()) {
            return self.matrix_unary(rule, operator, operand);
        }
        self.require_single(&operand.value_type, operand.span)?;
        let found = self.type_of(&operand);
        let Some(meaning) = rule.meaning(&[found]) else {
            return self.fail(self.wrong_operands(rule, operator, &[operand]));
        };
        if meaning == Meaning::Not {
            // The IR has no operator for `not x`, and says `x == false`.
            let truth = self.convert(operand, Scalar::Bool);
            let falsehood = Value::constant(Constant::Bool(false), operator);
            return Some(truth.binary(Operator::Equal, falsehood, Scalar::Bool, operator));
        }
        Some(self.convert(operand, found).unary(meaning.operator(), found, operator))
    }

    pub(super) fn wrong_operands(
        &self,
        rule: &OperatorRule,
        operator: ByteSpan,
        operands: &[Value],
    ) -> Diagnostic {
        let types = operands.iter().map(|operand| self.type_phrase(&operand.value_type));
        let message = message!(
            "operator-wrong-operands",
            operator = self.code(operator),
            found = Argument::all_of(types),
        );
        let error = Diagnostic::error(Code::TypeMismatch, message)
            .at(operator)
            .help(self.what_it_takes(rule));
        self.label_operands(error, operands)
    }

    pub(super) fn label_operands(&self, mut error: Diagnostic, operands: &[Value]) -> Diagnostic {
        for operand in operands {
            error = error.label(operand.span, self.this_is(&operand.value_type));
        }
        error
    }
}
