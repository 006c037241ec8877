//! A change that might mend a slip, and how likely that slip is.

use crate::explain::{Expectation, Refusal};
use crate::{ByteSpan, Edit};

/// How unlikely a slip is. Only the differences matter: see `verdict` for what evidence is worth.
pub(super) type Cost = u32;

pub(super) mod cost {
    use super::Cost;

    /// The slip was recognised on sight.
    pub(crate) const RECOGNISED: Cost = 2;
    pub(crate) const SPELLING: Cost = 6;
    pub(crate) const DOUBLED_TOKEN: Cost = 8;
    /// A `,` is missing from a list that has others.
    pub(crate) const MISSING_COMMA: Cost = 7;
    /// A bracket, a `;`, a quote or a closing keyword is missing.
    pub(crate) const MISSING_MARK: Cost = 10;
    pub(crate) const MISSING_KEYWORD: Cost = 11;
    /// A mark in the place of one that looks like it, or has the same job elsewhere.
    pub(crate) const SIMILAR_MARK: Cost = 11;
    /// Brackets or quotes are missing at both ends.
    pub(crate) const MISSING_PAIR: Cost = 12;
    pub(crate) const BAD_NAME: Cost = 10;
    pub(crate) const UNFINISHED_LINE: Cost = 11;
    /// A value or a name is missing.
    pub(crate) const HOLE: Cost = 13;
    pub(crate) const EXTRA_MARK: Cost = 14;
    pub(crate) const SWAP: Cost = 15;
    /// An operator or a type is missing.
    pub(crate) const MISSING_CHOICE: Cost = 16;
    pub(crate) const EXTRA_WORD: Cost = 18;
    pub(crate) const WRONG_TOKEN: Cost = 19;
    /// A part of the text is left out, only so that the rest can be read.
    pub(crate) const SKIP: Cost = 40;
}

#[derive(Clone)]
pub(super) struct Candidate<'g> {
    pub(super) change: Change<'g>,
    pub(super) edits: Vec<Edit>,
    pub(super) cost: Cost,
}

/// What a candidate says that the slip was.
#[derive(Clone)]
pub(super) enum Change<'g> {
    /// The one that was recognised on sight.
    Recognised,
    /// A symbol or a keyword is missing.
    Missing {
        token: String,
        gap: Gap,
        closes: Option<ByteSpan>,
    },
    /// Something is missing, and there are many things that it could be. The edit only holds its place.
    Hole(Expectation<'g>, Between),
    /// A stretch needs a token at each end.
    Unwrapped {
        opening: String,
        closing: String,
        inside: ByteSpan,
    },
    /// Words that should be a text in quotes.
    Unquoted(ByteSpan),
    Extra(ByteSpan),
    Wrong {
        token: ByteSpan,
        right: String,
    },
    Misspelt {
        word: ByteSpan,
        keyword: String,
    },
    Swapped(ByteSpan, ByteSpan),
    /// Two words that should be one.
    Apart {
        words: ByteSpan,
        joined: String,
    },
    /// One word that should be two.
    Together {
        word: ByteSpan,
        apart: String,
    },
    /// A keyword is used as a name. The edit gives it some other name.
    Reserved(ByteSpan),
    /// Nothing is known, and the edits only let the parser go on.
    Unknown,
}

/// The place of a missing token, as a reader would name it.
#[derive(Clone, Copy)]
pub(super) enum Gap {
    /// Right at this offset.
    Here(usize),
    Before(ByteSpan),
    /// On a line of its own, above the line that starts with this token.
    Above(ByteSpan),
}

/// The blanks between two tokens. At either end of the text, one of them is empty.
#[derive(Clone, Copy)]
pub(super) struct Between {
    pub(super) before: ByteSpan,
    pub(super) after: ByteSpan,
}

impl Between {
    pub(super) fn at_failure(refusal: &Refusal<'_>) -> Self {
        Self { before: refusal.failure.previous.unwrap_or_default(), after: refusal.found }
    }
}

impl<'g> Candidate<'g> {
    pub(super) fn new(change: Change<'g>, edit: Edit, cost: Cost) -> Self {
        Self { change, edits: vec![edit], cost }
    }
}

impl Change<'_> {
    /// Whether it adds an opening bracket, or a keyword that closes nothing.
    pub(super) fn starts_something(&self) -> bool {
        let Self::Missing { token, closes: None, .. } = self else { return false };
        token.starts_with(|first: char| first == '(' || first == '[' || first.is_alphabetic())
    }

    /// Whether its edits are made up, so that they must never be offered as a fix.
    pub(super) fn is_made_up(&self) -> bool {
        matches!(self, Self::Hole(..) | Self::Reserved(_) | Self::Unknown)
    }
}
