//! Lists what is under a path, and keeps account of whatever is left out.

use std::path::{Path, PathBuf};

use polyc::{Code, Diagnostic, Report};
use walkdir::WalkDir;

/// Why something was not tested, or not used in a test.
#[derive(Clone)]
pub(super) enum Reason {
    Hidden,
    EmptyFolder,
    /// A link to a folder, a broken link, a pipe or a device.
    NotAFile,
    Archive,
    /// With a language's extension that is spelt much like it, if there is one.
    UnknownExtension(Option<String>),
    /// A file among the cases whose name is not that of a part of one.
    NotACase,
    /// This other file is used for the same part of the same test.
    Twin(PathBuf),
    /// A part of a test, without a program.
    NoProgram,
    /// A program with nothing to compare against.
    NoExpectation,
    /// A program with a world to start in, and nothing to compare against.
    NoGoal,
}

pub(super) struct PassedOver {
    pub(super) path: PathBuf,
    pub(super) reason: Reason,
}

#[derive(Default)]
pub(super) struct Contents {
    pub(super) files: Vec<PathBuf>,
    pub(super) passed_over: Vec<PassedOver>,
}

/// What is under `root`, in order of name. The walk leaves out what `is_left_out` holds for.
pub(super) fn walk(root: &Path, is_left_out: impl Fn(&Path) -> bool) -> Result<Contents, Report> {
    let mut contents = Contents::default();
    let mut entries = WalkDir::new(root).sort_by_file_name().into_iter();
    while let Some(entry) = entries.next() {
        let entry = entry.map_err(|error| unreadable(root, &error))?;
        let path = entry.path().to_owned();
        let is_root = entry.depth() == 0;
        let is_folder = entry.file_type().is_dir() || is_root && path.is_dir();
        let is_hidden = entry.file_name().to_string_lossy().starts_with('.');
        let mut pass_over = |path, reason| contents.passed_over.push(PassedOver { path, reason });
        if !is_root && (is_hidden || is_left_out(&path)) {
            if is_folder {
                entries.skip_current_dir();
            }
            if is_hidden {
                pass_over(path, Reason::Hidden);
            }
        } else if path.is_file() {
            contents.files.push(path);
        } else if !is_folder {
            pass_over(path, Reason::NotAFile);
        } else if path.read_dir().is_ok_and(|mut inside| inside.next().is_none()) {
            pass_over(path, Reason::EmptyFolder);
        }
    }
    Ok(contents)
}

fn unreadable(root: &Path, error: &walkdir::Error) -> Report {
    let reason =
        error.io_error().map_or_else(|| error.to_string(), |error| error.kind().to_string());
    Report::about(
        &error.path().unwrap_or(root).to_string_lossy(),
        Diagnostic::error(Code::BadFile, format!("cannot read this: {reason}")),
    )
}

/// The folder that holds a file, in a form that can be opened.
pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// One spelling for all the paths to a place. Two links to one file stay two submissions.
pub(super) fn identity(path: &Path) -> PathBuf {
    let resolved = match path.file_name() {
        Some(name) if !path.is_dir() => folder_of(path).canonicalize().map(|own| own.join(name)),
        _ => path.canonicalize(),
    };
    resolved.unwrap_or_else(|_| path.to_owned())
}
