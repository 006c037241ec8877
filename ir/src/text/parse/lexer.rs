//! Splits a line of the text form into tokens.

use std::ops::Range;
use std::str::Chars;

use polyc_messages::{Message, message};

use super::error::{ParseError, Parsed};
use crate::text::names::is_name_character;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    /// A name such as `@count` or `$"odd name"`. The sigil is the `@`, `%`, `$` or `#` before it.
    Name {
        sigil: Option<char>,
        name: String,
    },
    /// Something that starts like a number. It may yet prove not to be one.
    Number,
    /// A string or a character, with its escapes resolved.
    Quoted {
        quote: char,
        content: String,
    },
    Symbol,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    /// The token as it is written.
    pub(super) text: &'a str,
    /// Where that is in the file.
    pub(super) range: Range<usize>,
}

impl Token<'_> {
    pub(super) fn error(&self, wording: Message) -> ParseError {
        ParseError::new(wording, self.range.clone())
    }
}

/// The tokens of a line, up to its comment. `line_start` is the line's offset in the file.
pub(super) fn tokenise(line: &str, line_start: usize) -> Parsed<Vec<Token<'_>>> {
    let mut tokens = Vec::new();
    let mut rest = line.trim_start();
    while let Some(first) = rest.chars().next()
        && first != ';'
    {
        let start = line_start + line.len() - rest.len();
        let (kind, length) = first_token(rest, first)
            .map_err(|wording| ParseError::new(wording, start..start + first.len_utf8()))?;
        tokens.push(Token { kind, text: &rest[..length], range: start..start + length });
        rest = rest[length..].trim_start();
    }
    Ok(tokens)
}

/// The kind and the length of the token that a text starts with.
fn first_token(text: &str, first: char) -> Result<(Kind, usize), Message> {
    match first {
        '-' if text.starts_with("->") => Ok((Kind::Symbol, 2)),
        '.' if text.starts_with("..") => Ok((Kind::Symbol, 2)),
        ',' | ':' | '(' | ')' | '[' | ']' | '=' | '+' | '?' => Ok((Kind::Symbol, 1)),
        '-' | '0'..='9' => Ok((Kind::Number, number_length(text))),
        '"' | '\'' => {
            let (content, length) = unquote(text)?;
            Ok((Kind::Quoted { quote: first, content }, length))
        }
        '@' | '$' if text[1..].starts_with('"') => quoted_name(text, first),
        '@' | '$' | '%' | '#' => plain_name(text, Some(first)),
        _ => plain_name(text, None),
    }
}

/// Where the run of characters that starts at `start` ends.
fn end_of_run(text: &str, start: usize, belongs: impl Fn(char) -> bool) -> usize {
    let after_run = text[start..].trim_start_matches(belongs);
    text.len() - after_run.len()
}

/// Letters belong to a number, as in `1e16` and `-inf`, and so does the sign in `1e+16`.
fn number_length(text: &str) -> usize {
    let belongs = |next: char| next.is_ascii_alphanumeric() || next == '.';
    let end = end_of_run(text, 1, belongs);
    if let Some(range_dots) = text[..end].find("..") {
        return range_dots;
    }
    let has_signed_exponent =
        text[..end].ends_with(['e', 'E']) && text[end..].starts_with(['+', '-']);
    if has_signed_exponent { end_of_run(text, end + 1, belongs) } else { end }
}

// A second variable called `n` is spelled `n.2`. The `.2` is part of the token, but not of the name.

fn quoted_name(text: &str, sigil: char) -> Result<(Kind, usize), Message> {
    let (name, quoted_length) = unquote(&text[1..])?;
    let end = end_of_run(text, 1 + quoted_length, |next| next == '.' || next.is_ascii_digit());
    Ok((Kind::Name { sigil: Some(sigil), name }, end))
}

fn plain_name(text: &str, sigil: Option<char>) -> Result<(Kind, usize), Message> {
    let start = if sigil.is_some() { 1 } else { 0 };
    // The names of styles and of built-ins have hyphens.
    let has_hyphens = sigil == Some('#');
    let belongs = |next| is_name_character(next) || next == '.' || (has_hyphens && next == '-');
    let end = end_of_run(text, start, belongs);
    if end == start {
        return Err(message!("qir-stray-character"));
    }
    let spelling = &text[start..end];
    let name = spelling.split_once('.').map_or(spelling, |(name, _)| name);
    Ok((Kind::Name { sigil, name: name.to_owned() }, end))
}

/// For a text that starts with a quote: what stands between the quotes, and the length of it all.
fn unquote(text: &str) -> Result<(String, usize), Message> {
    let mut characters = text.chars();
    let quote = characters.next();
    let mut content = String::new();
    while let Some(character) = characters.next() {
        if Some(character) == quote {
            return Ok((content, text.len() - characters.as_str().len()));
        } else if character == '\\' {
            let escaped = unescape(&mut characters);
            content.push(escaped.ok_or_else(|| message!("qir-unknown-escape"))?);
        } else {
            content.push(character);
        }
    }
    Err(message!("qir-unclosed-text"))
}

/// Takes what follows a backslash, and gives the character that it stands for.
fn unescape(characters: &mut Chars<'_>) -> Option<char> {
    match characters.next()? {
        'n' => Some('\n'),
        't' => Some('\t'),
        'r' => Some('\r'),
        '0' => Some('\0'),
        itself @ ('\\' | '"' | '\'') => Some(itself),
        'u' => {
            let after_brace = characters.as_str().strip_prefix('{')?;
            let (digits, rest) = after_brace.split_once('}')?;
            *characters = rest.chars();
            char::from_u32(u32::from_str_radix(digits, 16).ok()?)
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_splits_into_tokens_as_far_as_its_comment() {
        let tokens = tokenise(r#"ADD -1e+16,@"a;b".2->%1:int #twelve-digits ; a "b"#, 0).unwrap();
        let texts: Vec<&str> = tokens.iter().map(|token| token.text).collect();
        let wanted =
            ["ADD", "-1e+16", ",", r#"@"a;b".2"#, "->", "%1", ":", "int", "#twelve-digits"];
        assert_eq!(texts, wanted);
        assert_eq!(tokens[3].kind, Kind::Name { sigil: Some('@'), name: "a;b".into() });
    }

    #[test]
    fn escapes_are_resolved() {
        let tokens = tokenise(r#" "\u{e9}\n\"" "#, 100).unwrap();
        assert_eq!(tokens[0].kind, Kind::Quoted { quote: '"', content: "é\n\"".into() });
        assert_eq!(tokens[0].range, 101..113);
    }
}
