//! Writes a set of new files into a folder: all of them, or none.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use polyc::{Code, Diagnostic, Message, Report, Source};
use polyc_messages::message;

use crate::shell::files::cannot_write;

/// The folder may exist, but none of the files may.
pub(super) fn write(folder: &Path, files: &[&Source]) -> Result<(), Report> {
    let is_new = !is_taken(folder);
    if !is_new && !folder.is_dir() {
        return Err(in_the_way(folder, message!("new-not-a-folder")));
    }
    for file in files {
        let path = folder.join(file.name());
        if is_taken(&path) {
            return Err(in_the_way(&path, message!("new-file-exists")));
        }
    }

    if is_new {
        fs::create_dir(folder).map_err(|error| cannot_write(folder, &error))?;
    }
    let mut created = Vec::new();
    let outcome = create_all(folder, files, &mut created);
    if outcome.is_err() {
        // Half a language would be in the way of the next try. The first error is the one to report.
        for path in created {
            let _ = fs::remove_file(path);
        }
        if is_new {
            let _ = fs::remove_dir(folder);
        }
    }
    outcome
}

/// Unlike `Path::exists`, this counts a link that leads nowhere.
fn is_taken(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

fn create_all(folder: &Path, files: &[&Source], created: &mut Vec<PathBuf>) -> Result<(), Report> {
    for file in files {
        let path = folder.join(file.name());
        // This also refuses a file that has appeared since we looked.
        let mut opened = File::create_new(&path).map_err(|error| cannot_write(&path, &error))?;
        created.push(path.clone());
        opened.write_all(file.text().as_bytes()).map_err(|error| cannot_write(&path, &error))?;
    }
    Ok(())
}

fn in_the_way(path: &Path, problem: Message) -> Report {
    let error = Diagnostic::error(Code::BadUsage, problem).help(message!("new-in-the-way-help"));
    Report::about(&path.to_string_lossy(), error)
}
