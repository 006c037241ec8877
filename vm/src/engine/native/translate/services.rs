//! Translates services. A common one is written out for its usual case, which is its *fast path*. In any
//! other case, machine code calls the runtime, which does it all.

use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};

use super::{Check, Translator, block_taking_words, helpers};
use crate::bytecode::{Register, Service};

impl Translator<'_, '_> {
    pub(super) fn service(&mut self, id: u32, to: Register, argument: Register) {
        let service = &self.environment.bytecode.services[id as usize];
        let argument = self.read(argument, I64);
        let result = match *service {
            Service::Stage(position) => {
                self.staged.push((position, argument));
                argument
            }
            Service::Unstage(position) => self.load_from(self.environment.stage + position * 8),
            _ => self.with_fast_path(service, argument),
        };
        self.write(to, result);
    }

    /// A fast path jumps to the slow one only before it has changed anything.
    fn with_fast_path(&mut self, service: &Service, argument: Value) -> Value {
        // A built-in's fast path takes its arguments from here, so that only the runtime needs them stored.
        if !matches!(service, Service::Builtin { .. }) {
            self.store_staged();
        }
        let slow = self.builder.create_block();
        let fast_result = match service {
            Service::String(service) => self.string_service(service, argument, slow),
            Service::Builtin { builtin, strings, .. } => self.text_builtin(*builtin, strings, slow),
            _ => self.array_service(service, slow),
        };
        let Some(fast_result) = fast_result else { return self.call_runtime(service, argument) };
        let done = block_taking_words(&mut self.builder, 1);
        self.builder.ins().jump(done, &[fast_result.into()]);
        self.finish_with_slow_path(slow, done, service, argument)
    }

    fn finish_with_slow_path(
        &mut self,
        slow: Block,
        done: Block,
        service: &Service,
        argument: Value,
    ) -> Value {
        self.builder.set_cold_block(slow);
        self.builder.seal_block(slow);
        self.builder.switch_to_block(slow);
        let slow_result = self.call_runtime(service, argument);
        self.builder.ins().jump(done, &[slow_result.into()]);
        self.builder.seal_block(done);
        self.builder.switch_to_block(done);
        self.builder.block_params(done)[0]
    }

    fn store_staged(&mut self) {
        for (position, value) in std::mem::take(&mut self.staged) {
            self.store_to(self.environment.stage + position * 8, value);
        }
    }

    fn call_runtime(&mut self, service: &Service, argument: Value) -> Value {
        self.store_staged();
        let address = self.constant(std::ptr::from_ref(service).expose_provenance() as u64);
        let usage = self.current_usage();
        let value = self.call_helper(helpers::serve as *const (), &[address, argument, usage]);
        self.check_status(Check::Pending);
        if let Service::String(service) = service {
            self.follow_top_of_strings(service);
        }
        value
    }
}
