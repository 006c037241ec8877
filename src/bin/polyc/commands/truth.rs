//! `polyc truth`

use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use polyc::circuit::{Circuit, Example, Verdict};
use polyc::{Report, printable};
use polyc_messages::message;

use crate::shell::context::Product;
use crate::shell::paint::{BAD, GOOD, paint, show};
use crate::shell::{Context, Done, Status, Stop, files};

/// A circuit can have thousands of outputs, and all may be wrong in one row.
const MOST_OUTPUTS_SHOWN: usize = 8;

#[derive(Args)]
pub(super) struct Arguments {
    /// The circuit
    #[arg(value_name = "FILE.sc")]
    file: PathBuf,
    /// Take this function rather than the main block
    #[arg(long, value_name = "NAME")]
    function: Option<String>,
    /// How to write the table
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Check the circuit against a table from a spreadsheet
    #[arg(long, value_name = "TABLE.csv")]
    expect: Option<PathBuf>,
    /// Check whether another circuit gives the same outputs
    #[arg(long, value_name = "OTHER.sc")]
    same_as: Option<PathBuf>,
    /// Also draw the circuit
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// Columns, with a bar between inputs and outputs
    Text,
    /// For a spreadsheet
    Csv,
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let load = |path: &Path| {
        let compiled = context.compile(path).map_err(Stop::Unusable)?;
        Circuit::new(&compiled, arguments.function.as_deref()).map_err(unusable)
    };
    let circuit = load(&arguments.file)?;
    if let Some(path) = &arguments.svg {
        let inputs = [Some(&arguments.file), arguments.expect.as_ref(), arguments.same_as.as_ref()];
        context.check_output(
            Product::Picture,
            path,
            inputs.into_iter().flatten().map(PathBuf::as_path),
        )?;
        files::write(path, &circuit.svg(None).map_err(unusable)?)?;
    }
    let mut agrees = true;
    if let Some(path) = &arguments.expect {
        let table = files::read_data(path)?;
        let verdict = circuit.check_against_table(&table).map_err(unusable)?;
        show(&describe(&verdict, circuit.file(), table.name()))?;
        agrees &= verdict.agrees();
    }
    if let Some(path) = &arguments.same_as {
        let other = load(path)?;
        let verdict = circuit.check_against_circuit(&other).map_err(unusable)?;
        show(&describe(&verdict, circuit.file(), other.file()))?;
        agrees &= verdict.agrees();
    }
    let has_checked = arguments.expect.is_some() || arguments.same_as.is_some();
    let has_printed_svg = arguments.svg.as_deref() == Some(Path::new("-"));
    if !has_checked && !has_printed_svg {
        let table = circuit.truth_table().map_err(unusable)?;
        match arguments.format {
            Format::Text => table.write_text(io::stdout().lock())?,
            Format::Csv => table.write_csv(io::stdout().lock())?,
        }
    }
    Ok(if agrees { Status::Success } else { Status::Failed })
}

/// Status 1 is kept for a circuit that differs.
fn unusable(report: Report) -> Stop {
    Stop::Unusable(report.into())
}

/// `own` is the circuit's file, and `other` the file that it was held to.
fn describe(verdict: &Verdict, own: &str, other: &str) -> String {
    let mut details = Vec::new();
    for example in &verdict.examples {
        details.push(describe_row(example, other));
    }
    if verdict.differing > verdict.examples.len() {
        details.push("…".to_owned());
    }
    for remark in &verdict.remarks {
        for line in remark.wording(own, other) {
            details.push(line.to_string());
        }
    }
    if verdict.differing == 0 && !verdict.agrees() {
        details.push(message!("truth-check-some-outputs").to_string());
    }
    let style = if verdict.agrees() { GOOD } else { BAD };
    let mut text = paint(style, printable(&verdict.headline(own, other).to_string())) + "\n";
    for line in details {
        text += &format!("  {}\n", printable(&line));
    }
    text
}

fn describe_row(example: &Example, other: &str) -> String {
    let inputs: String = example.inputs.iter().map(|setting| format!("{setting} ")).collect();
    let shown = example.outputs.iter().take(MOST_OUTPUTS_SHOWN);
    let outputs: Vec<String> = shown.map(|output| output.wording(other).to_string()).collect();
    format!("{inputs}-> {}", outputs.join("; "))
}
