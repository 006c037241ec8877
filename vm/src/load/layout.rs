//! Register allocation: decides where every variable and temporary lives.
//!
//! For `function f(n:int)` with `local i:int`, a loop that adds 10, and a call, a frame is:
//!
//! ```text
//!  0        1   2   3        4 5 6     7             8
//! | return | n | i | 10     | scratch | temporaries | the callee's frame …
//!           variables preset
//! ```
//!
//! - Main's variables start with the globals.
//! - A variable that some `CHECK` asks about also has a flag, which says whether it has been set.
//! - A preset is a constant, or the address of an array, that the function's prologue loads once.
//! - The arguments of a call go just past the frame, where they are the callee's parameters.
//!
//! Strings and arrays have stacks of their own, and are laid out in the same way.

use std::ops::Range;

use polyc_ir::{
    Builtin, Constant, Function, Operand, Operator, Program, Scalar, Scope, Slot, Verified,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::appends::{Appends, appends};
use super::descriptor::argument_registers;
use super::footprint::{frame_words, words_of_variable};
use super::space::{Home, Needs, Space, Storage};
use super::temporaries::{Lifetime, Pool, direct_arguments, lifetimes};
use crate::bytecode::{ARENA_BYTES_PER_WORD, Array, ArrayPlace, Register, StringPlace};

/// Each preset costs an instruction on every call, and a register in every frame.
const MAX_PRESET_CONSTANTS: usize = 48;
/// The same for a function that makes calls, and so may have a great many frames at once.
const MAX_PRESET_CONSTANTS_OF_CALLER: usize = 16;
/// For a quadruple's left operand, right operand and result.
const SCRATCH_REGISTERS: u32 = 3;

/// A value that a register holds throughout a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Preset {
    Bits(u64),
    /// The address of the local array that starts this many bytes below the top of the arena.
    LocalArray(u64),
}

impl Preset {
    pub(super) fn of_array(array: Array) -> Self {
        match array.place {
            ArrayPlace::Global(offset) => Self::Bits(offset),
            ArrayPlace::Local(below_top) => Self::LocalArray(below_top),
        }
    }
}

/// A constant as a register holds it. A string is never in one.
pub(crate) fn bits_of(constant: Constant) -> Option<u64> {
    match constant {
        Constant::Int(value) => Some(value as u64),
        Constant::Float(value) => Some(value.get().to_bits()),
        Constant::Bool(value) => Some(value.into()),
        Constant::Char(value) => Some(value.into()),
        Constant::Text(_) => None,
    }
}

/// Where the variables of one function live.
#[derive(Debug, Default)]
pub(crate) struct Layout {
    pub(crate) space: Space,
    locals: Vec<Storage>,
    temporaries: Vec<Storage>,
    pub(super) lifetimes: Vec<Lifetime>,
    pub(super) appends: Appends,
    /// How many registers the parameters take. They follow the return slot.
    pub(crate) argument_count: usize,
    /// The registers after the parameters that a call must start at zero.
    pub(super) cleared: Range<u32>,
    pub(crate) presets: FxHashMap<Preset, Register>,
    /// The presets again, in the order of their registers, which follow the cleared ones.
    preset_values: Vec<Preset>,
    pub(crate) first_scratch: u32,
    pub(crate) frame_size: u32,
    /// The frame together with the arguments that it passes on.
    pub(crate) register_span: u32,
}

/// Where all the variables of a program live.
#[derive(Debug)]
pub(crate) struct Layouts {
    /// Every variable has a place of its own and a flag, so that an observer can look at it.
    pub(crate) is_observed: bool,
    /// Whether aliased variables have flags that say which of them are set.
    pub(super) tracks_aliased: bool,
    /// Whether any open array needs room in the arena.
    pub(crate) has_open_arrays: bool,
    pub(crate) global_space: Space,
    pub(crate) globals: Vec<Storage>,
    pub(crate) functions: Vec<Layout>,
}

