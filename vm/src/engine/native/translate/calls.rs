//! Translates the calls that have not been inlined, and returns.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{InstBuilder, Value};

use super::{Check, Translator, helpers};
use crate::bytecode::{Call, Register};
use crate::engine::native::bridge::{DEEPEST_NATIVE, FAILED, NO_VALUE, REGISTER_ARGUMENTS};

impl Translator<'_, '_> {
    fn argument_address(&self, position: usize) -> usize {
        self.environment.shared.arguments[position].as_ptr().expose_provenance()
    }

    /// Hands this call to the interpreter if the machine's stack is used up, or if a call from here
    /// could be too deep. So no call in machine code has to check its depth.
    pub(super) fn check_room(&mut self, parameters: &[Value]) {
        let no_room = self.builder.create_block();
        self.builder.set_cold_block(no_room);
        let pointer = self.builder.ins().get_stack_pointer(I64);
        let floor = self.environment.stack_floor as i64;
        let is_used_up = self.compare_with(IntCC::UnsignedLessThan, pointer, floor);
        self.jump_if(is_used_up, no_room);
        let depth = self.builder.ins().ireduce(I32, self.usage);
        let is_too_deep =
            self.compare_with(IntCC::UnsignedGreaterThan, depth, DEEPEST_NATIVE.into());
        let next = self.builder.create_block();
        self.builder.ins().brif(is_too_deep, no_room, &[], next, &[]);

        self.builder.switch_to_block(no_room);
        // Only the parameters that the function has are kept alive for this.
        let count = self.environment.layouts.functions[self.region.function.index()].argument_count;
        let callee = self.constant(self.region.function.0.into());
        let mut arguments = vec![parameters[0], callee];
        arguments.extend(parameters[2..].iter().take(count));
        arguments.resize(parameters.len(), callee);
        let value = self.call_helper(helpers::call_slowly as *const (), &arguments);
        self.builder.ins().return_(&[value]);
        self.builder.switch_to_block(next);
    }

    pub(super) fn argument(&mut self, position: usize, in_registers: &[Value]) -> Value {
        match in_registers.get(position) {
            Some(&value) => value,
            None => self.load_from(self.argument_address(position)),
        }
    }

    fn usage_of(&mut self, call: Call) -> Value {
        let added = if self.environment.counts_words { call.usage().0 } else { 1 };
        let own = self.current_usage();
        self.builder.ins().iadd_imm_s(own, added as i64)
    }

    pub(super) fn check_memory(&mut self, call: Call) {
        let Some(address) = self.environment.allowance else { return };
        let usage = self.usage_of(call);
        let allowance = self.load_from(address);
        let is_too_large = self.builder.ins().icmp(IntCC::UnsignedGreaterThan, usage, allowance);
        self.fail_if(is_too_large, Check::CallLimit, |_| [usage; 2]);
    }

    pub(super) fn call_out(&mut self, call: Call, arguments: &[Register]) {
        let callee = self.environment.bytecode.origins[call.entry.index()].function;
        let mut words = vec![self.usage_of(call), self.constant(callee.0.into())];
        for position in 0..arguments.len().max(REGISTER_ARGUMENTS) {
            let word = match arguments.get(position) {
                Some(&argument) => self.read(argument, I64),
                None => self.constant(0),
            };
            if position < REGISTER_ARGUMENTS {
                words.push(word)
            } else {
                self.store_to(self.argument_address(position), word)
            }
        }
        self.store_fuel();
        let value = if self.region.is_function && callee == self.region.function {
            let call = self.builder.ins().call(self.environment.itself, &words);
            self.builder.inst_results(call)[0]
        } else {
            let entry_cell = &self.environment.shared.entries[callee.index()];
            let entry = self.load_from(entry_cell.as_ptr().expose_provenance());
            self.call(entry, &words)
        };
        self.load_fuel();
        let has_result = self.environment.program.functions[callee.index()].result.is_some();
        if call.needs_value || !has_result {
            self.check_status(Check::Callee);
        } else {
            // The result is dropped, so ending without one is no failure here.
            let status = self.load_from(self.status_address());
            let has_failed = self.compare_with(IntCC::Equal, status, FAILED as i64);
            self.fail_if(has_failed, Check::Callee, Self::nothing);
            self.set_status(0);
        }
        self.write(call.to, value);
    }

    fn status_address(&self) -> usize {
        self.environment.shared.status.as_ptr().expose_provenance()
    }

    pub(super) fn check_status(&mut self, check: Check) {
        let status = self.load_from(self.status_address());
        self.fail_if(status, check, Self::nothing);
    }

    fn set_status(&mut self, status: u64) {
        let status = self.constant(status);
        self.store_to(self.status_address(), status);
    }

    pub(super) fn leave(&mut self, value: Option<Register>) {
        let function = &self.environment.program.functions[self.region.function.index()];
        if value.is_none() && function.result.is_some() {
            self.set_status(NO_VALUE);
        }
        let word = match value {
            Some(register) => self.read(register, I64),
            None => self.constant(0),
        };
        self.store_fuel();
        self.builder.ins().return_(&[word]);
    }
}
