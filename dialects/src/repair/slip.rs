//! One syntax error, with the few changes that could be its repair.

use super::candidate::{Candidate, Change, Cost, cost};
use super::describe::describe;
use super::probe::{NO_FAULT, Prober};
use super::{propose, recover};
use crate::diagnostic::Patch;
use crate::explain::lines::{lines_of, starts_its_line};
use crate::explain::tokens::{is_word_character, token_after};
use crate::explain::{self, Recognised, Refusal, Sign};
use crate::{ByteSpan, Diagnostic, Edit};

/// Each of these may cost a parse and a check of the whole text.
const MOST_REPAIRS: usize = 12;

/// All its spans are those of the user's text.
pub(super) struct Slip {
    /// The likeliest is first. There are none if the parser cannot get past the slip.
    pub(super) repairs: Vec<Repair>,
    /// Whether the text parses once the first is applied.
    pub(super) mends_all: bool,
    pub(super) recognised: Option<Recognised>,
    /// What was found and what was expected.
    pub(super) unexpected: Diagnostic,
    /// The lines around the failure.
    pub(super) lines: ByteSpan,
    /// Whether the parser read next to nothing since the last slip, which may then have caused it.
    pub(super) is_right_after_another: bool,
    /// Whether a block seems to lack its end, or to have two.
    pub(super) is_about_nesting: bool,
    /// Where an earlier repair has opened the bracket that this one closes, if so.
    pub(super) closes_a_repair: Option<usize>,
}

/// A candidate that gets the parser past the slip.
pub(super) struct Repair {
    pub(super) edits: Vec<Edit>,
    pub(super) cost: Cost,
    pub(super) claim: Claim,
    /// Whether it only ends a statement or closes something, and so cannot have caused an error.
    pub(super) only_ends: bool,
    /// What to say if it is the right one.
    pub(super) diagnostic: Option<Diagnostic>,
    /// What to say if it ties only with repairs that would say the same.
    pub(super) vaguer: Option<Diagnostic>,
}

/// What a repair does to the user's text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Claim {
    /// What the slip's recognition advises.
    Recognised,
    /// It only adds a mark or a closing keyword, which leaves every word its meaning.
    AddsMark,
    /// It changes or removes something.
    Changes,
    /// It finishes the line above the failure with placeholders.
    Finishes,
    /// It is made up, and only lets the parser go on.
    MadeUp,
}

/// The edits that mend these slips.
pub(super) fn edits_of(slips: &[Slip]) -> impl Iterator<Item = &Edit> {
    slips.iter().flat_map(Slip::edits)
}

impl Slip {
    pub(super) fn edits(&self) -> &[Edit] {
        self.repairs.first().map_or(&[], |repair| &repair.edits)
    }

    pub(super) fn wrote_at(&self, offset: usize) -> bool {
        self.edits().iter().any(|edit| edit.span.start() == offset)
    }

    /// The prober's text is `source` with the `earlier` slips mended. After the last slip that is
    /// wanted, the rest of the text is left out.
    pub(super) fn find(
        prober: &Prober<'_>,
        mut recognised: Option<Recognised>,
        is_last: bool,
        source: &str,
        earlier: &[Slip],
    ) -> Self {
        let refusal = prober.refusal;
        let patch = Patch::new(edits_of(earlier));
        // A change to what an earlier repair wrote cannot be put as an edit of the user's text.
        let is_usable = |candidate: &Candidate<'_>| {
            let own = moved_edits(&candidate.edits, &patch);
            let together = Patch::new(edits_of(earlier).chain(&own));
            together.apply(source) == Patch::new(&candidate.edits).apply(refusal.source)
        };
        let (mut candidates, mut reach) = best_candidates(prober, recognised.as_ref());
        let spares_earlier = |candidate: &Candidate<'_>| {
            let mut edits = candidate.edits.iter().zip(moved_edits(&candidate.edits, &patch));
            edits.all(|(edit, moved)| refusal.text(edit.span) == &source[moved.span.range()])
        };
        candidates.retain(|it| earlier.is_empty() || is_usable(it) && spares_earlier(it));
        if candidates.is_empty() {
            reach = 0;
        }
        // A doubtful change after which the parser fails again may only have hidden a larger slip.
        let highest_cost = if recognised.is_some() { cost::SPELLING } else { cost::MISSING_MARK };
        let is_doubtful = candidates.first().is_none_or(|best| best.cost > highest_cost);
        if !is_last
            && is_doubtful
            && reach != NO_FAULT
            && let Some((skip, further)) = recover::skip(prober, reach, &is_usable)
        {
            candidates = vec![skip];
            reach = further;
        }
        if candidates.is_empty() || is_last && reach != NO_FAULT {
            candidates = Vec::from_iter(recover::cut_off(prober, &is_usable));
            reach = 0;
        }

        let mut unexpected = explain::unexpected(refusal);
        unexpected.move_spans(|span| patch.old_span(span));
        if let Some(recognised) = &mut recognised {
            recognised.diagnostic.set_fix([]);
            recognised.diagnostic.move_spans(|span| patch.old_span(span));
        }
        let opening = match candidates.first().map(|candidate| &candidate.change) {
            Some(Change::Missing { closes, .. }) => closes.filter(|it| patch.wrote(it.start())),
            _ => None,
        };
        let is_about_nesting = match candidates.first().map(|candidate| &candidate.change) {
            Some(Change::Missing { token, closes, .. }) => {
                token == "{" || closes.is_some() && !matches!(&**token, ")" | "]")
            }
            Some(Change::Extra(token)) => starts_its_line(refusal.source, token.start()),
            _ => refusal.is_at_end(),
        };
        let around = refusal.after_previous().to(refusal.found);
        let around = if refusal.is_at_end() { refusal.after_previous() } else { around };
        let last_edit = earlier.last().and_then(|slip| slip.edits().last());
        let is_unread = |token: &&ByteSpan| {
            last_edit.is_none_or(|edit| patch.old_start(token.start()) >= edit.span.end())
                && !patch.wrote(token.start())
        };
        let tokens_since =
            refusal.failure.tokens.iter().rev().take(2).take_while(is_unread).count();
        Self {
            repairs: candidates.iter().map(|it| Repair::new(refusal, it, &patch)).collect(),
            mends_all: reach == NO_FAULT,
            recognised,
            unexpected,
            lines: lines_of(source, patch.old_span(around)),
            is_right_after_another: last_edit.is_some() && tokens_since < 2,
            is_about_nesting,
            closes_a_repair: opening.map(|opening| patch.old_start(opening.start())),
        }
    }
}

