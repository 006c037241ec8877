//! Operators on whole arrays, whose shapes are all known at compile time.

use polyc_ir::{Operator, Scalar, Shape, Type};

use super::Checker;
use super::typed::{Place, Value};
use crate::rules::{Meaning, OperatorRule};
use crate::syntax::{Expression, ExpressionKind, Word};
use crate::{Code, Diagnostic, quote};

impl<'a> Checker<'a> {
    fn shape_of(&self, value_type: &Type) -> Option<Shape> {
        value_type.shape().filter(|_| self.rules.matrices && value_type.is_matrix())
    }

    pub(super) fn matrix_infix(
        &mut self,
        rule: &OperatorRule,
        operator: Word<'a>,
        left: Value,
        right: Value,
    ) -> Option<Value> {
        let operation = rule.cases.iter().find_map(|case| match case.meaning {
            Meaning::Add => Some(Operator::MatrixAdd),
            Meaning::Subtract => Some(Operator::MatrixSubtract),
            Meaning::Multiply => Some(Operator::MatrixMultiply),
            _ => None,
        });
        let shapes = self.shape_of(&left.value_type).zip(self.shape_of(&right.value_type));
        let Some((operation, (left_shape, right_shape))) = operation.zip(shapes) else {
            let array = if left.value_type.is_array() { left } else { right };
            return self.require_single(&array.value_type, array.span).and(None);
        };
        let Some(element) = Meaning::Add.common_type(left.scalar(), right.scalar()) else {
            return self.wrong_operands(rule, operator, &[left, right]);
        };
        let (shape, need) = match operation {
            Operator::MatrixMultiply => {
                (left_shape.times(right_shape), "as many columns on the left as rows on the right")
            }
            _ => (
                Some(left_shape).filter(|&shape| shape == right_shape),
                "two matrices of the same shape",
            ),
        };
        let Some(shape) = shape else {
            let error = Diagnostic::error(
                Code::ShapeMismatch,
                format!("{} needs {need}", quote(operator.text)),
            );
            return self.fail(self.label_operands(error.at(operator.span), &[left, right]));
        };
        let result = Type::matrix(element, shape);
        if result.element_count() > polyc_ir::MAX_ELEMENTS {
            return self.fail(
                Diagnostic::error(Code::TooLarge, format!("a {shape} result is too large"))
                    .at(operator.span),
            );
        }
        Some(widen(left, element).binary(operation, widen(right, element), result, operator.span))
    }

    pub(super) fn postfix_chain(
        &mut self,
        operand: &Expression<'a>,
        operators: &[Word<'a>],
    ) -> Option<Value> {
        let mut value = self.value(operand)?;
        self.warn_of_scope(operand, operators[0]);
        for &operator in operators {
            value = Value {
                span: operand.span.to(operator.span),
                ..self.unary(&self.rules.postfix, operator, value)?
            };
        }
        Some(value)
    }

    fn warn_of_scope(&mut self, operand: &Expression<'a>, operator: Word<'a>) {
        let mut last = operand;
        while let ExpressionKind::Infix { rest, .. } = &last.kind
            && let Some((_, right)) = rest.last()
        {
            last = right;
        }
        if last.span == operand.span {
            return;
        }
        let (whole, symbol) = (self.text_of(operand.span), operator.text);
        let (before, last) = whole.split_at(last.span.start() - operand.span.start());
        let warning = Diagnostic::warning(
            Code::PostfixScope,
            format!("`{symbol}` applies to everything on its left"),
        )
        .at(operator.span)
        .label(operand.span, "all of this is computed first")
        .help(format!(
            "for {} alone, write {}",
            quote(last),
            quote(&format!("{before}({last}{symbol})"))
        ))
        .help(format!("if you do mean all of it, write {}", quote(&format!("({whole}){symbol}"))));
        self.diagnostics.push(warning);
    }

    pub(super) fn matrix_unary(
        &mut self,
        rule: &OperatorRule,
        operator: Word<'a>,
        operand: Value,
    ) -> Option<Value> {
        let needs = |code, what: &str| {
            let error = Diagnostic::error(code, format!("{} needs {what}", quote(operator.text)));
            error.at(operator.span).label(operand.span, self.this_is(&operand))
        };
        let Some(shape) = self.shape_of(&operand.value_type) else {
            return self.fail(needs(Code::ArrayMisuse, "a whole matrix"));
        };
        let meaning =
            rule.meaning(&[operand.scalar()]).filter(|meaning| meaning.operator().is_matrix());
        let result = match meaning {
            None => return self.wrong_operands(rule, operator, &[operand]),
            Some(Meaning::Transpose) => Type::matrix(operand.scalar(), shape.transposed()),
            Some(_) if !shape.is_square() => {
                return self
                    .fail(needs(Code::ShapeMismatch, "a matrix with as many rows as columns"));
            }
            Some(Meaning::Inverse) => Type::matrix(Scalar::Float, shape),
            Some(_) => Scalar::Float.into(),
        };
        Some(operand.unary(meaning?.operator(), result, operator.span))
    }

    pub(super) fn assign_matrix(
        &mut self,
        name: Word<'a>,
        place: Place,
        value: Value,
    ) -> Option<Value> {
        let Some(wanted) = self.shape_of(&place.value_type) else {
            return self.require_single(&place.value_type, place.span).and(None);
        };
        let (from, to) = (value.scalar(), place.value_type.scalar);
        let converts = (from, to) == (Scalar::Int, Scalar::Float)
            && self.rules.assignment_conversions.contains(&(from, to));
        let (code, need) = match self.shape_of(&value.value_type) {
            None => (Code::ArrayMisuse, "another matrix"),
            Some(shape) if shape != wanted => (Code::ShapeMismatch, "a matrix of the same shape"),
            Some(_) if from == to || converts => return Some(Value::assign(place, value)),
            Some(_) => return self.cannot_store(name, &place, &value),
        };
        let error = Diagnostic::error(
            code,
            format!("the matrix {} can only take {need}", quote(name.text)),
        )
        .label(value.span, self.this_is(&value))
        .label(place.span, format!("this is {}", self.a_type(&place.value_type)));
        self.fail(error)
    }
}

fn widen(matrix: Value, element: Scalar) -> Value {
    if matrix.scalar() == element {
        return matrix;
    }
    let (widened, span) = (Type { scalar: element, ..matrix.value_type.clone() }, matrix.span);
    matrix.unary(Operator::MatrixCopy, widened, span)
}
