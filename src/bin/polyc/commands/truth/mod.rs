//! `polyc truth`

mod cell;
mod circuit;
pub(crate) mod diagram;
mod evaluate;
mod expect;
mod names;
mod present;
mod roles;
mod rows;
mod same;
mod sheet;
mod verdict;

use std::io;
use std::path::{Path, PathBuf};

use clap::Args;
use polyc::{Report, Source};

pub(crate) use circuit::Circuit;

use crate::shell::files;
use crate::shell::paint::show;
use crate::shell::{Context, Done, Status, Stop};
use expect::TooManyInputs;
use sheet::Sheet;
use verdict::Verdict;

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
    format: rows::Format,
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

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let load = |path: &Path| {
        let compiled = context.compile(path).map_err(Stop::Unusable)?;
        Circuit::new(&compiled, arguments.function.as_deref()).map_err(unusable)
    };
    let circuit = load(&arguments.file)?;
    if let Some(path) = &arguments.svg {
        context.check_output(
            path,
            [&arguments.file]
                .into_iter()
                .chain(&arguments.expect)
                .chain(&arguments.same_as)
                .map(PathBuf::as_path),
        )?;
        files::write(path, &diagram::draw(&circuit, None).map_err(unusable)?)?;
    }
    let mut agrees = true;
    if let Some(path) = &arguments.expect {
        let table = files::read_data(path)?;
        let verdict = against_table(&circuit, &table).map_err(unusable)?;
        show(&present::verdict(&verdict, &circuit.file, table.name()))?;
        agrees &= verdict.agrees();
    }
    if let Some(path) = &arguments.same_as {
        let other = load(path)?;
        let verdict = against_circuit(&circuit, &other).map_err(unusable)?;
        show(&present::verdict(&verdict, &circuit.file, &other.file))?;
        agrees &= verdict.agrees();
    }
    if arguments.expect.is_none()
        && arguments.same_as.is_none()
        && arguments.svg.as_deref() != Some(Path::new("-"))
    {
        rows::write(&circuit, arguments.format, &mut io::stdout().lock())?;
    }
    Ok(if agrees { Status::Success } else { Status::Failed })
}

fn against_table(circuit: &Circuit, source: &Source) -> Result<Verdict, Report> {
    circuit.check_input_count()?;
    let sheet = Sheet::read(source.text(), &circuit.folded_names());
    let table = roles::assign(&sheet, circuit)
        .map_err(|fault| present::table_fault(&fault, source, &sheet, circuit))?;
    expect::check(circuit, &table).map_err(|TooManyInputs(count)| circuit.too_many_inputs(count))
}

fn against_circuit(circuit: &Circuit, other: &Circuit) -> Result<Verdict, Report> {
    circuit.check_input_count()?;
    other.check_input_count()?;
    // Without outputs, any two circuits would agree, whatever their gates do.
    if circuit.outputs.is_empty() && other.outputs.is_empty() && circuit.file != other.file {
        return Err(present::nothing_to_compare(circuit));
    }
    same::check(circuit, other).map_err(|TooManyInputs(count)| circuit.too_many_inputs(count))
}

fn unusable(report: Report) -> Stop {
    Stop::Unusable(report.into())
}
