//! Reads a file's bytes, and says what may have happened when it is not there.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::{Code, Diagnostic, Report};

/// The name that messages use.
pub(super) fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".into() } else { path.to_string_lossy().into_owned() }
}

/// The name and the bytes of a file, or of standard input if the path is `-`.
pub(super) fn bytes_of(path: &Path, limit: usize) -> Result<(String, Vec<u8>), Report> {
    let name = name_of(path);
    let mut bytes = Vec::new();
    let one_too_many = (limit as u64).saturating_add(1);
    let read = if path == Path::new("-") {
        io::stdin().take(one_too_many).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| file.take(one_too_many).read_to_end(&mut bytes))
    };
    if let Err(error) = read {
        return Err(Report::about(&name, Unreadable::of(path, error).diagnostic()));
    }
    if bytes.len() > limit {
        let message = format!("this file is larger than {} MiB", limit >> 20);
        return Err(Report::about(&name, Diagnostic::error(Code::TooLarge, message)));
    }
    Ok((name, bytes))
}

enum Unreadable {
    Folder,
    BrokenLink,
    /// Nothing has the name that was wanted, so the other file can safely be given it.
    SavedAsText {
        saved: String,
        wanted: String,
    },
    Missing {
        similar: Option<String>,
    },
    Other(io::Error),
}

impl Unreadable {
    fn of(path: &Path, error: io::Error) -> Self {
        if path.is_dir() {
            return Self::Folder;
        } else if error.kind() != io::ErrorKind::NotFound {
            return Self::Other(error);
        } else if path.is_symlink() {
            return Self::BrokenLink;
        }
        let wanted = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let folder =
            path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let entries = folder.read_dir().into_iter().flatten().flatten().take(10_000);
        let names: Vec<String> =
            entries.map(|entry| entry.file_name().to_string_lossy().into_owned()).collect();
        let as_text = format!("{wanted}.txt");
        if let Some(saved) = names.iter().find(|name| name.eq_ignore_ascii_case(&as_text))
            && folder.join(saved).is_file()
        {
            // An editor adds `.txt` to a name that has an extension. `notes.txt` is named as it should be.
            if path.extension().is_none() {
                return Self::Missing { similar: Some(saved.clone()) };
            }
            return Self::SavedAsText { saved: saved.clone(), wanted };
        }
        let similar = polyc_dialects::closest(&wanted, names.iter().map(String::as_str));
        Self::Missing { similar: similar.map(str::to_owned) }
    }

    fn diagnostic(&self) -> Diagnostic {
        let fault = |message: &str| Diagnostic::error(Code::BadFile, message);
        match self {
            Self::Folder => {
                fault("this is a folder, not a file").help("name one of the files in it")
            }
            Self::BrokenLink => fault("this is a link to a file that is not there"),
            Self::SavedAsText { saved, wanted } => fault("there is no such file").help(format!(
                "there is `{saved}`: the editor added `.txt`, so rename it to `{wanted}`"
            )),
            Self::Missing { similar } => fault("there is no such file").suggest(similar.as_deref()),
            Self::Other(error) => fault(&format!("cannot read this file: {error}")),
        }
    }
}
