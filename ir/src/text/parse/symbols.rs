//! What the names in a text stand for.

use polyc_messages::{Message, message};
use rustc_hash::FxHashMap;

use super::error::{ParseError, Parsed};
use super::lexer::Token;
use crate::Operand;

/// The operand that each spelling, such as `@n` or `L1`, stands for.
#[derive(Default)]
pub(super) struct Symbols<'a> {
    meanings: FxHashMap<&'a str, Operand>,
}

impl<'a> Symbols<'a> {
    pub(super) fn define(&mut self, name: &Token<'a>, meaning: Operand) -> Parsed<()> {
        match self.meanings.insert(name.text, meaning) {
            Some(_) => Err(name.error(message!("qir-defined-twice"))),
            None => Ok(()),
        }
    }

    pub(super) fn get(&self, name: &Token<'_>) -> Option<Operand> {
        self.meanings.get(name.text).copied()
    }

    pub(super) fn spellings(&self) -> impl Iterator<Item = &'a str> {
        self.meanings.keys().copied()
    }
}

/// The error for a name that is none of the known ones.
pub(super) fn unknown_name<'a>(
    name: &Token<'_>,
    wording: Message,
    known: impl Iterator<Item = &'a str>,
) -> ParseError {
    let mut error = name.error(wording);
    error.known = known.map(str::to_owned).collect();
    error
}
