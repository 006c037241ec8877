//! `--expect`: checks a circuit against a table as a spreadsheet saves it.

use csv::{ReaderBuilder, StringRecord};
use polyc::{Code, Diagnostic, Report, Source};
use polyc_dialects::{closest, plural, quote};

use super::circuit::{Circuit, Port};
use super::evaluate::{BATCH, Evaluator, Lanes};
use super::mismatch::Mismatches;

const DELIMITERS: [u8; 4] = *b",;\t|";
/// How far down the header may be, below a title and notes.
const HEADER_WITHIN: usize = 20;

/// The words for 1 and 0 in English and Spanish spreadsheets.
const WORDS: [(&str, i64); 4] = [("true", 1), ("false", 0), ("verdadero", 1), ("falso", 0)];

fn tidy(cell: &str) -> &str {
    cell.trim_matches(|character: char| character.is_whitespace() || character == '\u{200b}')
}

fn number(cell: &str) -> Option<i64> {
    if let [digit @ (b'0' | b'1')] = cell.as_bytes() {
        return Some((digit - b'0').into());
    }
    let cell = tidy(cell);
    // A cell formatted with decimals is saved as 1.00, or as 1,00. With three zeros it could be 1000.
    let whole = cell
        .split_once(['.', ','])
        .filter(|(_, decimals)| ["0", "00"].contains(decimals))
        .map_or(cell, |(whole, _)| whole);
    let scientific = || {
        cell.replace(',', ".")
            .parse::<f64>()
            .ok()
            .filter(|value| cell.contains(['e', 'E']) && [-1.0, 0.0, 1.0].contains(value))
    };
    whole.replace('−', "-").parse().ok().or_else(|| scientific().map(|value| value as i64)).or_else(
        || WORDS.iter().find(|(word, _)| cell.eq_ignore_ascii_case(word)).map(|word| word.1),
    )
}

struct Columns {
    of_ports: Vec<usize>,
    /// Other columns, each with its error. One that turns out to hold notes is let off, but one that
    /// holds only bits is an output that the circuit lacks.
    suspects: Vec<(usize, Report)>,
}

struct Table<'a> {
    source: &'a Source,
    reader: csv::Reader<&'a [u8]>,
    record: StringRecord,
}

impl<'a> Table<'a> {
    fn open(source: &'a Source, delimiter: u8) -> Self {
        let reader = ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(source.text().as_bytes());
        Self { source, reader, record: StringRecord::new() }
    }

    /// Opens the table at its header: the row, under whichever delimiter, that names the most ports.
    fn at_header(source: &'a Source, ports: &[&Port]) -> Self {
        let candidates = DELIMITERS.into_iter().flat_map(|delimiter| {
            let mut table = Self::open(source, delimiter);
            (1..=HEADER_WITHIN).map_while(move |rows| {
                let names_port = |cell: &&str| {
                    ports.iter().any(|port| port.name.eq_ignore_ascii_case(tidy(cell)))
                };
                table.advance().then(|| {
                    (
                        (table.record.iter().filter(names_port).count(), table.record.len()),
                        delimiter,
                        rows,
                    )
                })
            })
        });
        let (_, delimiter, rows) = candidates
            .min_by_key(|candidate| std::cmp::Reverse(candidate.0))
            .unwrap_or(((0, 0), b',', 1));
        let mut table = Self::open(source, delimiter);
        for _ in 0..rows {
            table.advance();
        }
        table
    }

    /// Goes to the next row that has anything in it. Text in memory cannot fail to be read.
    fn advance(&mut self) -> bool {
        while self.reader.read_record(&mut self.record).unwrap_or(false) {
            if !self.record.iter().all(|cell| tidy(cell).is_empty())
                && !self.record[0].starts_with('#')
            {
                return true;
            }
        }
        false
    }

    /// An error that points at the current row.
    fn fault(&self, error: Diagnostic) -> Report {
        let text = self.source.text();
        let rest = text[self.record.position().map_or(0, |position| position.byte() as usize)..]
            .trim_start_matches('\n');
        let start = text.len() - rest.len();
        Report::new(self.source, error.at(start..start + rest.find('\n').unwrap_or(rest.len())))
    }

    /// The column of each port. A name that is both an input and an output comes twice, the input first.
    fn columns(&self, ports: &[&Port]) -> Result<Columns, Report> {
        let mut names: Vec<&str> = self.record.iter().map(tidy).collect();
        let mut columns = vec![None; ports.len()];
        for is_same in [
            |one: &str, other: &str| one == other,
            |one: &str, other: &str| one.to_lowercase() == other.to_lowercase(),
        ] {
            for (port, column) in
                ports.iter().zip(&mut columns).filter(|(_, column)| column.is_none())
            {
                *column = names
                    .iter()
                    .position(|name| is_same(name, &port.name))
                    .inspect(|&found| names[found] = "");
            }
        }
        let missing = || {
            ports
                .iter()
                .zip(&columns)
                .filter(|(_, column)| column.is_none())
                .map(|(port, _)| port.name.as_str())
        };
        let fault = |error: Diagnostic| {
            let all =
                ports.iter().take(40).map(|port| port.name.as_str()).collect::<Vec<_>>().join(", ");
            self.fault(error.help(format!("the header needs these, in any order: {all}")))
        };
        let unknown = |name: &str| {
            fault(
                bad_table(format!(
                    "the column {} is no input or output of the circuit",
                    quote(name)
                ))
                .suggest(closest(name, missing())),
            )
        };
        let mut others = names
            .iter()
            .enumerate()
            .filter(|(_, name)| !name.is_empty())
            .map(|(column, name)| (column, unknown(name)));
        match missing().next() {
            Some(name) => Err(others.next().map_or_else(
                || fault(bad_table(format!("the table has no column for {}", quote(name)))),
                |other| other.1,
            )),
            None => Ok(Columns {
                of_ports: columns.iter().copied().flatten().collect(),
                suspects: others.collect(),
            }),
        }
    }

