//! The VM's own form of a program: register instructions over untagged 64-bit slots.
//!
//! An `int` is itself, a `float` is its bits, a `bool` is 0 or 1, and a `char` is its code point.
//! Strings are never in registers; see `runtime::strings`.

mod operands;
mod service;

use polyc_ir::{Builtin, Operator};
use rustc_hash::FxHashMap;

pub(crate) use service::*;

use crate::location::Location;
use crate::usage::Usage;

/// A slot of the current frame. Slot 0 holds the call to return to, and is never an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Register(pub(crate) u32);

/// The position of an instruction in the whole program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Address(pub(crate) u32);

impl Address {
    /// The target of a jump or a call until it is backpatched.
    pub(crate) const UNKNOWN: Self = Self(u32::MAX);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The operands of an operation on two registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Binary {
    pub(crate) to: Register,
    pub(crate) left: Register,
    pub(crate) right: Register,
}

/// The operands of an operation on a register and a small constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct WithConstant {
    pub(crate) to: Register,
    pub(crate) left: Register,
    pub(crate) right: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Unary {
    pub(crate) to: Register,
    pub(crate) from: Register,
}

/// A comparison of a register with a register or a constant, and where to go if it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Branch<Right> {
    pub(crate) left: Register,
    pub(crate) right: Right,
    pub(crate) target: Address,
}

/// An access to an array's element. It always checks the offset, whatever `VER` came before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Element {
    /// Where the element goes, or comes from.
    pub(crate) value: Register,
    /// Holds the array's byte offset in the arena. Only a function's prologue writes it.
    pub(crate) array: Register,
    pub(crate) offset: Register,
    pub(crate) length: u32,
}

/// An access through a reference, or to an open array. It checks nothing, so the loader puts a
/// check of the offset right before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Indirect {
    /// Holds the byte offset in the arena of the first element, or of the first flag.
    pub(crate) base: Register,
    pub(crate) offset: Register,
}

/// How an element is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Width {
    Word,
    Float,
    Bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Call {
    pub(crate) entry: Address,
    /// How far above the caller's frame the callee's starts. The arguments are there already.
    pub(crate) frame_size: u32,
    /// The words of memory that the callee's frame counts for.
    pub(crate) words: u32,
    pub(crate) to: Register,
    /// Whether it is an error for the callee to end without a value.
    pub(crate) needs_value: bool,
}

