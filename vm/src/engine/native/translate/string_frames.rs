//! Enters and leaves frames on the stack of strings. Its top is kept both in memory, for the runtime,
//! and in a variable.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};

use super::Translator;
use crate::bytecode::{StringPlace, StringService};
use crate::runtime::strings::layout::BYTES_PER_STRING;

impl Translator<'_, '_> {
    pub(super) fn top(&mut self) -> Value {
        let variable = *self.top_of_strings.get_or_insert_with(|| self.builder.declare_var(I64));
        self.builder.use_var(variable)
    }

    pub(super) fn load_top_of_strings(&mut self) {
        let Some(variable) = self.top_of_strings else { return };
        let count = self.load_from(self.environment.strings.top);
        let bytes = self.builder.ins().imul_imm_s(count, BYTES_PER_STRING);
        let top = self.builder.ins().iadd_imm_s(bytes, self.environment.strings.bottom as i64);
        let top = self.anchored(top);
        self.builder.def_var(variable, top);
    }

    /// Makes the variable follow a service that has moved the top.
    pub(super) fn follow_top_of_strings(&mut self, service: &StringService) {
        match *service {
            StringService::Enter(count) => self.move_top(count as i64),
            StringService::Leave(count) => self.move_top(-(count as i64)),
            _ => {}
        }
    }

    fn move_top(&mut self, strings: i64) {
        let old = self.top();
        let new = self.builder.ins().iadd_imm_s(old, strings * BYTES_PER_STRING);
        if let Some(variable) = self.top_of_strings {
            self.builder.def_var(variable, new);
        }
    }

    fn store_top(&mut self) {
        let top = self.top();
        let bytes = self
            .builder
            .ins()
            .iadd_imm_s(top, (self.environment.strings.bottom as i64).wrapping_neg());
        let count = self.builder.ins().ushr_imm_u(bytes, i64::from(BYTES_PER_STRING.ilog2()));
        self.store_to(self.environment.strings.top, count);
    }

    /// The strings above the top are unset already.
    pub(super) fn enter_frame(&mut self, count: usize, slow: Block) {
        let highest =
            self.environment.strings.highest_top.wrapping_sub(count * BYTES_PER_STRING as usize);
        let top = self.top();
        let is_full = self.compare_with(IntCC::UnsignedGreaterThan, top, highest as i64);
        self.jump_if(is_full, slow);
        self.move_top(count as i64);
        self.store_top();
    }

    pub(super) fn leave_frame(&mut self, count: usize, slow: Block) {
        let places: Vec<Value> =
            (1..=count).map(|distance| self.place_of(StringPlace::BelowTop(distance))).collect();
        for &place in &places {
            self.require_not_long(place, slow);
        }
        let zero = self.constant(0);
        for place in places {
            self.store_words(place, zero, zero);
        }
        self.move_top(-(count as i64));
        self.store_top();
    }
}
