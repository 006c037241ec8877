//! Decides where every variable lives.
//!
//! A frame's registers are, in order: the return slot; the variables (for main, the globals come
//! first); values that the prologue presets; scratch registers; transient temporaries. The
//! arguments of the next call lie just past the frame, where they are the callee's parameters.

use polyc_ir::{Constant, Operand, Operator, Program, Scalar, Scope, Slot, Type, Verified};
use rustc_hash::{FxHashMap, FxHashSet};

use super::appends::{Appends, appends};
use super::footprint::{frame_words, words_of};
use super::temporaries::{Lifetime, Pool, lifetimes};
use crate::bytecode::ARENA_BYTES_PER_WORD;
use crate::bytecode::{Array, ArrayPlace, Register, TextPlace};

/// Each preset costs an instruction on every call, and a register in every frame.
const MAX_PRESET_CONSTANTS: usize = 48;
/// The same for a function that makes calls, and so may have a great many frames at once.
const MAX_PRESET_CONSTANTS_OF_CALLER: usize = 16;
/// For a quadruple's left operand, right operand and result.
pub(super) const SCRATCH_REGISTERS: u32 = 3;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Home {
    Register(Register),
    Text(TextPlace),
    Array(Array),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Storage {
    pub(crate) home: Home,
    /// The register that says whether a single variable has been set, if any `CHECK` asks.
    pub(crate) flag: Option<Register>,
}

/// A register that holds the same value throughout a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Preset {
    Bits(u64),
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

pub(crate) fn bits_of(constant: Constant) -> Option<u64> {
    match constant {
        Constant::Int(value) => Some(value as u64),
        Constant::Float(value) => Some(value.get().to_bits()),
        Constant::Bool(value) => Some(value.into()),
        Constant::Char(value) => Some(value.into()),
        Constant::Text(_) => None,
    }
}

/// The space that a list of variables has taken so far.
#[derive(Clone, Debug, Default)]
pub(crate) struct Space {
    /// The type in each register; the first is the return slot.
    pub(crate) registers: Vec<Scalar>,
    pub(crate) texts: usize,
    pub(crate) array_bytes: u64,
    /// What it counts for against the memory limit. This is worked out from the program as it was
    /// written, so the optimiser cannot change it.
    pub(crate) words: u64,
}

impl Space {
    fn register(&mut self, scalar: Scalar) -> Register {
        self.registers.push(scalar);
        Register(self.registers.len() as u32 - 1)
    }

    /// Places a variable, counting from the bottom of the space.
    fn place(&mut self, value_type: &Type, is_tracked: bool) -> Home {
        let (scalar, length) = (value_type.scalar, value_type.element_count());
        if scalar == Scalar::String {
            self.texts += length as usize;
            return Home::Text(TextPlace::FromBottom(self.texts - length as usize));
        } else if !value_type.is_array() {
            return Home::Register(self.register(scalar));
        }
        let place = ArrayPlace::Global(self.array_bytes);
        self.array_bytes +=
            if scalar == Scalar::Bool { length } else { length * 9 }.next_multiple_of(8);
        Home::Array(Array { place, scalar, length: length as u32, is_tracked })
    }

    /// Places variables, and then the flags of those that are checked.
    fn place_all<'a>(
        &mut self,
        types: impl Iterator<Item = &'a Type> + Clone,
        is_checked: impl Fn(u32) -> bool,
    ) -> Vec<Storage> {
        let homes: Vec<Home> = (0..)
            .zip(types.clone())
            .map(|(index, found)| self.place(found, is_checked(index)))
            .collect();
        let with_flag = |(index, (found, home)): (u32, (&Type, Home))| Storage {
            home,
            flag: (is_checked(index) && !found.is_array()).then(|| self.register(Scalar::Bool)),
        };
        (0..).zip(types.zip(homes)).map(with_flag).collect()
    }
}

