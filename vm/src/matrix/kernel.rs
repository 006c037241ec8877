//! The fast product of `float` matrices, blocked in the manner of Goto and van de Geijn.
//!
//! A tile of 4×8 sums stays in the processor's registers while it takes in a long run of terms.
//! The columns of the right operand are first packed into strips as wide as a tile, so that they
//! are read in order from the cache.
//!
//! Libraries do this too, but they fuse each multiplication with its addition where the processor
//! can, and split long sums in parts. Both change the last digits from one machine and one size to
//! the next. Here, each sum takes its terms in order, and Rust never fuses by itself.

use crate::fault::Fault;
use crate::meter::Meter;

const TILE_ROWS: usize = 4;
const TILE_COLUMNS: usize = 8;
/// The part of the right operand that is packed at once. It takes 256 KiB, to fit the second cache.
const PACKED_ROWS: usize = 256;
const PACKED_COLUMNS: usize = 128;

/// A `rows × inner` matrix times an `inner × columns` one.
#[derive(Clone, Copy)]
pub(super) struct Sizes {
    pub(super) rows: usize,
    pub(super) inner: usize,
    pub(super) columns: usize,
}

/// A block of a larger matrix: its elements from the first on, and the distance between its rows.
pub(super) type Block<Elements> = (Elements, usize);

type StripRow = [f64; TILE_COLUMNS];
type Tile = [StripRow; TILE_ROWS];

/// `result += factor * left * right`, where the factor is 1 or -1 and so rounds nothing.
pub(super) fn accumulate(
    factor: f64,
    (left, left_stride): Block<&[f64]>,
    (right, right_stride): Block<&[f64]>,
    (result, result_stride): Block<&mut [f64]>,
    sizes: Sizes,
    meter: &mut Meter,
) -> Result<(), Fault> {
    if sizes.rows == 0 {
        return Ok(());
    }
    let mut strips = Vec::new();
    for first_column in (0..sizes.columns).step_by(PACKED_COLUMNS) {
        for first_term in (0..sizes.inner).step_by(PACKED_ROWS) {
            let part = Sizes {
                rows: sizes.rows,
                inner: PACKED_ROWS.min(sizes.inner - first_term),
                columns: PACKED_COLUMNS.min(sizes.columns - first_column),
            };
            let right_part = &right[first_term * right_stride + first_column..];
            pack(factor, (right_part, right_stride), part, &mut strips);
            let left_part = (&left[first_term..], left_stride);
            let result_part = (&mut result[first_column..], result_stride);
            multiply_packed(left_part, &strips, result_part, part, meter)?;
        }
    }
    Ok(())
}

/// Lays the columns out strip after strip. The last strip is padded with zeros.
fn pack(factor: f64, (right, stride): Block<&[f64]>, sizes: Sizes, strips: &mut Vec<StripRow>) {
    strips.clear();
    strips.resize(sizes.columns.div_ceil(TILE_COLUMNS) * sizes.inner, [0.0; TILE_COLUMNS]);
    for row in 0..sizes.inner {
        let elements = &right[row * stride..][..sizes.columns];
        for (strip, part) in elements.chunks(TILE_COLUMNS).enumerate() {
            for (packed, element) in strips[strip * sizes.inner + row].iter_mut().zip(part) {
                *packed = factor * element;
            }
        }
    }
}

fn multiply_packed(
    (left, left_stride): Block<&[f64]>,
    strips: &[StripRow],
    (result, result_stride): Block<&mut [f64]>,
    sizes: Sizes,
    meter: &mut Meter,
) -> Result<(), Fault> {
    for first_row in (0..sizes.rows).step_by(TILE_ROWS) {
        let height = TILE_ROWS.min(sizes.rows - first_row);
        // A tile that hangs over the bottom repeats the last row, and those sums are dropped.
        let rows = std::array::from_fn(|row| {
            &left[(first_row + row.min(height - 1)) * left_stride..][..sizes.inner]
        });
        for (index, strip) in strips.chunks_exact(sizes.inner).enumerate() {
            let first_column = index * TILE_COLUMNS;
            let width = TILE_COLUMNS.min(sizes.columns - first_column);
            let corner = &mut result[first_row * result_stride + first_column..];
            let mut tile = [[0.0; TILE_COLUMNS]; TILE_ROWS];
            for (row, sums) in tile.iter_mut().enumerate().take(height) {
                copy_row(sums, &corner[row * result_stride..], width);
            }
            add_terms(&mut tile, rows, strip);
            for (row, sums) in tile.iter().enumerate().take(height) {
                copy_row(&mut corner[row * result_stride..], sums, width);
            }
        }
        meter.charge(height * sizes.inner * sizes.columns)?;
    }
    Ok(())
}

/// A copy of a length that the compiler knows takes two instructions, and any other takes a call.
#[inline(always)]
fn copy_row(to: &mut [f64], from: &[f64], width: usize) {
    if width == TILE_COLUMNS {
        to[..TILE_COLUMNS].copy_from_slice(&from[..TILE_COLUMNS]);
    } else {
        to[..width].copy_from_slice(&from[..width]);
    }
}

fn add_terms(tile: &mut Tile, rows: [&[f64]; TILE_ROWS], strip: &[StripRow]) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx") {
        // SAFETY: this processor has AVX.
        return unsafe { add_terms_with_avx(tile, rows, strip) };
    }
    add_terms_plainly(tile, rows, strip);
}

/// The same code, compiled for registers that hold four floats instead of two.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx")]
fn add_terms_with_avx(tile: &mut Tile, rows: [&[f64]; TILE_ROWS], strip: &[StripRow]) {
    add_terms_plainly(tile, rows, strip);
}

#[inline(always)]
fn add_terms_plainly(tile: &mut Tile, rows: [&[f64]; TILE_ROWS], strip: &[StripRow]) {
    // With a copy of the sums and rows of a known length, the loop needs no stores and no checks.
    let mut sums = *tile;
    let [first, second, third, fourth] = rows;
    let length = strip.len();
    let rows = [&first[..length], &second[..length], &third[..length], &fourth[..length]];
    for term in 0..length {
        for row in 0..TILE_ROWS {
            for column in 0..TILE_COLUMNS {
                sums[row][column] += rows[row][term] * strip[term][column];
            }
        }
    }
    *tile = sums;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Clock, Limits};

    #[test]
    fn every_size_gives_the_bits_of_the_textbook_loops() {
        let fractions = |count: usize, seed: f64| -> Vec<f64> {
            (0..count).map(|index| (index as f64 * seed).sin() / 3.0).collect()
        };
        for (rows, inner, columns) in
            [(1, 1, 1), (4, 8, 8), (9, 9, 9), (5, 257, 3), (3, 2, 129), (13, 520, 137)]
        {
            let left = fractions(rows * inner, 0.7);
            let right = fractions(inner * columns, 1.3);
            let mut result = vec![0.0; rows * columns];
            let sizes = Sizes { rows, inner, columns };
            let mut meter = Meter::new(&Limits::default(), Clock::default());
            accumulate(
                1.0,
                (&left, inner),
                (&right, columns),
                (&mut result, columns),
                sizes,
                &mut meter,
            )
            .unwrap();
            for (offset, found) in result.iter().enumerate() {
                let mut sum = 0.0_f64;
                for term in 0..inner {
                    sum += left[offset / columns * inner + term]
                        * right[term * columns + offset % columns];
                }
                assert_eq!(found.to_bits(), sum.to_bits(), "{rows}×{inner}×{columns} at {offset}");
            }
        }
    }
}
