//! One run of one program, from loading to its outcome.

use std::io::{Read, Write};

use polyc_ir::{Scalar, Verified};

use crate::bytecode::{Address, Bytecode};
use crate::clock::Clock;
use crate::engine::{Engine, Machine, Unwinding};
use crate::error::{RuntimeError, Scene, wanted_input};
use crate::fault::Fault;
use crate::limits::Limits;
use crate::load::{Layouts, load};
use crate::meter::Meter;
use crate::observer::Observer;
use crate::runtime::{Console, Runtime};
use crate::world::World;

/// What a program is connected to.
#[non_exhaustive]
pub struct Host<'a> {
    /// UTF-8 text with `\n` line ends. An error of kind `TimedOut` counts as the time limit.
    pub input: &'a mut dyn Read,
    /// Where printed text goes. The VM does its own buffering.
    pub output: &'a mut dyn Write,
    /// Whether to flush after every line, as a terminal needs.
    pub flush_lines: bool,
    /// Called before waiting for input, with what is wanted, such as "a whole number".
    pub prompt: Option<&'a mut dyn FnMut(&str)>,
    /// The same as `prompt`, but with the type that is wanted instead of English.
    pub on_wait: Option<&'a mut dyn FnMut(Scalar)>,
    /// Sees each quadruple before it runs, which makes the program several times slower.
    pub observer: Option<&'a mut dyn Observer>,
    /// Doggy's world at the start.
    pub world: World,
    /// Measures the run. A host whose input or output may block keeps a clone, to see how much of
    /// the time limit is left.
    pub clock: Clock,
}

impl<'a> Host<'a> {
    /// A host with the default world and no prompt.
    pub fn new(input: &'a mut dyn Read, output: &'a mut dyn Write) -> Self {
        Self {
            input,
            output,
            flush_lines: false,
            prompt: None,
            on_wait: None,
            observer: None,
            world: World::default(),
            clock: Clock::default(),
        }
    }

    pub(crate) fn into_runtime(
        self,
        limits: &Limits,
    ) -> (Runtime<'a>, Option<&'a mut dyn Observer>) {
        let Self { input, output, flush_lines, mut prompt, mut on_wait, observer, world, clock } =
            self;
        let before_waiting = Box::new(move |wanted: Scalar| {
            if let Some(prompt) = &mut prompt {
                prompt(&wanted_input(wanted).to_string());
            }
            if let Some(on_wait) = &mut on_wait {
                on_wait(wanted);
            }
        });
        let console = Console::new(input, output, flush_lines, before_waiting, limits);
        (Runtime::new(console, Meter::new(limits, clock), world, limits), observer)
    }
}

/// How to run a program.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// How much it may use.
    pub limits: Limits,
    /// What runs it. Every engine gives the same results.
    pub engine: Engine,
    /// Decides its random numbers. The same seed gives the same ones on every engine and machine.
    pub seed: u64,
}

/// What came of a run.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// What stopped the program, unless it came to its end.
    pub error: Option<RuntimeError>,
    /// Doggy's world at the end.
    pub world: World,
    /// How many calls and backward jumps it made. Native code counts them only under a limit on
    /// steps or time.
    pub steps: Option<u64>,
}

/// Runs a program. All that it printed has been written and flushed when this returns.
pub fn run(program: &Verified, host: Host<'_>, options: &Options) -> Outcome {
    let (outcome, generation_failure) = run_noting_failure(program, host, options);
    // Users lose only speed to such a failure, so without this, tests and fuzzers would miss it.
    if cfg!(any(debug_assertions, fuzzing)) {
        assert_eq!(generation_failure, None, "the native engine has failed");
    }
    outcome
}

/// Also gives the reason why machine code could not be generated, if that has happened.
pub(crate) fn run_noting_failure(
    program: &Verified,
    host: Host<'_>,
    options: &Options,
) -> (Outcome, Option<String>) {
    let layouts = Layouts::new(program, host.observer.is_some());
    let bytecode = load(program, &layouts);
    let clock = host.clock.clone();
    let (mut runtime, observer) = host.into_runtime(&options.limits);
    runtime.seed_random_numbers(options.seed);
    let mut machine = Machine::new(program, &layouts, &bytecode, runtime, observer);

    clock.start();
    let mut result = machine.run_main(options.engine);
    if result.as_ref().is_err_and(|unwinding| matches!(unwinding.fault, Fault::Halted)) {
        result = Ok(());
    }
    // What was printed before an error is kept, and that error comes before one in writing it.
    if let Err(fault) = machine.runtime.console.flush()
        && result.is_ok()
    {
        result = Err(Unwinding::new(fault, Bytecode::OUTERMOST_CALL));
    }
    clock.stop();

    let steps =
        if machine.has_skipped_steps() { None } else { Some(machine.runtime.meter.steps()) };
    let world = machine.runtime.world;
    let error = result.err().map(|unwinding| {
        let origin = |address: &Address| bytecode.origins[address.index()];
        let location = origin(&unwinding.at);
        let scene = Scene { program, limits: &options.limits, world: &world, location };
        scene.error(&unwinding.fault, unwinding.calls.iter().map(origin).collect())
    });
    (Outcome { error, world, steps }, machine.generation_failure)
}
