//! Operators on whole matrices. Each looks at the clock as it goes, since one can take minutes.

mod exact;
mod factor;
mod kernel;
mod product;
#[cfg(test)]
mod tests;

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use polyc_ir::{Operator, Scalar};

use crate::fault::Fault;
use crate::meter::Meter;
use kernel::Sizes;

/// A matrix, row by row. Each element is the bits of an `int`, a `float` or a `char`.
#[derive(Clone, Copy)]
pub(crate) struct Operand<'a> {
    pub(crate) elements: &'a [u64],
    pub(crate) scalar: Scalar,
    pub(crate) rows: usize,
    pub(crate) columns: usize,
}

/// Working space. Running out of it is the program's error, and must not end the process.
pub(crate) fn zeroed<T: Pod>(length: usize) -> Result<Vec<T>, Fault> {
    bytemuck::try_zeroed_vec(length).map_err(|()| Fault::MemoryLimit)
}

/// Carries out an operator whose result is a matrix. The verifier has checked shapes and types.
pub(crate) fn compute(
    operator: Operator,
    [left, right]: [Operand<'_>; 2],
    result_scalar: Scalar,
    result: &mut [u64],
    meter: &mut Meter,
) -> Result<(), Fault> {
    let is_float = left.scalar == Scalar::Float;
    match operator {
        Operator::MatrixAdd if is_float => combine(left, right, result, |a: f64, b| Some(a + b))?,
        Operator::MatrixAdd => combine(left, right, result, i64::checked_add)?,
        Operator::MatrixSubtract if is_float => {
            combine(left, right, result, |a: f64, b| Some(a - b))?
        }
        Operator::MatrixSubtract => combine(left, right, result, i64::checked_sub)?,
        Operator::MatrixMultiply => multiply(left, right, result, meter)?,
        Operator::Inverse => {
            factor::invert(as_floats(left)?, left.rows, cast_slice_mut(result), meter)?
        }
        Operator::Transpose => transpose(left, result),
        Operator::MatrixCopy if result_scalar == left.scalar => {
            result.copy_from_slice(left.elements)
        }
        Operator::MatrixCopy => convert_to_floats(left, cast_slice_mut(result)),
        other => unreachable!("{other:?} gives no matrix"),
    }
    Ok(())
}

pub(crate) fn determinant(matrix: Operand<'_>, meter: &mut Meter) -> Result<f64, Fault> {
    if matrix.scalar == Scalar::Int
        && let Some(exact) = exact::determinant(cast_slice(matrix.elements), matrix.rows, meter)?
    {
        return Ok(exact as f64);
    }
    factor::determinant(as_floats(matrix)?, matrix.rows, meter)
}

/// Works element by element. The operation gives `None` if it overflows.
fn combine<T: Pod>(
    left: Operand<'_>,
    right: Operand<'_>,
    result: &mut [u64],
    operation: impl Fn(T, T) -> Option<T>,
) -> Result<(), Fault> {
    let result: &mut [T] = cast_slice_mut(result);
    let left: &[T] = &cast_slice(left.elements)[..result.len()];
    let right: &[T] = &cast_slice(right.elements)[..result.len()];
    for offset in 0..result.len() {
        match operation(left[offset], right[offset]) {
            Some(element) => result[offset] = element,
            None => return Err(Fault::MatrixOverflow(offset)),
        }
    }
    Ok(())
}

fn multiply(
    left: Operand<'_>,
    right: Operand<'_>,
    result: &mut [u64],
    meter: &mut Meter,
) -> Result<(), Fault> {
    let sizes = Sizes { rows: left.rows, inner: left.columns, columns: right.columns };
    let a = left.elements;
    let b = right.elements;
    if left.scalar == Scalar::Float {
        product::floats(cast_slice(a), cast_slice(b), cast_slice_mut(result), sizes, meter)
    } else {
        product::ints(cast_slice(a), cast_slice(b), cast_slice_mut(result), sizes, meter)
    }
}

/// Works on a few rows at a time, so that each cache line of the result is filled in one go.
fn transpose(Operand { elements, rows, columns, .. }: Operand<'_>, result: &mut [u64]) {
    const ROWS_AT_ONCE: usize = 8;
    for first_row in (0..rows).step_by(ROWS_AT_ONCE) {
        for column in 0..columns {
            for row in first_row..rows.min(first_row + ROWS_AT_ONCE) {
                result[column * rows + row] = elements[row * columns + column];
            }
        }
    }
}

fn convert_to_floats(matrix: Operand<'_>, floats: &mut [f64]) {
    for (float, &bits) in floats.iter_mut().zip(matrix.elements) {
        *float =
            if matrix.scalar == Scalar::Float { f64::from_bits(bits) } else { bits as i64 as f64 };
    }
}

fn as_floats(matrix: Operand<'_>) -> Result<Vec<f64>, Fault> {
    let mut floats = zeroed(matrix.elements.len())?;
    convert_to_floats(matrix, &mut floats);
    Ok(floats)
}
