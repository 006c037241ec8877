//! Why a file cannot be read as text, and the words for it.
//!
//! No advice here may lose work if it is obeyed. Saving a document or an archive as text would ruin
//! it, so the advice is always to make something new.

use super::format::Format;
use crate::{Code, Diagnostic};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fault {
    NotText(Format),
    DamagedUtf16,
    /// With the first line in each of the two encodings. A byte-order mark counts as line 1.
    Mixed {
        utf8_line: usize,
        other_line: usize,
    },
}

impl Fault {
    pub(super) fn diagnostic(self) -> Diagnostic {
        match self {
            Self::NotText(format) => {
                let (message, help) = words_for(format);
                Diagnostic::error(Code::BadFile, message).help(help)
            }
            Self::DamagedUtf16 => {
                let message = "this file starts as UTF-16 text, but the rest is damaged or binary";
                Diagnostic::error(Code::BadFile, message)
                    .help("open it in an editor, and copy what can be read into a new file")
            }
            Self::Mixed { utf8_line, other_line } => {
                let message = if utf8_line == other_line {
                    format!("line {utf8_line} of this file mixes UTF-8 with another encoding")
                } else {
                    format!(
                        "this file has UTF-8 on line {utf8_line}, but line {other_line} has a character in another encoding"
                    )
                };
                Diagnostic::error(Code::BadFile, message).help(
                    "open a copy in an editor, type again the characters that look wrong, and save the copy as UTF-8",
                )
            }
        }
    }
}

/// The message and the help.
fn words_for(format: Format) -> (&'static str, &'static str) {
    const COPY_THE_TEXT: &str = "copy its text into a new file, in a plain-text editor";
    match format {
        Format::RichText => (
            "this is a Rich Text (RTF) file, not plain text",
            "copy its text into a new plain-text file; in TextEdit, choose New, then Format, then Make Plain Text",
        ),
        Format::Document => ("this is a Word or Writer document, not plain text", COPY_THE_TEXT),
        Format::Spreadsheet => (
            "this is an Excel or Calc spreadsheet, not plain text",
            "export a copy as CSV, under a new name",
        ),
        Format::Office => (
            "this is a Word or Excel document, not plain text",
            "copy its text into a new plain-text file, or export a copy of a table as CSV, under a new name",
        ),
        Format::Pdf => ("this is a PDF file, not plain text", COPY_THE_TEXT),
        Format::Zip => (
            "this is a zip archive, or a document that is stored as one (as Word's are), not plain text",
            "unpack an archive into a new folder, and name one of the files in it",
        ),
        Format::Archive => (
            "this is an archive or a compressed file, not plain text",
            "unpack a copy of it in a new folder, and name one of the files there",
        ),
        Format::Picture => (
            "this is a picture, not plain text",
            "polyc needs the file in which the text was typed",
        ),
        Format::Executable => (
            "this is a binary executable, not text",
            "polyc needs the source file of a program, not its machine code",
        ),
        Format::Utf32 => (
            "this file is in UTF-32, which polyc does not read",
            "open it in an editor, and save a copy as UTF-8, under a new name",
        ),
        Format::Binary => {
            ("this is a binary file, not text", "check that this is the file that you meant")
        }
    }
}
