//! Sorts functions so that each stands below those it calls, and refuses cycles.
//!
//! This is a *topological sort* by depth-first search: a function is listed once all that it calls
//! have been. If `add` calls `half` and `half` calls `xor`, the search goes down the path `add`,
//! `half`, `xor`, and lists them on its way back: `xor`, `half`, `add`. A call of a function that
//! is still on the path closes a cycle.

use polyc_messages::{Argument, message};
use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostics;
use crate::syntax::Function;
use crate::{ByteSpan, Code, Diagnostic};

/// How many functions of a cycle a message names.
const LONGEST_CYCLE_SHOWN: usize = 6;

/// A function, with the name in each of its calls.
pub(super) struct Component {
    pub(super) function: Function,
    pub(super) calls: Vec<ByteSpan>,
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotYet,
    /// On the path, at this position.
    OnPath(usize),
    Listed,
}

/// A function on the path, and how many of its calls have been followed.
struct Step {
    component: usize,
    calls_followed: usize,
}

struct Search<'a> {
    components: &'a [Component],
    source: &'a str,
    diagnostics: &'a mut Diagnostics,
    by_name: FxHashMap<&'a str, usize>,
    visits: Vec<Visit>,
    /// A chain of calls may have any length, so the search keeps a stack of its own.
    path: Vec<Step>,
    order: Vec<usize>,
}

pub(super) fn callees_first(
    components: Vec<Component>,
    source: &str,
    diagnostics: &mut Diagnostics,
) -> Vec<Function> {
    let mut search = Search::new(&components, source, diagnostics);
    for root in 0..components.len() {
        if search.visits[root] == Visit::NotYet {
            search.start_from(root);
        }
    }
    let order = search.order;
    let mut unlisted: Vec<Option<Component>> = components.into_iter().map(Some).collect();
    let mut functions = Vec::new();
    for index in order {
        if let Some(component) = unlisted[index].take() {
            functions.push(component.function);
        }
    }
    functions
}

impl<'a> Search<'a> {
    fn new(components: &'a [Component], source: &'a str, diagnostics: &'a mut Diagnostics) -> Self {
        let mut by_name = FxHashMap::default();
        for (index, component) in components.iter().enumerate() {
            // Of two functions with one name, the first counts. The checker reports the second.
            by_name.entry(&source[component.function.name.range()]).or_insert(index);
        }
        let visits = vec![Visit::NotYet; components.len()];
        Self {
            components,
            source,
            diagnostics,
            by_name,
            visits,
            path: Vec::new(),
            order: Vec::new(),
        }
    }

    fn start_from(&mut self, root: usize) {
        self.enter(root);
        while let Some(step) = self.path.last_mut() {
            let caller = step.component;
            if let Some(&call) = self.components[caller].calls.get(step.calls_followed) {
                step.calls_followed += 1;
                self.follow(call);
            } else {
                self.path.pop();
                self.visits[caller] = Visit::Listed;
                self.order.push(caller);
            }
        }
    }

    fn enter(&mut self, component: usize) {
        self.visits[component] = Visit::OnPath(self.path.len());
        self.path.push(Step { component, calls_followed: 0 });
    }

    fn follow(&mut self, call: ByteSpan) {
        // The checker reports a call of a function that does not exist.
        let Some(&callee) = self.by_name.get(&self.source[call.range()]) else { return };
        match self.visits[callee] {
            Visit::NotYet => self.enter(callee),
            Visit::OnPath(position) => {
                let error = self.cycle(call, &self.path[position..]);
                self.diagnostics.push(error);
            }
            Visit::Listed => {}
        }
    }

    /// The error for a call that leads from the last of the members back to the first.
    fn cycle(&self, call: ByteSpan, members: &[Step]) -> Diagnostic {
        let name_of = |step: &Step| self.components[step.component].function.name;
        let code = |name: ByteSpan| Argument::code(&self.source[name.range()]);
        let mut callers = Vec::new();
        for member in members.iter().take(LONGEST_CYCLE_SHOWN) {
            callers.push(code(name_of(member)));
        }
        if members.len() > LONGEST_CYCLE_SHOWN {
            callers.push("…".into());
        }
        let mut calls = code(call);
        for caller in callers.into_iter().rev() {
            calls = message!("scirch-cycle-link", caller = caller, rest = calls).into();
        }
        Diagnostic::error(Code::RecursiveCircuit, message!("scirch-cycle", name = code(call)))
            .label(call, message!("scirch-cycle-label", calls = calls))
            .label(name_of(&members[0]), message!("scirch-cycle-definition"))
            .help(message!("scirch-cycle-help"))
    }
}
