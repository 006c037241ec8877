//! One run of one program, from loading to its outcome.

use std::io::{Read, Write};

use polyc_ir::Verified;

use crate::bytecode::Bytecode;
use crate::error::Scene;
use crate::fault::{Fault, Unwinding};
use crate::limits::Usage;
use crate::load::{Home, Layouts, load};
use crate::runtime::Runtime;
use crate::{Limits, Observer, RuntimeError, World};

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
        }
    }
}

/// How to run a program.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// How much it may use.
    pub limits: Limits,
}

/// What came of a run.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// What stopped the program, unless it came to its end.
    pub error: Option<RuntimeError>,
    /// Doggy's world at the end.
    pub world: World,
    /// How many calls and backward jumps it made.
    pub steps: Option<u64>,
}

/// A loaded program and its state.
pub(crate) struct Machine<'a, 'h> {
    pub(crate) program: &'a Verified,
    pub(crate) layouts: &'a Layouts,
    pub(crate) observer: Option<&'h mut dyn Observer>,
    pub(crate) bytecode: &'a Bytecode,
    pub(crate) runtime: Runtime<'h>,
}

/// Runs a program. All that it printed has been written and flushed when this returns.
pub fn run(program: &Verified, mut host: Host<'_>, options: &Options) -> Outcome {
    let observer = host.observer.take();
    let layouts = Layouts::new(program, observer.is_some());
    let bytecode = load(program, &layouts);
    let mut machine = Machine {
        program,
        layouts: &layouts,
        observer,
        bytecode: &bytecode,
        runtime: Runtime::new(host, &options.limits),
    };
    let result = machine.run_main();
    let flushed = machine
        .runtime
        .console
        .flush()
        .map_err(|fault| Unwinding::new(fault, Bytecode::OUTERMOST_CALL));
    let Runtime { world, meter, .. } = machine.runtime;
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
    Outcome { error, world, steps: Some(meter.steps()) }
}

impl Machine<'_, '_> {
    fn run_main(&mut self) -> Result<(), Box<Unwinding>> {
        let entry = self.bytecode.entries[self.program.main().index()];
        let usage = self.set_up().map_err(|fault| Unwinding::new(fault, entry))?;
        self.interpret(entry, 0, usage).map(drop)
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
