//! Determinants and inverses, by LU factorisation with partial pivoting.
//!
//! The work is split in halves again and again, so that nearly all of it is matrix products, for
//! which there is a tuned kernel.

use std::ops::Range;

use super::kernel::{Sizes, accumulate};
use super::zeroed;
use crate::fault::Fault;
use crate::meter::Meter;

/// Blocks this narrow are done with plain loops.
const LEAF: usize = 8;

/// A matrix with its rows exchanged, as the product of a lower and an upper triangle.
struct Factors {
    /// The upper triangle, and below it the lower one without its diagonal of ones.
    elements: Vec<f64>,
    size: usize,
    /// The original row that each row came from.
    origins: Vec<usize>,
    sign: f64,
}

fn halves(range: &Range<usize>) -> (Range<usize>, Range<usize>) {
    let middle = range.start + range.len() / 2;
    (range.start..middle, middle..range.end)
}

/// `target -= factor * source`
fn subtract_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    if factor != 0.0 {
        target.iter_mut().zip(source).for_each(|(element, above)| *element -= factor * above);
    }
}

impl Factors {
    fn new(elements: Vec<f64>, size: usize, meter: &mut Meter) -> Result<Self, Fault> {
        let mut factors = Self { elements, size, origins: (0..size).collect(), sign: 1.0 };
        factors.factor(0..size, meter)?;
        Ok(factors)
    }

    fn pivots(&self) -> impl Iterator<Item = f64> {
        self.elements.iter().copied().step_by(self.size + 1)
    }

    fn block(&self, rows: Range<usize>, columns: &Range<usize>) -> Result<Vec<f64>, Fault> {
        let mut block = zeroed(rows.len() * columns.len())?;
        for (copy, row) in block.chunks_exact_mut(columns.len()).zip(rows) {
            copy.copy_from_slice(&self.elements[row * self.size..][columns.clone()]);
        }
        Ok(block)
    }

    /// Factors these columns, from the diagonal down.
    fn factor(&mut self, columns: Range<usize>, meter: &mut Meter) -> Result<(), Fault> {
        if columns.len() <= LEAF {
            columns.clone().for_each(|column| self.eliminate(column, columns.end));
            return meter.charge(self.size * LEAF * LEAF);
        }
        let (size, (first, second)) = (self.size, halves(&columns));
        self.factor(first.clone(), meter)?;
        let lower = self.block(first.start..size, &first)?;
        let (above, below) =
            self.elements[first.start * size + second.start..].split_at_mut(first.len() * size);
        Triangle { elements: &lower, stride: first.len(), is_upper: false }.solve(
            0..first.len(),
            (above, size),
            second.len(),
            meter,
        )?;
        let sizes = Sizes { rows: size - second.start, inner: first.len(), columns: second.len() };
        accumulate(
            -1.0,
            (&lower[first.len() * first.len()..], first.len()),
            (above, size),
            (below, size),
            sizes,
            meter,
        )?;
        self.factor(second, meter)
    }

    /// Picks a pivot for one column and clears the column below it, as far as column `end`.
    fn eliminate(&mut self, column: usize, end: usize) {
        let size = self.size;
        let magnitude = |row: &usize| self.elements[row * size + column].abs();
        let best = (column..size)
            .rev()
            .max_by(|one, other| magnitude(one).total_cmp(&magnitude(other)))
            .unwrap_or(column);
        let (done, rest) = self.elements.split_at_mut((column + 1) * size);
        let pivot_row = &mut done[column * size..];
        if best != column {
            pivot_row.swap_with_slice(&mut rest[(best - column - 1) * size..][..size]);
            self.origins.swap(best, column);
            self.sign = -self.sign;
        }
        for row in rest.chunks_exact_mut(size).filter(|row| row[column] != 0.0) {
            row[column] /= pivot_row[column];
            let factor = row[column];
            subtract_multiple(&mut row[column + 1..end], factor, &pivot_row[column + 1..end]);
        }
    }
}

/// The upper triangle of a matrix, or its lower triangle with ones for a diagonal.
struct Triangle<'a> {
    elements: &'a [f64],
    stride: usize,
    is_upper: bool,
}

impl Triangle<'_> {
    /// Replaces `rows` of a block that is `width` wide by the triangle's inverse times them.
    fn solve(
        &self,
        rows: Range<usize>,
        (block, stride): (&mut [f64], usize),
        width: usize,
        meter: &mut Meter,
    ) -> Result<(), Fault> {
        if rows.len() == 1 {
            let pivot = self.elements[rows.start * (self.stride + 1)];
            if self.is_upper {
                block[rows.start * stride..][..width]
                    .iter_mut()
                    .for_each(|element| *element /= pivot);
            }
            return meter.charge(width);
        }
        let (top, bottom) = halves(&rows);
        let (known, unknown) = if self.is_upper { (&bottom, &top) } else { (&top, &bottom) };
        self.solve(known.clone(), (block, stride), width, meter)?;
        let (above, below) = block[top.start * stride..].split_at_mut(top.len() * stride);
        let (solved, open) = if self.is_upper { (below, above) } else { (above, below) };
        let factors = &self.elements[unknown.start * self.stride + known.start..];
        if rows.len() <= LEAF {
            for (row, column) in
                (0..unknown.len()).flat_map(|row| (0..known.len()).map(move |column| (row, column)))
            {
                subtract_multiple(
                    &mut open[row * stride..][..width],
                    factors[row * self.stride + column],
                    &solved[column * stride..],
                );
            }
        } else {
            let sizes = Sizes { rows: unknown.len(), inner: known.len(), columns: width };
            accumulate(
                -1.0,
                (factors, self.stride),
                (solved, stride),
                (open, stride),
                sizes,
                meter,
            )?;
        }
        self.solve(unknown.clone(), (block, stride), width, meter)
    }
}

