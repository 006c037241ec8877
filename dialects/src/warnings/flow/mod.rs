//! *Constant propagation* over the structured tree. It follows each function once, in the order in
//! which that runs, and keeps what is certain about each variable:
//!
//! ```text
//!                           n     i                  sum
//! n = 5   i = 0             5     0                  unset
//! while (i <= n) {          5     0 first, 5 last    unset
//!     sum = sum + v[i]      `sum` has no value, and if `v` has 5 elements, `i` goes too far.
//!     i = i + 1             5     1 first, 6 last
//! }                         5     6
//! ```
//!
//! A loop is not walked until nothing changes. The survey has told which variables it writes, and
//! what was known of those is given up at its start.
//!
//! A *guard* is a condition whose value is not known. Code that a known condition rules out is not
//! looked at, so `if (n != 0)` protects a division even where `n` is certainly 0.

mod counter;
mod entry;
mod facts;
mod loops;
mod values;

use polyc_ir::{FunctionId, Slot};

pub(super) use counter::Counter;
pub(super) use entry::{Entry, Position, Test};
pub(super) use facts::Known;

use super::context::{Context, VariableId};
use super::findings::Findings;
use super::kinds::{unreachable_code, unset_variable};
use super::survey::{Effects, SHARED_BIT, Survey};
use super::term::Term;
use crate::check::typed::{Block, Place, Statement, Value};
use facts::{Fact, Facts, UNKNOWN};

pub(super) fn follow<'a>(context: &Context<'a>, survey: &Survey<'a>, findings: &mut Findings<'a>) {
    let mut flow = Flow {
        context,
        survey,
        findings,
        function: context.main,
        facts: Facts::new(context.variables.len()),
        guards: 0,
        is_live: true,
        is_in_loop_test: false,
    };
    for (function, body) in context.bodies() {
        let start = flow.facts.checkpoint();
        flow.enter(function);
        flow.visit_statements(&body.block.statements);
        flow.facts.rewind(start, &mut Vec::new());
    }
}

struct Flow<'f, 'a> {
    context: &'f Context<'a>,
    survey: &'f Survey<'a>,
    findings: &'f mut Findings<'a>,
    function: FunctionId,
    facts: Facts,
    /// How many guards are around the point in hand.
    guards: u32,
    /// Whether any path leads to that point.
    is_live: bool,
    is_in_loop_test: bool,
}

impl<'a> Flow<'_, 'a> {
    /// A function knows nothing of its parameters, nor of the globals. Only main sees those start.
    fn enter(&mut self, function: FunctionId) {
        self.function = function;
        self.is_live = true;
        let program = &self.context.checked.program;
        if function == self.context.main {
            for (index, global) in program.globals.iter().enumerate() {
                if global.initial.is_none() {
                    self.learn(VariableId(index), Fact::Unset);
                }
            }
        }
        let declared = &program.functions[function.index()];
        for index in declared.parameter_count..declared.locals.len() {
            self.learn(self.id(Slot::Local(index as u32)), Fact::Unset);
        }
    }

    fn visit_statements(&mut self, statements: &'a [Statement]) {
        for statement in statements {
            if !self.is_live {
                return;
            }
            self.visit_statement(statement);
        }
    }

    fn visit_statement(&mut self, statement: &'a Statement) {
        match statement {
            Statement::Evaluate(value) => {
                self.visit_value(value);
            }
            Statement::Print { value, .. } => self.visit_values(value.as_slice()),
            Statement::Perform(call) => self.visit_call(call),
            Statement::If { branches, otherwise } => self.visit_if(branches, otherwise),
            Statement::Loop(repeated) => self.visit_loop(repeated),
            Statement::Breakable { body, .. } => {
                self.perhaps(|flow| flow.visit_statements(&body.statements));
            }
            Statement::Zero(slot, _) => self.facts.set(self.id(*slot), UNKNOWN),
            Statement::Break(_) | Statement::Continue(_) => self.is_live = false,
            Statement::Return(value, _) => {
                self.visit_values(value.as_slice());
                self.is_live = false;
            }
            Statement::Read(place) => {
                self.visit_indices(place);
                self.facts.set(self.id(place.slot), UNKNOWN);
            }
        }
    }

    fn visit_if(&mut self, branches: &'a [(Value, Block)], otherwise: &'a Block) {
        // The state before the first guard, once there has been one.
        let mut fork = None;
        let mut changed = Vec::new();
        let mut any_is_live = false;
        let mut last = otherwise;
        for (condition, body) in branches {
            match self.visit_value(condition).truth() {
                Some(true) => {
                    last = body;
                    break;
                }
                Some(false) => {
                    unreachable_code::check_counted(self.context, self.findings, condition, body);
                    continue;
                }
                None => self.distrust(Term::of(condition)),
            }
            if fork.is_none() {
                fork = Some(self.facts.checkpoint());
                self.guards += 1;
            }
            let before = self.facts.checkpoint();
            self.visit_statements(&body.statements);
            self.facts.rewind(before, &mut changed);
            any_is_live |= std::mem::replace(&mut self.is_live, true);
        }
        self.visit_statements(&last.statements);
        if let Some(fork) = fork {
            self.guards -= 1;
            self.facts.join(fork, changed);
            self.is_live |= any_is_live;
        }
    }

    /// Visits code that may be left out, in whole or in part.
    fn perhaps(&mut self, visit: impl FnOnce(&mut Self)) {
        let before = self.facts.checkpoint();
        self.guards += 1;
        visit(self);
        self.guards -= 1;
        self.facts.join(before, Vec::new());
        self.is_live = true;
    }

    /// A guard such as `is_valid(n)` may be there to keep out the very value that `n` has now. So the
    /// constants that a guard reads are given up.
    fn distrust(&mut self, guard: Term<'a>) {
        guard.for_each_read(&mut |place| {
            let variable = self.id(place.slot);
            if self.facts.constant(variable).is_some() {
                self.facts.set(variable, UNKNOWN);
            }
        });
    }

    /// Notes a fact, unless the variable can change without this walk seeing it.
    fn learn(&mut self, variable: VariableId, fact: Fact) {
        let shares_bit = matches!(self.survey.usage(variable).bit, Some(SHARED_BIT));
        if !shares_bit && !self.context.may_have_alias(self.function, variable) {
            self.facts.set(variable, fact);
        }
    }

    fn forget_globals(&mut self, effects: Effects) {
        for global in self.survey.globals_in(effects) {
            self.facts.set(global, UNKNOWN);
        }
    }

    fn note_unset_read(&mut self, variable: VariableId, place: &Place) {
        let read = unset_variable::Read {
            variable,
            span: place.span,
            function: self.function,
            is_in_loop_test: self.is_in_loop_test,
        };
        unset_variable::check(self.context, self.survey, self.findings, read);
    }

    fn id(&self, slot: Slot) -> VariableId {
        self.context.id(self.function, slot)
    }
}
