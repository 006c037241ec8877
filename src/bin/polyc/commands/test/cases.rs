//! `--expect`: finds the cases that every submission is held to.

use std::path::{Path, PathBuf};

use polyc::Failure;

use super::expectation::Expectation;
use super::parts::{Part, group};
use super::present;
use super::walk::{PassedOver, Reason, identity, walk};
use crate::shell::files::usage_error;

pub(super) struct Case {
    /// The stem of its files, from the folder of the cases on: `3`, or `hard/3`.
    pub(super) name: String,
    pub(super) expectation: Expectation,
}

pub(super) struct Cases {
    pub(super) cases: Vec<Case>,
    /// Every file that is a part of one.
    pub(super) files: Vec<PathBuf>,
    pub(super) passed_over: Vec<PassedOver>,
}

/// The cases in a folder and its subfolders.
pub(super) fn find(folder: &Path, submissions: &[PathBuf]) -> Result<Cases, Failure> {
    let fault = |message: &str| Failure::from(usage_error(&folder.to_string_lossy(), message));
    if let Err(error) = folder.read_dir() {
        return Err(fault(&format!("cannot read this folder: {}", error.kind())));
    }
    // The submissions may be kept inside the folder, and what pupils hand in is never a case.
    let top = identity(folder);
    let mut submissions: Vec<PathBuf> = submissions.iter().map(|path| identity(path)).collect();
    submissions.retain(|path| path.starts_with(&top));
    let is_submitted = |path: &Path| {
        path.is_dir() && submissions.iter().any(|root| identity(path).starts_with(root))
    };
    let contents = walk(folder, is_submitted)?;
    let mut tests = group(&contents.files.iter().cloned().collect());
    // A `.qir` file alone is more likely a model answer that was built here than a case.
    tests.retain(|_, test| test.found.keys().any(|&part| part != Part::Snapshot));

    let mut found =
        Cases { cases: Vec::new(), files: Vec::new(), passed_over: contents.passed_over };
    for path in contents.files {
        let used = Part::of(&path).and_then(|(stem, part)| Some(tests.get(&stem)?.path(part)));
        match used {
            Some(used) if used == path => found.files.push(path),
            Some(used) => found.passed_over.push(PassedOver { path, reason: Reason::Twin(used) }),
            None => found.passed_over.push(PassedOver { path, reason: Reason::NotACase }),
        }
    }
    for (stem, files) in &tests {
        let expectation = Expectation::read(files)?;
        if !expectation.needs_a_run() {
            return Err(present::case_without_result(files).into());
        }
        let name = stem.strip_prefix(folder).unwrap_or(stem).to_string_lossy().into_owned();
        found.cases.push(Case { name, expectation });
    }
    if found.cases.is_empty() {
        return Err(fault("this folder has no NAME.out or NAME.goal file to mark against"));
    }
    Ok(found)
}
