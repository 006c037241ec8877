//! The command line: one file for each command, and what they share.

mod check;
mod context;
mod ir;
mod limits;
mod run;
mod timed_input;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use context::{Context, Stop};

/// Runs and compares programs in Codecraft (.craft), A+ (.ap), Patito++ (.patito), MAURCO (.m)
/// and Scirch (.sc).
#[derive(Parser)]
#[command(name = "polyc", version)]
pub(crate) struct CommandLine {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    context: Context,
}

#[derive(Subcommand)]
enum Command {
    /// Compile and run a program
    Run(run::Arguments),
    /// Report every error and warning, without running anything
    Check(check::Arguments),
    /// Print a program's quadruples
    Ir(ir::Arguments),
}

/// The exit statuses, which scripts depend on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Success = 0,
    /// A compile error, a difference or a failed test.
    Failed = 1,
    /// Bad usage, or a file that cannot be used.
    Unusable = 2,
    RunTimeError = 3,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

type Done = Result<Status, Stop>;

impl CommandLine {
    pub(crate) fn execute(self) -> Status {
        let context = &self.context;
        context.choose_colour();
        let done = match self.command {
            Command::Run(arguments) => run::execute(&arguments, context),
            Command::Check(arguments) => check::execute(&arguments, context),
            Command::Ir(arguments) => ir::execute(&arguments, context),
        };
        done.unwrap_or_else(|stop| context.stop(stop))
    }
}
