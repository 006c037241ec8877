//! The command line: a module for each command.

mod ast;
mod build;
mod check;
mod compare;
mod completions;
mod dialects;
mod diff;
mod ir;
mod new;
mod run;
mod test;
mod translate;
mod truth;

use clap::{CommandFactory, Parser, Subcommand};

use crate::server;
use crate::shell::{Context, Done, Status};

/// Runs and compares programs in Codecraft (.craft), A+ (.ap), Patito++ (.patito), MAURCO (.m)
/// and Scirch (.sc); in PL/0 (.pl0), TINY (.tny), C-Minus (.cm), BabyDuck (.duck), Pascal (.pas) and
/// PSeInt (.psc); and in languages of your own.
#[derive(Parser)]
#[command(name = "polyc", version)]
pub(crate) struct CommandLine {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    context: Context,
}

// Only the command that is asked for has its options set up.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Compile and run a program
    Run(run::Arguments),
    /// Report errors and warnings, without running anything
    Check(check::Arguments),
    /// Print a program's syntax tree with its types, and its symbol table
    Ast(ast::Arguments),
    /// Print a program's quadruples
    Ir(ir::Arguments),
    /// Write a program's quadruples to a .qir file, which `run` can load
    Build(build::Arguments),
    /// Show how two programs' quadruples differ
    Diff(diff::Arguments),
    /// Write a program in another language
    Translate(translate::Arguments),
    /// Run several programs on one input, and set them side by side
    Compare(compare::Arguments),
    /// Check programs against their expected results, or mark a class's work
    Test(test::Arguments),
    /// Print a circuit's truth table, check it, or draw the circuit
    Truth(truth::Arguments),
    /// Show how the languages differ, or one language's reference card
    Dialects(dialects::Arguments),
    /// Start a language of your own, in a new folder
    New(new::Arguments),
    /// Start the playground, to write, run and step through programs in a browser
    Serve(server::Arguments),
    /// Print a completion script for a shell
    Completions(completions::Arguments),
}

impl CommandLine {
    pub(crate) fn execute(self) -> Status {
        self.context.locale().scope(|| self.execute_and_report())
    }

    fn execute_and_report(self) -> Status {
        let Self { command, context } = self;
        context.choose_colour();
        match polyc::contain("", || command.execute(&context)) {
            Ok(Ok(status)) => status,
            Ok(Err(stop)) => context.stop(stop),
            Err(report) => {
                context.report(&report);
                Status::InternalError
            }
        }
    }
}

impl Command {
    fn execute(self, context: &Context) -> Done {
        // A faulty `--allow` is reported once, and not for each file.
        context.allowed_warnings()?;
        match self {
            Command::Run(arguments) => run::execute(&arguments, context),
            Command::Check(arguments) => check::execute(&arguments, context),
            Command::Ast(arguments) => ast::execute(&arguments, context),
            Command::Ir(arguments) => ir::execute(&arguments, context),
            Command::Build(arguments) => build::execute(&arguments, context),
            Command::Diff(arguments) => diff::execute(&arguments, context),
            Command::Translate(arguments) => translate::execute(&arguments, context),
            Command::Compare(arguments) => compare::execute(&arguments, context),
            Command::Test(arguments) => test::execute(&arguments, context),
            Command::Truth(arguments) => truth::execute(&arguments, context),
            Command::Dialects(arguments) => dialects::execute(&arguments, context),
            Command::New(arguments) => new::execute(&arguments, context),
            Command::Serve(arguments) => server::execute(&arguments, context),
            Command::Completions(arguments) => {
                completions::execute(&arguments, CommandLine::command())
            }
        }
    }
}
