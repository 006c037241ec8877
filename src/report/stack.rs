//! The call stack of a run-time error, short enough to read.

use std::fmt;

use polyc_dialects::quote;
use polyc_ir::Program;
use polyc_vm::Location;
use serde::Serialize;

/// How many frames to show at each end of a long stack.
const SHOWN_AT_EACH_END: usize = 6;

/// One or more calls in a row from one function to another.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Frame {
    /// The function that was called. It is empty in the frame that stands for the middle of a long
    /// stack, which is left out.
    pub function: String,
    /// The function that called it.
    pub caller: String,
    /// The line of the innermost of the calls, or 0 if that is unknown.
    pub line: u32,
    /// How many calls this frame stands for.
    pub count: usize,
}

/// Folds calls, innermost first, into frames.
pub(crate) fn fold(program: &Program, calls: &[Location]) -> Vec<Frame> {
    let ends = |call: &Location| (call.function, call.find(program).callee());
    let runs: Vec<&[Location]> = calls.chunk_by(|one, other| ends(one) == ends(other)).collect();
    let frame = |run: &&[Location]| {
        let name = |id| program.scope(id).function.name.clone();
        let (caller, callee) = ends(&run[0]);
        Frame {
            function: callee.map(name).unwrap_or_default(),
            caller: name(caller),
            line: run[0].find(program).span.line,
            count: run.len(),
        }
    };
    if runs.len() <= 2 * SHOWN_AT_EACH_END + 1 {
        return runs.iter().map(frame).collect();
    }
    let (inner, rest) = runs.split_at(SHOWN_AT_EACH_END);
    let (hidden, outer) = rest.split_at(rest.len() - SHOWN_AT_EACH_END);
    let gap = Frame {
        function: String::new(),
        caller: String::new(),
        line: 0,
        count: hidden.iter().map(|run| run.len()).sum(),
    };
    inner.iter().map(frame).chain([gap]).chain(outer.iter().map(frame)).collect()
}

impl fmt::Display for Frame {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.function.is_empty() {
            return write!(formatter, "… {} more calls …", self.count);
        }
        let caller =
            if self.caller == self.function { "itself".into() } else { quote(&self.caller) };
        write!(formatter, "in {}, called by {caller}", quote(&self.function))?;
        if self.line > 0 {
            write!(formatter, " on line {}", self.line)?;
        }
        if self.count > 1 { write!(formatter, " ({} calls)", self.count) } else { Ok(()) }
    }
}
