//! Round and square brackets, whose absence the parser may notice only much later in the line.

use super::{closing_bracket, open_bracket, tokens_ahead, tokens_behind};
use crate::explain::Refusal;
use crate::repair::candidate::{Between, Candidate, Change, cost};
use crate::repair::probe::{Outcome, Prober};
use crate::{ByteSpan, Edit};

/// A bracket that was opened could have been closed after any token since, and one that is closed
/// could have been opened before any. Or it is one too many.
pub(super) fn misplaced<'a>(refusal: &Refusal<'a>) -> Vec<Candidate<'a>> {
    let source = refusal.source;
    let mut candidates = Vec::new();
    let on_the_line = open_bracket(refusal, refusal.found.start());
    let awaited = refusal.failure.attempts.iter().find_map(|attempt| attempt.closes);
    if let Some(opening) = on_the_line.or(awaited)
        && let Some(closing @ (")" | "]")) = closing_bracket(refusal.text(opening))
    {
        for place in Between::earlier(refusal) {
            if place.before.start() >= opening.start() {
                let (edit, gap) = place.insert(source, closing, false);
                let change =
                    Change::Missing { token: closing.to_owned(), gap, closes: Some(opening) };
                candidates.push(Candidate::new(change, edit, cost::MISSING_MARK));
            }
        }
        candidates.push(Candidate::new(
            Change::Extra(opening),
            Edit::delete(opening),
            cost::EXTRA_MARK,
        ));
    }
    for opening in ["(", "["] {
        let closes = |token: &ByteSpan| closing_bracket(opening) == Some(refusal.text(*token));
        let is_closed_here = tokens_ahead(refusal, super::LOOK_BACK).iter().any(closes);
        if is_closed_here && !tokens_behind(refusal).is_empty() {
            for place in Between::earlier(refusal) {
                candidates.push(place.missing(source, opening, cost::MISSING_MARK));
            }
        }
    }
    candidates
}

/// Both brackets are missing, as in `move;` or `if n > 5:`. The first goes where the parser failed, and
/// the second where it then asks for it.
pub(super) fn pairs<'a>(prober: &Prober<'a>) -> Vec<Candidate<'a>> {
    let refusal = prober.refusal;
    let place = Between::at_failure(refusal);
    let is_wanted = refusal.failure.attempts.iter().any(|attempt| {
        attempt.spelling(refusal.grammar).as_deref() == Some("(") && !refusal.failure.wants_value()
    });
    if !is_wanted {
        return Vec::new();
    }
    let unwrapped = |inside| Change::Unwrapped { opening: "(".into(), closing: ")".into(), inside };
    let empty = Edit::insert(place.before.end(), "()");
    let mut candidates = vec![Candidate::new(unwrapped(empty.span), empty, cost::MISSING_PAIR)];

    let (first, _) = place.insert(refusal.source, "(", false);
    if let Outcome::Fails(failure, patch) = prober.short_probe(std::slice::from_ref(&first))
        && let Some(last) = failure.previous.map(|token| patch.old_span(token))
        && last.end() > refusal.found.start()
        && !refusal.is_on_a_later_line()
    {
        let change = unwrapped(refusal.found.to(last));
        let edits = vec![first, Edit::insert(last.end(), ")")];
        candidates.push(Candidate { change, edits, cost: cost::MISSING_PAIR });
    }
    candidates
}
