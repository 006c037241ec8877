//! Holds a program to its limits on steps and time.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crate::clock::Clock;
use crate::fault::Fault;
use crate::limits::Limits;

/// Counts steps and watches the clock.
///
/// Steps are handed out as fuel, a batch at a time, so that a step costs one decrement and
/// everything else happens only when the fuel runs out.
pub(crate) struct Meter {
    /// Steps that may be taken before asking for more.
    pub(crate) fuel: u64,
    /// All the fuel that has been handed out so far.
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
        self.has_step_limit() || self.max_time.is_some() || self.cancel.is_some()
    }

    pub(crate) fn has_step_limit(&self) -> bool {
        self.max_steps != u64::MAX
    }

    /// With no limit on steps, machine code may take a few more than it has fuel for. This grants them.
    #[cfg(feature = "native")]
    pub(crate) fn settle(&mut self) {
        if let overdrawn @ ..0 = self.fuel.cast_signed() {
            self.granted += overdrawn.unsigned_abs();
            self.fuel = 0;
        }
    }

    pub(crate) fn step(&mut self) -> Result<(), Fault> {
        if self.fuel == 0 {
            self.refuel(Self::BATCH)?;
        }
        self.fuel -= 1;
        // Machine code may have left a larger batch than the interpreter should take unwatched.
        self.charge(Self::WORK_BETWEEN_POLLS / Self::BATCH as usize)
    }

    /// Grants more fuel, once all of it is spent.
    pub(crate) fn refuel(&mut self, batch: u64) -> Result<(), Fault> {
        self.fuel = (self.max_steps - self.granted).min(batch);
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
