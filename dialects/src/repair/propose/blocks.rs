//! Blocks that lack their opening or their closing token. The parser notices late, often at the end of
//! the file, because the next closing token serves as well. The indentation shows where it belongs.

use crate::explain::lines::{indentation, line_end, line_start, margin, starts_its_line};
use crate::explain::tokens::token_after;
use crate::explain::{Pair, Refusal};
use crate::repair::candidate::{Between, Candidate, Change, Gap, cost};
use crate::repair::probe::{Outcome, Prober};
use crate::{ByteSpan, Edit, closest};

/// One missing token puts every pair around it out of line, so the pairs of interest are the last.
const MOST_PAIRS: usize = 8;
/// How many places are tried for one token, of each kind.
const MOST_PLACES: usize = 3;

pub(super) fn by_indentation<'a>(prober: &Prober<'a>) -> Vec<Candidate<'a>> {
    let refusal = prober.refusal;
    let source = refusal.source;
    let mut candidates = Vec::new();
    // A line such as `else` may have been read in part, as if it were a statement.
    let mut attempts = refusal.failure.attempts.clone();
    if !refusal.is_on_a_later_line()
        && let Some(line_start) = Between::earlier(refusal).last()
        && let Some(there) = prober.failure_at(line_start.after.start())
    {
        attempts.extend(there.attempts);
    }
    for attempt in &attempts {
        let Some(opening) = attempt.closes.filter(|&it| !matches!(refusal.text(it), "(" | "["))
        else {
            continue;
        };
        let Some(closing) = attempt.spelling(refusal.grammar) else { continue };
        candidates.extend(close_where_indentation_ends(refusal, opening, &closing));
        candidates.extend(close_a_little_sooner(refusal, opening, &closing));
    }
    let with_outer: Vec<_> =
        candidates.iter().filter_map(|it| close_outer_blocks(prober, it)).collect();
    candidates.extend(with_outer);
    for &Pair { opening, closing } in refusal.failure.misaligned.iter().rev().take(MOST_PAIRS) {
        if indentation(source, closing.start()) < indentation(source, opening.start()) {
            candidates.extend(close_where_indentation_ends(
                refusal,
                opening,
                refusal.text(closing),
            ));
        } else {
            candidates.extend(open_above(prober, closing));
            candidates.push(Candidate::new(
                Change::Extra(closing),
                remove_line(source, closing),
                cost::EXTRA_MARK,
            ));
        }
    }
    if starts_its_line(source, refusal.found.start()) && !refusal.is_at_end() {
        candidates.extend(open_above(prober, refusal.found));
    }
    candidates.extend(add_braces(refusal));
    candidates
}

/// The places before the tokens that start a line, from this offset up to the failure.
fn line_starts(refusal: &Refusal<'_>, from: usize) -> impl DoubleEndedIterator<Item = Between> {
    let tokens = &refusal.failure.tokens;
    let first = tokens.partition_point(|token| token.start() < from);
    let earlier =
        tokens[first..].windows(2).map(|pair| Between { before: pair[0], after: pair[1] });
    let source = refusal.source;
    let places = earlier.chain([Between::at_failure(refusal)]);
    places.filter(move |place| {
        place.after.range().is_empty()
            || source[place.before.end()..place.after.start()].contains('\n')
    })
}

/// A block ends at the first line that is not indented more than the one that opens it. That line may
/// be an `else`, so the next few such lines are tried too.
fn close_where_indentation_ends<'a>(
    refusal: &Refusal<'a>,
    opening: ByteSpan,
    closing: &str,
) -> Vec<Candidate<'a>> {
    let source = refusal.source;
    let depth = indentation(source, opening.start());
    let mut candidates = Vec::new();
    let mut is_in_body = false;
    for place in line_starts(refusal, opening.start()) {
        let is_deeper =
            !place.after.range().is_empty() && indentation(source, place.after.start()) > depth;
        if is_in_body && !is_deeper && candidates.len() < 2 * MOST_PLACES {
            candidates.extend(close_on_own_line(refusal, place, opening, closing));
            // A misspelt closing word may have been read as a call.
            if closest(refusal.text(place.after), [closing]).is_some()
                && !refusal.is_keyword(place.after)
            {
                let change = Change::Misspelt { word: place.after, keyword: closing.to_owned() };
                candidates.push(Candidate::new(
                    change,
                    Edit::replace(place.after, closing),
                    cost::SPELLING,
                ));
            }
        }
        is_in_body = is_deeper;
    }
    candidates
}

/// Without indentation, the last statements could as well be outside the block. These candidates then
/// tie with the one at the failure, so that no place is offered as sure.
fn close_a_little_sooner<'a>(
    refusal: &Refusal<'a>,
    opening: ByteSpan,
    closing: &str,
) -> Vec<Candidate<'a>> {
    let mut candidates = Vec::new();
    for place in line_starts(refusal, opening.start()).rev().take(MOST_PLACES) {
        candidates.extend(close_on_own_line(refusal, place, opening, closing));
    }
    for place in Between::earlier(refusal) {
        let is_in_line = !starts_its_line(refusal.source, place.after.start());
        if place.before.start() >= opening.end() && is_in_line {
            let (edit, gap) = place.insert(refusal.source, closing, false);
            let change = Change::Missing { token: closing.to_owned(), gap, closes: Some(opening) };
            candidates.push(Candidate::new(change, edit, cost::MISSING_MARK));
        }
    }
    candidates
}

