//! A token too many, the wrong token, or two in the wrong order.

use super::blocks::remove_line;
use super::insertions::operators_and_types;
use super::{is_word, tokens_ahead};
use crate::explain::Refusal;
use crate::explain::tokens::{is_line_end, is_word_character};
use crate::repair::candidate::{Candidate, Change, Cost, cost};
use crate::{ByteSpan, Edit};

/// The tokens of each group look alike, are on one key, or do the same job in other languages.
const SIMILAR: [&[&str]; 11] = [
    &[";", ":", ",", "."],
    &[")", "]", "}"],
    &["(", "[", "{"],
    &["=", "==", ":=", "<-"],
    &[":", "{", "then", "do", "begin"],
    &["*", "x", "X"],
    &["/", ":", "\\"],
    &["0", "o", "O"],
    &["-", "_"],
    &["1", "true", "True"],
    &["0", "false", "False"],
];

/// The token that was found, and the one before it.
fn suspects(refusal: &Refusal<'_>) -> Vec<ByteSpan> {
    let mut suspects = tokens_ahead(refusal, 1);
    suspects.extend(refusal.failure.previous);
    suspects
}

pub(super) fn deleted<'a>(refusal: &Refusal<'a>) -> Vec<Candidate<'a>> {
    let source = refusal.source;
    let previous = refusal.failure.previous;
    let is_doubled = !refusal.is_on_a_later_line()
        && previous.is_some_and(|it| refusal.text(it) == refusal.text(refusal.found));
    let mut candidates = Vec::new();
    for token in suspects(refusal) {
        let text = refusal.text(token);
        let is_mark = !text.starts_with(is_word_character) && text.chars().count() <= 2;
        let mut cost = match text {
            _ if is_doubled => cost::DOUBLED_TOKEN,
            // These mean nothing by themselves, so nothing is lost with them.
            ";" | "," | ":" | "." => cost::MISSING_MARK,
            _ if is_mark || refusal.is_keyword(token) => cost::EXTRA_MARK,
            _ => cost::EXTRA_WORD,
        };
        if is_doubled && text.starts_with(|first: char| first.is_ascii_digit()) {
            cost = cost::EXTRA_WORD;
        }
        let mut edit = remove_line(source, token);
        let before = source[..token.start()].chars().next_back();
        let after = source[token.end()..].chars().next();
        if edit.span == token && before == Some(' ') && after.is_none_or(char::is_whitespace) {
            edit.span = ByteSpan::new(token.start() - 1, token.end());
        } else if before.is_some_and(is_word_character) && after.is_some_and(is_word_character) {
            edit.text = " ".to_owned();
        }
        candidates.push(Candidate::new(Change::Extra(token), edit, cost));
    }
    candidates
}

pub(super) fn similar<'a>(refusal: &Refusal<'a>) -> Vec<Candidate<'a>> {
    let mut candidates = Vec::new();
    for token in suspects(refusal) {
        let text = refusal.text(token);
        // With one of its dots missing, the range `1..5` is read as a number.
        if text.contains('.') && refusal.grammar.literals().any(|literal| literal == "..") {
            let range = text.replacen('.', "..", 1);
            candidates.push(replacement(refusal, token, &range, cost::SPELLING));
        }
        for group in SIMILAR.iter().filter(|group| group.contains(&text)) {
            // A word that is no keyword here would only be read as a name.
            let exists = |other: &&&str| {
                !is_word(other) || refusal.grammar.keywords().any(|it| it == **other)
            };
            for other in group.iter().filter(|other| **other != text).filter(exists) {
                candidates.push(replacement(refusal, token, other, cost::SIMILAR_MARK));
            }
        }
    }
    candidates
}

/// Anything that the grammar wanted, in the place of what was found.
pub(super) fn replaced<'a>(refusal: &Refusal<'a>) -> Vec<Candidate<'a>> {
    let [found] = tokens_ahead(refusal, 1)[..] else { return Vec::new() };
    let mut candidates = Vec::new();
    // A keyword that starts something new would be too wild a guess.
    for attempt in refusal.failure.attempts.iter().filter(|it| it.starts.is_none()) {
        let Some(spelling) = attempt.spelling(refusal.grammar) else { continue };
        if is_line_end(&spelling) || is_word(&spelling) && attempt.leads {
            continue;
        }
        // `end_if` for `end_while` is a likelier slip than `;` for `end_while`.
        let is_alike = attempt.closes.is_some() && is_word(&spelling) && refusal.is_keyword(found);
        let cost = if is_alike { cost::SIMILAR_MARK } else { cost::WRONG_TOKEN };
        candidates.push(replacement(refusal, found, &spelling, cost));
    }
    for spelling in operators_and_types(refusal) {
        candidates.push(replacement(refusal, found, spelling, cost::WRONG_TOKEN));
    }
    candidates
}

fn replacement<'a>(
    refusal: &Refusal<'_>,
    token: ByteSpan,
    right: &str,
    cost: Cost,
) -> Candidate<'a> {
    let mut text = right.to_owned();
    if is_word(right) || right == "{" {
        if !refusal.source[..token.start()].ends_with([' ', '\t', '\n', '(']) && token.start() > 0 {
            text.insert(0, ' ');
        }
        if refusal.source[token.end()..].starts_with(is_word_character) {
            text.push(' ');
        }
    }
    Candidate::new(
        Change::Wrong { token, right: right.to_owned() },
        Edit::replace(token, text),
        cost,
    )
}

pub(super) fn swapped<'a>(refusal: &Refusal<'a>) -> Vec<Candidate<'a>> {
    let mut tokens = Vec::new();
    if !refusal.is_on_a_later_line() {
        tokens.extend(refusal.failure.previous);
    }
    tokens.extend(tokens_ahead(refusal, 2));
    let mut candidates = Vec::new();
    for pair in tokens.windows(2) {
        let blanks = &refusal.source[pair[0].end()..pair[1].start()];
        let text = format!("{}{blanks}{}", refusal.text(pair[1]), refusal.text(pair[0]));
        let edit = Edit::replace(pair[0].to(pair[1]), text);
        candidates.push(Candidate::new(Change::Swapped(pair[0], pair[1]), edit, cost::SWAP));
    }
    candidates
}
