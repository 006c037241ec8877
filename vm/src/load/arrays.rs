//! Translates indexing. Each check is fused with what uses its index:
//!
//! ```text
//! VER i, v, 1;  CHECK v, i;  LOAD v, i -> x       LoadChecked
//! VER i, m, 1;  MUL i, 4 -> %1                    Row
//! VER j, m, 2;  ADD %1, j -> %2                   Column
//! ```

use polyc_ir::{Operand, Operator, Quadruple, Scalar};

use super::emitter::{Emitter, Scratch};
use super::layout::Preset;
use super::scalars::small_constant;
use super::space::Home;
use crate::bytecode::{Array, Element, Instruction, Register};

/// The array and the offset that a quadruple accesses.
pub(super) fn element_of(quadruple: &Quadruple) -> Option<(Operand, Operand)> {
    match quadruple.operator {
        Operator::Check | Operator::Load => Some((quadruple.left, offset_of(quadruple))),
        Operator::Store => Some((quadruple.result, offset_of(quadruple))),
        _ => None,
    }
}

/// A single value that is aliased is reached without an offset, and is like an array of one.
pub(super) fn offset_of(access: &Quadruple) -> Operand {
    if access.right == Operand::None { Operand::int(0) } else { access.right }
}

/// An index that a `VER` is about to check.
#[derive(Clone, Copy)]
struct Index {
    operand: Operand,
    register: Register,
    size: u32,
}

impl Emitter<'_> {
    /// The array that an operand names, unless it is one of strings.
    pub(super) fn array(&self, operand: Operand) -> Option<Array> {
        match self.storage(operand.slot()?).home {
            Home::Array(array) => Some(array),
            Home::Register(_) | Home::String(_) | Home::Indirect(_) => None,
        }
    }

    /// Translates a `LOAD`, a `STORE`, or the `CHECK` of an element.
    pub(super) fn emit_access(&mut self, quadruple: &Quadruple) {
        let Some((variable, offset)) = element_of(quadruple) else { return };
        let Some(array) = self.array(variable) else { return };
        let base = self.layout.presets[&Preset::of_array(array)];
        let offset_register = self.read(offset, Scratch::Right);
        let element =
            |value| Element { value, array: base, offset: offset_register, length: array.length };

        if quadruple.operator == Operator::Store {
            let element = element(self.read(quadruple.left, Scratch::Left));
            if array.scalar == Scalar::Bool {
                self.emit(Instruction::StoreBool(element));
            } else if array.is_tracked {
                self.emit(Instruction::StoreMarked(element));
            } else {
                self.emit(Instruction::Store(element));
            }
            return;
        }
        // A `CHECK` on its own is a checked load whose value goes nowhere.
        let is_checked = quadruple.operator == Operator::Check;
        let mut result = quadruple.result;
        if is_checked
            && let Some(next) = self.next()
            && next.operator == Operator::Load
            && element_of(next) == Some((variable, offset))
        {
            self.fused += 1;
            result = next.result;
        }
        let is_float = array.scalar == Scalar::Float;
        self.compute(result, |to| match array.scalar {
            Scalar::Bool => Instruction::LoadBool { is_checked, element: element(to) },
            _ if is_checked => Instruction::LoadChecked { is_float, element: element(to) },
            _ => Instruction::Load { is_float, element: element(to) },
        });
    }

    pub(super) fn emit_verify(&mut self, quadruple: &Quadruple) {
        let operand = quadruple.left;
        let variable = quadruple.right;
        let has_one_dimension =
            self.scope.type_of(variable).is_some_and(|array| array.dimensions.len() == 1);
        if has_one_dimension
            && self.array(variable).is_some()
            && let Some(access) = self.next()
            && access.right != Operand::None
            && element_of(access) == Some((variable, operand))
        {
            // The access checks the very same bound.
            self.fused += 1;
            self.emit_access(access);
            return;
        }
        let register = self.read(operand, Scratch::Right);
        let index = Index { operand, register, size: self.scope.verified_size(quadruple) };
        if let Some(next) = self.next()
            && (self.try_row(next, index) || self.try_column(next, index))
        {
            self.fused += 1;
        } else {
            self.emit(Instruction::CheckIndex { index: register, size: index.size });
        }
    }

    fn try_row(&mut self, next: &Quadruple, Index { operand, register, size }: Index) -> bool {
        if next.operator != Operator::Multiply || next.left != operand {
            return false;
        }
        let Some(stride @ 0..) = small_constant(next.right) else { return false };
        let stride = stride as u32;
        self.compute(next.result, |to| Instruction::Row { to, index: register, size, stride });
        self.note_bound(next.result, u64::from(size - 1) * u64::from(stride) + 1);
        true
    }

    /// The sum needs no overflow check, because the row is known to be small.
    fn try_column(&mut self, next: &Quadruple, Index { operand, register, size }: Index) -> bool {
        if next.operator != Operator::Add || next.right != operand {
            return false;
        }
        let Some(&row_bound) = self.bounds.get(&next.left) else { return false };
        let row = self.read(next.left, Scratch::Left);
        self.compute(next.result, |to| Instruction::Column { to, row, index: register, size });
        self.note_bound(next.result, u64::from(row_bound) + u64::from(size - 1));
        true
    }

    /// Only a transient temporary is sure to keep its value, and so its bound.
    fn note_bound(&mut self, result: Operand, bound: u64) {
        if let Ok(bound) = u32::try_from(bound)
            && self.lifetime(result).is_transient
        {
            self.bounds.insert(result, bound);
        }
    }
}
