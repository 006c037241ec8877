//! Runs a program, and stops it.

use std::hash::{BuildHasher, RandomState};

use axum::Json;
use axum::extract::State;
use polyc::vm::Options;
use serde::{Deserialize, Serialize};

use super::attempt::compile_and_run;
use crate::server::playground::Playground;
use crate::server::refusal::Answer;
use crate::server::wire::{IfCompiles, RunRequest, Stoppable, Walk};

#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct RunResult {
    output: String,
    /// There is a walk if the request had a world.
    walk: Option<Walk>,
}

pub(crate) async fn run(
    State(playground): State<Playground>,
    Json(request): Json<RunRequest>,
) -> Answer<Stoppable<IfCompiles<RunResult>>> {
    let scheduler = playground.scheduler.clone();
    let start = request.start()?;
    let has_world = request.world.is_some();
    // The scheduler may start the run again, and it must then take the same course.
    let seed = fresh_seed();
    let work = move |options: &Options| {
        let mut options = options.clone();
        options.seed = seed;
        compile_and_run(&playground, &request.program, |compiled| {
            let run = compiled.run(&start, &options);
            let walk = if has_world { Some(Walk::through(&run.outcome.world)) } else { None };
            (RunResult { output: run.output, walk }, run.outcome.error)
        })
    };
    Ok(Json(scheduler.run(&request.id, 1, work).await?))
}

/// A guessing game should not have the same secret at every run. The standard library gives each
/// hasher random keys, so the hash of anything is a random number.
fn fresh_seed() -> u64 {
    RandomState::new().hash_one(0)
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct StopRequest {
    id: String,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct StopResult {
    /// Whether a run with that id was in progress.
    found: bool,
}

pub(crate) async fn stop(
    State(playground): State<Playground>,
    Json(request): Json<StopRequest>,
) -> Answer<StopResult> {
    Ok(Json(StopResult { found: playground.scheduler.stop(&request.id) }))
}
