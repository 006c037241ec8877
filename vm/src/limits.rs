//! How much a program may use.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

/// How many calls may be in progress at once. Honest recursion stays well below it, and endless
/// recursion reaches it in milliseconds.
pub const MAX_CALL_DEPTH: u32 = 200_000;

/// A higher memory limit counts as this one, so that a count of words fits in 32 bits.
const MAX_MEMORY: u64 = 16 << 30;

/// The limits of one run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// How many calls and backward jumps it may make.
    pub steps: Option<u64>,
    /// How long it may take, by its [`Clock`](crate::Clock).
    pub time: Option<Duration>,
    /// How many bytes its arrays, strings and frames may take.
    pub memory: u64,
    /// How many bytes it may print.
    pub output: Option<u64>,
    /// Setting this flag, from any thread, stops it.
    pub cancel: Option<Arc<AtomicBool>>,
}

impl Default for Limits {
    fn default() -> Self {
        Self { steps: None, time: None, memory: 1 << 30, output: None, cancel: None }
    }
}

impl Limits {
    pub(crate) fn memory_bytes(&self) -> u64 {
        self.memory.min(MAX_MEMORY)
    }
}