/// Somebody who is used to Python closes none of the blocks that end in one place.
fn close_outer_blocks<'a>(prober: &Prober<'a>, inner: &Candidate<'a>) -> Option<Candidate<'a>> {
    let refusal = prober.refusal;
    let is_on_own_line =
        inner.edits[0].text.starts_with('\n') && !inner.edits[0].text.ends_with(';');
    if !is_on_own_line || !refusal.is_on_a_later_line() {
        return None;
    }
    let end = line_end(refusal.source, refusal.after_previous().end());
    let mut all = inner.clone();
    for _ in 0..MOST_PAIRS {
        let Outcome::Fails(failure, patch) = prober.short_probe(&all.edits) else { break };
        if patch.old_start(failure.offset) != refusal.found.start() {
            break;
        }
        let attempt = failure.attempts.iter().find(|attempt| attempt.closes.is_some())?;
        let margin = margin(refusal.source, patch.old_start(attempt.closes?.start()));
        all.edits
            .push(Edit::insert(end, format!("\n{margin}{}", attempt.spelling(refusal.grammar)?)));
        all.cost += 1;
    }
    (all.edits.len() > 1).then_some(all)
}

/// The closing token alone, and with the `;` that some languages want after it.
fn close_on_own_line<'a>(
    refusal: &Refusal<'a>,
    place: Between,
    opening: ByteSpan,
    closing: &str,
) -> [Candidate<'a>; 2] {
    let source = refusal.source;
    let is_at_failure = place.after == refusal.found;
    let gap = if is_at_failure { Gap::Here(place.before.end()) } else { Gap::Above(place.after) };
    [("", 0), (";", 1)].map(|(suffix, extra)| {
        let text = format!("\n{}{closing}{suffix}", margin(source, opening.start()));
        let mut edit = Edit::insert(line_end(source, place.before.end()), text);
        // What is left of `end;` or of `end.` still has its line.
        if matches!(refusal.text(place.after), ";" | ".") {
            edit = Edit::insert(place.after.start(), format!("{closing}{suffix}"));
        }
        let change = Change::Missing { token: closing.to_owned(), gap, closes: Some(opening) };
        // A line of its own is what people write, so it goes before a candidate that means the same.
        Candidate::new(change, edit, cost::MISSING_MARK - 1 + extra)
    })
}

/// A closing token with no partner: its block starts below the last line that is not indented more.
fn open_above<'a>(prober: &Prober<'a>, closing: ByteSpan) -> Vec<Candidate<'a>> {
    let refusal = prober.refusal;
    let source = refusal.source;
    let depth = indentation(source, closing.start());
    let mut first_of_body = None;
    for place in line_starts(refusal, 0).rev().filter(|place| place.after.start() < closing.start())
    {
        if indentation(source, place.after.start()) <= depth {
            break;
        }
        first_of_body = Some(place);
    }
    let Some(place) = first_of_body else { return Vec::new() };
    let Some(failure) = prober.failure_at(place.after.start()) else { return Vec::new() };
    place.expected(refusal, &failure.attempts)
}

/// Both braces are missing. The block is the rest of the line, or else the indented lines below.
fn add_braces<'a>(refusal: &Refusal<'a>) -> Option<Candidate<'a>> {
    let source = refusal.source;
    let mut attempts = refusal.failure.attempts.iter();
    attempts.find(|attempt| attempt.spelling(refusal.grammar).as_deref() == Some("{"))?;
    let heading = refusal.failure.previous?;
    let depth = indentation(source, heading.start());
    let mut end = line_end(source, refusal.found.start());
    let mut closing = " }".to_owned();
    if refusal.is_on_a_later_line() {
        if refusal.is_at_end() || indentation(source, refusal.found.start()) <= depth {
            return None;
        }
        closing = format!("\n{}}}", margin(source, heading.start()));
    }
    loop {
        let next = token_after(refusal.grammar, source, end).start();
        if next == source.len() || indentation(source, next) <= depth {
            break;
        }
        end = line_end(source, next);
    }
    let inside = ByteSpan::new(refusal.found.start(), end);
    Some(Candidate {
        change: Change::Unwrapped { opening: "{".into(), closing: "}".into(), inside },
        edits: vec![Edit::insert(heading.end(), " {"), Edit::insert(end, closing)],
        cost: cost::MISSING_PAIR,
    })
}

/// Deletes a token, with its line if it has that to itself.
pub(super) fn remove_line(source: &str, token: ByteSpan) -> Edit {
    let start = line_start(source, token.start());
    let end = line_end(source, token.end());
    let is_alone = source[start..end].trim() == &source[token.range()];
    if is_alone && start > 0 {
        Edit::delete(ByteSpan::new(start - 1, end))
    } else {
        Edit::delete(token)
    }
}
