//! Reads a file into a [`Source`], and says what may have happened when it is not there.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use polyc_dialects::{MAX_SOURCE_BYTES, closest};
use polyc_messages::{Argument, message};

use crate::source::{decode, decode_input};
use crate::{Code, Diagnostic, Report, Source};

/// A program's quadruples take far more text than the program.
const MAX_QUADRUPLES_BYTES: usize = 128 * MAX_SOURCE_BYTES;
const MAX_INPUT_BYTES: usize = 1 << 30;
/// How many of a folder's files are looked at, to find one whose name was mistyped.
const MOST_NAMES_SEARCHED: usize = 10_000;

impl Source {
    /// Decodes UTF-8, UTF-16 or Windows-1252, and says what the bytes are if they are no text.
    pub fn decode(name: &str, bytes: Vec<u8>) -> Result<Self, Report> {
        match decode(bytes) {
            Ok(text) => Ok(Self::new(name, text)),
            Err(fault) => Err(Report::about(name, fault.diagnostic())),
        }
    }

    /// Reads a file of up to 16 MiB (a `.qir` file, 2 GiB), or standard input if the path is `-`.
    pub fn read(path: &Path) -> Result<Self, Report> {
        let holds_quadruples =
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("qir"));
        let limit = if holds_quadruples { MAX_QUADRUPLES_BYTES } else { MAX_SOURCE_BYTES };
        Self::read_up_to(path, limit)
    }

    /// Reads a file of up to `limit` bytes, or standard input if the path is `-`.
    pub fn read_up_to(path: &Path, limit: usize) -> Result<Self, Report> {
        Self::decode(&name_of(path), read_bytes(path, limit, Code::TooLarge)?)
    }

    /// Like [`read_up_to`](Self::read_up_to), for a file that is no program, such as a table. If it
    /// is too large, that is a `bad-file` and no compile error.
    pub fn read_data(path: &Path, limit: usize) -> Result<Self, Report> {
        Self::decode(&name_of(path), read_bytes(path, limit, Code::BadFile)?)
    }

    /// Reads up to 1 GiB of input for a program, from standard input if the path is `-`. The text is
    /// what [`DecodedInput`](crate::DecodedInput) would give, so unlike other files, this one may mix
    /// encodings.
    pub fn read_input(path: &Path) -> Result<Self, Report> {
        let name = name_of(path);
        match decode_input(&read_bytes(path, MAX_INPUT_BYTES, Code::BadFile)?) {
            Ok(text) => Ok(Self::new(name, text)),
            Err(fault) => Err(Report::about(&name, fault.diagnostic())),
        }
    }
}

/// The name that messages use.
fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".into() } else { path.to_string_lossy().into_owned() }
}

/// The folder that a file is in. For a bare name, that is the current one.
pub(crate) fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(parent) if parent != Path::new("") => parent,
        Some(_) | None => Path::new("."),
    }
}

/// The bytes of a file. If there are more than `limit`, the error has the code `if_too_large`.
fn read_bytes(path: &Path, limit: usize, if_too_large: Code) -> Result<Vec<u8>, Report> {
    // A pipe or a device has no size to ask for, and may never end.
    let one_too_many = (limit as u64).saturating_add(1);
    let error = match read_at_most(path, one_too_many) {
        Ok(bytes) if bytes.len() <= limit => return Ok(bytes),
        Ok(_) => Diagnostic::error(if_too_large, message!("file-too-large", size = limit >> 20)),
        Err(error) => explain(path, &error),
    };
    Err(Report::about(&name_of(path), error))
}

fn read_at_most(path: &Path, count: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        io::stdin().take(count).read_to_end(&mut bytes)?;
    } else {
        File::open(path)?.take(count).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// Says why a file could not be read.
fn explain(path: &Path, error: &io::Error) -> Diagnostic {
    let bad_file = |message| Diagnostic::error(Code::BadFile, message);
    if path.is_dir() {
        bad_file(message!("file-is-folder")).help(message!("file-is-folder-help"))
    } else if error.kind() != io::ErrorKind::NotFound {
        bad_file(message!("file-unreadable", reason = error))
    } else if path.is_symlink() {
        bad_file(message!("file-is-broken-link"))
    } else {
        explain_missing(path)
    }
}

/// Looks in the folder of a missing file for the one that was meant.
fn explain_missing(path: &Path) -> Diagnostic {
    let missing = Diagnostic::error(Code::BadFile, message!("file-missing"));
    let wanted = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let folder = folder_of(path);
    let names = names_in(folder);

    let as_text = format!("{wanted}.txt");
    if let Some(saved) = names.iter().find(|name| name.eq_ignore_ascii_case(&as_text))
        && folder.join(saved).is_file()
    {
        // An editor adds `.txt` to a name that has an extension. `notes.txt` is named as it should be.
        if path.extension().is_none() {
            return missing.suggest(Some(saved));
        }
        // Nothing has the wanted name, so renaming loses nothing. Both names are shown whole.
        let saved = Argument::Code(saved.clone());
        let wanted = Argument::Code(wanted);
        return missing.help(message!("file-saved-as-text-help", saved = saved, wanted = wanted));
    }
    missing.suggest(closest(&wanted, names.iter().map(String::as_str)))
}

fn names_in(folder: &Path) -> Vec<String> {
    let Ok(entries) = folder.read_dir() else { return Vec::new() };
    let readable = entries.filter_map(Result::ok).take(MOST_NAMES_SEARCHED);
    readable.map(|entry| entry.file_name().to_string_lossy().into_owned()).collect()
}
