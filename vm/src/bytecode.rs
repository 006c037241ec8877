//! The VM's own form of a program: register instructions over untagged 64-bit slots.
//!
//! An `int` is itself, a `float` is its bits, a `bool` is 0 or 1, and a `char` is its code point.
//! Strings are never in registers; see `runtime::texts`.

use polyc_ir::{Operator, Scalar, Style};
use rustc_hash::FxHashMap;

use crate::location::Location;
use crate::usage::Usage;

/// A slot of the current frame. Slot 0 holds the call to return to, and is never an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Register(pub(crate) u32);

/// The position of an instruction in the whole program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Address(pub(crate) u32);

impl Address {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The operands of an operation on two registers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Binary {
    pub(crate) to: Register,
    pub(crate) left: Register,
    pub(crate) right: Register,
}

/// The operands of an operation on a register and a small constant.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WithConstant {
    pub(crate) to: Register,
    pub(crate) left: Register,
    pub(crate) right: i32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Unary {
    pub(crate) to: Register,
    pub(crate) from: Register,
}

/// A comparison of a register with a register or a constant, and where to go if it holds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Branch<Right> {
    pub(crate) left: Register,
    pub(crate) right: Right,
    pub(crate) target: Address,
}

/// An access to an array's element. It always checks the offset, whatever `VER` came before.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Element {
    /// Where the element goes, or comes from.
    pub(crate) value: Register,
    /// Holds the array's byte offset in the arena. Only a routine's prologue writes it.
    pub(crate) array: Register,
    pub(crate) offset: Register,
    pub(crate) length: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Call {
    pub(crate) entry: Address,
    /// How far above the caller's frame the callee's starts. The arguments are there already.
    pub(crate) frame_size: u32,
    /// The words of memory that the callee's frame counts for.
    pub(crate) words: u32,
    pub(crate) to: Register,
    pub(crate) needs_value: bool,
}

impl Call {
    #[inline(always)]
    pub(crate) fn usage(&self) -> Usage {
        Usage::of_call(self.words)
    }
}

#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub(crate) enum Instruction {
    Copy(Unary),
    Constant {
        to: Register,
        bits: u64,
    },
    /// Main's frame holds the globals, so only other routines need these two.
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
    Pick {
        is_and: bool,
        is_float: bool,
        operands: Binary,
    },
    Gate(Operator, Binary),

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

impl Instruction {
    pub(crate) fn falls_through(self) -> bool {
        use Instruction::*;
        !matches!(self, Jump(_) | Loop(_) | Return(_) | ReturnNothing | Halt)
    }

    /// The one register of the frame that it writes, if there is one.
    pub(crate) fn written(self) -> Option<Register> {
        use Instruction::*;
        match self {
            Copy(it) | GetGlobal(it) | NegateInt(it) | NegateFloat(it) | IntToFloat(it)
            | FloatToInt(it) => Some(it.to),
            AddIntConstant(it) | SubtractIntConstant(it) => Some(it.to),
            AddInt(it) | SubtractInt(it) | MultiplyInt(it) | Quotient(it) | RemainderInt(it) => {
                Some(it.to)
            }
            AddFloat(it) | SubtractFloat(it) | MultiplyFloat(it) | DivideFloat(it)
            | RemainderFloat(it) => Some(it.to),
            LessInt(it) | LessOrEqualInt(it) | EqualInt(it) | NotEqualInt(it) | And(it)
            | Or(it) => Some(it.to),
            LessFloat(it) | LessOrEqualFloat(it) | EqualFloat(it) | NotEqualFloat(it) => {
                Some(it.to)
            }
            Pick { operands: it, .. } | Gate(_, it) => Some(it.to),
            Constant { to, .. }
            | LocalArray { to, .. }
            | Row { to, .. }
            | Column { to, .. }
            | Service { to, .. } => Some(to),
            Load { element, .. } | LoadChecked { element, .. } | LoadBool { element, .. } => {
                Some(element.value)
            }
            Call(call) => Some(call.to),
            _ => None,
        }
    }

    /// The registers of the frame that it reads. A call's arguments are in the callee's frame.
    pub(crate) fn read(self) -> [Option<Register>; 3] {
        use Instruction::*;
        let one = |first| [Some(first), None, None];
        let two = |first, second| [Some(first), Some(second), None];
        match self {
            Copy(it) | SetGlobal(it) | NegateInt(it) | NegateFloat(it) | IntToFloat(it)
            | FloatToInt(it) => one(it.from),
            AddIntConstant(it) | SubtractIntConstant(it) => one(it.left),
            AddInt(it)
            | SubtractInt(it)
            | MultiplyInt(it)
            | Quotient(it)
            | RemainderInt(it)
            | AddFloat(it)
            | SubtractFloat(it)
            | MultiplyFloat(it)
            | DivideFloat(it)
            | RemainderFloat(it)
            | LessInt(it)
            | LessOrEqualInt(it)
            | EqualInt(it)
            | NotEqualInt(it)
            | LessFloat(it)
            | LessOrEqualFloat(it)
            | EqualFloat(it)
            | NotEqualFloat(it)
            | And(it)
            | Or(it)
            | Pick { operands: it, .. }
            | Gate(_, it) => two(it.left, it.right),
            JumpIfLess(it)
            | JumpIfLessOrEqual(it)
            | JumpIfEqual(it)
            | JumpIfNotEqual(it)
            | JumpUnlessLessFloat(it)
            | JumpUnlessLessOrEqualFloat(it) => two(it.left, it.right),
            JumpIfLessConstant(it)
            | JumpIfGreaterConstant(it)
            | JumpIfEqualConstant(it)
            | JumpIfNotEqualConstant(it) => one(it.left),
            CheckSet(register)
            | Return(register)
            | LoopIfFalse { condition: register, .. }
            | Service { argument: register, .. } => one(register),
            CheckIndex { index, .. } | Row { index, .. } => one(index),
            Column { row, index, .. } => two(row, index),
            Load { element, .. } | LoadChecked { element, .. } | LoadBool { element, .. } => {
                two(element.array, element.offset)
            }
            Store(element) | StoreMarked(element) | StoreBool(element) => {
                [Some(element.array), Some(element.offset), Some(element.value)]
            }
            Constant { .. }
            | GetGlobal(_)
            | LocalArray { .. }
            | ClearRegisters { .. }
            | Jump(_)
            | Loop(_)
            | Call(_)
            | ReturnNothing
            | Observe
            | Halt => [None; 3],
        }
    }

