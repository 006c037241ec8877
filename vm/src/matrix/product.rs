//! Matrix products.
//!
//! An element of a `float` product is always summed from the first term to the last, and each term
//! is rounded before it is added. So it is what the textbook's three loops give, to the last bit,
//! for every size and on every processor.

use super::kernel::{self, Sizes};
use super::zeroed;
use crate::fault::Fault;
use crate::meter::Meter;

/// Up to this many multiplications, a plain loop is done before the kernel has packed its operands.
const SMALL: usize = 512;

pub(super) fn floats(
    left: &[f64],
    right: &[f64],
    result: &mut [f64],
    sizes: Sizes,
    meter: &mut Meter,
) -> Result<(), Fault> {
    let Sizes { rows, inner, columns } = sizes;
    result.fill(0.0);
    if rows * inner * columns <= SMALL {
        return by_rows(left, right, result, sizes, meter, |sum, left, right| sum + left * right);
    }
    kernel::accumulate(1.0, (left, inner), (right, columns), (result, columns), sizes, meter)
}

/// The textbook product, with its loops in the order that walks along rows.
fn by_rows<T: Copy>(
    left: &[T],
    right: &[T],
    result: &mut [T],
    sizes: Sizes,
    meter: &mut Meter,
    add_product: impl Fn(T, T, T) -> T,
) -> Result<(), Fault> {
    for (left_row, sums) in
        left.chunks_exact(sizes.inner).zip(result.chunks_exact_mut(sizes.columns))
    {
        for (&factor, right_row) in left_row.iter().zip(right.chunks_exact(sizes.columns)) {
            for (sum, &element) in sums.iter_mut().zip(right_row) {
                *sum = add_product(*sum, factor, element);
            }
        }
        meter.charge(right.len())?;
    }
    Ok(())
}

/// An exact product, by the fastest arithmetic that its largest possible sum allows.
pub(super) fn ints(
    left: &[i64],
    right: &[i64],
    result: &mut [i64],
    sizes: Sizes,
    meter: &mut Meter,
) -> Result<(), Fault> {
    let largest = |matrix: &[i64]| {
        u128::from(matrix.iter().map(|element| element.unsigned_abs()).max().unwrap_or(0))
    };
    let bound = (largest(left) * largest(right)).saturating_mul(sizes.inner as u128);
    let is_exact_in_floats = bound <= 1 << f64::MANTISSA_DIGITS;
    let is_worth_converting = sizes.rows.min(sizes.inner).min(sizes.columns) > 8;
    if is_exact_in_floats && is_worth_converting {
        let mut sums = zeroed(result.len())?;
        floats(&to_floats(left)?, &to_floats(right)?, &mut sums, sizes, meter)?;
        for (element, sum) in result.iter_mut().zip(sums) {
            *element = sum as i64;
        }
        Ok(())
    } else if bound <= i64::MAX as u128 {
        result.fill(0);
        by_rows(left, right, result, sizes, meter, |sum, left, right| sum + left * right)
    } else {
        wide_ints(left, right, result, sizes, meter)
    }
}

fn to_floats(matrix: &[i64]) -> Result<Vec<f64>, Fault> {
    let mut floats = zeroed(matrix.len())?;
    for (float, &element) in floats.iter_mut().zip(matrix) {
        *float = element as f64;
    }
    Ok(floats)
}

/// Only the finished element must fit in an `int`: a sum on the way there may be of any size.
fn wide_ints(
    left: &[i64],
    right: &[i64],
    result: &mut [i64],
    sizes: Sizes,
    meter: &mut Meter,
) -> Result<(), Fault> {
    for (offset, element) in result.iter_mut().enumerate() {
        let row = &left[offset / sizes.columns * sizes.inner..][..sizes.inner];
        let column = right[offset % sizes.columns..].iter().step_by(sizes.columns);
        // Even 128 bits may wrap around. The sum is right if it has wrapped back as often.
        let mut sum = 0_i128;
        let mut wraps = 0;
        for (&first, &second) in row.iter().zip(column) {
            let term = i128::from(first) * i128::from(second);
            let (next, has_wrapped) = sum.overflowing_add(term);
            sum = next;
            if has_wrapped {
                wraps += term.signum();
            }
        }
        match i64::try_from(sum) {
            Ok(fitting) if wraps == 0 => *element = fitting,
            _ => return Err(Fault::MatrixOverflow(offset)),
        }
        meter.charge(sizes.inner * 4)?;
    }
    Ok(())
}