pub(super) fn determinant(
    elements: Vec<f64>,
    size: usize,
    meter: &mut Meter,
) -> Result<f64, Fault> {
    let factors = Factors::new(elements, size, meter)?;
    // A product of pivots may leave the range of a float on the way to a result within it, so its
    // powers of two are kept apart until the end.
    const STEP: f64 = (1_u128 << 100) as f64;
    let (mut product, mut steps) = (factors.sign, 0_i32);
    for pivot in factors.pivots() {
        let mut part = pivot;
        for value in [&mut part, &mut product] {
            while value.is_finite() && *value != 0.0 && !(1.0 / STEP..=STEP).contains(&value.abs())
            {
                (*value, steps) = if value.abs() > 1.0 {
                    (*value / STEP, steps + 1)
                } else {
                    (*value * STEP, steps - 1)
                };
            }
        }
        product *= part;
    }
    let scale = if steps > 0 { STEP } else { 1.0 / STEP };
    // Adding zero turns -0.0 into 0.0.
    Ok((0..steps.abs()).fold(product, |product, _| product * scale) + 0.0)
}

/// The power of two just below a magnitude. Dividing by it rounds nothing.
fn power_of_two(magnitude: f64) -> f64 {
    f64::from_bits(magnitude.to_bits() & f64::INFINITY.to_bits()).max(f64::MIN_POSITIVE)
}

/// Scales rows, then columns, to a largest magnitude of 1, and gives what each was divided by.
fn equilibrate(
    elements: &mut [f64],
    size: usize,
    round: fn(f64) -> f64,
) -> Result<[Vec<f64>; 2], Fault> {
    let usable = |largest: f64| {
        (largest > 0.0 && largest.is_finite()).then(|| round(largest)).ok_or(Fault::Singular)
    };
    let (mut rows, mut columns) = (Vec::new(), vec![0.0_f64; size]);
    for row in elements.chunks_exact_mut(size) {
        let scale = usable(row.iter().fold(0.0, |largest, element| element.abs().max(largest)))?;
        rows.push(scale);
        for (element, largest) in row.iter_mut().zip(&mut columns) {
            *element /= scale;
            *largest = largest.max(element.abs());
        }
    }
    let columns = columns.into_iter().map(usable).collect::<Result<Vec<f64>, Fault>>()?;
    for row in elements.chunks_exact_mut(size) {
        row.iter_mut().zip(&columns).for_each(|(element, scale)| *element /= scale);
    }
    Ok([rows, columns])
}

pub(super) fn invert(
    mut elements: Vec<f64>,
    size: usize,
    result: &mut [f64],
    meter: &mut Meter,
) -> Result<(), Fault> {
    // Scaling by powers of two keeps simple inverses exact, and is within a factor of 4 of the
    // scaling by which "singular" is defined. That one is needed only when it is a close call.
    const CLOSE_CALL: f64 = 65536.0;
    let tolerance = size as f64 * f64::EPSILON;
    let is_regular = |factors: &Factors, margin: f64| {
        factors.pivots().all(|pivot| pivot.abs() > tolerance * margin)
    };
    result.copy_from_slice(&elements);
    let [row_scales, column_scales] = equilibrate(&mut elements, size, power_of_two)?;
    let factors = Factors::new(elements, size, meter)?;
    if !is_regular(&factors, CLOSE_CALL) {
        equilibrate(result, size, |largest| largest)?;
        if !is_regular(&factors, 0.0)
            || !is_regular(&Factors::new(result.to_vec(), size, meter)?, 1.0)
        {
            return Err(Fault::Singular);
        }
    }
    result.fill(0.0);
    factors.origins.iter().enumerate().for_each(|(row, origin)| result[row * size + origin] = 1.0);
    for is_upper in [false, true] {
        Triangle { elements: &factors.elements, stride: size, is_upper }.solve(
            0..size,
            (result, size),
            size,
            meter,
        )?;
    }
    for (row, column_scale) in result.chunks_exact_mut(size).zip(column_scales) {
        row.iter_mut()
            .zip(&row_scales)
            .for_each(|(element, row_scale)| *element = *element / column_scale / row_scale + 0.0);
    }
    Ok(())
}