    /// A cell's value; `None` for an output that does not matter.
    fn cell(&self, column: usize, port: &Port, is_input: bool) -> Result<Option<i64>, Report> {
        let cell = self.record.get(column).unwrap_or_default();
        match number(cell) {
            Some(value) if !is_input || (0..=1).contains(&value) => Ok(Some(value)),
            None if !is_input && tidy(cell).eq_ignore_ascii_case("x") => Ok(None),
            _ => {
                let found = if tidy(cell).is_empty() { "empty".into() } else { quote(cell) };
                let help = if is_input {
                    "an input is 0, 1, TRUE or FALSE"
                } else {
                    "an output is a whole number, TRUE, FALSE, or x if it does not matter"
                };
                Err(self.fault(
                    bad_table(format!("{} is {found} in this row", quote(&port.name))).help(help),
                ))
            }
        }
    }
}

fn bad_table(message: String) -> Diagnostic {
    Diagnostic::error(Code::BadTable, message)
}

/// Rows of the table that wait to be evaluated together.
struct Batch<'a> {
    circuit: &'a Circuit,
    evaluator: Evaluator<'a>,
    inputs: Vec<Lanes>,
    /// Each row's outputs, one row after another.
    expected: Vec<Option<i64>>,
    rows: usize,
}

impl Batch<'_> {
    fn settle(&mut self, mismatches: &mut Mismatches) {
        self.evaluator.run(|input| self.inputs[input]);
        let (circuit, evaluator) = (self.circuit, &self.evaluator);
        for row in 0..self.rows {
            let expected = &self.expected[row * circuit.outputs.len()..];
            let outputs = circuit.outputs.iter().zip(expected).filter_map(|(port, &wanted)| {
                Some((port.name.as_str(), evaluator.value(port.wire, row), wanted?))
            });
            if outputs.clone().any(|(_, own, wanted)| own != wanted) {
                mismatches.differing += 1;
                if mismatches.wants_examples() {
                    mismatches.add_example(
                        circuit
                            .inputs
                            .iter()
                            .map(|port| (port.name.as_str(), evaluator.value(port.wire, row))),
                        outputs,
                    );
                }
            }
        }
        mismatches.rows += std::mem::take(&mut self.rows);
        self.expected.clear();
        self.inputs.fill(Lanes::default());
    }
}

pub(super) fn check(circuit: &Circuit, source: &Source) -> Result<Mismatches, Report> {
    let input_count = circuit.inputs.len();
    circuit.check_input_count(input_count)?;
    let ports: Vec<&Port> = circuit.inputs.iter().chain(&circuit.outputs).collect();
    let mut table = Table::at_header(source, &ports);
    let (Columns { of_ports: columns, mut suspects }, width) =
        (table.columns(&ports)?, table.record.len());
    let mut mismatches = Mismatches::new([&circuit.file, source.name()]);
    let mut batch = Batch {
        circuit,
        evaluator: Evaluator::new(circuit),
        inputs: vec![Lanes::default(); input_count],
        expected: Vec::new(),
        rows: 0,
    };
    let mut is_listed = vec![false; 1 << input_count];
    while table.advance() {
        if table.record.len() > width
            && table.record.iter().skip(width).any(|cell| !tidy(cell).is_empty())
        {
            return Err(table.fault(bad_table("this row has more cells than the header".into())));
        }
        suspects.retain(|&(column, _)| {
            matches!(table.record.get(column).and_then(number), Some(-1..=1))
        });
        let mut row_number = 0;
        for (index, (&column, port)) in columns.iter().zip(&ports).enumerate() {
            match (table.cell(column, port, index < input_count)?, batch.inputs.get_mut(index)) {
                (Some(bit), Some(lanes)) => {
                    lanes[batch.rows / 64] |= (bit as u64) << (batch.rows % 64);
                    row_number = row_number * 2 + bit as usize;
                }
                (output, _) => batch.expected.push(output),
            }
        }
        is_listed[row_number] = true;
        batch.rows += 1;
        if batch.rows == BATCH {
            batch.settle(&mut mismatches);
        }
    }
    batch.settle(&mut mismatches);
    suspects.into_iter().try_for_each(|(_, error)| Err(error))?;
    check_complete(circuit, source, &is_listed).map(|()| mismatches)
}

/// A table that has lost rows would pass circuits that it should not.
fn check_complete(circuit: &Circuit, source: &Source, is_listed: &[bool]) -> Result<(), Report> {
    let Some(first) = is_listed.iter().position(|&listed| !listed) else { return Ok(()) };
    let values = circuit.inputs.iter().enumerate().map(|(index, port)| {
        format!(" {}={}", port.name, first >> (circuit.inputs.len() - 1 - index) & 1)
    });
    let missing = plural(is_listed.iter().filter(|&&listed| !listed).count(), "row");
    let error = bad_table(format!(
        "the table lacks {missing}, starting with{}",
        values.collect::<String>()
    ));
    Err(Report::about(
        source.name(),
        error.help("if a row's outputs do not matter, list it with x for them"),
    ))
}
