//! Translates the guard before a loop.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I8X16, I32, I64};
use cranelift_codegen::ir::{Block, InstBuilder, Value};

use super::{Translator, block_taking_words};
use crate::bytecode::FLAGS_AT_ONCE;
use crate::engine::native::plan::{Elements, Form, Label};

const STRIDE: i64 = FLAGS_AT_ONCE as i64;

impl Translator<'_, '_> {
    /// The sum of a form's terms, without its constant. It may wrap around.
    pub(super) fn sum_of_terms(&mut self, form: &Form) -> Value {
        let mut sum = self.constant(0);
        for &(register, factor) in form.terms() {
            let value = self.read(register, I64);
            let term = self.builder.ins().imul_imm_s(value, factor.abs());
            sum = if factor > 0 {
                self.builder.ins().iadd(sum, term)
            } else {
                self.builder.ins().isub(sum, term)
            };
        }
        sum
    }

    pub(super) fn evaluate(&mut self, form: &Form) -> Value {
        let sum = self.sum_of_terms(form);
        self.builder.ins().iadd_imm_s(sum, form.constant())
    }

    /// Whether any of these numbers needs more than so many bits, its sign included. Adding half of the
    /// range makes each of the others positive and small, so one test serves for all.
    pub(super) fn any_exceeds(&mut self, numbers: &[Value], bits: i64) -> Value {
        let mut all = self.constant(0);
        for &number in numbers {
            let shifted = self.builder.ins().iadd_imm_s(number, 1 << (bits - 1));
            all = self.builder.ins().bor(all, shifted);
        }
        self.builder.ins().ushr_imm_u(all, bits)
    }

    pub(super) fn require(&mut self, small: &[Form], not_negative: &[Form], otherwise: Label) {
        let otherwise = self.block_of(otherwise);
        let mut all = self.constant(0);
        for form in not_negative {
            let value = self.evaluate(form);
            all = self.builder.ins().bor(all, value);
        }
        let is_negative = self.compare_with(IntCC::SignedLessThan, all, 0);
        self.jump_if(is_negative, otherwise);
        let numbers: Vec<Value> = small.iter().map(|form| self.evaluate(form)).collect();
        let is_large = self.any_exceeds(&numbers, 32);
        self.jump_if(is_large, otherwise);
    }

    /// The addresses of the first and the last flag.
    fn flags_of(&mut self, elements: &Elements) -> [Value; 2] {
        let array = self.read(elements.array, I64);
        let words = self.builder.ins().iadd(self.arena, array);
        let flags = self.builder.ins().iadd_imm_s(words, i64::from(elements.length) * 8);
        [&elements.first, &elements.last].map(|form| {
            let offset = self.evaluate(form);
            self.builder.ins().iadd(flags, offset)
        })
    }

    /// Starts a loop, and gives its head and its one variable.
    fn start_loop(&mut self, first: Value) -> (Block, Value) {
        let head = block_taking_words(&mut self.builder, 1);
        self.builder.ins().jump(head, &[first.into()]);
        self.builder.switch_to_block(head);
        (head, self.builder.block_params(head)[0])
    }

    /// Goes round that loop again if the condition holds.
    fn end_loop(&mut self, head: Block, condition: Value, next: Value) {
        let done = self.builder.create_block();
        self.builder.ins().brif(condition, head, &[next.into()], done, &[]);
        self.builder.seal_block(head);
        self.builder.seal_block(done);
        self.builder.switch_to_block(done);
    }

    /// Searches for the first flag that is zero, a vector at a time. The last vector may reach beyond
    /// the array, which the arena has room for.
    pub(super) fn require_set(&mut self, elements: &Elements, otherwise: Label) {
        let otherwise = self.block_of(otherwise);
        let [first, last] = self.flags_of(elements);
        if elements.first == elements.last {
            let flag = self.builder.ins().uload8(I64, self.array_flags, first, 0);
            let is_unset = self.compare_with(IntCC::Equal, flag, 0);
            return self.jump_if(is_unset, otherwise);
        }
        let found = self.builder.create_block();
        let (head, address) = self.start_loop(first);
        let flags = self.builder.ins().load(I8X16, self.unaligned_flags, address, 0);
        let zero = self.builder.ins().iconst(I8, 0);
        let zeros = self.builder.ins().splat(I8X16, zero);
        let are_unset = self.builder.ins().icmp(IntCC::Equal, flags, zeros);
        let bits = self.builder.ins().vhigh_bits(I32, are_unset);
        self.jump_if(bits, found);
        let next = self.builder.ins().iadd_imm_s(address, STRIDE);
        let has_more = self.builder.ins().icmp(IntCC::UnsignedLessThanOrEqual, next, last);
        self.end_loop(head, has_more, next);
        let all_set = self.builder.create_block();
        self.builder.ins().jump(all_set, &[]);

        self.builder.seal_block(found);
        self.builder.switch_to_block(found);
        let distance = self.builder.ins().ctz(bits);
        let distance = self.builder.ins().uextend(I64, distance);
        let unset = self.builder.ins().iadd(address, distance);
        let is_wanted = self.builder.ins().icmp(IntCC::UnsignedLessThanOrEqual, unset, last);
        self.builder.ins().brif(is_wanted, otherwise, &[], all_set, &[]);
        self.builder.seal_block(all_set);
        self.builder.switch_to_block(all_set);
    }

    pub(super) fn mark_set(&mut self, elements: &Elements) {
        let [first, last] = self.flags_of(elements);
        let one = self.builder.ins().iconst(I8, 1);
        let last_vector = self.builder.ins().iadd_imm_s(last, 1 - STRIDE);
        let few = self.builder.create_block();
        let done = self.builder.create_block();
        let are_few = self.builder.ins().icmp(IntCC::UnsignedLessThan, last_vector, first);
        self.jump_if(are_few, few);

        // The last vector may overlap the one before it.
        let ones = self.builder.ins().splat(I8X16, one);
        self.fill(first, last_vector, ones, STRIDE);
        self.builder.ins().store(self.unaligned_flags, ones, last_vector, 0);
        self.builder.ins().jump(done, &[]);

        self.builder.seal_block(few);
        self.builder.switch_to_block(few);
        self.fill(first, last, one, 1);
        self.builder.ins().jump(done, &[]);
        self.builder.seal_block(done);
        self.builder.switch_to_block(done);
    }

    /// Stores a value at `first`, and then every `stride` bytes, up to `last`.
    fn fill(&mut self, first: Value, last: Value, value: Value, stride: i64) {
        let (head, address) = self.start_loop(first);
        self.builder.ins().store(self.unaligned_flags, value, address, 0);
        let next = self.builder.ins().iadd_imm_s(address, stride);
        let has_more = self.builder.ins().icmp(IntCC::UnsignedLessThanOrEqual, next, last);
        self.end_loop(head, has_more, next);
    }
}
