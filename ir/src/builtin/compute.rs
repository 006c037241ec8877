//! The built-ins that only compute a number or a character from one or two others. The VM and the
//! checker of constants both call these, so that the two cannot disagree.

use super::Builtin;
use crate::arithmetic::truncate;

impl Builtin {
    /// Whether [`compute`](Self::compute) carries it out.
    pub fn only_computes(self) -> bool {
        // The table lists these first.
        self as usize <= Self::LowerCharacter as usize
    }

    /// The result, or `None` if the built-in fails on these arguments or does more than compute.
    ///
    /// Values are given as 64 bits: an `int` is itself, a `float` is its bits, and a `char` is its
    /// code point. A built-in with one parameter ignores the second argument.
    ///
    /// ```
    /// use polyc_ir::Builtin;
    ///
    /// assert_eq!(Builtin::PowerInt.compute(2, 10), Some(1024));
    /// assert_eq!(Builtin::Sqrt.compute((-1.0_f64).to_bits(), 0), None);
    /// ```
    #[inline]
    pub fn compute(self, first: u64, second: u64) -> Option<u64> {
        if let Some(result) = self.on_ints(first as i64, second as i64) {
            return result.map(|number| number as u64);
        }
        let x = f64::from_bits(first);
        if self == Self::Whole {
            let number = truncate(x)?;
            return (number as f64 == x).then_some(number as u64);
        }
        self.on_floats(x, f64::from_bits(second)).map(f64::to_bits)
    }

    /// The outer `None` means that the built-in is not one of these.
    #[inline]
    fn on_ints(self, a: i64, b: i64) -> Option<Option<i64>> {
        let character = || char::from_u32(u32::try_from(a).ok()?);
        Some(match self {
            Self::AbsInt => a.checked_abs(),
            Self::PowerInt => power(a, b),
            Self::FloorQuotient => floor_quotient(a, b),
            // Wrapping only matters for `MIN % -1`, whose remainder is a plain 0.
            Self::TruncatedRemainder => (b != 0).then(|| a.wrapping_rem(b)),
            Self::BitAnd => Some(a & b),
            Self::BitOr => Some(a | b),
            Self::BitXor => Some(a ^ b),
            Self::ShiftLeft => shift_left(a, b),
            Self::ShiftRight => (b >= 0).then(|| a >> b.min(63)),
            Self::Code => Some(a),
            Self::Character => character().map(|_| a),
            Self::UpperCharacter => character().map(|letter| letter.to_ascii_uppercase() as i64),
            Self::LowerCharacter => character().map(|letter| letter.to_ascii_lowercase() as i64),
            _ => return None,
        })
    }

    #[inline]
    fn on_floats(self, x: f64, y: f64) -> Option<f64> {
        let result = match self {
            Self::Abs => x.abs(),
            Self::Sqrt if x < 0.0 => return None,
            Self::Sqrt => x.sqrt(),
            Self::Sin => x.sin(),
            Self::Cos => x.cos(),
            Self::Tan => x.tan(),
            Self::Asin | Self::Acos if x.abs() > 1.0 => return None,
            Self::Asin => x.asin(),
            Self::Acos => x.acos(),
            Self::Atan => x.atan(),
            Self::Exp => x.exp(),
            Self::Ln | Self::Log10 if x <= 0.0 => return None,
            Self::Ln => x.ln(),
            Self::Log10 => x.log10(),
            Self::Power if x == 0.0 && y < 0.0 => return None,
            Self::Power if x < 0.0 && y != y.trunc() => return None,
            Self::Power => x.powf(y),
            Self::Floor => x.floor(),
            Self::Ceiling => x.ceil(),
            Self::Truncate => x.trunc(),
            Self::TruncateNear if (x.round() - x).abs() < y => x.round(),
            Self::TruncateNear => x.trunc(),
            Self::Round => x.round(),
            Self::RoundEven => x.round_ties_even(),
            Self::CheckWhole if x == x.trunc() => x,
            _ => return None,
        };
        Some(result)
    }
}

