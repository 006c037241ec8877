//! Lowers the reads and writes of variables, and of the elements of arrays.

use polyc_ir::{Operand, Operator, Scalar, Sharing, Type};

use super::function::{Lowering, NONE};
use crate::ByteSpan;
use crate::check::typed::{Place, Value, ValueKind};
use crate::rules::UnsetVariables;

impl Lowering<'_> {
    pub(super) fn lower_read(&mut self, place: &Place) -> Operand {
        let variable = place.slot.into();
        let offset = self.lower_access(place);
        if self.surroundings.unset_reads.contains(place) {
            match self.surroundings.rules.unset_variables {
                UnsetVariables::Checked => {
                    self.emit(
                        Operator::Check,
                        [variable, offset.unwrap_or(NONE), NONE],
                        place.span,
                    );
                }
                UnsetVariables::Zero => self.start_as_zero(place.slot),
            }
        }
        match offset {
            Some(offset) => {
                self.compute(Operator::Load, [variable, offset], &place.value_type, place.span)
            }
            None => variable,
        }
    }

    /// Stores a single value, and gives it, since an assignment may be part of an expression.
    pub(super) fn lower_assignment(
        &mut self,
        place: &Place,
        value: &Value,
        span: ByteSpan,
    ) -> Operand {
        let variable = place.slot.into();
        match self.lower_access(place) {
            Some(offset) => {
                // In `v[i] = f()`, the element is chosen before the call can change `i`.
                let offset = self.preserve(offset, value.changes, place.span);
                let stored = self.lower_value(value);
                self.emit(Operator::Store, [stored, offset, variable], span);
                stored
            }
            // `n = input()` is the same as a statement that reads `n`.
            None if matches!(value.kind, ValueKind::Input) => {
                self.emit(Operator::Read, [NONE, NONE, variable], value.span);
                variable
            }
            None => {
                let stored = self.lower_value(value);
                self.emit(Operator::Copy, [stored, NONE, variable], span);
                stored
            }
        }
    }

    /// A matrix is costly to copy, so `m = a * b` is computed straight into `m`, unless its
    /// elements have to be converted.
    pub(super) fn lower_matrix_assignment(
        &mut self,
        place: &Place,
        value: &Value,
        span: ByteSpan,
    ) -> Operand {
        let variable = place.slot.into();
        let computed = if let ValueKind::Chain(first, steps) = &value.kind
            && value.scalar() == place.value_type.scalar
        {
            self.lower_chain(first, steps, Some(place.slot))
        } else {
            self.lower_value(value)
        };
        if computed != variable {
            self.emit(Operator::MatrixCopy, [computed, NONE, variable], span);
        }
        variable
    }

    /// Lowers a statement that reads the program's input into a place.
    pub(super) fn lower_input(&mut self, place: &Place) {
        let variable = place.slot.into();
        match self.lower_access(place) {
            Some(offset) => {
                let value = self.compute(Operator::Read, [NONE; 2], &place.value_type, place.span);
                self.emit(Operator::Store, [value, offset, variable], place.span);
            }
            None => self.emit(Operator::Read, [NONE, NONE, variable], place.span),
        }
    }

    /// What `LOAD` and `STORE` take as the offset, or `None` if the place is a plain operand.
    fn lower_access(&mut self, place: &Place) -> Option<Operand> {
        let is_aliased = self.sharing_of(place.slot) != Sharing::Private;
        let is_cell = is_aliased && !self.type_of(place.slot).is_array();
        if is_cell { Some(NONE) } else { self.lower_offset(place) }
    }

    /// The offset of an element or a row in its array, or `None` if the place has no indices. Arrays are
    /// stored row by row. Each index is checked as soon as it is known. For `m[i][j]`, where `m`
    /// has 4 columns:
    ///
    /// ```text
    /// VER i, m, 1
    /// MUL i, 4 -> %1
    /// VER j, m, 2
    /// ADD %1, j -> %2
    /// ```
    pub(super) fn lower_offset(&mut self, place: &Place) -> Option<Operand> {
        if place.indices.is_empty() {
            return None;
        }
        let int = Type::from(Scalar::Int);
        let mut offset = self.lower_index(place, 0);
        for dimension in 1..place.indices.len() {
            let size = self.size_of(place.slot, dimension, place.span);
            let row_start = self.compute(Operator::Multiply, [offset, size], &int, place.span);
            let index = self.lower_index(place, dimension);
            offset = self.compute(Operator::Add, [row_start, index], &int, place.span);
        }
        if place.value_type.is_array() {
            let row_length = Operand::int(place.value_type.element_count() as i64);
            offset = self.compute(Operator::Multiply, [offset, row_length], &int, place.span);
        }
        Some(offset)
    }

    /// Computes one of a place's indices, and checks its bounds. `VER` counts dimensions from 1.
    fn lower_index(&mut self, place: &Place, dimension: usize) -> Operand {
        let index = &place.indices[dimension];
        let operand = self.lower_value(index);
        let number = Operand::int(dimension as i64 + 1);
        self.emit(Operator::Verify, [operand, place.slot.into(), number], index.span);
        operand
    }
}
