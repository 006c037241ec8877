//! Settles the reads that may come before a value: each keeps its `CHECK`, or the variable gets a
//! `ZERO` at the start, as the dialect says.

use polyc_ir::{FunctionId, Operand, Operator, Program, Quadruple, Slot, Span};
use rustc_hash::FxHashSet;

use super::NONE;
use crate::rules::UnsetVariables;

pub(super) fn settle_checks(
    program: &mut Program,
    set_on_entry: &impl Fn(FunctionId, u32) -> bool,
    rule: UnsetVariables,
) {
    let main = program.main();
    let mut zeroed_globals = Zeroed::default();
    for (id, function) in (0..).map(FunctionId).zip(&mut program.functions) {
        let mut zeroed_locals = Zeroed::default();
        function.retain_code(|_, quadruple| match (quadruple.operator, quadruple.left) {
            (Operator::Check, Operand::Slot(Slot::Global(global)))
                if id != main
                    && !program.globals[global as usize].value_type.is_array()
                    && set_on_entry(id, global) =>
            {
                false
            }
            (Operator::Check, Operand::Slot(slot)) if rule == UnsetVariables::Zero => {
                if matches!(slot, Slot::Global(_)) {
                    &mut zeroed_globals
                } else {
                    &mut zeroed_locals
                }
                .add(slot);
                false
            }
            _ => true,
        });
        function.prepend_code(if id == main {
            std::mem::take(&mut zeroed_globals.code)
        } else {
            zeroed_locals.code
        });
    }
}

#[derive(Default)]
struct Zeroed {
    slots: FxHashSet<Slot>,
    code: Vec<Quadruple>,
}

impl Zeroed {
    fn add(&mut self, slot: Slot) {
        if self.slots.insert(slot) {
            self.code.push(Quadruple::new(
                Operator::Zero,
                [NONE, NONE, slot.into()],
                Span::default(),
            ));
        }
    }
}
