//! `--expect`: holds a circuit to a truth table.
//!
//! The circuit may read inputs that the table does not have. A row is then tried with every
//! combination of them, and is wrong if any of these trials is.

use super::circuit::{Circuit, MAX_INPUTS};
use super::evaluate::{BATCH, Evaluator, Lanes};
use super::names::{left_over, partners};
use super::roles::Table;
use super::sheet::Column;
use super::verdict::{Example, RemarkKind, Verdict, WrongOutput};

/// Between them, the circuit and what it is held to have this many inputs, which is too many.
pub(super) struct TooManyInputs(pub(super) usize);

/// Where one of the circuit's inputs gets its value.
#[derive(Clone, Copy)]
enum Feed<'a> {
    Column(&'a Column),
    /// This binary digit of the trial's number.
    Digit(usize),
}

/// How a table is connected to a circuit.
struct Bench<'a> {
    circuit: &'a Circuit,
    table: &'a Table<'a>,
    /// One for each input of the circuit.
    feeds: Vec<Feed<'a>>,
    /// How many of the feeds are digits. The rest of a trial's number is its row.
    extra_inputs: usize,
    /// For each output of the table, the circuit's output of that name.
    probes: Vec<Option<usize>>,
}

fn headings<'a>(columns: &[&'a Column]) -> Vec<&'a str> {
    columns.iter().map(|column| column.name.as_str()).collect()
}

impl<'a> Bench<'a> {
    /// Connects them by name, and remarks on whatever is left unconnected.
    fn connect(circuit: &'a Circuit, table: &'a Table<'a>, verdict: &mut Verdict) -> Self {
        let sources = partners(&circuit.input_names(), &headings(&table.inputs));
        let mut feeds = Vec::new();
        let mut extra = Vec::new();
        for (port, source) in circuit.inputs.iter().zip(&sources) {
            if let Some(column) = *source {
                feeds.push(Feed::Column(table.inputs[column]));
            } else {
                feeds.push(Feed::Digit(extra.len()));
                extra.push(port.name.clone());
            }
        }
        let outputs = circuit.output_names();
        let mut probes = partners(&headings(&table.outputs), &outputs);
        let mut unset = Vec::new();
        for (column, probe) in table.outputs.iter().zip(&mut probes) {
            // A table may have the same output twice.
            *probe = probe.or_else(|| outputs.iter().position(|name| *name == column.name));
            if probe.is_none() {
                unset.push(column.name.clone());
            }
        }
        let extra_inputs = extra.len();
        let notes = table.notes.iter().map(|column| column.name.clone()).collect();
        verdict.remark(RemarkKind::UnreadInputs, left_over(&headings(&table.inputs), &sources));
        verdict.remark(RemarkKind::ExtraInputs, extra);
        verdict.remark(RemarkKind::UnsetOutputs, unset);
        verdict.remark(RemarkKind::UncheckedOutputs, left_over(&outputs, &probes));
        verdict.remark(RemarkKind::Notes, notes);
        Self { circuit, table, feeds, extra_inputs, probes }
    }

    fn row_of(&self, trial: usize) -> usize {
        trial >> self.extra_inputs
    }

    fn input(&self, feed: Feed<'_>, trial: usize) -> bool {
        match feed {
            Feed::Column(column) => column.is_one(self.row_of(trial)),
            Feed::Digit(digit) => trial >> digit & 1 == 1,
        }
    }

    /// One input's bits in the batch of trials that starts at `first`.
    fn lanes(&self, feed: Feed<'_>, first: usize) -> Lanes {
        let mut lanes = Lanes::default();
        for lane in 0..BATCH {
            lanes[lane / 64] |= u64::from(self.input(feed, first + lane)) << (lane % 64);
        }
        lanes
    }

    /// The outputs that are wrong in a trial of the batch that was evaluated last. Each comes with
    /// its value, and the one that the table asks for.
    fn wrong_outputs(
        &self,
        evaluator: &Evaluator<'_>,
        trial: usize,
    ) -> impl Iterator<Item = (&Column, Option<i64>, i64)> {
        self.table.outputs.iter().zip(&self.probes).filter_map(move |(&column, probe)| {
            let expected = column.cell(self.row_of(trial)).number()?;
            let wire = probe.map(|output| self.circuit.outputs[output].wire);
            let actual = wire.map(|wire| evaluator.value(wire, trial % BATCH));
            (actual != Some(expected)).then_some((column, actual, expected))
        })
    }

    fn example(&self, evaluator: &Evaluator<'_>, trial: usize) -> Example {
        let mut inputs = Vec::new();
        for column in &self.table.inputs {
            inputs.push((column.name.clone(), column.is_one(self.row_of(trial)).into()));
        }
        for (port, &feed) in self.circuit.inputs.iter().zip(&self.feeds) {
            if let Feed::Digit(_) = feed {
                inputs.push((port.name.clone(), self.input(feed, trial).into()));
            }
        }
        let mut outputs = Vec::new();
        for (column, actual, expected) in self.wrong_outputs(evaluator, trial) {
            outputs.push(WrongOutput { name: column.name.clone(), actual, expected });
        }
        Example { inputs, outputs }
    }
}

pub(super) fn check(circuit: &Circuit, table: &Table<'_>) -> Result<Verdict, TooManyInputs> {
    let mut verdict = Verdict { rows: table.rows, ..Verdict::default() };
    let bench = Bench::connect(circuit, table, &mut verdict);
    let input_count = table.inputs.len() + bench.extra_inputs;
    if input_count > MAX_INPUTS {
        return Err(TooManyInputs(input_count));
    }
    let trials = table.rows << bench.extra_inputs;
    let mut evaluator = Evaluator::new(circuit);
    let mut last_wrong_row = None;
    for first in (0..trials).step_by(BATCH) {
        evaluator.run(|input| bench.lanes(bench.feeds[input], first));
        for trial in first..trials.min(first + BATCH) {
            let row = Some(bench.row_of(trial));
            if row != last_wrong_row && bench.wrong_outputs(&evaluator, trial).next().is_some() {
                last_wrong_row = row;
                verdict.add_difference(|| bench.example(&evaluator, trial));
            }
        }
    }
    Ok(verdict)
}