impl Call {
    #[inline(always)]
    pub(crate) fn usage(&self) -> Usage {
        Usage::of_call(self.words)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub(crate) enum Instruction {
    Copy(Unary),
    Constant {
        to: Register,
        bits: u64,
    },
    /// Main's frame holds the globals, so only other functions need these two.
    GetGlobal(Unary),
    SetGlobal(Unary),
    /// Computes the byte offset of a local array.
    LocalArray {
        to: Register,
        below_top: u64,
    },
    ClearRegisters {
        first: Register,
        count: u32,
    },
    /// Fails if the register that shadows a variable says that it has no value.
    CheckSet(Register),

    AddInt(Binary),
    AddIntConstant(WithConstant),
    SubtractInt(Binary),
    SubtractIntConstant(WithConstant),
    MultiplyInt(Binary),
    Quotient(Binary),
    RemainderInt(Binary),
    NegateInt(Unary),
    AddFloat(Binary),
    SubtractFloat(Binary),
    MultiplyFloat(Binary),
    DivideFloat(Binary),
    RemainderFloat(Binary),
    NegateFloat(Unary),
    IntToFloat(Unary),
    FloatToInt(Unary),

    LessInt(Binary),
    LessOrEqualInt(Binary),
    EqualInt(Binary),
    NotEqualInt(Binary),
    LessFloat(Binary),
    LessOrEqualFloat(Binary),
    EqualFloat(Binary),
    NotEqualFloat(Binary),
    And(Binary),
    Or(Binary),
    /// `PAND` or `POR`: the result is one of the operands, picked by whether the left one is zero.
    Pick {
        is_and: bool,
        is_float: bool,
        operands: Binary,
    },
    Gate(Operator, Binary),
    /// A built-in that only computes. With one parameter, both operands are that.
    Compute(Builtin, Binary),

    Jump(Address),
    /// A backward jump, which is a step.
    Loop(Address),
    LoopIfFalse {
        condition: Register,
        target: Address,
    },
    JumpIfLess(Branch<Register>),
    JumpIfLessOrEqual(Branch<Register>),
    JumpIfEqual(Branch<Register>),
    JumpIfNotEqual(Branch<Register>),
    JumpIfLessConstant(Branch<i32>),
    JumpIfGreaterConstant(Branch<i32>),
    JumpIfEqualConstant(Branch<i32>),
    JumpIfNotEqualConstant(Branch<i32>),
    /// With NaN about, "unless less" is not "if greater or equal".
    JumpUnlessLessFloat(Branch<Register>),
    JumpUnlessLessOrEqualFloat(Branch<Register>),

    CheckIndex {
        index: Register,
        size: u32,
    },
    /// Checks an index and multiplies it by the length of a row.
    Row {
        to: Register,
        index: Register,
        size: u32,
        stride: u32,
    },
    /// Checks an index and adds it to the start of a row.
    Column {
        to: Register,
        row: Register,
        index: Register,
        size: u32,
    },
    /// An array of words is followed by one byte for each, which says whether it has been set.
    Load {
        is_float: bool,
        element: Element,
    },
    LoadChecked {
        is_float: bool,
        element: Element,
    },
    Store(Element),
    StoreMarked(Element),
    /// A `bool` element is one byte: the value in bit 0, and whether it has been set in bit 1.
    LoadBool {
        is_checked: bool,
        element: Element,
    },
    StoreBool(Element),

    /// Checks an index against a size that is known only when the program runs.
    CheckBound {
        index: Register,
        size: Register,
    },
    LoadIndirect {
        width: Width,
        to: Register,
        place: Indirect,
    },
    StoreIndirect {
        width: Width,
        from: Register,
        place: Indirect,
    },
    CheckFlag(Indirect),
    SetFlag(Indirect),

    Call(Call),
    Return(Register),
    ReturnNothing,
    /// Anything too slow to deserve an instruction.
    Service {
        id: u32,
        to: Register,
        argument: Register,
    },
    /// Shows the observer that a quadruple is about to run.
    Observe,
    /// Leaves the interpreter.
    Halt,
}

/// A word that counts against the limit gets this much of the arena: enough for an element and
/// its flag. So the usage alone says where the top of the arena's stack is.
pub(crate) const ARENA_BYTES_PER_WORD: u64 = 16;

/// Machine code looks at so many flags at once, and so may read that far beyond an array.
pub(crate) const FLAGS_AT_ONCE: u64 = 16;

/// Bit 1 of a `bool` element.
pub(crate) const BOOL_IS_SET: u8 = 2;

/// A loaded program.
#[derive(Debug, Default)]
pub(crate) struct Bytecode {
    pub(crate) instructions: Vec<Instruction>,
    /// For each instruction, the first of the quadruples that it stands for.
    pub(crate) origins: Vec<Location>,
    pub(crate) services: Vec<Service>,
    /// Where each function starts.
    pub(crate) entries: Vec<Address>,
    /// For each loop's head, the last jump back to it.
    pub(crate) loop_ends: FxHashMap<Address, Address>,
}

impl Bytecode {
    /// A pretended call, followed by `Halt`. Returning to it leaves the interpreter.
    pub(crate) const OUTERMOST_CALL: Address = Address(0);

    /// Where the next instruction that is emitted will be.
    pub(crate) fn next_address(&self) -> Address {
        Address(self.instructions.len() as u32)
    }

    /// The globals that some function other than main uses.
    #[cfg(feature = "native")]
    pub(crate) fn shared_globals(&self) -> rustc_hash::FxHashSet<Register> {
        let globals = self.instructions.iter().filter_map(|instruction| match instruction {
            Instruction::GetGlobal(it) => Some(it.from),
            Instruction::SetGlobal(it) => Some(it.to),
            _ => None,
        });
        globals.collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_instruction_takes_24_bytes() {
        assert_eq!(size_of::<Instruction>(), 24);
    }
}
