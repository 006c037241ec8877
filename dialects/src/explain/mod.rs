//! Turns "this does not parse" into a message that a beginner can act on.
//!
//! Pest reports the rules that it was trying, which mean nothing to a pupil, and its detailed mode
//! is a process-wide switch that cannot tell which bracket is still open. So after pest has refused
//! a text, `trace` walks the same grammar again and keeps what a good message needs. Nothing here
//! knows a particular language: the rest comes from the grammar, the table and the habits.

mod characters;
mod expected;
mod grammar;
mod habits;
mod message;
mod trace;

pub(crate) use grammar::{Grammar, Pattern, PestErrors};
pub(crate) use habits::{Habit, add_habits};
pub(crate) use message::syntax_error;
pub(crate) use trace::Trace;