    pub(crate) fn target(mut self) -> Option<Address> {
        self.target_mut().copied()
    }

    /// Where it may jump.
    pub(crate) fn target_mut(&mut self) -> Option<&mut Address> {
        use Instruction::*;
        match self {
            Jump(target) | Loop(target) | LoopIfFalse { target, .. } => Some(target),
            JumpIfLess(branch)
            | JumpIfLessOrEqual(branch)
            | JumpIfEqual(branch)
            | JumpIfNotEqual(branch)
            | JumpUnlessLessFloat(branch)
            | JumpUnlessLessOrEqualFloat(branch) => Some(&mut branch.target),
            JumpIfLessConstant(branch)
            | JumpIfGreaterConstant(branch)
            | JumpIfEqualConstant(branch)
            | JumpIfNotEqualConstant(branch) => Some(&mut branch.target),
            _ => None,
        }
    }
}

/// A word that counts against the limit gets this much of the arena: enough for an element and
/// its flag. So the usage alone says where the top of the arena's stack is.
pub(crate) const ARENA_BYTES_PER_WORD: u64 = 16;

/// Bit 1 of a `bool` element.
pub(crate) const BOOL_IS_SET: u8 = 2;

/// Where an array of anything but strings is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ArrayPlace {
    /// At this byte offset of the arena.
    Global(u64),
    /// This many bytes below the top of the arena's stack.
    Local(u64),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Array {
    pub(crate) place: ArrayPlace,
    pub(crate) scalar: Scalar,
    pub(crate) length: u32,
    /// Some `CHECK` looks at it, so a store must mark the element as set.
    pub(crate) is_tracked: bool,
}

/// Where a string, or the first of an array of them, is on the stack of strings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TextPlace {
    FromBottom(usize),
    BelowTop(usize),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct TextOperand {
    pub(crate) place: TextPlace,
    /// Nothing reads it afterwards, so the string may be moved out rather than shared.
    pub(crate) is_last_use: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct TextArray {
    pub(crate) first: TextPlace,
    pub(crate) length: u32,
}

/// How to write out the value in a register.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Format {
    pub(crate) scalar: Scalar,
    pub(crate) style: Style,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Matrix {
    pub(crate) array: Array,
    pub(crate) rows: usize,
    pub(crate) columns: usize,
}

/// An operation of the runtime. It may take one register, and may give one.
#[derive(Clone, Debug)]
#[repr(u8)]
pub(crate) enum Service {
    Print {
        format: Format,
        ends_line: bool,
    },
    PrintText {
        text: Option<TextOperand>,
        ends_line: bool,
    },
    Read(Scalar),
    ReadText(TextPlace),
    Text(TextService),
    /// Wipes the arrays of a new frame, which start this many bytes below the top.
    ClearFrame {
        below_top: u64,
        bytes: u64,
    },
    ZeroArray(Array),
    CheckArray(Array),
    Matrix {
        operator: Operator,
        left: Matrix,
        right: Option<Matrix>,
        to: Option<Matrix>,
    },
    Action(Operator),
}

impl Service {
    /// Whether it may take memory for a string.
    pub(crate) fn may_allocate(&self) -> bool {
        matches!(
            self,
            Self::ReadText(_)
                | Self::Text(
                    TextService::Format { .. }
                        | TextService::Join { .. }
                        | TextService::JoinCharacter { .. }
                )
        )
    }
}

#[derive(Clone, Debug)]
#[repr(u8)]
pub(crate) enum TextService {
    Copy {
        to: TextPlace,
        from: TextOperand,
    },
    Format {
        to: TextPlace,
        format: Format,
    },
    Join {
        to: TextPlace,
        left: TextOperand,
        right: TextOperand,
    },
    /// A join of a string and the `char` in a register, which comes first or last.
    JoinCharacter {
        to: TextPlace,
        text: TextOperand,
        is_first: bool,
    },
    Compare {
        operator: Operator,
        left: TextOperand,
        right: TextOperand,
    },
    Load {
        to: TextPlace,
        array: TextArray,
    },
    Store {
        array: TextArray,
        from: TextOperand,
    },
    CheckElement(TextArray),
    CheckAll(TextArray),
    Zero(TextArray),
    /// Hands a string to the routine about to be called, or to the caller.
    Pass(TextOperand),
    /// Takes the string that the callee has passed back, if any, and stores or drops it.
    Receive(Option<TextPlace>),
    /// Makes room for a routine's strings, and moves the passed ones to the start of it.
    Enter(usize),
    Leave(usize),
}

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
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_instruction_takes_24_bytes() {
        assert_eq!(size_of::<Instruction>(), 24);
    }
}
