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
    /// End with status 1 if there is any warning
    #[arg(long)]
    deny_warnings: bool,
}

/// Checks every file, whatever is wrong with the earlier ones, and gives the worst status.
pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let mut worst = Status::Success;
    for path in &arguments.files {
        let status = match check(path, context) {
            Ok(warning_count) if warning_count > 0 && arguments.deny_warnings => Status::Failed,
            Ok(_) => Status::Success,
            Err(failure) => context.stop(failure.into()),
        };
        worst = worst.max(status);
    }
    Ok(worst)
}

/// Reports the warnings of a program, and tells how many there are.
fn check(path: &Path, context: &Context) -> Result<usize, Failure> {
    let compiler = context.compiler_for(path)?;
    let source = Source::read(path)?;
    let warnings = compiler.check(&source, context.dialect.as_deref())?;
    context.report_all(&warnings);
    Ok(warnings.len())
}
