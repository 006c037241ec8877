//! Standard input that gives up at the time limit. No portable read has a time-out, so a thread
//! does the waiting.

use std::io::{self, Cursor, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use polyc::vm::Clock;

/// The most bytes that the thread reads at a time.
const CHUNK: usize = 64 << 10;

pub(super) struct TimedInput {
    limit: Duration,
    clock: Clock,
    /// Started at the first read, so that a program that reads nothing takes nothing.
    chunks: Option<Receiver<io::Result<Vec<u8>>>>,
    /// The last chunk, and how much of it has been handed on.
    current: Cursor<Vec<u8>>,
}

impl TimedInput {
    pub(super) fn new(limit: Duration, clock: Clock) -> Self {
        Self { limit, clock, chunks: None, current: Cursor::default() }
    }
}

/// Starts a thread that sends standard input chunk by chunk, and hangs up at its end.
fn start_reading() -> Receiver<io::Result<Vec<u8>>> {
    // The channel has no room, so the thread is never more than one chunk ahead of the program.
    let (sender, receiver) = mpsc::sync_channel(0);
    thread::spawn(move || {
        let mut buffer = vec![0; CHUNK];
        loop {
            let chunk = match io::stdin().read(&mut buffer) {
                Ok(0) => return,
                Ok(length) => Ok(buffer[..length].to_vec()),
                Err(error) => Err(error),
            };
            if sender.send(chunk).is_err() {
                // The run is over.
                return;
            }
        }
    });
    receiver
}

impl Read for TimedInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let is_used_up = self.current.position() == self.current.get_ref().len() as u64;
        if is_used_up {
            let time_left = self.limit.saturating_sub(self.clock.elapsed());
            let chunks = self.chunks.get_or_insert_with(start_reading);
            match chunks.recv_timeout(time_left) {
                Ok(chunk) => self.current = Cursor::new(chunk?),
                Err(RecvTimeoutError::Timeout) => return Err(io::ErrorKind::TimedOut.into()),
                Err(RecvTimeoutError::Disconnected) => return Ok(0),
            }
        }
        self.current.read(buffer)
    }
}
