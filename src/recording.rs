//! Records the start of a run quadruple by quadruple, so that it can be stepped through in both
//! directions afterwards.
//!
//! ```
//! use polyc::{Compiler, Source, Start, recording, vm};
//!
//! let source = Source::new("count.craft", "craft { var int n = 1  n = n + 1 }");
//! let compiled = Compiler::new().compile(&source, None)?;
//! let recorded = recording::record(&compiled, &Start::default(), &vm::Options::default());
//!
//! let values_of_n: Vec<&str> = recorded.states.iter().map(|state| &*state.rows[0][0]).collect();
//! assert_eq!(values_of_n, ["?", "1", "2"]);
//! assert_eq!(recorded.steps.last().unwrap().globals, [2]);
//! # Ok::<(), polyc::Failure>(())
//! ```
//!
//! Most variables stay the same from one step to the next. So the states are interned: each is kept
//! once, in [`Recording::states`], and a step holds only their indices.
//!
//! A recording is small whatever the program does. It ends after 5,000 steps, or at about 3 MiB.
//! Each step has the 10 innermost calls, the first 40 variables of each, and the first 12 rows and
//! 50 columns of each array.

use std::collections::HashMap;
use std::ops::ControlFlow;

use polyc_ir::text::{FunctionNames, Names};
use polyc_ir::{FunctionId, Sharing, Slot, Variable};
use polyc_vm::{ErrorKind, Location, Observer, Options, View};

use crate::trace::{Binding, is_single_value};
use crate::{Compiled, Run, Start};

// These bound one step.
const MOST_CALLS: usize = 10;
const MOST_VARIABLES: usize = 40;
const MOST_ROWS: usize = 12;
const MOST_COLUMNS: usize = 50;
const MOST_DIMENSIONS: usize = 8;
const LONGEST_NAME: usize = 40;

// These bound the whole recording: its length, the time that it takes, and its size.
const MOST_STEPS: usize = 5_000;
const MOST_VALUES_READ: usize = 3_000_000;
const MOST_BYTES: usize = 3 << 20;

// Its size is estimated from what each part would take as JSON, beyond the text of the values.
const BYTES_PER_INDEX: usize = 4;
const BYTES_PER_STATE: usize = 100;
const BYTES_PER_VALUE: usize = 3;

/// A run, or the start of one, step by step.
#[derive(Debug)]
#[non_exhaustive]
pub struct Recording {
    /// There is one for each quadruple that ran, in order.
    pub steps: Vec<Step>,
    /// Each state that any variable was in, once.
    pub states: Vec<VariableState>,
    /// Whether the program had further to go, but the recording was full or the run was cancelled.
    /// The run's error is then [`ErrorKind::Cancelled`].
    pub is_cut: bool,
    /// What the program printed, and how it ended.
    pub run: Run,
}

/// The moment before a quadruple runs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The quadruple.
    pub location: Location,
    /// Its line in the source, or 0 if it has none.
    pub line: u32,
    /// The single values that it is about to read.
    pub operands: Vec<Binding>,
    /// How many bytes have been printed so far.
    pub printed: u64,
    /// How many calls are in progress; 0 in the main block.
    pub depth: u32,
    /// The global variables, as indices into [`Recording::states`].
    pub globals: Vec<usize>,
    /// The function that is running, then its caller, and so on.
    pub calls: Vec<Call>,
}

/// A call in progress, or the main block.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Call {
    /// The function that was called.
    pub function: FunctionId,
    /// The line that it has come to, or 0 if that is unknown.
    pub line: u32,
    /// Its variables, as indices into [`Recording::states`].
    pub locals: Vec<usize>,
}

