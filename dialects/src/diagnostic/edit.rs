//! One change to a text.

use super::span::ByteSpan;

/// Puts a text in the place of a stretch of the program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What goes. It is empty for an insertion.
    pub span: ByteSpan,
    /// What comes instead. It is empty for a deletion.
    pub text: String,
}

impl Edit {
    pub(crate) fn replace(span: ByteSpan, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub(crate) fn insert(offset: usize, text: impl Into<String>) -> Self {
        Self::replace(ByteSpan::new(offset, offset), text)
    }

    pub(crate) fn delete(span: ByteSpan) -> Self {
        Self::replace(span, "")
    }
}
