//! `polyc check`

use std::path::{Path, PathBuf};

use clap::Args;
use polyc::Source;

use crate::shell::{Context, Done, Status};

#[derive(Args)]
pub(super) struct Arguments {
    /// The programs; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let check = |path: &Path| -> Done {
        let warnings =
            context.compiler_for(path)?.check(&Source::read(path)?, context.dialect.as_deref())?;
        warnings.iter().for_each(|warning| context.report(warning));
        Ok(Status::Success)
    };
    let statuses =
        arguments.files.iter().map(|path| check(path).unwrap_or_else(|stop| context.stop(stop)));
    Ok(statuses.max().unwrap_or(Status::Success))
}
