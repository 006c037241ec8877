//! Shares the computer fairly between a class's programs.
//!
//! Nearly every program ends within milliseconds, so each first gets a short turn in the quick lane.
//! One that needs longer starts again in the slow lane, which nobody can notice, as a run has no
//! effect but its answer. Endless loops then queue only behind each other.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use axum::http::StatusCode;
use polyc::vm::Options;
use tokio::sync::Semaphore;

const MOST_REQUESTS: usize = 128;
/// How many run at once in each lane, and for how long.
const QUICK: (usize, Duration) = (8, Duration::from_millis(100));
const SLOW: (usize, Duration) = (3, Duration::from_secs(5));
const MAX_STEPS: u64 = 5_000_000_000;
const MAX_MEMORY: u64 = 64 << 20;
const MAX_OUTPUT: u64 = 64 << 10;
/// How often a run that waits for the slow lane looks whether it has been stopped.
const GLANCE: Duration = Duration::from_millis(50);

pub(super) type Refusal = (StatusCode, String);

/// An answer, and whether it is only what could be done in the time.
pub(super) struct Attempt<T> {
    pub(super) answer: T,
    pub(super) ran_out_of_time: bool,
}

pub(super) struct Scheduler {
    requests: Semaphore,
    quick: Arc<Semaphore>,
    slow: Arc<Semaphore>,
    /// The flag that stops each run that has been given a name.
    stoppable: Mutex<HashMap<String, Arc<AtomicBool>>>,
}

/// Stops a run when its request is dropped, as happens when the browser goes away.
struct Ticket<'a> {
    scheduler: &'a Scheduler,
    name: &'a str,
    stop: Arc<AtomicBool>,
}

impl Drop for Ticket<'_> {
    fn drop(&mut self) {
        self.stop.store(true, Ordering::Relaxed);
        self.scheduler.stoppable().remove(self.name);
    }
}

fn broken(_: impl std::error::Error) -> Refusal {
    let message = "polyc has failed. Please report this to its maintainers, with the program.";
    (StatusCode::INTERNAL_SERVER_ERROR, message.into())
}

impl Scheduler {
    pub(super) fn new() -> Self {
        let [quick, slow] = [QUICK, SLOW].map(|(width, _)| Arc::new(Semaphore::new(width)));
        Self { requests: Semaphore::new(MOST_REQUESTS), quick, slow, stoppable: Mutex::default() }
    }

    fn stoppable(&self) -> MutexGuard<'_, HashMap<String, Arc<AtomicBool>>> {
        self.stoppable.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn stop(&self, name: &str) -> bool {
        self.stoppable().get(name).inspect(|flag| flag.store(true, Ordering::Relaxed)).is_some()
    }

    /// Does work that runs no program, and so is bounded by the size of its input.
    pub(super) async fn compute<T: Send + 'static>(
        &self,
        work: impl Fn() -> T + Send + Sync + 'static,
    ) -> Result<T, Refusal> {
        Ok(self.run("", 1, move |_| Attempt { answer: work(), ran_out_of_time: false }).await?.0)
    }

    /// Gives the answer, and whether it was stopped. `work` makes up to `runs` runs, which share the time.
    pub(super) async fn run<T: Send + 'static>(
        &self,
        name: &str,
        runs: u32,
        work: impl Fn(&Options) -> Attempt<T> + Send + Sync + 'static,
    ) -> Result<(T, bool), Refusal> {
        let busy = |_| {
            (
                StatusCode::SERVICE_UNAVAILABLE,
                "The playground is very busy. Try again in a moment.".to_owned(),
            )
        };
        let _admitted = self.requests.try_acquire().map_err(busy)?;
        let (ticket, work) =
            (Ticket { scheduler: self, name, stop: Arc::default() }, Arc::new(work));
        if !name.is_empty() {
            self.stoppable().insert(name.to_owned(), ticket.stop.clone());
        }
        let is_stopped = || ticket.stop.load(Ordering::Relaxed);
        // The permit goes with the thread, which may outlive a request that is dropped.
        let attempt = |permit, time: Duration| {
            let (work, options) = (work.clone(), options(time / runs, &ticket.stop));
            tokio::task::spawn_blocking(move || (work(&options), permit).0)
        };
        let first = attempt(self.quick.clone().acquire_owned().await.map_err(broken)?, QUICK.1)
            .await
            .map_err(broken)?;
        if first.ran_out_of_time {
            let mut turn = std::pin::pin!(self.slow.clone().acquire_owned());
            while !is_stopped() {
                if let Ok(permit) = tokio::time::timeout(GLANCE, &mut turn).await {
                    let second = attempt(permit.map_err(broken)?, SLOW.1).await.map_err(broken)?;
                    return Ok((second.answer, is_stopped()));
                }
            }
        }
        Ok((first.answer, is_stopped()))
    }
}

fn options(time: Duration, stop: &Arc<AtomicBool>) -> Options {
    let mut options = Options::default();
    let limits = &mut options.limits;
    (limits.time, limits.cancel) = (Some(time), Some(stop.clone()));
    (limits.steps, limits.memory, limits.output) = (Some(MAX_STEPS), MAX_MEMORY, Some(MAX_OUTPUT));
    options
}
