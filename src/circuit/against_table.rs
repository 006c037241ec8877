//! Holds a circuit to a truth table.
//!
//! The circuit may read inputs that the table does not have. A row is then tried with every
//! combination of them, and is wrong if any of these trials is. Trials are numbered so that the low
//! binary digits are the extra inputs, and the rest is the row. With one extra input, trials 6
//! and 7 are row 3 with that input at 0 and at 1.

use super::evaluate::{Evaluator, Lanes, batches, has_digit};
use super::names::{left_over, partners};
use super::netlist::{Circuit, Wire};
use super::table::{Certainty, Column, Sheet, Table};
use super::verdict::{Example, RemarkKind, Setting, Verdict, WrongOutput};
use crate::{Report, Source};

impl Circuit {
    /// Holds it to a table as a spreadsheet saves it. A faulty table is an error, not a verdict.
    pub fn check_against_table(&self, table: &Source) -> Result<Verdict, Report> {
        self.check_input_count(self.inputs.len())?;
        let sheet = Sheet::read(table.text(), &self.folded_names());
        let table = Table::of(&sheet, self).map_err(|fault| fault.report(table, &sheet, self))?;
        let mut verdict = Verdict::new(table.rows);
        let bench = TestBench::connect(self, &table, &mut verdict);
        self.check_input_count(table.inputs.len() + bench.extra_inputs)?;
        bench.run(&mut verdict);
        Ok(verdict)
    }
}

/// Where one of the circuit's inputs gets its value.
#[derive(Clone, Copy)]
enum Feed<'a> {
    Column(&'a Column),
    /// This binary digit of the trial's number.
    Digit(usize),
}

/// An output of the table, and the circuit's wire of that name if it has one.
struct Probe<'a> {
    column: &'a Column,
    wire: Option<Wire>,
}

/// How a table is connected to a circuit.
struct TestBench<'a> {
    circuit: &'a Circuit,
    table: &'a Table<'a>,
    /// There is one for each input of the circuit.
    feeds: Vec<Feed<'a>>,
    /// How many of the feeds are digits.
    extra_inputs: usize,
    probes: Vec<Probe<'a>>,
}

fn headings<'a>(columns: &[&'a Column]) -> Vec<&'a str> {
    columns.iter().map(|column| column.name.as_str()).collect()
}

fn owned_headings(columns: &[&Column]) -> Vec<String> {
    columns.iter().map(|column| column.name.clone()).collect()
}

fn connect_inputs<'a>(
    circuit: &Circuit,
    table: &Table<'a>,
    verdict: &mut Verdict,
) -> Vec<Feed<'a>> {
    let columns = partners(&circuit.input_names(), &headings(&table.inputs));
    let mut feeds = Vec::new();
    let mut extra = Vec::new();
    for (port, column) in circuit.inputs.iter().zip(&columns) {
        if let Some(index) = *column {
            feeds.push(Feed::Column(table.inputs[index]));
        } else {
            feeds.push(Feed::Digit(extra.len()));
            extra.push(port.name.clone());
        }
    }
    verdict.remark(RemarkKind::UnreadInputs, left_over(&headings(&table.inputs), &columns));
    verdict.remark(RemarkKind::ExtraInputs, extra);
    feeds
}

fn connect_outputs<'a>(
    circuit: &Circuit,
    table: &Table<'a>,
    verdict: &mut Verdict,
) -> Vec<Probe<'a>> {
    let names = circuit.output_names();
    let ports = partners(&headings(&table.outputs), &names);
    let mut probes: Vec<Probe<'a>> = Vec::new();
    let mut unset = Vec::new();
    for (&column, port) in table.outputs.iter().zip(&ports) {
        // A table may have the same output twice.
        let port = port.or_else(|| names.iter().position(|name| *name == column.name));
        if port.is_none() {
            unset.push(column.name.clone());
        }
        probes.push(Probe { column, wire: port.map(|index| circuit.outputs[index].wire) });
    }
    verdict.remark(RemarkKind::UnsetOutputs, unset);
    verdict.remark(RemarkKind::UncheckedOutputs, left_over(&names, &ports));
    probes
}

