//! The operations that are too slow to deserve an instruction. The runtime carries them out.

use polyc_ir::{Builtin, Operator, Scalar, Style};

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
pub(crate) enum StringPlace {
    FromBottom(usize),
    BelowTop(usize),
    /// An argument, in the frame that the callee is about to enter.
    AboveTop(usize),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct StringOperand {
    pub(crate) place: StringPlace,
    /// Nothing reads it afterwards, so the string may be moved out rather than shared.
    pub(crate) is_last_use: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct StringArray {
    pub(crate) first: StringPlace,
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
    PrintString {
        /// Without one, it only ends the line.
        string: Option<StringOperand>,
        ends_line: bool,
    },
    Read(Scalar),
    ReadString(StringPlace),
    String(StringService),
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
    /// A service takes only one register, so further arguments wait on a *stage* in the runtime.
    /// This puts one there, at this position.
    Stage(usize),
    /// Gives a further result that a service has left on the stage.
    Unstage(usize),
    /// A built-in that works on text, on input or on chance. Its other arguments are on the stage.
    Builtin {
        builtin: Builtin,
        strings: Box<[StringOperand]>,
        /// Where its result goes, if that is a string that is used.
        to: Option<StringPlace>,
    },
    Array(ArrayService),
}

/// What the runtime does with arrays whose place is known only when the program runs. Each takes an
/// array as three words on the stage: where its elements start, where their flags do, and its length.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ArrayService {
    /// Makes an open array's elements anew. The stage has the old array and then each new size, and
    /// gets the new array.
    Allocate {
        scalar: Scalar,
        rank: usize,
    },
    /// Frees the open arrays of the call that is about to return.
    FreeFrame,
    Zero {
        scalar: Scalar,
        has_flags: bool,
    },
    /// The stage has the target and an offset, the source and an offset, and a count.
    Copy {
        scalar: Scalar,
        has_flags: bool,
    },
}

impl Service {
    /// How many positions the stage must have for it.
    pub(crate) fn stage_needed(&self) -> usize {
        if let Self::Stage(position) = self { position + 1 } else { 0 }
    }

    /// Whether it may take memory for a string or an open array.
    pub(crate) fn may_allocate(&self) -> bool {
        matches!(
            self,
            Self::ReadString(_)
                | Self::Builtin { .. }
                | Self::Array(ArrayService::Allocate { .. })
                | Self::String(
                    StringService::Format { .. }
                        | StringService::Join { .. }
                        | StringService::JoinCharacter { .. }
                )
        )
    }
}

#[derive(Clone, Debug)]
#[repr(u8)]
pub(crate) enum StringService {
    Copy {
        to: StringPlace,
        from: StringOperand,
    },
    Format {
        to: StringPlace,
        format: Format,
    },
    Join {
        to: StringPlace,
        left: StringOperand,
        right: StringOperand,
    },
    /// A join of a string and the `char` in a register, which comes first or last.
    JoinCharacter {
        to: StringPlace,
        string: StringOperand,
        is_first: bool,
    },
    Compare {
        operator: Operator,
        left: StringOperand,
        right: StringOperand,
    },
    Load {
        to: StringPlace,
        array: StringArray,
    },
    Store {
        array: StringArray,
        from: StringOperand,
    },
    CheckElement(StringArray),
    CheckAll(StringArray),
    Zero(StringArray),
    /// Gives the *address* of a string: a number that finds it from any frame.
    AddressOf(StringPlace),
    /// These three take an address.
    LoadAt(StringPlace),
    StoreAt(StringOperand),
    /// The stage has the element's offset, for the message.
    CheckAt,
    /// Makes room for a function's strings. The first of them are the arguments.
    Enter(usize),
    Leave(usize),
}
