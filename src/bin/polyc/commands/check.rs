//! `polyc check`

use std::path::{Path, PathBuf};

use clap::Args;
use polyc::{Failure, Source};

use crate::shell::{Context, Done, Status};

#[derive(Args)]
pub(super) struct Arguments {
    /// The programs; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

/// Checks every file, whatever is wrong with the earlier ones, and gives the worst status.
pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let mut worst = Status::Success;
    for path in &arguments.files {
        if let Err(failure) = check(path, context) {
            worst = worst.max(context.stop(failure.into()));
        }
    }
    Ok(worst)
}

fn check(path: &Path, context: &Context) -> Result<(), Failure> {
    let compiler = context.compiler_for(path)?;
    let source = Source::read(path)?;
    context.report_all(&compiler.check(&source, context.dialect.as_deref())?);
    Ok(())
}
