//! Hands out places for variables: in registers, on the stack of strings, and in the arena.

use polyc_ir::{Scalar, Type};

use crate::bytecode::{Array, ArrayPlace, Register, StringPlace};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Home {
    Register(Register),
    /// A string, or the first of an array of them.
    String(StringPlace),
    Array(Array),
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

    /// Places variables, each given by its type and by whether it is tracked, which means that it
    /// must be known whether it has been set. The flags come last, so that parameters are adjacent.
    pub(super) fn place_all(&mut self, variables: &[(&Type, bool)]) -> Vec<Storage> {
        let mut placed = Vec::with_capacity(variables.len());
        for &(value_type, is_tracked) in variables {
            placed.push(Storage { home: self.place(value_type, is_tracked), flag: None });
        }
        for (storage, &(value_type, is_tracked)) in placed.iter_mut().zip(variables) {
            if is_tracked && !value_type.is_array() {
                storage.flag = Some(self.add_register(Scalar::Bool));
            }
        }
        placed
    }

    /// Places a variable, counting from the bottom of the space.
    fn place(&mut self, value_type: &Type, is_tracked: bool) -> Home {
        let scalar = value_type.scalar;
        let length = value_type.element_count();
        if scalar == Scalar::String {
            let first = StringPlace::FromBottom(self.strings);
            self.strings += length as usize;
            return Home::String(first);
        }
        if !value_type.is_array() {
            return Home::Register(self.add_register(scalar));
        }
        // An element is a word and a byte for its flag. A `bool` shares one byte with its flag.
        let bytes_per_element = if scalar == Scalar::Bool { 1 } else { 9 };
        let place = ArrayPlace::Global(self.array_bytes);
        self.array_bytes += (length * bytes_per_element).next_multiple_of(8);
        Home::Array(Array { place, scalar, length: length as u32, is_tracked })
    }
}
