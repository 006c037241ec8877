//! The kinds of file that make up a test, and how their names tell them apart.

use std::path::{Path, PathBuf};

use crate::Argument;

/// One of the files of a test, such as `3.in` or `3.out`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Part {
    /// `.in`: what the program reads.
    Input,
    /// `.out`: what it must print.
    Output,
    /// `.err`: the code of the error that it must stop with.
    Error,
    /// `.world`: where Doggy starts.
    World,
    /// `.goal`: how Doggy's world must end.
    Goal,
    /// `.qir`: the quadruples that it must compile to.
    Snapshot,
}

impl Part {
    pub(super) const ALL: [Self; 6] =
        [Self::Input, Self::Output, Self::Error, Self::World, Self::Goal, Self::Snapshot];

    /// The stem and the part that a file's name stands for. Windows does not mind the case of an
    /// extension, and its editors add `.txt`, so `3.OUT` and `3.out.txt` are both `3.out`.
    pub fn of(path: &Path) -> Option<(PathBuf, Self)> {
        let path = if extension(path) == "txt" { path.with_extension("") } else { path.to_owned() };
        let own = extension(&path);
        let part = Self::ALL.into_iter().find(|part| part.extension() == own)?;
        Some((path.with_extension(""), part))
    }

    /// The usual name of this part: the output of `x.craft` is `x.craft.out`.
    pub(super) fn beside(self, stem: &Path) -> PathBuf {
        stem.with_added_extension(self.extension())
    }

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
}

/// The extension in lower case, or nothing.
pub(super) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The last part of a path, for a message.
pub(super) fn file_name(path: &Path) -> Argument {
    Argument::code(path.file_name().unwrap_or_default().to_string_lossy())
}
