//! What the words and lines of a program's input mean.

use polyc_ir::Scalar;

/// How much of a bad word a message shows.
const SHOWN_CHARACTERS: usize = 40;

pub(super) fn clipped(word: &str) -> String {
    match word.char_indices().nth(SHOWN_CHARACTERS) {
        Some((cut, _)) => format!("{}…", &word[..cut]),
        None => word.to_owned(),
    }
}

/// A word of input as the bits of a register, if it is of this type.
pub(super) fn parse_word(word: &str, scalar: Scalar) -> Option<u64> {
    match scalar {
        Scalar::Int => Some(word.parse::<i64>().ok()? as u64),
        Scalar::Float => {
            let value: f64 = word.parse().ok()?;
            if value.is_finite() { Some(value.to_bits()) } else { None }
        }
        Scalar::Bool if word.eq_ignore_ascii_case("true") => Some(1),
        Scalar::Bool if word.eq_ignore_ascii_case("false") => Some(0),
        Scalar::Char => Some(without_quotes(word).parse::<char>().ok()?.into()),
        Scalar::Bool | Scalar::String => None,
    }
}

fn without_quotes(word: &str) -> &str {
    for (opening, closing) in [('\'', '\''), ('"', '"'), ('‘', '’'), ('“', '”')] {
        if let Some(rest) = word.strip_prefix(opening)
            && let Some(inner) = rest.strip_suffix(closing)
        {
            return inner;
        }
    }
    word
}

/// A whole line as an `int` or a `float`: a sign, digits and at most one point. A blank one is 0.
pub(super) fn parse_decimal(line: &str, wanted: Scalar) -> Option<u64> {
    let number = line.trim();
    if number.is_empty() {
        return Some(0);
    }
    if number.contains(char::is_alphabetic) { None } else { parse_word(number, wanted) }
}

/// A line that has one of the two words or its initial, in any letter case, or else 1 or 0.
pub(super) fn parse_truth(line: &str, yes: &str, no: &str) -> Option<bool> {
    let answer = line.trim().to_lowercase();
    for (word, digit, truth) in [(yes, "1", true), (no, "0", false)] {
        let word = word.to_lowercase();
        let is_initial = answer.chars().count() == 1 && word.starts_with(&answer);
        if answer == word || answer == digit || is_initial {
            return Some(truth);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_holds_one_plain_number() {
        let float = |line| parse_decimal(line, Scalar::Float).map(f64::from_bits);
        assert_eq!([" -61.50 ", "", ".5", "5."].map(float), [-61.5, 0.0, 0.5, 5.0].map(Some));
        assert_eq!(["1 2", "1e3", "1,5", "inf"].map(float), [None; 4]);
        assert_eq!(parse_decimal("2.0", Scalar::Int), None);
    }

    #[test]
    fn a_truth_is_a_word_its_initial_or_a_digit() {
        let truth = |line| parse_truth(line, "VERDADERO", "FALSO");
        assert_eq!(
            ["verdadero", "V", "1", "f", "0"].map(truth),
            [true, true, true, false, false].map(Some)
        );
        assert_eq!(["", "ver", "si"].map(truth), [None; 3]);
    }
}
