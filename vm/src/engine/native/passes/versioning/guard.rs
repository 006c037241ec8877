//! The conditions that a loop's quick copy rests on.

use std::collections::BTreeSet;

use super::Study;
use crate::bytecode::Register;
use crate::engine::native::plan::{Elements, Form, Label, Operation};

pub(super) struct Guard<'a> {
    study: &'a Study<'a>,
    /// These must fit in 32 bits. No form of such registers can overflow.
    small: BTreeSet<Register>,
    /// No two of these differ only in their constant.
    not_negative: Vec<Form>,
    pub(super) set: Vec<Elements>,
    /// The elements that the loop is sure to store to. They are marked as set beforehand.
    pub(super) marked: Vec<Elements>,
}

impl<'a> Guard<'a> {
    pub(super) fn new(study: &'a Study<'a>) -> Self {
        let mut guard = Self {
            study,
            small: BTreeSet::new(),
            not_negative: Vec::new(),
            set: Vec::new(),
            marked: Vec::new(),
        };
        for assumption in study.counter.iter().flat_map(|counter| &counter.assumptions) {
            guard.require(assumption.clone());
        }
        guard
    }

    /// Whether the guard ensures that a form is not negative.
    pub(super) fn implies(&self, form: &Form) -> bool {
        let exceeds = |other: &Form| form.minus(other).and_then(|it| it.as_number()) >= Some(0);
        exceeds(&Form::default()) || self.not_negative.iter().any(exceeds)
    }

    pub(super) fn require(&mut self, form: Form) {
        if !self.implies(&form) {
            self.require_small(&form);
            self.not_negative.retain(|weaker| weaker.terms() != form.terms());
            self.not_negative.push(form);
        }
    }

    fn require_small(&mut self, form: &Form) {
        for register in form.registers() {
            self.small.insert(register);
            // A product that has wrapped around could look small.
            for (_, value) in self.study.values.hoisted.iter().filter(|it| it.0 == register) {
                value.operands.iter().for_each(|operand| self.require_small(operand));
            }
        }
    }

    pub(super) fn bounds(&self, form: &Form) -> bool {
        form.registers().all(|register| self.small.contains(&register))
    }

    pub(super) fn operations(self, otherwise: Label) -> Vec<Operation> {
        let mut small: Vec<Form> = self.small.iter().copied().map(Form::of_register).collect();
        for (register, value) in &self.study.values.hoisted {
            if self.small.contains(register) {
                small.extend(value.operands.iter().cloned());
            }
        }
        let mut operations =
            vec![Operation::Require { small, not_negative: self.not_negative, otherwise }];
        for elements in self.set {
            operations.push(Operation::RequireSet { elements, otherwise });
        }
        operations.extend(self.marked.into_iter().map(Operation::MarkSet));
        operations
    }
}
