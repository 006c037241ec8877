//! The styles in which floats and booleans print.

use std::fmt::{self, Write};

use arrayvec::ArrayString;

use crate::{Scalar, arithmetic, decimals};

/// How a `float` or a `bool` is written out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// The fewest digits that read back as the same `float`: `0.30000000000000004`.
    Shortest,
    /// At most twelve significant digits: `0.3`.
    TwelveDigits,
    /// `true` and `false`.
    Lowercase,
    /// `True` and `False`.
    Capitalised,
    /// Like `Shortest`, but a whole number has no `.0`.
    Trimmed,
    /// Rounded to ten decimals, with no zeros or point at the end, and never with an exponent.
    TenDecimals,
    /// Pascal's: a space or a sign, 17 digits and an exponent, as in ` 2.5000000000000000E+000`.
    Scientific,
}

/// A printed float. It lives on the stack, because printing must not allocate.
pub type FloatText = ArrayString<32>;

impl Style {
    /// The styles of format version 1.
    pub const ALL: [Self; 4] =
        [Self::Shortest, Self::TwelveDigits, Self::Lowercase, Self::Capitalised];

    /// Every style.
    pub fn every() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().chain([Self::Trimmed, Self::TenDecimals, Self::Scientific])
    }

    /// The style's name in the IR and in `dialects.toml`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Shortest => "shortest",
            Self::TwelveDigits => "twelve-digits",
            Self::Lowercase => "lowercase",
            Self::Capitalised => "capitalised",
            Self::Trimmed => "trimmed",
            Self::TenDecimals => "ten-decimals",
            Self::Scientific => "scientific",
        }
    }

    /// The type that the style is for.
    pub fn scalar(self) -> Scalar {
        match self {
            Self::Shortest | Self::TwelveDigits => Scalar::Float,
            Self::Trimmed | Self::TenDecimals | Self::Scientific => Scalar::Float,
            Self::Lowercase | Self::Capitalised => Scalar::Bool,
        }
    }

    /// A `bool` in this style.
    pub fn bool_text(self, value: bool) -> &'static str {
        match (self, value) {
            (Self::Capitalised, true) => "True",
            (Self::Capitalised, false) => "False",
            (_, true) => "true",
            (_, false) => "false",
        }
    }

    /// Hands a `float` in this style to `receive`. The text may have any length.
    #[inline]
    pub fn with_float_text<T>(self, value: f64, receive: impl FnOnce(&str) -> T) -> T {
        match self {
            Self::Scientific => receive(&decimals::scientific(value, 16)),
            Self::TenDecimals => receive(&with_ten_decimals(value)),
            Self::Trimmed => {
                let text = Self::Shortest.short_text(value);
                receive(text.strip_suffix(".0").unwrap_or(&text))
            }
            _ => receive(&self.short_text(value)),
        }
    }

    /// A `float` in this style, or in the shortest if it does not fit in a [`FloatText`].
    pub fn float_text(self, value: f64) -> FloatText {
        let fitting = self.with_float_text(value, |text| FloatText::from(text).ok());
        fitting.unwrap_or_else(|| Self::Shortest.short_text(value))
    }

    fn short_text(self, value: f64) -> FloatText {
        let mut text = FloatText::new();
        if value.is_sign_negative() && !value.is_nan() {
            text.push('-');
        }
        if value.is_nan() {
            text.push_str("nan");
        } else if value.is_infinite() {
            text.push_str("inf");
        } else if value == 0.0 {
            text.push_str("0.0");
        } else if self == Self::TwelveDigits {
            Decimal::with_twelve_digits(value.abs()).write(&mut text, 11);
        } else {
            Decimal::shortest(value.abs()).write(&mut text, 16);
        }
        text
    }
}

fn with_ten_decimals(value: f64) -> String {
    if !value.is_finite() {
        return Style::Shortest.short_text(value).to_string();
    }
    // Most numbers are whole, and those are much quicker to write as an `int`.
    if let Some(whole) = arithmetic::truncate(value)
        && whole as f64 == value
    {
        return whole.to_string();
    }
    let text = format!("{value:.10}");
    match text.trim_end_matches('0').trim_end_matches('.') {
        "-0" => "0".to_owned(),
        trimmed => trimmed.to_owned(),
    }
}

/// A positive number as `d.ddd × 10^exponent`. For 120.5 the digits are `1205` and the exponent is 2.
struct Decimal {
    /// The digits, without zeros at either end.
    digits: FloatText,
    exponent: i32,
}

