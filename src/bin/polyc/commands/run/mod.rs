//! `polyc run`

mod doggy;
mod timed_input;
mod trace;
mod watchdog;

use std::hash::{BuildHasher, RandomState};
use std::io::{self, IsTerminal, Read, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};
use polyc::ir::Scalar;
use polyc::ir::text::Names;
use polyc::trace::Tracer;
use polyc::vm::{self, Clock, Engine, ErrorKind, Host, Limits, Options, Outcome, World};
use polyc::{Compiled, DecodedInput};
use polyc_messages::message;

use crate::shell::files::usage_error;
use crate::shell::limits::LimitFlags;
use crate::shell::optimiser::OptimiserFlag;
use crate::shell::paint::{FAINT, paint};
use crate::shell::{Context, Done, Status};
use doggy::WorldFlags;
use timed_input::TimedInput;
use watchdog::Watchdog;

#[derive(Args)]
pub(super) struct Arguments {
    /// The program, or a .qir file; `-` is standard input
    file: PathBuf,
    #[command(flatten)]
    optimiser: OptimiserFlag,
    /// What runs the program
    #[arg(long, value_enum, default_value = "auto")]
    engine: EngineFlag,
    /// Show each quadruple as it runs, with its values, on standard error
    #[arg(long)]
    trace: bool,
    /// Show how long each phase took, on standard error
    #[arg(long)]
    time: bool,
    /// Get the same random numbers as every other run with this seed [default: a new seed each time]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Start a Scirch global at this value; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = parse_setting)]
    set: Vec<Setting>,
    #[command(flatten)]
    world: WorldFlags,
    #[command(flatten)]
    limits: LimitFlags,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum EngineFlag {
    /// The interpreter, then machine code for what turns out to be hot
    Auto,
    /// Only the interpreter
    Interpreter,
    /// Machine code from the start
    Native,
}

/// One `--set NAME=VALUE`.
#[derive(Clone)]
struct Setting {
    name: String,
    value: i64,
}

fn parse_setting(text: &str) -> Result<Setting, String> {
    if let Some((name, value)) = text.split_once('=')
        && let Ok(value) = value.trim().parse()
    {
        return Ok(Setting { name: name.trim().to_owned(), value });
    }
    Err(message!("run-bad-setting").to_string())
}

impl Arguments {
    fn options(&self) -> Options {
        let mut options = Options::default();
        options.engine = match self.engine {
            EngineFlag::Auto => Engine::Auto,
            EngineFlag::Interpreter => Engine::Interpreter,
            EngineFlag::Native => Engine::Native,
        };
        options.limits = self.limits.over(Limits::default());
        options.seed = self.seed.unwrap_or_else(fresh_seed);
        options
    }
}

/// The standard library gets the keys of its hash tables from the operating system's random numbers,
/// so the hash of any value differs from one process to the next.
fn fresh_seed() -> u64 {
    RandomState::new().hash_one(0)
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    if arguments.engine == EngineFlag::Native && !vm::HAS_NATIVE_ENGINE {
        return Err(usage_error("", message!("run-no-native-engine")).into());
    }
    // A trace should show the quadruples that `polyc ir` shows.
    let optimise_by_default = !arguments.trace;
    let compiled = context.compile(&arguments.file)?;
    let mut compiled = arguments.optimiser.apply(compiled, optimise_by_default);
    for setting in &arguments.set {
        compiled.set_initial(&setting.name, setting.value)?;
    }
    arguments.world.check_outputs(&arguments.file, context)?;
    let world = arguments.world.read()?;

    let started = Instant::now();
    let outcome = run_on_console(&compiled, world.clone(), arguments, context);
    if arguments.time {
        show_timings(&compiled, started.elapsed());
    }
    doggy::show_on_terminal(&compiled, &outcome.world);
    let status = report_outcome(&compiled, &outcome, context);
    arguments.world.write_outputs(&world, &outcome)?;
    Ok(status)
}

/// Runs the program on standard input and standard output.
fn run_on_console(
    compiled: &Compiled,
    world: World,
    arguments: &Arguments,
    context: &Context,
) -> Outcome {
    let program = compiled.program();
    let options = arguments.options();
    let clock = Clock::default();

    // The VM watches the clock itself, but not while it waits to read or to write.
    let mut raw_input: Box<dyn Read> = Box::new(io::stdin());
    let mut watchdog = None;
    if let Some(limit) = options.limits.time {
        raw_input = Box::new(TimedInput::new(limit, clock.clone()));
        watchdog = Some(Watchdog::start(limit, clock.clone(), compiled.source().name(), context));
    }

    let mut input = DecodedInput::new(raw_input);
    let mut output = io::stdout();
    let mut prompt = show_prompt;
    let mut host = Host::new(&mut input, &mut output);
    host.world = world;
    host.clock = clock;
    host.flush_lines = arguments.trace || io::stdout().is_terminal();
    if io::stdin().is_terminal() && io::stderr().is_terminal() {
        host.on_wait = Some(&mut prompt);
    }

    let outcome = if arguments.trace {
        let names = Names::new(program);
        let mut tracer = Tracer::new(program, &names, trace::show_step);
        host.observer = Some(&mut tracer);
        let outcome = vm::run(program, host, &options);
        tracer.finish();
        outcome
    } else {
        vm::run(program, host, &options)
    };
    if let Some(watchdog) = watchdog {
        watchdog.call_off();
    }
    outcome
}

/// Says what the program is waiting for. The program can run without that, so a failure is ignored.
fn show_prompt(wanted: Scalar) {
    let wanted = vm::wanted_input(wanted);
    let _ = write!(anstream::stderr(), "{} ", paint(FAINT, format!("({wanted})")));
}

fn show_timings(compiled: &Compiled, running_time: Duration) {
    let mut timings = compiled.timings().to_vec();
    timings.push(("run", running_time));
    for (phase, time) in timings {
        let milliseconds = time.as_secs_f64() * 1000.0;
        let phase = message!("run-phase", phase = phase);
        let _ = writeln!(io::stderr(), "{phase:<9}{milliseconds:>10.3} ms");
    }
}

/// Reports the error that stopped the run, if there is one to tell of, and gives the exit status.
fn report_outcome(compiled: &Compiled, outcome: &Outcome, context: &Context) -> Status {
    let Some(error) = &outcome.error else { return Status::Success };
    // Whoever read the output or the trace has gone, as `head` does. That is no fault.
    if matches!(error.kind, ErrorKind::Io(io::ErrorKind::BrokenPipe) | ErrorKind::Cancelled) {
        return Status::Success;
    }
    context.report(&compiled.report(error));
    if matches!(error.kind, ErrorKind::Io(_)) { Status::Unusable } else { Status::RunTimeError }
}
