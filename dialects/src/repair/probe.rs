//! Finds out how far the parser gets with a change, in bounded time.

use std::cell::Cell;

use crate::Edit;
use crate::diagnostic::Patch;
use crate::explain::lines::line_end;
use crate::explain::{Extent, Failure, Milestones, Refusal, Trace, trace};

/// The parser's steps that one text's repairs may take: about half a second's worth. Counting
/// steps, and not time, gives the same messages on every machine.
const MOST_STEPS: usize = 40_000_000;
/// About what it takes to parse and check a byte, and how many bytes are copied in the time of a step.
const STEPS_TO_CHECK_A_BYTE: usize = 30;
const BYTES_COPIED_PER_STEP: usize = 64;
/// A short probe reads this many bytes past the failure. Nearly every wrong change fails sooner.
const SHORT_PROBE_BYTES: usize = 120;

/// The reach of a change with which the parser finds no fault, as far as it is asked to look.
pub(super) const NO_FAULT: usize = usize::MAX;

/// What is left of the steps.
pub(super) struct Effort(Cell<usize>);

impl Effort {
    pub(super) fn new() -> Self {
        Self(Cell::new(MOST_STEPS))
    }

    pub(super) fn spend(&self, steps: usize) {
        self.0.set(self.0.get().saturating_sub(steps));
    }

    pub(super) fn is_spent(&self) -> bool {
        self.0.get() == 0
    }

    /// Pays for parsing and checking a whole text, if there is enough left.
    pub(super) fn pay_for_checking(&self, text: &str) -> bool {
        let Some(left) = self.0.get().checked_sub(text.len() * STEPS_TO_CHECK_A_BYTE) else {
            return false;
        };
        self.0.set(left);
        true
    }
}

/// What became of a text with some edits.
pub(super) enum Outcome<'g> {
    NoFault,
    /// The failure's offsets are those of the patched text.
    Fails(Failure<'g>, Patch),
    /// A limit was met.
    Unknown,
}

pub(super) struct Prober<'a> {
    pub(super) refusal: &'a Refusal<'a>,
    milestones: &'a Milestones,
    effort: &'a Effort,
}

impl<'a> Prober<'a> {
    pub(super) fn new(
        refusal: &'a Refusal<'a>,
        milestones: &'a Milestones,
        effort: &'a Effort,
    ) -> Self {
        Self { refusal, milestones, effort }
    }

    /// The offset in the unchanged text at which the parser fails, looking only a few lines ahead.
    pub(super) fn short_reach(&self, edits: &[Edit]) -> usize {
        reach_of(&self.short_probe(edits))
    }

    /// The same, looking to the end of the text.
    pub(super) fn full_reach(&self, edits: &[Edit]) -> usize {
        reach_of(&self.probe(edits, NO_FAULT))
    }

    pub(super) fn short_probe(&self, edits: &[Edit]) -> Outcome<'a> {
        let source = self.refusal.source;
        let last_change = edits.iter().map(|edit| edit.span.end()).max().unwrap_or(0);
        let last = last_change.max(self.refusal.found.end());
        // A comment could fill the whole distance, so it counts from the next token.
        let next = self.refusal.grammar.after_blanks(source, line_end(source, last));
        let written: usize = edits.iter().map(|edit| edit.text.len()).sum();
        self.probe(edits, next.min(last + 10 * SHORT_PROBE_BYTES) + written + SHORT_PROBE_BYTES)
    }

    /// What the grammar would take at an offset before the failure.
    pub(super) fn failure_at(&self, offset: usize) -> Option<Failure<'a>> {
        // No grammar has a use for this character, outside its comments and texts.
        match self.short_probe(&[Edit::insert(offset, " \u{1} ")]) {
            Outcome::Fails(failure, _) if failure.offset == offset + 1 => Some(failure),
            _ => None,
        }
    }

    fn probe(&self, edits: &[Edit], horizon: usize) -> Outcome<'a> {
        if self.effort.is_spent() {
            return Outcome::Unknown;
        }
        let patch = Patch::new(edits);
        let text = patch.apply(self.refusal.source);
        let first_change = patch.first_change();
        let extent = Extent::Changed { milestones: self.milestones, first_change, horizon };
        let (trace, steps) = trace(self.refusal.grammar, &text, extent);
        self.effort.spend(steps + text.len() / BYTES_COPIED_PER_STEP);
        match trace {
            // Ending the program early would make the grammar ignore the rest, slips and all.
            Trace::Matches(Some(ignored))
                if patch.wrote(text[..ignored].trim_end().len().saturating_sub(1)) =>
            {
                Outcome::Unknown
            }
            Trace::Matches(_) | Trace::PassesHorizon => Outcome::NoFault,
            Trace::Fails(failure) => Outcome::Fails(failure, patch),
            Trace::Stopped(_) => Outcome::Unknown,
        }
    }
}

fn reach_of(outcome: &Outcome<'_>) -> usize {
    match outcome {
        Outcome::NoFault => NO_FAULT,
        Outcome::Fails(failure, patch) => patch.old_start(failure.offset),
        Outcome::Unknown => 0,
    }
}