/// Where the variables of one function live.
#[derive(Debug, Default)]
pub(crate) struct Layout {
    pub(crate) space: Space,
    pub(crate) locals: Vec<Storage>,
    pub(crate) temporaries: Vec<Storage>,
    pub(super) lifetimes: Vec<Lifetime>,
    pub(super) appends: Appends,
    /// How many parameters are in registers. They follow the return slot.
    pub(crate) argument_count: usize,
    /// The registers after the parameters that a call must start at zero.
    pub(super) cleared: std::ops::Range<u32>,
    pub(crate) presets: FxHashMap<Preset, Register>,
    /// The presets again, in the order of their registers, which follow the cleared ones.
    preset_values: Vec<Preset>,
    pub(crate) first_scratch: u32,
    pub(crate) frame_size: u32,
    /// The frame together with the arguments that it passes on.
    pub(crate) register_span: u32,
}

#[derive(Debug)]
pub(crate) struct Layouts {
    /// Every variable has a place of its own and a flag, so that an observer can look at it.
    pub(crate) is_observed: bool,
    pub(crate) global_space: Space,
    pub(crate) globals: Vec<Storage>,
    pub(crate) functions: Vec<Layout>,
}

impl Layouts {
    pub(crate) fn new(program: &Verified, is_observed: bool) -> Self {
        // The string constants lie at the bottom of the stack of strings, then one empty string.
        let mut space = Space {
            registers: vec![Scalar::Int],
            texts: program.texts.iter().len() + 1,
            ..Space::default()
        };
        let checked: FxHashSet<Slot> = program.scopes().flat_map(checked_slots).collect();
        let types = program.globals.iter().map(|global| &global.value_type);
        let globals = space.place_all(types.clone(), |index| {
            is_observed || checked.contains(&Slot::Global(index))
        });
        space.words = types.map(words_of).sum();
        let mut layouts = Self { is_observed, global_space: space, globals, functions: Vec::new() };
        let written: &Program = program.before_optimising().unwrap_or(program);
        for (scope, as_written) in program.scopes().zip(written.scopes()) {
            layouts.functions.push(layouts.function(scope, as_written));
        }
        layouts
    }

    fn function(&self, scope: Scope<'_>, as_written: Scope<'_>) -> Layout {
        let function = scope.function;
        let registers =
            if scope.is_main() { self.global_space.registers.clone() } else { vec![Scalar::Int] };
        let first_own = registers.len();
        let mut layout = Layout {
            space: Space { registers, ..Space::default() },
            lifetimes: lifetimes(function),
            ..Layout::default()
        };
        let written_lifetimes = lifetimes(as_written.function);
        layout.hold_strings_as_written(scope, &written_lifetimes);
        layout.space.words = frame_words(as_written, &written_lifetimes);
        layout.appends = appends(as_written.function);
        let mut checked: FxHashSet<Slot> = checked_slots(scope).collect();
        if self.is_observed {
            layout.lifetimes.iter_mut().for_each(|lifetime| lifetime.is_transient = false);
            checked.extend((0..function.locals.len() as u32).map(Slot::Local));
            checked.extend((0..function.temporaries.len() as u32).map(Slot::Temporary));
        }
        let local_types = function.locals.iter().map(|local| &local.value_type);
        layout.locals =
            layout.space.place_all(local_types, |index| checked.contains(&Slot::Local(index)));
        layout.place_lasting_temporaries(scope, &checked);
        let in_registers = function
            .parameters()
            .iter()
            .filter(|parameter| parameter.value_type.scalar != Scalar::String);
        layout.argument_count = in_registers.count();
        layout.cleared =
            (first_own + layout.argument_count) as u32..layout.space.registers.len() as u32;
        layout.count_arrays_from_top();
        layout.place_presets(scope, self);
        layout.place_transients(scope, self);
        layout.count_texts_from_top();
        layout
    }
}

fn checked_slots(scope: Scope<'_>) -> impl Iterator<Item = Slot> {
    let checks =
        scope.function.code.iter().filter(|quadruple| quadruple.operator == Operator::Check);
    checks.filter_map(|quadruple| quadruple.left.slot())
}

impl Layout {
    pub(crate) fn storage(&self, layouts: &Layouts, slot: Slot) -> Storage {
        match slot {
            Slot::Global(index) => layouts.globals[index as usize],
            Slot::Local(index) => self.locals[index as usize],
            Slot::Temporary(index) => self.temporaries[index as usize],
        }
    }

