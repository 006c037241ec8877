//! `polyc build`

use std::path::{Path, PathBuf};

use clap::Args;
use polyc::ir::text;

use super::common::files;
use super::common::optimiser::OptimiserFlag;
use super::{Context, Done, Status};

#[derive(Args)]
pub(super) struct Arguments {
    /// The program; `-` is standard input
    file: PathBuf,
    /// Where to write; `-` is standard output [default: FILE with the extension .qir]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    optimiser: OptimiserFlag,
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let file = arguments.file.as_path();
    let default =
        || if file == Path::new("-") { file.to_owned() } else { file.with_extension("qir") };
    let output = arguments.output.clone().unwrap_or_else(default);
    context.check_output(&output, [file])?;
    files::write(
        &output,
        &text::print(arguments.optimiser.apply(context.compile(file)?, false).program()),
    )?;
    Ok(Status::Success)
}
