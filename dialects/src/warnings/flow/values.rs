//! Follows the evaluation of a value, strictly from left to right.

use polyc_ir::{Builtin, Constant};

use super::Flow;
use super::facts::{Fact, Known, UNKNOWN};
use crate::check::typed::{Call, Callee, Place, Step, Value, ValueKind};
use crate::warnings::kinds::{bad_index, unset_variable, zero_divisor};
use crate::warnings::term::Term;

impl<'a> Flow<'_, 'a> {
    pub(super) fn visit_values(&mut self, values: &'a [Value]) {
        for value in values {
            self.visit_value(value);
        }
    }

    pub(super) fn visit_value(&mut self, value: &'a Value) -> Known {
        match &value.kind {
            ValueKind::Constant(constant) => Known::Constant(*constant),
            ValueKind::Input => Known::Nothing,
            ValueKind::Read(place) => self.visit_read(place),
            ValueKind::Reference(place) => {
                self.visit_indices(place);
                Known::Nothing
            }
            ValueKind::Call(call) => {
                self.visit_call(call);
                Known::Nothing
            }
            ValueKind::Choose(parts) => self.visit_choice(parts),
            ValueKind::Assign(assignment) => {
                let (place, assigned) = &**assignment;
                self.visit_indices(place);
                let known = self.visit_value(assigned);
                let fact = if place.indices.is_empty() { Fact::Holds(known) } else { UNKNOWN };
                self.learn(self.id(place.slot), fact);
                known
            }
            ValueKind::Chain(first, steps) => self.visit_chain(first, steps),
        }
    }

    fn visit_read(&mut self, place: &'a Place) -> Known {
        self.visit_indices(place);
        let variable = self.id(place.slot);
        let is_unset = match self.facts.get(variable) {
            Fact::Unset => true,
            Fact::UnsetAtFirst { guards } => guards == self.guards,
            Fact::Holds(Known::Nothing) => {
                unset_variable::is_never_set(self.context, self.survey, variable)
            }
            Fact::Holds(Known::Passes(passes)) if passes.guards != self.guards => false,
            Fact::Holds(known) => return known,
        };
        if is_unset {
            self.note_unset_read(variable, place);
        }
        Known::Nothing
    }

    pub(super) fn visit_indices(&mut self, place: &'a Place) {
        if place.indices.is_empty() {
            return;
        }
        for (dimension, index) in place.indices.iter().enumerate() {
            let known = self.visit_value(index);
            if !matches!(known, Known::Nothing) {
                let array = self.id(place.slot);
                let access = bad_index::Access { array, dimension, span: index.span, known };
                bad_index::check(self.context, self.survey, self.findings, access);
            }
        }
    }

    fn visit_choice(&mut self, [condition, one, other]: &'a [Value; 3]) -> Known {
        match self.visit_value(condition).truth() {
            Some(true) => self.visit_value(one),
            Some(false) => self.visit_value(other),
            None => {
                self.visit_perhaps(one);
                self.visit_perhaps(other);
                Known::Nothing
            }
        }
    }

    fn visit_perhaps(&mut self, value: &'a Value) {
        self.perhaps(|flow| {
            flow.visit_value(value);
        });
    }

    fn visit_chain(&mut self, first: &'a Value, steps: &'a [Step]) -> Known {
        let mut so_far = self.visit_value(first);
        // The part of the chain that has not been a guard yet starts with this value, at this step.
        let mut guard_first = first;
        let mut guard_start = 0;
        for (index, step) in steps.iter().enumerate() {
            let (Step::AndThen(right) | Step::OrElse(right)) = step else {
                so_far = self.visit_step(so_far, step);
                continue;
            };
            let decisive = matches!(step, Step::OrElse(_));
            so_far = match so_far.truth() {
                Some(truth) if truth == decisive => Known::Constant(Constant::Bool(decisive)),
                Some(_) => self.visit_value(right),
                None => {
                    self.distrust(Term { first: guard_first, steps: &steps[guard_start..index] });
                    guard_first = right;
                    guard_start = index + 1;
                    self.visit_perhaps(right);
                    Known::Nothing
                }
            };
        }
        so_far
    }

    /// A step whose operands are always evaluated.
    fn visit_step(&mut self, so_far: Known, step: &'a Step) -> Known {
        match (step, step.operands()) {
            (Step::Print(_), _) => so_far,
            (Step::Replace(other), _) => self.visit_value(other),
            (Step::Ignore(other), _) => {
                self.visit_value(other);
                so_far
            }
            (_, []) => so_far.after(step, None),
            (_, [right]) => {
                let known = self.visit_value(right);
                if zero_divisor::divides(step) {
                    zero_divisor::check(self.context, self.findings, self.function, right, known);
                }
                so_far.after(step, Some(known))
            }
            (_, several) => {
                self.visit_values(several);
                Known::Nothing
            }
        }
    }

    pub(super) fn visit_call(&mut self, call: &'a Call) {
        self.visit_statements(&call.before);
        self.visit_values(&call.arguments);
        for argument in &call.arguments {
            if let Some(place) = argument.referenced_place() {
                self.facts.set(self.id(place.slot), UNKNOWN);
            }
        }
        match call.callee {
            Callee::Function(callee) => self.forget_globals(self.survey.effects[callee.index()]),
            Callee::Builtin(Builtin::Halt) => self.is_live = false,
            Callee::Builtin(_) | Callee::Action(_) => {}
        }
        self.visit_values(&call.after);
    }
}
