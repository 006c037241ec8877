//! A report as plain data. Serialised, it is what `--message-format json` prints.

use polyc_ir::Span;
use serde::{Serialize, Serializer};

use super::details::Details;
use super::stack::Frame;
use crate::user_text::printable;
use crate::{Code, Severity};

/// A [`Report`](crate::Report) with its messages in words and its spans as lines and columns.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ReportData {
    /// Serialised as `error` or `warning`.
    #[serde(serialize_with = "serialise_severity")]
    pub severity: Severity,
    /// Serialised as its name, such as `type-mismatch`.
    #[serde(serialize_with = "serialise_code")]
    pub code: Code,
    /// What is wrong.
    pub message: String,
    /// The name of the file.
    pub file: String,
    /// The line, from 1. A report on a whole file points to its start.
    pub line: u32,
    /// The column in characters, from 1.
    pub column: u32,
    /// The stretches of the file that the report points to. The first is the main one.
    pub labels: Vec<LabelData>,
    /// What to do about it.
    pub help: Vec<String>,
    /// For a run-time error, the calls that led to it, innermost first.
    pub stack: Vec<Frame>,
    /// A repair that has been tried, as edits to apply together. It is not serialised if it is empty.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub fix: Vec<EditData>,
}

/// A text to put in the place of a stretch of a file.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct EditData {
    /// The line, from 1.
    pub line: u32,
    /// The column in characters, from 1.
    pub column: u32,
    /// How many characters go. A line end counts as one.
    pub length: u32,
    /// What comes instead.
    pub text: String,
}

/// A remark on a stretch of a file.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LabelData {
    /// The line, from 1.
    pub line: u32,
    /// The column in characters, from 1.
    pub column: u32,
    /// The length in characters.
    pub length: u32,
    /// The remark, which is empty if the label only points.
    pub message: String,
}

impl ReportData {
    pub(super) fn new(details: &Details) -> Self {
        let Details { diagnostic, source, position, stack } = details;
        let mut labels = Vec::new();
        for label in &diagnostic.labels {
            let Span { line, column, length } = source.positions().span(label.span);
            labels.push(LabelData { line, column, length, message: printable(&label.message) });
        }
        let mut fix = Vec::new();
        for edit in diagnostic.fix() {
            let Span { line, column, length } = source.positions().span(edit.span);
            fix.push(EditData { line, column, length, text: edit.text.clone() });
        }
        Self {
            severity: diagnostic.severity,
            code: diagnostic.code,
            message: printable(&diagnostic.message),
            file: source.name().to_owned(),
            line: position.line.max(1),
            column: position.column.max(1),
            labels,
            help: diagnostic.help.iter().map(|help| printable(help)).collect(),
            stack: stack.clone(),
            fix,
        }
    }
}

fn serialise_severity<S: Serializer>(severity: &Severity, output: S) -> Result<S::Ok, S::Error> {
    output.serialize_str(match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
    })
}

fn serialise_code<S: Serializer>(code: &Code, output: S) -> Result<S::Ok, S::Error> {
    output.serialize_str(code.name())
}
