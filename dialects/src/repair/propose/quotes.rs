//! Quotes and the marks of comments, which change how all the text after them is read.

use super::{is_word, tokens_behind};
use crate::explain::lines::{line_end, line_start};
use crate::explain::tokens::is_word_character;
use crate::explain::{Refusal, closing_quote};
use crate::grammar::Kind;
use crate::repair::candidate::{Candidate, Change, Gap, cost};
use crate::{ByteSpan, Edit};

/// How many places are tried for one quote.
const MOST_PLACES: usize = 8;

/// A comment most likely ends with its first line.
pub(super) fn close_comment<'a>(refusal: &Refusal<'a>, opening: ByteSpan) -> Vec<Candidate<'a>> {
    let Some(closing) = refusal.grammar.comment_closing(refusal.text(opening)) else {
        return Vec::new();
    };
    let edit = Edit::insert(line_end(refusal.source, opening.end()), format!(" {closing}"));
    vec![Candidate::new(Change::Recognised, edit, cost::RECOGNISED)]
}

/// A quote without a partner opens a text, or else closes one.
pub(super) fn pair_quote<'a>(refusal: &Refusal<'a>, quote: ByteSpan) -> Vec<Candidate<'a>> {
    let source = refusal.source;
    let closing = closing_quote(refusal.text(quote));
    let line = source[quote.end()..line_end(source, quote.end())].trim_end();
    let mut candidates = Vec::new();
    // A quote that is last on its line was meant to end a text, not to start an empty one.
    for offset in places_to_close(line).into_iter().filter(|_| !line.is_empty()) {
        let edit = Edit::insert(quote.end() + offset, closing);
        // More than punctuation after the quote has to be right as code, which is evidence for it.
        let leaves_code = line[offset..].contains(is_word_character);
        let cost = if leaves_code { cost::RECOGNISED } else { cost::SPELLING };
        candidates.push(Candidate::new(Change::Recognised, edit, cost));
    }
    candidates.extend(open_earlier(refusal, quote));
    candidates.extend(unpaired_earlier(refusal));
    candidates
}

/// A text ends before a comma, a `+` or a closing mark, or with the line.
fn places_to_close(line: &str) -> Vec<usize> {
    let marks = line.match_indices([',', '+', ')', ';']).map(|(offset, _)| offset);
    let mut places: Vec<usize> = marks.take(MOST_PLACES).collect();
    // In `print("Hello);` the brackets would not match with the quote at the end.
    if !line.ends_with([')', ';']) {
        places.push(line.len());
    }
    places
}

/// A text starts after a bracket, a comma, a sign or a keyword.
fn open_earlier<'a>(refusal: &Refusal<'a>, quote: ByteSpan) -> Vec<Candidate<'a>> {
    let mut candidates = Vec::new();
    let tokens = tokens_behind(refusal).iter().filter(|token| token.end() <= quote.start());
    let leads = |token: &&ByteSpan| {
        matches!(refusal.text(**token), "(" | "," | "+" | "=" | ":=" | "<-" | "==")
            || refusal.is_keyword(**token)
    };
    for token in tokens.filter(leads).take(MOST_PLACES) {
        let has_space =
            refusal.text(*token) != "(" && refusal.source[token.end()..].starts_with(' ');
        let offset = token.end() + usize::from(has_space);
        let token = refusal.text(quote).to_owned();
        let edit = Edit::insert(offset, &token);
        let change = Change::Missing { token, gap: Gap::Here(offset), closes: None };
        candidates.push(Candidate::new(change, edit, cost::MISSING_MARK));
    }
    candidates
}

/// With an odd number of quotes on a line, the parser may fail anywhere: in `print(a b", c)` at the `b`,
/// and in `print("a, b, "c")` at the `c`.
pub(super) fn unpaired_earlier<'a>(refusal: &Refusal<'a>) -> Vec<Candidate<'a>> {
    let source = refusal.source;
    let start = line_start(source, refusal.found.start());
    let line = &source[start..line_end(source, refusal.found.start())];
    let mut candidates = Vec::new();
    for quote in refusal.grammar.openings(Kind::Text.name()) {
        let places: Vec<usize> =
            line.match_indices(quote).map(|(offset, _)| start + offset).collect();
        if places.len().is_multiple_of(2)
            || places.len() > MOST_PLACES
            || closing_quote(quote) != quote
        {
            continue;
        }
        // Only a quote that the parser would take as an opening one can be the one without a partner.
        for &place in places.iter().step_by(2) {
            let span = ByteSpan::new(place, place + quote.len());
            candidates.extend(open_earlier(refusal, span));
            let inside =
                source[span.end()..start + line.len()].split(quote).next().unwrap_or_default();
            for offset in
                places_to_close(inside).into_iter().filter(|_| span.end() <= refusal.found.start())
            {
                let offset = span.end() + offset;
                let change = Change::Missing {
                    token: quote.into(),
                    gap: Gap::Here(offset),
                    closes: Some(span),
                };
                candidates.push(Candidate::new(
                    change,
                    Edit::insert(offset, quote),
                    cost::MISSING_MARK,
                ));
            }
        }
    }
    candidates
}

/// Words that were meant as a text: `outputln(Game over)`.
pub(super) fn around_words<'a>(refusal: &Refusal<'a>) -> Option<Candidate<'a>> {
    let source = refusal.source;
    let quote = *refusal.grammar.openings(Kind::Text.name()).first()?;
    let behind = tokens_behind(refusal);
    let is_plain =
        |token: &&ByteSpan| is_word(refusal.text(**token)) && !refusal.is_keyword(**token);
    let first = behind.iter().rev().take_while(is_plain).last()?;
    if first.start() == behind[0].start() || refusal.is_on_a_later_line() {
        return None;
    }
    let line = source[first.start()..line_end(source, first.start())].trim_end();
    let words = line.split([')', ';']).next()?.trim_end();
    if words.contains(['(', '=']) || words.contains(quote) {
        return None;
    }
    let span = ByteSpan::new(first.start(), first.start() + words.len());
    let edits =
        vec![Edit::insert(span.start(), quote), Edit::insert(span.end(), closing_quote(quote))];
    // A text is right whatever is in it, so it must cost more than a repair that checks.
    Some(Candidate { change: Change::Unquoted(span), edits, cost: cost::MISSING_CHOICE + 1 })
}
