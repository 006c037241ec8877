//! Where each register of a plan lives in machine code.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{InstBuilder, InstructionData, MemFlagsData, Type, Value};
use cranelift_frontend::Variable;
use polyc_ir::Scalar;

use super::{Check, Translator};
use crate::bytecode::{ARENA_BYTES_PER_WORD, Instruction, Register};
use crate::engine::native::plan::Role;
use crate::usage::Usage;

fn type_of(scalar: Scalar) -> Type {
    if scalar == Scalar::Float { F64 } else { I64 }
}

impl Translator<'_, '_> {
    /// The same bits as another type.
    pub(super) fn cast(&mut self, value: Value, wanted: Type) -> Value {
        if self.builder.func.dfg.value_type(value) == wanted {
            return value;
        }
        match self.known_constant(value) {
            Some(bits) => self.typed_constant(bits, wanted),
            None => self.builder.ins().bitcast(wanted, MemFlagsData::new(), value),
        }
    }

    pub(super) fn known_constant(&self, value: Value) -> Option<u64> {
        let graph = &self.builder.func.dfg;
        match graph.insts[graph.value_def(value).inst()?] {
            InstructionData::UnaryImm { imm, .. } => Some(imm.bits() as u64),
            _ => None,
        }
    }

    fn typed_constant(&mut self, bits: u64, wanted: Type) -> Value {
        if wanted == F64 {
            self.builder.ins().f64const(f64::from_bits(bits))
        } else {
            self.constant(bits)
        }
    }

    /// The same value, computed here and only here. Cranelift puts plain arithmetic where it sees fit:
    /// `n + 1` goes into every block that uses it, and much that a loop does not change stays in the loop.
    /// An instruction with two results is the cheapest that it leaves alone.
    pub(super) fn anchored(&mut self, value: Value) -> Value {
        let zero = self.constant(0);
        self.builder.ins().uadd_overflow(value, zero).0
    }

    fn variable(&mut self, register: Register, scalar: Scalar) -> Variable {
        *self.variables.entry(register).or_insert_with(|| self.builder.declare_var(type_of(scalar)))
    }

    pub(super) fn read(&mut self, register: Register, wanted: Type) -> Value {
        let value = self.read_as_it_is(register, wanted);
        self.cast(value, wanted)
    }

    /// Only a constant takes the type that is preferred.
    pub(super) fn read_as_it_is(&mut self, register: Register, preferred: Type) -> Value {
        match self.plan.role(register) {
            Role::Constant(bits) => self.typed_constant(bits, preferred),
            Role::Transient => self.transients[&register],
            Role::Variable(scalar) => {
                let variable = self.variable(register, scalar);
                self.builder.use_var(variable)
            }
        }
    }

    pub(super) fn write(&mut self, register: Register, value: Value) {
        if let Role::Variable(scalar) = self.plan.role(register) {
            let variable = self.variable(register, scalar);
            let value = self.cast(value, type_of(scalar));
            self.builder.def_var(variable, value);
        } else {
            self.transients.insert(register, value);
        }
    }

    fn global_type(&self, global: Register) -> Type {
        type_of(self.environment.layouts.global_space.registers[global.0 as usize])
    }

    fn global_address(&mut self, global: Register) -> Value {
        self.constant((self.environment.globals + global.0 as usize * 8) as u64)
    }

    fn frame_address(&mut self, register: Register) -> Value {
        self.builder.ins().iadd_imm_s(self.frame, i64::from(register.0) * 8)
    }

    /// Stores variables in the interpreter's frame, and tells it where to go on.
    pub(super) fn hand_back(&mut self, registers: &[(Register, Register)]) {
        for &(in_frame, own) in registers {
            let value = self.read_as_it_is(own, I64);
            let address = self.frame_address(in_frame);
            self.builder.ins().store(MemFlagsData::trusted(), value, address, 0);
        }
        self.store_fuel();
        let resume = self.constant(self.current.origin.0.into());
        self.builder.ins().return_(&[resume]);
    }

    /// Gives a function its arguments, or a loop the variables of the interpreter's frame.
    pub(super) fn fill_set_up(&mut self, arguments: &[Value]) {
        let layout = &self.environment.layouts.functions[self.region.function.index()];
        for &(in_frame, own) in &self.plan.frame {
            let Role::Variable(scalar) = self.plan.role(own) else { continue };
            // The parameters follow the return slot.
            let position = in_frame.0 as usize - 1;
            let value = if !self.region.is_function {
                let address = self.frame_address(in_frame);
                self.builder.ins().load(type_of(scalar), MemFlagsData::trusted(), address, 0)
            } else if position < layout.argument_count {
                self.argument(position, arguments)
            } else {
                continue;
            };
            self.write(own, value);
        }
        self.load_fuel();
        self.load_top_of_strings();
    }

    /// The byte offset in the arena that is so far below the top of the current function's frame.
    pub(super) fn below_top(&mut self, bytes: u64) -> Value {
        let usage = self.current_usage();
        let words = self.builder.ins().ushr_imm_u(usage, i64::from(Usage::DEPTH_BITS));
        let top = self.builder.ins().imul_imm_s(words, ARENA_BYTES_PER_WORD as i64);
        self.builder.ins().iadd_imm_s(top, (bytes as i64).wrapping_neg())
    }

    /// Translates the instruction if it only moves data, and says whether it does.
    pub(super) fn data_movement(&mut self, instruction: Instruction) -> bool {
        match instruction {
            Instruction::Copy(it) => {
                let value = self.read_as_it_is(it.from, I64);
                self.write(it.to, value);
            }
            Instruction::Constant { to, bits } => {
                let value = self.constant(bits);
                self.write(to, value);
            }
            Instruction::GetGlobal(it) => {
                let own = self.global_type(it.from);
                let address = self.global_address(it.from);
                let value = self.builder.ins().load(own, self.global_flags, address, 0);
                self.write(it.to, value);
            }
            Instruction::SetGlobal(it) => {
                let value = self.read(it.from, self.global_type(it.to));
                let address = self.global_address(it.to);
                self.builder.ins().store(self.global_flags, value, address, 0);
            }
            Instruction::LocalArray { to, below_top } => {
                let start = self.below_top(below_top);
                self.write(to, start);
            }
            Instruction::CheckSet(_) if self.facts().is_safe => {}
            Instruction::CheckSet(flag) => {
                let flag = self.read(flag, I64);
                let is_unset = self.compare_with(IntCC::Equal, flag, 0);
                self.fail_if(is_unset, Check::Unassigned, Self::nothing);
            }
            _ => return false,
        }
        true
    }
}
