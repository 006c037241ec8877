//! `polyc run`

mod doggy;
mod picture;
mod timed_input;
mod trace;

use std::io::{self, IsTerminal, Read, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};
use std::{process, thread};

use clap::{Args, ValueEnum};
use polyc::ir::text::Names;
use polyc::vm::{self, Clock, Engine, ErrorKind, Host, Limits, Options, Outcome, World};
use polyc::{Code, Compiled, DecodedInput, Diagnostic, Report};

use crate::shell::files::usage_error;
use crate::shell::limits::LimitFlags;
use crate::shell::optimiser::OptimiserFlag;
use crate::shell::{Context, Done, Status};
use doggy::WorldFlags;
use timed_input::TimedInput;
use trace::Tracer;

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
    /// Start a Scirch global at this value; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, i64)>,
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

fn setting(text: &str) -> Result<(String, i64), &'static str> {
    let parsed = text
        .split_once('=')
        .and_then(|(name, value)| Some((name.trim().to_owned(), value.trim().parse().ok()?)));
    parsed.ok_or("give a name and a whole number, such as carry=1")
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    if arguments.engine == EngineFlag::Native && !vm::HAS_NATIVE_ENGINE {
        return Err(usage_error(
            "",
            "this polyc was built without the `native` feature, so it has only the interpreter",
        )
        .into());
    }
    // A trace should show the quadruples that `polyc ir` shows.
    let mut compiled =
        arguments.optimiser.apply(context.compile(&arguments.file)?, !arguments.trace);
    arguments.set.iter().try_for_each(|(name, value)| compiled.set_initial(name, *value))?;
    let world = arguments.world.start(&arguments.file, context)?;
    let start = Instant::now();
    let outcome = run_on_console(&compiled, world.clone(), arguments, context);
    if arguments.time {
        for (phase, time) in compiled.timings().iter().chain([&("run", start.elapsed())]) {
            let _ = writeln!(io::stderr(), "{phase:<9}{:>10.3} ms", time.as_secs_f64() * 1000.0);
        }
    }
    doggy::show_on_terminal(&compiled, &outcome.world);
    let status = outcome.error.as_ref().map_or(Status::Success, |error| match error.kind {
        ErrorKind::Io(io::ErrorKind::BrokenPipe) | ErrorKind::Cancelled => Status::Success,
        kind => {
            context.report(&compiled.report(error));
            if matches!(kind, ErrorKind::Io(_)) { Status::Unusable } else { Status::RunTimeError }
        }
    });
    arguments.world.finish(&world, &outcome)?;
    Ok(status)
}

fn run_on_console(
    compiled: &Compiled,
    world: World,
    arguments: &Arguments,
    context: &Context,
) -> Outcome {
    let mut options = Options::default();
    options.engine = match arguments.engine {
        EngineFlag::Auto => Engine::Auto,
        EngineFlag::Interpreter => Engine::Interpreter,
        EngineFlag::Native => Engine::Native,
    };
    options.limits = arguments.limits.over(Limits::default());
    let clock = Clock::default();
    let input: Box<dyn Read> = match options.limits.time {
        Some(time) => Box::new(TimedInput::new(time, clock.clone())),
        None => Box::new(io::stdin()),
    };
    let _watchdog = options
        .limits
        .time
        .map(|time| watch_for_blocked_output(time, clock.clone(), compiled, context));
    let (mut input, mut output) = (DecodedInput::new(input), io::stdout());
    let mut prompt = |wanted: &str| drop(write!(anstream::stderr(), "\x1b[2m({wanted})\x1b[0m "));
    let names = arguments.trace.then(|| Names::new(compiled.program()));
    let mut tracer = names.as_ref().map(|names| Tracer::new(compiled.program(), names));
    let mut host = Host::new(&mut input, &mut output);
    host.world = world;
    host.clock = clock;
    host.flush_lines = arguments.trace || io::stdout().is_terminal();
    host.observer = tracer.as_mut().map(|tracer| tracer as _);
    if io::stdin().is_terminal() && io::stderr().is_terminal() {
        host.prompt = Some(&mut prompt);
    }
    vm::run(compiled.program(), host, &options)
}

/// The VM watches the clock itself, except while it writes to a pipe that nobody reads. This ends
/// the process in that case, unless the value that it gives has been dropped by then.
fn watch_for_blocked_output(
    time: Duration,
    clock: Clock,
    compiled: &Compiled,
    context: &Context,
) -> impl Sized {
    const GRACE: Duration = Duration::from_secs(1);
    let (finished, waiter) = std::sync::mpsc::channel::<()>();
    let (name, context) = (compiled.source().name().to_owned(), context.clone());
    thread::spawn(move || {
        // The clock stands still while code is generated, so one wait may not be enough.
        while let Some(left) = time.saturating_add(GRACE).checked_sub(clock.elapsed()) {
            if waiter.recv_timeout(left) != Err(std::sync::mpsc::RecvTimeoutError::Timeout) {
                return;
            }
        }
        let message = format!("the program ran for more than {} s", time.as_secs_f64());
        context.report(&Report::about(&name, Diagnostic::error(Code::TimeLimit, message)));
        process::exit(Status::RunTimeError as i32);
    });
    finished
}
