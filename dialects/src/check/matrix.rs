//! Operators on whole arrays, whose shapes are all known at compile time.

use polyc_ir::{MAX_ELEMENTS, Operator, Scalar, Shape, Type};
use polyc_messages::{Message, message};

use super::Checker;
use super::typed::{Place, Value};
use crate::rules::{Meaning, OperatorRule};
use crate::{ByteSpan, Code, Diagnostic};

impl Checker<'_> {
    /// The shape of a type that this language takes for a matrix.
    fn shape_of(&self, value_type: &Type) -> Option<Shape> {
        if self.rules.matrices && value_type.is_matrix() { value_type.shape() } else { None }
    }

    /// An infix operator of which at least one operand is a whole array.
    pub(super) fn matrix_infix(
        &mut self,
        rule: &OperatorRule,
        operator: ByteSpan,
        left: Value,
        right: Value,
    ) -> Option<Value> {
        let shapes = self.shape_of(&left.value_type).zip(self.shape_of(&right.value_type));
        let (Some(operation), Some((left_shape, right_shape))) = (matrix_operation(rule), shapes)
        else {
            let array = if left.value_type.is_array() { left } else { right };
            return self.fail(self.whole_array(&array.value_type, array.span));
        };
        let Some(element) = Meaning::Add.common_type(left.scalar(), right.scalar()) else {
            return self.fail(self.wrong_operands(rule, operator, &[left, right]));
        };
        let Some(shape) = result_shape(operation, left_shape, right_shape) else {
            let message = if operation == Operator::MatrixMultiply {
                message!("matrix-product-shapes", operator = self.code(operator))
            } else {
                message!("matrix-same-shapes", operator = self.code(operator))
            };
            let error = Diagnostic::error(Code::ShapeMismatch, message).at(operator);
            return self.fail(self.label_operands(error, &[left, right]));
        };
        let result = Type::matrix(element, shape);
        if result.element_count() > MAX_ELEMENTS {
            let message = message!("matrix-too-large", shape = shape.to_string());
            return self.fail(Diagnostic::error(Code::TooLarge, message).at(operator));
        }
        let left = with_elements(left, element);
        let right = with_elements(right, element);
        Some(left.binary(operation, right, result, operator))
    }

    /// A transpose, an inverse or a determinant.
    pub(super) fn matrix_unary(
        &mut self,
        rule: &OperatorRule,
        operator: ByteSpan,
        operand: Value,
    ) -> Option<Value> {
        let Some(shape) = self.shape_of(&operand.value_type) else {
            let message = message!("matrix-needed", operator = self.code(operator));
            let error = Diagnostic::error(Code::ArrayMisuse, message).at(operator);
            return self.fail(self.label_operands(error, &[operand]));
        };
        let meaning = match rule.meaning(&[operand.scalar()]) {
            Some(meaning) if meaning.is_matrix() => meaning,
            _ => return self.fail(self.wrong_operands(rule, operator, &[operand])),
        };
        if meaning != Meaning::Transpose && !shape.is_square() {
            let message = message!("matrix-square-needed", operator = self.code(operator));
            let error = Diagnostic::error(Code::ShapeMismatch, message).at(operator);
            return self.fail(self.label_operands(error, &[operand]));
        }
        let result = if meaning == Meaning::Transpose {
            Type::matrix(operand.scalar(), shape.transposed())
        } else if meaning == Meaning::Inverse {
            Type::matrix(Scalar::Float, shape)
        } else {
            // A determinant is one number.
            Scalar::Float.into()
        };
        Some(operand.unary(meaning.operator()?, result, operator))
    }

    pub(super) fn assign_matrix(
        &mut self,
        name: ByteSpan,
        place: Place,
        value: Value,
    ) -> Option<Value> {
        let Some(wanted_shape) = self.shape_of(&place.value_type) else {
            return self.fail(self.whole_array(&place.value_type, place.span));
        };
        let Some(found_shape) = self.shape_of(&value.value_type) else {
            let message = message!("matrix-takes-matrix", name = self.code(name));
            return self.fail(self.wrong_shape(Code::ArrayMisuse, message, &place, &value));
        };
        if found_shape != wanted_shape {
            let message = message!("matrix-takes-same-shape", name = self.code(name));
            return self.fail(self.wrong_shape(Code::ShapeMismatch, message, &place, &value));
        }
        // This is the only conversion that the IR can do on a whole matrix.
        const WIDENING: (Scalar, Scalar) = (Scalar::Int, Scalar::Float);
        let found = value.scalar();
        let wanted = place.value_type.scalar;
        let may_widen =
            (found, wanted) == WIDENING && self.rules.assignment_conversions.contains(&WIDENING);
        if found != wanted && !may_widen {
            return self.fail(self.cannot_store(name, place.span, &place.value_type, &value));
        }
        Some(Value::assign(place, value))
    }

    fn wrong_shape(
        &self,
        code: Code,
        message: Message,
        place: &Place,
        value: &Value,
    ) -> Diagnostic {
        Diagnostic::error(code, message)
            .label(value.span, self.this_is(&value.value_type))
            .label(place.span, self.this_is(&place.value_type))
    }
}

/// What an infix operator does with two matrices. Only `+`, `-` and `*` do anything.
fn matrix_operation(rule: &OperatorRule) -> Option<Operator> {
    rule.cases.iter().find_map(|case| match case.meaning {
        Meaning::Add => Some(Operator::MatrixAdd),
        Meaning::Subtract => Some(Operator::MatrixSubtract),
        Meaning::Multiply => Some(Operator::MatrixMultiply),
        _ => None,
    })
}

/// The shape of a product, a sum or a difference, if the operands go together.
fn result_shape(operation: Operator, left: Shape, right: Shape) -> Option<Shape> {
    if operation == Operator::MatrixMultiply {
        left.times(right)
    } else if left == right {
        Some(left)
    } else {
        None
    }
}

/// A matrix with elements of this type. Copying an `int` matrix to a `float` one converts it.
fn with_elements(matrix: Value, element: Scalar) -> Value {
    if matrix.scalar() == element {
        return matrix;
    }
    let widened = Type { scalar: element, ..matrix.value_type.clone() };
    let span = matrix.span;
    matrix.unary(Operator::MatrixCopy, widened, span)
}
