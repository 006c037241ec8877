//! Finds the cases that every submission is held to.

use std::path::{Path, PathBuf};

use polyc_messages::message;

use super::test_files::{TestFiles, group};
use super::walk::{Contents, PassedOver, identity, walk};
use crate::marking::expectation::Case;
use crate::marking::part::{Part, file_name};
use crate::marking::reason::Reason;
use crate::{Code, Diagnostic, Failure, Message, Report};

/// What a folder of cases holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cases {
    /// Each is named by the stem of its files, from the folder on: `3`, or `hard/3`.
    pub cases: Vec<Case>,
    /// Every file that is a part of one.
    pub files: Vec<PathBuf>,
    /// Everything else.
    pub passed_over: Vec<PassedOver>,
}

impl Cases {
    /// Reads the cases in a folder and its subfolders. It is an error if there is none, or if one
    /// cannot be used. Folders among `submissions` are not searched.
    pub fn read(folder: &Path, submissions: &[PathBuf]) -> Result<Self, Failure> {
        let contents = list(folder, submissions)?;
        let mut tests = group(&contents.files.iter().cloned().collect());
        // A `.qir` file alone is more likely a model answer that was built here than a case.
        tests.retain(|_, test| test.found.keys().any(|&part| part != Part::Snapshot));

        let mut files = Vec::new();
        let mut passed_over = contents.passed_over;
        for path in contents.files {
            let used = Part::of(&path).and_then(|(stem, part)| Some(tests.get(&stem)?.path(part)));
            match used {
                Some(used) if used == path => files.push(path),
                Some(used) => passed_over.push(PassedOver { path, reason: Reason::Twin(used) }),
                None => passed_over.push(PassedOver { path, reason: Reason::NotACase }),
            }
        }

        let mut cases = Vec::new();
        for (stem, test) in &tests {
            let expectation = test.expectation(&Part::ALL)?;
            if !expectation.needs_a_run() {
                return Err(without_result(test).into());
            }
            let name = stem.strip_prefix(folder).unwrap_or(stem);
            cases.push(Case::new(name.to_string_lossy(), expectation));
        }
        if cases.is_empty() {
            return Err(bad_usage(folder, message!("marking-no-cases")).into());
        }
        Ok(Self { cases, files, passed_over })
    }
}

/// The submissions may be kept inside the folder, and what pupils hand in is never a case.
fn list(folder: &Path, submissions: &[PathBuf]) -> Result<Contents, Report> {
    if let Err(error) = folder.read_dir() {
        let reason = error.kind();
        return Err(bad_usage(folder, message!("marking-cannot-read-folder", reason = reason)));
    }
    let top = identity(folder);
    let mut inside: Vec<PathBuf> = submissions.iter().map(|path| identity(path)).collect();
    inside.retain(|path| path.starts_with(&top));
    let is_submitted =
        |path: &Path| path.is_dir() && inside.iter().any(|root| identity(path).starts_with(root));
    walk(folder, is_submitted)
}

fn without_result(test: &TestFiles) -> Report {
    let is_a_maze = test.has(Part::World);
    let start = test.path(if is_a_maze { Part::World } else { Part::Input });
    let result = test.path(if is_a_maze { Part::Goal } else { Part::Output });
    bad_usage(&result, message!("marking-case-without-result", start = file_name(&start)))
}

fn bad_usage(path: &Path, message: Message) -> Report {
    Report::about(&path.to_string_lossy(), Diagnostic::error(Code::BadUsage, message))
}
