//! Lowers what evaluates only some of its parts. In a condition, `and` and `or` that short-circuit
//! become *jumping code*: no truth value is made, and each operand jumps as soon as it settles the answer.
//!
//! ```text
//! if (a and b or c) …         GOTOF a -> L1
//!                             GOTOF b -> L1
//!                             GOTO -> L2
//!                         L1: GOTOF c -> else
//!                         L2: …
//! ```

use polyc_ir::{Label, Operand, Operator, Scalar};

use super::function::{Lowering, NONE};
use crate::ByteSpan;
use crate::check::typed::{Step, Value, ValueKind};

impl Lowering<'_> {
    pub(super) fn jump(&mut self, label: Label, span: ByteSpan) {
        self.emit(Operator::Goto, [NONE, NONE, label.into()], span);
    }

    fn jump_if_false(&mut self, truth: Operand, label: Label, span: ByteSpan) {
        self.emit(Operator::GotoIfFalse, [truth, NONE, label.into()], span);
    }

    /// Goes on with the next quadruple if the condition holds.
    pub(super) fn jump_unless(&mut self, condition: &Value, label: Label) {
        match &condition.kind {
            ValueKind::Chain(first, steps) if steps.last().is_some_and(short_circuits) => {
                self.jumping_chain(first, steps, label);
            }
            ValueKind::Choose(parts) => {
                self.either(parts, |this, part| this.jump_unless(part, label))
            }
            _ => {
                let holds = self.lower_value(condition);
                self.jump_if_false(holds, label, condition.span);
            }
        }
    }

    fn jumping_chain(&mut self, first: &Value, steps: &[Step], label: Label) {
        let plain_count =
            steps.iter().rposition(|step| !short_circuits(step)).map_or(0, |last| last + 1);
        let (plain, logical) = steps.split_at(plain_count);
        // A false operand leads to the next `or`, and after the last of those, to the label.
        let mut ors_left = logical.iter().filter(|step| matches!(step, Step::OrElse(_))).count();
        let mut when_false = if ors_left == 0 { label } else { self.builder.label() };
        let mut when_true = self.builder.label();
        let truth = self.lower_chain(first, plain, None);
        self.jump_if_false(truth, when_false, first.span);
        for step in logical {
            let right = &step.operands()[0];
            if matches!(step, Step::OrElse(_)) {
                self.jump(when_true, right.span);
                self.builder.place(when_false);
                ors_left -= 1;
                when_false = if ors_left == 0 { label } else { self.builder.label() };
            } else {
                self.builder.place(when_true);
                when_true = self.builder.label();
            }
            self.jump_unless(right, when_false);
        }
        self.builder.place(when_true);
    }

    /// Lowers one of two values, as a condition says.
    fn either(
        &mut self,
        [condition, one, other]: &[Value; 3],
        mut lower: impl FnMut(&mut Self, &Value),
    ) {
        let otherwise = self.builder.label();
        let end = self.builder.label();
        self.jump_unless(condition, otherwise);
        lower(self, one);
        self.jump(end, condition.span);
        self.builder.place(otherwise);
        lower(self, other);
        self.builder.place(end);
    }

    pub(super) fn lower_choice(&mut self, parts: &[Value; 3]) -> Operand {
        let result = self.builder.temporary(parts[1].value_type.clone());
        self.either(parts, |this, part| this.lower_into(part, result));
        result
    }

    fn lower_into(&mut self, value: &Value, result: Operand) {
        let operand = self.lower_value(value);
        self.emit(Operator::Copy, [operand, NONE, result], value.span);
    }

    /// An `and` or an `or` whose value is needed. The result starts as the left operand, and the right
    /// one replaces it unless that has settled the answer.
    pub(super) fn lower_short_circuit(
        &mut self,
        left: Operand,
        is_and: bool,
        right: &Value,
    ) -> Operand {
        let span = right.span;
        let result = self.compute(Operator::Copy, [left, NONE], &Scalar::Bool.into(), span);
        let end = self.builder.label();
        if is_and {
            self.jump_if_false(result, end, span);
        } else {
            let unsettled = self.builder.label();
            self.jump_if_false(result, unsettled, span);
            self.jump(end, span);
            self.builder.place(unsettled);
        }
        self.lower_into(right, result);
        self.builder.place(end);
        result
    }
}

fn short_circuits(step: &Step) -> bool {
    matches!(step, Step::AndThen(_) | Step::OrElse(_))
}
