//! A program that is ready to run, with what it takes to report on it.

use std::ops::Range;
use std::time::{Duration, Instant};

use polyc_dialects::closest;
use polyc_ir::{Operator, Span, Verified, text};
use polyc_messages::{Argument, message};
use polyc_vm::{ErrorKind, Location, RuntimeError, Trap};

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
    /// A program in the language that has this title.
    Language { title: String },
    /// A `.qir` file. `ranges[f][q]` is the bytes of quadruple `q` of function `f`.
    Quadruples { ranges: Vec<Vec<Range<usize>>> },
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
            origin: Origin::Language { title: dialect.title().to_owned() },
            warnings,
            timings,
        }
    }

    /// Reads and verifies the text of a `.qir` file.
    pub fn from_quadruples(source: &Source) -> Result<Self, Failure> {
        let start = Instant::now();
        let parsed = text::parse(source.text()).map_err(|error| bad_quadruples(source, &error))?;
        Ok(Self {
            program: parsed.program,
            source: source.clone(),
            origin: Origin::Quadruples { ranges: parsed.ranges },
            warnings: Vec::new(),
            timings: vec![("parse", start.elapsed())],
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
        matches!(self.origin, Origin::Quadruples { .. })
    }

    /// The title of that file's language.
    pub fn language(&self) -> &str {
        match &self.origin {
            Origin::Language { title } => title,
            Origin::Quadruples { .. } => "quadruples",
        }
    }

    /// What the compiler warned of.
    pub fn warnings(&self) -> &[Report] {
        &self.warnings
    }

    /// Those of its warnings that are [worth showing before a run](Code::is_urgent_warning).
    pub fn urgent_warnings(&self) -> impl Iterator<Item = &Report> {
        self.warnings.iter().filter(|report| report.diagnostic().code.is_urgent_warning())
    }

    /// How long each phase took.
    pub fn timings(&self) -> &[(&'static str, Duration)] {
        &self.timings
    }

    /// The report for an error from a run of this program.
    pub fn report(&self, error: &RuntimeError) -> Report {
        let diagnostic = Diagnostic::error(code_of(error), error.wording().clone())
            .help_if_any(error.help_wording().cloned());
        self.locate(error.location, error.span, diagnostic).with_calls(&self.program, &error.calls)
    }

    /// A report that points to where a quadruple came from.
    pub fn report_at(&self, location: Location, diagnostic: Diagnostic) -> Report {
        self.locate(location, location.find(&self.program).span, diagnostic)
    }

    /// Points a diagnostic at the best text that there is for the quadruple at `location`. `span` is
    /// the position to blame in the program's source.
    fn locate(&self, location: Location, span: Span, diagnostic: Diagnostic) -> Report {
        let own_span = location.find(&self.program).span;
        let report = match &self.origin {
            Origin::Language { .. } => {
                let bytes = self.source.positions().bytes(span).unwrap_or_default();
                Report::new(&self.source, diagnostic.at(bytes))
            }
            // The file was built from a program, whose text is not at hand. Its name may be.
            Origin::Quadruples { .. } if own_span.is_known() => {
                let name = self.program.source_name.as_str();
                Report::about(if name.is_empty() { "<source>" } else { name }, diagnostic)
            }
            // The quadruple was written by hand. In place of a column it has its index in the file,
            // which holds even if the optimiser has moved it.
            Origin::Quadruples { ranges } => {
                let bytes = ranges[location.function.index()][own_span.column as usize].clone();
                Report::new(&self.source, diagnostic.at(bytes))
            }
        };
        report.or_at(span)
    }

    /// Replaces the starting value of a global that has one, as a circuit's globals do.
    pub fn set_initial(&mut self, name: &str, value: i64) -> Result<(), Report> {
        if self.program.set_initial(name, value) {
            return Ok(());
        }
        let mut settable = Vec::new();
        for global in &self.program.globals {
            if global.initial.is_some() {
                settable.push(global.name.as_str());
            }
        }
        let unknown = message!("set-unknown-global", name = Argument::code(name));
        let mut error = Diagnostic::error(Code::BadUsage, unknown);
        if settable.is_empty() {
            error = error.help(message!("set-only-circuits"));
        } else {
            error = error.suggest(closest(name, settable));
        }
        Err(Report::about(self.source.name(), error))
    }
}

fn code_of(error: &RuntimeError) -> Code {
    let Some(trap) = error.trap() else {
        // The program is not at fault: it was stopped, or its input or output failed.
        return if error.kind == ErrorKind::Cancelled { Code::TimeLimit } else { Code::BadFile };
    };
    match trap {
        Trap::DivisionByZero => Code::DivisionByZero,
        Trap::Overflow => Code::Overflow,
        Trap::IndexOutOfBounds => Code::IndexOutOfBounds,
        Trap::SingularMatrix => Code::SingularMatrix,
        Trap::Unassigned => Code::Unassigned,
        Trap::NoReturnValue => Code::NoReturnValue,
        Trap::BadArgument => Code::BadArgument,
        Trap::BadInput => Code::BadInput,
        Trap::EndOfInput => Code::EndOfInput,
        Trap::HitWall => Code::HitWall,
        Trap::StackOverflow => Code::StackOverflow,
        Trap::StepLimit => Code::StepLimit,
        Trap::TimeLimit => Code::TimeLimit,
        Trap::MemoryLimit => Code::MemoryLimit,
        Trap::OutputLimit => Code::OutputLimit,
        // The VM may gain traps. One that has no code here yet is a fault in polyc.
        _ => Code::InternalError,
    }
}

fn bad_quadruples(source: &Source, error: &text::ParseError) -> Report {
    let culprit = &source.text()[error.range.clone()];
    let similar = closest(culprit, error.known.iter().map(String::as_str));
    let diagnostic =
        Diagnostic::error(Code::BadIr, error.wording().clone()).at(error.range.clone());
    Report::new(source, diagnostic.suggest(similar))
}
