//! Hands out the tokens of one line, one at a time.

use std::collections::VecDeque;
use std::ops::Range;
use std::str::FromStr;

use polyc_messages::{Argument, Message, message};

use super::error::{ParseError, Parsed};
use super::lexer::{Kind, Token, tokenise};

/// What the parser wanted to find next.
#[derive(Clone, Copy)]
pub(super) enum Expected<'a> {
    /// Any one of these words or symbols.
    Words(&'a [&'a str]),
    LineEnd,
    FileName,
    Global,
    Name,
    Label,
    Function,
    Builtin,
    Operator,
    Operand,
    Size,
    WholeNumber,
    LineNumber,
    Column,
    Length,
}

impl Expected<'_> {
    pub(super) fn wording(self) -> Message {
        match self {
            Self::Words(words) => {
                let words = Argument::any_of(words.iter().map(Argument::code));
                message!("qir-expected-words", words = words)
            }
            Self::LineEnd => message!("qir-expected-line-end"),
            Self::FileName => message!("qir-expected-file-name"),
            Self::Global => message!("qir-expected-global"),
            Self::Name => message!("qir-expected-name"),
            Self::Label => message!("qir-expected-label"),
            Self::Function => message!("qir-expected-function"),
            Self::Builtin => message!("qir-expected-builtin"),
            Self::Operator => message!("qir-expected-operator"),
            Self::Operand => message!("qir-expected-operand"),
            Self::Size => message!("qir-expected-size"),
            Self::WholeNumber => message!("qir-expected-whole-number"),
            Self::LineNumber => message!("qir-expected-line-number"),
            Self::Column => message!("qir-expected-column"),
            Self::Length => message!("qir-expected-length"),
        }
    }
}

/// The tokens of one line that have not been taken yet.
pub(super) struct Tokens<'a> {
    rest: VecDeque<Token<'a>>,
    /// The bytes from the line's first token to its last.
    pub(super) range: Range<usize>,
}

impl<'a> Tokens<'a> {
    /// `line_start` is the line's offset in the file.
    pub(super) fn new(line: &'a str, line_start: usize) -> Parsed<Self> {
        let tokens = tokenise(line, line_start)?;
        let start = tokens.first().map_or(line_start, |first| first.range.start);
        let end = tokens.last().map_or(line_start, |last| last.range.end);
        Ok(Self { rest: tokens.into(), range: start..end })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    /// The next token for 0, the one after it for 1, and so on.
    pub(super) fn peek(&self, ahead: usize) -> Option<&Token<'a>> {
        self.rest.get(ahead)
    }

    /// Whether the token that far ahead is this word or symbol.
    pub(super) fn is(&self, ahead: usize, text: &str) -> bool {
        self.peek(ahead).is_some_and(|token| token.text == text)
    }

    /// Takes the next token if it is this word or symbol, and says whether it was.
    pub(super) fn skip(&mut self, text: &str) -> bool {
        let is_there = self.is(0, text);
        if is_there {
            self.rest.pop_front();
        }
        is_there
    }

    /// Takes the next token, which must be this word or symbol.
    pub(super) fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.skip(text) { Ok(()) } else { Err(self.error(Expected::Words(&[text]))) }
    }

    pub(super) fn expect_end(&self) -> Parsed<()> {
        if self.is_empty() { Ok(()) } else { Err(self.error(Expected::LineEnd)) }
    }

    /// Takes the next token, whatever it is. `expected` is for the error if there is none.
    pub(super) fn take(&mut self, expected: Expected<'_>) -> Parsed<Token<'a>> {
        self.rest.pop_front().ok_or_else(|| self.error(expected))
    }

    pub(super) fn take_number<T: FromStr>(&mut self, expected: Expected<'_>) -> Parsed<T> {
        let token = self.take(expected)?;
        token.text.parse().map_err(|_| token.error(expected.wording()))
    }

    /// Takes a name that has one of these sigils. It gives the bare name, and the whole token.
    pub(super) fn take_name(
        &mut self,
        expected: Expected<'_>,
        sigils: &[Option<char>],
    ) -> Parsed<(String, Token<'a>)> {
        let token = self.take(expected)?;
        match &token.kind {
            Kind::Name { sigil, name } if sigils.contains(sigil) => Ok((name.clone(), token)),
            _ => Err(token.error(expected.wording())),
        }
    }

    /// An error at the next token, or at the end of the line if there is none.
    pub(super) fn error(&self, expected: Expected<'_>) -> ParseError {
        match self.peek(0) {
            Some(token) => token.error(expected.wording()),
            None => ParseError::new(expected.wording(), self.range.end..self.range.end),
        }
    }
}
