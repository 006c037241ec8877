//! `polyc diff`

use std::path::{Path, PathBuf};

use clap::Args;
use polyc::diff::{Difference, Listing};
use polyc_messages::{Argument, message};

use crate::shell::difference::{side_by_side, unified};
use crate::shell::files::usage_error;
use crate::shell::paint::show;
use crate::shell::{Context, Done, Status, Stop};

#[derive(Args)]
pub(super) struct Arguments {
    /// A program, or a .qir file
    #[arg(value_name = "A")]
    first: PathBuf,
    /// Another, in any language
    #[arg(value_name = "B")]
    second: PathBuf,
    /// Compare only this function; `main` is the main block
    #[arg(long, value_name = "NAME")]
    function: Option<String>,
    /// Show both in full, in two columns
    #[arg(long)]
    side_by_side: bool,
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let function = arguments.function.as_deref();
    let first = list(&arguments.first, function, context)?;
    let second = list(&arguments.second, function, context)?;
    let difference = Difference::of_listings(&first, &second);

    let names = [name_of(&arguments.first), name_of(&arguments.second)];
    if arguments.side_by_side {
        show(&side_by_side(&difference, &names))?;
    } else if difference.is_empty() {
        show(&format!("{}\n", message!("diff-same", first = &names[0], second = &names[1])))?;
    } else {
        show(&unified(&difference, &names, usize::MAX))?;
    }
    Ok(if difference.is_empty() { Status::Success } else { Status::Failed })
}

fn list(path: &Path, function: Option<&str>, context: &Context) -> Result<Listing, Stop> {
    // Here the status 1 means a difference, so a compile error must not give it.
    let compiled = context.compile(path).map_err(Stop::Unusable)?;
    let Some(function) = function else { return Ok(Listing::of_program(compiled.program())) };
    Listing::of_function(compiled.program(), function).ok_or_else(|| {
        let missing = message!("diff-no-function", name = Argument::code(function));
        usage_error(&name_of(path), missing).into()
    })
}

fn name_of(path: &Path) -> String {
    polyc::printable(&path.to_string_lossy())
}
