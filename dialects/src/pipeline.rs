//! The phases from text to verified quadruples, in order.

use std::mem;
use std::time::{Duration, Instant};

use polyc_ir::Verified;

use crate::diagnostic::Diagnostics;
use crate::frontend::Frontend;
use crate::{Code, Diagnostic, Dialect, Positions, check, explain, lower, syntax};

/// The largest source text, in bytes. It bounds the compiler's time and memory.
pub const MAX_SOURCE_BYTES: usize = 16 << 20;

/// Room for the deepest nesting allowed, in an unoptimised build too. Pages that are never
/// reached cost nothing.
const STACK_BYTES: usize = 64 << 20;

/// What became of a source text.
#[derive(Debug)]
#[non_exhaustive]
pub struct Compilation {
    /// The quadruples, unless there are errors.
    pub program: Option<Verified>,
    /// The errors and warnings, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// How long each phase took.
    pub timings: Vec<(&'static str, Duration)>,
}

/// What the phases of one compilation have to report.
struct Log {
    diagnostics: Diagnostics,
    timings: Vec<(&'static str, Duration)>,
    lap: Instant,
}

impl Log {
    fn finish_phase(&mut self, name: &'static str) {
        self.timings.push((name, mem::replace(&mut self.lap, Instant::now()).elapsed()));
    }
}

impl Dialect {
    /// Compiles a text whose lines end in `\n`. `source_name` is recorded in the IR.
    pub fn compile(&self, source_name: &str, source: &str) -> Compilation {
        self.run_phases(source, |log| {
            let checked = self.parse_and_check(source, true, log)?;
            if log.diagnostics.has_errors() {
                return Ok(None);
            }
            let mut program = lower::lower(checked, &self.language.rules, &Positions::new(source));
            program.source_name = source_name.to_owned();
            log.finish_phase("lower");
            let verified = Verified::new(program);
            log.finish_phase("verify");
            verified.map(Some).map_err(|error| {
                Diagnostic::error(Code::BadIr, format!("polyc made faulty quadruples: {error}"))
            })
        })
    }

    /// The diagnostics that [`compile`](Self::compile) would give, without making quadruples.
    pub fn check(&self, source: &str) -> Vec<Diagnostic> {
        self.run_phases(source, |log| self.parse_and_check(source, false, log).map(|_| None))
            .diagnostics
    }

    /// Whether the text follows this dialect's grammar.
    pub fn parses(&self, source: &str) -> bool {
        stacker::grow(STACK_BYTES, || self.frontend.parse(source).is_some())
    }

    /// `phases` gives an `Err` for an error after which nothing more can be checked.
    fn run_phases(
        &self,
        source: &str,
        phases: impl FnOnce(&mut Log) -> Result<Option<Verified>, Diagnostic>,
    ) -> Compilation {
        stacker::grow(STACK_BYTES, || {
            let mut log = Log {
                diagnostics: Diagnostics::default(),
                timings: Vec::new(),
                lap: Instant::now(),
            };
            let program =
                phases(&mut log).map_err(|error| log.diagnostics.push(error)).unwrap_or_default();
            let diagnostics =
                explain::add_help(&self.language, self.habits(), source, log.diagnostics);
            Compilation { program, diagnostics, timings: log.timings }
        })
    }

    fn parse_and_check(
        &self,
        source: &str,
        keeps_code: bool,
        log: &mut Log,
    ) -> Result<check::Checked, Diagnostic> {
        if source.len() > MAX_SOURCE_BYTES {
            let message = format!("the program is longer than {} MiB", MAX_SOURCE_BYTES >> 20);
            return Err(Diagnostic::error(Code::TooLarge, message));
        }
        let nodes = self
            .frontend
            .parse(source)
            .ok_or_else(|| explain::syntax_error(&self.language, self.habits(), source))?;
        self.frontend.check_losses(source, &self.language)?;
        let mut program = syntax::build(&nodes, source, &self.language, &mut log.diagnostics)?;
        drop(nodes);
        self.frontend.prepare(&mut program, source, &mut log.diagnostics);
        log.finish_phase("parse");
        let checked =
            check::check(&program, source, &self.language, keeps_code, &mut log.diagnostics);
        log.finish_phase("check");
        Ok(checked)
    }
}
