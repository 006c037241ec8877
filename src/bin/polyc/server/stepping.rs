//! Records the start of a run, so that the page can step through it in both directions.

use std::collections::HashMap;
use std::ops::ControlFlow;

use axum::Json;
use axum::extract::State;
use polyc::Compiled;
use polyc::ir::text::{FunctionNames, Names};
use polyc::ir::{FunctionId, Slot, Variable};
use polyc::vm::{Observer, Options, View};
use serde::Serialize;
use serde_json::{Value, json};

use super::api::{
    Answer, MOST_LINES_SHOWN, Run, Shared, is_out_of_time, listing, run_messages, shown_lines,
};
use super::scheduler::Attempt;
use polyc::Start;

const MOST_STEPS: usize = 5_000;
/// Of each step: the innermost calls, the first variables of each, and the corner of each array.
const MOST_FRAMES: usize = 10;
const MOST_VARIABLES: usize = 40;
const MOST_COLUMNS: usize = 50;
const MOST_ROWS: usize = 12;
/// Of the whole recording: how many values are looked at, and about how many bytes are kept.
const MOST_VALUES: usize = 3_000_000;
const MOST_BYTES: usize = 3 << 20;

/// A variable at one moment. A single value is one row of one cell.
#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "camelCase")]
struct Shown {
    name: String,
    dimensions: Vec<u32>,
    rows: Vec<Vec<String>>,
    is_cut: bool,
}

#[derive(Serialize)]
struct Step {
    /// The quadruple's index in the listing.
    quadruple: usize,
    line: u32,
    /// What its operands hold.
    operands: Vec<String>,
    /// Bytes of output so far.
    printed: u64,
    depth: u32,
    /// Indices into the recording's variables.
    globals: Vec<usize>,
    /// Innermost first: the function's id, its line and its variables.
    frames: Vec<(u32, u32, Vec<usize>)>,
}

struct Recorder<'a> {
    names: Vec<FunctionNames<'a>>,
    positions: HashMap<(FunctionId, usize), usize>,
    steps: Vec<Step>,
    /// Most variables are the same from step to step, so each distinct state is kept once.
    variables: HashMap<Shown, usize>,
    values_seen: usize,
    bytes: usize,
}

impl Recorder<'_> {
    fn variable(&mut self, view: &View<'_, '_>, slot: Slot, variable: &Variable) -> usize {
        let declared = &variable.value_type;
        let width = declared.dimensions.last().map_or(1, |&size| size as usize);
        let height = declared.element_count() as usize / width;
        let row = |row: usize| {
            (0..width.min(MOST_COLUMNS))
                .map(|column| view.value(slot, row * width + column).to_string())
                .collect()
        };
        let rows: Vec<Vec<String>> = (0..height.min(MOST_ROWS)).map(row).collect();
        self.values_seen += rows.len() * rows[0].len();
        let dimensions = declared.dimensions.iter().copied().take(8).collect();
        let shown = Shown {
            name: variable.name.chars().take(40).collect(),
            dimensions,
            rows,
            is_cut: width > MOST_COLUMNS || height > MOST_ROWS,
        };
        let next = self.variables.len();
        *self.variables.entry(shown).or_insert_with_key(|new| {
            self.bytes += 100 + new.rows.iter().flatten().map(|cell| cell.len() + 3).sum::<usize>();
            next
        })
    }

    fn all(
        &mut self,
        view: &View<'_, '_>,
        variables: &[Variable],
        slot: fn(u32) -> Slot,
    ) -> Vec<usize> {
        self.bytes += 4 * variables.len().min(MOST_VARIABLES);
        (0..)
            .zip(variables)
            .take(MOST_VARIABLES)
            .map(|(index, variable)| self.variable(view, slot(index), variable))
            .collect()
    }
}

impl Observer for Recorder<'_> {
    fn before(&mut self, view: &View<'_, '_>) -> ControlFlow<()> {
        if self.steps.len() == MOST_STEPS
            || self.values_seen > MOST_VALUES
            || self.bytes > MOST_BYTES
        {
            return ControlFlow::Break(());
        }
        let (scope, location) = (view.scope(), view.location());
        let quadruple = location.find(scope.program);
        let name = |slot: Slot| {
            self.names[location.function.index()]
                .operand(slot.into())
                .chars()
                .take(40)
                .collect::<String>()
        };
        let singles = quadruple.reads().filter(|&slot| scope.scalar_of(slot.into()).is_some());
        let operands =
            singles.map(|slot| format!("{} = {}", name(slot), view.value(slot, 0))).collect();
        let calls = std::iter::successors(Some(*view), View::caller).take(MOST_FRAMES);
        let frame = |call: View<'_, '_>| {
            (
                call.scope().id.0,
                call.location().find(scope.program).span.line,
                self.all(&call, &call.scope().function.locals, Slot::Local),
            )
        };
        let (frames, globals) =
            (calls.map(frame).collect(), self.all(view, &scope.program.globals, Slot::Global));
        let position =
            self.positions[&(location.function, location.quadruple)].min(MOST_LINES_SHOWN);
        self.steps.push(Step {
            quadruple: position,
            line: quadruple.span.line,
            operands,
            printed: view.printed(),
            depth: view.depth(),
            globals,
            frames,
        });
        ControlFlow::Continue(())
    }
}

fn recording(compiled: &Compiled, start: &Start, options: &Options) -> Attempt<Value> {
    let (program, names, lines) =
        (compiled.program(), Names::new(compiled.program()), shown_lines(compiled.program()));
    let positions = lines
        .iter()
        .enumerate()
        .filter_map(|(index, line)| Some((line.quadruple?, index)))
        .collect();
    let names = program.scopes().map(|scope| names.within(scope)).collect();
    let mut recorder = Recorder {
        names,
        positions,
        steps: Vec::new(),
        variables: HashMap::new(),
        values_seen: 0,
        bytes: 0,
    };
    let polyc::Run { output, outcome, .. } = compiled.run_observed(start, options, &mut recorder);
    let mut variables: Vec<(Shown, usize)> = recorder.variables.into_iter().collect();
    variables.sort_by_key(|entry| entry.1);
    let answer = json!({
        "compiles": true,
        "quadruples": listing(&lines),
        "functions": program.functions.iter().map(|function| &function.name).collect::<Vec<_>>(),
        "steps": recorder.steps,
        "variables": variables.into_iter().map(|entry| entry.0).collect::<Vec<_>>(),
        "output": output,
        "isCut": outcome.error.as_ref().is_some_and(|error| error.kind == polyc::vm::ErrorKind::Cancelled),
        "messages": run_messages(compiled, &outcome),
    });
    Attempt { answer, ran_out_of_time: is_out_of_time(&outcome) }
}

pub(super) async fn record(State(playground): Shared, Json(request): Json<Run>) -> Answer {
    let (own, start) = (playground.clone(), request.start()?);
    let answer = playground.scheduler.run("", 1, move |options| {
        request.attempt(&own, |compiled| recording(compiled, &start, options))
    });
    answer.await.map(|(answer, _)| Json(answer))
}