impl Layouts {
    pub(crate) fn new(program: &Verified, is_observed: bool) -> Self {
        let mut space = Space::with_return_slot();
        // At the bottom of the stack of strings lie the constants, one empty string, and the place
        // through which a function gives its result.
        space.strings = program.texts.iter().len() + 2;
        space.words = program.globals.iter().map(words_of_variable).sum();
        let checked: FxHashSet<Slot> = program.functions.iter().flat_map(checked_slots).collect();
        let tracks_aliased = is_observed || program.scopes().any(checks_aliased);
        let mut variables = Vec::new();
        for (index, global) in (0..).zip(&program.globals) {
            let is_checked = is_observed || checked.contains(&Slot::Global(index));
            variables.push(Needs::of(global, is_checked, tracks_aliased));
        }
        let globals = space.place_all(&variables);

        let mut builtins = program.functions.iter().map(|function| function.builtin);
        let mut layouts = Self {
            is_observed,
            tracks_aliased,
            has_open_arrays: builtins.any(|builtin| builtin == Some(Builtin::SetSize)),
            global_space: space,
            globals,
            functions: Vec::new(),
        };
        let written: &Program = program.before_optimising().unwrap_or(program);
        for (scope, as_written) in program.scopes().zip(written.scopes()) {
            layouts.functions.push(Layout::new(scope, as_written, &layouts));
        }
        layouts
    }
}

fn checks_aliased(scope: Scope<'_>) -> bool {
    checked_slots(scope.function).any(|slot| scope.is_aliased(slot.into()))
}

/// How many registers a function's parameters take.
fn parameter_registers(function: &Function, tracks_aliased: bool) -> u32 {
    function.parameters().iter().map(|it| argument_registers(it, tracks_aliased)).sum()
}

/// The variables that some `CHECK` of a function asks about.
fn checked_slots(function: &Function) -> impl Iterator<Item = Slot> {
    let checks = function.code.iter().filter(|quadruple| quadruple.operator == Operator::Check);
    checks.filter_map(|quadruple| quadruple.left.slot())
}

impl Layout {
    /// `as_written` is the same function before the optimiser. It decides all that the memory limit
    /// can notice.
    fn new(scope: Scope<'_>, as_written: Scope<'_>, layouts: &Layouts) -> Self {
        let written_lifetimes = lifetimes(as_written.function);
        let mut layout = Self {
            space: Space::with_return_slot(),
            lifetimes: lifetimes(scope.function),
            appends: appends(as_written.function),
            ..Self::default()
        };
        if scope.is_main() {
            layout.space.registers = layouts.global_space.registers.clone();
        }
        layout.space.words = frame_words(as_written, &written_lifetimes);
        for (index, temporary) in scope.function.temporaries.iter().enumerate() {
            // A transient string is freed by its last reader, and any other by the end of the call.
            // The optimiser may make more of them transient, which must not free them sooner.
            let is_held =
                temporary.scalar == Scalar::String && !written_lifetimes[index].is_transient;
            if is_held || layouts.is_observed {
                layout.lifetimes[index].is_transient = false;
            }
        }
        layout.place_variables(scope.function, layouts);
        layout.count_arrays_from_top();
        layout.place_presets(scope, layouts);
        layout.place_transients(scope, layouts);
        layout.count_strings_from_top();
        layout
    }

    pub(crate) fn storage(&self, layouts: &Layouts, slot: Slot) -> Storage {
        match slot {
            Slot::Global(index) => layouts.globals[index as usize],
            Slot::Local(index) => self.locals[index as usize],
            Slot::Temporary(index) => self.temporaries[index as usize],
        }
    }

    /// The constant that a register always holds, if it is preset to one.
    pub(crate) fn constant_in(&self, register: Register) -> Option<u64> {
        let index = register.0.checked_sub(self.cleared.end)?;
        match self.preset_values.get(index as usize)? {
            Preset::Bits(bits) => Some(*bits),
            Preset::LocalArray(_) => None,
        }
    }

    /// The register that the callee will see as its parameter at `position`.
    pub(crate) fn argument(&self, position: u32) -> Register {
        Register(self.frame_size + 1 + position)
    }

    /// How many bytes of the arena the frame takes. It is more than its arrays need.
    pub(super) fn arena_bytes(&self) -> u64 {
        self.space.words * ARENA_BYTES_PER_WORD
    }

