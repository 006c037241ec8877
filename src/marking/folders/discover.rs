//! Finds the programs to test, and accounts for everything else under the paths.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use polyc_dialects::closest;

use super::cases::Cases;
use super::test_files::{TestFiles, group};
use super::tester::Tester;
use super::walk::{Contents, PassedOver, identity, walk};
use crate::marking::part::{Part, extension};
use crate::marking::reason::Reason;
use crate::read::folder_of;
use crate::{Dialect, Report, Source};

/// What editors add to a program's name. Such a file is still somebody's work.
const ADDED_EXTENSIONS: [&str; 5] = ["txt", "rtf", "doc", "docx", "pdf"];
const ARCHIVES: [&str; 6] = ["zip", "rar", "7z", "tar", "gz", "tgz"];

/// Everything under some paths, each thing once.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Found {
    /// Each program, as the stem of the files beside it.
    pub programs: Vec<TestFiles>,
    /// What may have been meant as a program, a submission or a part of a test.
    pub skipped: Vec<PassedOver>,
    /// What plainly was not, such as a README among tests, or a pupil's own expected output.
    pub ignored: Vec<PathBuf>,
}

impl Found {
    /// Searches the paths, in order of name. With `cases`, the programs are submissions.
    pub fn under(
        paths: &[PathBuf],
        cases: Option<&Cases>,
        tester: &Tester<'_>,
    ) -> Result<Self, Report> {
        let search = Search { tester, is_marking: cases.is_some() };
        // Paths may overlap, and the cases may be kept among the submissions.
        let mut seen = HashSet::new();
        let mut is_new = |path: &Path| seen.insert(identity(path));

        let mut programs = Vec::new();
        let mut rest = Contents::default();
        for root in paths {
            let contents = walk(root, |_| false)?;
            for path in contents.files {
                let is_asked_for = path == *root && !is_part_of_a_test(&path);
                if !is_asked_for && !search.is_program(&path) {
                    rest.files.push(path);
                } else if is_new(&path) {
                    programs.push(path);
                }
            }
            rest.passed_over.extend(contents.passed_over);
        }

        let mut found = Self { programs: with_their_files(&programs), ..Self::default() };
        if let Some(cases) = cases {
            for path in &cases.files {
                is_new(path);
            }
            found.skipped = cases.passed_over.clone();
            found.skipped.retain(|other| is_new(&other.path));
        }
        rest.files.retain(|path| is_new(path));
        rest.passed_over.retain(|other| is_new(&other.path));
        search.account_for(rest, &mut found);
        found.skipped.sort_by(|one, other| one.path.cmp(&other.path));
        Ok(found)
    }

    /// The programs, and the parts of their tests.
    pub fn files(&self) -> Vec<&Path> {
        let mut files = Vec::new();
        for program in &self.programs {
            files.push(program.stem());
            files.extend(program.found.values().map(PathBuf::as_path));
        }
        files
    }

    /// Stops counting a file as skipped or ignored, however its path is spelt.
    pub fn forget(&mut self, path: &Path) {
        let forgotten = identity(path);
        self.skipped.retain(|other| identity(&other.path) != forgotten);
        self.ignored.retain(|other| identity(other) != forgotten);
    }
}

/// Lists each folder once, since an extension may be written in any case.
fn with_their_files(programs: &[PathBuf]) -> Vec<TestFiles> {
    let mut listed = HashSet::new();
    let mut neighbours = BTreeSet::new();
    for program in programs {
        if listed.insert(program.parent())
            && let Ok(entries) = folder_of(program).read_dir()
        {
            for entry in entries.flatten() {
                neighbours.insert(program.with_file_name(entry.file_name()));
            }
        }
    }
    let mut tests = group(&neighbours);
    let mut files = Vec::new();
    for program in programs {
        // A group's stem may be an equal path that is spelt another way.
        let found = tests.remove(program).map(|test| test.found).unwrap_or_default();
        files.push(TestFiles { stem: program.clone(), found });
    }
    files
}

struct Search<'a> {
    tester: &'a Tester<'a>,
    is_marking: bool,
}

