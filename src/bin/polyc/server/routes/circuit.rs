//! A circuit's diagram, its outputs for the switches as they are set, and its truth table.

use std::collections::HashSet;

use axum::Json;
use axum::extract::State;
use polyc::{Compiled, Report, circuit};
use serde::{Deserialize, Serialize};

use crate::server::playground::Playground;
use crate::server::refusal::Answer;
use crate::server::wire::{IfCompiles, Message, Program};

/// That many inputs make 256 rows.
const MOST_INPUTS_TABULATED: usize = 8;

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct CircuitRequest {
    #[serde(flatten)]
    program: Program,
    /// The function to show. Without one that exists, it is the main block.
    function: Option<String>,
    /// The names of the inputs that are 1.
    #[serde(default)]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    on: HashSet<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct CircuitResult {
    /// The functions that could be shown.
    functions: Vec<String>,
    /// If there is none, a message says why.
    circuit: Option<Circuit>,
}

/// Values are sent as text, because a number in JavaScript cannot hold every `int`.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Circuit {
    /// The diagram, in SVG.
    picture: String,
    inputs: Vec<String>,
    outputs: Vec<String>,
    /// The value of each output.
    values: Vec<String>,
    /// The truth table, unless it is too long. Each row has the inputs and then the outputs.
    rows: Option<Vec<Vec<String>>>,
}

fn texts(items: &[impl ToString]) -> Vec<String> {
    items.iter().map(ToString::to_string).collect()
}

impl Circuit {
    fn of(
        compiled: &Compiled,
        function: Option<&str>,
        on: &HashSet<String>,
    ) -> Result<Self, Report> {
        let circuit = circuit::Circuit::new(compiled, function)?;
        let inputs = texts(&circuit.input_names());
        let switches: Vec<bool> = inputs.iter().map(|name| on.contains(name)).collect();
        // The diagram refuses a large circuit. It comes first, so that this bounds the rest too.
        let picture = circuit.svg(Some(&switches))?;
        let mut rows = None;
        if inputs.len() <= MOST_INPUTS_TABULATED {
            let table = circuit.truth_table()?;
            rows = Some(table.rows().iter().map(|row| texts(row)).collect());
        }
        let outputs = texts(&circuit.output_names());
        let values = texts(&circuit.outputs_for(&switches));
        Ok(Self { picture, inputs, outputs, values, rows })
    }
}

fn reply_to(playground: &Playground, request: &CircuitRequest) -> IfCompiles<CircuitResult> {
    let compiled = match playground.compile(&request.program) {
        Ok(compiled) => compiled,
        Err(failure) => return IfCompiles::no(&failure),
    };
    let mut functions = Vec::new();
    for scope in compiled.program().scopes() {
        if !scope.is_main() {
            functions.push(scope.function.name.clone());
        }
    }
    // The function that was chosen may since have been renamed or deleted.
    let exists = |name: &&str| compiled.program().function_named(name).is_some();
    let function = request.function.as_deref().filter(exists);
    match Circuit::of(&compiled, function, &request.on) {
        Ok(circuit) => IfCompiles::yes(CircuitResult { functions, circuit: Some(circuit) }, vec![]),
        Err(report) => {
            IfCompiles::yes(CircuitResult { functions, circuit: None }, vec![Message::of(&report)])
        }
    }
}

pub(crate) async fn describe(
    State(playground): State<Playground>,
    Json(mut request): Json<CircuitRequest>,
) -> Answer<IfCompiles<CircuitResult>> {
    // The optimiser removes every gate whose result is not printed, and a diagram must show them all.
    request.program.optimise = false;
    let scheduler = playground.scheduler.clone();
    Ok(Json(scheduler.compute(move || reply_to(&playground, &request)).await?))
}