    /// Gives a place of its own to each local, and to each temporary that outlives its basic block.
    fn place_variables(&mut self, function: &Function, layouts: &Layouts) {
        let first_register = self.space.registers.len();
        let checked: FxHashSet<Slot> = checked_slots(function).collect();
        let is_tracked = |slot| layouts.is_observed || checked.contains(&slot);

        let mut locals = Vec::new();
        for (index, local) in (0..).zip(&function.locals) {
            locals.push(Needs::of(local, is_tracked(Slot::Local(index)), layouts.tracks_aliased));
        }
        self.locals = self.space.place_all(&locals);

        let mut indices = Vec::new();
        let mut lasting = Vec::new();
        for (index, lifetime) in self.lifetimes.iter().enumerate() {
            if lifetime.is_used && !lifetime.is_transient {
                indices.push(index);
                lasting.push(Needs::of_temporary(
                    &function.temporaries[index],
                    is_tracked(Slot::Temporary(index as u32)),
                ));
            }
        }
        self.temporaries = vec![Storage::NOWHERE; self.lifetimes.len()];
        for (index, storage) in indices.into_iter().zip(self.space.place_all(&lasting)) {
            self.temporaries[index] = storage;
        }

        self.argument_count = parameter_registers(function, layouts.tracks_aliased) as usize;
        self.cleared =
            (first_register + self.argument_count) as u32..self.space.registers.len() as u32;
    }

    // A frame's strings and arrays are found from the top of their stacks, which saves keeping a
    // base pointer for each.

    fn count_arrays_from_top(&mut self) {
        let bytes = self.arena_bytes();
        for storage in self.locals.iter_mut().chain(&mut self.temporaries) {
            if let Home::Array(array) = &mut storage.home
                && let ArrayPlace::Global(from_bottom) = array.place
            {
                array.place = ArrayPlace::Local(bytes - from_bottom);
            }
        }
    }

    fn count_strings_from_top(&mut self) {
        for storage in self.locals.iter_mut().chain(&mut self.temporaries) {
            if let Home::String(StringPlace::FromBottom(index)) = storage.home {
                storage.home = Home::String(StringPlace::BelowTop(self.space.strings - index));
            }
        }
    }

    /// Presets the address of each array that is used, and the constants that loops use.
    fn place_presets(&mut self, scope: Scope<'_>, layouts: &Layouts) {
        let code = &scope.function.code;
        let most = if scope.is_main() {
            usize::MAX
        } else if code.iter().any(|it| it.callee().is_some() && scope.builtin_of(it).is_none()) {
            MAX_PRESET_CONSTANTS_OF_CALLER
        } else {
            MAX_PRESET_CONSTANTS
        };
        // Going backwards, a quadruple is in a loop if a jump from below leads to it or above it.
        let mut highest_target = usize::MAX;
        for (index, quadruple) in code.iter().enumerate().rev() {
            if let Some(target) = quadruple.target().filter(|&target| target <= index) {
                highest_target = highest_target.min(target);
            }
            if highest_target <= index && self.presets.len() < most {
                for operand in [quadruple.left, quadruple.right] {
                    if let Operand::Constant(constant) = operand
                        && let Some(bits) = bits_of(constant)
                    {
                        self.add_preset(Preset::Bits(bits));
                    }
                }
            }
            for slot in quadruple.operands().into_iter().filter_map(Operand::slot) {
                if let Home::Array(array) = self.storage(layouts, slot).home {
                    self.add_preset(Preset::of_array(array));
                }
            }
        }
    }

    fn add_preset(&mut self, preset: Preset) {
        if !self.presets.contains_key(&preset) {
            self.preset_values.push(preset);
            self.presets.insert(preset, self.space.add_register(Scalar::Int));
        }
    }

    /// Linear-scan allocation: a transient temporary takes a free place when it is written, and
    /// gives it back at its last use.
    fn place_transients(&mut self, scope: Scope<'_>, layouts: &Layouts) {
        self.first_scratch = self.space.registers.len() as u32;
        let first_pooled = self.first_scratch + SCRATCH_REGISTERS;
        let mut registers = Pool::default();
        let mut strings = Pool::default();
        let arguments = direct_arguments(scope, &self.lifetimes, layouts.tracks_aliased);
        for (index, quadruple) in (0..).zip(&scope.function.code) {
            // The operands come before the result, so the result may reuse one of their places.
            for operand in quadruple.operands() {
                let Some(Slot::Temporary(temporary)) = operand.slot() else { continue };
                let lifetime = self.lifetimes[temporary as usize];
                if !lifetime.is_transient || arguments.contains_key(&temporary) {
                    continue;
                }
                let is_string = scope.scalar_of(operand) == Some(Scalar::String);
                let pool = if is_string { &mut strings } else { &mut registers };
                if lifetime.first == index {
                    self.temporaries[temporary as usize].home =
                        match self.copied_to(scope, layouts, lifetime) {
                            Some(home) => home,
                            None if is_string => {
                                let place = self.space.strings + pool.take(temporary) as usize;
                                Home::String(StringPlace::FromBottom(place))
                            }
                            None => Home::Register(Register(first_pooled + pool.take(temporary))),
                        };
                }
                if lifetime.last == index {
                    pool.give_back(temporary);
                }
            }
        }
        self.space.strings += strings.size as usize;
        self.frame_size = first_pooled + registers.size;

        for (temporary, position) in arguments {
            self.temporaries[temporary as usize].home = Home::Register(self.argument(position));
        }
        let mut most_arguments = 0;
        for callee in scope.function.code.iter().filter_map(|quadruple| quadruple.callee()) {
            let callee = scope.program.scope(callee).function;
            most_arguments =
                most_arguments.max(parameter_registers(callee, layouts.tracks_aliased));
        }
        self.register_span = self.argument(most_arguments).0;
    }

