//! Finds the programs to test, and accounts for everything else under the paths.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use polyc::Report;

use super::cases::Cases;
use super::judge::Judge;
use super::parts::{Part, TestFiles, group};
use super::walk::{Contents, PassedOver, Reason, folder_of, identity, walk};
use crate::shell::files::{beside, extension};

/// What editors add to a program's name. Such a file is still somebody's work.
const ADDED_EXTENSIONS: [&str; 5] = ["txt", "rtf", "doc", "docx", "pdf"];
const ARCHIVES: [&str; 6] = ["zip", "rar", "7z", "tar", "gz", "tgz"];

#[derive(Default)]
pub(super) struct Found {
    /// Each program, as the stem of the files beside it.
    pub(super) programs: Vec<TestFiles>,
    /// What may have been meant as a program, a submission or a part of a test.
    pub(super) skipped: Vec<PassedOver>,
    /// What plainly was not, such as a README among tests, or a pupil's own expected output.
    pub(super) ignored: Vec<PathBuf>,
}

/// Everything under the paths, each once, in order of name.
pub(super) fn find(
    paths: &[PathBuf],
    cases: Option<&Cases>,
    judge: &Judge<'_>,
) -> Result<Found, Report> {
    let mut seen = HashSet::new();
    let mut programs = Vec::new();
    let mut rest = Contents::default();
    for root in paths {
        let contents = walk(root, |_| false)?;
        for path in contents.files {
            let is_named = path == *root && !is_part_of_a_test(&path);
            if !is_named && !is_program(&path, judge) {
                rest.files.push(path);
            } else if seen.insert(identity(&path)) {
                programs.push(path);
            }
        }
        rest.passed_over.extend(contents.passed_over);
    }

    // The cases may be kept among the submissions, and nothing is to be named twice.
    let mut found = Found::default();
    if let Some(cases) = cases {
        seen.extend(cases.files.iter().map(|path| identity(path)));
        for PassedOver { path, reason } in &cases.passed_over {
            if seen.insert(identity(path)) {
                found.skipped.push(PassedOver { path: path.clone(), reason: reason.clone() });
            }
        }
    }
    rest.files.retain(|path| seen.insert(identity(path)));
    rest.passed_over.retain(|other| seen.insert(identity(&other.path)));

    found.programs = with_their_files(&programs);
    found.account_for(rest, judge);
    found.skipped.sort_by(|one, other| one.path.cmp(&other.path));
    Ok(found)
}

/// Lists each folder once, since an extension may be written in any case.
fn with_their_files(programs: &[PathBuf]) -> Vec<TestFiles> {
    let mut listed = HashSet::new();
    let mut neighbours = BTreeSet::new();
    for program in programs {
        if listed.insert(program.parent()) {
            for entry in folder_of(program).read_dir().into_iter().flatten().flatten() {
                neighbours.insert(program.with_file_name(entry.file_name()));
            }
        }
    }
    let mut tests = group(&neighbours);
    let files_of = |path: &PathBuf| {
        let found = tests.remove(path).map(|test| test.found).unwrap_or_default();
        TestFiles { stem: path.clone(), found }
    };
    programs.iter().map(files_of).collect()
}

impl Found {
    /// Among submissions, anything may be a pupil's work. Among tests, most other files are not.
    fn account_for(&mut self, rest: Contents, judge: &Judge<'_>) {
        let programs: BTreeMap<PathBuf, &TestFiles> =
            self.programs.iter().map(|files| (identity(&files.stem), files)).collect();
        let mut others = rest.passed_over;
        for path in rest.files {
            let reason = match Part::of(&path) {
                Some((stem, part)) => match programs.get(&identity(&stem)) {
                    None => Reason::NoProgram,
                    Some(_) if judge.is_marking() => {
                        self.ignored.push(path);
                        continue;
                    }
                    Some(files) if files.path(part).file_name() == path.file_name() => continue,
                    Some(files) => Reason::Twin(files.path(part)),
                },
                None if ARCHIVES.contains(&extension(&path).as_str()) => Reason::Archive,
                None => Reason::UnknownExtension(judge.similar_extension(&path)),
            };
            others.push(PassedOver { path, reason });
        }
        for other in others {
            if judge.is_marking() || may_be_a_lost_test(&other) {
                self.skipped.push(other);
            } else {
                self.ignored.push(other.path);
            }
        }
    }
}

fn may_be_a_lost_test(other: &PassedOver) -> bool {
    match &other.reason {
        Reason::Hidden => false,
        Reason::UnknownExtension(similar) => similar.is_some(),
        // `x.craft.out` has lost its program, but `3.out` is a case for `--expect`.
        Reason::NoProgram => {
            Part::of(&other.path).is_some_and(|(stem, _)| stem.extension().is_some())
        }
        _ => true,
    }
}

/// The shell names these too, when it expands `*`.
fn is_part_of_a_test(path: &Path) -> bool {
    Part::of(path).is_some_and(|(stem, part)| part != Part::Snapshot || stem.is_file())
}

fn is_program(path: &Path, judge: &Judge<'_>) -> bool {
    let is_known = |path: &Path| judge.knows_extension(path, &extension(path));
    match extension(path).as_str() {
        "qir" => {
            !judge.is_marking()
                && ["out", "err"].iter().any(|expected| beside(path, expected).exists())
        }
        "txt" if judge.has_forced_dialect() => !is_part_of_a_test(path),
        added if ADDED_EXTENSIONS.contains(&added) => {
            is_known(path) || is_known(&path.with_extension(""))
        }
        _ => is_known(path),
    }
}