fn power(base: i64, exponent: i64) -> Option<i64> {
    if exponent < 0 {
        return None;
    }
    // From here on, only the powers of 0, 1 and -1 fit, and they repeat with a period of two.
    const LARGE: i64 = 64;
    let exponent = if exponent > LARGE { LARGE + exponent % 2 } else { exponent };
    base.checked_pow(exponent as u32)
}

fn floor_quotient(a: i64, b: i64) -> Option<i64> {
    let truncated = a.checked_div(b)?;
    let was_rounded_up = a % b != 0 && (a < 0) != (b < 0);
    Some(if was_rounded_up { truncated - 1 } else { truncated })
}

fn shift_left(number: i64, places: i64) -> Option<i64> {
    if places < 0 {
        return None;
    }
    i64::try_from(i128::from(number) << places.min(64)).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ints(builtin: Builtin, a: i64, b: i64) -> Option<i64> {
        builtin.compute(a as u64, b as u64).map(|bits| bits as i64)
    }

    fn floats(builtin: Builtin, x: f64, y: f64) -> Option<f64> {
        builtin.compute(x.to_bits(), y.to_bits()).map(f64::from_bits)
    }

    #[test]
    fn exactly_those_that_only_compute_have_a_result() {
        for &builtin in Builtin::ALL {
            let has_result = [1, 1.0_f64.to_bits()].map(|one| builtin.compute(one, one).is_some());
            assert_eq!(has_result.contains(&true), builtin.only_computes(), "{builtin:?}");
        }
    }

    #[test]
    fn division_in_both_conventions() {
        assert_eq!(ints(Builtin::FloorQuotient, -7, 2), Some(-4));
        assert_eq!(ints(Builtin::FloorQuotient, 7, -2), Some(-4));
        assert_eq!(ints(Builtin::FloorQuotient, -8, 2), Some(-4));
        assert_eq!(ints(Builtin::FloorQuotient, i64::MIN, -1), None);
        assert_eq!(ints(Builtin::TruncatedRemainder, -7, 2), Some(-1));
        assert_eq!(ints(Builtin::TruncatedRemainder, i64::MIN, -1), Some(0));
        assert_eq!(ints(Builtin::TruncatedRemainder, 1, 0), None);
    }

    #[test]
    fn powers_and_shifts_never_wrap() {
        assert_eq!(ints(Builtin::PowerInt, -2, 63), Some(i64::MIN));
        assert_eq!(ints(Builtin::PowerInt, 2, 63), None);
        assert_eq!(ints(Builtin::PowerInt, -1, i64::MAX), Some(-1));
        assert_eq!(ints(Builtin::PowerInt, 0, 0), Some(1));
        assert_eq!(ints(Builtin::ShiftLeft, 1, 62), Some(1 << 62));
        assert_eq!(ints(Builtin::ShiftLeft, 1, 63), None);
        assert_eq!(ints(Builtin::ShiftLeft, 0, 1000), Some(0));
        assert_eq!(ints(Builtin::ShiftRight, -5, 1000), Some(-1));
        assert_eq!(floats(Builtin::Power, -8.0, 0.5), None);
    }

    #[test]
    fn ways_to_round() {
        assert_eq!(floats(Builtin::Round, -2.5, 0.0), Some(-3.0));
        assert_eq!(floats(Builtin::RoundEven, 2.5, 0.0), Some(2.0));
        assert_eq!(floats(Builtin::TruncateNear, 4.35 * 100.0, 1e-11), Some(435.0));
        assert_eq!(floats(Builtin::TruncateNear, -2.7, 1e-11), Some(-2.0));
        assert_eq!(floats(Builtin::CheckWhole, 1e20, 0.0), Some(1e20));
        assert_eq!(floats(Builtin::CheckWhole, 0.5, 0.0), None);
        assert_eq!(Builtin::Whole.compute(3.0_f64.to_bits(), 0), Some(3));
        assert_eq!(Builtin::Whole.compute(3.5_f64.to_bits(), 0), None);
    }
}
