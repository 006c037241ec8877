//! The values of numbers and quoted text.

use std::borrow::Cow;

use super::build::Builder;
use super::{Kind, Literal, Word};
use crate::registry::{CharLiterals, Escapes};
use crate::{Code, Diagnostic, quote};

impl<'a> Builder<'a, '_> {
    /// The literal's value, or `None` once its fault is reported.
    pub(super) fn literal(&mut self, kind: Kind, word: Word<'a>) -> Option<Literal<'a>> {
        match kind {
            Kind::Integer => self.integer(word).map(Literal::Int),
            Kind::Float => self.float(word).map(Literal::Float),
            Kind::Text => Some(self.text(word)),
            Kind::Character => self.character(word).map(Literal::Char),
            Kind::Word => Some(Literal::Text(word.text.into())),
            _ => Some(Literal::Bool(kind == Kind::True)),
        }
    }

    pub(super) fn integer(&mut self, word: Word<'_>) -> Option<i64> {
        let value = word.text.parse().ok();
        if value.is_none() {
            self.bad_number(word, &format!("the largest whole number is {}", i64::MAX));
        }
        value
    }

    fn float(&mut self, word: Word<'_>) -> Option<f64> {
        let value = word.text.parse().ok().filter(|value: &f64| value.is_finite());
        if value.is_none() {
            self.bad_number(
                word,
                "the largest number with a decimal point has 309 digits before it",
            );
        }
        value
    }

    fn bad_number(&mut self, word: Word<'_>, limit: &str) {
        let error = if word.text.parse::<f64>().is_ok() {
            Diagnostic::error(Code::NumberTooLarge, "this number is too large").help(limit)
        } else {
            Diagnostic::error(Code::Syntax, format!("{} is not a number", quote(word.text)))
        };
        self.diagnostics.push(error.at(word.span));
    }

    fn text(&self, word: Word<'a>) -> Literal<'a> {
        let text = unquote(word.text, self.dialect.rules.escapes);
        match (self.dialect.rules.char_literals, only_character(&text)) {
            (CharLiterals::UpToOneCharacter, _) if text.is_empty() => Literal::Char('\0'),
            (CharLiterals::UpToOneCharacter | CharLiterals::OneCharacter, Some(only)) => {
                Literal::Char(only)
            }
            _ => Literal::Text(text),
        }
    }

    fn character(&mut self, word: Word<'_>) -> Option<char> {
        let text = unquote(word.text, self.dialect.rules.escapes);
        let only = only_character(&text);
        if only.is_none() {
            let error = Diagnostic::error(Code::Syntax, "single quotes hold exactly one character")
                .label(word.span, format!("this has {}", text.chars().count()))
                .help(format!("for text, use double quotes: {}", quote(&format!("\"{text}\""))));
            self.diagnostics.push(error);
        }
        only
    }
}

fn only_character(text: &str) -> Option<char> {
    text.parse().ok()
}

/// The text between the first and the last character, with its escapes replaced.
fn unquote(quoted: &str, escapes: Escapes) -> Cow<'_, str> {
    let mut characters = quoted.chars();
    characters.next();
    let closing = characters.next_back().unwrap_or('"');
    let inner = characters.as_str();
    match escapes {
        _ if !inner.contains('\\') => inner.into(),
        Escapes::None => inner.into(),
        Escapes::Quote => inner.replace(&format!("\\{closing}"), &closing.to_string()).into(),
        Escapes::Backslash => replace_backslashes(inner).into(),
    }
}

fn replace_backslashes(mut rest: &str) -> String {
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let (meant, length) = match after.bytes().next() {
            Some(b'n') => ('\n', 1),
            Some(b't') => ('\t', 1),
            Some(b'r') => ('\r', 1),
            Some(itself @ (b'\\' | b'"' | b'\'')) => (itself.into(), 1),
            _ => ('\\', 0),
        };
        text.push_str(before);
        text.push(meant);
        rest = &after[length..];
    }
    text + rest
}
