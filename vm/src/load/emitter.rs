//! Walks one function's quadruples, and gets their operands into registers and their results out.

use polyc_ir::{FunctionId, Operand, Operator, Quadruple, Scalar, Scope, Slot, Variable};
use rustc_hash::FxHashMap;

use super::layout::{Layout, Layouts, Preset, bits_of};
use super::space::{Home, Storage};
use super::temporaries::Lifetime;
use crate::bytecode::{Address, Bytecode, Instruction, Register, Service, StringService, Unary};
use crate::location::Location;

/// Which scratch register an operand uses if it needs one.
#[derive(Clone, Copy)]
pub(super) enum Scratch {
    Left,
    Right,
    Result,
}

/// Where the value of an operand is.
enum Whereabouts {
    /// In the frame of the function that is being translated.
    Own(Register),
    /// In main's frame, when this is another function.
    Global(Register),
    /// It is a constant that no register holds.
    Immediate(u64),
    /// It is a string, an array, or no operand at all.
    NoRegister,
}

#[derive(Default)]
pub(super) struct OpenCall<'a> {
    /// The parameters that still need a `PARAM`. A built-in has none: its `GOSUB` reads them all.
    pub(super) parameters: &'a [Variable],
    /// How many registers the arguments so far have taken.
    pub(super) registers: u32,
    /// How many of them are strings.
    pub(super) strings: usize,
}

pub(super) struct Emitter<'a> {
    pub(super) scope: Scope<'a>,
    pub(super) layouts: &'a Layouts,
    pub(super) layout: &'a Layout,
    pub(super) bytecode: &'a mut Bytecode,
    is_target: Vec<bool>,
    /// How many quadruples at the start are `ZERO`s that run only once.
    leading_zeros: usize,
    /// Whether a return has open arrays to free.
    pub(super) owns_open_arrays: bool,
    /// The quadruple being translated.
    pub(super) index: usize,
    /// How many quadruples after it have been fused with it.
    pub(super) fused: usize,
    /// The call whose `ERA` has been seen, but not yet its `GOSUB`.
    pub(super) call: OpenCall<'a>,
    /// The transient temporaries known to hold an offset, with a bound that it is below.
    pub(super) bounds: FxHashMap<Operand, u32>,
    /// Each jump that is still to be backpatched, with the index of the quadruple that it leads to.
    pub(super) open_jumps: Vec<(Address, usize)>,
    /// Each call that is still to be backpatched, with its callee.
    pub(super) open_calls: Vec<(Address, FunctionId)>,
}

impl<'a> Emitter<'a> {
    pub(super) fn new(scope: Scope<'a>, layouts: &'a Layouts, bytecode: &'a mut Bytecode) -> Self {
        let mut is_target = scope.function.jump_targets();
        // Nothing is fused across a jump target, and an observer must see each quadruple alone.
        if layouts.is_observed {
            is_target.fill(true);
        }
        let other_locals = &scope.function.locals[scope.function.parameter_count..];
        Self {
            scope,
            layouts,
            layout: &layouts.functions[scope.id.index()],
            bytecode,
            is_target,
            leading_zeros: scope.function.leading_zeros(),
            owns_open_arrays: other_locals.iter().any(|local| local.value_type.is_open()),
            index: 0,
            fused: 0,
            call: OpenCall::default(),
            bounds: FxHashMap::default(),
            open_jumps: Vec::new(),
            open_calls: Vec::new(),
        }
    }

    /// Emits the whole function, and gives its calls, whose callees may not have been emitted yet.
    pub(super) fn emit_function(mut self) -> Vec<(Address, FunctionId)> {
        self.emit_prologue();
        let code = &self.scope.function.code;
        let mut addresses = vec![Address::UNKNOWN; code.len()];
        while let Some(quadruple) = code.get(self.index) {
            addresses[self.index] = self.bytecode.next_address();
            if self.layouts.is_observed {
                self.emit(Instruction::Observe);
            }
            self.emit_quadruple(quadruple);
            self.index += 1 + self.fused;
            self.fused = 0;
        }
        for (jump, quadruple) in self.open_jumps {
            if let Some(target) = self.bytecode.instructions[jump.index()].target_mut() {
                *target = addresses[quadruple];
            }
        }
        self.open_calls
    }

