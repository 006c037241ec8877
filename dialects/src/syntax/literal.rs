//! The values of numbers and quoted text.

use polyc_messages::{Argument, Message, message};

use super::builder::{Builder, Built};
use super::tree::{ExpressionKind, Literal};
use crate::grammar::{Kind, Node};
use crate::rules::{CharLiterals, Escapes};
use crate::{ByteSpan, Code, Diagnostic};

impl<'a> Builder<'a> {
    /// A literal, or `Invalid` once its fault is reported. `span` is that of the node's token.
    pub(super) fn literal(&mut self, node: Node<'_>, span: ByteSpan) -> Built<ExpressionKind> {
        let literal = match node.kind {
            Kind::Integer if self.language.rules.all_numbers_float => {
                self.float(span).map(Literal::Float)
            }
            Kind::Integer => self.integer(span).map(Literal::Int),
            Kind::Float => self.float(span).map(Literal::Float),
            Kind::Text => Some(self.text(node)),
            Kind::Character => self.character(span).map(Literal::Char),
            Kind::Word => Some(Literal::Text(self.text_of(span).to_owned())),
            Kind::True => Some(Literal::Bool(true)),
            Kind::False => Some(Literal::Bool(false)),
            _ => return Err(self.misplaced(node)),
        };
        Ok(literal.map_or(ExpressionKind::Invalid, ExpressionKind::Literal))
    }

    pub(super) fn integer(&mut self, span: ByteSpan) -> Option<i64> {
        let value = self.text_of(span).parse().ok();
        if value.is_none() {
            self.report_number(span, message!("literal-largest-integer", largest = i64::MAX));
        }
        value
    }

    fn float(&mut self, span: ByteSpan) -> Option<f64> {
        if let Ok(value) = self.text_of(span).parse::<f64>()
            && value.is_finite()
        {
            return Some(value);
        }
        self.report_number(span, message!("literal-largest-float"));
        None
    }

    /// A grammar that is loaded at run time may take something for a number that is none.
    fn report_number(&mut self, span: ByteSpan, limit: Message) {
        let text = self.text_of(span);
        let error = if text.parse::<f64>().is_ok() {
            Diagnostic::error(Code::NumberTooLarge, message!("literal-too-large")).help(limit)
        } else {
            let message = message!("literal-not-a-number", text = Argument::code(text));
            Diagnostic::error(Code::Syntax, message)
        };
        self.diagnostics.push(error.at(span));
    }

    /// A quoted text, which in some languages is a `char` if it is short enough.
    fn text(&self, node: Node<'_>) -> Literal {
        let escapes = self.language.rules.escapes;
        let text = match self.rest_of_line(node) {
            Some(inside) => unescape(inside, '\n', escapes),
            None => unquote(self.text_of(self.token(node)), escapes),
        };
        let character = match self.language.rules.char_literals {
            CharLiterals::None => None,
            CharLiterals::UpToOneCharacter if text.is_empty() => Some('\0'),
            CharLiterals::UpToOneCharacter | CharLiterals::OneCharacter => only_character(&text),
        };
        character.map_or(Literal::Text(text), Literal::Char)
    }

    /// The inside of a text that is closed by the end of its line, or by the end of the last line.
    /// It is `None` for a text that has a closing quote.
    fn rest_of_line(&self, node: Node<'_>) -> Option<&'a str> {
        let matched = self.text_of(node.span);
        let without_line_end =
            ["\r\n", "\n", "\r"].iter().find_map(|end| matched.strip_suffix(end));
        let ends_the_source = node.span.end() == self.source.len();
        if without_line_end.is_none() && !ends_the_source {
            return None;
        }
        let quotes = self.language.grammar().closing_quotes();
        let line_end_can_close = quotes.iter().any(|quote| quote.ends_with('\n'));
        let has_closing_quote =
            without_line_end.is_none() && quotes.iter().any(|quote| matched.ends_with(quote));
        if has_closing_quote || !line_end_can_close {
            return None;
        }
        let mut characters = without_line_end.unwrap_or(matched).chars();
        // The first character is the opening quote.
        characters.next();
        Some(characters.as_str())
    }

    fn character(&mut self, span: ByteSpan) -> Option<char> {
        let text = unquote(self.text_of(span), self.language.rules.escapes);
        let only = only_character(&text);
        if only.is_none() {
            let as_text = Argument::code(format!("\"{text}\""));
            let error = Diagnostic::error(Code::Syntax, message!("literal-one-character"))
                .label(span, message!("literal-one-character-count", count = text.chars().count()))
                .help(message!("literal-one-character-help", text = as_text));
            self.diagnostics.push(error);
        }
        only
    }
}

fn only_character(text: &str) -> Option<char> {
    text.parse().ok()
}

/// The text between the first and the last character, with its escapes replaced.
fn unquote(quoted: &str, escapes: Escapes) -> String {
    let mut characters = quoted.chars();
    characters.next();
    let closing_quote = characters.next_back().unwrap_or('"');
    unescape(characters.as_str(), closing_quote, escapes)
}

fn unescape(inside: &str, closing_quote: char, escapes: Escapes) -> String {
    match escapes {
        Escapes::None => inside.to_owned(),
        Escapes::Quote => inside.replace(&format!("\\{closing_quote}"), &closing_quote.to_string()),
        Escapes::Doubled => {
            inside.replace(&format!("{closing_quote}{closing_quote}"), &closing_quote.to_string())
        }
        Escapes::Backslash => replace_backslashes(inside),
    }
}

/// A backslash that starts no known escape stands for itself.
fn replace_backslashes(mut rest: &str) -> String {
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let escaped = match after.chars().next() {
            Some('n') => Some('\n'),
            Some('t') => Some('\t'),
            Some('r') => Some('\r'),
            Some(itself @ ('\\' | '"' | '\'')) => Some(itself),
            _ => None,
        };
        text.push_str(before);
        text.push(escaped.unwrap_or('\\'));
        rest = if escaped.is_some() { &after[1..] } else { after };
    }
    text + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_escape() {
        let quoted = r#""a\n\"\\n\q""#;
        assert_eq!(unquote(quoted, Escapes::None), r#"a\n\"\\n\q"#);
        assert_eq!(unquote(quoted, Escapes::Quote), r#"a\n"\\n\q"#);
        assert_eq!(unquote(quoted, Escapes::Backslash), "a\n\"\\n\\q");
    }
}
