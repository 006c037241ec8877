//! Says what is wrong where a text stops following its grammar, in words that a beginner can act on.
//!
//! Pest reports the rules that it was trying, which mean nothing to a pupil, and its detailed mode
//! is a process-wide switch that cannot tell which bracket is still open. So after a text has been
//! refused, `trace` watches polyc's own parser read it, and keeps what a good message needs.
//! `syntax` knows the slips that can be recognised on sight. The others are found by trying to
//! [repair](crate::repair) them. Nothing here knows a particular language: the rest comes from the
//! grammar, the table and the habits.
//!
//! The checker's errors also pass through here, in `help`, to get advice from the habits.

mod characters;
mod expectation;
mod habits;
mod help;
pub(crate) mod lines;
mod milestones;
mod refusal;
mod stopped;
mod syntax;
pub(crate) mod tokens;
mod trace;
mod unclosed;

pub(crate) use expectation::Expectation;
pub(crate) use habits::{Habit, Habits};
pub(crate) use help::add_help;
pub(crate) use milestones::Milestones;
pub(crate) use refusal::{Refusal, error};
pub(crate) use stopped::stopped;
pub(crate) use syntax::{Recognised, Sign, recognise, unexpected};
pub(crate) use trace::{Attempt, Extent, Failure, Pair, Token, Trace, trace};
pub(crate) use unclosed::closing_quote;
