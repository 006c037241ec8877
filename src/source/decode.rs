//! Works out what a file's bytes are.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Code, Diagnostic};

const SAVE_AS_TEXT: &str =
    "save it as plain text; in TextEdit, choose Format, then Make Plain Text";

/// Files that get mistaken for text, by their first bytes.
const SIGNATURES: [(&[u8], &str); 6] = [
    (b"{\\rtf", "this is a Rich Text (RTF) file, not plain text"),
    (b"PK\x03\x04", "this is a Word or Excel document, or another zip archive, not plain text"),
    (b"\xd0\xcf\x11\xe0", "this is a Word or Excel document, not plain text"),
    (b"%PDF-", "this is a PDF file, not plain text"),
    (b"\xff\xfe\0\0", "this file is in UTF-32, which polyc does not read"),
    (b"\0\0\xfe\xff", "this file is in UTF-32, which polyc does not read"),
];

/// The encoding that the first bytes give away, and the length of its byte-order mark.
pub(super) fn sniff(start: &[u8]) -> Option<(&'static Encoding, usize)> {
    // Without a mark, UTF-16 shows by the zero byte beside each ASCII character.
    let sample = &start[..start.len().min(4096)];
    let zeros =
        |parity: usize| sample.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly =
        |parity: usize| zeros(parity) * 6 > sample.len() && zeros(1 - parity) * 8 < zeros(parity);
    Encoding::for_bom(start)
        .or_else(|| mostly(1).then_some((UTF_16LE, 0)))
        .or_else(|| mostly(0).then_some((UTF_16BE, 0)))
}

pub(super) fn decode(bytes: Vec<u8>) -> Result<String, Diagnostic> {
    let fault = |message: &str| Diagnostic::error(Code::BadFile, message);
    if let Some((_, message)) =
        SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature))
    {
        return Err(fault(message).help(SAVE_AS_TEXT));
    }
    let text = match sniff(&bytes) {
        Some((encoding, mark)) => {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
            let name = if encoding == UTF_8 { "UTF-8" } else { "UTF-16" };
            let damaged = || {
                fault(&format!(
                    "this file starts as {name} text, but the rest is damaged or binary"
                ))
            };
            text.ok_or_else(|| damaged().help("open it in an editor, and save it again as UTF-8"))?
                .into_owned()
        }
        None => String::from_utf8(bytes)
            .or_else(|error| legacy(error.as_bytes(), error.utf8_error().valid_up_to()))?,
    };
    if is_binary(&text) { Err(fault("this is a binary file, not text")) } else { Ok(text) }
}

/// Reads bytes that are not UTF-8 as Windows-1252, unless they are UTF-8 with a little damage, which
/// that would turn into nonsense without a word.
fn legacy(bytes: &[u8], first_fault: usize) -> Result<String, Diagnostic> {
    let text = WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned();
    let accents: usize = bytes
        .utf8_chunks()
        .map(|chunk| chunk.valid().chars().filter(|next| !next.is_ascii()).count())
        .sum();
    if accents <= bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
        || is_binary(&text)
    {
        return Ok(text);
    }
    let line = 1 + bytes[..first_fault].iter().filter(|&&byte| byte == b'\n').count();
    let error = Diagnostic::error(
        Code::BadFile,
        format!("this file is UTF-8, but line {line} has a character in another encoding"),
    );
    Err(error.help("type that line again"))
}

/// A stray control character does not make a file binary: it gets a message at its own position.
fn is_binary(text: &str) -> bool {
    let sample = &text[..text.floor_char_boundary(4096)];
    let controls = sample
        .chars()
        .filter(|next| next.is_control() && !matches!(next, '\t' | '\n' | '\r' | '\x1b'))
        .count();
    controls > 3 && controls * 20 > sample.chars().count()
}

/// Gives every line a plain `\n`, and drops the marks that editors put around a text.
pub(super) fn tidy(text: String) -> String {
    let inner = text.trim_start_matches('\u{feff}').trim_end_matches('\x1a');
    if inner.len() == text.len() && !inner.contains('\r') {
        return text;
    }
    inner.replace("\r\n", "\n").replace('\r', "\n")
}
