//! Runs a program on a given input, and keeps its output.

use polyc_vm::{Host, Observer, Options, Outcome, World};

use crate::{Compiled, Compiler, Failure, Source};

/// Compiles and runs a program, and gives what it printed. The extension of `name` picks the
/// language. [`Compiled::run`] also takes limits, and keeps what was printed before an error.
///
/// ```
/// let double = "craft { var int n  input(n)  outputln(n * 2) }";
/// assert_eq!(polyc::run("double.craft", double, "21")?, "42\n");
/// assert_eq!(polyc::run("double.craft", double, "").unwrap_err().code(), polyc::Code::EndOfInput);
/// # Ok::<(), polyc::Failure>(())
/// ```
pub fn run(name: &str, text: &str, input: &str) -> Result<String, Failure> {
    let source = Source::new(name, text);
    let compiled = Compiler::new().compile(&source, None)?.optimised();
    let run = compiled.run(&Start::new(input, World::default()), &Options::default());
    match run.outcome.error {
        Some(error) => Err(compiled.report(&error).into()),
        None => Ok(run.output),
    }
}

/// What a program starts with.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Start {
    /// All that it can read, with `\n` line ends.
    pub input: String,
    /// Doggy's world.
    pub world: World,
}

impl Start {
    /// A start with this input, whose line ends may be of any kind, and this world.
    pub fn new(input: &str, world: World) -> Self {
        Self { input: Source::new("", input).text().to_owned(), world }
    }
}

/// What a program did.
#[derive(Debug)]
#[non_exhaustive]
pub struct Run {
    /// What it printed.
    pub output: String,
    /// How it ended.
    pub outcome: Outcome,
}

impl Compiled {
    /// Runs the program, and keeps its output.
    pub fn run(&self, start: &Start, options: &Options) -> Run {
        self.capture(start, options, None)
    }

    /// Runs the program under an observer, and keeps its output.
    pub fn run_observed(
        &self,
        start: &Start,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Run {
        self.capture(start, options, Some(observer))
    }

    fn capture(
        &self,
        start: &Start,
        options: &Options,
        observer: Option<&mut dyn Observer>,
    ) -> Run {
        #[cfg(debug_assertions)]
        fail_if_asked(self);
        let mut input = start.input.as_bytes();
        let mut output = Vec::new();
        let mut host = Host::new(&mut input, &mut output);
        host.world = start.world.clone();
        if let Some(observer) = observer {
            host.observer = Some(observer);
        }
        let outcome = polyc_vm::run(self.program(), host, options);
        // The VM prints only whole characters.
        Run { output: String::from_utf8(output).unwrap_or_default(), outcome }
    }
}

/// No known program makes polyc panic, so the tests of what happens then have to ask for it.
#[cfg(debug_assertions)]
fn fail_if_asked(compiled: &Compiled) {
    if let Ok(word) = std::env::var("POLYC_TEST_PANIC_ON") {
        assert!(!compiled.source().text().contains(&word), "a test has asked for this");
    }
}
