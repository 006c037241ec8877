//! A diagnostic together with the file that it is about, ready to draw or to send as JSON.

mod data;
mod excerpt;
mod render;
mod stack;

use std::fmt;

use polyc_ir::Span;
use serde_json::{Value, json};

pub use data::{LabelData, ReportData};
pub use render::printable;
pub use stack::Frame;
pub(crate) use stack::fold;

use crate::{Code, Diagnostic, Source};

/// An error or a warning about one file.
#[derive(Clone, Debug)]
pub struct Report(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    diagnostic: Diagnostic,
    source: Source,
    /// The position, for a file whose text is not at hand.
    position: Span,
    stack: Vec<Frame>,
}

impl Report {
    /// A report whose labels point into `source`.
    pub fn new(source: &Source, diagnostic: Diagnostic) -> Self {
        let position =
            diagnostic.span().map(|span| source.positions().span(span)).unwrap_or_default();
        Self(Box::new(Details { diagnostic, source: source.clone(), position, stack: Vec::new() }))
    }

    /// A report on a file as a whole; with an empty name, on no file at all.
    pub fn about(name: &str, diagnostic: Diagnostic) -> Self {
        Self::new(&Source::new(name, ""), diagnostic)
    }

    pub(crate) fn at_run_time(mut self, position: Span, stack: Vec<Frame>) -> Self {
        self.0.position = if self.0.position.is_known() { self.0.position } else { position };
        self.0.stack = stack;
        self
    }

    /// The diagnostic.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.0.diagnostic
    }

    /// Where it points. Its line is 0 if it is about a whole file.
    pub fn position(&self) -> Span {
        self.0.position
    }

    /// The report as plain data, to serialise.
    pub fn to_data(&self) -> ReportData {
        let Details { diagnostic, source, position, stack } = &*self.0;
        ReportData::new(diagnostic, source, *position, stack)
    }

    /// The object that `--message-format json` prints.
    pub fn to_json(&self) -> Value {
        json!(self.to_data())
    }
}

/// Why something could not be done: at least one error, and any warnings that came with it.
#[derive(Clone, Debug)]
pub struct Failure(Vec<Report>);

impl Failure {
    pub(crate) fn new(reports: Vec<Report>) -> Self {
        Self(reports)
    }

    /// The errors and warnings, in the order of the text.
    pub fn reports(&self) -> &[Report] {
        &self.0
    }

    /// The code of the first error.
    pub fn code(&self) -> Code {
        let mut errors =
            self.0.iter().map(Report::diagnostic).filter(|diagnostic| diagnostic.is_error());
        errors.next().map_or(Code::BadUsage, |error| error.code)
    }

    /// Whether a program is at fault, rather than the way it was asked for or stored.
    pub fn is_compile_error(&self) -> bool {
        !matches!(
            self.code(),
            Code::BadUsage | Code::BadFile | Code::BadConfig | Code::BadWorld | Code::BadTable
        )
    }

    /// Every report, drawn for a terminal.
    pub fn render(&self, colour: bool) -> String {
        self.0.iter().map(|report| report.render(colour)).collect()
    }
}

impl From<Report> for Failure {
    fn from(report: Report) -> Self {
        Self(vec![report])
    }
}

/// The whole report, as a terminal without colour shows it.
impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.render(false).trim_end())
    }
}

impl std::error::Error for Report {}

/// Every report, as a terminal without colour shows them.
impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.render(false).trim_end())
    }
}

impl std::error::Error for Failure {}
