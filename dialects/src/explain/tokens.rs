//! Finds tokens as a reader sees them. A PEG parser has no lexer that could be asked.

use crate::ByteSpan;
use crate::grammar::{Grammar, Kind};

pub(super) fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub(super) fn is_line_end(text: &str) -> bool {
    matches!(text, "\n" | "\r\n" | "\r")
}

/// What a reader would call the token at `offset`. At the end of the text, it is empty.
pub(super) fn token_at(grammar: &Grammar, source: &str, offset: usize) -> ByteSpan {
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

/// The words within a stretch of the text.
pub(super) fn words_within(source: &str, stretch: ByteSpan) -> Vec<ByteSpan> {
    let mut words: Vec<ByteSpan> = Vec::new();
    for (index, character) in source[stretch.range()].char_indices() {
        if !is_word_character(character) {
            continue;
        }
        let start = stretch.start() + index;
        let letter = ByteSpan::new(start, start + character.len_utf8());
        match words.last_mut() {
            Some(word) if word.end() == start => *word = word.to(letter),
            _ => words.push(letter),
        }
    }
    words
}
