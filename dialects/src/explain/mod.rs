//! Turns "this does not parse" into a message that a beginner can act on.
//!
//! Pest reports the rules that it was trying, which mean nothing to a pupil, and its detailed mode
//! is a process-wide switch that cannot tell which bracket is still open. So after a text has been
//! refused, `trace` watches polyc's own parser read it, and keeps what a good message needs. Then
//! `syntax` tries one explanation after another. Nothing here knows a particular language: the rest
//! comes from the grammar, the table and the habits.
//!
//! The checker's errors also pass through here, in `help`, to get advice from the habits.

mod characters;
mod expectation;
mod habits;
mod help;
mod missing;
mod refusal;
mod stopped;
mod syntax;
mod tokens;
mod trace;
mod unclosed;
mod words;

pub(crate) use habits::{Habit, Habits};
pub(crate) use help::add_help;
pub(crate) use syntax::syntax_error;