    /// The constant that a register always holds, if it is preset to one.
    pub(crate) fn constant_in(&self, register: Register) -> Option<u64> {
        match self.preset_values.get(register.0.checked_sub(self.cleared.end)? as usize)? {
            Preset::Bits(bits) => Some(*bits),
            Preset::LocalArray(_) => None,
        }
    }

    /// How many bytes of the arena the frame takes. It is more than its arrays need.
    pub(super) fn arena_bytes(&self) -> u64 {
        self.space.words * ARENA_BYTES_PER_WORD
    }

    /// A transient string is freed by its last reader, and any other by the end of the call. The
    /// optimiser may make more of them transient, which must not change when they are freed.
    fn hold_strings_as_written(&mut self, scope: Scope<'_>, written: &[Lifetime]) {
        for (index, temporary) in scope.function.temporaries.iter().enumerate() {
            if temporary.scalar == Scalar::String && !written[index].is_transient {
                self.lifetimes[index].is_transient = false;
            }
        }
    }

    fn own_homes(&mut self) -> impl Iterator<Item = &mut Home> {
        self.locals.iter_mut().chain(&mut self.temporaries).map(|storage| &mut storage.home)
    }

    // A frame's strings and arrays are found from the top of their stacks, which saves keeping a
    // base pointer for each.

    fn count_arrays_from_top(&mut self) {
        let bytes = self.arena_bytes();
        for home in self.own_homes() {
            if let Home::Array(Array { place: place @ ArrayPlace::Global(_), .. }) = home
                && let ArrayPlace::Global(offset) = *place
            {
                *place = ArrayPlace::Local(bytes - offset);
            }
        }
    }

    fn count_texts_from_top(&mut self) {
        let count = self.space.texts;
        for home in self.own_homes() {
            if let Home::Text(TextPlace::FromBottom(index)) = *home {
                *home = Home::Text(TextPlace::BelowTop(count - index));
            }
        }
    }

    fn place_lasting_temporaries(&mut self, scope: Scope<'_>, checked: &FxHashSet<Slot>) {
        let lasts = |index: &u32| {
            self.lifetimes[*index as usize].is_used()
                && !self.lifetimes[*index as usize].is_transient
        };
        let lasting: Vec<u32> = (0..self.lifetimes.len() as u32).filter(lasts).collect();
        let types = lasting.iter().map(|&index| &scope.function.temporaries[index as usize]);
        let placed = self.space.place_all(types, |position| {
            checked.contains(&Slot::Temporary(lasting[position as usize]))
        });
        self.temporaries =
            vec![Storage { home: Home::Register(Register(0)), flag: None }; self.lifetimes.len()];
        for (index, storage) in lasting.into_iter().zip(placed) {
            self.temporaries[index as usize] = storage;
        }
    }

    /// Presets the offset of each array that is indexed, and the constants that loops use.
    fn place_presets(&mut self, scope: Scope<'_>, layouts: &Layouts) {
        let makes_calls = scope.function.code.iter().any(|quadruple| quadruple.callee().is_some());
        let most = if makes_calls { MAX_PRESET_CONSTANTS_OF_CALLER } else { MAX_PRESET_CONSTANTS };
        let mut loop_start = usize::MAX;
        let mut constants = 0;
        for (index, quadruple) in scope.function.code.iter().enumerate().rev() {
            loop_start = loop_start
                .min(quadruple.target().filter(|&target| target <= index).unwrap_or(usize::MAX));
            let is_wanted = loop_start <= index && (scope.is_main() || constants < most);
            for (place, operand) in quadruple.operands().into_iter().enumerate() {
                let preset = match operand {
                    Operand::Constant(constant) if is_wanted && place < 2 => {
                        bits_of(constant).map(Preset::Bits)
                    }
                    Operand::Slot(slot)
                        if let Home::Array(array) = self.storage(layouts, slot).home =>
                    {
                        Some(Preset::of_array(array))
                    }
                    _ => None,
                };
                if let Some(preset) = preset.filter(|preset| !self.presets.contains_key(preset)) {
                    constants += 1;
                    self.preset_values.push(preset);
                    self.presets.insert(preset, self.space.register(Scalar::Int));
                }
            }
        }
    }

