//! `polyc diff`

mod align;
mod draw;
mod listing;

use std::path::PathBuf;

use clap::Args;

pub(super) use align::{Line, against};
pub(super) use draw::{Difference, lines_of};
pub(super) use listing::Listing;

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
    let paths = [&arguments.first, &arguments.second];
    let names = paths.map(|path| polyc::printable(&path.to_string_lossy()));
    let listing = |side: usize| -> Result<Listing, Stop> {
        let compiled = context.compile(paths[side]).map_err(Stop::Unusable)?;
        let missing = || {
            usage_error(
                &names[side],
                format!(
                    "there is no function called `{}`",
                    arguments.function.as_deref().unwrap_or_default()
                ),
            )
        };
        Ok(Listing::new(compiled.program(), arguments.function.as_deref()).ok_or_else(missing)?)
    };
    let (first, second) = (listing(0)?, listing(1)?);
    let difference = Difference::new(first.lines(), against(&first, &second));
    if arguments.side_by_side {
        show(&difference.side_by_side(&names))?;
    } else if difference.is_empty() {
        show(&format!("{} and {} have the same canonical IR\n", names[0], names[1]))?;
    } else {
        show(&difference.unified(&names, usize::MAX))?;
    }
    Ok(if difference.is_empty() { Status::Success } else { Status::Failed })
}
