//! The call stack of a run-time error, short enough to read.

use polyc_ir::{FunctionId, Program};
use polyc_messages::{Argument, Message, message};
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

impl Frame {
    /// The frame for some calls that all have the same caller and callee.
    fn of_run(program: &Program, run: &[Location]) -> Self {
        let name_of = |id: FunctionId| program.scope(id).function.name.clone();
        let call = run[0].find(program);
        Self {
            function: call.callee().map(name_of).unwrap_or_default(),
            caller: name_of(run[0].function),
            line: call.span.line,
            count: run.len(),
        }
    }

    pub(super) fn wording(&self) -> Message {
        if self.function.is_empty() {
            return message!("stack-left-out", count = self.count);
        }
        let function = Argument::code(&self.function);
        if self.caller == self.function {
            message!("stack-recursion", function = function, line = self.line, count = self.count)
        } else {
            message!(
                "stack-call",
                function = function,
                caller = Argument::code(&self.caller),
                line = self.line,
                count = self.count,
            )
        }
    }
}

/// Shortens a list of calls in two ways. A run of calls from one function to another becomes one
/// frame, which folds up a simple recursion. If many frames remain, as they do when two functions
/// call each other, one frame stands for all but those at the ends.
pub(super) fn frames(program: &Program, calls: &[Location]) -> Vec<Frame> {
    let are_alike = |one: &Location, next: &Location| {
        one.function == next.function && one.find(program).callee() == next.find(program).callee()
    };
    let runs: Vec<&[Location]> = calls.chunk_by(are_alike).collect();
    let frame_of = |run: &&[Location]| Frame::of_run(program, run);
    // Leaving out a single frame would save no line.
    if runs.len() <= 2 * SHOWN_AT_EACH_END + 1 {
        return runs.iter().map(frame_of).collect();
    }

    let (innermost, rest) = runs.split_at(SHOWN_AT_EACH_END);
    let (left_out, outermost) = rest.split_at(rest.len() - SHOWN_AT_EACH_END);
    let mut frames: Vec<Frame> = innermost.iter().map(frame_of).collect();
    frames.push(Frame {
        function: String::new(),
        caller: String::new(),
        line: 0,
        count: left_out.iter().map(|run| run.len()).sum(),
    });
    frames.extend(outermost.iter().map(frame_of));
    frames
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_frame_mentions_its_line_and_its_count_only_if_they_tell_something() {
        let words = |caller: &str, line, count| {
            Frame { function: "f".into(), caller: caller.into(), line, count }.wording().to_string()
        };
        assert_eq!(words("main", 0, 1), "in `f`, called by `main`");
        assert_eq!(words("main", 1, 1), "in `f`, called by `main` on line 1");
        assert_eq!(words("f", 0, 2), "in `f`, called by itself (2 calls)");
        assert_eq!(words("f", 7, 1000), "in `f`, called by itself on line 7 (1000 calls)");
    }
}
