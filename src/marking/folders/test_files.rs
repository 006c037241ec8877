//! The files that make up one test, such as `3.in` and `3.out`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use crate::marking::expectation::Expectation;
use crate::marking::part::Part;
use crate::world::MAX_WORLD_BYTES;
use crate::{Failure, Report, Source};

/// The largest expected output or snapshot.
const MAX_RESULT_BYTES: usize = 1 << 30;

/// The files of one test.
#[derive(Clone, Debug)]
pub struct TestFiles {
    pub(super) stem: PathBuf,
    pub(super) found: BTreeMap<Part, PathBuf>,
}

impl TestFiles {
    pub(super) fn new(stem: &Path) -> Self {
        Self { stem: stem.to_owned(), found: BTreeMap::new() }
    }

    /// The path that the extensions are added to. For a program's own test, that is the program.
    pub fn stem(&self) -> &Path {
        &self.stem
    }

    /// Where a part is, or else where it would be written.
    pub(super) fn path(&self, part: Part) -> PathBuf {
        self.found.get(&part).cloned().unwrap_or_else(|| part.beside(&self.stem))
    }

    pub(super) fn has(&self, part: Part) -> bool {
        self.path(part).exists()
    }

    /// The expectation that is made of whichever of these parts there are.
    pub(super) fn expectation(&self, parts: &[Part]) -> Result<Expectation, Failure> {
        let mut texts = BTreeMap::new();
        for &part in parts {
            if let Some(source) = self.read(part)? {
                texts.insert(part, source);
            }
        }
        Expectation::parse(&self.stem, &texts)
    }

    /// The text of a part, if it is there.
    pub(super) fn read(&self, part: Part) -> Result<Option<Source>, Report> {
        if !self.has(part) {
            return Ok(None);
        }
        let path = self.path(part);
        let source = match part {
            Part::Input => Source::read_input(&path)?,
            Part::Output => read_output(&path)?,
            Part::World | Part::Goal => Source::read_data(&path, MAX_WORLD_BYTES)?,
            Part::Error | Part::Snapshot => Source::read_data(&path, MAX_RESULT_BYTES)?,
        };
        Ok(Some(source))
    }
}

/// A program may print what no text file would hold, so plain UTF-8 is taken as it is.
fn read_output(path: &Path) -> Result<Source, Report> {
    Source::read_data(path, MAX_RESULT_BYTES).or_else(|report| match fs::read_to_string(path) {
        Ok(text) => Ok(Source::new(path.to_string_lossy(), text)),
        Err(_) => Err(report),
    })
}

/// Sorts files into tests, by stem. Of two files for one part, the one that is named as the manual
/// says is used.
pub(super) fn group(paths: &BTreeSet<PathBuf>) -> BTreeMap<PathBuf, TestFiles> {
    let mut tests = BTreeMap::new();
    for path in paths {
        let Some((stem, part)) = Part::of(path) else { continue };
        let is_plain = *path == part.beside(&stem);
        let test = tests.entry(stem).or_insert_with_key(|stem| TestFiles::new(stem));
        if is_plain || !test.found.contains_key(&part) {
            test.found.insert(part, path.clone());
        }
    }
    tests
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn files_are_grouped_however_their_extensions_are_written() {
        let names = ["3.IN", "3.OUT", "3.out", "4.Out.txt", "notes.txt"];
        let tests = group(&names.map(PathBuf::from).into());
        let path = |stem: &str, part| tests[Path::new(stem)].path(part);
        assert_eq!(tests.len(), 2);
        assert_eq!(path("3", Part::Input), Path::new("3.IN"));
        assert_eq!(path("3", Part::Output), Path::new("3.out"));
        assert_eq!(path("4", Part::Output), Path::new("4.Out.txt"));
        assert_eq!(path("4", Part::Goal), Path::new("4.goal"));
    }
}
