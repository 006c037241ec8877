//! The matrix operators, against results that can be worked out by hand.

use super::*;
use crate::clock::Clock;
use crate::limits::Limits;

fn meter() -> Meter {
    Meter::new(&Limits::default(), Clock::default())
}

fn ints(rows: usize, elements: &[i64]) -> Operand<'_> {
    Operand {
        elements: cast_slice(elements),
        scalar: Scalar::Int,
        rows,
        columns: elements.len() / rows,
    }
}

fn floats(rows: usize, elements: &[f64]) -> Operand<'_> {
    Operand { scalar: Scalar::Float, ..ints(rows, cast_slice(elements)) }
}

fn product<T: Pod>(left: Operand<'_>, right: Operand<'_>) -> Result<Vec<T>, Fault> {
    let mut result = vec![0; left.rows * right.columns];
    compute(Operator::MatrixMultiply, [left, right], left.scalar, &mut result, &mut meter())?;
    Ok(cast_slice(&result).to_vec())
}

fn unary<T: Pod>(operator: Operator, matrix: Operand<'_>) -> Result<Vec<T>, Fault> {
    let mut result = vec![0; matrix.elements.len()];
    compute(operator, [matrix; 2], Scalar::Float, &mut result, &mut meter())?;
    Ok(cast_slice(&result).to_vec())
}

/// The matrix with 2 on its diagonal and -1 beside it, whose determinant is `size + 1`.
fn second_differences(size: usize) -> Vec<f64> {
    let element = |offset: usize| match (offset / size).abs_diff(offset % size) {
        0 => 2.0,
        1 => -1.0,
        _ => 0.0,
    };
    (0..size * size).map(element).collect()
}

#[test]
fn a_product_and_a_transpose_that_are_not_square() {
    let wide = [1, 2, 3, 4, 5, 6];
    assert_eq!(unary::<i64>(Operator::Transpose, ints(2, &wide)).unwrap(), [1, 4, 2, 5, 3, 6]);
    assert_eq!(product::<i64>(ints(2, &wide), ints(3, &[1, 0, -1])).unwrap(), [-2, -2]);
}

#[test]
fn only_the_finished_element_of_an_int_product_must_fit() {
    let row = [i64::MAX, i64::MAX, 5];
    assert_eq!(product::<i64>(ints(1, &row), ints(3, &[7, -7, 1])).unwrap(), [5]);
    let too_large = product::<i64>(ints(1, &row), ints(3, &[0, 1, 0, 1, 0, 0]));
    assert!(matches!(too_large, Err(Fault::MatrixOverflow(1))));
}

#[test]
fn an_int_determinant_is_exact_where_floats_would_cancel() {
    let large = 1 << 40;
    let elements = [large + 1, large, large, large - 1];
    assert_eq!(determinant(ints(2, &elements), &mut meter()).unwrap(), -1.0);
    assert_eq!(determinant(ints(2, &[0, 1, 1, 0]), &mut meter()).unwrap(), -1.0);
}

#[test]
fn a_determinant_survives_pivots_whose_product_would_overflow() {
    let mut diagonal = [0.0; 16];
    for (index, exponent) in [900, 900, -900, -899].into_iter().enumerate() {
        diagonal[index * 5] = 2.0_f64.powi(exponent);
    }
    assert_eq!(determinant(floats(4, &diagonal), &mut meter()).unwrap(), 2.0);
}

#[test]
fn blocked_factorisation_agrees_with_the_formulas_at_every_size() {
    for size in [1, 2, 8, 9, 17, 50] {
        let elements = second_differences(size);
        let matrix = floats(size, &elements);
        let found = determinant(matrix, &mut meter()).unwrap();
        assert!((found - (size + 1) as f64).abs() < 1e-9, "{size}: {found}");
        let inverse: Vec<f64> = unary(Operator::Inverse, matrix).unwrap();
        for (offset, element) in
            product::<f64>(matrix, floats(size, &inverse)).unwrap().iter().enumerate()
        {
            let identity = if offset / size == offset % size { 1.0 } else { 0.0 };
            assert!((element - identity).abs() < 1e-9, "{size} at {offset}: {element}");
        }
    }
}

#[test]
fn a_badly_scaled_matrix_inverts_and_a_singular_one_does_not() {
    let scaled: Vec<f64> = unary(Operator::Inverse, floats(2, &[1e-20, 0.0, 0.0, 1.0])).unwrap();
    assert_eq!(scaled, [1.0 / 1e-20, 0.0, 0.0, 1.0]);
    let singular = unary::<f64>(Operator::Inverse, ints(3, &[1, 2, 3, 4, 5, 6, 7, 8, 9]));
    assert!(matches!(singular, Err(Fault::Singular)));
}