    /// For `ADD a, b -> %1` and `COPY %1 -> x`, the home of `x`: the sum can go straight there.
    fn copied_to(&self, scope: Scope<'_>, layouts: &Layouts, lifetime: Lifetime) -> Option<Home> {
        let reader = &scope.function.code[lifetime.last as usize];
        if !lifetime.is_fleeting() || reader.operator != Operator::Copy {
            return None;
        }
        let target = reader.result.slot()?;
        match (target, self.storage(layouts, target).home) {
            (Slot::Local(_), home) => Some(home),
            // Only main has the globals in its own frame.
            (Slot::Global(_), home @ Home::Register(_)) if scope.is_main() => Some(home),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use polyc_ir::text;

    use super::*;

    /// The layouts of a program with one global, and with this body for `f(n:int)`.
    fn layouts(body: &str) -> Layouts {
        let source =
            format!("qir 1\nglobal @g:int\nfunction f(n:int)\n{body}\nENDFUNC\nmain\nENDFUNC");
        Layouts::new(&text::parse(&source).unwrap().program, false)
    }

    fn register(layouts: &Layouts, slot: Slot) -> u32 {
        match layouts.functions[0].storage(layouts, slot).home {
            Home::Register(register) => register.0,
            other => panic!("{slot:?} is at {other:?}"),
        }
    }

    #[test]
    fn the_frame_of_the_example_above() {
        let layouts = layouts("local i:int\ntop:\nADD i, 10 -> %1:int\nPRINT %1\nGOTO -> top");
        let layout = &layouts.functions[0];
        assert_eq!(register(&layouts, Slot::Local(0)), 1);
        assert_eq!(register(&layouts, Slot::Local(1)), 2);
        assert_eq!(layout.constant_in(Register(3)), Some(10));
        assert_eq!(layout.first_scratch, 4);
        assert_eq!(register(&layouts, Slot::Temporary(0)), 7);
        assert_eq!((layout.cleared.clone(), layout.frame_size), (2..3, 8));
    }

    #[test]
    fn temporaries_share_a_register_unless_they_are_alive_together() {
        let layouts = layouts(
            "NEG n -> %1:int\nNEG n -> %2:int\nADD %1, %2 -> %3:int\nPRINT %3\nNEG n -> %4:int\nPRINT %4",
        );
        let [first, second, sum, last] =
            [0, 1, 2, 3].map(|index| register(&layouts, Slot::Temporary(index)));
        assert_ne!(first, second);
        assert!([first, second].contains(&sum) && [first, second].contains(&last));
    }

    #[test]
    fn a_value_goes_straight_to_its_variable_or_to_the_callee() {
        let layouts = layouts(
            "NEG n -> %1:int\nCOPY %1 -> n\nNEG n -> %2:int\nERA f\nPARAM %2\nGOSUB f
             NEG n -> %3:int\nCOPY %3 -> @g",
        );
        let layout = &layouts.functions[0];
        assert_eq!(register(&layouts, Slot::Temporary(0)), register(&layouts, Slot::Local(0)));
        assert_eq!(register(&layouts, Slot::Temporary(1)), layout.frame_size + 1);
        assert!(register(&layouts, Slot::Temporary(2)) >= layout.first_scratch);
        assert_eq!(layout.register_span, layout.frame_size + 2);
    }

    #[test]
    fn only_a_checked_variable_has_a_flag() {
        let layouts = layouts("local i:int\nlocal j:int\nCHECK j");
        let flag = |index| layouts.functions[0].storage(&layouts, Slot::Local(index)).flag;
        assert_eq!([flag(1), flag(2)], [None, Some(Register(4))]);
    }
}
