//! Shares the computer fairly between a class's programs, with a two-level feedback queue.
//!
//! Nearly every program ends within milliseconds, so each first gets a short turn in the quick lane.
//! One that needs longer starts again in the slow lane. Nobody can notice that, as a run has no
//! effect but its reply. Endless loops then queue only behind each other: with ten of them about, a
//! program that prints "hello" waits for one short turn at most.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use polyc::Locale;
use polyc::vm::Options;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::task::spawn_blocking;
use tokio::time::timeout;

use super::refusal::Refusal;
use super::wire::Stoppable;

const MOST_REQUESTS: usize = 128;
const QUICK_PLACES: usize = 8;
const QUICK_TURN: Duration = Duration::from_millis(100);
const SLOW_PLACES: usize = 3;
const SLOW_TURN: Duration = Duration::from_secs(5);
const MAX_STEPS: u64 = 5_000_000_000;
const MAX_MEMORY_BYTES: u64 = 64 << 20;
const MAX_OUTPUT_BYTES: u64 = 64 << 10;
/// How often a run that waits for the slow lane looks whether it has been stopped.
const STOP_CHECK_INTERVAL: Duration = Duration::from_millis(50);

/// What some work came to in one turn.
pub(super) enum Attempt<Reply> {
    /// More time would change nothing.
    Finished(Reply),
    /// The turn ended first. Only the scheduler knows whether the program is to blame for that, so
    /// it picks the reply.
    OutOfTime {
        /// For a run that has had all the time there is.
        if_too_slow: Reply,
        /// For a run that the user stopped before it had.
        if_stopped: Reply,
    },
}

/// A queue in which only so many run at once, each for only so long.
struct Lane {
    places: Arc<Semaphore>,
    turn: Duration,
}

/// The right to run in a lane. Dropping it lets the next in.
struct Place {
    _permit: OwnedSemaphorePermit,
    turn: Duration,
}

impl Lane {
    fn new(places: usize, turn: Duration) -> Self {
        Self { places: Arc::new(Semaphore::new(places)), turn }
    }

    async fn wait_for_place(&self) -> Result<Place, Refusal> {
        let permit = self.places.clone().acquire_owned().await.map_err(|_| Refusal::Failed)?;
        Ok(Place { _permit: permit, turn: self.turn })
    }

    /// Gives `None` if the run is stopped first.
    async fn wait_unless_stopped(&self, ticket: &Ticket<'_>) -> Result<Option<Place>, Refusal> {
        // The one wait is taken up again each time, as a new one would go to the back of the queue.
        let mut waiting = std::pin::pin!(self.wait_for_place());
        while !ticket.is_stopped() {
            if let Ok(place) = timeout(STOP_CHECK_INTERVAL, &mut waiting).await {
                return Ok(Some(place?));
            }
        }
        Ok(None)
    }
}

pub(super) struct Scheduler {
    /// Has a permit for each request that may be in progress.
    requests: Semaphore,
    quick: Lane,
    slow: Lane,
    /// The flag that stops each run, by the id that the page has given it.
    stop_flags: Mutex<HashMap<String, Arc<AtomicBool>>>,
}

/// Lets a run be stopped for as long as its request lasts. When the browser goes away, the request
/// is dropped with its ticket, and that stops the run too.
struct Ticket<'a> {
    scheduler: &'a Scheduler,
    id: &'a str,
    stop_flag: Arc<AtomicBool>,
}

impl<'a> Ticket<'a> {
    fn new(scheduler: &'a Scheduler, id: &'a str) -> Self {
        let stop_flag = Arc::new(AtomicBool::new(false));
        if !id.is_empty() {
            scheduler.stop_flags().insert(id.to_owned(), stop_flag.clone());
        }
        Self { scheduler, id, stop_flag }
    }

    fn is_stopped(&self) -> bool {
        self.stop_flag.load(Ordering::Relaxed)
    }

    fn options(&self, time: Duration) -> Options {
        let mut options = Options::default();
        options.limits.time = Some(time);
        options.limits.cancel = Some(self.stop_flag.clone());
        options.limits.steps = Some(MAX_STEPS);
        options.limits.memory = MAX_MEMORY_BYTES;
        options.limits.output = Some(MAX_OUTPUT_BYTES);
        options
    }
}

impl Drop for Ticket<'_> {
    fn drop(&mut self) {
        self.stop_flag.store(true, Ordering::Relaxed);
        self.scheduler.stop_flags().remove(self.id);
    }
}

impl Scheduler {
    pub(super) fn new() -> Self {
        Self {
            requests: Semaphore::new(MOST_REQUESTS),
            quick: Lane::new(QUICK_PLACES, QUICK_TURN),
            slow: Lane::new(SLOW_PLACES, SLOW_TURN),
            stop_flags: Mutex::default(),
        }
    }

