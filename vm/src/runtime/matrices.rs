//! Finds the operands of a matrix operator in the arena, for `matrix` to compute with.

use std::ops::Range;

use polyc_ir::Operator;

use super::{Memory, Runtime};
use crate::bytecode::Matrix;
use crate::fault::Fault;
use crate::matrix::{self, Operand};
use crate::usage::Usage;

fn operand(matrix: Matrix, elements: &[u64]) -> Operand<'_> {
    Operand { elements, scalar: matrix.array.scalar, rows: matrix.rows, columns: matrix.columns }
}

impl Runtime<'_> {
    pub(super) fn determinant(&mut self, matrix: Matrix, usage: Usage) -> Result<f64, Fault> {
        let elements = &self.memory.arena[Memory::words(matrix.array, usage)];
        matrix::determinant(operand(matrix, elements), &mut self.meter)
    }

    pub(super) fn compute_matrix(
        &mut self,
        operator: Operator,
        left: Matrix,
        right: Option<Matrix>,
        to: Matrix,
        usage: Usage,
    ) -> Result<(), Fault> {
        // An operator with one operand ignores the second.
        let right = right.unwrap_or(left);
        let left_words = Memory::words(left.array, usage);
        let right_words = Memory::words(right.array, usage);
        let target = Memory::words(to.array, usage);
        let arena = &mut self.memory.arena;
        self.meter.charge(target.len())?;
        if target == left_words || target == right_words {
            // As in `a = a * b`, the result must wait until the operand has been read.
            let mut result = matrix::zeroed(target.len())?;
            let operands = [operand(left, &arena[left_words]), operand(right, &arena[right_words])];
            matrix::compute(operator, operands, to.array.scalar, &mut result, &mut self.meter)?;
            arena[target].copy_from_slice(&result);
        } else {
            // Rust lets us write one part of the arena while we read others only once it is split.
            let (below, rest) = arena.split_at_mut(target.start);
            let (result, above) = rest.split_at_mut(target.len());
            let elements = |words: Range<usize>| match words.start.checked_sub(target.end) {
                Some(start) => &above[start..start + words.len()],
                None => &below[words],
            };
            let operands =
                [operand(left, elements(left_words)), operand(right, elements(right_words))];
            matrix::compute(operator, operands, to.array.scalar, result, &mut self.meter)?;
        }
        self.memory.mark_all(to.array, usage);
        Ok(())
    }
}
