//! Recognises the files that get mistaken for text.

use super::encoding::SAMPLE;

/// A kind of file that polyc cannot read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Format {
    RichText,
    Document,
    Spreadsheet,
    /// An Office file whose first bytes do not say which kind it is.
    Office,
    Pdf,
    /// A zip archive, or a document of some kind that is stored as one.
    Zip,
    Archive,
    Picture,
    Executable,
    Utf32,
    Binary,
}

/// No text that somebody types starts with any of these.
const SIGNATURES: [(&[u8], Format); 14] = [
    (b"{\\rtf", Format::RichText),
    (b"%PDF-", Format::Pdf),
    (b"\xd0\xcf\x11\xe0", Format::Office),
    (b"PK\x05\x06", Format::Archive),
    (b"\x1f\x8b", Format::Archive),
    (b"7z\xbc\xaf", Format::Archive),
    (b"Rar!\x1a", Format::Archive),
    (b"\xfd7zXZ", Format::Archive),
    (b"\x89PNG", Format::Picture),
    (b"\xff\xd8\xff", Format::Picture),
    (b"\x7fELF", Format::Executable),
    (b"\xcf\xfa\xed\xfe", Format::Executable),
    (b"\xff\xfe\0\0", Format::Utf32),
    (b"\0\0\xfe\xff", Format::Utf32),
];

/// A text could start with these letters, so they count only in a file that is binary. Each comes
/// with its offset.
const WEAK_SIGNATURES: [(usize, &[u8], Format); 7] = [
    (257, b"ustar", Format::Archive),
    (0, b"BZh", Format::Archive),
    (0, b"GIF8", Format::Picture),
    (0, b"BM", Format::Picture),
    (8, b"WEBP", Format::Picture),
    (4, b"ftypheic", Format::Picture),
    (0, b"MZ", Format::Executable),
];

/// What a zip file has in it when it is really a document.
const ZIP_MEMBERS: [(&[u8], Format); 4] = [
    (b"word/document.xml", Format::Document),
    (b"opendocument.text", Format::Document),
    (b"xl/workbook.xml", Format::Spreadsheet),
    (b"opendocument.spreadsheet", Format::Spreadsheet),
];

/// How a zip file starts, unless it is empty.
const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";

/// The format that the first bytes give away.
pub(super) fn by_signature(bytes: &[u8]) -> Option<Format> {
    if bytes.starts_with(ZIP_SIGNATURE) {
        for (member, format) in ZIP_MEMBERS {
            if bytes.windows(member.len()).any(|window| window == member) {
                return Some(format);
            }
        }
        return Some(Format::Zip);
    }
    for (signature, format) in SIGNATURES {
        if bytes.starts_with(signature) {
            return Some(format);
        }
    }
    None
}

/// The format of bytes that are known to be binary.
pub(super) fn of_binary(bytes: &[u8]) -> Format {
    for (offset, signature, format) in WEAK_SIGNATURES {
        if bytes.get(offset..).is_some_and(|rest| rest.starts_with(signature)) {
            return format;
        }
    }
    Format::Binary
}

/// Whether more than one character in twenty is a control character that texts do not have. A few
/// stray ones do not make a file binary: each gets a message at its own position.
pub(super) fn is_binary(text: &str) -> bool {
    const MOST_STRAYS: usize = 3;
    let is_foreign = |character: char| {
        character.is_control() && !matches!(character, '\t' | '\n' | '\r' | '\x1b')
    };
    let sample = &text[..text.floor_char_boundary(SAMPLE)];
    let foreign = sample.chars().filter(|&character| is_foreign(character)).count();
    foreign > MOST_STRAYS && foreign * 20 > sample.chars().count()
}
