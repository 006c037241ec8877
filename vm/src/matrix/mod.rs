//! Operators on whole matrices. Each looks at the clock as it goes, since one can take minutes.

mod exact;
mod factor;
mod kernel;
mod product;

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use polyc_ir::{Operator, Scalar};

use crate::bytecode::Matrix;
use crate::fault::Fault;
use crate::limits::{Meter, Usage};
use crate::runtime::Memory;

/// The operands and the target. A determinant has no target, and gives its value instead.
type Operands = (Matrix, Option<Matrix>, Option<Matrix>);

pub(crate) fn apply(
    operator: Operator,
    (left, right, to): Operands,
    memory: &mut Memory,
    usage: Usage,
    meter: &mut Meter,
) -> Result<u64, Fault> {
    let words = |matrix: Matrix| Memory::words(matrix.array, usage);
    let Some(to) = to else {
        return determinant(&memory.arena[words(left)], left, meter).map(f64::to_bits);
    };
    let (sources, target) = ([words(left), words(right.unwrap_or(left))], words(to));
    meter.charge(target.len())?;
    if sources.contains(&target) {
        // The target is an operand, so the result must wait until the operand has been read.
        let mut result = zeroed(target.len())?;
        compute(
            operator,
            left,
            sources.map(|source| &memory.arena[source]),
            (to, &mut result),
            meter,
        )?;
        memory.arena[target].copy_from_slice(&result);
    } else {
        let (below, rest) = memory.arena.split_at_mut(target.start);
        let (result, above) = rest.split_at_mut(target.len());
        let outside = |source: std::ops::Range<usize>| match source.start.checked_sub(target.end) {
            Some(start) => &above[start..start + source.len()],
            None => &below[source],
        };
        compute(operator, left, sources.map(outside), (to, result), meter)?;
    }
    memory.mark_all(to.array, usage);
    Ok(0)
}

fn zeroed<T: Pod>(length: usize) -> Result<Vec<T>, Fault> {
    bytemuck::try_zeroed_vec(length).map_err(|()| Fault::MemoryLimit)
}

fn compute(
    operator: Operator,
    first: Matrix,
    [left, right]: [&[u64]; 2],
    (to, result): (Matrix, &mut [u64]),
    meter: &mut Meter,
) -> Result<(), Fault> {
    let sizes = product::Sizes { rows: first.rows, inner: first.columns, columns: to.columns };
    match (operator, first.array.scalar == Scalar::Float) {
        (Operator::MatrixAdd, true) => {
            combine(left, right, result, |left: f64, right| Some(left + right))
        }
        (Operator::MatrixAdd, false) => combine(left, right, result, i64::checked_add),
        (Operator::MatrixSubtract, true) => {
            combine(left, right, result, |left: f64, right| Some(left - right))
        }
        (Operator::MatrixSubtract, false) => combine(left, right, result, i64::checked_sub),
        (Operator::MatrixMultiply, true) => product::floats(
            cast_slice(left),
            cast_slice(right),
            cast_slice_mut(result),
            sizes,
            meter,
        ),
        (Operator::MatrixMultiply, false) => {
            product::ints(cast_slice(left), cast_slice(right), cast_slice_mut(result), sizes, meter)
        }
        (Operator::Inverse, _) => {
            factor::invert(as_floats(left, first)?, first.rows, cast_slice_mut(result), meter)
        }
        (Operator::Transpose, _) => {
            transpose(left, first, result);
            Ok(())
        }
        _ if first.array.scalar != to.array.scalar => {
            combine(left, left, result, |whole: u64, _| Some((whole as i64 as f64).to_bits()))
        }
        _ => combine(left, left, result, |element: u64, _| Some(element)),
    }
}

fn combine<T: Pod>(
    left: &[u64],
    right: &[u64],
    result: &mut [u64],
    operation: impl Fn(T, T) -> Option<T>,
) -> Result<(), Fault> {
    let pairs = cast_slice::<u64, T>(left).iter().zip(cast_slice(right));
    for (offset, (element, (&left, &right))) in
        cast_slice_mut(result).iter_mut().zip(pairs).enumerate()
    {
        let Some(value) = operation(left, right) else { return Err(Fault::MatrixOverflow(offset)) };
        *element = value;
    }
    Ok(())
}

/// Works on a few rows at a time, so that each cache line of the result is filled in one go.
fn transpose(source: &[u64], Matrix { rows, columns, .. }: Matrix, result: &mut [u64]) {
    for first_row in (0..rows).step_by(8) {
        for column in 0..columns {
            for row in first_row..rows.min(first_row + 8) {
                result[column * rows + row] = source[row * columns + column];
            }
        }
    }
}

fn as_floats(words: &[u64], matrix: Matrix) -> Result<Vec<f64>, Fault> {
    let mut floats = zeroed(words.len())?;
    for (float, &word) in floats.iter_mut().zip(words) {
        *float = if matrix.array.scalar == Scalar::Float {
            f64::from_bits(word)
        } else {
            word as i64 as f64
        };
    }
    Ok(floats)
}

fn determinant(words: &[u64], matrix: Matrix, meter: &mut Meter) -> Result<f64, Fault> {
    if matrix.array.scalar == Scalar::Int
        && let Some(exact) = exact::determinant(cast_slice(words), matrix.rows, meter)?
    {
        return Ok(exact as f64);
    }
    factor::determinant(as_floats(words, matrix)?, matrix.rows, meter)
}
