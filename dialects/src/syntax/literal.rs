//! The values of numbers and quoted text.

use std::borrow::Cow;

use super::build::Builder;
use super::{Literal, Word};
use crate::grammar::{Kind, Node};
use crate::rules::{CharLiterals, Escapes};
use crate::{Code, Diagnostic, quote};

impl<'a> Builder<'a, '_> {
    /// The literal's value, or `None` once its fault is reported.
    pub(super) fn literal(&mut self, node: Node<'_>) -> Option<Literal<'a>> {
        let word = self.word(node);
        match node.kind {
            Kind::Integer => self.integer(word).map(Literal::Int),
            Kind::Float => self.float(word).map(Literal::Float),
            Kind::Text => Some(self.text(node)),
            Kind::Character => self.character(word).map(Literal::Char),
            Kind::Word => Some(Literal::Text(word.text.into())),
            _ => Some(Literal::Bool(node.kind == Kind::True)),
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

    /// The inside of a `text` whose closing quote is the end of its line, or of the last line.
    fn rest_of_line(&self, node: Node<'_>) -> Option<&'a str> {
        let matched = &self.source[node.span.range()];
        let line = ["\r\n", "\n", "\r"].iter().find_map(|end| matched.strip_suffix(end));
        if line.is_none() && node.span.end() < self.source.len() {
            return None;
        }
        let quotes = self.language.grammar().closing_quotes();
        let has_quote = line.is_none() && quotes.iter().any(|quote| matched.ends_with(quote));
        if has_quote || !quotes.iter().any(|quote| quote.ends_with('\n')) {
            return None;
        }
        let mut characters = line.unwrap_or(matched).chars();
        characters.next();
        Some(characters.as_str())
    }

    fn text(&self, node: Node<'_>) -> Literal<'a> {
        let escapes = self.language.rules.escapes;
        let text = match self.rest_of_line(node) {
            Some(inner) => unescape(inner, '\n', escapes),
            None => unquote(self.word(node).text, escapes),
        };
        match (self.language.rules.char_literals, only_character(&text)) {
            (CharLiterals::UpToOneCharacter, _) if text.is_empty() => Literal::Char('\0'),
            (CharLiterals::UpToOneCharacter | CharLiterals::OneCharacter, Some(only)) => {
                Literal::Char(only)
            }
            _ => Literal::Text(text),
        }
    }

    fn character(&mut self, word: Word<'_>) -> Option<char> {
        let text = unquote(word.text, self.language.rules.escapes);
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
    unescape(characters.as_str(), closing, escapes)
}

fn unescape(inner: &str, closing: char, escapes: Escapes) -> Cow<'_, str> {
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
