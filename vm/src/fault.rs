//! What went wrong, in the few words that an engine knows. `error` makes a message of it.

use std::io;

use polyc_ir::Scalar;

#[derive(Debug)]
pub(crate) enum Fault {
    /// With the bits of the two operands.
    Overflow(u64, u64),
    /// With the bits of the dividend.
    DivisionByZero(u64),
    Index(i64),
    /// An index into an array or a string whose size is known only when the program runs.
    Bound {
        index: i64,
        size: u64,
    },
    /// A built-in cannot work with these bits, which are its first two arguments.
    BadArgument(u64, u64),
    /// A built-in cannot take this text for a number of this type.
    NotANumber(String, Scalar),
    /// An open array cannot have this size.
    BadSize(i64),
    /// No fault at all: the program has asked to end.
    Halted,
    /// With the element's offset, for an array.
    Unassigned(u64),
    /// At this offset of the result.
    MatrixOverflow(usize),
    Singular,
    NoReturnValue,
    /// With the word that was read, and the type that was wanted.
    BadInput(String, Scalar),
    EndOfInput(Scalar),
    HitWall,
    StackOverflow,
    StepLimit,
    TimeLimit,
    MemoryLimit,
    /// The memory limit, before the first quadruple has run.
    GlobalsTooLarge,
    OutputLimit,
    Cancelled,
    Io(io::Error),
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::TimedOut { Self::TimeLimit } else { Self::Io(error) }
    }
}
