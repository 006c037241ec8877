//! `polyc translate`

use std::path::PathBuf;

use clap::Args;
use polyc::Source;

use crate::shell::context::Product;
use crate::shell::{Context, Done, Status, files};

#[derive(Args)]
pub(super) struct Arguments {
    /// The program; `-` is standard input
    file: PathBuf,
    /// The language to write it in: codecraft, aplus, patito, maurco, pascal, pseint, or one from dialects.toml
    #[arg(long, value_name = "NAME")]
    to: String,
    /// Where to write; never over a program [default: standard output]
    #[arg(short, long, value_name = "OUT", default_value = "-", hide_default_value = true)]
    output: PathBuf,
    /// Write nothing, and end with status 1, if the translation would not print quite the same
    #[arg(long)]
    exact: bool,
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let file = arguments.file.as_path();
    context.check_output(Product::Program, &arguments.output, [file])?;
    let compiler = context.compiler_for(file)?;
    let translated =
        compiler.translate(&Source::read(file)?, context.dialect.as_deref(), &arguments.to)?;
    context.report_all(&translated.warnings);
    if arguments.exact && !translated.warnings.is_empty() {
        return Ok(Status::Failed);
    }
    files::write(&arguments.output, translated.source.text())?;
    Ok(Status::Success)
}
