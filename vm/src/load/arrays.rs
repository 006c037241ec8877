//! Translates indexing. `VER i`, `CHECK v, i` and `LOAD v, i` become one instruction.

use polyc_ir::{Operand, Operator, Quadruple, Scalar};

use super::emitter::{Emitter, Scratch};
use super::layout::{Home, Preset};
use super::scalars::small;
use crate::bytecode::{Array, Element, Instruction, Register};

/// The array and the offset that a quadruple accesses.
fn element_of(quadruple: &Quadruple) -> Option<(Operand, Operand)> {
    match quadruple.operator {
        Operator::Check | Operator::Load => Some((quadruple.left, quadruple.right)),
        Operator::Store => Some((quadruple.result, quadruple.right)),
        _ => None,
    }
}

impl Emitter<'_> {
    pub(super) fn array(&self, operand: Operand) -> Option<Array> {
        match self.storage(operand.slot()?).home {
            Home::Array(array) => Some(array),
            _ => None,
        }
    }

    pub(super) fn access(&mut self, quadruple: &Quadruple) {
        let Some((variable, offset)) = element_of(quadruple) else { return self.verify(quadruple) };
        let Some(array) = self.array(variable) else { return };
        let (base, offset_register) =
            (self.layout.presets[&Preset::of_array(array)], self.read(offset, Scratch::Right));
        let element = |value: Register| Element {
            value,
            array: base,
            offset: offset_register,
            length: array.length,
        };
        if quadruple.operator == Operator::Store {
            let element = element(self.read(quadruple.left, Scratch::Left));
            return self.emit(match array {
                Array { scalar: Scalar::Bool, .. } => Instruction::StoreBool(element),
                Array { is_tracked: true, .. } => Instruction::StoreMarked(element),
                _ => Instruction::Store(element),
            });
        }
        let is_checked = quadruple.operator == Operator::Check;
        let load = self.next().filter(|next| {
            is_checked
                && next.operator == Operator::Load
                && element_of(next) == Some((variable, offset))
        });
        self.fused += usize::from(load.is_some());
        let is_float = array.scalar == Scalar::Float;
        // A `CHECK` on its own is a checked load whose value goes nowhere.
        self.compute(load.unwrap_or(quadruple).result, |to| match array.scalar {
            Scalar::Bool => Instruction::LoadBool { is_checked, element: element(to) },
            _ if is_checked => Instruction::LoadChecked { is_float, element: element(to) },
            _ => Instruction::Load { is_float, element: element(to) },
        });
    }

    fn verify(&mut self, quadruple: &Quadruple) {
        let (index, variable) = (quadruple.left, quadruple.right);
        let (size, next) = (self.scope.verified_size(quadruple), self.next());
        let is_vector = self.array(variable).is_some()
            && self.scope.type_of(variable).is_some_and(|array| array.dimensions.len() == 1);
        if let Some(access) =
            next.filter(|next| is_vector && element_of(next) == Some((variable, index)))
        {
            // The access checks the very same bound.
            self.fused += 1;
            return self.access(access);
        }
        let register = self.read(index, Scratch::Right);
        match next {
            Some(next)
                if self.row(next, index, register, size)
                    || self.column(next, index, register, size) =>
            {
                self.fused += 1
            }
            _ => self.emit(Instruction::CheckIndex { index: register, size }),
        }
    }

    fn row(&mut self, next: &Quadruple, index: Operand, register: Register, size: u32) -> bool {
        let stride =
            small(next.right).filter(|_| next.operator == Operator::Multiply && next.left == index);
        let Some(stride) = stride.and_then(|stride| u32::try_from(stride).ok()) else {
            return false;
        };
        self.compute(next.result, |to| Instruction::Row { to, index: register, size, stride });
        self.note_bound(
            next.result,
            (size - 1).checked_mul(stride).and_then(|last| last.checked_add(1)),
        );
        true
    }

    /// The sum needs no overflow check, because the row is known to be small.
    fn column(&mut self, next: &Quadruple, index: Operand, register: Register, size: u32) -> bool {
        let bound = self
            .bounds
            .get(&next.left)
            .filter(|_| next.operator == Operator::Add && next.right == index);
        let Some(&bound) = bound else { return false };
        let row = self.read(next.left, Scratch::Left);
        self.compute(next.result, |to| Instruction::Column { to, row, index: register, size });
        self.note_bound(next.result, bound.checked_add(size - 1));
        true
    }

    fn note_bound(&mut self, result: Operand, bound: Option<u32>) {
        if let Some(bound) = bound.filter(|_| self.lifetime(result).is_transient) {
            self.bounds.insert(result, bound);
        }
    }
}
