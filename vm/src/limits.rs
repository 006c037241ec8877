//! How much a program may use, and the meter that holds it to that.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crate::Clock;
use crate::fault::Fault;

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
    /// How long it may take, by its [`Clock`].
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

/// Counts steps and watches the clock.
///
/// Steps are handed out as fuel, a batch at a time, so that a step costs one decrement and
/// everything else happens only when the fuel runs out.
pub(crate) struct Meter {
    /// Steps that may be taken before asking for more.
    pub(crate) fuel: u64,
    granted: u64,
    max_steps: u64,
    pub(crate) max_time: Option<Duration>,
    pub(crate) clock: Clock,
    cancel: Option<Arc<AtomicBool>>,
    /// Work done by long operations since the last look at the clock.
    work: usize,
}

impl Meter {
    const BATCH: u64 = 1024;
    /// About a tenth of a millisecond of copying or arithmetic.
    const WORK_BETWEEN_POLLS: usize = 1 << 18;

    pub(crate) fn new(limits: &Limits, clock: Clock) -> Self {
        let max_steps = limits.steps.unwrap_or(u64::MAX);
        let fuel = max_steps.min(Self::BATCH);
        let cancel = limits.cancel.clone();
        Self { fuel, granted: fuel, max_steps, max_time: limits.time, clock, cancel, work: 0 }
    }

    pub(crate) fn steps(&self) -> u64 {
        self.granted - self.fuel
    }

    /// Whether any limit depends on steps being counted.
    pub(crate) fn is_limiting(&self) -> bool {
        self.max_steps != u64::MAX || self.max_time.is_some() || self.cancel.is_some()
    }

    pub(crate) fn step(&mut self) -> Result<(), Fault> {
        if self.fuel == 0 {
            self.refuel()?;
        }
        self.fuel -= 1;
        Ok(())
    }

    /// Grants more fuel, once all of it is spent.
    pub(crate) fn refuel(&mut self) -> Result<(), Fault> {
        self.fuel = (self.max_steps - self.granted).min(Self::BATCH);
        self.granted += self.fuel;
        if self.fuel == 0 { Err(Fault::StepLimit) } else { self.poll() }
    }

    /// Notes work that is not a step, in bytes or in arithmetic operations.
    #[inline]
    pub(crate) fn charge(&mut self, work: usize) -> Result<(), Fault> {
        self.work += work;
        if self.work < Self::WORK_BETWEEN_POLLS { Ok(()) } else { self.poll() }
    }

    #[cold]
    fn poll(&mut self) -> Result<(), Fault> {
        self.work = 0;
        if self.cancel.as_ref().is_some_and(|cancel| cancel.load(Ordering::Relaxed)) {
            Err(Fault::Cancelled)
        } else if self.max_time.is_some_and(|most| self.clock.elapsed() >= most) {
            Err(Fault::TimeLimit)
        } else {
            Ok(())
        }
    }
}

/// The calls in progress and the words of memory that their frames count for, in one integer, so
/// that a call updates both with one addition.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
#[repr(transparent)]
pub(crate) struct Usage(pub(crate) u64);

impl Usage {
    pub(crate) const DEPTH_BITS: u32 = 32;

    /// The usage of `words` of memory at depth 0.
    pub(crate) fn of_words(words: u64) -> Self {
        // A frame too big to count is over any limit, and must not wrap around when added.
        Self(words.min(u64::from(u32::MAX / 2)) << Self::DEPTH_BITS)
    }

    /// What one call with a frame of `words` adds.
    pub(crate) fn of_call(words: u64) -> Self {
        Self(Self::of_words(words).0 + 1)
    }

    pub(crate) fn depth(self) -> u32 {
        self.0 as u32
    }

    pub(crate) fn bytes(self) -> u64 {
        (self.0 >> Self::DEPTH_BITS) * 8
    }

    /// The highest usage that fits in `bytes`, at any depth.
    pub(crate) fn allowance(bytes: u64) -> Self {
        Self(Self::of_words((bytes / 8).min(u64::from(u32::MAX / 2) - 1)).0 | u64::from(u32::MAX))
    }

    /// Why a call that brings the usage to this must fail, if it must.
    #[inline(always)]
    pub(crate) fn is_over(self, allowance: Self) -> bool {
        self.depth() > MAX_CALL_DEPTH || self > allowance
    }
}
