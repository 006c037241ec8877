//! Which operands each operator takes.

use crate::{Operand, Operator, Quadruple, Scalar, Scope, Shape};

pub(super) fn check(scope: Scope<'_>, quadruple: &Quadruple) -> Result<(), String> {
    if fits(scope, quadruple) == Some(true) {
        return Ok(());
    }
    let given = quadruple.operands().into_iter().filter_map(|operand| describe(scope, operand));
    let given = given.collect::<Vec<_>>().join(", ");
    let name = quadruple.operator.name();
    Err(format!(
        "these operands do not fit `{}`: found {}",
        format!("{name} {}", quadruple.operator.form()).trim_end(),
        if given.is_empty() { "none" } else { &given },
    ))
}

fn describe(scope: Scope<'_>, operand: Operand) -> Option<String> {
    Some(match operand {
        Operand::None => return None,
        Operand::Slot(_) => {
            scope.type_of(operand).map_or("no variable".into(), ToString::to_string)
        }
        Operand::Constant(constant) => format!("{} constant", constant.scalar()),
        Operand::Target(_) => "label".into(),
        Operand::Function(_) => "function".into(),
        Operand::Style(style) => format!("{} style", style.scalar()),
    })
}

/// `None` means the same as `Some(false)`. It lets `?` refuse an operand of the wrong kind.
fn fits(scope: Scope<'_>, quadruple: &Quadruple) -> Option<bool> {
    use Operator::*;
    let Quadruple { operator, left, right, result, .. } = *quadruple;
    let value = |operand| scope.scalar_of(operand);
    let stored = result.slot().and(value(result));
    let empty = |operands: &[Operand]| operands.iter().all(|&operand| operand == Operand::None);
    let is_int = |operand| value(operand) == Some(Scalar::Int);
    let lands = quadruple.target().is_some_and(|target| target < scope.function.code.len());
    let callee = || match left {
        Operand::Function(id) if id < scope.program.main() => {
            Some(scope.program.scope(id).function)
        }
        _ => None,
    };
    Some(match operator {
        Zero => empty(&[left, right]) && scope.type_of(result).is_some(),
        Check if empty(&[right]) => scope.type_of(left).is_some() && empty(&[result]),
        Check => scope.array_of(left).is_some() && is_int(right) && empty(&[result]),
        ToText => has_style(value(left)?, right) && stored? == Scalar::String,
        Verify => {
            let dimensions = scope.array_of(right)?.dimensions.len() as i64;
            is_int(left) && (1..=dimensions).contains(&result.as_int()?)
        }
        Load => is_int(right) && scope.array_of(left)?.scalar == stored?,
        Store => is_int(right) && scope.array_of(result)?.scalar == value(left)?,
        Goto => empty(&[left, right]) && lands,
        GotoIfFalse => value(left)? == Scalar::Bool && empty(&[right]) && lands,
        Era => callee().is_some() && empty(&[right, result]),
        Parameter => value(left).is_some() && empty(&[right, result]),
        Gosub if empty(&[result]) => callee().is_some() && empty(&[right]),
        Gosub => callee()?.result? == stored? && empty(&[right]),
        Return if empty(&[left]) => scope.function.result.is_none() && empty(&[right, result]),
        Return => value(left)? == scope.function.result? && empty(&[right, result]),
        PrintLine if empty(&[left]) => empty(&[right, result]),
        Print | PrintLine => has_style(value(left)?, right) && empty(&[result]),
        Read => empty(&[left, right]) && stored.is_some(),
        WallAhead => empty(&[left, right]) && stored? == Scalar::Bool,
        EndFunction | Move | TurnLeft | TurnRight | PutMark | PickUp => {
            empty(&quadruple.operands())
        }
        _ if operator.is_matrix() => matrices_fit(scope, quadruple)?,
        _ if empty(&[right]) => unary_result(operator, value(left)?)? == stored?,
        _ => value(left)? == value(right)? && binary_result(operator, value(left)?)? == stored?,
    })
}

fn has_style(printed: Scalar, operand: Operand) -> bool {
    match operand {
        Operand::Style(style) => style.scalar() == printed,
        _ => operand == Operand::None && !matches!(printed, Scalar::Float | Scalar::Bool),
    }
}

fn unary_result(operator: Operator, operand: Scalar) -> Option<Scalar> {
    use {Operator::*, Scalar::*};
    match (operator, operand) {
        (Copy, _) | (Negate, Int | Float) | (GateNot, Int) => Some(operand),
        (IntToFloat, Int) => Some(Float),
        (FloatToInt, Float) | (BoolToInt, Bool) => Some(Int),
        _ => None,
    }
}

fn binary_result(operator: Operator, operands: Scalar) -> Option<Scalar> {
    use {Operator::*, Scalar::*};
    match (operator, operands) {
        (Add | Subtract | Multiply | Remainder | PickAnd | PickOr, Int | Float)
        | (Divide, Float)
        | (Quotient | GateAnd | GateOr | GateNand | GateNor, Int)
        | (And | Or, Bool)
        | (Join, String) => Some(operands),
        _ => operator.is_comparison().then_some(Bool),
    }
}

fn matrices_fit(scope: Scope<'_>, quadruple: &Quadruple) -> Option<bool> {
    use Operator::*;
    let matrix = |operand| -> Option<(Scalar, Shape)> {
        let array = scope.array_of(operand).filter(|array| array.is_matrix())?;
        Some((array.scalar, array.shape()?))
    };
    let (element, shape) = matrix(quadruple.left)?;
    let (right, result) = (matrix(quadruple.right), matrix(quadruple.result));
    let is_unary = quadruple.right == Operand::None;
    let is_invertible = is_unary && element.is_number() && shape.is_square();
    Some(match quadruple.operator {
        MatrixCopy if element == Scalar::Int && result? == (Scalar::Float, shape) => is_unary,
        MatrixCopy => is_unary && result? == (element, shape),
        Transpose => is_unary && result? == (element, shape.transposed()),
        Inverse => is_invertible && result? == (Scalar::Float, shape),
        Determinant => is_invertible && *scope.type_of(quadruple.result)? == Scalar::Float.into(),
        MatrixMultiply => {
            element.is_number()
                && right?.0 == element
                && result? == (element, shape.times(right?.1)?)
        }
        _ => element.is_number() && right? == (element, shape) && result == right,
    })
}
