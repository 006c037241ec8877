//! `polyc ir`

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use polyc::ir::text;

use super::{Context, Done, Status};

#[derive(Args)]
pub(super) struct Arguments {
    /// The program; `-` is standard input
    file: PathBuf,
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let compiled = context.compile(&arguments.file)?;
    io::stdout().write_all(text::print(compiled.program()).as_bytes())?;
    Ok(Status::Success)
}
