//! The built-ins that work on text. Positions count characters, from 0.

use std::borrow::Cow;
use std::ops::Range;

use polyc_ir::{Builtin, Scalar, decimals};

use super::input::{clipped, parse_decimal};
use super::strings::Text;
use crate::fault::Fault;

/// No number has anything but zeros to show past this many decimals.
const MOST_DECIMALS: i64 = 400;
/// A number with an exponent takes this many characters besides its decimals: `-1.E+000`.
const SCIENTIFIC_OVERHEAD: i64 = 8;

/// What a built-in gives.
#[derive(Debug, PartialEq)]
pub(super) enum Answer {
    Bits(u64),
    Text(String),
}

/// `numbers` are the arguments that are no strings. `room` is the memory limit, in bytes.
pub(super) fn call(
    builtin: Builtin,
    [text, second]: [Text<'_>; 2],
    numbers: &[u64],
    room: u64,
) -> Result<Answer, Fault> {
    let number = |position: usize| numbers[position] as i64;
    let made = match builtin {
        Builtin::Length => return Ok(Answer::Bits(text.length as u64)),
        Builtin::CharacterAt => {
            let bytes = text.character(number(0), number(1))?;
            let character = as_str(&text.bytes[bytes]).chars().next().unwrap_or_default();
            return Ok(Answer::Bits(character.into()));
        }
        Builtin::Position => return Ok(Answer::Bits(position(text, second) as u64)),
        Builtin::ParseInt => return parse(text, Scalar::Int),
        Builtin::ParseFloat => return parse(text, Scalar::Float),

        Builtin::WithCharacter => {
            let bytes = text.character(number(0), number(1))?;
            let character = char::from_u32(numbers[2] as u32).unwrap_or_default();
            let mut changed = as_str(text.bytes).into_owned();
            changed.replace_range(bytes, character.encode_utf8(&mut [0; 4]));
            changed
        }
        Builtin::Substring => {
            let start = number(0).max(0);
            text.between(start, start.saturating_add(number(1)))
        }
        Builtin::Slice => text.between(number(0), number(1).saturating_add(1)),
        Builtin::Upper => as_str(text.bytes).to_uppercase(),
        Builtin::Lower => as_str(text.bytes).to_lowercase(),
        Builtin::UpperAscii => as_str(text.bytes).to_ascii_uppercase(),
        Builtin::LowerAscii => as_str(text.bytes).to_ascii_lowercase(),
        Builtin::Pad => {
            let spaces = number(0).saturating_sub(text.length as i64).max(0) as u64;
            if spaces > room {
                return Err(Fault::MemoryLimit);
            }
            " ".repeat(spaces as usize) + &as_str(text.bytes)
        }
        Builtin::Fixed => {
            decimals::fixed(f64::from_bits(numbers[0]), number(1).clamp(0, MOST_DECIMALS) as u32)
        }
        Builtin::Scientific => {
            let count = number(1).saturating_sub(SCIENTIFIC_OVERHEAD).clamp(0, MOST_DECIMALS);
            decimals::scientific(f64::from_bits(numbers[0]), count as u32)
        }
        other => unreachable!("{other:?} does not work on text"),
    };
    Ok(Answer::Text(made))
}

/// A string's bytes are always UTF-8, so nothing is ever lost or copied here.
pub(super) fn as_str(bytes: &[u8]) -> Cow<'_, str> {
    // The strict check is many times quicker than the lossy one.
    str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed)
}

