//! Finds out what a text with syntax errors was meant to be, by trying repairs.
//!
//! This follows the error repair of Burke and Fisher: change a token or two near the place where the
//! parse failed, and see how far the parser then gets. It has two rounds.
//!
//! 1. From the top of the text down, [`propose`] lists the changes that could mend a slip, and a
//!    [`probe`] of each keeps those with which the parser gets furthest. The likeliest is applied, so
//!    that the next slip can be found. If none helps, [`recover`] leaves out what cannot be read.
//! 2. Once the whole text parses, each slip's changes are weighed by more [`evidence`]: whether names and
//!    types check, and whether the indentation and the brackets make sense.
//!
//! For `area = w x h;` the first round keeps `w * h`, `w + h` and a few others, but not `w; x h;`, with
//! which the parser stops at once. A change is offered as a fix only if it is clearly the best.
//! Otherwise the error says what was found and what was expected.
//!
//! The checker then works on the [`Mended`] text, so one run also finds the errors of names and types.

mod candidate;
mod completion;
mod describe;
mod doubts;
mod evidence;
mod mended;
mod probe;
mod propose;
mod recover;
mod runaway;
mod slip;
mod trial;
mod verdict;

pub(crate) use mended::Mended;
pub(crate) use runaway::runaway_comment;
pub(crate) use trial::keep_fixes_that_work;

use crate::diagnostic::{Diagnostics, Patch};
use crate::explain::{self, Extent, Habit, Milestones, Refusal, Sign, Trace, trace};
use crate::syntax::too_deep;
use crate::{ByteSpan, Diagnostic, Dialect};
use probe::{Effort, Prober};
use slip::Slip;

/// Errors that only follow from another are mended too, but not reported.
const MOST_SLIPS: usize = 2 * Diagnostics::CAP;

/// The syntax errors of a text that the dialect's frontend has refused. There is at least one. Unless
/// the search has to give up, it also gives a text that parses.
pub(crate) fn repair(dialect: &Dialect, source: &str) -> (Vec<Diagnostic>, Option<Mended>) {
    let mut search = Search {
        dialect,
        source,
        habits: dialect.habits().load(),
        effort: Effort::new(),
        slips: Vec::new(),
    };
    match search.find_slips() {
        Ok(parses) => verdict::judge(dialect, source, search.slips, parses, &search.effort),
        Err(limit) => (vec![limit], None),
    }
}

struct Search<'a> {
    dialect: &'a Dialect,
    source: &'a str,
    habits: Vec<Habit>,
    effort: Effort,
    slips: Vec<Slip>,
}

impl Search<'_> {
    /// The first round. It tells whether the text parses in the end. An `Err` is a limit that the
    /// parser met before it came to any slip.
    fn find_slips(&mut self) -> Result<bool, Diagnostic> {
        let language = &self.dialect.language;
        loop {
            let patch = Patch::new(slip::edits_of(&self.slips));
            let text = patch.apply(self.source);
            let mut milestones = Milestones::default();
            let (trace, steps) = trace(language.grammar(), &text, Extent::Whole(&mut milestones));
            let is_first = self.slips.is_empty();
            let failure = match trace {
                Trace::Fails(failure) if self.slips.len() < MOST_SLIPS => failure,
                Trace::Stopped(stop) if is_first => {
                    return Err(explain::stopped(language, &text, &stop));
                }
                // Pest refuses a text that follows the grammar only for lack of stack, and in a
                // compiled-in grammar only nesting uses stack.
                Trace::Matches(_) if is_first => return Err(too_deep(ByteSpan::default())),
                Trace::Matches(_) => return Ok(true),
                Trace::Fails(_) | Trace::Stopped(_) | Trace::PassesHorizon => return Ok(false),
            };
            // However long the text is, its first slip gets a search.
            if !is_first {
                self.effort.spend(steps);
            }

            let refusal = Refusal::new(language, &text, failure);
            let prober = Prober::new(&refusal, &milestones, &self.effort);
            let recognised = explain::recognise(&refusal, &self.habits);
            let is_no_program = recognised.as_ref().is_some_and(|it| it.sign == Sign::File);
            let is_last = is_no_program || self.slips.len() + 1 == MOST_SLIPS;
            let slip = Slip::find(&prober, recognised, is_last, self.source, &self.slips);
            let is_stuck = slip.edits().is_empty();
            let mends_all = slip.mends_all;
            self.slips.push(slip);
            if mends_all {
                return Ok(true);
            }
            if is_stuck || self.effort.is_spent() {
                return Ok(false);
            }
        }
    }
}
