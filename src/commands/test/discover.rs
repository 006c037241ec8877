//! Finds the programs to test.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use polyc::{Code, Diagnostic, Report};
use walkdir::WalkDir;

use super::judge::Judge;
use crate::commands::common::files::beside;

/// What editors add to a program's name. Such a file is still somebody's work.
const ADDED_EXTENSIONS: [&str; 5] = ["txt", "rtf", "doc", "docx", "pdf"];

/// The programs under the paths, each once, in order of name. Hidden files are passed over.
pub(super) fn programs(paths: &[PathBuf], judge: &Judge<'_>) -> Result<Vec<PathBuf>, Report> {
    let (mut programs, mut seen) = (Vec::new(), HashSet::new());
    for root in paths {
        let is_shown = |entry: &walkdir::DirEntry| {
            entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.')
        };
        for entry in WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_shown) {
            let entry = entry.map_err(|error| unreadable(root, &error))?;
            let path = entry.path();
            let is_wanted = path.is_file()
                && (entry.depth() == 0 && !is_expectation(path) || is_program(path, judge));
            if is_wanted
                && seen.insert(std::path::absolute(path).unwrap_or_else(|_| path.to_owned()))
            {
                programs.push(entry.into_path());
            }
        }
    }
    Ok(programs)
}

fn unreadable(root: &Path, error: &walkdir::Error) -> Report {
    let reason =
        error.io_error().map_or_else(|| error.to_string(), |error| error.kind().to_string());
    Report::about(
        &error.path().unwrap_or(root).to_string_lossy(),
        Diagnostic::error(Code::BadFile, format!("cannot read this: {reason}")),
    )
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The shell names these too, when it expands `*`.
fn is_expectation(path: &Path) -> bool {
    let is_snapshot = extension(path) == "qir" && path.with_extension("").is_file();
    is_snapshot || ["in", "out", "err", "world", "goal"].contains(&extension(path).as_str())
}

fn is_program(path: &Path, judge: &Judge<'_>) -> bool {
    let is_known = |path: &Path| judge.knows_extension(path, &extension(path));
    match extension(path).as_str() {
        "qir" => {
            !judge.is_marking()
                && ["out", "err"].iter().any(|expected| beside(path, expected).exists())
        }
        "txt" if judge.has_forced_dialect() => true,
        added if ADDED_EXTENSIONS.contains(&added) => {
            is_known(path) || is_known(&path.with_extension(""))
        }
        _ => is_known(path),
    }
}
