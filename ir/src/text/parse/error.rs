//! Why a text is not a valid program.

use std::fmt;
use std::ops::Range;

use polyc_messages::Message;

pub(super) type Parsed<T> = Result<T, ParseError>;

/// Why a text is not a valid program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseError {
    /// What is wrong.
    pub message: String,
    /// The bytes at fault.
    pub range: Range<usize>,
    /// If those are an unknown name, the names that are known there.
    pub known: Vec<String>,
    wording: Message,
}

impl ParseError {
    pub(super) fn new(wording: Message, range: Range<usize>) -> Self {
        Self { message: wording.to_string(), range, known: Vec::new(), wording }
    }

    /// What is wrong, as an identifier and arguments.
    pub fn wording(&self) -> &Message {
        &self.wording
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for ParseError {}
