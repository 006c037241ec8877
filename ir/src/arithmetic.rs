//! The operations whose meaning Rust's own operators do not give. Whoever computes a quadruple's
//! result calls these, so that no two parts of polyc can disagree.
//!
//! ```
//! use polyc_ir::arithmetic::int_remainder;
//!
//! assert_eq!(-7 % 2, -1);
//! assert_eq!(int_remainder(-7, 2), Some(1));
//! ```

use crate::Operator;

/// `MOD` on integers: the remainder with the sign of the divisor, or `None` for a zero divisor.
#[inline]
pub fn int_remainder(left: i64, right: i64) -> Option<i64> {
    if right == 0 {
        return None;
    }
    // Wrapping only matters for `MIN % -1`, whose remainder is a plain 0.
    let remainder = left.wrapping_rem(right);
    // The exclusive or of two numbers is negative exactly when their signs differ.
    let has_wrong_sign = remainder != 0 && (remainder ^ right) < 0;
    Some(if has_wrong_sign { remainder + right } else { remainder })
}

/// `MOD` on floats: the remainder with the sign of the divisor, which must not be zero.
#[inline]
pub fn float_remainder(left: f64, right: f64) -> f64 {
    let remainder = left % right;
    if remainder == 0.0 {
        0.0_f64.copysign(right)
    } else if (remainder < 0.0) != (right < 0.0) {
        remainder + right
    } else {
        remainder
    }
}

/// 2⁶³ as a float. Every `int` lies in `-INT_BOUND..INT_BOUND`.
pub const INT_BOUND: f64 = 9_223_372_036_854_775_808.0;

/// `FTOI`: the whole part, or `None` if no `int` holds it.
#[inline]
pub fn truncate(value: f64) -> Option<i64> {
    (-INT_BOUND..INT_BOUND).contains(&value).then_some(value as i64)
}

/// Whether a comparison holds. The operator must be [a comparison](Operator::is_comparison).
#[inline]
pub fn compare<T: PartialOrd>(operator: Operator, left: T, right: T) -> bool {
    match operator {
        Operator::Less => left < right,
        Operator::LessOrEqual => left <= right,
        Operator::Greater => left > right,
        Operator::GreaterOrEqual => left >= right,
        Operator::Equal => left == right,
        other => {
            debug_assert_eq!(other, Operator::NotEqual);
            left != right
        }
    }
}

/// A gate's output: -1 unless its inputs are 0 or 1. `GNOT` takes its input twice.
#[inline]
pub fn gate(operator: Operator, left: i64, right: i64) -> i64 {
    let are_bits = matches!(left, 0 | 1) && matches!(right, 0 | 1);
    if !are_bits {
        return -1;
    }
    let lowest_bit = gate_on_bits(operator, left as u64, right as u64) & 1;
    lowest_bit as i64
}

/// A gate applied to each of 64 pairs of bits. The operator must be [a gate](Operator::is_gate).
#[inline]
pub fn gate_on_bits(operator: Operator, left: u64, right: u64) -> u64 {
    match operator {
        Operator::GateAnd => left & right,
        Operator::GateOr => left | right,
        Operator::GateNand => !(left & right),
        // `GNOT` is a nor gate with the same value on both inputs.
        other => {
            debug_assert!(matches!(other, Operator::GateNor | Operator::GateNot));
            !(left | right)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn remainders_take_the_sign_of_the_divisor() {
        assert_eq!(int_remainder(-7, 2), Some(1));
        assert_eq!(int_remainder(7, -2), Some(-1));
        assert_eq!(int_remainder(i64::MIN, -1), Some(0));
        assert_eq!(int_remainder(1, 0), None);
        assert_eq!(float_remainder(-7.5, 2.0), 0.5);
        assert!(float_remainder(4.0, -2.0).is_sign_negative());
    }

    #[test]
    fn truncation_stops_at_the_edges_of_int() {
        assert_eq!(truncate(-INT_BOUND), Some(i64::MIN));
        assert_eq!(truncate(INT_BOUND), None);
        assert_eq!(truncate(f64::NAN), None);
        assert_eq!(truncate(-2.9), Some(-2));
    }
}
