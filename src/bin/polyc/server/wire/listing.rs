//! A program's quadruples, as the page lists them.

use std::collections::HashMap;

use polyc::ir::{self, FunctionId, Verified, text};
use polyc::vm::Location;
use polyc_messages::message;
use serde::Serialize;

/// A longer listing would make the page slow.
pub(crate) const MOST_LINES_SHOWN: usize = 5_000;

/// A stretch of the source. Lines and columns count from 1, in Unicode characters.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Span {
    line: u32,
    column: u32,
    length: u32,
}

impl Span {
    fn of(span: ir::Span) -> Option<Self> {
        if !span.is_known() {
            return None;
        }
        Some(Self { line: span.line, column: span.column, length: span.length })
    }
}

/// A line of the listing. A heading or a label has no span.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Quadruple {
    text: String,
    span: Option<Span>,
}

pub(crate) struct Listing {
    pub(crate) lines: Vec<Quadruple>,
    /// The line of each quadruple that is shown, by its function and its index there.
    line_indices: HashMap<(FunctionId, usize), usize>,
}

impl Listing {
    pub(crate) fn of(program: &Verified) -> Self {
        // The text form starts with its version and its file's name, up to an empty line. Those
        // would say nothing on the page.
        let all_lines = text::lines(program).into_iter();
        let body = all_lines.skip_while(|line| !line.text.is_empty()).skip(1);

        let mut lines = Vec::new();
        let mut line_indices = HashMap::new();
        for line in body {
            if lines.len() == MOST_LINES_SHOWN {
                let text = message!("serve-more-quadruples").to_string();
                lines.push(Quadruple { text, span: None });
                break;
            }
            if let Some(quadruple) = line.quadruple {
                line_indices.insert(quadruple, lines.len());
            }
            lines.push(Quadruple { text: line.text, span: Span::of(line.span) });
        }
        Self { lines, line_indices }
    }

    /// The index of a quadruple's line. One that is not shown gets the last, which says "and more".
    pub(crate) fn index_of(&self, location: Location) -> usize {
        let index = self.line_indices.get(&(location.function, location.quadruple));
        index.copied().unwrap_or(MOST_LINES_SHOWN)
    }
}
