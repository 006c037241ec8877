//! A program that is ready to run, with what it takes to report on it.

use polyc_ir::Verified;
use polyc_vm::{ErrorKind, RuntimeError};

use crate::report::fold;
use crate::{Code, Diagnostic, Dialect, Report, Source};

/// Verified quadruples, and where they came from.
#[derive(Clone, Debug)]
pub struct Compiled {
    program: Verified,
    source: Source,
    language: String,
    warnings: Vec<Report>,
}

impl Compiled {
    pub(crate) fn from_source(
        program: Verified,
        source: &Source,
        dialect: &Dialect,
        warnings: Vec<Report>,
    ) -> Self {
        Self { program, source: source.clone(), language: dialect.title().to_owned(), warnings }
    }

    /// The quadruples.
    pub fn program(&self) -> &Verified {
        &self.program
    }

    /// The file that they were made from.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The title of that file's language.
    pub fn language(&self) -> &str {
        &self.language
    }

    /// What the compiler warned of.
    pub fn warnings(&self) -> &[Report] {
        &self.warnings
    }

    /// The report for an error from a run of this program.
    pub fn report(&self, error: &RuntimeError) -> Report {
        let code = match error.kind {
            ErrorKind::Program(name) => Code::from_name(name).unwrap_or(Code::BadIr),
            ErrorKind::Cancelled => Code::TimeLimit,
            _ => Code::BadFile,
        };
        let diagnostic = Diagnostic::error(code, &error.message).maybe_help(error.help.clone());
        let bytes = self.source.positions().bytes(error.span).unwrap_or_default();
        Report::new(&self.source, diagnostic.at(bytes))
            .at_run_time(error.span, fold(&self.program, &error.calls))
    }
}
