//! What a program's text was read as, including all that makes no node.

use crate::ByteSpan;
use crate::grammar::Kind;

/// Something that was read directly within a vocabulary rule.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub(super) what: What,
    pub(super) span: ByteSpan,
    /// The number of the rule that it is written in.
    pub(super) owner: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum What {
    /// A vocabulary rule that made a node.
    Part(Kind),
    /// A vocabulary rule that made none, because it is within an atomic rule.
    Hidden(Kind),
    /// A literal, or the whole of an atomic rule such as a keyword's.
    Text,
}

impl Item {
    /// Its text, without blanks at either end.
    pub(super) fn text<'s>(&self, source: &'s str) -> &'s str {
        source[self.span.range()].trim()
    }

    pub(super) fn is_part(&self) -> bool {
        matches!(self.what, What::Part(_))
    }
}
