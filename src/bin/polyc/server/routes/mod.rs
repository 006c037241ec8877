//! The routes. Each has a file that holds its request, its reply and the function between them.

mod attempt;
pub(super) mod circuit;
pub(super) mod compare;
pub(super) mod compile;
pub(super) mod files;
pub(super) mod languages;
pub(super) mod run;
pub(super) mod step;

use axum::Router;
use axum::extract::DefaultBodyLimit;
use axum::middleware::{from_fn, from_fn_with_state};
use axum::routing::{get, post};

use super::playground::Playground;
use super::{assets, guard, locale};

/// This is room for the largest world as a file, or for four programs.
const MAX_REQUEST_BYTES: usize = 1 << 20;

/// `is_open` says whether other computers are meant to get in.
pub(super) fn router(playground: Playground, is_open: bool) -> Router {
    Router::new()
        .route("/api/languages", get(languages::list))
        .route("/api/compile", post(compile::compile))
        .route("/api/run", post(run::run))
        .route("/api/stop", post(run::stop))
        .route("/api/step", post(step::record))
        .route("/api/compare", post(compare::compare))
        .route("/api/circuit", post(circuit::describe))
        .route("/api/decode", post(files::decode))
        .route("/api/world/read", post(files::read_world))
        .route("/api/world/write", post(files::write_world))
        .fallback(get(assets::serve))
        .layer(DefaultBodyLimit::max(MAX_REQUEST_BYTES))
        .layer(from_fn_with_state(is_open, guard::check))
        .layer(from_fn(locale::follow))
        .with_state(playground)
}
