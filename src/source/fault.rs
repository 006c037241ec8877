//! Why a file cannot be read as text, and the words for it.
//!
//! No advice here may lose work if it is obeyed. Saving a document or an archive as text would ruin
//! it, so the advice is always to make something new.

use polyc_messages::{Message, message};

use super::format::Format;
use crate::{Code, Diagnostic};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fault {
    NotText(Format),
    DamagedUtf16,
    /// With the first line in each of the two encodings. A byte-order mark counts as line 1.
    Mixed {
        utf8_line: usize,
        other_line: usize,
    },
}

impl Fault {
    pub(crate) fn diagnostic(self) -> Diagnostic {
        Diagnostic::error(Code::BadFile, self.message()).help(self.help())
    }

    fn message(self) -> Message {
        match self {
            Self::NotText(Format::RichText) => message!("file-is-rich-text"),
            Self::NotText(Format::Document) => message!("file-is-document"),
            Self::NotText(Format::Spreadsheet) => message!("file-is-spreadsheet"),
            Self::NotText(Format::Office) => message!("file-is-office"),
            Self::NotText(Format::Pdf) => message!("file-is-pdf"),
            Self::NotText(Format::Zip) => message!("file-is-zip"),
            Self::NotText(Format::Archive) => message!("file-is-archive"),
            Self::NotText(Format::Picture) => message!("file-is-picture"),
            Self::NotText(Format::Executable) => message!("file-is-executable"),
            Self::NotText(Format::Utf32) => message!("file-is-utf32"),
            Self::NotText(Format::Binary) => message!("file-is-binary"),
            Self::DamagedUtf16 => message!("file-is-damaged-utf16"),
            Self::Mixed { utf8_line, other_line } if utf8_line == other_line => {
                message!("file-mixes-in-one-line", line = utf8_line)
            }
            Self::Mixed { utf8_line, other_line } => {
                message!("file-mixes-in-two-lines", utf8_line = utf8_line, other_line = other_line)
            }
        }
    }

    fn help(self) -> Message {
        match self {
            Self::NotText(Format::RichText) => message!("file-is-rich-text-help"),
            Self::NotText(Format::Document | Format::Pdf) => message!("file-is-document-help"),
            Self::NotText(Format::Spreadsheet) => message!("file-is-spreadsheet-help"),
            Self::NotText(Format::Office) => message!("file-is-office-help"),
            Self::NotText(Format::Zip) => message!("file-is-zip-help"),
            Self::NotText(Format::Archive) => message!("file-is-archive-help"),
            Self::NotText(Format::Picture) => message!("file-is-picture-help"),
            Self::NotText(Format::Executable) => message!("file-is-executable-help"),
            Self::NotText(Format::Utf32) => message!("file-is-utf32-help"),
            Self::NotText(Format::Binary) => message!("file-is-binary-help"),
            Self::DamagedUtf16 => message!("file-is-damaged-utf16-help"),
            Self::Mixed { .. } => message!("file-mixes-help"),
        }
    }
}
