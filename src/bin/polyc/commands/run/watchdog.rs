//! Ends a run that is stuck past its time limit.
//!
//! The VM cannot look at the clock while it writes to a pipe that nobody reads, and such a write
//! cannot be interrupted. So another thread waits out the limit, and then ends the whole process.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;
use std::{process, thread};

use polyc::vm::Clock;
use polyc::{Code, Diagnostic, Locale, Report};
use polyc_messages::message;

use crate::shell::{Context, Status};

/// The VM's own error is better, since it has a position. It gets this long to come first.
const GRACE: Duration = Duration::from_secs(1);

pub(super) struct Watchdog {
    finished: Sender<()>,
}

impl Watchdog {
    /// Starts to watch the run of the file called `name`.
    pub(super) fn start(limit: Duration, clock: Clock, name: &str, context: &Context) -> Self {
        let (finished, on_finish) = mpsc::channel();
        let name = name.to_owned();
        let context = context.clone();
        let locale = Locale::current();
        thread::spawn(move || {
            let deadline = limit.saturating_add(GRACE);
            // The clock stands still while code is generated, so one wait may not be enough.
            while let Some(time_left) = deadline.checked_sub(clock.elapsed()) {
                if on_finish.recv_timeout(time_left) != Err(RecvTimeoutError::Timeout) {
                    return;
                }
            }
            let too_long = message!("run-blocked", seconds = limit.as_secs_f64().to_string());
            locale.scope(|| {
                context.report(&Report::about(&name, Diagnostic::error(Code::TimeLimit, too_long)));
            });
            process::exit(Status::RunTimeError as i32);
        });
        Self { finished }
    }

    /// Says that the run has ended.
    pub(super) fn call_off(self) {
        // This fails only if the thread has stopped listening.
        let _ = self.finished.send(());
    }
}
