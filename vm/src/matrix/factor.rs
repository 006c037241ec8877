//! Determinants and inverses, by LU factorisation with partial pivoting.
//!
//! Gaussian elimination writes a matrix, with its rows exchanged, as L·U. L is a lower triangle
//! with ones on its diagonal, and U is an upper one:
//!
//! ```text
//! 4 2     1   0     4 2
//! 2 5  =  0.5 1  ·  0 4        The determinant is the product of U's diagonal, 16.
//! ```
//!
//! The inverse is what solves L·U·X = I, one triangle after the other. Both steps are split in
//! halves again and again (Toledo's recursive LU), so that nearly all the work is matrix products,
//! for which there is a fast kernel.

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
        for (element, above) in target.iter_mut().zip(source) {
            *element -= factor * above;
        }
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
            for column in columns.clone() {
                self.eliminate(column, columns.end);
            }
            return meter.charge(self.size * LEAF * LEAF);
        }
        let size = self.size;
        let (first, second) = halves(&columns);
        self.factor(first.clone(), meter)?;

        // The first half gave L's columns. They are copied, because the rest is about to change.
        let lower = self.block(first.start..size, &first)?;
        let stride = first.len();
        let second_half = &mut self.elements[first.start * size + second.start..];
        let (above, below) = second_half.split_at_mut(first.len() * size);
        // The rows of the second half that are above the diagonal become part of U.
        let triangle = Triangle { elements: &lower, stride, is_upper: false };
        triangle.solve(0..first.len(), (above, size), second.len(), meter)?;
        // The other rows lose what elimination with the first half takes from them.
        let under_the_triangle = &lower[first.len() * stride..];
        let sizes = Sizes { rows: size - second.start, inner: first.len(), columns: second.len() };
        accumulate(-1.0, (under_the_triangle, stride), (above, size), (below, size), sizes, meter)?;

        self.factor(second, meter)
    }

    /// Picks a pivot for one column and clears the column below it, as far as column `end`.
    fn eliminate(&mut self, column: usize, end: usize) {
        let size = self.size;
        // The largest pivot keeps rounding errors small.
        let magnitude = |row: usize| self.elements[row * size + column].abs();
        let mut best = column;
        let mut largest = magnitude(column);
        for row in column + 1..size {
            if magnitude(row).total_cmp(&largest).is_gt() {
                best = row;
                largest = magnitude(row);
            }
        }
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
                for element in &mut block[rows.start * stride..][..width] {
                    *element /= pivot;
                }
            }
            return meter.charge(width);
        }
        let (top, bottom) = halves(&rows);
        // An upper triangle is solved from the bottom, and a lower one from the top.
        let (known, unknown) = if self.is_upper { (&bottom, &top) } else { (&top, &bottom) };
        self.solve(known.clone(), (block, stride), width, meter)?;
        let (above, below) = block[top.start * stride..].split_at_mut(top.len() * stride);
        let (solved, open) = if self.is_upper { (below, above) } else { (above, below) };
        let factors = &self.elements[unknown.start * self.stride + known.start..];
        if rows.len() <= LEAF {
            for row in 0..unknown.len() {
                for column in 0..known.len() {
                    let factor = factors[row * self.stride + column];
                    subtract_multiple(
                        &mut open[row * stride..][..width],
                        factor,
                        &solved[column * stride..],
                    );
                }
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
    let mut product = factors.sign;
    let mut steps = 0;
    for pivot in factors.pivots() {
        product = near_one(pivot, &mut steps) * near_one(product, &mut steps);
    }
    let scale = if steps > 0 { STEP } else { 1.0 / STEP };
    for _ in 0..steps.abs() {
        product *= scale;
    }
    // Adding zero turns -0.0 into 0.0.
    Ok(product + 0.0)
}

/// 2 to the power of 100. Multiplying or dividing by it rounds nothing.
const STEP: f64 = (1_u128 << 100) as f64;

/// Brings a value to within a `STEP` of 1, and counts the steps that were taken out of it.
fn near_one(mut value: f64, steps: &mut i32) -> f64 {
    while value.is_finite() && value.abs() > STEP {
        value /= STEP;
        *steps += 1;
    }
    while value != 0.0 && value.abs() < 1.0 / STEP {
        value *= STEP;
        *steps -= 1;
    }
    value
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
    // A row or a column of zeros makes a matrix singular.
    let usable = |largest: f64| {
        if largest > 0.0 && largest.is_finite() { Ok(round(largest)) } else { Err(Fault::Singular) }
    };
    let mut rows = Vec::new();
    let mut columns = vec![0.0_f64; size];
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
        for (element, scale) in row.iter_mut().zip(&columns) {
            *element /= scale;
        }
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
    // Until the answer is known, `result` keeps the matrix as it was.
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
    for (row, origin) in factors.origins.iter().enumerate() {
        result[row * size + origin] = 1.0;
    }
    for is_upper in [false, true] {
        let triangle = Triangle { elements: &factors.elements, stride: size, is_upper };
        triangle.solve(0..size, (result, size), size, meter)?;
    }
    // What scaled the matrix's columns now scales the inverse's rows, and the other way round.
    for (row, column_scale) in result.chunks_exact_mut(size).zip(column_scales) {
        for (element, row_scale) in row.iter_mut().zip(&row_scales) {
            *element = *element / column_scale / row_scale + 0.0;
        }
    }
    Ok(())
}
