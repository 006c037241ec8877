//! Writes a float with a given number of decimals, as Pascal's `x:w:d` and `x:w` do.
//!
//! The double nearest to 2.675 is 2.67499999999999982…, which exact rounding makes `2.67`. A pupil
//! expects `2.68`. So a number that falls short of a half only in its last two digits, of 17, counts
//! as a half, and a half goes away from zero. Free Pascal prints the same.
//!
//! ```
//! use polyc_ir::decimals;
//!
//! assert_eq!(decimals::fixed(2.675, 2), "2.68");
//! assert_eq!(decimals::scientific(-1234.5, 4), "-1.2345E+003");
//! ```

/// So many digits tell any two doubles apart. Any further ones are shown as zeros.
const MOST_DIGITS: i64 = 17;

/// A number that is not negative, as `0.ddd × 10^point`.
struct Digits {
    /// ASCII digits. Those past the end are zeros.
    digits: Vec<u8>,
    /// How many of them stand before the decimal point.
    point: i64,
}

impl Digits {
    fn of(magnitude: f64) -> Self {
        let text = format!("{magnitude:.*e}", MOST_DIGITS as usize - 1);
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        let digits = mantissa.bytes().filter(u8::is_ascii_digit).collect();
        Self { digits, point: exponent.parse().unwrap_or(0) + 1 }
    }

    /// `kept` says how many digits to keep, given how many stand before the point.
    fn rounded(magnitude: f64, kept: impl Fn(i64) -> i64) -> Self {
        let mut number = Self::of(magnitude);
        let kept = kept(number.point);
        let rounds_up = number.digit(kept) >= '5' || number.is_almost_a_half(kept);
        number.digits.truncate(kept.max(0) as usize);
        if rounds_up {
            number.add_one_to_last_digit();
        }
        number
    }

    /// Whether the digits from this position on are a 4, some 9s, and then at least 80.
    fn is_almost_a_half(&self, position: i64) -> bool {
        let last_but_one = MOST_DIGITS - 2;
        let mut between = position + 1..last_but_one;
        self.digit(position) == '4'
            && !between.is_empty()
            && between.all(|place| self.digit(place) == '9')
            && self.digit(last_but_one) >= '8'
    }

    fn add_one_to_last_digit(&mut self) {
        while self.digits.last() == Some(&b'9') {
            self.digits.pop();
        }
        match self.digits.last_mut() {
            Some(last) => *last += 1,
            None => {
                self.digits.push(b'1');
                self.point += 1;
            }
        }
    }

    fn digit(&self, position: i64) -> char {
        let stored = usize::try_from(position).ok().and_then(|index| self.digits.get(index));
        char::from(stored.copied().unwrap_or(b'0'))
    }
}

fn not_finite(value: f64) -> String {
    let word = if value.is_nan() {
        "Nan"
    } else if value > 0.0 {
        "+Inf"
    } else {
        "-Inf"
    };
    word.to_owned()
}

/// The number with so many decimals, and with no point if that is none.
pub fn fixed(value: f64, decimals: u32) -> String {
    if !value.is_finite() {
        return not_finite(value);
    }
    let decimals = i64::from(decimals);
    let number = Digits::rounded(value.abs(), |point| point + decimals);
    let mut text = String::from(if value.is_sign_negative() { "-" } else { "" });
    if number.point <= 0 {
        text.push('0');
    }
    text.extend((0..number.point).map(|position| number.digit(position)));
    if decimals > 0 {
        text.push('.');
    }
    text.extend((0..decimals).map(|place| number.digit(number.point + place)));
    text
}

/// A space or a `-`, one digit, from 1 to 16 decimals, and an exponent of three digits.
pub fn scientific(value: f64, decimals: u32) -> String {
    if !value.is_finite() {
        return not_finite(value);
    }
    let decimals = i64::from(decimals).clamp(1, MOST_DIGITS - 1);
    let number = Digits::rounded(value.abs(), |_| decimals + 1);
    let sign = if value.is_sign_negative() { '-' } else { ' ' };
    let fraction: String = (1..=decimals).map(|position| number.digit(position)).collect();
    format!("{sign}{}.{fraction}E{:+04}", number.digit(0), number.point - 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fixed_rounds_a_half_away_from_zero() {
        for (value, decimals, text) in [
            (2.5, 0, "3"),
            (0.5, 0, "1"),
            (0.04, 0, "0"),
            (0.0, 2, "0.00"),
            (-0.001, 2, "-0.00"),
            (0.005, 2, "0.01"),
            (9.995, 2, "10.00"),
            (976.0 / 21.0, 12, "46.476190476190"),
            (1234.5, 1, "1234.5"),
            (0.1, 20, "0.10000000000000001000"),
            (1e20, 1, "100000000000000000000.0"),
        ] {
            assert_eq!(fixed(value, decimals), text);
        }
    }

    #[test]
    fn scientific_has_one_digit_before_the_point() {
        assert_eq!(scientific(0.0, 16), " 0.0000000000000000E+000");
        assert_eq!(scientific(-0.1, 99), "-1.0000000000000001E-001");
        assert_eq!(scientific(9.96, 0), " 1.0E+001");
    }
}