/// A variable at one moment.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct VariableState {
    /// Its name in the source.
    pub name: String,
    /// An array's sizes. A single value has none. An open array has those of this moment, which are
    /// 0 until the program sets them. It has no rows until then.
    pub dimensions: Vec<u32>,
    /// For each of the sizes, the index that the source gives to the first element.
    pub lower_bounds: Vec<i64>,
    /// Whether it is a parameter that stands for something of its caller's, whose values these are.
    pub is_reference: bool,
    /// Its values as text, with `?` where there is none yet. The last index runs along a row, and a
    /// single value is one row of one cell.
    pub rows: Vec<Vec<String>>,
    /// Whether the array has more rows or columns than these.
    pub is_cut: bool,
}

/// Runs a program until it ends or the recording is full.
pub fn record(compiled: &Compiled, start: &Start, options: &Options) -> Recording {
    let program = compiled.program();
    let names = Names::new(program);
    let mut recorder = Recorder {
        names: program.scopes().map(|scope| names.within(scope)).collect(),
        steps: Vec::new(),
        states: Vec::new(),
        state_indices: HashMap::new(),
        values_read: 0,
        estimated_bytes: 0,
    };
    let run = compiled.run_observed(start, options, &mut recorder);
    let is_cut = run.outcome.error.as_ref().is_some_and(|error| error.kind == ErrorKind::Cancelled);
    Recording { steps: recorder.steps, states: recorder.states, is_cut, run }
}

struct Recorder<'a> {
    /// How each function spells its operands.
    names: Vec<FunctionNames<'a>>,
    steps: Vec<Step>,
    states: Vec<VariableState>,
    /// Where each state is in `states`.
    state_indices: HashMap<VariableState, usize>,
    values_read: usize,
    estimated_bytes: usize,
}

impl Observer for Recorder<'_> {
    fn before(&mut self, view: &View<'_, '_>) -> ControlFlow<()> {
        if self.is_full() {
            return ControlFlow::Break(());
        }
        let calls = self.calls(view);
        let globals = self.variables(view, &view.scope().program.globals, Slot::Global);
        self.steps.push(Step {
            location: view.location(),
            line: source_line(view),
            operands: self.operands(view),
            printed: view.printed(),
            depth: view.depth(),
            globals,
            calls,
        });
        ControlFlow::Continue(())
    }
}

impl Recorder<'_> {
    fn is_full(&self) -> bool {
        self.steps.len() == MOST_STEPS
            || self.values_read > MOST_VALUES_READ
            || self.estimated_bytes > MOST_BYTES
    }

    fn operands(&self, view: &View<'_, '_>) -> Vec<Binding> {
        let scope = view.scope();
        let names = &self.names[scope.id.index()];
        let mut operands = Vec::new();
        for slot in view.location().find(scope.program).reads() {
            if is_single_value(scope, slot) {
                let name = clip(&names.operand(slot.into()));
                operands.push(Binding { name, value: view.value(slot, 0) });
            }
        }
        operands
    }

    fn calls(&mut self, innermost: &View<'_, '_>) -> Vec<Call> {
        let mut calls = Vec::new();
        let mut next = Some(*innermost);
        while let Some(view) = next
            && calls.len() < MOST_CALLS
        {
            let scope = view.scope();
            let locals = self.variables(&view, &scope.function.locals, Slot::Local);
            calls.push(Call { function: scope.id, line: source_line(&view), locals });
            next = view.caller();
        }
        calls
    }

    /// Records the globals or one call's locals. `slot_at` makes the slot for a variable's index.
    fn variables(
        &mut self,
        view: &View<'_, '_>,
        variables: &[Variable],
        slot_at: fn(u32) -> Slot,
    ) -> Vec<usize> {
        let mut indices = Vec::new();
        for (index, variable) in variables.iter().enumerate().take(MOST_VARIABLES) {
            let state = read_variable(view, slot_at(index as u32), variable);
            self.values_read += state.rows.iter().map(Vec::len).sum::<usize>();
            self.estimated_bytes += BYTES_PER_INDEX;
            indices.push(self.intern(state));
        }
        indices
    }

    /// The index of a state, which is added if it is new.
    fn intern(&mut self, state: VariableState) -> usize {
        if let Some(&index) = self.state_indices.get(&state) {
            return index;
        }
        self.estimated_bytes += BYTES_PER_STATE;
        for value in state.rows.iter().flatten() {
            self.estimated_bytes += value.len() + BYTES_PER_VALUE;
        }
        let index = self.states.len();
        self.states.push(state.clone());
        self.state_indices.insert(state, index);
        index
    }
}

