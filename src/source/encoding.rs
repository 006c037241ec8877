//! Tells encodings apart.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How many bytes at the start of a text are looked at.
pub(super) const SAMPLE: usize = 4096;

/// The encoding that the first bytes give away, and the length of its byte-order mark.
pub(super) fn sniff(start: &[u8]) -> Option<(&'static Encoding, usize)> {
    if let Some(marked) = Encoding::for_bom(start) {
        return Some(marked);
    }
    // Without a mark, UTF-16 shows by the zero byte beside each ASCII character: `ab` is
    // `a 0 b 0` in the little-endian form, and `0 a 0 b` in the big-endian one.
    let sample = &start[..start.len().min(SAMPLE)];
    let zeros_from =
        |first: usize| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let at_even_offsets = zeros_from(0);
    let at_odd_offsets = zeros_from(1);
    // Over a third of the characters must be ASCII, with hardly any zeros on the wrong side.
    let is_utf16 =
        |zeros: usize, wrong_side: usize| zeros * 6 > sample.len() && wrong_side * 8 < zeros;
    if is_utf16(at_odd_offsets, at_even_offsets) {
        Some((UTF_16LE, 0))
    } else if is_utf16(at_even_offsets, at_odd_offsets) {
        Some((UTF_16BE, 0))
    } else {
        None
    }
}

/// The encoding that the first bytes give away, or else UTF-8.
pub(super) fn sniff_or_utf8(start: &[u8]) -> &'static Encoding {
    match sniff(start) {
        Some((encoding, _)) => encoding,
        None => UTF_8,
    }
}

pub(super) fn windows_1252(bytes: &[u8]) -> String {
    // Every byte means something in this encoding, so there can be no error.
    let (text, _) = WINDOWS_1252.decode_without_bom_handling(bytes);
    text.into_owned()
}

/// A stretch in one encoding, of a text that is not all UTF-8. ASCII is the same in both encodings.
#[derive(Debug, PartialEq)]
pub(super) enum Piece<'a> {
    Ascii(&'a str),
    Utf8(&'a str),
    Windows1252(&'a [u8]),
}

/// Cuts a text that has Windows-1252 in it into pieces of one encoding each. Some may be empty.
///
/// The first cut is between ASCII and other bytes. Each run of other bytes is then cut into chunks:
/// a stretch that is valid UTF-8, and the invalid bytes after it, which must be Windows-1252.
pub(super) fn pieces(bytes: &[u8]) -> impl Iterator<Item = Piece<'_>> {
    let runs = bytes.chunk_by(|left, right| left.is_ascii() == right.is_ascii());
    let chunks = runs.flat_map(|run| run.utf8_chunks());
    chunks.flat_map(|chunk| [classify(chunk.valid()), Piece::Windows1252(chunk.invalid())])
}

fn classify(valid_utf8: &str) -> Piece<'_> {
    if valid_utf8.is_ascii() {
        Piece::Ascii(valid_utf8)
    } else if is_utf8_by_chance(valid_utf8) {
        Piece::Windows1252(valid_utf8.as_bytes())
    } else {
        Piece::Utf8(valid_utf8)
    }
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
