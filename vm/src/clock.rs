//! The stopwatch that the time limit is measured on.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// How long a program has run. It stands still while polyc loads the program and while it
/// generates machine code, since neither is the program's doing. Its clones show the same time,
/// on any thread.
#[derive(Clone, Debug, Default)]
pub struct Clock(Arc<Mutex<Reading>>);

#[derive(Debug, Default)]
struct Reading {
    /// The time up to the last stop.
    earlier: Duration,
    running_since: Option<Instant>,
}

impl Clock {
    /// The time that counts against [`Limits::time`](crate::Limits::time).
    pub fn elapsed(&self) -> Duration {
        let reading = self.reading();
        reading.earlier + reading.running_since.map_or(Duration::ZERO, |since| since.elapsed())
    }

    pub(crate) fn start(&self) {
        self.reading().running_since.get_or_insert_with(Instant::now);
    }

    pub(crate) fn stop(&self) {
        let mut reading = self.reading();
        if let Some(since) = reading.running_since.take() {
            reading.earlier += since.elapsed();
        }
    }

    fn reading(&self) -> MutexGuard<'_, Reading> {
        // No panic can leave a reading half changed, so a poisoned lock is as good as any.
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stopped_clock_stands_still_for_all_its_clones() {
        let clock = Clock::default();
        let clone = clock.clone();
        assert_eq!(clone.elapsed(), Duration::ZERO);
        clock.start();
        std::thread::sleep(Duration::from_millis(2));
        clock.stop();
        let at_the_stop = clone.elapsed();
        std::thread::sleep(Duration::from_millis(2));
        assert!(at_the_stop >= Duration::from_millis(2));
        assert_eq!(clone.elapsed(), at_the_stop);
    }
}
