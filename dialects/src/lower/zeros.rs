//! In some languages a variable starts as zero. It gets a `ZERO` only if it may be read before it
//! is set, so that a program that never relies on the rule has the same IR in every language.

use polyc_ir::{Function, Operand, Operator, Quadruple, Slot, Span};
use rustc_hash::FxHashSet;

/// The `ZERO`s for the start of one function, in the order in which they were asked for.
#[derive(Default)]
pub(super) struct Zeros {
    variables: FxHashSet<Slot>,
    code: Vec<Quadruple>,
}

impl Zeros {
    pub(super) fn add(&mut self, variable: Slot) {
        if self.variables.insert(variable) {
            let operands = [Operand::None, Operand::None, variable.into()];
            self.code.push(Quadruple::new(Operator::Zero, operands, Span::default()));
        }
    }

    pub(super) fn prepend_to(self, function: &mut Function) {
        function.prepend_code(self.code);
    }
}
