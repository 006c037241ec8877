//! Lowers expressions, strictly from left to right.

use polyc_ir::{Operand, Operator, Slot, Type};

use super::call::Argument;
use super::function::{Lowering, NONE};
use crate::ByteSpan;
use crate::check::typed::{Step, Value, ValueKind, changes_of};

impl Lowering<'_> {
    /// Emits the code for a value, and gives the operand that then holds it.
    pub(super) fn lower_value(&mut self, value: &Value) -> Operand {
        match &value.kind {
            ValueKind::Constant(constant) => (*constant).into(),
            ValueKind::Read(place) => self.lower_read(place),
            ValueKind::Reference(place) => place.slot.into(),
            ValueKind::Input => {
                self.compute(Operator::Read, [NONE; 2], &value.value_type, value.span)
            }
            ValueKind::Choose(parts) => self.lower_choice(parts),
            ValueKind::Call(call) => self.lower_call(call, call.result),
            ValueKind::Assign(assignment) => {
                let (place, assigned) = &**assignment;
                if value.value_type.is_array() {
                    self.lower_matrix_assignment(place, assigned, value.span)
                } else {
                    self.lower_assignment(place, assigned, value.span)
                }
            }
            ValueKind::Chain(first, steps) => self.lower_chain(first, steps, None),
        }
    }

    /// Lowers a first value, and the steps that each make a new value from the one so far. With a
    /// `destination`, the last step puts its result there instead of in a temporary.
    ///
    /// ```text
    /// a - b + c       SUB a, b -> %1
    ///                 ADD %1, c -> %2
    /// ```
    pub(super) fn lower_chain(
        &mut self,
        first: &Value,
        steps: &[Step],
        destination: Option<Slot>,
    ) -> Operand {
        let mut so_far = self.lower_value(first);
        let mut type_so_far = first.scalar();
        for (index, step) in steps.iter().enumerate() {
            let is_last = index + 1 == steps.len();
            let destination = if is_last { destination } else { None };
            match step {
                Step::Unary { operator, style, result, span } => {
                    so_far = self.apply(*operator, [so_far, *style], result, destination, *span);
                    type_so_far = result.scalar;
                }
                Step::Binary { operator, right, result, span } => {
                    let left = self.preserve(so_far, right.changes, first.span);
                    let right = self.lower_value(right);
                    so_far = self.apply(*operator, [left, right], result, destination, *span);
                    type_so_far = result.scalar;
                }
                Step::Builtin { builtin, others, span } => {
                    let first_argument = self.preserve(so_far, changes_of(others), first.span);
                    let mut arguments = self.lower_arguments(others);
                    arguments.insert(0, Argument::new(first_argument, first.span));
                    so_far = self.call_builtin(*builtin, &arguments, *span);
                    type_so_far = builtin.result().unwrap_or(type_so_far);
                }
                Step::Square(span) => {
                    so_far =
                        self.compute(Operator::Multiply, [so_far; 2], &type_so_far.into(), *span);
                }
                Step::AndThen(right) => so_far = self.lower_short_circuit(so_far, true, right),
                Step::OrElse(right) => so_far = self.lower_short_circuit(so_far, false, right),
                Step::Ignore(other) => {
                    so_far = self.preserve(so_far, other.changes, first.span);
                    self.lower_value(other);
                }
                Step::Replace(other) => {
                    so_far = self.lower_value(other);
                    type_so_far = other.scalar();
                }
                Step::Print(span) => {
                    let style = self.surroundings.rules.style(type_so_far);
                    self.emit(Operator::PrintLine, [so_far, style, NONE], *span);
                }
            }
        }
        so_far
    }

    /// Emits an operator, and gives where its result is: the destination, or else a temporary.
    fn apply(
        &mut self,
        operator: Operator,
        [left, right]: [Operand; 2],
        result_type: &Type,
        destination: Option<Slot>,
        span: ByteSpan,
    ) -> Operand {
        match destination {
            Some(variable) => {
                self.emit(operator, [left, right, variable.into()], span);
                variable.into()
            }
            None => self.compute(operator, [left, right], result_type, span),
        }
    }
}
