//! Counts steps, if any limit depends on them.
//!
//! The meter's fuel stays in a machine register while a unit runs. It is put back into memory only
//! around a real call, and on the way out.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{AbiParam, InstBuilder, Signature};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::FunctionBuilder;

use super::{Check, Translator, helpers};

/// Builds the function through which machine code asks for fuel. It saves every register. With an
/// ordinary call in a loop, however rare, Cranelift would keep that loop's values in memory.
pub(in crate::engine::native) fn build_refueller(builder: &mut FunctionBuilder<'_>) {
    let mut signature = Signature::new(builder.func.signature.call_conv);
    signature.returns.push(AbiParam::new(I64));
    builder.func.signature.call_conv = CallConv::PreserveAll;
    let entry = builder.create_block();
    builder.switch_to_block(entry);
    builder.seal_block(entry);
    let signature = builder.import_signature(signature);
    let helper =
        builder.ins().iconst(I64, (helpers::refuel as *const ()).expose_provenance() as i64);
    builder.ins().call_indirect(signature, helper, &[]);
    builder.ins().return_(&[]);
}

impl Translator<'_, '_> {
    pub(super) fn load_fuel(&mut self) {
        if let (Some(variable), Some(fuel)) = (self.fuel, self.environment.fuel) {
            let value = self.load_from(fuel.address);
            self.builder.def_var(variable, value);
        }
    }

    pub(super) fn store_fuel(&mut self) {
        if let (Some(variable), Some(fuel)) = (self.fuel, self.environment.fuel) {
            let value = self.builder.use_var(variable);
            self.store_to(fuel.address, value);
        }
    }

    pub(super) fn step(&mut self) {
        let Some(variable) = self.fuel else { return };
        if !self.facts().is_safe {
            self.poll();
        }
        let left = self.builder.use_var(variable);
        let less = self.builder.ins().iadd_imm_s(left, -1);
        self.builder.def_var(variable, less);
    }

    pub(super) fn poll(&mut self) {
        let (Some(variable), Some(fuel)) = (self.fuel, self.environment.fuel) else { return };
        let left = self.builder.use_var(variable);
        let is_empty = self.compare_with(IntCC::SignedLessThanOrEqual, left, 0);
        self.unlikely(is_empty, |this, next| {
            this.store_fuel();
            let signature = this.builder.import_signature(Signature::new(CallConv::PreserveAll));
            let refueller = this.constant(fuel.refueller as u64);
            this.builder.ins().call_indirect(signature, refueller, &[]);
            this.load_fuel();
            this.check_status(Check::Pending);
            this.builder.ins().jump(next, &[]);
        });
    }
}
