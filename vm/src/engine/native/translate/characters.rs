//! The fast paths that long strings have too: the length, one character, and appending a character.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, Value};
use polyc_ir::Builtin;

use super::{Translator, block_taking_words};
use crate::bytecode::{StringOperand, StringPlace};
use crate::runtime::strings::layout::{
    ENTRY_BYTES, ENTRY_EXTRA_BYTES, ENTRY_LENGTH, ENTRY_REFERENCES, ENTRY_ROOM, ENTRY_START,
    LONG_TAG,
};
use crate::usage::Usage;

impl Translator<'_, '_> {
    /// Gives `None`, having emitted nothing, if the built-in has no fast path.
    pub(super) fn text_builtin(
        &mut self,
        builtin: Builtin,
        strings: &[StringOperand],
        slow: Block,
    ) -> Option<Value> {
        if !matches!(builtin, Builtin::Length | Builtin::CharacterAt) {
            return None;
        }
        let [start, length] = self.ascii_bytes_of(strings[0], slow);
        if builtin == Builtin::Length {
            return Some(length);
        }
        let [index, first] = [0, 1].map(|position| self.staged[position].1);
        let position = self.builder.ins().isub(index, first);
        let is_outside =
            self.builder.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, position, length);
        self.jump_if(is_outside, slow);
        let address = self.builder.ins().iadd(start, position);
        Some(self.builder.ins().uload8(I64, MemFlagsData::trusted(), address, 0))
    }

    /// Runs `then`, which must end its block, if the string is long. That gets the string's entry.
    fn if_long(&mut self, place: Value, then: impl FnOnce(&mut Self, Value)) {
        let short = self.builder.create_block();
        let tag = self.tag_at(place);
        let is_short = self.compare_with(IntCC::NotEqual, tag, LONG_TAG.into());
        self.jump_if(is_short, short);
        let entries = self.load_from(self.environment.strings.entries);
        let number = self.word_at(place, 0);
        let bytes = self.builder.ins().imul_imm_s(number, ENTRY_BYTES as i64);
        let entry = self.builder.ins().iadd(entries, bytes);
        then(self, entry);
        self.builder.seal_block(short);
        self.builder.switch_to_block(short);
    }

    /// Where a string's bytes start, and how many there are, if each of them is a character.
    fn ascii_bytes_of(&mut self, string: StringOperand, slow: Block) -> [Value; 2] {
        let place = self.place_of(string.place);
        let done = block_taking_words(&mut self.builder, 2);
        // At its last use, a long string has to be released.
        if !string.is_last_use {
            self.if_long(place, |this, entry| {
                let extra_bytes = this.word_at(entry, ENTRY_EXTRA_BYTES);
                this.jump_if(extra_bytes, slow);
                let parts =
                    [ENTRY_START, ENTRY_LENGTH].map(|field| this.word_at(entry, field).into());
                this.builder.ins().jump(done, &parts);
            });
        }
        let short = self.short_at(place, slow);
        let all_bytes = self.builder.ins().bor(short.low, short.high);
        let top_bits = self.builder.ins().band_imm_s(all_bytes, i64::from_ne_bytes([0x80; 8]));
        self.jump_if(top_bits, slow);
        self.builder.ins().jump(done, &[place.into(), short.length.into()]);
        self.builder.seal_block(done);
        self.builder.switch_to_block(done);
        [0, 1].map(|position| self.builder.block_params(done)[position])
    }

    /// If the string at `from` is long, appends an ASCII character to it in place, moves it to `to`, and
    /// goes on at `done`.
    pub(super) fn append_if_long(
        &mut self,
        [from, to]: [StringPlace; 2],
        character: Value,
        done: Block,
        slow: Block,
    ) {
        let Some(allowance_address) = self.environment.allowance else { return };
        let place = self.place_of(from);
        self.if_long(place, |this, entry| {
            let [references, length, room] = [ENTRY_REFERENCES, ENTRY_LENGTH, ENTRY_ROOM]
                .map(|field| this.word_at(entry, field));
            let is_shared = this.compare_with(IntCC::NotEqual, references, 1);
            this.jump_if(is_shared, slow);
            let is_full = this.builder.ins().icmp(IntCC::Equal, length, room);
            this.jump_if(is_full, slow);
            let allowance = this.load_from(allowance_address);
            let less = this.builder.ins().iadd_imm_s(allowance, -(Usage::BYTE as i64));
            let usage = this.current_usage();
            // The allowance is below 2⁶³, and `less` may be below zero.
            let is_over = this.builder.ins().icmp(IntCC::SignedGreaterThan, usage, less);
            this.jump_if(is_over, slow);
            if to != from {
                this.move_long(place, to, slow);
            }

            this.store_to(allowance_address, less);
            let start = this.word_at(entry, ENTRY_START);
            let end = this.builder.ins().iadd(start, length);
            this.builder.ins().istore8(MemFlagsData::trusted(), character, end, 0);
            let longer = this.builder.ins().iadd_imm_s(length, 1);
            this.builder.ins().store(MemFlagsData::trusted(), longer, entry, ENTRY_LENGTH as i32);
            this.builder.ins().jump(done, &[]);
        });
    }

    fn move_long(&mut self, from: Value, to: StringPlace, slow: Block) {
        let to = self.place_of(to);
        self.require_not_long(to, slow);
        let [low, high] = [0, 8].map(|offset| self.word_at(from, offset));
        self.store_words(to, low, high);
        let zero = self.constant(0);
        self.store_words(from, zero, zero);
    }
}
