//! Finds a keyword or a symbol that was left out.
//!
//! Each token that could have come next is inserted, and the text is parsed again. In
//! `print(1 + 2;` both `,` and `)` could follow the `2`. With `,` the parser still stops at the `;`,
//! and with `)` it goes on. So the `)` is what is missing.

use polyc_messages::{Argument, message};

use super::refusal::{Insertion, Refusal, error};
use super::tokens::is_word_character;
use crate::grammar::Kind;
use crate::{ByteSpan, Diagnostic};

/// Whether this closes a bracket that seldom stays open over a line end.
pub(super) fn is_inline_bracket(spelling: &str) -> bool {
    matches!(spelling, ")" | "]")
}

/// A bracket that mends the whole line is a surer guess than any habit.
pub(super) fn bracket(refusal: &Refusal<'_>) -> Option<Diagnostic> {
    let start = refusal.found.start();
    let line_end = match refusal.source[start..].find('\n') {
        Some(length) => start + length,
        None => refusal.source.len(),
    };
    let mends_line = refusal
        .insertions()
        .iter()
        .any(|insertion| is_inline_bracket(insertion.spelling) && insertion.reach > line_end);
    if mends_line { token(refusal) } else { None }
}

pub(super) fn token(refusal: &Refusal<'_>) -> Option<Diagnostic> {
    let best = best_insertion(refusal)?;
    let is_leading_keyword = best.spelling.starts_with(is_word_character) && best.closes.is_none();
    // Where any type would do, naming the one keyword among the choices would be a guess.
    if is_leading_keyword && refusal.failure.wants(Kind::TypeName) {
        return None;
    }

    // A `;` belongs after the last token, but a keyword such as `var` at the start of the next line.
    let starts_next_line = is_leading_keyword
        && refusal.is_on_a_later_line()
        && !refusal.is_at_end()
        && refusal.text(refusal.found) != "{";
    let token = Argument::code(best.spelling);
    let diagnostic = error(message!("explain-missing", token = token.clone()));
    let diagnostic = if starts_next_line || refusal.failure.previous.is_none() {
        diagnostic.label(refusal.found, message!("explain-add-before", token = token))
    } else {
        diagnostic.label(refusal.after_previous(), message!("explain-add-here", token = token))
    };
    Some(label_opening(refusal, diagnostic, best.closes))
}

/// Of the insertions that help, the one with which the grammar gets furthest.
fn best_insertion<'r, 'a>(refusal: &'r Refusal<'a>) -> Option<&'r Insertion<'a>> {
    let helpful = refusal.insertions().iter().filter(|insertion| {
        insertion.reach > refusal.found.start() || is_certain(refusal, insertion)
    });
    helpful.max_by_key(|insertion| (insertion.reach, is_certain(refusal, insertion)))
}

/// Whether the token must be missing, even if the text has another fault right after it.
fn is_certain(refusal: &Refusal<'_>, insertion: &Insertion<'_>) -> bool {
    // Where a statement could start, the last one has ended, and a `;` would only add an empty one.
    let is_semicolon = insertion.spelling == ";" && !refusal.failure.wants_statement();
    if refusal.is_at_end() && (is_semicolon || insertion.closes.is_some()) {
        return true;
    }
    let belongs_on_its_line = is_semicolon || is_inline_bracket(insertion.spelling);
    belongs_on_its_line && (refusal.is_on_a_later_line() || !refusal.can_try_repairs())
}

/// Points at the bracket or keyword that is still open, if there is one.
pub(super) fn label_opening(
    refusal: &Refusal<'_>,
    diagnostic: Diagnostic,
    opening: Option<ByteSpan>,
) -> Diagnostic {
    let Some(opening) = opening else { return diagnostic };
    if refusal.text(opening) == "{"
        && let Some(braces) = refusal.failure.misaligned
    {
        return diagnostic
            .label(braces.opening, message!("explain-brace-left-open"))
            .label(braces.closing, message!("explain-brace-further-left"));
    }
    diagnostic.label(opening, message!("explain-still-open", opening = refusal.code(opening)))
}
