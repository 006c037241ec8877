//! Lists what is under a path, and keeps account of whatever is left out.

use std::path::{Path, PathBuf};

use polyc_messages::{Argument, message};
use walkdir::WalkDir;

use crate::marking::reason::Reason;
use crate::marking::verdict::{Tested, Trial, Verdict};
use crate::read::folder_of;
use crate::{Code, Diagnostic, Report};

/// A file or a folder that was not used.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PassedOver {
    /// Where it is.
    pub path: PathBuf,
    /// Why it was not used.
    pub reason: Reason,
}

/// What is passed over has a line among the results too.
impl From<PassedOver> for Tested {
    fn from(other: PassedOver) -> Self {
        let trial = Trial::run(None, || Verdict::Skipped(other.reason));
        Self::new(other.path.to_string_lossy(), vec![trial])
    }
}

#[derive(Default)]
pub(super) struct Contents {
    pub(super) files: Vec<PathBuf>,
    pub(super) passed_over: Vec<PassedOver>,
}

impl Contents {
    fn pass_over(&mut self, path: PathBuf, reason: Reason) {
        self.passed_over.push(PassedOver { path, reason });
    }
}

/// What is under `root`, in order of name. The walk leaves out what `is_left_out` holds for.
pub(super) fn walk(root: &Path, is_left_out: impl Fn(&Path) -> bool) -> Result<Contents, Report> {
    let mut contents = Contents::default();
    let mut entries = WalkDir::new(root).sort_by_file_name().into_iter();
    while let Some(entry) = entries.next() {
        let entry = entry.map_err(|error| unreadable(root, &error))?;
        let path = entry.path().to_owned();
        // The root was asked for by name, so it may be hidden, or be a link to a folder.
        let is_root = entry.depth() == 0;
        let is_folder = entry.file_type().is_dir() || (is_root && path.is_dir());
        let is_hidden = entry.file_name().to_string_lossy().starts_with('.');
        if !is_root && (is_hidden || is_left_out(&path)) {
            if is_folder {
                entries.skip_current_dir();
            }
            if is_hidden {
                contents.pass_over(path, Reason::Hidden);
            }
        } else if path.is_file() {
            contents.files.push(path);
        } else if !is_folder {
            contents.pass_over(path, Reason::NotAFile);
        } else if is_empty_folder(&path) {
            contents.pass_over(path, Reason::EmptyFolder);
        }
    }
    Ok(contents)
}

fn is_empty_folder(path: &Path) -> bool {
    path.read_dir().is_ok_and(|mut entries| entries.next().is_none())
}

fn unreadable(root: &Path, error: &walkdir::Error) -> Report {
    let reason: Argument = match error.io_error() {
        Some(cause) => cause.kind().into(),
        None => error.to_string().into(),
    };
    let path = error.path().unwrap_or(root);
    let message = message!("marking-cannot-read", reason = reason);
    Report::about(&path.to_string_lossy(), Diagnostic::error(Code::BadFile, message))
}

/// One spelling for all the paths to a place. Two links to one file stay two submissions.
pub(super) fn identity(path: &Path) -> PathBuf {
    let resolved = match path.file_name() {
        Some(name) if !path.is_dir() => folder_of(path).canonicalize().map(|own| own.join(name)),
        _ => path.canonicalize(),
    };
    resolved.unwrap_or_else(|_| path.to_owned())
}
