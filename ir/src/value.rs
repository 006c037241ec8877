//! Constants, and the styles in which values print.

use std::fmt::Write;

use arrayvec::ArrayString;
use rustc_hash::FxHashMap;

use crate::Scalar;

/// A float that compares by its bits, so that `0.0` and `-0.0` are different constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Float(u64);

impl Float {
    /// The number itself.
    pub fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

/// A string in a program's [`Texts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TextId(u32);

impl TextId {
    /// The string's position in [`Texts::iter`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The string constants of a program. Equal strings have equal ids.
#[derive(Clone, Debug, Default)]
pub struct Texts {
    texts: Vec<Box<str>>,
    ids: FxHashMap<Box<str>, TextId>,
}

impl Texts {
    /// The constant that holds `text`.
    pub fn constant(&mut self, text: &str) -> Constant {
        if let Some(&id) = self.ids.get(text) {
            return Constant::Text(id);
        }
        let id = TextId(self.texts.len() as u32);
        self.texts.push(text.into());
        self.ids.insert(text.into(), id);
        Constant::Text(id)
    }

    /// The string behind `id`, if it is one of these.
    pub fn get(&self, id: TextId) -> Option<&str> {
        self.texts.get(id.index()).map(|text| &**text)
    }

    /// Every string, in the order of the ids.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        self.texts.iter().map(|text| &**text)
    }
}

/// A value written into a quadruple.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    /// An `int`.
    Int(i64),
    /// A `float`.
    Float(Float),
    /// A `bool`.
    Bool(bool),
    /// A `char`. The empty one is `'\0'`.
    Char(char),
    /// A `string`.
    Text(TextId),
}

impl Constant {
    /// The constant that holds `number`.
    pub fn float(number: f64) -> Self {
        Self::Float(Float(number.to_bits()))
    }

    /// The constant's type.
    pub fn scalar(self) -> Scalar {
        match self {
            Self::Int(_) => Scalar::Int,
            Self::Float(_) => Scalar::Float,
            Self::Bool(_) => Scalar::Bool,
            Self::Char(_) => Scalar::Char,
            Self::Text(_) => Scalar::String,
        }
    }
}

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
}

/// A printed float. It lives on the stack, because printing must not allocate.
pub type FloatText = ArrayString<32>;

impl Style {
    /// Every style.
    pub const ALL: [Self; 4] =
        [Self::Shortest, Self::TwelveDigits, Self::Lowercase, Self::Capitalised];

    /// The style's name in the IR and in `dialects.toml`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Shortest => "shortest",
            Self::TwelveDigits => "twelve-digits",
            Self::Lowercase => "lowercase",
            Self::Capitalised => "capitalised",
        }
    }

    /// The type that the style is for.
    pub fn scalar(self) -> Scalar {
        match self {
            Self::Shortest | Self::TwelveDigits => Scalar::Float,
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

    /// A `float` in this style.
    pub fn float_text(self, value: f64) -> FloatText {
        let mut text = FloatText::new();
        if value.is_sign_negative() && !value.is_nan() {
            text.push('-');
        }
        if !value.is_finite() {
            text.push_str(if value.is_nan() { "nan" } else { "inf" });
        } else if value == 0.0 {
            text.push_str("0.0");
        } else if self == Self::TwelveDigits {
            let mut rounded = FloatText::new();
            let _ = write!(rounded, "{:.11e}", value.abs());
            Decimal::read(&rounded).write(&mut text, 11);
        } else {
            // Ryu breaks ties to even as Python does; the standard library rounds them up.
            Decimal::read(ryu::Buffer::new().format_finite(value.abs())).write(&mut text, 16);
        }
        text
    }
}

/// A positive number as `d.ddd × 10^exponent`, without trailing zeros.
struct Decimal {
    digits: FloatText,
    exponent: i32,
}

impl Decimal {
    fn read(text: &str) -> Self {
        let (mantissa, power) = text.split_once('e').unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let mut all = FloatText::new();
        all.push_str(whole);
        all.push_str(fraction);
        let leading_zeros = all.len() - all.trim_start_matches('0').len();
        let mut digits = FloatText::new();
        digits.push_str(all.trim_matches('0'));
        let exponent = power.parse().unwrap_or(0) + whole.len() as i32 - 1 - leading_zeros as i32;
        Self { digits, exponent }
    }

    fn write(&self, text: &mut FloatText, first_large_exponent: i32) {
        const ZEROS: &str = "0000000000000000";
        let (digits, exponent) = (self.digits.as_str(), self.exponent);
        let whole_length = (exponent + 1).max(0) as usize;
        // The longest result has 24 characters, so the buffer cannot fill up.
        let _ = if !(-4..first_large_exponent).contains(&exponent) {
            let point = if digits.len() > 1 { "." } else { "" };
            write!(text, "{}{point}{}e{exponent:+03}", &digits[..1], &digits[1..])
        } else if exponent < 0 {
            write!(text, "0.{}{digits}", &ZEROS[..(-exponent - 1) as usize])
        } else if digits.len() <= whole_length {
            write!(text, "{digits}{}.0", &ZEROS[..whole_length - digits.len()])
        } else {
            write!(text, "{}.{}", &digits[..whole_length], &digits[whole_length..])
        };
    }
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
