//! Makes a circuit's truth table, a batch of rows at a time.
//!
//! Rows differ only in their bits. So we lay out one row of zeros as a template, and write each
//! row by changing those digits in place. That is what keeps 67 million rows quick.

use std::io::{self, BufWriter, Write};

use csv::{QuoteStyle, WriterBuilder};
use unicode_width::UnicodeWidthStr;

use super::evaluate::{Evaluator, batches};
use super::netlist::{Circuit, Port, Wire};
use crate::{Report, printable};

const BUFFER_BYTES: usize = 64 << 10;

/// A row for each combination of a circuit's inputs, in counting order. The rows are evaluated
/// when they are asked for.
#[derive(Clone, Copy, Debug)]
pub struct TruthTable<'a> {
    circuit: &'a Circuit,
}

impl Circuit {
    /// Its truth table, unless it has too many inputs for one.
    pub fn truth_table(&self) -> Result<TruthTable<'_>, Report> {
        self.check_input_count(self.inputs.len())?;
        Ok(TruthTable { circuit: self })
    }
}

/// The text of a row in which every bit is 0.
#[derive(Default)]
struct Template {
    text: String,
    /// For each wire that is not stuck, the byte of the text that holds its bit.
    digits: Vec<(usize, Wire)>,
}

impl Template {
    /// Adds a wire's value, and gives the width that it takes.
    fn push_value(&mut self, circuit: &Circuit, wire: Wire) -> usize {
        let start = self.text.len();
        match circuit.stuck[wire] {
            Some(value) => self.text += &value.to_string(),
            None => {
                self.digits.push((start, wire));
                self.text.push('0');
            }
        }
        self.text.len() - start
    }
}

impl TruthTable<'_> {
    /// Every row, with its inputs and then its outputs. This suits a circuit of few inputs.
    pub fn rows(&self) -> Vec<Vec<i64>> {
        let mut evaluator = Evaluator::new(self.circuit);
        let mut rows = Vec::new();
        for batch in batches(self.row_count()) {
            evaluator.run_rows(batch.start);
            for row in batch {
                rows.push(self.ports().map(|port| evaluator.value(port.wire, row)).collect());
            }
        }
        rows
    }

    /// Writes it in columns, with a bar between the inputs and the outputs.
    pub fn write_text(&self, mut output: impl Write) -> io::Result<()> {
        let mut header = String::new();
        let mut template = Template::default();
        for (column, port) in self.ports().enumerate() {
            if column > 0 {
                let separator = if column == self.circuit.inputs.len() { " | " } else { " " };
                header += separator;
                template.text += separator;
            }
            let name = printable(&port.name);
            let value_width = template.push_value(self.circuit, port.wire);
            header += &name;
            header += &" ".repeat(value_width.saturating_sub(name.width()));
            template.text += &" ".repeat(name.width().saturating_sub(value_width));
        }
        writeln!(output, "{}", header.trim_end())?;
        self.write_rows(&template, output)
    }

    /// Writes it for a spreadsheet.
    pub fn write_csv(&self, mut output: impl Write) -> io::Result<()> {
        output.write_all(&csv_header(&self.circuit.port_names())?)?;
        // A number needs no quoting, so the rows need no CSV writer.
        let mut template = Template::default();
        for (column, port) in self.ports().enumerate() {
            if column > 0 {
                template.text.push(',');
            }
            template.push_value(self.circuit, port.wire);
        }
        self.write_rows(&template, output)
    }

    fn row_count(&self) -> usize {
        1 << self.circuit.inputs.len()
    }

    fn ports(&self) -> impl Iterator<Item = &Port> {
        self.circuit.inputs.iter().chain(&self.circuit.outputs)
    }

    fn write_rows(&self, template: &Template, output: impl Write) -> io::Result<()> {
        let mut output = BufWriter::with_capacity(BUFFER_BYTES, output);
        let mut line = format!("{}\n", template.text.trim_end()).into_bytes();
        let mut evaluator = Evaluator::new(self.circuit);
        for batch in batches(self.row_count()) {
            evaluator.run_rows(batch.start);
            for row in batch {
                for &(place, wire) in &template.digits {
                    line[place] = b'0' + u8::from(evaluator.bit(wire, row));
                }
                output.write_all(&line)?;
            }
        }
        output.flush()
    }
}

/// A name from a `.qir` file may hold anything, and a spreadsheet would run one that starts like
/// a formula. It might also split a name at a semicolon, unless the name is in quotes.
fn csv_header(names: &[&str]) -> io::Result<Vec<u8>> {
    // The CSV writer would give a row of no cells one empty cell.
    if names.is_empty() {
        return Ok(b"\n".to_vec());
    }
    let are_plain = names.iter().all(|name| name.chars().all(char::is_alphanumeric));
    let quoting = if are_plain { QuoteStyle::Necessary } else { QuoteStyle::Always };
    let mut writer = WriterBuilder::new().quote_style(quoting).from_writer(Vec::new());
    let mut cells = Vec::new();
    for name in names {
        let name = printable(name);
        let is_formula = name.starts_with(['=', '+', '-', '@', '\t']);
        cells.push(if is_formula { format!("'{name}") } else { name });
    }
    writer.write_record(cells)?;
    writer.into_inner().map_err(|error| error.into_error())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::circuit::scirch;

    #[test]
    fn a_column_is_as_wide_as_its_name_or_its_value() {
        let circuit = scirch("long = 0; q = 0; { q = 250; print(-long); }");
        let table = circuit.truth_table().unwrap();
        let mut text = Vec::new();
        table.write_text(&mut text).unwrap();
        assert_eq!(text, b"long | q   print1\n0    | 250 1\n1    | 250 0\n");
        assert_eq!(table.rows(), [[0, 250, 1], [1, 250, 0]]);
    }

    #[test]
    fn no_name_becomes_a_formula() {
        assert_eq!(csv_header(&["x", "año"]).unwrap(), "x,año\n".as_bytes());
        assert_eq!(csv_header(&["=1", "a;=\"b"]).unwrap(), b"\"'=1\",\"a;=\"\"b\"\n");
    }
}
