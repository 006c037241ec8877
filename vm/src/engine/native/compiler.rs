//! Drives Cranelift.

use std::panic::{self, AssertUnwindSafe};

use cranelift_codegen::ir::{AbiParam, types};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_jit::{ArenaMemoryProvider, JITBuilder, JITModule};
use cranelift_module::{Module, ModuleError, default_libcall_names};
use rustc_hash::FxHashSet;

use super::bridge::{Code, REGISTER_ARGUMENTS};
use super::passes;
use super::plan::Surroundings;
use super::region::Region;
use super::stack::LARGEST_FRAME_BYTES;
use super::translate::{self, Environment};
use crate::bytecode::{Bytecode, Register, Service};
use crate::engine::Machine;

/// Address space for machine code. Once it is used up, the rest of a program is interpreted.
const CODE_BYTES: usize = 128 << 20;

pub(super) struct Compiler {
    /// `None` only while being dropped.
    module: Option<JITModule>,
    builder_context: FunctionBuilderContext,
    /// The globals that some function uses. Only main knows of the others.
    shared_globals: FxHashSet<Register>,
    allocates: bool,
    /// The address of the function that asks the meter for fuel, once it is needed.
    refueller: Option<usize>,
}

impl Compiler {
    /// Gives `None` if Cranelift has no code generator for this machine.
    pub(super) fn new(bytecode: &Bytecode) -> Option<Box<Self>> {
        let mut flags = settings::builder();
        flags.set("opt_level", "speed").ok()?;
        flags.set("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }).ok()?;
        flags.set("unwind_info", "false").ok()?;
        let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
        // The generated code keeps addresses in 64-bit words, and a string's first byte lowest.
        if isa.pointer_type() != types::I64 || cfg!(target_endian = "big") {
            return None;
        }
        let mut builder = JITBuilder::with_isa(isa, default_libcall_names());
        builder.memory_provider(Box::new(ArenaMemoryProvider::new_with_size(CODE_BYTES).ok()?));
        let allocates = bytecode.services.iter().any(Service::may_allocate);
        let module = Some(JITModule::new(builder));
        Some(Box::new(Self {
            module,
            builder_context: FunctionBuilderContext::new(),
            shared_globals: bytecode.shared_globals(),
            allocates,
            refueller: None,
        }))
    }

    /// Gives no code if there is no room for it. An error is a fault in polyc or in Cranelift.
    pub(super) fn compile(
        &mut self,
        machine: &mut Machine<'_, '_>,
        region: &Region,
    ) -> Result<Option<Code>, String> {
        // Code generation changes nothing that the program can see, so it can be abandoned.
        let attempt = panic::catch_unwind(AssertUnwindSafe(|| self.generate(machine, region)));
        match attempt {
            Ok(Ok(code)) => Ok(code),
            Ok(Err(error)) if matches!(*error, ModuleError::Allocation { .. }) => Ok(None),
            Ok(Err(error)) => Err(format!("{error:?}")),
            Err(_) => Err("the code generator panicked".to_owned()),
        }
    }

    fn generate(
        &mut self,
        machine: &mut Machine<'_, '_>,
        region: &Region,
    ) -> Result<Option<Code>, Box<ModuleError>> {
        #[cfg(test)]
        super::tests::failures::fail_if_asked();
        let Some(module) = &mut self.module else { return Ok(None) };
        if machine.runtime.meter.is_limiting() && self.refueller.is_none() {
            self.refueller = Some(define_refueller(module, &mut self.builder_context)?);
        }
        let surroundings = Surroundings {
            program: machine.program,
            bytecode: machine.bytecode,
            layouts: machine.layouts,
            shared_globals: &self.shared_globals,
            has_step_limit: machine.runtime.meter.has_step_limit(),
        };
        let plan = passes::optimised_plan(region, surroundings);

        let mut context = module.make_context();
        context.func.signature.params.extend([AbiParam::new(types::I64); 2 + REGISTER_ARGUMENTS]);
        context.func.signature.returns.push(AbiParam::new(types::I64));
        let id = module.declare_anonymous_function(&context.func.signature)?;
        let itself = module.declare_func_in_func(id, &mut context.func);
        let builder = FunctionBuilder::new(&mut context.func, &mut self.builder_context);
        let environment = Environment::of(machine, itself, self.refueller, self.allocates);
        translate::translate(builder, environment, region, &plan).finalize(module.target_config());

        module.define_function(id, &mut context)?;
        module.finalize_definitions()?;
        let frame = context.compiled_code().and_then(|code| code.buffer.frame_layout());
        if frame.is_none_or(|frame| frame.frame_to_fp_offset > LARGEST_FRAME_BYTES) {
            return Ok(None);
        }
        // SAFETY: the signature is set above, and the module lives as long as the machine.
        let code = unsafe { Code::new(module.get_finalized_function(id)) };
        if region.is_function {
            machine.native().shared.entries[region.function.index()].set(code.entry);
        }
        Ok(Some(code))
    }
}

fn define_refueller(
    module: &mut JITModule,
    builder_context: &mut FunctionBuilderContext,
) -> Result<usize, Box<ModuleError>> {
    let mut context = module.make_context();
    let mut builder = FunctionBuilder::new(&mut context.func, builder_context);
    translate::build_refueller(&mut builder);
    builder.finalize(module.target_config());
    let id = module.declare_anonymous_function(&context.func.signature)?;
    module.define_function(id, &mut context)?;
    module.finalize_definitions()?;
    Ok(module.get_finalized_function(id).expose_provenance())
}

impl Drop for Compiler {
    fn drop(&mut self) {
        if let Some(module) = self.module.take() {
            // SAFETY: the machine is being dropped, so none of its code is running or can be called.
            unsafe { module.free_memory() };
        }
    }
}