impl Decimal {
    fn with_twelve_digits(value: f64) -> Self {
        let mut rounded = FloatText::new();
        append(&mut rounded, format_args!("{value:.11e}"));
        Self::read(&rounded)
    }

    fn shortest(value: f64) -> Self {
        // Ryu breaks ties to even as Python does; the standard library rounds them up.
        Self::read(ryu::Buffer::new().format_finite(value))
    }

    /// Reads a text such as `0.0125` or `1.25e-2`.
    fn read(text: &str) -> Self {
        let (mantissa, power) = text.split_once('e').unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let mut all_digits = FloatText::new();
        all_digits.push_str(whole);
        all_digits.push_str(fraction);

        let mut digits = FloatText::new();
        digits.push_str(all_digits.trim_matches('0'));

        // The point moves to just after the first digit that is not a zero.
        let leading_zeros = all_digits.len() - all_digits.trim_start_matches('0').len();
        let places_moved = whole.len() as i32 - (leading_zeros as i32 + 1);
        Self { digits, exponent: power.parse().unwrap_or(0) + places_moved }
    }

    /// Writes the number in full, unless it is less than 0.0001 or has a large exponent.
    fn write(&self, text: &mut FloatText, first_large_exponent: i32) {
        const ZEROS: &str = "0000000000000000";
        let digits = self.digits.as_str();
        let exponent = self.exponent;
        if exponent < -4 || exponent >= first_large_exponent {
            // Like 1.25e+20 or 1e-05.
            let (first, others) = digits.split_at(1);
            let point = if others.is_empty() { "" } else { "." };
            append(text, format_args!("{first}{point}{others}e{exponent:+03}"));
        } else if exponent < 0 {
            // Like 0.00125.
            let zeros = &ZEROS[..(-exponent - 1) as usize];
            append(text, format_args!("0.{zeros}{digits}"));
        } else if digits.len() <= exponent as usize + 1 {
            // Like 12500.0.
            let zeros = &ZEROS[..exponent as usize + 1 - digits.len()];
            append(text, format_args!("{digits}{zeros}.0"));
        } else {
            // Like 12.5.
            let (whole, fraction) = digits.split_at(exponent as usize + 1);
            append(text, format_args!("{whole}.{fraction}"));
        }
    }
}

fn append(text: &mut FloatText, more: fmt::Arguments<'_>) {
    text.write_fmt(more).expect("no float takes more than 24 characters");
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shortest_style_matches_python_repr() {
        for (value, text) in [
            (2.0, "2.0"),
            (-0.0, "-0.0"),
            (0.1 + 0.2, "0.30000000000000004"),
            (1e15, "1000000000000000.0"),
            (1e15 + 0.25, "1000000000000000.2"),
            (1e16, "1e+16"),
            (0.0001, "0.0001"),
            (0.00001, "1e-05"),
            (-1.5e-300, "-1.5e-300"),
            (f64::MAX, "1.7976931348623157e+308"),
            (f64::NEG_INFINITY, "-inf"),
            (-f64::NAN, "nan"),
        ] {
            assert_eq!(Style::Shortest.float_text(value).as_str(), text);
        }
    }

    #[test]
    fn styles_without_a_needless_point() {
        let text = |style: Style, value| style.with_float_text(value, str::to_owned);
        assert_eq!([100.0, 2.5].map(|value| text(Style::Trimmed, value)), ["100", "2.5"]);
        assert_eq!(text(Style::TenDecimals, 2.0 / 3.0), "0.6666666667");
        assert_eq!([-1e-11, -0.0].map(|value| text(Style::TenDecimals, value)), ["0", "0"]);
        assert_eq!(text(Style::TenDecimals, 1e20), "100000000000000000000");
        assert_eq!(text(Style::TenDecimals, 1e300).len(), 301);
    }

    #[test]
    fn twelve_digits_choose_the_form_after_rounding() {
        for (value, text) in [
            (1.0 / 3.0, "0.333333333333"),
            (99_999_999_999.0, "99999999999.0"),
            (99_999_999_999.99, "1e+11"),
            (0.000_099_999_999_999_999, "0.0001"),
            (123_456_789_012_345.0, "1.23456789012e+14"),
        ] {
            assert_eq!(Style::TwelveDigits.float_text(value).as_str(), text);
        }
    }
}