    fn emit_quadruple(&mut self, quadruple: &Quadruple) {
        use Operator::*;
        if quadruple.operator == Zero && self.is_still_zero(quadruple.result) {
            return;
        }
        if self.try_control(quadruple)
            || self.try_indirect(quadruple)
            || self.try_service(quadruple)
        {
            return;
        }
        match quadruple.operator {
            Verify => self.emit_verify(quadruple),
            Load | Store => self.emit_access(quadruple),
            Check if quadruple.right != Operand::None => self.emit_access(quadruple),
            _ => self.emit_scalar(quadruple),
        }
    }

    /// Whether a `ZERO` would find its variable still wiped, with no flag to set.
    fn is_still_zero(&self, variable: Operand) -> bool {
        let Some(slot) = variable.slot() else { return false };
        let starts_wiped = match slot {
            Slot::Global(index) => {
                self.scope.is_main() && self.scope.program.globals[index as usize].initial.is_none()
            }
            Slot::Local(index) => index as usize >= self.scope.function.parameter_count,
            Slot::Temporary(_) => false,
        };
        let storage = self.storage(slot);
        let has_flags = match storage.home {
            Home::Register(_) => storage.flag.is_some(),
            Home::Array(array) => array.is_tracked,
            // A wiped string is unset, which is not the same as empty.
            Home::String(_) | Home::Indirect(_) => true,
        };
        starts_wiped && !has_flags && self.index < self.leading_zeros
    }

    fn emit_prologue(&mut self) {
        let layout = self.layout;
        // Main's frame is new memory, and so is zero already.
        if !self.scope.is_main() && !layout.cleared.is_empty() {
            self.emit(Instruction::ClearRegisters {
                first: Register(layout.cleared.start),
                count: layout.cleared.len() as u32,
            });
        }
        if !self.scope.is_main() && layout.space.array_bytes > 0 {
            self.emit_service(Service::ClearFrame {
                below_top: layout.arena_bytes(),
                bytes: layout.space.array_bytes,
            });
        }
        if layout.space.strings > 0 {
            self.emit_service(Service::String(StringService::Enter(layout.space.strings)));
        }
        for (&preset, &to) in &layout.presets {
            self.emit(match preset {
                Preset::Bits(bits) => Instruction::Constant { to, bits },
                Preset::LocalArray(below_top) => Instruction::LocalArray { to, below_top },
            });
        }
        for parameter in 0..self.scope.function.parameter_count {
            self.mark_set(Slot::Local(parameter as u32).into());
        }
    }

    pub(super) fn emit(&mut self, instruction: Instruction) {
        self.bytecode.instructions.push(instruction);
        self.bytecode.origins.push(Location { function: self.scope.id, quadruple: self.index });
    }

