//! Text files as people save them. Every file that polyc reads comes through here.

mod decode;
mod stream;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::{Arc, OnceLock};

use polyc_dialects::{MAX_SOURCE_BYTES, Positions};

pub use stream::DecodedInput;

use crate::{Code, Diagnostic, Report};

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
            .map_err(|error| Report::about(name, error))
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
        let is_standard_input = path == Path::new("-");
        let name = if is_standard_input { "<stdin>".into() } else { path.to_string_lossy() };
        let mut bytes = Vec::new();
        let mut read =
            |reader: &mut dyn Read| reader.take(limit as u64 + 1).read_to_end(&mut bytes);
        let length = if is_standard_input {
            read(&mut io::stdin())
        } else {
            File::open(path).and_then(|mut file| read(&mut file))
        };
        if length.map_err(|error| Report::about(&name, unreadable(path, &error)))? > limit {
            let message = format!("this file is larger than {} MiB", limit >> 20);
            return Err(Report::about(&name, Diagnostic::error(Code::TooLarge, message)));
        }
        Self::decode(&name, bytes)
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

fn unreadable(path: &Path, error: &io::Error) -> Diagnostic {
    let fault = |message: String| Diagnostic::error(Code::BadFile, message);
    if path.is_dir() {
        return fault("this is a folder, not a file".into()).help("name one of the files in it");
    } else if error.kind() != io::ErrorKind::NotFound {
        return fault(format!("cannot read this file: {error}"));
    }
    let wanted = path.file_name().unwrap_or_default().to_string_lossy();
    let folder =
        path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let entries = folder.read_dir().into_iter().flatten().flatten().take(10_000);
    let names: Vec<String> =
        entries.map(|entry| entry.file_name().to_string_lossy().into_owned()).collect();
    let missing = fault("there is no such file".into());
    match names.iter().find(|name| name.eq_ignore_ascii_case(&format!("{wanted}.txt"))) {
        Some(saved) => missing.help(format!(
            "there is `{saved}`: the editor added `.txt`, so rename it to `{wanted}`"
        )),
        None => missing.suggest(polyc_dialects::closest(&wanted, names.iter().map(String::as_str))),
    }
}
