//! Where the program's own variables and functions are written. The typed tree has only slots, and
//! some of those are the checker's. A warning must point at a name, and only at one of the program's.

use polyc_ir::{FunctionId, Slot};

use crate::ByteSpan;

/// A slot with the function that it belongs to, which is `None` outside all functions.
pub(crate) type OwnedSlot = (Option<FunctionId>, Slot);

#[derive(Default)]
pub(crate) struct Origins {
    pub(crate) variables: Vec<Origin>,
    /// The name in the definition of each function but main.
    pub(crate) functions: Vec<ByteSpan>,
    /// The arrays whose size is asked for. That may leave only a number in the typed tree.
    pub(crate) measured: Vec<OwnedSlot>,
}

pub(crate) struct Origin {
    pub(crate) variable: OwnedSlot,
    /// The name in its declaration.
    pub(crate) name: ByteSpan,
    pub(crate) role: Role,
    /// The variable further out that has the same name.
    pub(crate) hides: Option<OwnedSlot>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Variable,
    Parameter,
    /// Its last value is the result of its function.
    Result,
}
