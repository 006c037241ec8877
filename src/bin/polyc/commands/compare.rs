//! `polyc compare`

mod html;
mod measure;
mod text;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use polyc::ir::Operator;
use polyc::{Compiled, Failure, Source};

pub(crate) use measure::{Comparison, Entry};

use crate::shell::files;
use crate::shell::limits::LimitFlags;
use crate::shell::paint::show;
use crate::shell::{Context, Done, Status};
use polyc::Start;
use polyc::world;

#[derive(Args)]
pub(super) struct Arguments {
    /// The programs, in any languages
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// What every program reads [default: standard input, unless it is a terminal]
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// The world that Doggy starts in, for every program [default: an open field]
    #[arg(long, value_name = "FILE")]
    world: Option<PathBuf>,
    /// How to write the comparison
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    limits: LimitFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// A table
    Text,
    /// For scripts
    Json,
    /// One page for a projector or a handout
    Html,
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let load = |path: &PathBuf| -> Result<(Source, Result<Compiled, Failure>), Failure> {
        let source = Source::read(path)?;
        let compiler = context.compiler_for(path)?;
        let compile = || compiler.compile(&source, context.dialect.as_deref());
        match polyc::contain(source.name(), compile).unwrap_or_else(|report| Err(report.into())) {
            Err(failure) if !failure.is_compile_error() => Err(failure),
            compiled => Ok((source, compiled)),
        }
    };
    let programs = arguments.files.iter().map(load).collect::<Result<Vec<_>, _>>()?;
    let world = arguments.world.as_deref().map(world::read).transpose()?;
    let reads = |compiled: &Compiled| {
        compiled
            .program()
            .functions
            .iter()
            .flat_map(|function| &function.code)
            .any(|next| next.operator == Operator::Read)
    };
    let wants_input = programs.iter().any(|(_, compiled)| compiled.as_ref().is_ok_and(reads))
        && !io::stdin().is_terminal();
    let input = arguments
        .input
        .as_deref()
        .or(wants_input.then_some(Path::new("-")))
        .map(Source::read_input)
        .transpose()?;
    let start = Start::new(input.as_ref().map_or("", Source::text), world.unwrap_or_default());
    let options = arguments.limits.for_unattended_runs();
    let comparison = Comparison::new(
        programs
            .into_iter()
            .map(|(source, compiled)| Entry::new(source, compiled, &start, &options))
            .collect(),
    );
    comparison
        .entries
        .iter()
        .flat_map(|entry| &entry.reports)
        .for_each(|report| context.report(report));
    match arguments.format {
        Format::Text => show(&text::summary(&comparison))?,
        Format::Json => {
            files::write("-".as_ref(), &format!("{:#}\n", serde_json::json!(comparison)))?
        }
        Format::Html => files::write("-".as_ref(), &html::page(&comparison, &start.input))?,
    }
    Ok(if comparison.outputs_agree { Status::Success } else { Status::Failed })
}
