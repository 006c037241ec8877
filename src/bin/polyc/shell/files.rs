//! Reads data files, and writes files so that nothing is lost.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use polyc::{Code, Diagnostic, Message, Report, Source};
use polyc_messages::message;

/// The largest input, expected output or table.
const MAX_DATA_BYTES: usize = 1 << 30;

/// Reads a text that is no program.
pub(crate) fn read_data(path: &Path) -> Result<Source, Report> {
    Source::read_data(path, MAX_DATA_BYTES)
}

pub(crate) fn usage_error(name: &str, message: impl Into<Message>) -> Report {
    Report::about(name, Diagnostic::error(Code::BadUsage, message))
}

/// The extension in lower case, or nothing.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Refuses an output that would replace one of the files being read.
pub(crate) fn keep_apart<'a>(
    output: &Path,
    inputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), Report> {
    let Ok(target) = output.canonicalize() else { return Ok(()) };
    // A device, such as a terminal, can be both read and written.
    if !target.is_file() {
        return Ok(());
    }
    for input in inputs {
        if input.canonicalize().is_ok_and(|input| input == target) {
            return Err(usage_error(&output.to_string_lossy(), message!("overwrite-input")));
        }
    }
    Ok(())
}

/// Whether two outputs would end up in one file, which need not exist yet. A stream takes both.
pub(crate) fn share_a_destination(first: &Path, second: &Path) -> bool {
    let is_device = first.exists() && !first.is_file();
    if first == Path::new("-") || is_device {
        return false;
    }
    match (destination(first), destination(second)) {
        (Some(first), Some(second)) => first == second,
        (None, _) | (_, None) => false,
    }
}

/// The path with its links followed. For a file that is not there yet, that is those of its folder.
fn destination(path: &Path) -> Option<PathBuf> {
    if let Ok(existing) = path.canonicalize() {
        return Some(existing);
    }
    let path = std::path::absolute(path).ok()?;
    let folder = path.parent()?.canonicalize().ok()?;
    Some(folder.join(path.file_name()?))
}

/// Replaces a file in one step, so that it is never left half written. `-` is standard output.
pub(crate) fn write(path: &Path, contents: &str) -> Result<(), Report> {
    let written = if path == Path::new("-") {
        io::stdout().write_all(contents.as_bytes())
    } else {
        replace(path, contents)
    };
    let Err(error) = written else { return Ok(()) };
    match error.kind() {
        // The reader has seen all that it wants, as `head` does.
        io::ErrorKind::BrokenPipe => Ok(()),
        io::ErrorKind::NotFound => Err(bad_file(path, message!("write-no-folder"))),
        _ => Err(cannot_write(path, &error)),
    }
}

/// Writes a draft in the same folder, and then renames it, which either happens whole or not at all.
fn replace(path: &Path, contents: &str) -> io::Result<()> {
    let existing = path.metadata().ok();
    // A device or a pipe cannot be replaced, only written to.
    if existing.as_ref().is_some_and(|found| !found.is_file()) {
        return fs::write(path, contents);
    }
    // If the path is a link, the link stays, and the file at its end is replaced.
    let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(&target);
    // Left to itself, `tempfile` would make a file that only its owner can read.
    let create = |name: &Path| fs::File::create_new(name);
    let mut draft = tempfile::Builder::new().make_in(folder, create)?;
    draft.write_all(contents.as_bytes())?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.persist(&target)?;
    Ok(())
}

pub(crate) fn remove(path: &Path) -> Result<(), Report> {
    fs::remove_file(path).map_err(|error| cannot_write(path, &error))
}

pub(crate) fn cannot_write(path: &Path, error: &io::Error) -> Report {
    // The error's own text would name the draft, which the user has never heard of.
    bad_file(path, message!("write-failed", reason = error.kind()))
}

fn bad_file(path: &Path, message: Message) -> Report {
    Report::about(&path.to_string_lossy(), Diagnostic::error(Code::BadFile, message))
}
