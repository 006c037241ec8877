//! A text that the grammar refused, and the questions that every explanation asks about it.

use std::cell::OnceCell;

use polyc_messages::{Argument, Message};

use super::expectation::Expectation;
use super::tokens::{is_line_end, token_at};
use super::trace::{Failure, Trace, trace};
use crate::grammar::Grammar;
use crate::language::Language;
use crate::{ByteSpan, Code, Diagnostic};

/// Trying a repair traces the whole text again, which is only worth the wait up to this size.
const LARGEST_REPAIRED: usize = 256 << 10;

pub(super) fn error(message: Message) -> Diagnostic {
    Diagnostic::error(Code::Syntax, message)
}

pub(super) struct Refusal<'a> {
    pub(super) language: &'a Language,
    pub(super) grammar: &'a Grammar,
    pub(super) source: &'a str,
    pub(super) failure: Failure<'a>,
    pub(super) expectations: Vec<Expectation<'a>>,
    /// The token that the grammar could not take. It is empty at the end of the file.
    pub(super) found: ByteSpan,
    insertions: OnceCell<Vec<Insertion<'a>>>,
}

/// A repair that has been tried: a keyword or a symbol, added where the parse failed.
pub(super) struct Insertion<'a> {
    pub(super) spelling: &'a str,
    /// The bracket or keyword that it closes.
    pub(super) closes: Option<ByteSpan>,
    /// How far into the text the grammar gets with it.
    pub(super) reach: usize,
}

impl<'a> Refusal<'a> {
    pub(super) fn new(language: &'a Language, source: &'a str, failure: Failure<'a>) -> Self {
        let grammar = language.grammar();
        Self {
            language,
            grammar,
            source,
            expectations: Expectation::all_at(&failure, grammar),
            found: token_at(grammar, source, failure.offset),
            failure,
            insertions: OnceCell::new(),
        }
    }

    pub(super) fn text(&self, span: ByteSpan) -> &'a str {
        &self.source[span.range()]
    }

    /// A stretch of the text, for a message to show.
    pub(super) fn code(&self, span: ByteSpan) -> Argument {
        Argument::code(self.text(span))
    }

    /// What could have come next, for a message to show.
    pub(super) fn choices(&self) -> Argument {
        Expectation::any_of(&self.expectations)
    }

    pub(super) fn is_keyword(&self, span: ByteSpan) -> bool {
        self.grammar.keywords().any(|keyword| keyword == self.text(span))
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.found.start() == self.source.len()
    }

    /// Whether a line ends between the last good token and the one that was found.
    pub(super) fn is_on_a_later_line(&self) -> bool {
        let Some(previous) = self.failure.previous else { return false };
        self.source[previous.end()..self.found.start()].contains('\n')
    }

    /// The empty span just after the last good token.
    pub(super) fn after_previous(&self) -> ByteSpan {
        let end = self.failure.previous.map_or(0, ByteSpan::end);
        ByteSpan::new(end, end)
    }

    pub(super) fn can_try_repairs(&self) -> bool {
        self.source.len() <= LARGEST_REPAIRED
    }

    /// How far into the original text the grammar gets once `span` is replaced. The result is
    /// `usize::MAX` if that mends the whole text, and 0 if it cannot be found out.
    pub(super) fn reach_with(&self, span: ByteSpan, replacement: &str) -> usize {
        if !self.can_try_repairs() {
            return 0;
        }
        let mut repaired = self.source.to_owned();
        repaired.replace_range(span.range(), replacement);
        match trace(self.grammar, &repaired) {
            Trace::Fails(failure) => {
                (failure.offset + span.range().len()).saturating_sub(replacement.len())
            }
            Trace::Matches => usize::MAX,
            Trace::Stopped(_) => 0,
        }
    }

    /// Each keyword or symbol that could have come next. They are tried when first asked for.
    pub(super) fn insertions(&self) -> &[Insertion<'a>] {
        self.insertions.get_or_init(|| {
            let mut insertions = Vec::new();
            for attempt in &self.failure.attempts {
                let Some(spelling) = attempt.only_spelling(self.grammar) else { continue };
                // Breaking a line in two is seldom what was meant, and a line end cannot be shown.
                if is_line_end(spelling) {
                    continue;
                }
                let reach = self.reach_with(self.after_previous(), &format!(" {spelling} "));
                insertions.push(Insertion { spelling, closes: attempt.closes, reach });
            }
            insertions
        })
    }
}