    fn place_transients(&mut self, scope: Scope<'_>, layouts: &Layouts) {
        let code = &scope.function.code;
        self.first_scratch = self.space.registers.len() as u32;
        let first_pooled = self.first_scratch + SCRATCH_REGISTERS;
        let mut pools = [Pool::default(), Pool::default()];
        let mut taken: FxHashMap<u32, (usize, u32)> = FxHashMap::default();
        let arguments = direct_arguments(scope, &self.lifetimes);
        for (index, quadruple) in code.iter().enumerate() {
            for operand in quadruple.operands() {
                let Some(Slot::Temporary(temporary)) = operand.slot() else { continue };
                let lifetime = self.lifetimes[temporary as usize];
                if lifetime.is_transient
                    && lifetime.first as usize == index
                    && !arguments.contains_key(&temporary)
                {
                    let is_text = scope.scalar_of(operand) == Some(Scalar::String);
                    self.temporaries[temporary as usize].home =
                        self.copied_to(scope, layouts, lifetime).unwrap_or_else(|| {
                            let place = pools[usize::from(is_text)].take();
                            taken.insert(temporary, (is_text.into(), place));
                            let text = TextPlace::FromBottom(self.space.texts + place as usize);
                            if is_text {
                                Home::Text(text)
                            } else {
                                Home::Register(Register(first_pooled + place))
                            }
                        });
                }
                if let Some((pool, place)) =
                    (lifetime.last as usize == index).then(|| taken.remove(&temporary)).flatten()
                {
                    pools[pool].give_back(place);
                }
            }
        }
        self.space.texts += pools[1].size as usize;
        self.frame_size = first_pooled + pools[0].size;
        for (temporary, position) in arguments {
            self.temporaries[temporary as usize].home = Home::Register(self.argument(position));
        }
        let callees = code.iter().filter_map(|quadruple| quadruple.callee());
        let most_arguments =
            callees.map(|callee| scope.program.scope(callee).function.parameter_count).max();
        self.register_span = self.argument(most_arguments.unwrap_or(0) as u32).0;
    }

    /// The register that the callee will see as its parameter at `position`.
    pub(crate) fn argument(&self, position: u32) -> Register {
        Register(self.frame_size + 1 + position)
    }

    /// For `ADD a, b -> %1` and `COPY %1 -> x`, the home of `x`: the sum can go straight there.
    fn copied_to(&self, scope: Scope<'_>, layouts: &Layouts, lifetime: Lifetime) -> Option<Home> {
        let reader = &scope.function.code[lifetime.last as usize];
        let target = reader
            .result
            .slot()
            .filter(|_| lifetime.is_fleeting() && reader.operator == Operator::Copy)?;
        match (target, self.storage(layouts, target).home) {
            (Slot::Local(_), home) => Some(home),
            (Slot::Global(_), home @ Home::Register(_)) if scope.is_main() => Some(home),
            _ => None,
        }
    }
}

/// The temporaries that can be computed straight into the callee's frame, because no other call
/// comes before their `PARAM`, with their positions among the arguments that go in registers.
fn direct_arguments(scope: Scope<'_>, lifetimes: &[Lifetime]) -> FxHashMap<u32, u32> {
    let mut arguments = FxHashMap::default();
    let (mut after_last_call, mut position) = (0, 0);
    for (index, quadruple) in scope.function.code.iter().enumerate() {
        if quadruple.operator == Operator::Gosub {
            (after_last_call, position) = (index as u32 + 1, 0);
        } else if quadruple.operator == Operator::Parameter
            && scope.scalar_of(quadruple.left) != Some(Scalar::String)
        {
            if let Some(Slot::Temporary(temporary)) = quadruple.left.slot()
                && let Lifetime { is_transient: true, reads: 1, first, .. } =
                    lifetimes[temporary as usize]
                && first + 1 >= after_last_call
            {
                arguments.insert(temporary, position);
            }
            position += 1;
        }
    }
    arguments
}
