//! Standard input that gives up at the time limit. No portable read has a time-out, so a thread
//! does the waiting.

use std::io::{self, Cursor, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use polyc::vm::Clock;

pub(super) struct TimedInput {
    limit: Duration,
    clock: Clock,
    /// Started at the first read, so that a program that reads nothing takes nothing.
    chunks: Option<Receiver<io::Result<Vec<u8>>>>,
    current: Cursor<Vec<u8>>,
}

impl TimedInput {
    pub(super) fn new(limit: Duration, clock: Clock) -> Self {
        Self { limit, clock, chunks: None, current: Cursor::default() }
    }
}

fn start_reading() -> Receiver<io::Result<Vec<u8>>> {
    let (sender, receiver) = mpsc::sync_channel(0);
    thread::spawn(move || {
        let mut buffer = vec![0; 64 << 10];
        while let read @ (Ok(1..) | Err(_)) = io::stdin().read(&mut buffer)
            && sender.send(read.map(|length| buffer[..length].to_vec())).is_ok()
        {}
    });
    receiver
}

impl Read for TimedInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.current.position() == self.current.get_ref().len() as u64 {
            let time_left = self.limit.saturating_sub(self.clock.elapsed());
            match self.chunks.get_or_insert_with(start_reading).recv_timeout(time_left) {
                Ok(chunk) => self.current = Cursor::new(chunk?),
                Err(RecvTimeoutError::Timeout) => return Err(io::ErrorKind::TimedOut.into()),
                Err(RecvTimeoutError::Disconnected) => return Ok(0),
            }
        }
        self.current.read(buffer)
    }
}
