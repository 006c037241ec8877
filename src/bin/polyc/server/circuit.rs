//! A circuit's diagram, its outputs for the switches as they are set, and its truth table.

use std::collections::HashSet;

use axum::Json;
use axum::extract::State;
use polyc::circuit::Circuit;
use polyc::{Compiled, Report};
use serde::Deserialize;
use serde_json::{Value, json};

use super::api::{Answer, Program, Shared, messages, refused};

/// 256 rows.
const MOST_INPUTS_TABULATED: usize = 8;

#[derive(Deserialize)]
pub(super) struct Request {
    #[serde(flatten)]
    program: Program,
    function: Option<String>,
    /// The inputs that are 1.
    #[serde(default)]
    on: HashSet<String>,
}

fn view(compiled: &Compiled, request: &Request) -> Result<Value, Report> {
    let function = request
        .function
        .as_deref()
        .filter(|name| compiled.program().function_named(name).is_some());
    let circuit = Circuit::new(compiled, function)?;
    let switches: Vec<bool> =
        circuit.input_names().into_iter().map(|name| request.on.contains(name)).collect();
    // The diagram refuses a large circuit, which bounds the rest too.
    let picture = circuit.svg(Some(&switches))?;
    let inputs = circuit.input_names();
    let outputs = circuit.output_names();
    let rows = if inputs.len() <= MOST_INPUTS_TABULATED {
        Some(circuit.truth_table()?.rows())
    } else {
        None
    };
    // A number in JavaScript cannot hold every `int`.
    let texts = |values: &Vec<i64>| values.iter().map(i64::to_string).collect::<Vec<_>>();
    let rows = rows.map(|rows| rows.iter().map(texts).collect::<Vec<_>>());
    Ok(
        json!({ "picture": picture, "inputs": inputs, "outputs": outputs, "values": texts(&circuit.outputs_for(&switches)), "rows": rows }),
    )
}

pub(super) async fn describe(
    State(playground): Shared,
    Json(mut request): Json<Request>,
) -> Answer {
    // The optimiser removes every gate whose result is not printed, and a diagram must show them all.
    request.program = request.program.unoptimised();
    let own = playground.clone();
    let work = move || match request.program.compile(&own) {
        Ok(compiled) => {
            let functions: Vec<&String> = compiled
                .program()
                .scopes()
                .filter(|scope| !scope.is_main())
                .map(|scope| &scope.function.name)
                .collect();
            let view = view(&compiled, &request);
            json!({ "compiles": true, "functions": functions, "messages": messages(view.as_ref().err()), "circuit": view.ok() })
        }
        Err(failure) => refused(&failure),
    };
    playground.scheduler.compute(work).await.map(Json)
}
