//! `polyc ast`

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use polyc::{Analysis, Report, Source, ast};

use crate::shell::{Context, Done, Status};

#[derive(Args)]
pub(super) struct Arguments {
    /// The program; `-` is standard input
    file: PathBuf,
    /// How to write the tree
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// One node a line, and a table of symbols
    Text,
    /// For scripts, with the references and comments too
    Json,
    /// For Graphviz
    Dot,
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let compiler = context.compiler_for(&arguments.file)?;
    let source = Source::read(&arguments.file)?;
    let analysis = compiler.analyse(&source, context.dialect.as_deref())?;
    let shown = show(&analysis, arguments.format);
    // The errors come last, so that a long tree does not push them off the screen.
    for diagnostic in analysis.diagnostics() {
        context.report(&Report::new(&source, diagnostic.clone()));
    }
    // A faulty program is one even if the reader of the tree has gone.
    if let Err(error) = shown
        && error.kind() != io::ErrorKind::BrokenPipe
    {
        return Err(error.into());
    }
    Ok(if analysis.has_errors() { Status::Failed } else { Status::Success })
}

fn show(analysis: &Analysis, format: Format) -> io::Result<()> {
    let mut output = BufWriter::new(io::stdout().lock());
    match format {
        Format::Text => ast::write_text(analysis, &mut output)?,
        Format::Json => ast::write_json(analysis, &mut output)?,
        Format::Dot => ast::write_dot(analysis, &mut output)?,
    }
    output.flush()
}
