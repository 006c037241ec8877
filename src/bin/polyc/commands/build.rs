//! `polyc build`

use std::path::{Path, PathBuf};

use clap::Args;
use polyc::ir::text;
use polyc::{Code, Diagnostic, Report};
use polyc_messages::message;

use crate::shell::context::Product;
use crate::shell::files;
use crate::shell::optimiser::OptimiserFlag;
use crate::shell::{Context, Done, Status};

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
    let output = match &arguments.output {
        Some(output) => output.clone(),
        None => default_output(file)?,
    };
    context.check_output(Product::Quadruples, &output, [file])?;
    let compiled = arguments.optimiser.apply(context.compile(file)?, false);
    files::write(&output, &text::print(compiled.program()))?;
    Ok(Status::Success)
}

/// `x.ap` is built to `x.qir`, and standard input to standard output.
fn default_output(file: &Path) -> Result<PathBuf, Report> {
    if file == Path::new("-") {
        return Ok(file.to_owned());
    }
    let output = file.with_extension("qir");
    // For `x.ap.txt` this is `x.ap.qir`, the snapshot to which `polyc test` holds `x.ap`.
    let owner = file.with_extension("");
    let has_owner = owner.extension().is_some() && owner.is_file();
    if has_owner && output != file && output.exists() {
        let error = Diagnostic::error(Code::BadUsage, message!("overwrite-snapshot"))
            .help(message!("overwrite-snapshot-help"));
        return Err(Report::about(&output.to_string_lossy(), error));
    }
    Ok(output)
}
