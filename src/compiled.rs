//! A program that is ready to run, with what it takes to report on it.

use std::ops::Range;
use std::time::{Duration, Instant};

use polyc_dialects::closest;
use polyc_ir::{Verified, text};
use polyc_vm::{ErrorKind, RuntimeError};

use crate::report::fold;
use crate::{Code, Diagnostic, Dialect, Failure, Report, Source};

/// Verified quadruples, and where they came from.
#[derive(Clone, Debug)]
pub struct Compiled {
    program: Verified,
    source: Source,
    origin: Origin,
    warnings: Vec<Report>,
    timings: Vec<(&'static str, Duration)>,
}

#[derive(Clone, Debug)]
enum Origin {
    /// With the language's title.
    Language(String),
    /// With the bytes of each function's quadruples.
    Quadruples(Vec<Vec<Range<usize>>>),
}

impl Compiled {
    pub(crate) fn from_source(
        program: Verified,
        source: &Source,
        dialect: &Dialect,
        warnings: Vec<Report>,
        timings: Vec<(&'static str, Duration)>,
    ) -> Self {
        Self {
            program,
            source: source.clone(),
            origin: Origin::Language(dialect.title().to_owned()),
            warnings,
            timings,
        }
    }

    /// Reads and verifies the text of a `.qir` file.
    pub fn from_quadruples(source: &Source) -> Result<Self, Failure> {
        let start = Instant::now();
        let parsed = text::parse(source.text()).map_err(|error| {
            let similar = closest(
                &source.text()[error.range.clone()],
                error.known.iter().map(String::as_str),
            );
            Report::new(
                source,
                Diagnostic::error(Code::BadIr, &error.message)
                    .at(error.range.clone())
                    .suggest(similar),
            )
        })?;
        let (origin, timings) =
            (Origin::Quadruples(parsed.ranges), vec![("parse", start.elapsed())]);
        Ok(Self {
            program: parsed.program,
            source: source.clone(),
            origin,
            warnings: Vec::new(),
            timings,
        })
    }

    /// The quadruples.
    pub fn program(&self) -> &Verified {
        &self.program
    }

    /// The file that they were made from.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// Whether that was a `.qir` file.
    pub fn is_from_quadruples(&self) -> bool {
        matches!(self.origin, Origin::Quadruples(_))
    }

    /// The title of that file's language.
    pub fn language(&self) -> &str {
        if let Origin::Language(title) = &self.origin { title } else { "quadruples" }
    }

    /// What the compiler warned of.
    pub fn warnings(&self) -> &[Report] {
        &self.warnings
    }

    /// How long each phase took.
    pub fn timings(&self) -> &[(&'static str, Duration)] {
        &self.timings
    }

    /// The report for an error from a run of this program.
    pub fn report(&self, error: &RuntimeError) -> Report {
        let code = match error.kind {
            ErrorKind::Program(name) => Code::from_name(name).unwrap_or(Code::BadIr),
            ErrorKind::Cancelled => Code::TimeLimit,
            _ => Code::BadFile,
        };
        let diagnostic = Diagnostic::error(code, &error.message).maybe_help(error.help.clone());
        let report = match &self.origin {
            Origin::Language(_) => Report::new(
                &self.source,
                diagnostic.at(self.source.positions().bytes(error.span).unwrap_or_default()),
            ),
            // The source is not at hand, but its name and the position in it are.
            Origin::Quadruples(_)
                if error.location.find(&self.program).span.is_known()
                    && !self.program.source_name.is_empty() =>
            {
                Report::about(&self.program.source_name, diagnostic)
            }
            Origin::Quadruples(ranges) => Report::new(
                &self.source,
                diagnostic
                    .at(ranges[error.location.function.index()][error.location.quadruple].clone()),
            ),
        };
        report.at_run_time(error.span, fold(&self.program, &error.calls))
    }
}
