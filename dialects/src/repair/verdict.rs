//! The second round: weighs each slip's repairs, and decides what to tell the user.

use super::candidate::Cost;
use super::doubts::Doubts;
use super::evidence::Evidence;
use super::mended::Mended;
use super::probe::Effort;
use super::slip::{Claim, Repair, Slip, edits_of};
use crate::diagnostic::Patch;
use crate::explain::Sign;
use crate::explain::lines::lines_of;
use crate::{Diagnostic, Dialect};

/// What each piece of evidence against a repair adds to its cost.
const PER_ERROR: Cost = 8;
const PER_MISPLACED_LINE: Cost = 4;
const PER_ODD_BRACKETS: Cost = 4;
/// A repair is sure if every other that means something else costs this much more.
const MARGIN: Cost = 3;

/// A repair, by its position among its slip's, with the evidence on it.
struct Weighed {
    position: usize,
    total: Cost,
    evidence: Option<Evidence>,
    /// Whether names and types check on the lines that it changes.
    is_clean: bool,
}

/// What is said about a slip.
struct Verdict {
    diagnostic: Diagnostic,
    /// Whether the repair that was applied is known to be right.
    is_sure: bool,
    /// Whether the message says more than what was expected.
    is_specific: bool,
}

/// `parses` says whether the text does, with the first repair of each slip.
pub(super) fn judge(
    dialect: &Dialect,
    source: &str,
    mut slips: Vec<Slip>,
    parses: bool,
    effort: &Effort,
) -> (Vec<Diagnostic>, Option<Mended>) {
    let mut errors: Vec<Diagnostic> = Vec::new();
    let mut doubts = Doubts::default();
    for index in 0..slips.len() {
        let mut weighed = Vec::new();
        if parses {
            weighed = weigh(dialect, source, &slips, index, effort);
        }
        if weighed.is_empty() {
            weighed = by_cost_alone(&slips[index]);
        }
        let soon_fails_again = slips.get(index + 1).is_some_and(|next| next.is_right_after_another);
        let slip = &mut slips[index];
        let verdict = decide(slip, &weighed, soon_fails_again);
        if let Some(best) = weighed.first() {
            slip.repairs.swap(0, best.position);
        }
        let place = verdict.diagnostic.span().unwrap_or_default().start();
        let may_follow = doubts.may_have_caused(slip, place, verdict.is_specific);
        doubts.note(source, slip, place, verdict.is_sure);
        if let Some(opening) = slip.closes_a_repair {
            // The fix that opens the bracket is not whole without this one.
            let opener = slips[..index].iter().rfind(|earlier| earlier.wrote_at(opening));
            for error in &mut errors {
                if opener.is_some_and(|opener| opener.edits() == error.fix()) {
                    error.set_fix([]);
                }
            }
        } else if !may_follow {
            errors.push(verdict.diagnostic);
        }
    }
    let mended = parses.then(|| Mended::new(source, Patch::new(edits_of(&slips)), doubts.lines));
    (errors, mended)
}

/// Tries each repair of one slip, together with the best of every other slip. The best comes first.
fn weigh(
    dialect: &Dialect,
    source: &str,
    slips: &[Slip],
    index: usize,
    effort: &Effort,
) -> Vec<Weighed> {
    let mut weighed: Vec<Weighed> = Vec::new();
    for (position, repair) in slips[index].repairs.iter().enumerate() {
        // Evidence only ever adds to a cost, and the repairs are in the order of their costs.
        if weighed.iter().any(|earlier| earlier.total + MARGIN <= repair.cost) {
            break;
        }
        let edits = edits_of(&slips[..index]).chain(&repair.edits);
        let patch = Patch::new(edits.chain(edits_of(&slips[index + 1..])));
        let text = patch.apply(source);
        if !effort.pay_for_checking(&text) {
            return Vec::new();
        }
        let Some(evidence) = Evidence::gather(dialect, &text) else { continue };
        let is_on_changed_line = |error| {
            let error = patch.old_span(error).start();
            let mut lines = repair.edits.iter().map(|edit| lines_of(source, edit.span));
            lines.any(|lines| lines.start() <= error && error <= lines.end())
        };
        let total = repair.cost
            + PER_ERROR * evidence.error_count as Cost
            + PER_MISPLACED_LINE * evidence.misplaced_lines as Cost
            + PER_ODD_BRACKETS * evidence.odd_brackets as Cost;
        let is_clean = !evidence.errors.iter().copied().any(is_on_changed_line);
        weighed.push(Weighed { position, total, evidence: Some(evidence), is_clean });
    }
    weighed.sort_by_key(|it| it.total);
    weighed
}

fn by_cost_alone(slip: &Slip) -> Vec<Weighed> {
    let unweighed = |(position, repair): (usize, &Repair)| Weighed {
        position,
        total: repair.cost,
        evidence: None,
        is_clean: true,
    };
    slip.repairs.iter().enumerate().map(unweighed).collect()
}

fn decide(slip: &Slip, weighed: &[Weighed], soon_fails_again: bool) -> Verdict {
    let unsure = |diagnostic: &Diagnostic, is_specific| Verdict {
        diagnostic: diagnostic.clone(),
        is_sure: false,
        is_specific,
    };
    let recognised = slip.recognised.as_ref();
    let fallback = match recognised {
        Some(recognised) => unsure(&recognised.diagnostic, true),
        None => unsure(&slip.unexpected, false),
    };
    let [best, others @ ..] = weighed else { return fallback };
    let repair = &slip.repairs[best.position];
    let mut rivals = Vec::new();
    for other in others {
        if other.total < best.total + MARGIN && !means_the_same(best, other) {
            rivals.push(&slip.repairs[other.position]);
        }
    }

    // A habit knows more than a search does, unless a missing mark explains everything.
    let may_speak = match recognised.map(|recognised| recognised.sign) {
        None => true,
        Some(_) if repair.claim == Claim::Recognised => true,
        Some(Sign::Habit) if repair.claim == Claim::Finishes => true,
        Some(Sign::Habit) if repair.is_spelling() => best.is_clean && slip.mends_all,
        Some(Sign::Habit | Sign::Quote) => {
            let is_settled = !slip.is_about_nesting || slip.mends_all && rivals.is_empty();
            repair.claim == Claim::AddsMark && best.is_clean && is_settled
        }
        Some(Sign::File | Sign::Character | Sign::Comment) => false,
    };
    // A change that leaves its own line in error has explained little.
    let is_harmless = repair.only_ends && !soon_fails_again;
    let is_credible = best.is_clean || is_harmless || repair.is_spelling() || repair.is_made_up();
    if !may_speak || !is_credible {
        return fallback;
    }
    if !rivals.is_empty() {
        let Some(vaguer) = &repair.vaguer else { return fallback };
        let agrees = |rival: &&Repair| rival.vaguer.as_ref() == Some(vaguer);
        return if rivals.iter().all(agrees) { unsure(vaguer, true) } else { fallback };
    }
    let mut diagnostic = match &repair.diagnostic {
        Some(own) => own.clone(),
        None if repair.claim == Claim::Recognised => fallback.diagnostic,
        None => return fallback,
    };
    let is_sure = !repair.is_made_up();
    if is_sure && best.evidence.is_some() {
        diagnostic.set_fix(repair.edits.clone());
    }
    Verdict { diagnostic, is_sure, is_specific: true }
}

fn means_the_same(one: &Weighed, other: &Weighed) -> bool {
    match (&one.evidence, &other.evidence) {
        (Some(one), Some(other)) => one.meaning == other.meaning,
        _ => false,
    }
}
