//! Turns "this does not parse" into a message that a beginner can act on.
//!
//! Pest reports the rules that it was trying, which mean nothing to a pupil, and its detailed mode
//! is a process-wide switch that cannot tell which bracket is still open. So after a text has been
//! refused, `trace` watches polyc's own parser read it, and keeps what a good message needs. Nothing
//! here knows a particular language: the rest comes from the grammar, the table and the habits.

mod characters;
mod expected;
mod habits;
mod message;
mod trace;

pub(crate) use habits::{Habit, Habits, add_help};
pub(crate) use message::syntax_error;
