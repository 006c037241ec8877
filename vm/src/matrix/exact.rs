//! The exact determinant of an `int` matrix, by Bareiss's algorithm.
//!
//! It is Gaussian elimination without fractions. Each element below and to the right of the pivot
//! becomes a 2×2 determinant, divided by the pivot before, and that division is always exact. The
//! last pivot is the determinant:
//!
//! ```text
//! 2 1 1      2 1 1      2 1 1
//! 1 3 2  →   . 5 3  →   . 5 3        (5·3 - 3·(-1)) / 2 = 9
//! 1 0 2      . -1 3     . . 9
//! ```

use super::zeroed;
use crate::fault::Fault;
use crate::meter::Meter;

/// Gives `None` if 128 bits are not enough.
pub(super) fn determinant(
    elements: &[i64],
    size: usize,
    meter: &mut Meter,
) -> Result<Option<i128>, Fault> {
    let mut matrix: Vec<i128> = zeroed(elements.len())?;
    for (wide, &element) in matrix.iter_mut().zip(elements) {
        *wide = element.into();
    }
    let mut previous_pivot = 1;
    let mut sign = 1;
    for step in 0..size {
        let Some(pivot_row) = (step..size).find(|row| matrix[row * size + step] != 0) else {
            return Ok(Some(0));
        };
        if pivot_row != step {
            for column in step..size {
                matrix.swap(step * size + column, pivot_row * size + column);
            }
            sign = -sign;
        }
        let (done, rest) = matrix.split_at_mut((step + 1) * size);
        let pivots = &done[step * size + step..];
        for row in rest.chunks_exact_mut(size) {
            meter.charge(size * 32)?;
            if eliminate(&mut row[step..], pivots, previous_pivot).is_none() {
                return Ok(None);
            }
        }
        previous_pivot = pivots[0];
    }
    Ok(previous_pivot.checked_mul(sign))
}

/// Both slices start in the pivot's column. Gives `None` on overflow.
fn eliminate(row: &mut [i128], pivots: &[i128], previous_pivot: i128) -> Option<()> {
    let leading = row[0];
    let pivot = pivots[0];
    // The row would come out as it is.
    if leading == 0 && pivot == previous_pivot {
        return Some(());
    }
    for (element, above) in row.iter_mut().zip(pivots).skip(1) {
        let cross = element.checked_mul(pivot)?.checked_sub(leading.checked_mul(*above)?)?;
        *element = cross.checked_div(previous_pivot)?;
    }
    Some(())
}
