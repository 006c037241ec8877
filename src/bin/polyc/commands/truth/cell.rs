//! One cell of a table, as a spreadsheet writes it.

/// The words for 1 and 0 in English and Spanish spreadsheets.
const WORDS: [(&str, i64); 4] = [("true", 1), ("false", 0), ("verdadero", 1), ("falso", 0)];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Cell {
    Empty,
    Number(i64),
    /// An `x`: any value is right.
    DontCare,
    Text,
}

impl Cell {
    pub(super) fn read(text: &str) -> Self {
        if let [digit @ (b'0' | b'1')] = text.as_bytes() {
            return Self::Number((digit - b'0').into());
        }
        match tidy(text) {
            "" => Self::Empty,
            "x" | "X" => Self::DontCare,
            other => number(other).map_or(Self::Text, Self::Number),
        }
    }

    pub(super) fn is_bit(self) -> bool {
        matches!(self, Self::Number(0 | 1))
    }

    pub(super) fn number(self) -> Option<i64> {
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
    if let Some((_, value)) = WORDS.iter().find(|(word, _)| text.eq_ignore_ascii_case(word)) {
        return Some(*value);
    }
    // A cell formatted with decimals is saved as 1.00, or as 1,00. With three zeros it could be 1000.
    let whole = match text.split_once(['.', ',']) {
        Some((whole, "0" | "00")) => whole,
        _ => text,
    };
    if let Ok(value) = whole.replace('−', "-").parse() {
        return Some(value);
    }
    let value: f64 = text.replace(',', ".").parse().ok()?;
    let is_scientific = text.contains(['e', 'E']);
    (is_scientific && [-1.0, 0.0, 1.0].contains(&value)).then_some(value as i64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_spellings_of_one() {
        for text in ["1", " 1 ", "1.0", "1,00", "1.0E+00", "TRUE", "Verdadero"] {
            assert_eq!(Cell::read(text), Cell::Number(1), "{text}");
        }
        for text in ["1.000", "1.5", "l", "1?"] {
            assert_eq!(Cell::read(text), Cell::Text, "{text}");
        }
    }
}
