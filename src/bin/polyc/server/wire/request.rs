//! How the page sends a program.

use polyc::Start;
use polyc::vm::World;
use serde::Deserialize;

use super::grid::Grid;
use crate::server::refusal::Refusal;

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Program {
    /// The language's name, as `--dialect` takes it.
    pub(crate) language: String,
    pub(crate) source: String,
    #[serde(default)]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub(crate) optimise: bool,
}

/// A program, with what it starts from.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct RunRequest {
    #[serde(flatten)]
    pub(crate) program: Program,
    #[serde(default)]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub(crate) input: String,
    #[cfg_attr(test, ts(optional))]
    pub(crate) world: Option<Grid>,
    /// A name of the page's choice, by which it can stop the run.
    #[serde(default)]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub(crate) id: String,
}

impl RunRequest {
    pub(crate) fn start(&self) -> Result<Start, Refusal> {
        let world = match &self.world {
            Some(grid) => grid.to_world()?,
            None => World::default(),
        };
        Ok(Start::new(&self.input, world))
    }
}
