//! `polyc completions`

use std::io::{self, Write};

use clap::{Args, Command};
use clap_complete::Shell;

use crate::shell::{Done, Status};

#[derive(Args)]
pub(super) struct Arguments {
    /// The shell to write a script for
    shell: Shell,
}

/// `polyc` is clap's description of the whole command line.
pub(super) fn execute(arguments: &Arguments, mut polyc: Command) -> Done {
    // The generator panics if a write fails, so it gets a buffer rather than a pipe.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut polyc, "polyc", &mut script);
    io::stdout().write_all(&script)?;
    Ok(Status::Success)
}
