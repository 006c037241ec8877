//! Decodes a whole file.

use encoding_rs::UTF_8;

use super::encoding::{Piece, SAMPLE, pieces, sniff, sniff_or_utf8, windows_1252};
use super::fault::Fault;
use super::format::{self, is_binary};
use super::stream::decode_all;
use super::tidy::tidy;

/// Decodes a file that must be in one encoding throughout.
pub(crate) fn decode(bytes: Vec<u8>) -> Result<String, Fault> {
    refuse_other_formats(&bytes)?;
    if let Some((encoding, mark_length)) = sniff(&bytes)
        && encoding != UTF_8
    {
        let after_mark = &bytes[mark_length..];
        return match encoding.decode_without_bom_handling_and_without_replacement(after_mark) {
            Some(text) => Ok(text.into_owned()),
            None => Err(Fault::DamagedUtf16),
        };
    }
    match String::from_utf8(bytes) {
        Ok(text) => Ok(text),
        Err(error) => decode_windows_1252(error.as_bytes(), error.utf8_error().valid_up_to()),
    }
}

/// Decodes a program's input, to the text that it would be if it came through a pipe.
pub(crate) fn decode_input(bytes: &[u8]) -> Result<String, Fault> {
    refuse_other_formats(bytes)?;
    Ok(decode_all(bytes))
}

fn refuse_other_formats(bytes: &[u8]) -> Result<(), Fault> {
    if let Some(format) = format::by_signature(bytes) {
        return Err(Fault::NotText(format));
    }
    // UTF-16 takes up to two bytes for each byte of UTF-8.
    let start = &bytes[..bytes.len().min(2 * SAMPLE)];
    let (sample, _) = sniff_or_utf8(start).decode_with_bom_removal(start);
    if is_binary(&sample) {
        return Err(Fault::NotText(format::of_binary(bytes)));
    }
    Ok(())
}

/// Reads bytes that are not valid UTF-8 as Windows-1252, unless a part of them is UTF-8.
/// Read as Windows-1252, that part would silently become nonsense: `ñ` would turn into `Ã±`.
fn decode_windows_1252(bytes: &[u8], first_invalid: usize) -> Result<String, Fault> {
    let line_at = |offset: usize| {
        let before = tidy(windows_1252(&bytes[..offset]));
        1 + before.matches('\n').count()
    };
    let mut offset = 0;
    for piece in pieces(bytes) {
        match piece {
            Piece::Ascii(text) => offset += text.len(),
            Piece::Windows1252(bytes) => offset += bytes.len(),
            Piece::Utf8(_) => {
                let utf8_line = line_at(offset);
                return Err(Fault::Mixed { utf8_line, other_line: line_at(first_invalid) });
            }
        }
    }
    Ok(windows_1252(bytes))
}

#[cfg(test)]
mod tests {
    use super::format::Format;
    use super::*;

    #[test]
    fn a_mixed_file_is_refused_whichever_encoding_comes_first_or_most() {
        let mixed = |utf8_line, other_line| Err(Fault::Mixed { utf8_line, other_line });
        assert_eq!(decode(b"a\xc3\xb1o ni\xf1o".into()), mixed(1, 1));
        assert_eq!(decode(b"\xbfqu\xe9?\r\nni\xf1o\r\na\xc3\xb1o".into()), mixed(3, 1));
        assert_eq!(decode(b"\xe2\x80\x9c\xc3\xb1\xe2\x80\x9d\r\xf1".into()), mixed(1, 2));
        assert_eq!(decode(b"\xef\xbb\xbf\nni\xf1o".into()), mixed(1, 2));
    }

    #[test]
    fn windows_1252_may_be_valid_utf8_in_places() {
        assert_eq!(decode(b"AQU\xcd\x85 CAF\xc9\xbb ni\xf1o".into()).unwrap(), "AQUÍ… CAFÉ» niño");
    }

    #[test]
    fn letters_that_start_a_binary_format_may_start_a_text() {
        assert_eq!(decode(b"BMI = 1;".into()).unwrap(), "BMI = 1;");
        assert_eq!(decode(b"BM6\x01\0\0\0\0\0\0".into()), Err(Fault::NotText(Format::Picture)));
    }
}
