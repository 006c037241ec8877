//! One cell of a table, as a spreadsheet writes it.

/// The words for 1 and 0 in English and Spanish spreadsheets.
const WORDS: [(&str, i64); 4] = [("true", 1), ("false", 0), ("verdadero", 1), ("falso", 0)];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::circuit) enum Cell {
    Empty,
    Number(i64),
    /// An `x`: any value is right.
    DontCare,
    Text,
}

impl Cell {
    pub(super) fn read(text: &str) -> Self {
        match tidy(text) {
            "" => Self::Empty,
            "x" | "X" => Self::DontCare,
            other => number(other).map_or(Self::Text, Self::Number),
        }
    }

    pub(super) fn is_bit(self) -> bool {
        matches!(self, Self::Number(0 | 1))
    }

    pub(in crate::circuit) fn number(self) -> Option<i64> {
        match self {
            Self::Number(value) => Some(value),
            Self::Empty | Self::DontCare | Self::Text => None,
        }
    }
}

/// The text without the blanks around it, visible or not.
pub(super) fn tidy(text: &str) -> &str {
    text.trim_matches(|character: char| character.is_whitespace() || character == '\u{200b}')
}

fn number(text: &str) -> Option<i64> {
    for (word, value) in WORDS {
        if text.eq_ignore_ascii_case(word) {
            return Some(value);
        }
    }
    // A cell formatted with decimals is saved as 1.00, or as 1,00. With three zeros it could be 1000.
    let whole = match text.split_once(['.', ',']) {
        Some((whole, "0" | "00")) => whole,
        _ => text,
    };
    // Some spreadsheets write a typographic minus sign.
    let value = match whole.strip_prefix('−') {
        Some(digits) => digits.parse().ok().and_then(i64::checked_neg),
        None => whole.parse().ok(),
    };
    value.or_else(|| scientific_signal(text))
}

/// Reads -1, 0 or 1 from a cell that is formatted as in `1.00E+00` or `1,00E+00`.
fn scientific_signal(text: &str) -> Option<i64> {
    let (mantissa, exponent) = text.split_once(['e', 'E'])?;
    let (whole, decimals) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let is_whole = decimals.bytes().all(|digit| digit == b'0') && exponent.parse() == Ok(0);
    match whole.parse() {
        Ok(value @ -1..=1) if is_whole => Some(value),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_spellings_of_one() {
        for text in ["1", " 1 ", "1.0", "1,00", "1.0E+00", "TRUE", "Verdadero"] {
            assert_eq!(Cell::read(text), Cell::Number(1), "{text}");
        }
        for text in ["1.000", "1.5", "1.5E+00", "1E+01", "l", "1?"] {
            assert_eq!(Cell::read(text), Cell::Text, "{text}");
        }
    }
}
