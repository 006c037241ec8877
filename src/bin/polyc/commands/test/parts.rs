//! The files that make up a test, such as `3.in` and `3.out`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::shell::files::{beside, extension};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Part {
    Input,
    Output,
    Error,
    World,
    Goal,
    Snapshot,
}

impl Part {
    const ALL: [Self; 6] =
        [Self::Input, Self::Output, Self::Error, Self::World, Self::Goal, Self::Snapshot];

    fn extension(self) -> &'static str {
        match self {
            Self::Input => "in",
            Self::Output => "out",
            Self::Error => "err",
            Self::World => "world",
            Self::Goal => "goal",
            Self::Snapshot => "qir",
        }
    }

    /// The stem and the part that a file's name stands for. Windows does not mind the case of an
    /// extension, and its editors add `.txt`, so `3.OUT` and `3.out.txt` are both `3.out`.
    pub(super) fn of(path: &Path) -> Option<(PathBuf, Self)> {
        let path = if extension(path) == "txt" { path.with_extension("") } else { path.to_owned() };
        let own = extension(&path);
        let part = Self::ALL.into_iter().find(|part| part.extension() == own)?;
        Some((path.with_extension(""), part))
    }
}

/// The files of one test.
#[derive(Clone)]
pub(super) struct TestFiles {
    /// The path that the extensions are added to.
    pub(super) stem: PathBuf,
    pub(super) found: BTreeMap<Part, PathBuf>,
}

impl TestFiles {
    pub(super) fn new(stem: &Path) -> Self {
        Self { stem: stem.to_owned(), found: BTreeMap::new() }
    }

    /// Where a part is, or else where it would be written.
    pub(super) fn path(&self, part: Part) -> PathBuf {
        self.found.get(&part).cloned().unwrap_or_else(|| beside(&self.stem, part.extension()))
    }

    pub(super) fn has(&self, part: Part) -> bool {
        self.path(part).exists()
    }
}

/// Sorts files into tests, by stem. Of two files for one part, the one that is named as the manual
/// says is used.
pub(super) fn group(paths: &BTreeSet<PathBuf>) -> BTreeMap<PathBuf, TestFiles> {
    let mut tests = BTreeMap::new();
    for path in paths {
        let Some((stem, part)) = Part::of(path) else { continue };
        let is_plain = *path == beside(&stem, part.extension());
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
