//! Records the start of a run, so that the page can step through it in both directions.

use axum::Json;
use axum::extract::State;
use polyc::ir::Verified;
use polyc::recording;
use polyc::vm::Options;
use serde::Serialize;

use super::attempt::compile_and_run;
use crate::server::playground::Playground;
use crate::server::refusal::Answer;
use crate::server::wire::{IfCompiles, Listing, Quadruple, RunRequest};

#[derive(Clone, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Recording {
    quadruples: Vec<Quadruple>,
    /// The name of each function.
    functions: Vec<String>,
    steps: Vec<Step>,
    /// Each state that any variable is in at any step, once.
    variables: Vec<Variable>,
    output: String,
    /// Whether the program had further to go.
    is_cut: bool,
}

/// The moment before a quadruple runs.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Step {
    /// An index into the recording's `quadruples`.
    quadruple: usize,
    /// The quadruple's line in the source, or 0 if it has none.
    line: u32,
    /// What its operands hold, such as `@n = 4`.
    operands: Vec<String>,
    /// How many bytes of the output have been printed.
    printed: u64,
    /// How many calls are in progress.
    depth: u32,
    /// Indices into the recording's `variables`.
    globals: Vec<usize>,
    /// The innermost calls, from the one that is running outwards.
    frames: Vec<Frame>,
}

/// A call in progress: an index into `functions`, its line, and indices into `variables`.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Frame(usize, u32, Vec<usize>);

/// A variable at one moment. A single value is one row of one cell.
#[derive(Clone, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Variable {
    name: String,
    /// An array that has not been given its sizes yet has 0 for them, and no rows.
    dimensions: Vec<u32>,
    /// For each dimension, the index of its first element.
    lower_bounds: Vec<i64>,
    /// Whether it is a parameter that stands for something of its caller's.
    is_reference: bool,
    rows: Vec<Vec<String>>,
    /// Whether the array has more rows or columns than these.
    is_cut: bool,
}

impl Recording {
    fn of(recorded: recording::Recording, program: &Verified) -> Self {
        let listing = Listing::of(program);
        let steps = recorded.steps.into_iter().map(|step| Step::of(step, &listing)).collect();
        Self {
            quadruples: listing.lines,
            functions: program.functions.iter().map(|function| function.name.clone()).collect(),
            steps,
            variables: recorded.states.into_iter().map(Variable::of).collect(),
            output: recorded.run.output,
            is_cut: recorded.is_cut,
        }
    }
}

impl Step {
    fn of(step: recording::Step, listing: &Listing) -> Self {
        let mut frames = Vec::new();
        for call in step.calls {
            frames.push(Frame(call.function.index(), call.line, call.locals));
        }
        Self {
            quadruple: listing.index_of(step.location),
            line: step.line,
            operands: step.operands.iter().map(ToString::to_string).collect(),
            printed: step.printed,
            depth: step.depth,
            globals: step.globals,
            frames,
        }
    }
}

impl Variable {
    fn of(state: recording::VariableState) -> Self {
        Self {
            name: state.name,
            dimensions: state.dimensions,
            lower_bounds: state.lower_bounds,
            is_reference: state.is_reference,
            rows: state.rows,
            is_cut: state.is_cut,
        }
    }
}

pub(crate) async fn record(
    State(playground): State<Playground>,
    Json(request): Json<RunRequest>,
) -> Answer<IfCompiles<Recording>> {
    let scheduler = playground.scheduler.clone();
    let start = request.start()?;
    let work = move |options: &Options| {
        compile_and_run(&playground, &request.program, |compiled| {
            let recorded = recording::record(compiled, &start, options);
            let error = recorded.run.outcome.error.clone();
            (Recording::of(recorded, compiled.program()), error)
        })
    };
    // A recording is short, so it has no id to be stopped by.
    let ended = scheduler.run("", 1, work).await?;
    Ok(Json(ended.reply))
}
