//! Writes a truth table, a batch of rows at a time.

use std::io::{BufWriter, Write};

use clap::ValueEnum;
use polyc::printable;
use unicode_width::UnicodeWidthStr;

use super::circuit::{Circuit, Wire};
use super::evaluate::{Evaluator, batches};
use super::unusable;
use crate::shell::Stop;
use crate::shell::table::pad;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Format {
    /// Columns, with a bar between inputs and outputs
    Text,
    /// For a spreadsheet
    Csv,
}

/// A name from a `.qir` file may hold anything, and a spreadsheet would run one that starts like a formula.
fn csv_field(name: &str) -> String {
    match name.chars().all(char::is_alphanumeric) {
        true => name.to_owned(),
        false => format!(
            "\"{}{}\"",
            if name.starts_with(['=', '+', '-', '@', '\t']) { "'" } else { "" },
            name.replace('"', "\"\"")
        ),
    }
}

/// The header, a row of zeros, and the place in that row of each bit.
fn template(circuit: &Circuit, format: Format) -> (String, String, Vec<(usize, Wire)>) {
    let (mut header, mut row, mut digits) = (String::new(), String::new(), Vec::new());
    for (column, port) in circuit.inputs.iter().chain(&circuit.outputs).enumerate() {
        let (name, value) =
            (printable(&port.name), circuit.stuck[port.wire].unwrap_or(0).to_string());
        let (separator, name, value) = match format {
            Format::Csv => (",", csv_field(&name), value),
            Format::Text => (
                if column == circuit.inputs.len() { " | " } else { " " },
                pad(&name, value.len()),
                pad(&value, name.width()),
            ),
        };
        let separator = if column == 0 { "" } else { separator };
        digits.extend(
            circuit.stuck[port.wire].is_none().then_some((row.len() + separator.len(), port.wire)),
        );
        header.extend([separator, &name]);
        row.extend([separator, &value]);
    }
    (format!("{}\n", header.trim_end()), format!("{}\n", row.trim_end()), digits)
}

pub(super) fn write(
    circuit: &Circuit,
    format: Format,
    output: &mut impl Write,
) -> Result<(), Stop> {
    circuit.check_input_count().map_err(unusable)?;
    let (header, row, digits) = template(circuit, format);
    let (mut output, mut row, mut evaluator) =
        (BufWriter::with_capacity(64 << 10, output), row.into_bytes(), Evaluator::new(circuit));
    output.write_all(header.as_bytes())?;
    for (first_row, count) in batches(circuit.inputs.len()) {
        evaluator.run_rows(first_row);
        for index in 0..count {
            digits
                .iter()
                .for_each(|&(place, wire)| row[place] = b'0' + evaluator.value(wire, index) as u8);
            output.write_all(&row)?;
        }
    }
    Ok(output.flush()?)
}
