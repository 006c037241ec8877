//! Gets the parser past a slip that no small change explains, so that the rest can be checked.
//!
//! It keeps as much as it can. A half-typed line is completed with placeholders. Failing that, a few
//! tokens are left out, then the line, and then the block that the line opens. This is the textbook's
//! *panic mode*, with lines and indentation in place of synchronising tokens.

use super::candidate::{Candidate, Change, cost};
use super::completion::{MOST_TOKENS_ADDED_TO_A_LINE, complete};
use super::probe::{NO_FAULT, Outcome, Prober};
use super::propose::tokens_ahead;
use crate::explain::Refusal;
use crate::explain::lines::{indentation, line_end, line_start, lines_of};
use crate::explain::tokens::token_after;
use crate::grammar::MAX_NESTING;
use crate::{ByteSpan, Edit};

const MOST_TOKENS_SKIPPED: usize = 10;

type IsUsable<'f> = &'f dyn Fn(&Candidate<'_>) -> bool;

fn unknown<'g>(edits: Vec<Edit>) -> Candidate<'g> {
    Candidate { change: Change::Unknown, edits, cost: cost::SKIP }
}

/// The least change with which the parser gets to a later line, and further than it has so far. Also
/// gives how far that is.
pub(super) fn skip<'a>(
    prober: &Prober<'a>,
    reach_so_far: usize,
    is_usable: IsUsable<'_>,
) -> Option<(Candidate<'a>, usize)> {
    let refusal = prober.refusal;
    let after_previous = refusal.after_previous();
    let mut ways = Vec::new();
    let most = if refusal.is_at_end() { MAX_NESTING } else { MOST_TOKENS_ADDED_TO_A_LINE };
    ways.extend(complete(prober, after_previous, &refusal.failure, most));
    for token in tokens_ahead(refusal, MOST_TOKENS_SKIPPED) {
        ways.push(vec![Edit::replace(refusal.found.to(token), " ")]);
    }
    // The slip may be the end of the line before the one where the parser noticed.
    if refusal.is_on_a_later_line() || refusal.is_at_end() {
        ways.extend(without_line(refusal, after_previous.start()));
    }
    ways.extend(without_line(refusal, refusal.found.start()));

    let line = line_end(refusal.source, refusal.found.start());
    let next_line = next_token(refusal, line);
    let mut best = None;
    let mut best_reach = line.max(reach_so_far);
    for edits in ways {
        // A smaller change may have got well into the block, and found another slip there.
        let hides_a_slip =
            |edit: &Edit| best_reach + 1 < edit.span.end() && edit.span.start() < line;
        if best_reach > next_line && edits.iter().any(hides_a_slip) {
            continue;
        }
        let mut reach = prober.short_reach(&edits);
        if reach == NO_FAULT {
            reach = prober.full_reach(&edits);
        }
        let candidate = unknown(edits);
        // Within the line of the next slip, it is chance which change gets a token further.
        let to_beat = line_end(refusal.source, best_reach.min(refusal.source.len()));
        if reach > to_beat && is_usable(&candidate) {
            best = Some(candidate);
            best_reach = reach;
        }
        if best_reach == NO_FAULT {
            break;
        }
    }
    Some((best?, best_reach))
}

fn next_token(refusal: &Refusal<'_>, offset: usize) -> usize {
    token_after(refusal.grammar, refusal.source, offset).start()
}

/// Leaves out the rest of the text, from the line of the slip on, and closes whatever is open there.
pub(super) fn cut_off<'a>(prober: &Prober<'a>, is_usable: IsUsable<'_>) -> Option<Candidate<'a>> {
    let refusal = prober.refusal;
    let line = line_start(refusal.source, refusal.after_previous().start());
    let before_line = refusal.failure.tokens.iter().rfind(|token| token.end() <= line);
    for start in [refusal.after_previous().start(), before_line.map_or(0, |token| token.end())] {
        let rest = ByteSpan::new(start, refusal.source.len());
        let edits = match prober.short_probe(&[Edit::delete(rest)]) {
            Outcome::NoFault => Some(vec![Edit::delete(rest)]),
            Outcome::Fails(failure, _) => complete(prober, rest, &failure, MAX_NESTING),
            Outcome::Unknown => None,
        };
        if let Some(candidate) = edits.map(unknown).filter(|it| is_usable(it)) {
            return Some(candidate);
        }
    }
    None
}

/// Ways to leave out a line. If it opens a block, the line that closes that must go too.
fn without_line(refusal: &Refusal<'_>, offset: usize) -> Vec<Vec<Edit>> {
    let source = refusal.source;
    let whole_line = |offset| {
        let line = lines_of(source, ByteSpan::new(offset, offset));
        ByteSpan::new(line.start(), (line.end() + 1).min(source.len()))
    };
    let line = whole_line(offset);
    let mut ways = vec![vec![Edit::delete(line)]];

    // A `{` or a `begin` may stand alone, under the heading.
    let next_line = whole_line(next_token(refusal, line.end()));
    let is_one_token = !source[next_line.range()].trim().contains([' ', '(', ';']);
    let heading = if is_one_token { line.to(next_line) } else { line };
    let mut after_block = next_token(refusal, heading.end());
    let first_in_block = after_block;
    let depth = indentation(source, offset);
    while after_block < source.len() && indentation(source, after_block) > depth {
        after_block = next_token(refusal, whole_line(after_block).end());
    }
    if after_block > first_in_block {
        let closing_line = whole_line(after_block);
        ways.push(vec![Edit::delete(heading), Edit::delete(closing_line)]);
        ways.push(vec![Edit::delete(ByteSpan::new(line.start(), closing_line.start()))]);
        ways.push(vec![Edit::delete(line.to(closing_line))]);
    }
    ways
}
