//! Text files as people save them. Every file that polyc reads comes through here.

mod decode;
mod encoding;
mod fault;
mod format;
mod read;
mod stream;

use std::path::Path;
use std::sync::{Arc, OnceLock};

use polyc_dialects::{MAX_SOURCE_BYTES, Positions};

pub use stream::DecodedInput;

use crate::{Code, Report};

const MAX_INPUT_BYTES: usize = 1 << 30;

/// A named text with `\n` line ends. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct Source(Arc<Contents>);

#[derive(Debug)]
struct Contents {
    name: String,
    text: String,
    positions: OnceLock<Positions>,
}

impl Source {
    /// A text that is already in memory. Its line ends may be of any kind.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let text = decode::tidy(text.into());
        Self(Arc::new(Contents { name: name.into(), text, positions: OnceLock::new() }))
    }

    /// Decodes UTF-8, UTF-16 or Windows-1252, and says what the bytes are if they are no text.
    pub fn decode(name: &str, bytes: Vec<u8>) -> Result<Self, Report> {
        decode::decode(bytes)
            .map(|text| Self::new(name, text))
            .map_err(|fault| Report::about(name, fault.diagnostic()))
    }

    /// Reads a file of up to 16 MiB (a `.qir` file, 2 GiB), or standard input if the path is `-`.
    pub fn read(path: &Path) -> Result<Self, Report> {
        // A program's quadruples take far more text than the program.
        let holds_quadruples =
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("qir"));
        Self::read_up_to(path, MAX_SOURCE_BYTES * if holds_quadruples { 128 } else { 1 })
    }

    /// Reads a file of up to `limit` bytes, or standard input if the path is `-`.
    pub fn read_up_to(path: &Path, limit: usize) -> Result<Self, Report> {
        let (name, bytes) = read::bytes_of(path, limit)?;
        Self::decode(&name, bytes)
    }

    /// Like [`read_up_to`](Self::read_up_to), for a file that is no program, such as a table.
    pub fn read_data(path: &Path, limit: usize) -> Result<Self, Report> {
        let (name, bytes) = data_of(path, limit)?;
        Self::decode(&name, bytes)
    }

    /// Reads up to 1 GiB of input for a program, from standard input if the path is `-`. The text is
    /// what [`DecodedInput`] would give, so unlike other files, this one may mix encodings.
    pub fn read_input(path: &Path) -> Result<Self, Report> {
        let (name, bytes) = data_of(path, MAX_INPUT_BYTES)?;
        match decode::decode_input(&bytes) {
            Ok(text) => Ok(Self::new(name, text)),
            Err(fault) => Err(Report::about(&name, fault.diagnostic())),
        }
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The extension of the name, in lower case.
    pub fn extension(&self) -> Option<String> {
        Path::new(self.name())
            .extension()
            .map(|extension| extension.to_string_lossy().to_lowercase())
    }

    pub(crate) fn positions(&self) -> &Positions {
        self.0.positions.get_or_init(|| Positions::new(self.text()))
    }
}

/// The name and the bytes of a file. Only a program that is too large is a compile error.
fn data_of(path: &Path, limit: usize) -> Result<(String, Vec<u8>), Report> {
    read::bytes_of(path, limit).map_err(|report| {
        let mut diagnostic = report.diagnostic().clone();
        if diagnostic.code == Code::TooLarge {
            diagnostic.code = Code::BadFile;
        }
        Report::about(&read::name_of(path), diagnostic)
    })
}
