//! What went wrong, in the few words that an engine knows. `error` makes a message of it.

use std::io;

use polyc_ir::Scalar;

use crate::bytecode::Address;

#[derive(Debug)]
pub(crate) enum Fault {
    /// With the bits of the operands.
    Overflow(u64, u64),
    DivisionByZero(u64),
    Index(i64),
    /// With the element's offset, for an array.
    Unassigned(u64),
    /// At this offset of the result.
    MatrixOverflow(usize),
    Singular,
    NoReturnValue,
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

/// A fault on its way out, gathering the calls that it passes.
#[derive(Debug)]
pub(crate) struct Unwinding {
    pub(crate) fault: Fault,
    pub(crate) at: Address,
    /// Innermost first.
    pub(crate) calls: Vec<Address>,
}

impl Unwinding {
    #[cold]
    #[inline(never)]
    pub(crate) fn new(fault: Fault, at: Address) -> Box<Self> {
        Box::new(Self { fault, at, calls: Vec::new() })
    }
}
