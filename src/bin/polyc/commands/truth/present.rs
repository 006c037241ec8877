//! Puts verdicts and the faults of tables into words.

use std::ops::Range;

use polyc::{Code, Diagnostic, Report, Source, printable};
use polyc_dialects::{closest, plural, quote};

use super::cell::Cell;
use super::circuit::Circuit;
use super::names::{left_over, partners};
use super::roles::TableFault;
use super::sheet::{RowStart, Sheet};
use super::verdict::{Example, Remark, RemarkKind, Side, Verdict};
use crate::shell::paint::{BAD, GOOD, paint};

/// A circuit can have thousands of outputs.
const MOST_NAMES: usize = 8;

fn list(names: &[String]) -> String {
    let mut shown: Vec<String> = names.iter().take(MOST_NAMES).map(|name| quote(name)).collect();
    if names.len() > MOST_NAMES {
        shown.push(format!("and {} more", names.len() - MOST_NAMES));
    }
    shown.join(", ")
}

fn settings(inputs: &[(String, i64)]) -> String {
    inputs.iter().map(|(name, value)| format!("{name}={value} ")).collect()
}

fn example(example: &Example, other: &str) -> String {
    let mut outputs = Vec::new();
    for output in example.outputs.iter().take(MOST_NAMES) {
        let actual = output.actual.map_or("not set".to_owned(), |value| value.to_string());
        outputs.push(format!("{} is {actual}, but {} in {other}", output.name, output.expected));
    }
    format!("{}-> {}", settings(&example.inputs), outputs.join("; "))
}

fn remark(remark: &Remark, own: &str, other: &str) -> Vec<String> {
    let names = list(&remark.names);
    let note = match remark.kind {
        RemarkKind::UnreadInputs => format!("{own} never reads the starting value of {names}"),
        RemarkKind::ExtraInputs => format!(
            "{own} also reads the starting value of {names}, so every row is tried with 0 and 1 there"
        ),
        RemarkKind::UnsetOutputs => {
            format!("{own} has no output for {names}; an output is a global that the circuit sets")
        }
        RemarkKind::UncheckedOutputs => {
            format!("not checked, since {other} has no such output: {names}")
        }
        RemarkKind::Notes => format!("taken for notes in {other}, and not checked: {names}"),
        RemarkKind::OutputsOnlyIn(side) => {
            let file = match side {
                Side::Own => own,
                Side::Other => other,
            };
            let line = |name| format!("only {file} has the output {name}");
            return remark.names.iter().map(line).collect();
        }
    };
    vec![format!("note: {note}")]
}

/// `own` is the circuit's file, and `other` the file that it was held to.
pub(super) fn verdict(verdict: &Verdict, own: &str, other: &str) -> String {
    let both = printable(&format!("{own} and {other}"));
    let rows = plural(verdict.rows, "row");
    let headline = match verdict.differing {
        0 if verdict.agrees() => paint(GOOD, format!("{both} agree in all of {rows}")),
        0 => paint(BAD, format!("{both} differ")),
        count => paint(BAD, format!("{both} differ in {count} of {rows}")),
    };
    let mut lines: Vec<String> = verdict.examples.iter().map(|row| example(row, other)).collect();
    if verdict.differing > verdict.examples.len() {
        lines.push("…".into());
    }
    for next in &verdict.remarks {
        lines.extend(remark(next, own, other));
    }
    if verdict.differing == 0 && !verdict.agrees() {
        lines.push("note: to check only some outputs, list them in a table for `--expect`".into());
    }
    let details: String = lines.iter().map(|line| format!("  {}\n", printable(line))).collect();
    format!("{headline}\n{details}")
}

/// The bytes of the first line of a row.
fn line_of(source: &Source, row: RowStart) -> Range<usize> {
    let text = source.text();
    let rest = text[row..].trim_start_matches('\n');
    let start = text.len() - rest.len();
    start..start + rest.find('\n').unwrap_or(rest.len())
}

/// Names the circuit's ports that the header lacks, since that may be why the table is faulty.
fn with_missing_columns(error: Diagnostic, sheet: &Sheet, circuit: &Circuit) -> Diagnostic {
    let headings: Vec<&str> = sheet.columns.iter().map(|column| column.name.as_str()).collect();
    let ports = [circuit.input_names(), circuit.output_names()].concat();
    let missing = left_over(&ports, &partners(&headings, &ports));
    if missing.is_empty() {
        return error;
    }
    let unknown = left_over(&headings, &partners(&ports, &headings));
    let similar = unknown.iter().find_map(|name| closest(name, missing.iter().map(String::as_str)));
    error.help(format!("the table has no column for {}", list(&missing))).suggest(similar)
}

pub(super) fn table_fault(
    fault: &TableFault,
    source: &Source,
    sheet: &Sheet,
    circuit: &Circuit,
) -> Report {
    let error = |message: &str| Diagnostic::error(Code::BadTable, message);
    let at = |row: RowStart, message: &str| error(message).at(line_of(source, row));
    let diagnostic = match fault {
        TableFault::NoRows => {
            let error = at(sheet.header, "this table has no rows of values under a header")
                .help("a value is 0, 1, TRUE or FALSE, and commas, semicolons or tabs divide them");
            with_missing_columns(error, sheet, circuit)
        }
        TableFault::NoOutput => {
            let error = at(sheet.header, "this table does not say what any output must be");
            with_missing_columns(error, sheet, circuit)
        }
        TableFault::OverlongRow(row) => at(*row, "this row has more cells than the header"),
        TableFault::BadHeading { column } => {
            let message = match sheet.columns[*column].name.as_str() {
                "" => format!("column {} holds bits, but has no name", column + 1),
                name => format!("no input or output of a circuit can be called {}", quote(name)),
            };
            at(sheet.header, &message)
                .help("a name has letters and digits, and a latch's state has the same name twice")
                .help("if the column holds notes, start its name with `#`")
        }
        TableFault::BadCell { row, column, found, is_input } => {
            let column = &sheet.columns[*column];
            let found = match found {
                Cell::Empty => "empty".to_owned(),
                Cell::Number(value) => quote(&value.to_string()),
                Cell::DontCare => quote("x"),
                Cell::Text => quote(column.first_text.as_deref().unwrap_or_default()),
            };
            let help = if *is_input {
                "an input is 0, 1, TRUE or FALSE"
            } else {
                "an output is a whole number, TRUE, FALSE, or x if it does not matter"
            };
            at(*row, &format!("{} is {found} in this row", quote(&column.name))).help(help)
        }
        TableFault::Contradiction { rows: [first, second], output } => {
            let message = format!("two rows have the same inputs, but differ in {}", quote(output));
            let error = at(*second, &message).label(line_of(source, *first), "the first");
            with_missing_columns(error, sheet, circuit)
        }
        TableFault::MissingRows { count, first } => {
            let count = plural(*count, "row");
            let message = format!("the table lacks {count}, starting with {}", settings(first));
            let error = error(message.trim_end())
                .help("if a row's outputs do not matter, list it with x for them");
            return Report::about(source.name(), error);
        }
    };
    Report::new(source, diagnostic)
}

pub(super) fn nothing_to_compare(circuit: &Circuit) -> Report {
    let error = Diagnostic::error(Code::BadUsage, "neither circuit has an output to compare")
        .help("an output is a global that the circuit sets, or a value that it prints")
        .help("to compare a function that the main block does not call, pass `--function`");
    Report::about(&circuit.file, error)
}
