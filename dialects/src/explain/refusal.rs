//! A text that the grammar refused, and the questions that every explanation asks about it.

use polyc_messages::{Argument, Message};

use super::expectation::Expectation;
use super::tokens::token_at;
use super::trace::Failure;
use crate::grammar::Grammar;
use crate::language::Language;
use crate::{ByteSpan, Code, Diagnostic};

pub(crate) fn error(message: Message) -> Diagnostic {
    Diagnostic::error(Code::Syntax, message)
}

pub(crate) struct Refusal<'a> {
    pub(crate) language: &'a Language,
    pub(crate) grammar: &'a Grammar,
    pub(crate) source: &'a str,
    pub(crate) failure: Failure<'a>,
    pub(crate) expectations: Vec<Expectation<'a>>,
    /// The token that the grammar could not take. It is empty at the end of the file.
    pub(crate) found: ByteSpan,
}

impl<'a> Refusal<'a> {
    pub(crate) fn new(language: &'a Language, source: &'a str, failure: Failure<'a>) -> Self {
        let grammar = language.grammar();
        Self {
            language,
            grammar,
            source,
            expectations: Expectation::all_at(&failure, grammar),
            found: token_at(grammar, source, failure.offset),
            failure,
        }
    }

    pub(crate) fn text(&self, span: ByteSpan) -> &'a str {
        &self.source[span.range()]
    }

    /// A stretch of the text, for a message to show.
    pub(crate) fn code(&self, span: ByteSpan) -> Argument {
        Argument::code(self.text(span))
    }

    /// What could have come next, for a message to show.
    pub(crate) fn choices(&self) -> Argument {
        Expectation::any_of(&self.expectations)
    }

    pub(crate) fn is_keyword(&self, span: ByteSpan) -> bool {
        let word = self.text(span);
        let ignores_case = self.grammar.has_caseless_keywords();
        let mut keywords = self.grammar.keywords();
        keywords
            .any(|keyword| keyword == word || ignores_case && keyword.eq_ignore_ascii_case(word))
    }

    pub(crate) fn is_at_end(&self) -> bool {
        self.found.start() == self.source.len()
    }

    /// Whether a line ends between the last good token and the one that was found.
    pub(crate) fn is_on_a_later_line(&self) -> bool {
        let Some(previous) = self.failure.previous else { return false };
        self.source[previous.end()..self.found.start()].contains('\n')
    }

    /// The empty span just after the last good token.
    pub(crate) fn after_previous(&self) -> ByteSpan {
        let end = self.failure.previous.map_or(0, ByteSpan::end);
        ByteSpan::new(end, end)
    }
}
