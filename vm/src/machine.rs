//! One run of one program, from loading to its outcome.

use std::io::{Read, Write};

use polyc_ir::Verified;

use crate::bytecode::{Address, Bytecode};
use crate::error::Scene;
use crate::fault::{Fault, Unwinding};
use crate::limits::Usage;
use crate::load::{Home, Layouts, load};
use crate::native::Native;
use crate::runtime::Runtime;
use crate::{Clock, Limits, Observer, RuntimeError, World};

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
            observer: None,
            world: World::default(),
            clock: Clock::default(),
        }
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
}

/// What runs a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The interpreter, with machine code for what turns out to be hot.
    #[default]
    Auto,
    /// Only the interpreter. A run with an observer always uses this.
    Interpreter,
    /// Machine code for each function from its first call, where that is possible.
    Native,
}

/// Whether this build has the native engine. Without it, every engine is the interpreter.
pub const HAS_NATIVE_ENGINE: bool = cfg!(feature = "native");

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

/// A loaded program and its state.
pub(crate) struct Machine<'a, 'h> {
    pub(crate) program: &'a Verified,
    pub(crate) layouts: &'a Layouts,
    pub(crate) observer: Option<&'h mut dyn Observer>,
    pub(crate) bytecode: &'a Bytecode,
    pub(crate) runtime: Runtime<'h>,
    pub(crate) native: Option<Native>,
    /// Why some code could not be generated, and so was interpreted.
    pub(crate) generation_failure: Option<String>,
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

pub(crate) fn run_noting_failure(
    program: &Verified,
    mut host: Host<'_>,
    options: &Options,
) -> (Outcome, Option<String>) {
    let observer = host.observer.take();
    let layouts = Layouts::new(program, observer.is_some());
    let bytecode = load(program, &layouts);
    let runtime = Runtime::new(host, &options.limits);
    let mut machine = Machine::new(program, &layouts, &bytecode, runtime, observer);
    machine.runtime.meter.clock.start();
    let result = machine.run_main(options.engine);
    let steps = (!machine.has_skipped_steps()).then(|| machine.runtime.meter.steps());
    let flushed = machine
        .runtime
        .console
        .flush()
        .map_err(|fault| Unwinding::new(fault, Bytecode::OUTERMOST_CALL));
    machine.runtime.meter.clock.stop();
    let world = machine.runtime.world;
    let error = result.and(flushed).err().map(|unwinding| {
        let scene = Scene {
            program,
            limits: &options.limits,
            world: &world,
            location: bytecode.origins[unwinding.at.index()],
        };
        scene.error(
            unwinding.fault,
            unwinding.calls.iter().map(|call| bytecode.origins[call.index()]).collect(),
        )
    });
    (Outcome { error, world, steps }, machine.generation_failure)
}

impl<'a, 'h> Machine<'a, 'h> {
    pub(crate) fn new(
        program: &'a Verified,
        layouts: &'a Layouts,
        bytecode: &'a Bytecode,
        runtime: Runtime<'h>,
        observer: Option<&'h mut dyn Observer>,
    ) -> Self {
        Self {
            program,
            layouts,
            observer,
            bytecode,
            runtime,
            native: None,
            generation_failure: None,
        }
    }

    pub(crate) fn run_main(&mut self, engine: Engine) -> Result<(), Box<Unwinding>> {
        // Main's ENDFUNC is the one position that the optimiser cannot move.
        let end = Address(self.bytecode.instructions.len() as u32 - 1);
        let usage = self.set_up().map_err(|fault| Unwinding::new(fault, end))?;
        self.run_tiered(self.bytecode.entries[self.program.main().index()], usage, engine)
    }

    fn set_up(&mut self) -> Result<Usage, Fault> {
        let Self { program, layouts, .. } = *self;
        let usage = self.runtime.allocate(program, layouts).map_err(|_| Fault::GlobalsTooLarge)?;
        for (global, storage) in program.globals.iter().zip(&layouts.globals) {
            if let (Some(initial), Home::Register(register)) = (global.initial, storage.home) {
                self.runtime.memory.registers[register.0 as usize] = initial as u64;
                storage.flag.inspect(|flag| self.runtime.memory.registers[flag.0 as usize] = 1);
            }
        }
        Ok(usage)
    }
}
