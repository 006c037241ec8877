//! Why a sheet is no truth table, and the report that says so.

use std::ops::Range;

use polyc_dialects::closest;
use polyc_messages::message;

use super::cell::Cell;
use super::column::Column;
use super::sheet::{RowStart, Sheet};
use crate::circuit::names::{left_over, listed, partners};
use crate::circuit::netlist::Circuit;
use crate::circuit::verdict::Setting;
use crate::{Argument, Code, Diagnostic, Message, Report, Source};

/// Rows and columns are counted from 0, among those of the sheet.
#[derive(Debug, PartialEq)]
pub(in crate::circuit) enum TableFault {
    NoRows,
    /// No cell says what an output must be, so every circuit would pass.
    NoOutput,
    OverlongRow(RowStart),
    /// A column of bits has a heading that no circuit can have as a name.
    BadHeading {
        column: usize,
    },
    BadInput {
        row: usize,
        column: usize,
    },
    BadOutput {
        row: usize,
        column: usize,
    },
    /// An output is a number that is no bit, and has another value in some other row.
    StrayNumber {
        row: usize,
        column: usize,
    },
    /// Two rows have the same inputs, and different values for an output.
    Contradiction {
        rows: [usize; 2],
        column: usize,
    },
    /// An output has two columns, which differ.
    TwoValues {
        row: usize,
        column: usize,
    },
    MissingRows {
        count: usize,
        first: Vec<Setting>,
    },
}

impl TableFault {
    pub(in crate::circuit) fn report(
        &self,
        source: &Source,
        sheet: &Sheet,
        circuit: &Circuit,
    ) -> Report {
        let error = |message: Message| Diagnostic::error(Code::BadTable, message);
        let at_header = |message| error(message).at(line_at(source, sheet.header));
        let at_row = |row: usize, message| error(message).at(line_at(source, sheet.rows[row]));
        let at_cell = |row, column: usize| at_row(row, cell_is(&sheet.columns[column], row));
        let name_of = |column: usize| Argument::code(&sheet.columns[column].name);
        let starts_with_values = !sheet.columns.is_empty()
            && sheet.columns.iter().all(|column| Cell::read(&column.name).is_bit());
        let diagnostic = match *self {
            _ if starts_with_values => {
                with_missing_columns(at_header(message!("table-no-header")), sheet, circuit)
            }
            Self::NoRows => {
                let error = at_header(message!("table-no-rows")).help(message!("table-values"));
                with_missing_columns(error, sheet, circuit)
            }
            Self::NoOutput => {
                with_missing_columns(at_header(message!("table-no-output")), sheet, circuit)
            }
            Self::OverlongRow(start) => {
                error(message!("table-overlong-row")).at(line_at(source, start))
            }
            Self::BadHeading { column } => {
                let message = if sheet.columns[column].name.is_empty() {
                    message!("table-no-heading", number = column + 1)
                } else {
                    message!("table-bad-heading", name = name_of(column))
                };
                at_header(message).help(message!("table-names")).help(message!("table-if-notes"))
            }
            Self::BadInput { row, column } => at_cell(row, column).help(message!("table-inputs")),
            Self::BadOutput { row, column } => {
                let error = at_cell(row, column).help(message!("table-outputs"));
                let may_be_notes = !sheet.columns[column].has_a_number();
                error.help_if_any(may_be_notes.then(|| message!("table-if-notes")))
            }
            Self::StrayNumber { row, column } => at_cell(row, column)
                .help(message!("table-stray-number"))
                .help(message!("table-if-notes")),
            Self::Contradiction { rows: [first, second], column } => {
                let error = at_row(second, message!("table-contradiction", name = name_of(column)))
                    .label(line_at(source, sheet.rows[first]), message!("table-first-row"));
                with_missing_columns(error, sheet, circuit)
            }
            Self::TwoValues { row, column } => {
                at_row(row, message!("table-two-values", name = name_of(column)))
            }
            Self::MissingRows { count, ref first } => {
                let settings: Vec<String> = first.iter().map(Setting::to_string).collect();
                let message =
                    message!("table-lacks-rows", count = count, first = settings.join(" "));
                error(message).help(message!("table-list-every-row"))
            }
        };
        Report::new(source, diagnostic)
    }
}

/// The bytes of the first line of a row.
fn line_at(source: &Source, row: RowStart) -> Range<usize> {
    let text = source.text();
    let rest = text[row..].trim_start_matches('\n');
    let start = text.len() - rest.len();
    start..start + rest.find('\n').unwrap_or(rest.len())
}

/// Says what is in the first faulty cell of a column.
fn cell_is(column: &Column, row: usize) -> Message {
    let name = Argument::code(&column.name);
    let found = match column.cell(row) {
        Cell::Empty => return message!("table-cell-empty", name = name),
        Cell::Number(value) => value.to_string(),
        Cell::DontCare => "x".to_owned(),
        // Any text is a fault, so the first faulty cell holds the first text.
        Cell::Text => column.words[0].clone(),
    };
    message!("table-cell", name = name, found = Argument::code(found))
}

/// Names the circuit's ports that the header lacks, since that may be why the table is faulty.
fn with_missing_columns(error: Diagnostic, sheet: &Sheet, circuit: &Circuit) -> Diagnostic {
    let headings = sheet.headings();
    let ports = circuit.port_names();
    let missing = left_over(&ports, &partners(&headings, &ports));
    if missing.is_empty() {
        return error;
    }
    let unknown = left_over(&headings, &partners(&ports, &headings));
    let similar = unknown.iter().find_map(|name| closest(name, missing.iter().map(String::as_str)));
    error.help(message!("table-no-column", names = listed(&missing))).suggest(similar)
}
