//! Reads data files, and writes files so that nothing is lost.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use polyc::{Code, Diagnostic, Message, Report, Source};

/// The largest input, expected output or table.
const MAX_DATA_BYTES: usize = 1 << 30;

/// Reads a text that is no program.
pub(crate) fn read_data(path: &Path) -> Result<Source, Report> {
    Source::read_data(path, MAX_DATA_BYTES)
}

pub(crate) fn usage_error(name: &str, message: impl Into<Message>) -> Report {
    Report::about(name, Diagnostic::error(Code::BadUsage, message))
}

/// `x.craft` with `out` is `x.craft.out`.
pub(crate) fn beside(path: &Path, extension: &str) -> PathBuf {
    path.with_added_extension(extension)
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
    if target.is_file()
        && inputs.into_iter().any(|input| input.canonicalize().is_ok_and(|input| input == target))
    {
        return Err(usage_error(
            &output.to_string_lossy(),
            "this is one of the files being read, so polyc will not write over it",
        ));
    }
    Ok(())
}

/// Replaces a file in one step, so that it is never left half written. `-` is standard output.
pub(crate) fn write(path: &Path, contents: &str) -> Result<(), Report> {
    let written = if path == Path::new("-") {
        io::stdout().write_all(contents.as_bytes())
    } else {
        replace(path, contents)
    };
    written.or_else(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Ok(()),
        io::ErrorKind::NotFound => Err(cannot_write(path, "its folder does not exist")),
        kind => Err(cannot_write(path, &kind.to_string())),
    })
}

fn cannot_write(path: &Path, reason: &str) -> Report {
    Report::about(
        &path.to_string_lossy(),
        Diagnostic::error(Code::BadFile, format!("cannot write this file: {reason}")),
    )
}

fn replace(path: &Path, contents: &str) -> io::Result<()> {
    let existing = path.metadata().ok();
    // A device or a pipe cannot be replaced, only written to.
    if existing.as_ref().is_some_and(|found| !found.is_file()) {
        return fs::write(path, contents);
    }
    let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let create = |name: &Path| fs::File::create_new(name);
    let mut draft = tempfile::Builder::new().make_in(target.parent().unwrap_or(&target), create)?;
    draft.write_all(contents.as_bytes())?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.persist(&target).map(drop).map_err(|failure| failure.error)
}

pub(crate) fn remove(path: &Path) -> Result<(), Report> {
    fs::remove_file(path).map_err(|error| cannot_write(path, &error.kind().to_string()))
}
