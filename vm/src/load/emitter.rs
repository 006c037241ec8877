//! Walks one function's quadruples, and gets their operands into registers.

use polyc_ir::{Operand, Operator, Quadruple, Scalar, Scope, Slot};
use rustc_hash::FxHashMap;

use super::layout::{Home, Layout, Layouts, Preset, Storage, bits_of};
use crate::bytecode::{Address, Bytecode, Instruction, Register, Service, TextService, Unary};
use crate::location::Location;

/// Which scratch register an operand uses if it needs one.
#[derive(Clone, Copy)]
pub(super) enum Scratch {
    Left,
    Right,
    Result,
}

pub(super) struct Emitter<'a> {
    pub(super) scope: Scope<'a>,
    pub(super) layouts: &'a Layouts,
    pub(super) layout: &'a Layout,
    pub(super) bytecode: &'a mut Bytecode,
    is_target: Vec<bool>,
    /// How many quadruples at the start are `ZERO`s that run only once.
    leading_zeros: usize,
    /// The quadruple being translated.
    pub(super) index: usize,
    /// How many quadruples after it have been fused with it.
    pub(super) fused: usize,
    /// How many arguments of the call in progress have gone into registers.
    pub(super) arguments: u32,
    /// The transient temporaries known to hold an offset, with a bound that it is below.
    pub(super) bounds: FxHashMap<Operand, u32>,
}

impl<'a> Emitter<'a> {
    pub(super) fn new(scope: Scope<'a>, layouts: &'a Layouts, bytecode: &'a mut Bytecode) -> Self {
        let (layout, mut is_target) =
            (&layouts.functions[scope.id.index()], scope.function.jump_targets());
        // Nothing is fused across a jump target, and an observer must see each quadruple alone.
        if layouts.is_observed {
            is_target.fill(true);
        }
        let leading_zeros = scope.function.leading_zeros();
        Self {
            scope,
            layouts,
            layout,
            bytecode,
            is_target,
            leading_zeros,
            index: 0,
            fused: 0,
            arguments: 0,
            bounds: FxHashMap::default(),
        }
    }

    pub(super) fn routine(mut self) {
        let first = self.bytecode.instructions.len();
        self.prologue();
        let code = &self.scope.function.code;
        let mut addresses = vec![Address(0); code.len()];
        while let Some(quadruple) = code.get(self.index) {
            addresses[self.index] = Address(self.bytecode.instructions.len() as u32);
            if self.layouts.is_observed {
                self.emit(Instruction::Observe);
            }
            self.quadruple(quadruple);
            self.index += 1 + std::mem::take(&mut self.fused);
        }
        // Until now, a jump has held the index of a quadruple.
        for target in
            self.bytecode.instructions[first..].iter_mut().filter_map(Instruction::target_mut)
        {
            *target = addresses[target.index()];
        }
    }

    fn quadruple(&mut self, quadruple: &Quadruple) {
        use Operator::*;
        match quadruple.operator {
            Goto | GotoIfFalse | Era | Parameter | Gosub | Return | EndFunction => {
                self.control(quadruple)
            }
            Zero if self.is_fresh(quadruple.result) => {}
            _ if self.service(quadruple) => {}
            Verify | Load | Store => self.access(quadruple),
            Check if quadruple.right != Operand::None => self.access(quadruple),
            _ => self.scalar(quadruple),
        }
    }

    /// Whether a `ZERO` would find its variable still wiped, with no flag to set.
    fn is_fresh(&self, variable: Operand) -> bool {
        let Some(slot) = variable.slot() else { return false };
        let is_own = match slot {
            Slot::Global(index) => {
                self.scope.is_main() && self.scope.program.globals[index as usize].initial.is_none()
            }
            Slot::Local(index) => index as usize >= self.scope.function.parameter_count,
            Slot::Temporary(_) => false,
        };
        let is_untracked = match self.storage(slot) {
            Storage { home: Home::Register(_), flag } => flag.is_none(),
            Storage { home: Home::Array(array), .. } => !array.is_tracked,
            Storage { home: Home::Text(_), .. } => false,
        };
        is_own && is_untracked && self.index < self.leading_zeros
    }

