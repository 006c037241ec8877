//! Nested functions, by *lambda lifting*. The IR has no nesting. An inner function gets each variable
//! that it uses of an outer one as a further parameter, by reference.
//!
//! ```text
//! procedure outer;                        function add(n:int, total:ref int)
//!   var total: integer;                       …
//!   procedure add(n: integer);
//!     begin total := total + n end;       function twice(total:ref int)
//!   procedure twice;                          calls add(1, total)
//!     begin add(1); add(1) end;
//! ```
//!
//! `twice` never names `total`, but must hand it to `add`. So once all is checked, each function also
//! captures what its callees do, until nothing changes.

use polyc_ir::{FunctionId, Sharing, Slot};
use polyc_messages::message;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::typed::{Capture, Owned};
use crate::{Code, Diagnostic};

/// Each capture is a `PARAM` in every call, so without a bound the IR could grow quadratically.
const MOST_CAPTURES: usize = 255;

#[derive(Default)]
pub(super) struct Captures {
    of_function: FxHashMap<FunctionId, Vec<Capture>>,
    /// For each nested function, those that call it.
    callers: FxHashMap<FunctionId, Vec<FunctionId>>,
    calls: FxHashSet<(FunctionId, FunctionId)>,
    /// The captures that have not been passed on to the callers yet.
    worklist: Vec<(FunctionId, Owned)>,
}

impl Captures {
    pub(super) fn note_call(&mut self, caller: FunctionId, callee: FunctionId) {
        if self.calls.insert((caller, callee)) {
            self.callers.entry(callee).or_default().push(caller);
        }
    }
}

impl Checker<'_> {
    /// The local of `function` that stands for a variable of a function around it.
    pub(super) fn capture(&mut self, function: FunctionId, variable: Owned) -> Option<Slot> {
        let captures = self.captures.of_function.entry(function).or_default();
        if let Some(known) = captures.iter().find(|capture| capture.variable == variable) {
            return Some(Slot::Local(known.local));
        }
        if captures.len() == MOST_CAPTURES {
            let name = self.signatures[function.index()].definition.name;
            let message = message!(
                "function-captures-too-many",
                name = self.code(name),
                limit = MOST_CAPTURES
            );
            return self.fail(Diagnostic::error(Code::TooLarge, message).at(name));
        }
        let original =
            &mut self.program.functions[variable.owner.index()].locals[variable.local as usize];
        if original.sharing == Sharing::Private {
            original.sharing = Sharing::Shared;
        }
        let mut reference = original.clone();
        reference.sharing = Sharing::Reference;
        let locals = &mut self.program.functions[function.index()].locals;
        let local = locals.len() as u32;
        locals.push(reference);
        captures.push(Capture { variable, local });
        self.captures.worklist.push((function, variable));
        Some(Slot::Local(local))
    }

    /// The captures of each function, with those that it only passes on.
    pub(super) fn complete_captures(&mut self) -> Vec<Vec<Capture>> {
        let callers = std::mem::take(&mut self.captures.callers);
        while let Some((callee, variable)) = self.captures.worklist.pop() {
            for &caller in callers.get(&callee).into_iter().flatten() {
                if caller != variable.owner {
                    self.capture(caller, variable);
                }
            }
        }
        let ids = (0..self.program.functions.len() as u32).map(FunctionId);
        ids.map(|id| self.captures.of_function.remove(&id).unwrap_or_default()).collect()
    }
}
