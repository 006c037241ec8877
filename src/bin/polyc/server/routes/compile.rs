//! Compiles a program, for its messages and its quadruples.

use axum::Json;
use axum::extract::State;
use serde::Serialize;

use crate::server::playground::Playground;
use crate::server::refusal::Answer;
use crate::server::wire::{IfCompiles, Listing, Program, Quadruple, messages};

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Compilation {
    quadruples: Vec<Quadruple>,
}

pub(crate) async fn compile(
    State(playground): State<Playground>,
    Json(program): Json<Program>,
) -> Answer<IfCompiles<Compilation>> {
    let scheduler = playground.scheduler.clone();
    let work = move || match playground.compile(&program) {
        Ok(compiled) => {
            let quadruples = Listing::of(compiled.program()).lines;
            IfCompiles::yes(Compilation { quadruples }, messages(compiled.warnings()))
        }
        Err(failure) => IfCompiles::no(&failure),
    };
    Ok(Json(scheduler.compute(work).await?))
}
