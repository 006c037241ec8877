//! The fast paths for short strings. Each is two words, as `runtime::strings` lays out, so copying,
//! joining and comparing need no call.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, Value};
use polyc_ir::{Operator, Scalar};

use super::Translator;
use crate::bytecode::{StringArray, StringOperand, StringPlace, StringService};
use crate::runtime::strings::layout::{BYTES_PER_STRING, LONG_TAG, LONGEST_SHORT};

/// Where the tag is in a string's high word.
const TAG_SHIFT: i64 = 56;
const WITHOUT_TAG: i64 = (1 << TAG_SHIFT) - 1;
/// A frame with more strings than this is left to the runtime.
const LARGEST_FRAME: usize = 12;

/// A short string that has been set.
#[derive(Clone, Copy)]
pub(super) struct Short {
    pub(super) low: Value,
    /// With the tag.
    pub(super) high: Value,
    pub(super) length: Value,
}

impl Translator<'_, '_> {
    /// Gives `None`, having emitted nothing, if the service has no fast path.
    pub(super) fn string_service(
        &mut self,
        service: &StringService,
        argument: Value,
        slow: Block,
    ) -> Option<Value> {
        match *service {
            StringService::Copy { to, from } => {
                let from = self.place_of(from.place);
                let to = self.place_of(to);
                self.copy_short(from, to, slow);
            }
            StringService::Load { to, array } => {
                let from = self.element_of(array, argument, slow);
                let to = self.place_of(to);
                self.copy_short(from, to, slow);
            }
            StringService::Store { array, from } => {
                let to = self.element_of(array, argument, slow);
                let from = self.place_of(from.place);
                self.copy_short(from, to, slow);
            }
            StringService::CheckElement(array) => {
                let element = self.element_of(array, argument, slow);
                let tag = self.tag_at(element);
                let is_unset = self.compare_with(IntCC::Equal, tag, 0);
                self.jump_if(is_unset, slow);
            }
            StringService::Format { to, format } if format.scalar == Scalar::Char => {
                let string = self.of_ascii(argument, slow);
                let to = self.place_of(to);
                self.store_short(to, string, slow);
            }
            StringService::Join { to, left, right } => {
                let [head, tail] = [left, right].map(|operand| self.short_operand(operand, slow));
                self.join(to, head, tail, slow);
            }
            StringService::JoinCharacter { to, string, is_first } => {
                let character = self.of_ascii(argument, slow);
                let done = self.builder.create_block();
                if !is_first && string.is_last_use {
                    self.append_if_long([string.place, to], argument, done, slow);
                }
                let string = self.short_operand(string, slow);
                let (head, tail) = if is_first { (character, string) } else { (string, character) };
                self.join(to, head, tail, slow);
                self.builder.ins().jump(done, &[]);
                self.builder.seal_block(done);
                self.builder.switch_to_block(done);
            }
            StringService::Compare { operator, left, right } => {
                let [left, right] = [left, right].map(|operand| self.short_operand(operand, slow));
                return Some(self.compare_short(operator, left, right));
            }
            StringService::Enter(count) if count <= LARGEST_FRAME => self.enter_frame(count, slow),
            StringService::Leave(count) if count <= LARGEST_FRAME => self.leave_frame(count, slow),
            _ => return None,
        }
        Some(self.constant(0))
    }

    /// The address of a string.
    pub(super) fn place_of(&mut self, place: StringPlace) -> Value {
        let (base, strings) = match place {
            StringPlace::FromBottom(index) => {
                (self.constant(self.environment.strings.bottom as u64), index as i64)
            }
            StringPlace::BelowTop(distance) => (self.top(), -(distance as i64)),
            StringPlace::AboveTop(distance) => (self.top(), distance as i64),
        };
        self.builder.ins().iadd_imm_s(base, strings * BYTES_PER_STRING)
    }

    fn element_of(&mut self, array: StringArray, offset: Value, slow: Block) -> Value {
        let is_outside =
            self.compare_with(IntCC::UnsignedGreaterThanOrEqual, offset, array.length.into());
        self.jump_if(is_outside, slow);
        let first = self.place_of(array.first);
        let bytes = self.builder.ins().imul_imm_s(offset, BYTES_PER_STRING);
        self.builder.ins().iadd(first, bytes)
    }

    pub(super) fn word_at(&mut self, address: Value, offset: usize) -> Value {
        self.builder.ins().load(I64, MemFlagsData::trusted(), address, offset as i32)
    }

    pub(super) fn tag_at(&mut self, place: Value) -> Value {
        self.builder.ins().uload8(I64, MemFlagsData::trusted(), place, BYTES_PER_STRING as i32 - 1)
    }

    pub(super) fn store_words(&mut self, place: Value, low: Value, high: Value) {
        self.builder.ins().store(MemFlagsData::trusted(), low, place, 0);
        self.builder.ins().store(MemFlagsData::trusted(), high, place, 8);
    }