impl Search<'_> {
    fn is_program(&self, path: &Path) -> bool {
        match extension(path).as_str() {
            // Without an expected result of its own, it is some other program's snapshot.
            "qir" => !self.is_marking && has_expected_result(path),
            "txt" if self.tester.dialect.is_some() => !is_part_of_a_test(path),
            added if ADDED_EXTENSIONS.contains(&added) => {
                self.has_known_extension(path) || self.has_known_extension(&path.with_extension(""))
            }
            _ => self.has_known_extension(path),
        }
    }

    /// Under a faulty configuration, a file with an expected result counts, so that the fault is seen.
    fn has_known_extension(&self, path: &Path) -> bool {
        match (self.tester.compiler_for)(path) {
            Ok(compiler) => compiler.registry().for_extension(&extension(path)).is_some(),
            Err(_) => has_expected_result(path),
        }
    }

    /// The extension of a language that this file's may be a slip for.
    fn similar_extension(&self, path: &Path) -> Option<String> {
        let compiler = (self.tester.compiler_for)(path).ok()?;
        let registry = compiler.registry();
        if let Some(similar) = closest_extension(path, registry.dialects().iter()) {
            return Some(similar.to_owned());
        }
        // The bundled extensions are one letter from many honest ones, such as `.pl`, `.ps` and
        // `.cmd`. So there has to be some other sign that the file is a program.
        let similar = closest_extension(path, registry.all())?;
        let dialect = registry.for_extension(similar)?;
        if has_expected_result(path) || is_written_in(dialect, path) {
            return Some(similar.to_owned());
        }
        None
    }

    /// Sorts what is no program into the skipped and the ignored.
    fn account_for(&self, rest: Contents, found: &mut Found) {
        let programs: BTreeMap<PathBuf, &TestFiles> =
            found.programs.iter().map(|files| (identity(&files.stem), files)).collect();
        let mut others = rest.passed_over;
        for path in rest.files {
            let Some((stem, part)) = Part::of(&path) else {
                others.push(PassedOver { reason: self.why_no_program(&path), path });
                continue;
            };
            let Some(test) = programs.get(&identity(&stem)) else {
                others.push(PassedOver { path, reason: Reason::NoProgram });
                continue;
            };
            let used = test.path(part);
            if self.is_marking {
                // A pupil's own expected result has no say.
                found.ignored.push(path);
            } else if used.file_name() != path.file_name() {
                others.push(PassedOver { path, reason: Reason::Twin(used) });
            }
        }
        // Among submissions, anything may be a pupil's work. Among tests, most other files are not.
        for other in others {
            if self.is_marking || may_be_a_lost_test(&other) {
                found.skipped.push(other);
            } else {
                found.ignored.push(other.path);
            }
        }
    }

    fn why_no_program(&self, path: &Path) -> Reason {
        if ARCHIVES.contains(&extension(path).as_str()) {
            Reason::Archive
        } else {
            Reason::UnknownExtension(self.similar_extension(path))
        }
    }
}

fn closest_extension<'a>(
    path: &Path,
    dialects: impl Iterator<Item = &'a Dialect>,
) -> Option<&'a str> {
    let known = dialects.flat_map(Dialect::extensions);
    closest(&extension(path), known.map(String::as_str))
}

fn is_written_in(dialect: &Dialect, path: &Path) -> bool {
    let Ok(source) = Source::read(path) else { return false };
    // Some grammars accept an empty text, which is no sign of anything.
    !source.text().trim().is_empty() && dialect.parses(source.text())
}

fn has_expected_result(path: &Path) -> bool {
    Part::Output.beside(path).exists() || Part::Error.beside(path).exists()
}

fn may_be_a_lost_test(other: &PassedOver) -> bool {
    match &other.reason {
        Reason::Hidden => false,
        Reason::UnknownExtension(similar) => similar.is_some(),
        // `x.craft.out` has lost its program, but `3.out` is a case for `--expect`.
        Reason::NoProgram => {
            Part::of(&other.path).is_some_and(|(stem, _)| stem.extension().is_some())
        }
        Reason::EmptyFolder
        | Reason::NotAFile
        | Reason::Archive
        | Reason::NotACase
        | Reason::Twin(_)
        | Reason::NoExpectation
        | Reason::NoGoal => true,
    }
}

/// The shell names these too, when it expands `*`.
fn is_part_of_a_test(path: &Path) -> bool {
    Part::of(path).is_some_and(|(stem, part)| part != Part::Snapshot || stem.is_file())
}
