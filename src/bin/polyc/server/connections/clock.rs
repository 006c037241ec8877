//! Measures how long a client has kept the server waiting.
//!
//! The clock of a connection runs only while the next move is the client's: to send a request, or to
//! take a reply. It stands still while the server works, so a run or a streamed reply may last as
//! long as it needs.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// A transfer that keeps up this rate never runs out of time. It is far below any real network's.
const SLOWEST_BYTES_PER_SECOND: f64 = 1024.0;

/// What the server can be waiting for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Awaited {
    /// The headers of the first or the next request.
    Headers,
    /// The rest of a request's body.
    Body,
    /// The client, to read what has been sent to it.
    Reader,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Wait {
    pub(super) awaited: Awaited,
    pub(super) since: Instant,
}

/// When each wait began. They can overlap, since a client may send a request while it still has a
/// reply to read.
#[derive(Default)]
struct Starts {
    headers: Option<Instant>,
    body: Option<Instant>,
    reader: Option<Instant>,
}

impl Starts {
    fn of(&mut self, awaited: Awaited) -> &mut Option<Instant> {
        match awaited {
            Awaited::Headers => &mut self.headers,
            Awaited::Body => &mut self.body,
            Awaited::Reader => &mut self.reader,
        }
    }
}

/// The clock of one connection. A clone is the same clock.
#[derive(Clone, Default)]
pub(super) struct Clock(Arc<Mutex<Starts>>);

impl Clock {
    fn starts(&self) -> MutexGuard<'_, Starts> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Starts a wait, unless it has started already.
    pub(super) fn start(&self, awaited: Awaited, now: Instant) {
        self.starts().of(awaited).get_or_insert(now);
    }

    pub(super) fn stop(&self, awaited: Awaited, now: Instant) {
        let mut starts = self.starts();
        let was_running = starts.of(awaited).take().is_some();
        // The time that a client took to read a reply does not count against its next request.
        if was_running && awaited == Awaited::Reader && starts.headers.is_some() {
            starts.headers = Some(now);
        }
    }

    /// Forgives as much of a wait as these bytes would take at the slowest rate. A byte now and then
    /// earns next to nothing, and a fast start cannot be saved up for a long silence.
    pub(super) fn credit(&self, awaited: Awaited, bytes: usize, now: Instant) {
        if let Some(since) = self.starts().of(awaited) {
            let earned = Duration::from_secs_f64(bytes as f64 / SLOWEST_BYTES_PER_SECOND);
            *since = now.min(*since + earned);
        }
    }

    /// What holds the connection up, or `None` while the server is working.
    pub(super) fn wait(&self) -> Option<Wait> {
        let mut starts = self.starts();
        for awaited in [Awaited::Reader, Awaited::Body, Awaited::Headers] {
            if let Some(since) = *starts.of(awaited) {
                return Some(Wait { awaited, since });
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SECOND: Duration = Duration::from_secs(1);

    #[test]
    fn bytes_earn_time_but_none_in_advance() {
        let start = Instant::now();
        let now = start + 5 * SECOND;
        let clock = Clock::default();
        clock.start(Awaited::Body, start);
        clock.start(Awaited::Body, now);
        clock.credit(Awaited::Body, 2048, now);
        assert_eq!(clock.wait().unwrap().since, start + 2 * SECOND);
        clock.credit(Awaited::Body, 1 << 20, now);
        assert_eq!(clock.wait().unwrap().since, now);
        clock.stop(Awaited::Body, now);
        assert_eq!(clock.wait(), None);
    }

    #[test]
    fn the_wait_for_a_request_starts_when_the_last_reply_has_been_read() {
        let start = Instant::now();
        let read = start + 60 * SECOND;
        let clock = Clock::default();
        clock.start(Awaited::Headers, start);
        clock.start(Awaited::Reader, start);
        assert_eq!(clock.wait().unwrap().awaited, Awaited::Reader);
        clock.stop(Awaited::Reader, read);
        clock.stop(Awaited::Reader, read + SECOND);
        assert_eq!(clock.wait(), Some(Wait { awaited: Awaited::Headers, since: read }));
    }
}
