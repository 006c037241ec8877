//! Splits a line of the text form into tokens.

use std::ops::Range;

use super::ParseError;
use super::names::is_name_character;

pub(super) type Parsed<T> = Result<T, ParseError>;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    /// A name, with the `@`, `%`, `$` or `#` before it, if any. It may have been in quotes.
    Name(Option<char>, String),
    Number,
    /// The quote, and the text between the two.
    Quoted(char, String),
    Symbol,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) range: Range<usize>,
}

/// The tokens of one line that have not been taken yet.
pub(super) struct Tokens<'a> {
    /// Last first.
    rest: Vec<Token<'a>>,
    /// From the first token to the last.
    pub(super) range: Range<usize>,
}

impl<'a> Tokens<'a> {
    /// `start` is the line's offset in the file.
    pub(super) fn new(line: &'a str, start: usize) -> Parsed<Self> {
        let (mut tokens, mut rest) = (Vec::new(), line.trim_start());
        while !rest.is_empty() && !rest.starts_with(';') {
            let offset = start + line.len() - rest.len();
            let (kind, length) = token(rest).map_err(|message| {
                ParseError::new(message, offset..offset + rest.ceil_char_boundary(1))
            })?;
            tokens.push(Token { kind, text: &rest[..length], range: offset..offset + length });
            rest = rest[length..].trim_start();
        }
        let range = tokens
            .first()
            .zip(tokens.last())
            .map_or(start..start, |(first, last)| first.range.start..last.range.end);
        tokens.reverse();
        Ok(Self { rest: tokens, range })
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<&Token<'a>> {
        self.rest.iter().rev().nth(ahead)
    }

    pub(super) fn is(&self, ahead: usize, text: &str) -> bool {
        self.peek(ahead).is_some_and(|token| token.text == text)
    }

    /// Takes the next token if it is this word or symbol.
    pub(super) fn skip(&mut self, text: &str) -> bool {
        self.rest.pop_if(|token| token.text == text).is_some()
    }

    pub(super) fn expected(&self, what: &str) -> ParseError {
        let range =
            self.peek(0).map_or(self.range.end..self.range.end, |token| token.range.clone());
        ParseError::new(format!("expected {what}"), range)
    }

    pub(super) fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.skip(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    /// Takes the next token if `read` can make `what` of it.
    pub(super) fn take<T>(
        &mut self,
        what: &str,
        read: impl FnOnce(&Token<'a>) -> Option<T>,
    ) -> Parsed<(T, Range<usize>)> {
        let value = self.peek(0).and_then(read).ok_or_else(|| self.expected(what))?;
        Ok((value, self.rest.pop().map(|token| token.range).unwrap_or_default()))
    }

    pub(super) fn number<T: std::str::FromStr>(&mut self, what: &str) -> Parsed<T> {
        self.take(what, |token| token.text.parse().ok()).map(|(number, _)| number)
    }

    pub(super) fn finish(&self) -> Parsed<()> {
        if self.rest.is_empty() { Ok(()) } else { Err(self.expected("the end of the line")) }
    }
}

/// The kind and length of the token that a text starts with.
fn token(text: &str) -> Result<(Kind, usize), &'static str> {
    let run = |from: usize, fits: &dyn Fn(char) -> bool| {
        text[from..].find(|next| !fits(next)).map_or(text.len(), |end| from + end)
    };
    let first = text.chars().next().unwrap_or_default();
    Ok(match first {
        '-' if text.starts_with("->") => (Kind::Symbol, 2),
        '-' | '0'..='9' => {
            let is_part = |next: char| next.is_ascii_alphanumeric() || next == '.';
            let end = run(1, &is_part);
            let has_signed_exponent =
                text[..end].ends_with(['e', 'E']) && text[end..].starts_with(['+', '-']);
            (Kind::Number, if has_signed_exponent { run(end + 1, &is_part) } else { end })
        }
        '"' | '\'' => unquote(text).map(|(inner, length)| (Kind::Quoted(first, inner), length))?,
        '@' | '$' if text[1..].starts_with('"') => {
            let (name, length) = unquote(&text[1..])?;
            (
                Kind::Name(Some(first), name),
                run(1 + length, &|next| next == '.' || next.is_ascii_digit()),
            )
        }
        ',' | ':' | '(' | ')' | '[' | ']' | '=' | '+' => (Kind::Symbol, 1),
        _ => {
            let sigil = Some(first).filter(|first| "@%$#".contains(*first));
            let start = usize::from(sigil.is_some());
            let end = run(start, &|next| {
                is_name_character(next) || next == '.' || first == '#' && next == '-'
            });
            if end == start {
                return Err("this character means nothing here");
            }
            // The `.2` that tells two variables of one name apart is no part of the name.
            (
                Kind::Name(
                    sigil,
                    text[start..end].split('.').next().unwrap_or_default().to_owned(),
                ),
                end,
            )
        }
    })
}

/// The text in the quotes that `text` starts with, and the length of it all.
fn unquote(text: &str) -> Result<(String, usize), &'static str> {
    const BAD_ESCAPE: &str =
        r#"this has an unknown escape; the known ones are \n \t \r \0 \\ \" \' and \u{e9}"#;
    let (mut inner, mut characters) = (String::new(), text.chars());
    let quote = characters.next();
    loop {
        inner.push(match characters.next().ok_or("this text has no closing quote")? {
            closing if Some(closing) == quote => {
                return Ok((inner, text.len() - characters.as_str().len()));
            }
            '\\' => match characters.next().ok_or(BAD_ESCAPE)? {
                'n' => '\n',
                't' => '\t',
                'r' => '\r',
                '0' => '\0',
                itself @ ('\\' | '"' | '\'') => itself,
                'u' => {
                    let (digits, rest) = characters
                        .as_str()
                        .strip_prefix('{')
                        .and_then(|rest| rest.split_once('}'))
                        .ok_or(BAD_ESCAPE)?;
                    characters = rest.chars();
                    u32::from_str_radix(digits, 16)
                        .ok()
                        .and_then(char::from_u32)
                        .ok_or(BAD_ESCAPE)?
                }
                _ => return Err(BAD_ESCAPE),
            },
            plain => plain,
        });
    }
}