    fn stop_flags(&self) -> MutexGuard<'_, HashMap<String, Arc<AtomicBool>>> {
        self.stop_flags.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Stops the run with this id, and says whether there is one.
    pub(super) fn stop(&self, id: &str) -> bool {
        let stop_flags = self.stop_flags();
        let Some(flag) = stop_flags.get(id) else { return false };
        flag.store(true, Ordering::Relaxed);
        true
    }

    /// Does work that runs no program, and so is bounded by the size of its input.
    pub(super) async fn compute<Reply: Send + 'static>(
        &self,
        work: impl FnOnce() -> Reply + Send + 'static,
    ) -> Result<Reply, Refusal> {
        let _admission = self.requests.try_acquire().map_err(|_| Refusal::Busy)?;
        let place = self.quick.wait_for_place().await?;
        on_own_thread(place, work).await
    }

    /// Does work that runs `program_count` programs, which share each turn. It may be done twice.
    /// Unless `id` is empty, [`Scheduler::stop`] can stop it.
    pub(super) async fn run<Reply: Send + 'static>(
        &self,
        id: &str,
        program_count: u32,
        work: impl Fn(&Options) -> Attempt<Reply> + Send + Sync + 'static,
    ) -> Result<Stoppable<Reply>, Refusal> {
        let _admission = self.requests.try_acquire().map_err(|_| Refusal::Busy)?;
        let ticket = Ticket::new(self, id);
        let work = Arc::new(work);
        let take_turn = |place: Place| {
            let work = work.clone();
            let options = ticket.options(place.turn / program_count);
            on_own_thread(place, move || work(&options))
        };

        let mut attempt = take_turn(self.quick.wait_for_place().await?).await?;
        if let Attempt::OutOfTime { .. } = attempt
            && let Some(place) = self.slow.wait_unless_stopped(&ticket).await?
        {
            attempt = take_turn(place).await?;
        }

        let stopped = ticket.is_stopped();
        let reply = match attempt {
            Attempt::Finished(reply) => reply,
            Attempt::OutOfTime { if_stopped, .. } if stopped => if_stopped,
            Attempt::OutOfTime { if_too_slow, .. } => if_too_slow,
        };
        Ok(Stoppable { reply, stopped })
    }
}

async fn on_own_thread<T: Send + 'static>(
    place: Place,
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T, Refusal> {
    let locale = Locale::current();
    let thread = spawn_blocking(move || {
        // The thread keeps the place, because it may outlive a request that is dropped.
        let _place = place;
        locale.scope(work)
    });
    thread.await.map_err(|_panic| Refusal::Failed)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wait_for<T>(future: impl Future<Output = T>) -> T {
        tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap().block_on(future)
    }

    fn out_of_time() -> Attempt<&'static str> {
        Attempt::OutOfTime { if_too_slow: "too slow", if_stopped: "stopped" }
    }

    #[test]
    fn work_that_outlasts_its_short_turn_gets_a_long_one_shared_between_its_programs() {
        let turns = Arc::new(Mutex::new(Vec::new()));
        let turns_seen = turns.clone();
        let work = move |options: &Options| {
            turns_seen.lock().unwrap().push(options.limits.time.unwrap());
            out_of_time()
        };
        let ended = wait_for(Scheduler::new().run("", 2, work)).unwrap();
        assert_eq!((ended.reply, ended.stopped), ("too slow", false));
        assert_eq!(*turns.lock().unwrap(), [QUICK_TURN / 2, SLOW_TURN / 2]);
    }

    #[test]
    fn a_run_that_is_stopped_while_it_waits_is_not_called_too_slow() {
        let scheduler = Arc::new(Scheduler::new());
        // With no places, the slow lane keeps everyone waiting.
        scheduler.slow.places.forget_permits(SLOW_PLACES);
        let stopper = scheduler.clone();
        let work = move |_: &Options| {
            assert!(stopper.stop("loop"));
            out_of_time()
        };
        let ended = wait_for(scheduler.run("loop", 1, work)).unwrap();
        assert_eq!((ended.reply, ended.stopped), ("stopped", true));
        assert!(!scheduler.stop("loop"));
    }

    #[test]
    fn work_is_done_in_the_locale_of_its_request() {
        let scheduler = Scheduler::new();
        for locale in Locale::all() {
            let seen = locale.scope(|| wait_for(scheduler.compute(Locale::current)));
            assert_eq!(seen.unwrap(), locale);
        }
    }

    #[test]
    fn a_request_too_many_is_refused() {
        let scheduler = Scheduler::new();
        scheduler.requests.forget_permits(MOST_REQUESTS - 1);
        assert_eq!(wait_for(scheduler.compute(|| 7)).unwrap(), 7);
        scheduler.requests.forget_permits(1);
        assert!(matches!(wait_for(scheduler.compute(|| 7)), Err(Refusal::Busy)));
    }
}
