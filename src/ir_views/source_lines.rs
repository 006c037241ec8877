//! Finds the lines of the source that a view shows between its quadruples.

use std::fmt;

use polyc_ir::Span;

use crate::user_text::clipped;

/// How many characters of a line are shown.
const LONGEST_LINE: usize = 120;

/// A line of the source. It is displayed as `3: x = 1`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SourceLine {
    /// Its number, from 1.
    pub number: u32,
    /// Its text, without indentation or control characters, and clipped if it is long.
    pub text: String,
}

impl fmt::Display for SourceLine {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: {}", self.number, self.text)
    }
}

/// Follows a view through the quadruples, and gives each line of the source as they come to it.
pub(super) struct SourceLines<'a> {
    lines: Vec<&'a str>,
    last_shown: Option<u32>,
}

impl<'a> SourceLines<'a> {
    /// Without a source, it never gives a line.
    pub(super) fn new(source: Option<&'a str>) -> Self {
        let lines = source.unwrap_or_default().lines().map(str::trim).collect();
        Self { lines, last_shown: None }
    }

    /// The line to show above the quadruple with this span, unless it is the one last shown.
    pub(super) fn arriving_at(&mut self, span: Span) -> Option<SourceLine> {
        if !span.is_known() || self.last_shown == Some(span.line) {
            return None;
        }
        let line = self.lines.get(span.line as usize - 1)?;
        self.last_shown = Some(span.line);
        Some(SourceLine { number: span.line, text: clipped(line, LONGEST_LINE) })
    }
}