    fn prologue(&mut self) {
        let layout = self.layout;
        // Main's frame is new memory, and so is zero already.
        if !self.scope.is_main() && !layout.cleared.is_empty() {
            self.emit(Instruction::ClearRegisters {
                first: Register(layout.cleared.start),
                count: layout.cleared.len() as u32,
            });
        }
        if !self.scope.is_main() && layout.space.array_bytes > 0 {
            self.serve(Service::ClearFrame {
                below_top: layout.arena_bytes(),
                bytes: layout.space.array_bytes,
            });
        }
        if layout.space.texts > 0 {
            self.serve(Service::Text(TextService::Enter(layout.space.texts)));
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

    pub(super) fn lifetime(&self, operand: Operand) -> super::temporaries::Lifetime {
        match operand {
            Operand::Slot(Slot::Temporary(index)) => self.layout.lifetimes[index as usize],
            _ => Default::default(),
        }
    }

    pub(super) fn scratch(&self, which: Scratch) -> Register {
        Register(self.layout.first_scratch + which as u32)
    }

    pub(super) fn is_float(&self, operand: Operand) -> bool {
        self.scope.scalar_of(operand) == Some(Scalar::Float)
    }

    /// Whether the variable is in main's frame, and this is another.
    fn is_remote(&self, operand: Operand) -> bool {
        matches!(operand, Operand::Slot(Slot::Global(_))) && !self.scope.is_main()
    }

    fn home_register(&self, operand: Operand) -> Option<Register> {
        match operand {
            Operand::Constant(constant) => {
                self.layout.presets.get(&Preset::Bits(bits_of(constant)?)).copied()
            }
            Operand::Slot(slot) if let Home::Register(register) = self.storage(slot).home => {
                Some(register)
            }
            _ => None,
        }
    }

    /// A register that holds the operand.
    pub(super) fn read(&mut self, operand: Operand, scratch: Scratch) -> Register {
        self.home_register(operand).filter(|_| !self.is_remote(operand)).unwrap_or_else(|| {
            self.read_into(operand, self.scratch(scratch));
            self.scratch(scratch)
        })
    }

    pub(super) fn read_into(&mut self, operand: Operand, to: Register) {
        match (operand, self.home_register(operand)) {
            (Operand::Constant(constant), _) => {
                self.emit(Instruction::Constant { to, bits: bits_of(constant).unwrap_or(0) })
            }
            (_, Some(from)) if self.is_remote(operand) => {
                self.emit(Instruction::GetGlobal(Unary { to, from }))
            }
            (_, Some(from)) if from != to => self.emit(Instruction::Copy(Unary { to, from })),
            _ => {}
        }
    }

    /// Has `produce` put a value in a register, and sees that it gets to `result`.
    pub(super) fn write(&mut self, result: Operand, produce: impl FnOnce(&mut Self, Register)) {
        let (home, scratch) = (self.home_register(result), self.scratch(Scratch::Result));
        produce(self, home.filter(|_| !self.is_remote(result)).unwrap_or(scratch));
        if let Some(to) = home.filter(|_| self.is_remote(result)) {
            self.emit(Instruction::SetGlobal(Unary { to, from: scratch }));
        }
        self.mark_set(result);
    }

    /// Emits one instruction whose result goes to `result`.
    pub(super) fn compute(
        &mut self,
        result: Operand,
        instruction: impl FnOnce(Register) -> Instruction,
    ) {
        self.write(result, |emitter, to| emitter.emit(instruction(to)));
    }

    pub(super) fn copy(&mut self, value: Operand, result: Operand) {
        match self.home_register(result).filter(|_| self.is_remote(result)) {
            Some(to) => {
                let from = self.read(value, Scratch::Left);
                self.emit(Instruction::SetGlobal(Unary { to, from }));
                self.mark_set(result);
            }
            None => self.write(result, |emitter, to| emitter.read_into(value, to)),
        }
    }

    fn flag(&self, variable: Operand) -> Option<Register> {
        self.storage(variable.slot()?).flag
    }

    pub(super) fn mark_set(&mut self, variable: Operand) {
        match self.flag(variable) {
            Some(to) if self.is_remote(variable) => {
                let from = self.read(Operand::int(1), Scratch::Left);
                self.emit(Instruction::SetGlobal(Unary { to, from }));
            }
            Some(to) => self.emit(Instruction::Constant { to, bits: 1 }),
            None => {}
        }
    }

    pub(super) fn check_set(&mut self, variable: Operand) {
        let Some(mut flag) = self.flag(variable) else { return };
        if self.is_remote(variable) {
            self.emit(Instruction::GetGlobal(Unary {
                to: self.scratch(Scratch::Left),
                from: flag,
            }));
            flag = self.scratch(Scratch::Left);
        }
        self.emit(Instruction::CheckSet(flag));
    }
}
