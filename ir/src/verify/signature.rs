//! Which operands each operator takes.

use polyc_messages::{Argument, Message, message};

use crate::{Function, Operand, Operator, Quadruple, Scalar, Scope, Shape, Sharing};

pub(super) fn check(scope: Scope<'_>, quadruple: &Quadruple) -> Result<(), Message> {
    if fits(scope, quadruple) == Some(true) {
        return Ok(());
    }
    let operator = quadruple.operator;
    let form = Argument::code(format!("{} {}", operator.name(), operator.form()).trim_end());
    let mut found = Vec::new();
    for operand in quadruple.operands() {
        found.extend(describe(scope, operand));
    }
    if found.is_empty() {
        return Err(message!("verify-no-operands", form = form));
    }
    Err(message!("verify-wrong-operands", form = form, found = Argument::list(found)))
}

/// What kind of operand this is, unless its place is empty.
fn describe(scope: Scope<'_>, operand: Operand) -> Option<Argument> {
    let phrase = match operand {
        Operand::None => return None,
        Operand::Slot(slot) if let Some(variable) = scope.variable(slot) => {
            return Some(variable.declared_type().into());
        }
        Operand::Slot(_) => match scope.type_of(operand) {
            Some(value_type) => return Some(value_type.to_string().into()),
            None => message!("verify-found-missing-variable"),
        },
        Operand::Constant(constant) => {
            message!("verify-found-constant", type = constant.scalar().name())
        }
        Operand::Target(_) => message!("verify-found-label"),
        Operand::Function(_) => message!("verify-found-function"),
        Operand::Style(style) => message!("verify-found-style", type = style.scalar().name()),
    };
    Some(phrase.into())
}

/// `None` means the same as `Some(false)`. It lets `?` refuse an operand of the wrong kind.
fn fits(scope: Scope<'_>, quadruple: &Quadruple) -> Option<bool> {
    use Operator::*;
    let Quadruple { operator, left, right, result, .. } = *quadruple;
    let no_left = left == Operand::None;
    let no_right = right == Operand::None;
    let no_result = result == Operand::None;
    // Each of these is the type of a single value, and `None` for any other operand.
    let left_type = scope.scalar_of(left);
    let right_type = scope.scalar_of(right);
    let result_type = if result.slot().is_some() { scope.scalar_of(result) } else { None };
    let has_offset = right_type == Some(Scalar::Int);
    let has_target = quadruple.target().is_some_and(|target| target < scope.function.code.len());

    let fits = match operator {
        Copy | Negate | IntToFloat | FloatToInt | BoolToInt | GateNot => {
            no_right && unary_result(operator, left_type?)? == result_type?
        }
        Add | Subtract | Multiply | Divide | Quotient | Remainder | Join | And | Or | PickAnd
        | PickOr | GateAnd | GateOr | GateNand | GateNor => {
            left_type == right_type && left_type == result_type && combines(operator, left_type?)
        }
        Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual => {
            left_type? == right_type? && result_type? == Scalar::Bool
        }
        ToText => style_fits(left_type?, right) && result_type? == Scalar::String,

        Zero => no_left && no_right && scope.type_of(result).is_some(),
        Check if no_right => {
            let is_whole_array = scope.type_of(left)?.is_array();
            no_result && (!is_whole_array || is_own_fixed_array(scope, left))
        }
        Check => scope.array_of(left).is_some() && has_offset && no_result,
        Verify => {
            let dimensions = scope.array_of(right)?.dimensions.len() as i64;
            left_type? == Scalar::Int && (1..=dimensions).contains(&result.as_int()?)
        }
        Load if no_right => scope.cell_of(left)? == result_type?,
        Store if no_right => scope.cell_of(result)? == left_type?,
        Load => has_offset && scope.array_of(left)?.scalar == result_type?,
        Store => has_offset && scope.array_of(result)?.scalar == left_type?,

        MatrixCopy => {
            let from = Matrix::of(scope, left)?;
            let to = Matrix::of(scope, result)?;
            let converts = from.element == Scalar::Int && to == from.with_floats();
            no_right && (to == from || converts)
        }
        MatrixAdd | MatrixSubtract => {
            let first = Matrix::of_numbers(scope, left)?;
            Matrix::of(scope, right)? == first && Matrix::of(scope, result)? == first
        }
        MatrixMultiply => {
            let first = Matrix::of_numbers(scope, left)?;
            let second = Matrix::of(scope, right)?;
            let product = Matrix { shape: first.shape.times(second.shape)?, ..first };
            second.element == first.element && Matrix::of(scope, result)? == product
        }
        Transpose => {
            let matrix = Matrix::of(scope, left)?;
            let transposed = Matrix { shape: matrix.shape.transposed(), ..matrix };
            no_right && Matrix::of(scope, result)? == transposed
        }
        Inverse => {
            let matrix = Matrix::of_numbers(scope, left)?;
            no_right
                && matrix.shape.is_square()
                && Matrix::of(scope, result)? == matrix.with_floats()
        }
        Determinant => {
            let matrix = Matrix::of_numbers(scope, left)?;
            no_right && matrix.shape.is_square() && result_type? == Scalar::Float
        }

        Goto => no_left && no_right && has_target,
        GotoIfFalse => left_type? == Scalar::Bool && no_right && has_target,
        Era => callee(scope, left).is_some() && no_right && no_result,
        Parameter if no_right => {
            (left_type.is_some() || scope.type_of(left).is_some()) && no_result
        }
        Parameter => scope.array_of(left).is_some() && has_offset && no_result,
        Gosub if no_result => callee(scope, left).is_some() && no_right,
        Gosub => callee(scope, left)?.result? == result_type? && no_right,
        Return if no_left => scope.function.result.is_none() && no_right && no_result,
        Return => left_type? == scope.function.result? && no_right && no_result,

        PrintLine if no_left => no_right && no_result,
        Print | PrintLine => style_fits(left_type?, right) && no_result,
        Read => no_left && no_right && result_type.is_some(),
        WallAhead => no_left && no_right && result_type? == Scalar::Bool,
        EndFunction | Move | TurnLeft | TurnRight | PutMark | PickUp => {
            no_left && no_right && no_result
        }
    };
    Some(fits)
}

