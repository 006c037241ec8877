//! Tells encodings apart.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How many bytes at the start of a text are looked at.
pub(super) const SAMPLE: usize = 4096;

/// The encoding that the first bytes give away, and the length of its byte-order mark.
pub(super) fn sniff(start: &[u8]) -> Option<(&'static Encoding, usize)> {
    if let Some(marked) = Encoding::for_bom(start) {
        return Some(marked);
    }
    // Without a mark, UTF-16 shows by the zero byte beside each ASCII character.
    let sample = &start[..start.len().min(SAMPLE)];
    let zeros_from =
        |first: usize| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let even = zeros_from(0);
    let odd = zeros_from(1);
    if odd * 6 > sample.len() && even * 8 < odd {
        Some((UTF_16LE, 0))
    } else if even * 6 > sample.len() && odd * 8 < even {
        Some((UTF_16BE, 0))
    } else {
        None
    }
}

pub(super) fn windows_1252(bytes: &[u8]) -> String {
    WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned()
}

/// Some bytes beyond ASCII, or some ASCII, of a text that is not all UTF-8.
#[derive(Debug, PartialEq)]
pub(super) enum Piece<'a> {
    Ascii(&'a str),
    Utf8(&'a str),
    Windows1252(&'a [u8]),
}

/// Cuts a text that has Windows-1252 in it into pieces of one encoding each.
pub(super) fn pieces(bytes: &[u8]) -> impl Iterator<Item = Piece<'_>> {
    let runs = bytes.chunk_by(|left, right| left.is_ascii() == right.is_ascii());
    runs.flat_map(<[u8]>::utf8_chunks).flat_map(|chunk| {
        let valid = chunk.valid();
        let first = if valid.is_ascii() {
            Piece::Ascii(valid)
        } else if is_utf8_by_chance(valid) {
            Piece::Windows1252(valid.as_bytes())
        } else {
            Piece::Utf8(valid)
        };
        [first, Piece::Windows1252(chunk.invalid())]
    })
}

/// In Windows-1252, an accented letter and the punctuation after it can happen to be valid UTF-8:
/// the bytes of `É»` are also those of `ɻ`. That is the likelier reading when UTF-8 would give one
/// unusual character on its own.
fn is_utf8_by_chance(run: &str) -> bool {
    const AFTER_A_LETTER: &str = "…‘’“”«»‹›–—•·´¡¿°ªº¹²³¼½¾©®™ŠšŽž\u{a0}";
    if run.chars().count() > 1 || run.chars().any(is_usual) {
        return false;
    }
    windows_1252(run.as_bytes()).chars().skip(1).all(|mark| AFTER_A_LETTER.contains(mark))
}

fn is_usual(character: char) -> bool {
    let is_latin = matches!(character, '\u{a0}'..='ſ' | 'Ș'..='ț');
    let is_greek = matches!(character, 'Α'..='ω');
    let is_symbol = matches!(character, '\u{2000}'..='\u{2bff}' | '\u{feff}' | '\u{fffd}');
    is_latin || is_greek || is_symbol
}

#[cfg(test)]
mod tests {
    use super::*;

    fn has_utf8(bytes: &[u8]) -> bool {
        pieces(bytes).any(|piece| matches!(piece, Piece::Utf8(_)))
    }

    #[test]
    fn a_letter_and_its_punctuation_are_not_taken_for_utf8() {
        for text in ["«CAFÉ»", "“SÍ”", "AQUÍ…", "PERÚ—", "Gruß“", "café\u{a0}»", "2×½", "está…”"]
        {
            let bytes = WINDOWS_1252.encode(text).0;
            assert!(bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()), "{text}");
            assert!(!has_utf8(&bytes), "{text}");
        }
    }

    #[test]
    fn what_people_type_is_taken_for_utf8() {
        for text in ["ñ", "Ó", "¿", "œ", "ą", "π", "“", "€", "→", "я", "да", "中", "😀", "n\u{303}"]
        {
            assert!(has_utf8(text.as_bytes()), "{text}");
        }
    }
}
