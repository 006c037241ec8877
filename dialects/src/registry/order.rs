//! Puts each variant after its base, so that it also gets what the same file changes there.
//!
//! This is a topological sort: take an entry that waits for no other, again and again. If every
//! entry that is left waits for another, their bases form a cycle.

use polyc_messages::{Argument, message};

use super::error::fault;
use super::file::{Entry, Text};
use crate::Diagnostic;

/// The index of the first entry whose base is not among those still waiting.
pub(super) fn first_ready(waiting: &[(Text, Entry)]) -> Result<usize, Diagnostic> {
    let mut bases = Vec::new();
    for (index, (_, entry)) in waiting.iter().enumerate() {
        match waiting.iter().position(|(name, _)| entry.based_on.as_ref() == Some(name)) {
            Some(base) => bases.push(base),
            None => return Ok(index),
        }
    }
    Err(cycle(waiting, &bases))
}

/// `bases` holds the index of each entry's base.
fn cycle(waiting: &[(Text, Entry)], bases: &[usize]) -> Diagnostic {
    // The first entry may only lead to the cycle. After a step for each entry, we are on it.
    let mut start = 0;
    for _ in waiting {
        start = bases[start];
    }
    let name = |index: usize| Argument::code(waiting[index].0.get_ref());
    let mut chain = name(start);
    let mut member = start;
    loop {
        member = bases[member];
        chain = message!("config-based-on", variant = chain, base = name(member)).into();
        if member == start {
            break;
        }
    }
    let (_, entry) = &waiting[start];
    let span = entry.based_on.as_ref().map(Text::span).unwrap_or_default();
    fault(span, message!("config-cycle", chain = chain))
}
