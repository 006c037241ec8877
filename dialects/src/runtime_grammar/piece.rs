//! The rough shape of a sequence, from which one can tell whether it is a statement of its own.
//!
//! `"add" ~ expression ~ "->" ~ place ~ ";"` has the pieces keyword, value, symbol and place.

use crate::grammar::{Grammar, Kind, Pattern};

/// A sequence is read through this many of the grammar's own rules. That also ends any cycle.
pub(super) const DEEPEST: usize = 2;

/// Something that a sequence has once, rather than in a list or as one of several unlike choices.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Piece {
    Part(Kind),
    Keyword,
    /// Any other text but a bracket or a separator, or a choice of texts such as `"say" | "print"`.
    Symbol,
}

impl Piece {
    pub(super) fn of_text(text: &str) -> Option<Self> {
        let is_punctuation = |next: char| next.is_whitespace() || ";,.:()[]{}".contains(next);
        if text.starts_with(char::is_alphabetic) {
            Some(Self::Keyword)
        } else if text.chars().all(is_punctuation) {
            None
        } else {
            Some(Self::Symbol)
        }
    }

    /// Whether it is a value that is not also a statement.
    pub(super) fn is_mere_value(self) -> bool {
        let Self::Part(kind) = self else { return false };
        kind.is_value() && !matches!(kind, Kind::Assignment | Kind::Call)
    }
}

/// Whether a statement made of these pieces does something with a value. For `place ~ "+=" ~
/// expression`, the builder would evaluate both and store nothing.
pub(super) fn loses_value(pieces: &[Piece]) -> bool {
    let Some(last_value) = pieces.iter().rposition(|piece| piece.is_mere_value()) else {
        return false;
    };
    let has = |piece: Piece| pieces.contains(&piece);
    // A symbol after an expression may only end the statement, but `x++` means something.
    let has_symbol_before_value = pieces[..last_value].contains(&Piece::Symbol);
    let has_symbol_and_place = has(Piece::Symbol) && has(Piece::Part(Kind::Place));
    let has_operator = has_symbol_before_value || has_symbol_and_place;
    has(Piece::Keyword) || has(Piece::Part(Kind::Block)) || has_operator
}

/// The pieces of a pattern, in order. `depth` counts the rules that have been looked through.
pub(super) fn pieces(grammar: &Grammar, pattern: &Pattern, depth: usize) -> Vec<Piece> {
    match pattern {
        Pattern::Literal { text, .. } => Piece::of_text(text).into_iter().collect(),
        Pattern::Rule(number) => {
            let rule = &grammar.rules[*number];
            if let Some(kind) = rule.kind {
                vec![Piece::Part(kind)]
            } else if rule.is_blank {
                Vec::new()
            } else if rule.is_token() {
                grammar.openings_of(*number).into_iter().filter_map(Piece::of_text).collect()
            } else if depth < DEEPEST {
                pieces(grammar, &rule.outline, depth + 1)
            } else {
                Vec::new()
            }
        }
        Pattern::Sequence(_) | Pattern::Optional(_) => {
            pattern.parts().iter().flat_map(|part| pieces(grammar, part, depth)).collect()
        }
        Pattern::Choice(choices) => {
            let is_text = |choice: &Pattern| {
                let inner = pieces(grammar, choice, depth);
                !inner.is_empty() && !inner.iter().any(|piece| matches!(piece, Piece::Part(_)))
            };
            if choices.iter().all(is_text) { vec![Piece::Symbol] } else { Vec::new() }
        }
        _ => Vec::new(),
    }
}
