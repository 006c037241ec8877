//! The exact determinant of an `int` matrix.

use super::zeroed;
use crate::fault::Fault;
use crate::meter::Meter;

/// Bareiss elimination, in which every division is exact. `None` if 128 bits are not enough.
pub(super) fn determinant(
    elements: &[i64],
    size: usize,
    meter: &mut Meter,
) -> Result<Option<i128>, Fault> {
    let mut matrix: Vec<i128> = zeroed(elements.len())?;
    matrix.iter_mut().zip(elements).for_each(|(wide, &element)| *wide = element.into());
    let (mut previous_pivot, mut sign) = (1, 1);
    for step in 0..size {
        let Some(pivot_row) = (step..size).find(|row| matrix[row * size + step] != 0) else {
            return Ok(Some(0));
        };
        if pivot_row != step {
            (step..size)
                .for_each(|column| matrix.swap(step * size + column, pivot_row * size + column));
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

fn eliminate(row: &mut [i128], pivots: &[i128], previous_pivot: i128) -> Option<()> {
    let (leading, pivot) = (row[0], pivots[0]);
    if leading == 0 && pivot == previous_pivot {
        return Some(());
    }
    for (element, above) in row.iter_mut().zip(pivots).skip(1) {
        *element = element
            .checked_mul(pivot)?
            .checked_sub(leading.checked_mul(*above)?)?
            .checked_div(previous_pivot)?;
    }
    Some(())
}
