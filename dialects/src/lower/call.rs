//! Lowers calls. All the arguments are computed before `ERA`, so calls never nest in the IR:
//!
//! ```text
//! f(1, g())       ERA g
//!                 GOSUB g -> %1
//!                 ERA f
//!                 PARAM 1
//!                 PARAM %1
//!                 GOSUB f -> %2
//! ```

use polyc_ir::{Builtin, FunctionId, Operand, Operator, Scalar, Slot};

use super::function::{Lowering, NONE};
use crate::ByteSpan;
use crate::check::typed::{Call, Callee, Changes, Value, ValueKind};
use crate::rules::UnsetVariables;

/// The operands of one `PARAM`.
#[derive(Clone, Copy)]
pub(super) struct Argument {
    value: Operand,
    /// Where an element or a row that is passed by reference starts.
    offset: Operand,
    span: ByteSpan,
}

impl Argument {
    pub(super) fn new(value: Operand, span: ByteSpan) -> Self {
        Self { value, offset: NONE, span }
    }
}

impl Lowering<'_> {
    /// `used_result` is the type of the call's result, or `None` if the caller drops it.
    pub(super) fn lower_call(&mut self, call: &Call, used_result: Option<Scalar>) -> Operand {
        self.lower_statements(&call.before);
        let mut arguments = self.lower_arguments(&call.arguments);
        let result = match call.callee {
            Callee::Function(id) => {
                arguments.extend(self.captured_arguments(id, call.span));
                self.emit_call(id, &arguments, used_result, call.span)
            }
            Callee::Builtin(Builtin::CopyElements) => {
                // Each of its two arrays is followed by an offset.
                for position in [1, 0] {
                    let Argument { offset, span, .. } = arguments[position];
                    let offset = if offset == NONE { Operand::int(0) } else { offset };
                    arguments[position].offset = NONE;
                    arguments.insert(position + 1, Argument::new(offset, span));
                }
                self.call_builtin(Builtin::CopyElements, &arguments, call.span)
            }
            Callee::Builtin(builtin) => self.call_builtin(builtin, &arguments, call.span),
            // An action is one quadruple, which must have its result even if nothing uses it.
            Callee::Action(operator) => {
                let result = self.place_for_result(call.result);
                self.emit(operator, [NONE, NONE, result], call.span);
                result
            }
        };
        for value in &call.after {
            self.lower_value(value);
        }
        result
    }

    pub(super) fn call_builtin(
        &mut self,
        builtin: Builtin,
        arguments: &[Argument],
        span: ByteSpan,
    ) -> Operand {
        let id = self.builtin_id(builtin);
        self.emit_call(id, arguments, builtin.result(), span)
    }

    fn emit_call(
        &mut self,
        id: FunctionId,
        arguments: &[Argument],
        used_result: Option<Scalar>,
        span: ByteSpan,
    ) -> Operand {
        self.emit(Operator::Era, [Operand::Function(id), NONE, NONE], span);
        for argument in arguments {
            self.emit(Operator::Parameter, [argument.value, argument.offset, NONE], argument.span);
        }
        let result = self.place_for_result(used_result);
        self.emit(Operator::Gosub, [Operand::Function(id), NONE, result], span);
        result
    }

    fn place_for_result(&mut self, result_type: Option<Scalar>) -> Operand {
        match result_type {
            Some(scalar) => self.builder.temporary(scalar.into()),
            None => NONE,
        }
    }

    pub(super) fn lower_arguments(&mut self, values: &[Value]) -> Vec<Argument> {
        // Each argument must keep its value while all those after it are computed.
        let mut changes_after = vec![Changes::Nothing; values.len()];
        for index in (1..values.len()).rev() {
            changes_after[index - 1] = changes_after[index].max(values[index].changes);
        }
        let mut arguments = Vec::new();
        for (value, changes) in values.iter().zip(changes_after) {
            let span = value.span;
            if let ValueKind::Reference(place) = &value.kind {
                let offset = self.lower_offset(place).unwrap_or(NONE);
                if self.surroundings.unset_reads.contains(place) {
                    self.lend(place.slot);
                }
                let offset = self.preserve(offset, changes, span);
                arguments.push(Argument { value: place.slot.into(), offset, span });
            } else {
                let operand = self.lower_value(value);
                arguments.push(Argument::new(self.preserve(operand, changes, span), span));
            }
        }
        arguments
    }

    /// The callee may read a variable that it is lent, without knowing whose it is.
    fn lend(&mut self, variable: Slot) {
        if self.surroundings.rules.unset_variables == UnsetVariables::Zero {
            self.start_as_zero(variable);
        }
    }

    /// The variables that a nested function needs. Each is this function's own, or has been lent to it.
    fn captured_arguments(&mut self, callee: FunctionId, span: ByteSpan) -> Vec<Argument> {
        let captures = self.surroundings.captures;
        let mut arguments = Vec::new();
        for wanted in captures[callee.index()].iter().map(|capture| capture.variable) {
            let lent = captures[self.id.index()].iter().find(|own| own.variable == wanted);
            let variable = Slot::Local(lent.map_or(wanted.local, |own| own.local));
            self.lend(variable);
            arguments.push(Argument::new(variable.into(), span));
        }
        arguments
    }

    /// The size of one of an array's dimensions, which count from 0 here.
    pub(super) fn size_of(&mut self, array: Slot, dimension: usize, span: ByteSpan) -> Operand {
        let array_type = self.type_of(array);
        if !array_type.is_open() {
            return Operand::int(array_type.dimensions[dimension].into());
        }
        let arguments = [array.into(), Operand::int(dimension as i64 + 1)];
        self.call_builtin(Builtin::Size, &arguments.map(|it| Argument::new(it, span)), span)
    }

    /// Copies each argument that has only [arrived](super::parameters) into the variable that it is for.
    pub(super) fn receive_arguments(&mut self, span: ByteSpan) {
        for written in 0..self.builder.function().parameter_count as u32 {
            let arrival = Slot::Local(self.parameters[written as usize]);
            let own = Slot::Local(written);
            if arrival == own {
                continue;
            }
            if self.type_of(own).is_array() {
                self.copy_array(arrival, own, span);
            } else {
                self.emit(Operator::Store, [arrival.into(), NONE, own.into()], span);
            }
        }
    }

    fn copy_array(&mut self, from: Slot, to: Slot, span: ByteSpan) {
        let array_type = self.type_of(to).clone();
        let mut count = Operand::int(array_type.element_count().max(1) as i64);
        if array_type.is_open() {
            for dimension in 0..array_type.dimensions.len() {
                let size = self.size_of(from, dimension, span);
                let arguments = [to.into(), Operand::int(dimension as i64 + 1), size];
                self.call_builtin(
                    Builtin::SetSize,
                    &arguments.map(|it| Argument::new(it, span)),
                    span,
                );
                count = self.compute(Operator::Multiply, [count, size], &Scalar::Int.into(), span);
            }
        }
        let arguments = [to.into(), Operand::int(0), from.into(), Operand::int(0), count];
        self.call_builtin(
            Builtin::CopyElements,
            &arguments.map(|it| Argument::new(it, span)),
            span,
        );
    }
}
