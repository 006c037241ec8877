//! Why something was not tested, or not used in a test.

use std::path::PathBuf;

use polyc_messages::message;

use super::part::file_name;
use crate::Message;

/// Why a file or a folder was skipped.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// Its name starts with a dot.
    Hidden,
    /// It is a folder with nothing in it.
    EmptyFolder,
    /// It is a link to a folder, a broken link, a pipe or a device.
    NotAFile,
    /// It is a zip file or the like.
    Archive,
    /// No language has its extension. This holds one that is spelt much like it, if there is one.
    UnknownExtension(Option<String>),
    /// It is among the cases, but is not named as a part of one.
    NotACase,
    /// This other file is used for the same part of the same test.
    Twin(PathBuf),
    /// It is a part of a test that has no program.
    NoProgram,
    /// It is a program with nothing to compare against.
    NoExpectation,
    /// It is a program with a world to start in, and nothing to compare against.
    NoGoal,
}

impl Reason {
    /// The reason as a remark to put after the file's name.
    pub fn wording(&self) -> Message {
        match self {
            Self::Hidden => message!("skipped-hidden"),
            Self::EmptyFolder => message!("skipped-empty-folder"),
            Self::NotAFile => message!("skipped-not-a-file"),
            Self::Archive => message!("skipped-archive"),
            Self::UnknownExtension(None) => message!("skipped-unknown-extension"),
            Self::UnknownExtension(Some(similar)) => {
                message!("skipped-misspelt-extension", similar = similar)
            }
            Self::NotACase => message!("skipped-not-a-case"),
            Self::Twin(used) => message!("skipped-twin", used = file_name(used)),
            Self::NoProgram => message!("skipped-no-program"),
            Self::NoExpectation => message!("skipped-no-expectation"),
            Self::NoGoal => message!("skipped-no-goal"),
        }
    }
}
