//! Looks operators up in the dialect's *semantic cube*: the table that gives, for an operator and
//! the types of its two operands, what the operator means.
//!
//! For `n / 2.0` with an `int` n, Codecraft's cube says "divide". That meaning works on two floats,
//! so `n` is converted first, and the result is a `float`.

use polyc_ir::{Builtin, Constant, Operator, Scalar};
use polyc_messages::{Argument, message};

use super::Checker;
use super::typed::{Step, Value};
use crate::rules::{Meaning, Operation, OperatorRule};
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

    pub(super) fn infix(&mut self, operator: ByteSpan, left: Value, right: Value) -> Option<Value> {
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
        self.combine(meaning, left, right, operator)
    }

    /// Carries a meaning out. Without an error, it gives `None` if the operands do not suit that.
    pub(super) fn combine(
        &mut self,
        meaning: Meaning,
        left: Value,
        right: Value,
        span: ByteSpan,
    ) -> Option<Value> {
        // Picking one of two comparisons is plain logic, and lowers as it does in other languages.
        let are_comparisons = left.scalar() == Scalar::Bool && right.scalar() == Scalar::Bool;
        let meaning = match meaning {
            Meaning::KeepLeft => return Some(left.then(Step::Ignore(right))),
            Meaning::KeepRight => return Some(left.then(Step::Replace(right))),
            Meaning::PickAnd if are_comparisons => Meaning::And,
            Meaning::PickOr if are_comparisons => Meaning::Or,
            other => other,
        };
        let common = meaning.common_type(self.type_of(&left), self.type_of(&right))?;
        let left = self.convert(left, common);
        let right = self.convert(right, common);
        let is_float = common == Scalar::Float;
        Some(match (meaning, meaning.operation()) {
            (_, Operation::Quadruple(operator)) if !operator.is_comparison() => {
                left.binary(operator, right, common, span)
            }
            (_, Operation::Quadruple(operator)) if is_float && self.rules.tolerance > 0.0 => {
                compare_within(self.rules.tolerance, operator, left, right, span)
            }
            (_, Operation::Quadruple(operator)) => left.binary(operator, right, Scalar::Bool, span),
            (_, Operation::OnInts(builtin)) if is_float => {
                let right = self.whole_part(right);
                let result = self.whole_part(left).builtin(builtin, vec![right], span);
                self.convert(result, Scalar::Float)
            }
            (_, Operation::OnInts(builtin)) => left.builtin(builtin, vec![right], span),
            (Meaning::AndThen, _) => left.then(Step::AndThen(right)),
            (Meaning::OrElse, _) => left.then(Step::OrElse(right)),
            (Meaning::Power, _) if is_float => left.builtin(Builtin::Power, vec![right], span),
            (Meaning::Power, _) => left.builtin(Builtin::PowerInt, vec![right], span),
            (other, Operation::Special) => unreachable!("{other:?} has no common type"),
        })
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
        if rule.cases.iter().any(|case| case.meaning.is_matrix()) {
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
        let operand = self.convert(operand, found);
        Some(match meaning {
            Meaning::Identity => operand,
            Meaning::Odd => is_odd(operand, operator),
            Meaning::BitNot => {
                operand.builtin(Builtin::BitXor, vec![Value::int(-1, operator)], operator)
            }
            _ => operand.unary(meaning.operator()?, found, operator),
        })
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
            error = self.with_evidence(error, operand);
        }
        error
    }
}

/// `n MOD 2 == 1`. That remainder is never negative.
pub(super) fn is_odd(number: Value, span: ByteSpan) -> Value {
    let remainder = number.binary(Operator::Remainder, Value::int(2, span), Scalar::Int, span);
    remainder.binary(Operator::Equal, Value::int(1, span), Scalar::Bool, span)
}

/// Compares two floats that count as equal if they are less than `tolerance` apart. For example,
/// `a <= b` becomes `a - b < tolerance`.
fn compare_within(
    tolerance: f64,
    operator: Operator,
    left: Value,
    right: Value,
    span: ByteSpan,
) -> Value {
    use Operator::*;
    let mut difference = left.binary(Subtract, right, Scalar::Float, span);
    if matches!(operator, Equal | NotEqual) {
        difference = difference.builtin(Builtin::Abs, Vec::new(), span);
    }
    let (test, bound) = match operator {
        Less => (LessOrEqual, -tolerance),
        LessOrEqual | Equal => (Less, tolerance),
        Greater | NotEqual => (GreaterOrEqual, tolerance),
        GreaterOrEqual => (Greater, -tolerance),
        other => unreachable!("{other:?} is no comparison"),
    };
    difference.binary(test, Value::constant(Constant::float(bound), span), Scalar::Bool, span)
}
