//! A diagnostic together with the file that it is about, ready to draw or to send as JSON.

mod corrected;
mod data;
mod details;
mod excerpt;
mod render;
mod stack;

use std::fmt;

use polyc_ir::{Program, Span};
use polyc_vm::Location;
use serde_json::{Value, json};

pub use data::{EditData, LabelData, ReportData};
pub use stack::Frame;

use crate::{Diagnostic, Source};
use details::Details;

/// An error or a warning about one file.
// The box keeps a `Result` that may hold a report small.
#[derive(Clone, Debug)]
pub struct Report(Box<Details>);

impl Report {
    /// A report whose labels point into `source`.
    pub fn new(source: &Source, diagnostic: Diagnostic) -> Self {
        let position = match diagnostic.span() {
            Some(bytes) => source.positions().span(bytes),
            None => Span::default(),
        };
        Self(Box::new(Details { diagnostic, source: source.clone(), position, stack: Vec::new() }))
    }

    /// A report on a file as a whole; with an empty name, on no file at all.
    pub fn about(name: &str, diagnostic: Diagnostic) -> Self {
        Self::new(&Source::new(name, ""), diagnostic)
    }

    /// Gives the report a position, if no label has given it one.
    pub(crate) fn or_at(mut self, position: Span) -> Self {
        if !self.0.position.is_known() {
            self.0.position = position;
        }
        self
    }

    /// Adds the calls that were under way, innermost first.
    pub(crate) fn with_calls(mut self, program: &Program, calls: &[Location]) -> Self {
        self.0.stack = stack::frames(program, calls);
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

    /// The report as it appears on a terminal, with an empty line after it.
    pub fn render(&self, colour: bool) -> String {
        render::render(&self.0, colour)
    }

    /// The report as plain data, to serialise.
    pub fn to_data(&self) -> ReportData {
        ReportData::new(&self.0)
    }

    /// The object that `--message-format json` prints.
    pub fn to_json(&self) -> Value {
        json!(self.to_data())
    }
}

/// The whole report, as a terminal without colour shows it.
impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.render(false).trim_end())
    }
}

impl std::error::Error for Report {}
