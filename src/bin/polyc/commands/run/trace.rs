//! Draws the steps of `--trace`, one a line:
//!
//! ```text
//! half:2           QUOT    n, 2 -> %1                 n = 7  -> %1 = 3
//! ```

use std::io::{self, Write};
use std::ops::ControlFlow;

use polyc::printable;
use polyc::trace::Step;

use crate::shell::table::pad;

const PLACE_WIDTH: usize = 14;
const QUADRUPLE_WIDTH: usize = 36;
/// Calls are indented up to this depth.
const DEEPEST_INDENT: usize = 12;

/// Writes a step to standard error, and stops the run if nobody reads that any more.
pub(super) fn show_step(step: Step) -> ControlFlow<()> {
    match io::stderr().write_all(draw(&step).as_bytes()) {
        Ok(()) => ControlFlow::Continue(()),
        Err(_) => ControlFlow::Break(()),
    }
}

fn draw(step: &Step) -> String {
    let mut place = printable(&step.function);
    if step.span.is_known() {
        place += &format!(":{}", step.span.line);
    }
    let indent = "  ".repeat(DEEPEST_INDENT.min(step.depth as usize));
    let quadruple = indent + &step.quadruple;

    let mut line = format!("{} {} ", pad(&place, PLACE_WIDTH), pad(&quadruple, QUADRUPLE_WIDTH));
    for read in &step.reads {
        line += &format!("{read}  ");
    }
    if let Some(result) = &step.result {
        line += &format!("-> {result}");
    }
    format!("{}\n", line.trim_end())
}
