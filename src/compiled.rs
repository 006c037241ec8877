//! A program that is ready to run, with what it takes to report on it.

use std::ops::Range;
use std::time::{Duration, Instant};

use polyc_dialects::{closest, quote};
use polyc_ir::{Operator, Span, Verified, text};
use polyc_vm::{ErrorKind, Location, RuntimeError};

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

    /// The same program after the optimiser.
    #[must_use]
    pub fn optimised(mut self) -> Self {
        let start = Instant::now();
        self.program = self.program.optimised();
        self.timings.push(("optimise", start.elapsed()));
        self
    }

    /// The quadruples.
    pub fn program(&self) -> &Verified {
        &self.program
    }

    /// Whether any quadruple has an operator of some kind, such as [`Operator::is_action`].
    pub fn has_operator(&self, is_wanted: impl Fn(Operator) -> bool) -> bool {
        let mut code = self.program.functions.iter().flat_map(|function| &function.code);
        code.any(|quadruple| is_wanted(quadruple.operator))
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
        self.locate(error.location, error.span, diagnostic)
            .at_run_time(error.span, fold(&self.program, &error.calls))
    }

    /// A report that points to where a quadruple came from.
    pub fn report_at(&self, location: Location, diagnostic: Diagnostic) -> Report {
        let span = location.find(&self.program).span;
        self.locate(location, span, diagnostic).at_run_time(span, Vec::new())
    }

    fn locate(&self, location: Location, span: Span, diagnostic: Diagnostic) -> Report {
        let bytes = match (&self.origin, location.find(&self.program).span) {
            (Origin::Language(_), _) => self.source.positions().bytes(span).unwrap_or_default(),
            // The source is not at hand, but its name and the position in it are.
            (Origin::Quadruples(_), own) if own.is_known() => {
                let name = Some(self.program.source_name.as_str()).filter(|name| !name.is_empty());
                return Report::about(name.unwrap_or("<source>"), diagnostic);
            }
            (Origin::Quadruples(ranges), own) => {
                ranges[location.function.index()][own.column as usize].clone().into()
            }
        };
        Report::new(&self.source, diagnostic.at(bytes))
    }

    /// Replaces the starting value of a global that has one, as a circuit's globals do.
    pub fn set_initial(&mut self, name: &str, value: i64) -> Result<(), Report> {
        if self.program.set_initial(name, value) {
            return Ok(());
        }
        let names: Vec<&str> = self
            .program
            .globals
            .iter()
            .filter(|global| global.initial.is_some())
            .map(|global| global.name.as_str())
            .collect();
        let error = Diagnostic::error(
            Code::BadUsage,
            format!("there is no global called {} to set", quote(name)),
        );
        let help = names.is_empty().then(|| {
            "only the globals of a circuit, declared outside its blocks, can be set".to_owned()
        });
        Err(Report::about(self.source.name(), error.suggest(closest(name, names)).maybe_help(help)))
    }
}
