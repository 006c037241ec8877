//! Where each of the VM's registers lives in machine code.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{Block, InstBuilder, InstructionData, MemFlagsData, Type, Value};
use cranelift_frontend::Variable;
use polyc_ir::Scalar;

use super::{Check, Entered, Translator};
use crate::bytecode::ARENA_BYTES_PER_WORD;
use crate::bytecode::{Instruction, Register};
use crate::usage::Usage;

pub(super) fn type_of(scalar: Scalar) -> Type {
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

    /// Whether a register of the current frame is a global that functions use too.
    fn is_shared(&self, register: Register) -> bool {
        self.current.region.function == self.environment.program.main()
            && self.environment.shared_globals.contains(&register)
    }

    /// Cranelift's variable for a register of the frame, and its type.
    fn variable(&mut self, register: Register) -> (Variable, Type) {
        let own = type_of(self.current.layout.space.registers[register.0 as usize]);
        let entry = self.current.variables.entry(register);
        let variable = *entry.or_insert_with(|| self.builder.declare_var(own));
        (variable, own)
    }

    pub(super) fn read(&mut self, register: Register, wanted: Type) -> Value {
        let value = self.read_as_it_is(register, wanted);
        self.cast(value, wanted)
    }

    /// Only a constant takes the type that is preferred.
    pub(super) fn read_as_it_is(&mut self, register: Register, preferred: Type) -> Value {
        if let Some(bits) = self.current.layout.constant_in(register) {
            self.typed_constant(bits, preferred)
        } else if register.0 >= self.current.layout.first_scratch {
            // A service that takes no argument reads a scratch register that nothing has set.
            match self.current.transients.get(&register) {
                Some(&value) => value,
                None => self.typed_constant(0, preferred),
            }
        } else if self.is_shared(register) {
            self.read_global(register)
        } else {
            let (variable, _) = self.variable(register);
            self.builder.use_var(variable)
        }
    }

    pub(super) fn write(&mut self, register: Register, value: Value) {
        if register.0 >= self.current.layout.first_scratch {
            self.current.transients.insert(register, value);
        } else if self.is_shared(register) {
            self.write_global(register, value);
        } else if self.current.layout.constant_in(register).is_none() {
            let (variable, own) = self.variable(register);
            let value = self.cast(value, own);
            self.builder.def_var(variable, value);
            self.current.written.insert(register);
        }
    }

    fn global_type(&self, global: Register) -> Type {
        type_of(self.environment.layouts.global_space.registers[global.0 as usize])
    }

    fn global_address(&mut self, global: Register) -> Value {
        self.constant((self.environment.globals + global.0 as usize * 8) as u64)
    }

    fn cached(&mut self, global: Register) -> Option<Variable> {
        let own = self.global_type(global);
        let entry = self.cached_globals.as_mut()?.entry(global);
        Some(*entry.or_insert_with(|| self.builder.declare_var(own)))
    }

    fn load_global(&mut self, global: Register) -> Value {
        let own = self.global_type(global);
        let address = self.global_address(global);
        self.builder.ins().load(own, self.global_flags, address, 0)
    }

    fn read_global(&mut self, global: Register) -> Value {
        match self.cached(global) {
            Some(variable) => self.builder.use_var(variable),
            None => self.load_global(global),
        }
    }

    /// Memory is always up to date, so no way out of the code has anything to write back.
    fn write_global(&mut self, global: Register, value: Value) {
        let value = self.cast(value, self.global_type(global));
        let address = self.global_address(global);
        self.builder.ins().store(self.global_flags, value, address, 0);
        if let Some(variable) = self.cached(global) {
            self.builder.def_var(variable, value);
        }
    }

    fn frame_address(&mut self, frame: Value, register: Register) -> Value {
        self.builder.ins().iadd_imm_s(frame, i64::from(register.0) * 8)
    }

    /// Stores a value in the interpreter's frame.
    pub(super) fn spill(&mut self, frame: Value, register: Register) {
        let value = self.read_as_it_is(register, I64);
        let address = self.frame_address(frame, register);
        self.builder.ins().store(MemFlagsData::trusted(), value, address, 0);
    }

    pub(super) fn fill_exit(&mut self) {
        let Entered::OnFrame { frame, exit } = self.current.entered else { return };
        self.builder.switch_to_block(exit);
        for register in std::mem::take(&mut self.current.written) {
            self.spill(frame, register);
        }
        let resume = self.builder.block_params(exit)[0];
        self.builder.ins().return_(&[resume]);
    }

    /// Loads the cached globals, and for a loop, the variables of the interpreter's frame.
    pub(super) fn fill_set_up(&mut self, set_up: Block, body: Block) {
        self.builder.switch_to_block(set_up);
        for (global, variable) in self.cached_globals.take().unwrap_or_default() {
            let value = self.load_global(global);
            self.builder.def_var(variable, value);
        }
        if let Entered::OnFrame { frame, .. } = self.current.entered {
            for register in self.current.variables.keys().copied().collect::<Vec<_>>() {
                let (variable, own) = self.variable(register);
                let address = self.frame_address(frame, register);
                let value = self.builder.ins().load(own, MemFlagsData::trusted(), address, 0);
                self.builder.def_var(variable, value);
            }
        }
        self.builder.ins().jump(body, &[]);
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
                let value = self.read_global(it.from);
                self.write(it.to, value);
            }
            Instruction::SetGlobal(it) => {
                let value = self.read(it.from, self.global_type(it.to));
                self.write_global(it.to, value);
            }
            Instruction::LocalArray { to, below_top } => {
                let words =
                    self.builder.ins().ushr_imm_u(self.current.usage, i64::from(Usage::DEPTH_BITS));
                let top = self.builder.ins().imul_imm_s(words, ARENA_BYTES_PER_WORD as i64);
                let start = self.builder.ins().iadd_imm_s(top, (below_top as i64).wrapping_neg());
                self.write(to, start);
            }
            Instruction::ClearRegisters { first, count } => {
                let zero = self.constant(0);
                for index in 0..count {
                    self.write(Register(first.0 + index), zero);
                }
            }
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