    /// The quadruple after those taken so far, unless a jump leads to it.
    pub(super) fn next(&self) -> Option<&'a Quadruple> {
        let index = self.index + self.fused + 1;
        let quadruple = self.scope.function.code.get(index)?;
        if self.is_target[index] { None } else { Some(quadruple) }
    }

    pub(super) fn storage(&self, slot: Slot) -> Storage {
        self.layout.storage(self.layouts, slot)
    }

    /// The lifetime of a temporary. Any other operand counts as not transient.
    pub(super) fn lifetime(&self, operand: Operand) -> Lifetime {
        match operand {
            Operand::Slot(Slot::Temporary(index)) => self.layout.lifetimes[index as usize],
            _ => Lifetime::default(),
        }
    }

    pub(super) fn scratch(&self, which: Scratch) -> Register {
        Register(self.layout.first_scratch + which as u32)
    }

    pub(super) fn is_float(&self, operand: Operand) -> bool {
        self.scope.scalar_of(operand) == Some(Scalar::Float)
    }

    /// Where a register that belongs to this variable is.
    fn in_frame_of(&self, variable: Slot, register: Register) -> Whereabouts {
        if matches!(variable, Slot::Global(_)) && !self.scope.is_main() {
            Whereabouts::Global(register)
        } else {
            Whereabouts::Own(register)
        }
    }

    fn find(&self, operand: Operand) -> Whereabouts {
        match operand {
            Operand::Constant(constant) => {
                let bits = bits_of(constant).unwrap_or(0);
                match self.layout.presets.get(&Preset::Bits(bits)) {
                    Some(&register) => Whereabouts::Own(register),
                    None => Whereabouts::Immediate(bits),
                }
            }
            Operand::Slot(slot) if let Home::Register(register) = self.storage(slot).home => {
                self.in_frame_of(slot, register)
            }
            _ => Whereabouts::NoRegister,
        }
    }

    fn find_flag(&self, variable: Operand) -> Whereabouts {
        match variable {
            Operand::Slot(slot) if let Some(flag) = self.storage(slot).flag => {
                self.in_frame_of(slot, flag)
            }
            _ => Whereabouts::NoRegister,
        }
    }

    /// A register that holds the operand.
    pub(super) fn read(&mut self, operand: Operand, scratch: Scratch) -> Register {
        if let Whereabouts::Own(register) = self.find(operand) {
            return register;
        }
        self.read_into(operand, self.scratch(scratch));
        self.scratch(scratch)
    }

    /// A register that holds what one of a variable's descriptor registers does.
    pub(super) fn read_part(
        &mut self,
        variable: Slot,
        part: Register,
        scratch: Scratch,
    ) -> Register {
        match self.in_frame_of(variable, part) {
            Whereabouts::Global(from) => {
                let to = self.scratch(scratch);
                self.emit(Instruction::GetGlobal(Unary { to, from }));
                to
            }
            _ => part,
        }
    }

    pub(super) fn read_into(&mut self, operand: Operand, to: Register) {
        // Loading a constant is no slower than copying it from its preset.
        let whereabouts = match operand {
            Operand::Constant(constant) => Whereabouts::Immediate(bits_of(constant).unwrap_or(0)),
            _ => self.find(operand),
        };
        match whereabouts {
            Whereabouts::Immediate(bits) => self.emit(Instruction::Constant { to, bits }),
            Whereabouts::Global(from) => self.emit(Instruction::GetGlobal(Unary { to, from })),
            Whereabouts::Own(from) if from != to => {
                self.emit(Instruction::Copy(Unary { to, from }))
            }
            Whereabouts::Own(_) | Whereabouts::NoRegister => {}
        }
    }

    /// Emits the instruction that `make` gives for a target register, and sees that the value in
    /// that register gets to `result`.
    pub(super) fn compute(&mut self, result: Operand, make: impl FnOnce(Register) -> Instruction) {
        let scratch = self.scratch(Scratch::Result);
        match self.find(result) {
            Whereabouts::Own(to) => self.emit(make(to)),
            Whereabouts::Global(to) => {
                self.emit(make(scratch));
                self.emit(Instruction::SetGlobal(Unary { to, from: scratch }));
            }
            Whereabouts::Immediate(_) | Whereabouts::NoRegister => self.emit(make(scratch)),
        }
        self.mark_set(result);
    }

    pub(super) fn copy(&mut self, value: Operand, result: Operand) {
        self.store(value, self.find(result));
        self.mark_set(result);
    }

    fn store(&mut self, value: Operand, target: Whereabouts) {
        match target {
            Whereabouts::Own(to) => self.read_into(value, to),
            Whereabouts::Global(to) => {
                let from = self.read(value, Scratch::Left);
                self.emit(Instruction::SetGlobal(Unary { to, from }));
            }
            Whereabouts::Immediate(_) | Whereabouts::NoRegister => {}
        }
    }

    /// Sets the variable's flag, if it has one.
    pub(super) fn mark_set(&mut self, variable: Operand) {
        self.store(Operand::int(1), self.find_flag(variable));
    }

    pub(super) fn check_set(&mut self, variable: Operand) {
        match self.find_flag(variable) {
            Whereabouts::Own(flag) => self.emit(Instruction::CheckSet(flag)),
            Whereabouts::Global(from) => {
                let to = self.scratch(Scratch::Left);
                self.emit(Instruction::GetGlobal(Unary { to, from }));
                self.emit(Instruction::CheckSet(to));
            }
            Whereabouts::Immediate(_) | Whereabouts::NoRegister => {}
        }
    }
}
