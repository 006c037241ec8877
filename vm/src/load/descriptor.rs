//! The registers that say where a reference or an open array has its elements. Older books call
//! them a *dope vector*. Each has only the registers that it needs:
//!
//! ```text
//! ref int             | base |
//! ref int[10]         | base |
//! ref int[?]          | base | length |
//! shared int[?][?]    | base | length | rows | columns |
//! ```
//!
//! If the program checks for unset values, a register for the flags follows `base`. Strings and
//! `bool`s never need one, since each of those says itself whether it is set.

use polyc_ir::{Scalar, Sharing, Type, Variable};

use crate::bytecode::Register;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Descriptor {
    /// Holds the byte offset in the arena of the first element, or the address of the first string.
    pub(crate) base: Register,
    pub(crate) scalar: Scalar,
    has_flags: bool,
    /// How many dimensions it has if it is open, or else 0.
    open_rank: u32,
}

impl Descriptor {
    pub(super) fn new(base: Register, value_type: &Type, is_tracked: bool) -> Self {
        let scalar = value_type.scalar;
        let open_rank = if value_type.is_open() { value_type.dimensions.len() as u32 } else { 0 };
        Self { base, scalar, has_flags: is_tracked && needs_flags(scalar), open_rank }
    }

    /// Holds the byte offset in the arena of the first flag.
    pub(crate) fn flags(self) -> Option<Register> {
        self.has_flags.then_some(Register(self.base.0 + 1))
    }

    /// Holds the number of elements of an open array.
    pub(crate) fn length(self) -> Option<Register> {
        (self.open_rank > 0).then_some(Register(self.base.0 + 1 + u32::from(self.has_flags)))
    }

    /// Holds the size of a dimension of an open array. Dimensions count from 1.
    pub(crate) fn size(self, dimension: u32) -> Option<Register> {
        let length = self.length()?;
        Some(if self.open_rank == 1 { length } else { Register(length.0 + dimension) })
    }

    pub(super) fn register_count(self) -> u32 {
        let last = self.size(self.open_rank).or(self.flags()).unwrap_or(self.base);
        last.0 + 1 - self.base.0
    }
}

pub(super) fn needs_flags(scalar: Scalar) -> bool {
    !matches!(scalar, Scalar::String | Scalar::Bool)
}

/// How many registers an argument takes. A string that is copied takes none.
pub(super) fn argument_registers(parameter: &Variable, tracks_aliased: bool) -> u32 {
    if parameter.sharing == Sharing::Reference {
        Descriptor::new(Register(0), &parameter.value_type, tracks_aliased).register_count()
    } else {
        u32::from(parameter.value_type.scalar != Scalar::String)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_registers_of_the_examples_above() {
        let count = |value_type: Type, is_tracked| {
            Descriptor::new(Register(5), &value_type, is_tracked).register_count()
        };
        assert_eq!(count(Scalar::Int.into(), false), 1);
        assert_eq!(count(Scalar::Int.into(), true), 2);
        assert_eq!(count(Scalar::Bool.into(), true), 1);
        assert_eq!(count(Type::open(Scalar::Int, 1), false), 2);
        assert_eq!(count(Type::open(Scalar::Int, 2), false), 4);
    }
}