impl Text<'_> {
    /// The byte at which the character at this position starts, or else the end.
    fn offset(self, position: usize) -> usize {
        let is_ascii = self.length == self.bytes.len();
        if is_ascii {
            return position.min(self.length);
        }
        // No character is shorter than a byte, so going as many bytes as there are characters to go
        // never goes too far. Counting the characters in a stretch is much quicker than decoding them.
        let mut offset = 0;
        let mut to_go = position;
        while to_go > 0 && offset < self.bytes.len() {
            let end = offset.saturating_add(to_go).min(self.bytes.len());
            to_go -= Text::of(&self.bytes[offset..end]).length;
            offset = end;
        }
        let rest_of_character = self.bytes[offset..].iter().take_while(|&&byte| byte >> 6 == 0b10);
        offset + rest_of_character.count()
    }

    /// The bytes of one character, in a language whose first one has the index `first`.
    fn character(self, index: i64, first: i64) -> Result<Range<usize>, Fault> {
        let position = index.wrapping_sub(first);
        if !(0..self.length as i64).contains(&position) {
            return Err(Fault::Bound { index: position, size: self.length as u64 });
        }
        Ok(self.offset(position as usize)..self.offset(position as usize + 1))
    }

    /// Those characters from `start` to just before `end` that exist.
    fn between(self, start: i64, end: i64) -> String {
        let start = start.max(0);
        let bytes = self.offset(start as usize)..self.offset(end.max(start) as usize);
        as_str(&self.bytes[bytes]).into_owned()
    }
}

fn position(part: Text<'_>, whole: Text<'_>) -> i64 {
    match as_str(whole.bytes).find(&*as_str(part.bytes)) {
        Some(offset) if part.length > 0 => Text::of(&whole.bytes[..offset]).length as i64,
        _ => -1,
    }
}

fn parse(text: Text<'_>, wanted: Scalar) -> Result<Answer, Fault> {
    let text = as_str(text.bytes);
    match parse_decimal(&text, wanted) {
        Some(bits) => Ok(Answer::Bits(bits)),
        None => Err(Fault::NotANumber(clipped(&text), wanted)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn answer(builtin: Builtin, texts: [&str; 2], numbers: &[i64]) -> Option<Answer> {
        let numbers: Vec<u64> = numbers.iter().map(|&number| number as u64).collect();
        call(builtin, texts.map(|text| Text::of(text.as_bytes())), &numbers, 1000).ok()
    }

    fn text(text: &str) -> Option<Answer> {
        Some(Answer::Text(text.to_owned()))
    }

    #[test]
    fn positions_count_characters_and_not_bytes() {
        let word = ["cañón", ""];
        assert_eq!(answer(Builtin::Length, word, &[]), Some(Answer::Bits(5)));
        assert_eq!(answer(Builtin::CharacterAt, word, &[4, 1]), Some(Answer::Bits('ó'.into())));
        assert_eq!(answer(Builtin::CharacterAt, word, &[6, 1]), None);
        assert_eq!(answer(Builtin::WithCharacter, word, &[2, 0, 'n' as i64]), text("canón"));
        assert_eq!(answer(Builtin::Position, ["n", "cañón"], &[]), Some(Answer::Bits(4)));
    }

    #[test]
    fn every_character_is_found_whatever_its_width() {
        let text = "añ€😀😀bé€€cd";
        for position in 0..14 {
            let offset = text.char_indices().nth(position).map_or(text.len(), |found| found.0);
            assert_eq!(Text::of(text.as_bytes()).offset(position), offset);
        }
    }

    #[test]
    fn parts_are_clipped_to_the_text() {
        let word = ["cañón", ""];
        assert_eq!(answer(Builtin::Substring, word, &[-3, 3]), text("cañ"));
        assert_eq!(answer(Builtin::Substring, word, &[3, i64::MAX]), text("ón"));
        assert_eq!(answer(Builtin::Slice, word, &[-3, 0]), text("c"));
        assert_eq!(answer(Builtin::Slice, word, &[3, 1]), text(""));
    }

    #[test]
    fn padding_never_cuts_and_never_passes_the_memory_limit() {
        assert_eq!(answer(Builtin::Pad, ["añ", ""], &[3]), text(" añ"));
        assert_eq!(answer(Builtin::Pad, ["añ", ""], &[i64::MIN]), text("añ"));
        assert_eq!(answer(Builtin::Pad, ["añ", ""], &[i64::MAX]), None);
    }
}
