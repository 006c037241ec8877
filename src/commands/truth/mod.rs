//! `polyc truth`

mod circuit;
pub(super) mod diagram;
mod evaluate;
mod expect;
mod mismatch;
mod rows;
mod same;

use std::io;
use std::path::{Path, PathBuf};

use clap::Args;

pub(super) use circuit::Circuit;

use super::common::files;
use super::{Context, Done, Status, Stop};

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
        agrees &= expect::check(&circuit, &files::read_data(path)?).map_err(unusable)?.show()?;
    }
    if let Some(path) = &arguments.same_as {
        agrees &= same::check(&circuit, &load(path)?).map_err(unusable)?.show()?;
    }
    if arguments.expect.is_none()
        && arguments.same_as.is_none()
        && arguments.svg.as_deref() != Some(Path::new("-"))
    {
        rows::write(&circuit, arguments.format, &mut io::stdout().lock())?;
    }
    Ok(if agrees { Status::Success } else { Status::Failed })
}

fn unusable(report: polyc::Report) -> Stop {
    Stop::Unusable(report.into())
}