    /// A long string would have to be released.
    pub(super) fn require_not_long(&mut self, place: Value, slow: Block) {
        let tag = self.tag_at(place);
        let is_long = self.compare_with(IntCC::Equal, tag, LONG_TAG.into());
        self.jump_if(is_long, slow);
    }

    fn short_operand(&mut self, operand: StringOperand, slow: Block) -> Short {
        let place = self.place_of(operand.place);
        self.short_at(place, slow)
    }

    /// The tag less 1 is the length. For an unset string that wraps around, and so is too large too.
    pub(super) fn short_at(&mut self, place: Value, slow: Block) -> Short {
        let high = self.word_at(place, 8);
        let tag = self.builder.ins().ushr_imm_u(high, TAG_SHIFT);
        let length = self.builder.ins().iadd_imm_s(tag, -1);
        self.require_short(length, slow);
        Short { low: self.word_at(place, 0), high, length }
    }

    fn require_short(&mut self, length: Value, slow: Block) {
        let is_too_long =
            self.compare_with(IntCC::UnsignedGreaterThan, length, LONGEST_SHORT as i64);
        self.jump_if(is_too_long, slow);
    }

    pub(super) fn of_ascii(&mut self, character: Value, slow: Block) -> Short {
        // The character 0 is the empty one.
        let less = self.builder.ins().iadd_imm_s(character, -1);
        let is_other = self.compare_with(IntCC::UnsignedGreaterThanOrEqual, less, 0x7F);
        self.jump_if(is_other, slow);
        Short { low: character, high: self.constant(2 << TAG_SHIFT), length: self.constant(1) }
    }

    fn store_short(&mut self, place: Value, string: Short, slow: Block) {
        self.require_not_long(place, slow);
        self.store_words(place, string.low, string.high);
    }

    fn copy_short(&mut self, from: Value, to: Value, slow: Block) {
        let string = self.short_at(from, slow);
        self.store_short(to, string, slow);
    }

    /// The tail's bytes are shifted past those of the head, and its length is added to the head's tag.
    fn join(&mut self, to: StringPlace, head: Short, tail: Short, slow: Block) {
        let length = self.builder.ins().iadd(head.length, tail.length);
        self.require_short(length, slow);
        let tail_high = self.builder.ins().band_imm_s(tail.high, WITHOUT_TAG);
        let [low, high] = self.shift_by_bytes([tail.low, tail_high], head.length);
        let added_to_tag = self.builder.ins().ishl_imm_u(tail.length, TAG_SHIFT);
        let head_high = self.builder.ins().iadd(head.high, added_to_tag);
        let low = self.builder.ins().bor(head.low, low);
        let high = self.builder.ins().bor(head_high, high);
        let to = self.place_of(to);
        self.store_short(to, Short { low, high, length }, slow);
    }

    /// Shifts two words to the left as one. Cranelift takes a word's shift modulo 64.
    fn shift_by_bytes(&mut self, [low, high]: [Value; 2], bytes: Value) -> [Value; 2] {
        let bits = self.builder.ins().ishl_imm_u(bytes, 3);
        let low_shifted = self.builder.ins().ishl(low, bits);
        let high_shifted = self.builder.ins().ishl(high, bits);
        // Shifting in two goes gives the 0 that a shift by 64 would not.
        let halved = self.builder.ins().ushr_imm_u(low, 1);
        let rest_of_word = self.builder.ins().bnot(bits);
        let carried = self.builder.ins().ushr(halved, rest_of_word);
        let within_word = self.builder.ins().bor(high_shifted, carried);
        let is_far = self.compare_with(IntCC::UnsignedGreaterThanOrEqual, bytes, 8);
        let zero = self.constant(0);
        [
            self.builder.ins().select(is_far, zero, low_shifted),
            self.builder.ins().select(is_far, low_shifted, within_word),
        ]
    }

    /// With its bytes reversed, a string is a number that sorts as the string does.
    fn compare_short(&mut self, operator: Operator, left: Short, right: Short) -> Value {
        let condition = match operator {
            Operator::Less => IntCC::UnsignedLessThan,
            Operator::LessOrEqual => IntCC::UnsignedLessThanOrEqual,
            Operator::Greater => IntCC::UnsignedGreaterThan,
            Operator::GreaterOrEqual => IntCC::UnsignedGreaterThanOrEqual,
            Operator::Equal => IntCC::Equal,
            _ => IntCC::NotEqual,
        };
        let start_alike = self.builder.ins().icmp(IntCC::Equal, left.low, right.low);
        let [left, right] = [left, right].map(|string| {
            let deciding = self.builder.ins().select(start_alike, string.high, string.low);
            self.builder.ins().bswap(deciding)
        });
        let holds = self.builder.ins().icmp(condition, left, right);
        self.builder.ins().uextend(I64, holds)
    }
}