/// The function that an operand names, if it can be called. The main block cannot.
fn callee(scope: Scope<'_>, operand: Operand) -> Option<&Function> {
    match operand {
        Operand::Function(id) if id < scope.program.main() => {
            Some(scope.program.scope(id).function)
        }
        _ => None,
    }
}

/// Whether the operand is an array whose place and size are known without running the program.
fn is_own_fixed_array(scope: Scope<'_>, operand: Operand) -> bool {
    let is_fixed = scope.array_of(operand).is_some_and(|array| !array.is_open());
    is_fixed && scope.sharing_of(operand) != Sharing::Reference
}

/// A `float` or a `bool` needs a style of its own type, and any other value takes none.
fn style_fits(printed: Scalar, style: Operand) -> bool {
    match printed {
        Scalar::Float | Scalar::Bool => {
            matches!(style, Operand::Style(style) if style.scalar() == printed)
        }
        Scalar::Int | Scalar::Char | Scalar::String => style == Operand::None,
    }
}

/// The type that an operator makes of one operand, if it takes that operand.
fn unary_result(operator: Operator, operand: Scalar) -> Option<Scalar> {
    use {Operator::*, Scalar::*};
    match (operator, operand) {
        (Copy, _) | (Negate, Int | Float) | (GateNot, Int) => Some(operand),
        (IntToFloat, Int) => Some(Float),
        (FloatToInt, Float) | (BoolToInt, Bool) => Some(Int),
        _ => None,
    }
}

/// Whether an operator takes two values of this type, and gives a third.
fn combines(operator: Operator, operands: Scalar) -> bool {
    use {Operator::*, Scalar::*};
    matches!(
        (operator, operands),
        (Add | Subtract | Multiply | Remainder | PickAnd | PickOr, Int | Float)
            | (Divide, Float)
            | (Quotient | GateAnd | GateOr | GateNand | GateNor, Int)
            | (And | Or, Bool)
            | (Join, String)
    )
}

/// The type of an array, as the matrix operators see it.
#[derive(Clone, Copy, PartialEq)]
struct Matrix {
    element: Scalar,
    shape: Shape,
}

impl Matrix {
    fn of(scope: Scope<'_>, operand: Operand) -> Option<Self> {
        let array = scope.array_of(operand)?;
        if !array.is_matrix() || !is_own_fixed_array(scope, operand) {
            return None;
        }
        Some(Self { element: array.scalar, shape: array.shape()? })
    }

    /// A matrix of characters can be copied and transposed, but it has no arithmetic.
    fn of_numbers(scope: Scope<'_>, operand: Operand) -> Option<Self> {
        Self::of(scope, operand).filter(|matrix| matrix.element.is_number())
    }

    /// The matrix of the same shape with `float` elements.
    fn with_floats(self) -> Self {
        Self { element: Scalar::Float, ..self }
    }
}