impl<'a> TestBench<'a> {
    /// Connects them by name, and remarks on whatever is left unconnected.
    fn connect(circuit: &'a Circuit, table: &'a Table<'a>, verdict: &mut Verdict) -> Self {
        let inputs = owned_headings(&table.inputs);
        match table.certainty {
            Certainty::Plain => {}
            Certainty::SettledByCircuit => verdict.remark(RemarkKind::GuessedInputs, inputs),
            Certainty::DespiteCircuit => verdict.remark(RemarkKind::LikeliestInputs, inputs),
        }
        let feeds = connect_inputs(circuit, table, verdict);
        let probes = connect_outputs(circuit, table, verdict);
        verdict.remark(RemarkKind::Notes, owned_headings(&table.notes));
        let extra_inputs = feeds.iter().filter(|feed| matches!(feed, Feed::Digit(_))).count();
        Self { circuit, table, feeds, extra_inputs, probes }
    }

    fn run(&self, verdict: &mut Verdict) {
        let mut evaluator = Evaluator::new(self.circuit);
        let mut last_wrong_row = None;
        for batch in batches(self.table.rows << self.extra_inputs) {
            evaluator.run(|input| self.lanes(self.feeds[input], batch.start));
            for trial in batch {
                // A row counts once, however many of its trials are wrong.
                let row = Some(self.row_of(trial));
                let is_wrong = |probe| self.mismatch(probe, &evaluator, trial).is_some();
                if row != last_wrong_row && self.probes.iter().any(is_wrong) {
                    last_wrong_row = row;
                    verdict.add_difference(|| self.example(&evaluator, trial));
                }
            }
        }
    }

    fn row_of(&self, trial: usize) -> usize {
        trial >> self.extra_inputs
    }

    /// One input's bits in the batch of trials that starts at `first`.
    fn lanes(&self, feed: Feed<'_>, first: usize) -> Lanes {
        match feed {
            Feed::Column(column) => Lanes::from_fn(|lane| column.is_one(self.row_of(first + lane))),
            Feed::Digit(digit) => Lanes::counting(digit, first),
        }
    }

    /// If an output is wrong in a trial, gives its value and the one that the table asks for.
    fn mismatch(
        &self,
        probe: &Probe<'_>,
        evaluator: &Evaluator<'_>,
        trial: usize,
    ) -> Option<(Option<i64>, i64)> {
        let expected = probe.column.cell(self.row_of(trial)).number()?;
        let actual = probe.wire.map(|wire| evaluator.value(wire, trial));
        if actual == Some(expected) { None } else { Some((actual, expected)) }
    }

    fn example(&self, evaluator: &Evaluator<'_>, trial: usize) -> Example {
        let mut inputs = Vec::new();
        for column in &self.table.inputs {
            let is_on = column.is_one(self.row_of(trial));
            inputs.push(Setting { name: column.name.clone(), is_on });
        }
        for (port, &feed) in self.circuit.inputs.iter().zip(&self.feeds) {
            if let Feed::Digit(digit) = feed {
                inputs.push(Setting { name: port.name.clone(), is_on: has_digit(trial, digit) });
            }
        }
        let mut outputs = Vec::new();
        for probe in &self.probes {
            if let Some((actual, expected)) = self.mismatch(probe, evaluator, trial) {
                outputs.push(WrongOutput { name: probe.column.name.clone(), actual, expected });
            }
        }
        Example { inputs, outputs }
    }
}

#[cfg(test)]
mod tests {
    use crate::Source;
    use crate::circuit::scirch;

    #[test]
    fn a_row_counts_once_however_many_of_its_trials_fail() {
        let circuit = scirch("x = 0; p = 0; q = 0; declare out; { out = x ^ p ^ q; }");
        let verdict = circuit.check_against_table(&Source::new("t", "x,out\n0,0\n1,1")).unwrap();
        assert_eq!((verdict.differing, verdict.rows), (1, 2));
    }

    #[test]
    fn a_table_of_several_batches_finds_its_one_wrong_row() {
        let inputs: String = (0..10).map(|bit| format!("b{bit} = 0; ")).collect();
        let body = "print(b0 ^ b1 ^ b2 ^ b3 ^ b4 ^ b5 ^ b6 ^ b7 ^ b8 ^ b9);";
        let circuit = scirch(&format!("{inputs} {{ {body} }}"));
        let mut csv = Vec::new();
        circuit.truth_table().unwrap().write_csv(&mut csv).unwrap();
        let right = String::from_utf8(csv).unwrap();
        let wrong = right.replace("1,1,1,1,1,1,1,1,1,0,0", "1,1,1,1,1,1,1,1,1,0,1");
        let check = |text| circuit.check_against_table(&Source::new("t", text)).unwrap().differing;
        assert_eq!([check(right), check(wrong)], [0, 1]);
    }
}