/// The candidates with which the parser gets furthest, the likeliest first, and how far that is.
fn best_candidates<'a>(
    prober: &Prober<'a>,
    recognised: Option<&Recognised>,
) -> (Vec<Candidate<'a>>, usize) {
    let short_reach = |candidate: &Candidate<'a>| prober.short_reach(&candidate.edits);
    let (mut best, mut reach) = furthest(propose::likely(prober, recognised), short_reach);
    let is_plain = reach == NO_FAULT && best.iter().any(|it| it.cost <= cost::MISSING_MARK);
    let is_lexical = recognised.is_some_and(|it| matches!(it.sign, Sign::Comment | Sign::Quote));
    if !is_plain && !is_lexical {
        let (others, other_reach) = furthest(propose::unlikely(prober), short_reach);
        if other_reach > reach {
            best.clear();
            reach = other_reach;
        }
        if other_reach == reach {
            best.extend(others);
        }
    }
    let is_likely = best.iter().any(|it| it.cost <= cost::MISSING_MARK);
    // To start something new gets the parser a little further, even where it mends nothing.
    if reach <= lines_of(prober.refusal.source, prober.refusal.found).end() {
        best.retain(|candidate| !candidate.change.starts_something());
    }
    if !gets_past(prober.refusal, reach, is_likely) {
        return (Vec::new(), 0);
    }
    best.sort_by_key(|candidate| candidate.cost);
    let mut distinct: Vec<Candidate<'a>> = Vec::new();
    for candidate in best {
        if distinct.len() < MOST_REPAIRS && distinct.iter().all(|it| it.edits != candidate.edits) {
            distinct.push(candidate);
        }
    }
    if reach != NO_FAULT {
        return (distinct, reach);
    }
    // A change can look right for a few lines, and leave a bracket open at the end.
    furthest(distinct, |candidate| prober.full_reach(&candidate.edits))
}

fn furthest<'a>(
    candidates: Vec<Candidate<'a>>,
    reach_of: impl Fn(&Candidate<'a>) -> usize,
) -> (Vec<Candidate<'a>>, usize) {
    let mut best = Vec::new();
    let mut best_reach = 0;
    for candidate in candidates {
        let reach = reach_of(&candidate);
        if reach > best_reach {
            best.clear();
            best_reach = reach;
        }
        if reach == best_reach {
            best.push(candidate);
        }
    }
    (best, best_reach)
}

/// Whether the parser reads the token that it stopped at, and the next one if that is on the same line.
/// For a likely slip at the end of a line, the first will do.
fn gets_past(refusal: &Refusal<'_>, reach: usize, is_likely: bool) -> bool {
    let next = token_after(refusal.grammar, refusal.source, refusal.found.end());
    let line = lines_of(refusal.source, refusal.found);
    if refusal.is_at_end() {
        reach == NO_FAULT
    } else if is_likely && refusal.is_on_a_later_line() {
        reach > refusal.found.start()
    } else {
        reach > next.start().min(line.end())
    }
}

fn is_punctuation(character: char) -> bool {
    ";,:.()[]{}\"'\n".contains(character)
}

fn moved_edits(edits: &[Edit], patch: &Patch) -> Vec<Edit> {
    edits.iter().map(|edit| Edit::replace(patch.old_span(edit.span), &edit.text)).collect()
}

impl Repair {
    pub(super) fn is_made_up(&self) -> bool {
        matches!(self.claim, Claim::MadeUp | Claim::Finishes)
    }

    /// Whether it only spells a keyword rightly, which is credible whatever else is wrong.
    pub(super) fn is_spelling(&self) -> bool {
        self.cost <= cost::SPELLING
    }

    fn new(refusal: &Refusal<'_>, candidate: &Candidate<'_>, patch: &Patch) -> Self {
        let claim = match &candidate.change {
            Change::Recognised => Claim::Recognised,
            Change::Missing { token, closes, .. }
                if closes.is_some() || token.len() == 1 && token.contains(is_punctuation) =>
            {
                let (before, after) = refusal.source.split_at(candidate.edits[0].span.start());
                let splits_word =
                    before.ends_with(is_word_character) && after.starts_with(is_word_character);
                let is_mark = candidate.cost < cost::MISSING_CHOICE && !splits_word;
                if is_mark { Claim::AddsMark } else { Claim::Changes }
            }
            Change::Hole(_, place) if place.after != refusal.found => Claim::Finishes,
            change if change.is_made_up() => Claim::MadeUp,
            _ => Claim::Changes,
        };
        let [diagnostic, vaguer] = describe(refusal, candidate).map(|mut described| {
            described.as_mut()?.move_spans(|span| patch.old_span(span));
            described
        });
        let edits = moved_edits(&candidate.edits, patch);
        let only_ends = matches!(&candidate.change, Change::Missing { token, closes, .. } if token == ";" || closes.is_some());
        Self { edits, cost: candidate.cost, claim, only_ends, diagnostic, vaguer }
    }
}
