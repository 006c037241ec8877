//! Hands out places for variables: in registers, on the stack of strings, and in the arena.

use polyc_ir::{Scalar, Sharing, Type, Variable};

use super::descriptor::Descriptor;
use crate::bytecode::{Array, ArrayPlace, Register, StringPlace};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Home {
    Register(Register),
    /// A string, or the first of an array of them.
    String(StringPlace),
    /// A shared variable that holds a single value is an array of one.
    Array(Array),
    /// A reference or an open array.
    Indirect(Descriptor),
}

/// What decides where a variable goes.
#[derive(Clone, Copy)]
pub(super) struct Needs<'a> {
    value_type: &'a Type,
    sharing: Sharing,
    /// Whether it must be known if the variable has been set.
    is_tracked: bool,
}

impl<'a> Needs<'a> {
    /// One aliased variable may stand for any other, so either all of them are tracked or none is.
    pub(super) fn of(variable: &'a Variable, is_checked: bool, tracks_aliased: bool) -> Self {
        let is_private = variable.sharing == Sharing::Private;
        let is_tracked = if is_private { is_checked } else { tracks_aliased };
        Self { value_type: &variable.value_type, sharing: variable.sharing, is_tracked }
    }

    pub(super) fn of_temporary(value_type: &'a Type, is_tracked: bool) -> Self {
        Self { value_type, sharing: Sharing::Private, is_tracked }
    }

    fn is_plain(self) -> bool {
        self.sharing == Sharing::Private && !self.value_type.is_array()
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Storage {
    pub(crate) home: Home,
    /// The register that says whether a single variable has been set, if any `CHECK` asks.
    pub(crate) flag: Option<Register>,
}

impl Storage {
    /// For a temporary that has no place yet, or that no quadruple uses.
    pub(super) const NOWHERE: Self = Self { home: Home::Register(Register(0)), flag: None };
}

/// The space that some variables have taken so far.
#[derive(Clone, Debug, Default)]
pub(crate) struct Space {
    /// The type in each register.
    pub(crate) registers: Vec<Scalar>,
    pub(crate) strings: usize,
    pub(crate) array_bytes: u64,
    /// What it counts for against the memory limit.
    pub(crate) words: u64,
}

impl Space {
    pub(super) fn with_return_slot() -> Self {
        Self { registers: vec![Scalar::Int], ..Self::default() }
    }

    pub(super) fn add_register(&mut self, scalar: Scalar) -> Register {
        self.registers.push(scalar);
        Register(self.registers.len() as u32 - 1)
    }

    /// Places variables. The flags come last, so that parameters are adjacent.
    pub(super) fn place_all(&mut self, variables: &[Needs<'_>]) -> Vec<Storage> {
        let mut placed = Vec::with_capacity(variables.len());
        for &needs in variables {
            placed.push(Storage { home: self.place(needs), flag: None });
        }
        for (storage, needs) in placed.iter_mut().zip(variables) {
            if needs.is_tracked && needs.is_plain() {
                storage.flag = Some(self.add_register(Scalar::Bool));
            }
        }
        placed
    }

    /// Places a variable, counting from the bottom of the space.
    fn place(&mut self, needs: Needs<'_>) -> Home {
        let Needs { value_type, sharing, is_tracked } = needs;
        if sharing == Sharing::Reference || value_type.is_open() {
            let first = Register(self.registers.len() as u32);
            let descriptor = Descriptor::new(first, value_type, is_tracked);
            for _ in 0..descriptor.register_count() {
                self.add_register(Scalar::Int);
            }
            return Home::Indirect(descriptor);
        }
        let scalar = value_type.scalar;
        let length = value_type.element_count();
        if scalar == Scalar::String {
            let first = StringPlace::FromBottom(self.strings);
            self.strings += length as usize;
            return Home::String(first);
        }
        if needs.is_plain() {
            return Home::Register(self.add_register(scalar));
        }
        // An element is a word and a byte for its flag. A `bool` shares one byte with its flag.
        let bytes_per_element = if scalar == Scalar::Bool { 1 } else { 9 };
        let place = ArrayPlace::Global(self.array_bytes);
        self.array_bytes += (length * bytes_per_element).next_multiple_of(8);
        Home::Array(Array { place, scalar, length: length as u32, is_tracked })
    }
}
