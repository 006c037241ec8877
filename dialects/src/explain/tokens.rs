//! Finds tokens as a reader sees them. A PEG parser has no lexer that could be asked.

use crate::ByteSpan;
use crate::grammar::{Grammar, Kind};

pub(crate) fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub(crate) fn is_line_end(text: &str) -> bool {
    matches!(text, "\n" | "\r\n" | "\r")
}

/// What a reader would call the token at `offset`. At the end of the text, it is empty.
pub(crate) fn token_at(grammar: &Grammar, source: &str, offset: usize) -> ByteSpan {
    // These hold marks, so they would not be found as one word.
    for kind in [Kind::Text, Kind::Character, Kind::Float] {
        if let Some(end) = grammar.match_rule(kind.name(), source, offset) {
            return ByteSpan::new(offset, end);
        }
    }
    let rest = &source[offset..];
    let word_length = rest.find(|next| !is_word_character(next)).unwrap_or(rest.len());
    if word_length > 0 {
        return ByteSpan::new(offset, offset + word_length);
    }
    // It is the longest symbol of the grammar, or else one character.
    let mut length = rest.ceil_char_boundary(1);
    for symbol in grammar.literals() {
        if rest.starts_with(symbol) {
            length = length.max(symbol.len());
        }
    }
    ByteSpan::new(offset, offset + length)
}

/// The first token at or after `offset`. A line end is none, even where the grammar reads it.
pub(crate) fn token_after(grammar: &Grammar, source: &str, mut offset: usize) -> ByteSpan {
    loop {
        offset = grammar.after_blanks(source, offset);
        if !source[offset..].starts_with('\n') {
            return token_at(grammar, source, offset);
        }
        offset += 1;
    }
}
