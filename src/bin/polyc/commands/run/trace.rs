//! `--trace`: each quadruple as it runs, with the values that it reads and makes.

use std::io::{self, Write};
use std::ops::ControlFlow;

use polyc::ir::text::{FunctionNames, Names, layout};
use polyc::ir::{Operator, Slot, Verified};
use polyc::vm::{Observer, View};

use crate::shell::table::pad;

/// Calls are indented up to this depth.
const DEEPEST_INDENT: usize = 12;

pub(super) struct Tracer<'a> {
    functions: Vec<FunctionNames<'a>>,
    /// A line that waits for its quadruple to run, to show the value of this result.
    waiting: Option<(String, Slot)>,
}

impl<'a> Tracer<'a> {
    pub(super) fn new(program: &'a Verified, names: &'a Names) -> Self {
        Self {
            functions: program.scopes().map(|scope| names.within(scope)).collect(),
            waiting: None,
        }
    }

    fn write(line: &str) -> ControlFlow<()> {
        let written = io::stderr().write_all(format!("{}\n", line.trim_end()).as_bytes());
        if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}

impl Observer for Tracer<'_> {
    fn before(&mut self, view: &View<'_, '_>) -> ControlFlow<()> {
        let (scope, location) = (view.scope(), view.location());
        let (quadruple, names) =
            (location.find(scope.program), &self.functions[location.function.index()]);
        let value =
            |slot: Slot| format!("{} = {}", names.operand(slot.into()), view.value(slot, 0));
        if let Some((line, result)) = self.waiting.take() {
            Self::write(&format!("{line}-> {}", value(result)))?;
        }
        let is_single = |slot: &Slot| scope.scalar_of((*slot).into()).is_some();
        let read: String =
            quadruple.reads().filter(is_single).map(|slot| value(slot) + "  ").collect();
        let place = if quadruple.span.is_known() {
            format!("{}:{}", scope.function.name, quadruple.span.line)
        } else {
            scope.function.name.clone()
        };
        let indent = "  ".repeat((view.depth() as usize).min(DEEPEST_INDENT));
        let line = format!(
            "{} {} {read}",
            pad(&polyc::printable(&place), 14),
            pad(&(indent + &layout(quadruple, |operand| names.operand(operand))), 36)
        );
        // A call's result shows at its RETURN, after all that the callee does.
        match quadruple
            .result
            .slot()
            .filter(is_single)
            .filter(|_| quadruple.operator != Operator::Gosub)
        {
            Some(result) => self.waiting = Some((line, result)),
            None => Self::write(&line)?,
        }
        ControlFlow::Continue(())
    }
}

/// A line that still waits at the end is that of the quadruple that failed.
impl Drop for Tracer<'_> {
    fn drop(&mut self) {
        if let Some((line, _)) = self.waiting.take() {
            let _ = Self::write(&line);
        }
    }
}
