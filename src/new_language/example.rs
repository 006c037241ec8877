//! Chooses a new language's example, by running the candidates.

use std::time::Duration;

use super::candidates::Candidate;
use crate::vm::{Options, World};
use crate::{Compiler, Source, Start};

/// An example is over at once. These are well within the limits of `polyc test`.
const MOST_STEPS: u64 = 10_000_000;
const MOST_TIME: Duration = Duration::from_secs(2);
const MOST_MEMORY: u64 = 64 << 20;
const MOST_OUTPUT: u64 = 64 << 10;

/// A program, with the files that make a test of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// The program.
    pub program: Source,
    /// What it reads, if it reads anything.
    pub input: Option<Source>,
    /// What it prints.
    pub output: Source,
}

/// The first candidate that runs to its end and prints something, or else the first that runs.
pub(super) fn choose(
    compiler: &Compiler,
    extension: &str,
    candidates: &[Candidate],
) -> Option<Example> {
    let mut silent = None;
    for candidate in candidates {
        let Some(example) = try_out(compiler, extension, candidate) else { continue };
        if !example.output.text().is_empty() {
            return Some(example);
        }
        if silent.is_none() {
            silent = Some(example);
        }
    }
    silent
}

fn try_out(compiler: &Compiler, extension: &str, candidate: &Candidate) -> Option<Example> {
    let name = format!("example.{extension}");
    let program = Source::new(&name, &candidate.text);
    let compiled = compiler.compile(&program, None).ok()?;

    let mut options = Options::default();
    options.limits.steps = Some(MOST_STEPS);
    options.limits.time = Some(MOST_TIME);
    options.limits.memory = MOST_MEMORY;
    options.limits.output = Some(MOST_OUTPUT);
    let run = compiled.run(&Start::new(&candidate.input, World::default()), &options);
    if run.outcome.error.is_some() {
        return None;
    }

    let mut input = None;
    if !candidate.input.is_empty() {
        input = Some(Source::new(format!("{name}.in"), &candidate.input));
    }
    Some(Example { program, input, output: Source::new(format!("{name}.out"), run.output) })
}
