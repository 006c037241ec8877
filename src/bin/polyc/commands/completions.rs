//! `polyc completions`

use std::io::{self, Write};

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::{CommandLine, Done, Status};

#[derive(Args)]
pub(super) struct Arguments {
    /// The shell to write a script for
    shell: Shell,
}

pub(super) fn execute(arguments: &Arguments) -> Done {
    // The generator panics if a write fails, so it gets a buffer rather than a pipe.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut CommandLine::command(), "polyc", &mut script);
    io::stdout().write_all(&script)?;
    Ok(Status::Success)
}
