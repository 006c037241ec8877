//! Lowers expressions, strictly from left to right.

use polyc_ir::{Operand, Operator, Scalar, Slot};

use super::{Lowering, NONE};
use crate::ByteSpan;
use crate::check::typed::{Call, Callee, Changes, Place, Step, Value, ValueKind};

impl Lowering<'_> {
    /// Emits the code for a value, and gives the operand that then holds it.
    pub(super) fn value(&mut self, value: &Value) -> Operand {
        match &value.kind {
            ValueKind::Constant(constant) => (*constant).into(),
            ValueKind::Read(place) => self.load(place),
            ValueKind::Call(call) => self.call(call, call.result),
            ValueKind::Assign(both) if value.value_type.is_array() => {
                self.assign_matrix(&both.0, &both.1, value.span)
            }
            ValueKind::Assign(both) => self.assign(&both.0, &both.1, value.span),
            ValueKind::Chain(first, steps) => self.chain(first, steps, None),
        }
    }

    /// A variable used as an operand is read only when its quadruple runs. If code in between may
    /// change it, this copies it now.
    fn keep(&mut self, operand: Operand, in_between: Changes, span: ByteSpan) -> Operand {
        let (may_change, value_type) = match (operand, self.type_of(operand)) {
            (Operand::Slot(Slot::Global(_)), Some(found)) => {
                (in_between >= Changes::Globals, found)
            }
            (Operand::Slot(Slot::Local(_)), Some(found)) => {
                (in_between == Changes::Anything, found)
            }
            _ => return operand,
        };
        if !may_change {
            return operand;
        }
        let copy = if value_type.is_array() { Operator::MatrixCopy } else { Operator::Copy };
        self.compute(copy, [operand, NONE], &value_type.clone(), span)
    }

    /// With a `target`, the last operator puts its result there instead of in a temporary.
    fn chain(&mut self, first: &Value, steps: &[Step], target: Option<Slot>) -> Operand {
        let mut so_far = self.value(first);
        let mut scalar = first.scalar();
        for (index, step) in steps.iter().enumerate() {
            let (operator, operands, result, span) = match step {
                Step::Unary { operator, style, result, span } => {
                    (*operator, [so_far, *style], result, *span)
                }
                Step::Binary { operator, right, result, span } => (
                    *operator,
                    [self.keep(so_far, right.changes, first.span), self.value(right)],
                    result,
                    *span,
                ),
                Step::Ignore(other) => {
                    so_far = self.keep(so_far, other.changes, first.span);
                    self.value(other);
                    continue;
                }
                Step::Replace(other) => {
                    (so_far, scalar) = (self.value(other), other.scalar());
                    continue;
                }
                Step::Print(span) => {
                    self.emit(Operator::PrintLine, [so_far, self.rules.style(scalar), NONE], *span);
                    continue;
                }
            };
            scalar = result.scalar;
            so_far = match target.filter(|_| index + 1 == steps.len()) {
                Some(target) => {
                    self.emit_consuming(operator, [operands[0], operands[1], target.into()], span);
                    target.into()
                }
                None => self.compute(operator, operands, result, span),
            };
        }
        so_far
    }

    /// Checks each index as soon as it is known, and gives the element's offset in its array.
    pub(super) fn offset(&mut self, place: &Place) -> Option<Operand> {
        let sizes = self
            .type_of(place.slot.into())
            .filter(|_| !place.indices.is_empty())?
            .dimensions
            .clone();
        let mut offset = None;
        for (dimension, index) in place.indices.iter().enumerate() {
            let int = Scalar::Int.into();
            let row = offset.map(|offset| {
                self.compute(
                    Operator::Multiply,
                    [offset, Operand::int(sizes[dimension].into())],
                    &int,
                    place.span,
                )
            });
            let position = self.value(index);
            self.emit(
                Operator::Verify,
                [position, place.slot.into(), Operand::int(dimension as i64 + 1)],
                index.span,
            );
            offset = Some(row.map_or(position, |row| {
                self.compute(Operator::Add, [row, position], &int, place.span)
            }));
        }
        offset
    }

    /// Every read that may come too early gets a `CHECK`. The `unset` pass decides what stays.
    fn load(&mut self, place: &Place) -> Operand {
        let variable = place.slot.into();
        if let Some(offset) = self.offset(place) {
            self.emit(Operator::Check, [variable, offset, NONE], place.span);
            return self.compute(Operator::Load, [variable, offset], &place.value_type, place.span);
        }
        if !self.assigned.is_set(place.slot) {
            self.emit(Operator::Check, [variable, NONE, NONE], place.span);
            if !place.value_type.is_array() {
                self.assigned.set(place.slot);
            }
        }
        variable
    }

    fn assign(&mut self, place: &Place, value: &Value, span: ByteSpan) -> Operand {
        let offset = self.offset(place).map(|offset| self.keep(offset, value.changes, place.span));
        let stored = self.value(value);
        match offset {
            Some(offset) => self.emit(Operator::Store, [stored, offset, place.slot.into()], span),
            None => {
                self.emit(Operator::Copy, [stored, NONE, place.slot.into()], span);
                self.assigned.set(place.slot);
            }
        }
        stored
    }

    fn assign_matrix(&mut self, place: &Place, value: &Value, span: ByteSpan) -> Operand {
        let target = place.slot.into();
        let computed = match &value.kind {
            ValueKind::Chain(first, steps) if value.scalar() == place.value_type.scalar => {
                self.chain(first, steps, Some(place.slot))
            }
            _ => self.value(value),
        };
        if computed != target {
            self.emit_consuming(Operator::MatrixCopy, [computed, NONE, target], span);
        }
        target
    }

    /// `result` is the type of the result if it is used.
    pub(super) fn call(&mut self, call: &Call, result: Option<Scalar>) -> Operand {
        let id = match call.callee {
            Callee::Function(id) => id,
            Callee::Action(operator) => {
                let result =
                    call.result.map_or(NONE, |scalar| self.builder.temporary(scalar.into()));
                self.emit(operator, [NONE, NONE, result], call.span);
                return result;
            }
        };
        // All arguments are computed before `ERA`, so calls never nest in the IR.
        let arguments = self.arguments(&call.arguments);
        self.emit(Operator::Era, [Operand::Function(id), NONE, NONE], call.span);
        for (operand, argument) in arguments.into_iter().zip(&call.arguments) {
            self.emit(Operator::Parameter, [operand, NONE, NONE], argument.span);
        }
        let result = result.map_or(NONE, |scalar| self.builder.temporary(scalar.into()));
        self.emit(Operator::Gosub, [Operand::Function(id), NONE, result], call.span);
        self.assigned.call(id);
        result
    }

    fn arguments(&mut self, arguments: &[Value]) -> Vec<Operand> {
        let mut later = vec![Changes::Nothing; arguments.len()];
        for index in (1..arguments.len()).rev() {
            later[index - 1] = later[index].max(arguments[index].changes);
        }
        let lowered = arguments.iter().zip(later).map(|(argument, later)| {
            let operand = self.value(argument);
            self.keep(operand, later, argument.span)
        });
        lowered.collect()
    }
}
