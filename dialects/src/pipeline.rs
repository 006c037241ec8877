//! The phases from text to verified quadruples, in order.

use std::thread;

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
}

impl Dialect {
    /// Compiles a text whose lines end in `\n`. `source_name` is recorded in the IR.
    pub fn compile(&self, source_name: &str, source: &str) -> Compilation {
        self.run_phases(source, |checked, diagnostics| {
            let mut program = lower::lower(checked, &self.rules, &Positions::new(source));
            program.source_name = source_name.to_owned();
            let report = |error| {
                Diagnostic::error(Code::BadIr, format!("polyc made faulty quadruples: {error}"))
            };
            Verified::new(program).map_err(|error| diagnostics.push(report(error))).ok()
        })
    }

    /// The diagnostics that [`compile`](Self::compile) would give, without making quadruples.
    pub fn check(&self, source: &str) -> Vec<Diagnostic> {
        self.run_phases(source, |_, _| None).diagnostics
    }

    /// Whether the text follows this dialect's grammar.
    pub fn parses(&self, source: &str) -> bool {
        with_deep_stack(|| self.frontend.parse(source).is_some())
    }

    fn run_phases(
        &self,
        source: &str,
        finish: impl Fn(check::Checked, &mut Diagnostics) -> Option<Verified> + Sync,
    ) -> Compilation {
        with_deep_stack(|| {
            let mut diagnostics = Diagnostics::default();
            let checked = self
                .parse_and_check(source, &mut diagnostics)
                .map_err(|error| diagnostics.push(error));
            let program = checked.ok().filter(|_| !diagnostics.has_errors());
            let program = program.and_then(|checked| finish(checked, &mut diagnostics));
            let mut diagnostics = diagnostics.finish();
            explain::add_habits(self, source, &mut diagnostics);
            Compilation { program, diagnostics }
        })
    }

    fn parse_and_check(
        &self,
        source: &str,
        diagnostics: &mut Diagnostics,
    ) -> Result<check::Checked, Diagnostic> {
        if source.len() > MAX_SOURCE_BYTES {
            let message = format!("the program is longer than {} MiB", MAX_SOURCE_BYTES >> 20);
            return Err(Diagnostic::error(Code::TooLarge, message));
        }
        let nodes =
            self.frontend.parse(source).ok_or_else(|| explain::syntax_error(self, source))?;
        let mut program = syntax::build(&nodes, source, self, diagnostics)?;
        drop(nodes);
        self.frontend.prepare(&mut program, source, diagnostics);
        Ok(check::check(&program, source, self, diagnostics))
    }
}

/// Runs `work` on a stack of known size, whatever thread the caller is on.
pub(crate) fn with_deep_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
            Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            // With no thread to be had, the caller's stack still does for all but the deepest programs.
            Err(_) => work(),
        }
    })
}
