//! The fast paths for small whole arrays: each element gets a few instructions of its own, and there is
//! no loop, no call and no allocation.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, I8, I64};
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use polyc_ir::{Operator, Scalar};

use super::Translator;
use crate::bytecode::{Array, ArrayPlace, BOOL_IS_SET, Matrix, Service};

/// That is a matrix of 4 by 4.
const MOST_ELEMENTS: u32 = 16;
/// The same for the arrays of a frame, which are only wiped.
const MOST_BYTES_CLEARED: u64 = 320;
/// Sixteen products of two such numbers add up to less than 2⁶³.
const BITS_OF_FACTORS: i64 = 30;
const BITS_OF_TERMS: i64 = 63;

/// A word with this byte in each of its places.
const fn in_each_byte(byte: u8) -> i64 {
    i64::from_ne_bytes([byte; 8])
}

fn is_small(array: Array) -> bool {
    array.length <= MOST_ELEMENTS && array.scalar != Scalar::Bool
}

impl Translator<'_, '_> {
    /// Gives `None`, having emitted nothing, if the service has no fast path.
    pub(super) fn array_service(&mut self, service: &Service, slow: Block) -> Option<Value> {
        match *service {
            Service::CheckArray(array) if is_small(array) => self.check_all(array, slow),
            Service::ZeroArray(array) if is_small(array) => {
                let zero = self.constant(0);
                self.store_all(array, &vec![zero; array.length as usize]);
            }
            Service::ClearFrame { below_top, bytes } if bytes <= MOST_BYTES_CLEARED => {
                let start = self.start_of(ArrayPlace::Local(below_top));
                let zero = self.constant(0);
                for offset in (0..bytes as i32).step_by(8) {
                    self.builder.ins().store(self.array_flags, zero, start, offset);
                }
            }
            Service::Matrix { operator, left, right, to: Some(to) }
                if operator != Operator::Inverse
                    && [Some(left), right, Some(to)]
                        .iter()
                        .flatten()
                        .all(|it| is_small(it.array)) =>
            {
                let elements =
                    self.matrix_result(operator, [left, right.unwrap_or(left)], to, slow);
                self.store_all(to.array, &elements);
            }
            _ => return None,
        }
        Some(self.constant(0))
    }

    fn start_of(&mut self, place: ArrayPlace) -> Value {
        let offset = match place {
            ArrayPlace::Global(offset) => self.constant(offset),
            ArrayPlace::Local(below_top) => self.below_top(below_top),
        };
        self.builder.ins().iadd(self.arena, offset)
    }

    /// The offsets of an array's flags, as whole words and then as the bytes that are left over.
    fn flags_in_pieces(array: Array) -> (impl Iterator<Item = i32>, impl Iterator<Item = i32>) {
        let length = array.length as i32;
        let first = length * 8;
        let end_of_words = first + length / 8 * 8;
        ((first..end_of_words).step_by(8), end_of_words..first + length)
    }

    fn check_all(&mut self, array: Array, slow: Block) {
        let start = self.start_of(array.place);
        let (words, bytes) = Self::flags_in_pieces(array);
        for offset in words {
            // A flag is 0, 1 or 2. Only taking 1 from a 0 borrows, and so sets a byte's top bit.
            let flags = self.builder.ins().load(I64, self.array_flags, start, offset);
            let less = self.builder.ins().iadd_imm_s(flags, -in_each_byte(1));
            let borrows = self.builder.ins().band_imm_s(less, in_each_byte(0x80));
            self.jump_if(borrows, slow);
        }
        for offset in bytes {
            let flag = self.builder.ins().uload8(I64, self.array_flags, start, offset);
            let is_unset = self.compare_with(IntCC::Equal, flag, 0);
            self.jump_if(is_unset, slow);
        }
    }

    fn load_all(&mut self, array: Array) -> Vec<Value> {
        let start = self.start_of(array.place);
        let element_type = if array.scalar == Scalar::Float { F64 } else { I64 };
        let mut elements = Vec::new();
        for offset in 0..array.length as i32 {
            elements.push(self.builder.ins().load(
                element_type,
                self.array_flags,
                start,
                offset * 8,
            ));
        }
        elements
    }

    fn store_all(&mut self, array: Array, elements: &[Value]) {
        let start = self.start_of(array.place);
        for (offset, &element) in (0..).zip(elements) {
            self.builder.ins().store(self.array_flags, element, start, offset * 8);
        }
        if array.is_tracked {
            let (words, bytes) = Self::flags_in_pieces(array);
            let word = self.builder.ins().iconst(I64, in_each_byte(BOOL_IS_SET));
            let byte = self.builder.ins().iconst(I8, i64::from(BOOL_IS_SET));
            for (offset, flags) in words.map(|it| (it, word)).chain(bytes.map(|it| (it, byte))) {
                self.builder.ins().store(self.array_flags, flags, start, offset);
            }
        }
    }

    /// All of the operands are read before any of the result is stored, as `a = a * b` needs.
    fn matrix_result(
        &mut self,
        operator: Operator,
        [left, right]: [Matrix; 2],
        to: Matrix,
        slow: Block,
    ) -> Vec<Value> {
        let a = self.load_all(left.array);
        let is_float = left.array.scalar == Scalar::Float;
        match operator {
            Operator::Transpose => {
                let source = |offset: usize| offset % left.rows * left.columns + offset / left.rows;
                return (0..a.len()).map(|offset| a[source(offset)]).collect();
            }
            Operator::MatrixCopy if to.array.scalar == left.array.scalar => return a,
            Operator::MatrixCopy => {
                return a
                    .into_iter()
                    .map(|it| self.builder.ins().fcvt_from_sint(F64, it))
                    .collect();
            }
            _ => {}
        }
        let b = self.load_all(right.array);
        if !is_float {
            // Only large numbers can overflow, and the runtime knows how to report that.
            let bits =
                if operator == Operator::MatrixMultiply { BITS_OF_FACTORS } else { BITS_OF_TERMS };
            let is_large = self.any_exceeds(&[&a[..], &b].concat(), bits);
            self.jump_if(is_large, slow);
        }
        let mut result = Vec::new();
        for offset in 0..to.array.length as usize {
            result.push(match (operator, is_float) {
                (Operator::MatrixAdd, true) => self.builder.ins().fadd(a[offset], b[offset]),
                (Operator::MatrixAdd, false) => self.builder.ins().iadd(a[offset], b[offset]),
                (Operator::MatrixSubtract, true) => self.builder.ins().fsub(a[offset], b[offset]),
                (Operator::MatrixSubtract, false) => self.builder.ins().isub(a[offset], b[offset]),
                _ => {
                    let row = &a[offset / right.columns * left.columns..][..left.columns];
                    let column = b[offset % right.columns..].iter().step_by(right.columns);
                    self.dot_product(row.iter().copied().zip(column.copied()), is_float)
                }
            });
        }
        result
    }

    /// Adds the terms in the runtime's order, so that a float is the same to the last bit.
    fn dot_product(
        &mut self,
        pairs: impl Iterator<Item = (Value, Value)>,
        is_float: bool,
    ) -> Value {
        let mut sum = if is_float { self.builder.ins().f64const(0.0) } else { self.constant(0) };
        for (left, right) in pairs {
            sum = if is_float {
                let term = self.builder.ins().fmul(left, right);
                self.builder.ins().fadd(sum, term)
            } else {
                let term = self.builder.ins().imul(left, right);
                self.builder.ins().iadd(sum, term)
            };
        }
        sum
    }
}
