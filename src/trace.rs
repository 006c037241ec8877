//! Follows a run quadruple by quadruple, with the values that each reads and makes.
//!
//! ```
//! use std::ops::ControlFlow;
//!
//! use polyc::ir::text::Names;
//! use polyc::trace::Tracer;
//! use polyc::{Compiler, Source, Start, vm};
//!
//! let source = Source::new("a.craft", "craft { outputln(2 + 3) }");
//! let compiled = Compiler::new().compile(&source, None)?;
//! let names = Names::new(compiled.program());
//! let mut steps = Vec::new();
//! let mut tracer = Tracer::new(compiled.program(), &names, |step| {
//!     steps.push(step);
//!     ControlFlow::Continue(())
//! });
//! compiled.run_observed(&Start::default(), &vm::Options::default(), &mut tracer);
//! tracer.finish();
//! assert_eq!(steps[0].quadruple, "ADD     2, 3 -> %1");
//! assert_eq!(steps[0].result.as_ref().unwrap().to_string(), "%1 = 5");
//! # Ok::<(), polyc::Failure>(())
//! ```

use std::fmt;
use std::ops::ControlFlow;

use polyc_ir::text::{FunctionNames, Names, layout};
use polyc_ir::{Scope, Slot, Span, Verified};
use polyc_vm::{Observer, Value, View};

/// One quadruple that has run, or has failed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The name of the function that it is in.
    pub function: String,
    /// Where it came from in the source.
    pub span: Span,
    /// How many calls were under way.
    pub depth: u32,
    /// The quadruple in the text form, without types.
    pub quadruple: String,
    /// The variables that it read, other than arrays.
    pub reads: Vec<Binding>,
    /// The variable that it set, unless that is an array. A call has none, because its step comes
    /// before those of the function that it calls. The value shows at that function's `RETURN`.
    /// A built-in has no steps of its own, so its call does have a result.
    pub result: Option<Binding>,
}

/// A variable and its value. It is displayed as `n = 3`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Binding {
    /// The variable, as the text form spells it.
    pub name: String,
    /// Its value.
    pub value: Value,
}

impl fmt::Display for Binding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} = {}", self.name, self.value)
    }
}

/// An observer that hands each [`Step`] to a function, which may stop the run.
pub struct Tracer<'a, F> {
    functions: Vec<FunctionNames<'a>>,
    on_step: F,
    /// An observer sees a quadruple only before it runs. So a step that sets a variable waits here
    /// until the next quadruple is seen, when that variable has its new value.
    waiting: Option<(Step, Slot)>,
}

impl<'a, F: FnMut(Step) -> ControlFlow<()>> Tracer<'a, F> {
    /// A tracer for a run of `program`, whose names are `names`.
    pub fn new(program: &'a Verified, names: &'a Names, on_step: F) -> Self {
        let functions = program.scopes().map(|scope| names.within(scope)).collect();
        Self { functions, on_step, waiting: None }
    }

    /// Call this after the run. If a quadruple failed, its step may still be waiting for a result.
    pub fn finish(mut self) {
        if let Some((step, _)) = self.waiting.take() {
            // The run is over, so there is nothing left to stop.
            let _ = (self.on_step)(step);
        }
    }
}

impl<F: FnMut(Step) -> ControlFlow<()>> Observer for Tracer<'_, F> {
    fn before(&mut self, view: &View<'_, '_>) -> ControlFlow<()> {
        let scope = view.scope();
        let quadruple = view.location().find(scope.program);
        let names = &self.functions[scope.id.index()];
        let binding =
            |slot: Slot| Binding { name: names.operand(slot.into()), value: view.value(slot, 0) };
        let is_scalar = |slot: Slot| is_single_value(scope, slot);

        if let Some((mut previous, result)) = self.waiting.take() {
            previous.result = Some(binding(result));
            (self.on_step)(previous)?;
        }

        let step = Step {
            function: scope.function.name.clone(),
            span: quadruple.span,
            depth: view.depth(),
            quadruple: layout(quadruple, |operand| names.operand(operand)),
            reads: quadruple.reads().filter(|&slot| is_scalar(slot)).map(binding).collect(),
            result: None,
        };
        let enters_function = quadruple.callee().is_some() && scope.builtin_of(quadruple).is_none();
        if let Some(result) = quadruple.result.slot()
            && is_scalar(result)
            && !enters_function
        {
            self.waiting = Some((step, result));
            return ControlFlow::Continue(());
        }
        (self.on_step)(step)
    }
}

/// Whether a variable is no array. It may be shared, or a reference.
pub(crate) fn is_single_value(scope: Scope<'_>, slot: Slot) -> bool {
    scope.array_of(slot.into()).is_none()
}

#[cfg(test)]
mod tests {
    use polyc_vm::Options;

    use super::*;
    use crate::{Compiled, Source, Start};

    /// The first `most` steps, each as its depth, its operator, what it read and what it set.
    fn trace(quadruples: &str, most: usize) -> Vec<String> {
        let source = Source::new("a.qir", format!("qir 1\n{quadruples}\n"));
        let compiled = Compiled::from_quadruples(&source).unwrap();
        let names = Names::new(compiled.program());
        let mut lines = Vec::new();
        let mut tracer = Tracer::new(compiled.program(), &names, |step: Step| {
            let operator = step.quadruple.split(' ').next().unwrap();
            let reads: Vec<String> = step.reads.iter().map(Binding::to_string).collect();
            let result = step.result.map(|result| result.to_string()).unwrap_or_default();
            lines.push(format!("{} {operator} [{}] [{result}]", step.depth, reads.join(", ")));
            if lines.len() < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        compiled.run_observed(&Start::default(), &Options::default(), &mut tracer);
        tracer.finish();
        lines
    }

    #[test]
    fn a_variable_shows_its_old_value_when_read_and_its_new_one_as_the_result() {
        let steps = trace("main\nlocal n:int\nCOPY 1 -> n\nADD n, 1 -> n\nENDFUNC", 9);
        assert_eq!(steps[..2], ["0 COPY [] [n = 1]", "0 ADD [n = 1] [n = 2]"]);
    }

    #[test]
    fn a_call_comes_before_the_steps_of_its_function() {
        let program = "function same(n:int) -> int\nRETURN n\nENDFUNC\n\
            main\nERA same\nPARAM 7\nGOSUB same -> %1:int\nPRINT %1\nENDFUNC";
        let expected = ["0 GOSUB [] []", "1 RETURN [n = 7] []", "0 PRINT [%1 = 7] []"];
        assert_eq!(trace(program, 9)[2..5], expected);
    }

    #[test]
    fn the_quadruple_that_fails_is_the_last_step_and_has_no_result() {
        assert_eq!(trace("main\nQUOT 1, 0 -> %1:int\nPRINT %1\nENDFUNC", 9), ["0 QUOT [] []"]);
    }

    #[test]
    fn the_receiver_can_stop_an_endless_run() {
        assert_eq!(trace("main\nL1:\nGOTO -> L1\nENDFUNC", 3).len(), 3);
    }
}