fn read_variable(view: &View<'_, '_>, slot: Slot, variable: &Variable) -> VariableState {
    let mut dimensions = view.sizes(slot);
    let (height, width) = height_and_width(&dimensions);
    dimensions.truncate(MOST_DIMENSIONS);
    let mut rows = Vec::new();
    for row in 0..height.min(MOST_ROWS) {
        let mut values = Vec::new();
        for column in 0..width.min(MOST_COLUMNS) {
            values.push(view.value(slot, row * width + column).to_string());
        }
        rows.push(values);
    }
    VariableState {
        name: clip(&variable.name),
        lower_bounds: (0..dimensions.len()).map(|index| variable.lower_bound(index)).collect(),
        dimensions,
        is_reference: variable.sharing == Sharing::Reference,
        rows,
        is_cut: width > MOST_COLUMNS || height > MOST_ROWS,
    }
}

/// How many rows and columns it takes to show a variable with these sizes.
fn height_and_width(dimensions: &[u32]) -> (usize, usize) {
    let [outer @ .., last] = dimensions else { return (1, 1) };
    if dimensions.contains(&0) {
        return (0, 0);
    }
    let mut height: usize = 1;
    for &size in outer {
        height = height.saturating_mul(size as usize);
    }
    (height, *last as usize)
}

fn source_line(view: &View<'_, '_>) -> u32 {
    view.location().find(view.scope().program).span.line
}

fn clip(name: &str) -> String {
    name.chars().take(LONGEST_NAME).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Compiler, Source};

    fn recorded(text: &str) -> Recording {
        let compiled = Compiler::new().compile(&Source::new("a.craft", text), None).unwrap();
        record(&compiled, &Start::default(), &Options::default())
    }

    #[test]
    fn a_step_has_its_operands_and_its_calls_innermost_first() {
        let recording =
            recorded("craft {\nfunction int twice(int n) {\nreturn n * 2\n}\noutput(twice(4))\n}");
        let step = recording.steps.iter().find(|step| step.line == 3).unwrap();
        let lines: Vec<u32> = step.calls.iter().map(|call| call.line).collect();
        assert_eq!(lines, [3, 5]);
        assert_eq!((step.depth, step.printed), (1, 0));
        assert_eq!(step.operands[0].value.to_string(), "4");
        assert_eq!(recording.states[step.calls[0].locals[0]].rows, [["4"]]);
        assert_eq!(recording.run.output, "8");
        assert!(!recording.is_cut);
    }

    #[test]
    fn an_endless_loop_is_cut_short_and_its_one_state_is_kept_once() {
        let recording = recorded("craft { var int n = 1  while (true) { n = 1 } }");
        assert!(recording.is_cut);
        assert_eq!(recording.steps.len(), MOST_STEPS);
        let values: Vec<&str> = recording.states.iter().map(|state| &*state.rows[0][0]).collect();
        assert_eq!(values, ["?", "1"]);
    }

    #[test]
    fn only_the_corner_of_a_large_array_is_kept() {
        let recording = recorded("craft { var int fits[12][50], tall[13][2], wide[51] }");
        let shapes: Vec<_> = recording
            .states
            .iter()
            .map(|state| (state.rows.len(), state.rows[0].len(), state.is_cut))
            .collect();
        assert_eq!(shapes, [(12, 50, false), (12, 2, true), (1, 50, true)]);
    }

    #[test]
    fn only_the_innermost_calls_are_kept() {
        let recording = recorded("craft { function void again() { again() }  again() }");
        let last = recording.steps.last().unwrap();
        assert!(last.depth as usize > MOST_CALLS);
        assert_eq!(last.calls.len(), MOST_CALLS);
    }
}
