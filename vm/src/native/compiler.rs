//! Drives Cranelift.

use cranelift_codegen::ir::{AbiParam, types};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_jit::{ArenaMemoryProvider, JITBuilder, JITModule};
use cranelift_module::{Module, default_libcall_names};
use rustc_hash::FxHashSet;

use super::SMALL_FRAME_BYTES;
use super::bridge::{Code, REGISTER_ARGUMENTS};
use super::region::Region;
use super::translate::{self, Environment};
use crate::bytecode::{Bytecode, Instruction, Register};
use crate::machine::Machine;

/// Address space for machine code. Once it is used up, the rest of a program is interpreted.
const CODE_BYTES: usize = 128 << 20;

pub(super) struct Compiler {
    /// `None` only while being dropped.
    module: Option<JITModule>,
    builder_context: FunctionBuilderContext,
    /// The globals that some function uses. Only main knows of the others.
    shared_globals: FxHashSet<Register>,
    makes_strings: bool,
}

impl Compiler {
    pub(super) fn new(bytecode: &Bytecode) -> Option<Box<Self>> {
        let mut flags = settings::builder();
        flags.set("opt_level", "speed").ok()?;
        flags.set("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }).ok()?;
        flags.set("unwind_info", "false").ok()?;
        let isa = cranelift_native::builder()
            .ok()?
            .finish(settings::Flags::new(flags))
            .ok()
            .filter(|isa| isa.pointer_type() == types::I64)?;
        let mut builder = JITBuilder::with_isa(isa, default_libcall_names());
        builder.memory_provider(Box::new(ArenaMemoryProvider::new_with_size(CODE_BYTES).ok()?));
        let shared_globals =
            bytecode.instructions.iter().filter_map(|instruction| match instruction {
                Instruction::GetGlobal(operands) => Some(operands.from),
                Instruction::SetGlobal(operands) => Some(operands.to),
                _ => None,
            });
        let makes_strings = bytecode.services.iter().any(crate::bytecode::Service::may_allocate);
        let module = Some(JITModule::new(builder));
        Some(Box::new(Self {
            module,
            builder_context: FunctionBuilderContext::new(),
            shared_globals: shared_globals.collect(),
            makes_strings,
        }))
    }

    pub(super) fn compile(
        &mut self,
        machine: &mut Machine<'_, '_>,
        region: &Region,
    ) -> Option<Code> {
        let module = self.module.as_mut()?;
        let mut context = module.make_context();
        context.func.signature.params.extend([AbiParam::new(types::I64); 2 + REGISTER_ARGUMENTS]);
        context.func.signature.returns.push(AbiParam::new(types::I64));
        let builder = FunctionBuilder::new(&mut context.func, &mut self.builder_context);
        let environment = Environment::of(machine, &self.shared_globals, self.makes_strings);
        translate::translate(builder, environment, region).finalize(module.target_config());

        let id = module.declare_anonymous_function(&context.func.signature).ok()?;
        let defined = module.define_function(id, &mut context);
        debug_assert!(
            !matches!(defined, Err(cranelift_module::ModuleError::Compilation(_))),
            "{defined:?}\n{}",
            context.func
        );
        defined.ok()?;
        module.finalize_definitions().ok()?;
        let frame_bytes =
            context.compiled_code()?.buffer.frame_layout()?.frame_to_fp_offset as usize;
        // SAFETY: the signature is set above, and the module lives as long as the machine.
        let code = unsafe { Code::new(module.get_finalized_function(id), frame_bytes) };
        if region.is_function && frame_bytes <= SMALL_FRAME_BYTES {
            machine.native().shared.entries[region.function.index()].set(code.entry);
        }
        Some(code)
    }
}

impl Drop for Compiler {
    fn drop(&mut self) {
        if let Some(module) = self.module.take() {
            // SAFETY: the machine is being dropped, so none of its code is running or can be called.
            unsafe { module.free_memory() };
        }
    }
}
