//! Helpers for callers that write English text themselves.

use polyc_messages::Argument;

/// A user's text in backticks, clipped so that a huge name cannot flood a message.
#[deprecated(note = "use `Argument::code`")]
pub fn quote(text: &str) -> String {
    Argument::code(text).to_string()
}

/// `1 row`, `2 rows`.
#[deprecated(note = "it knows only English; let a Fluent message choose the plural")]
pub fn plural(count: usize, noun: &str) -> String {
    match (count, noun) {
        (1, _) => format!("1 {noun}"),
        (_, "index") => format!("{count} indices"),
        _ => format!("{count} {noun}s"),
    }
}
