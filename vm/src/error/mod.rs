//! The errors that stop a program.

mod arguments;
mod explain;
mod indices;

use std::{fmt, io};

use polyc_ir::Span;
use polyc_messages::Message;

pub(crate) use explain::Scene;
pub use explain::wanted_input;

use crate::location::Location;

/// What a program can do wrong while it runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Trap {
    /// It divided by zero.
    DivisionByZero,
    /// A result did not fit in an `int`.
    Overflow,
    /// An index was outside its array.
    IndexOutOfBounds,
    /// It inverted a matrix that has no inverse.
    SingularMatrix,
    /// It read a variable that had no value.
    Unassigned,
    /// It used the result of a call that gave none.
    NoReturnValue,
    /// The input was not of the type that it wanted.
    BadInput,
    /// It read past the end of the input.
    EndOfInput,
    /// Doggy walked into a wall.
    HitWall,
    /// It had too many calls in progress.
    StackOverflow,
    /// It took too many steps.
    StepLimit,
    /// It took too long.
    TimeLimit,
    /// It needed too much memory.
    MemoryLimit,
    /// It printed too much.
    OutputLimit,
    /// It gave a built-in function or an array a value that makes no sense there.
    BadArgument,
}

impl Trap {
    /// The error's code, as users and scripts see it.
    pub fn name(self) -> &'static str {
        match self {
            Self::DivisionByZero => "division-by-zero",
            Self::Overflow => "overflow",
            Self::IndexOutOfBounds => "index-out-of-bounds",
            Self::SingularMatrix => "singular-matrix",
            Self::Unassigned => "unassigned",
            Self::NoReturnValue => "no-return-value",
            Self::BadInput => "bad-input",
            Self::EndOfInput => "end-of-input",
            Self::HitWall => "hit-wall",
            Self::StackOverflow => "stack-overflow",
            Self::StepLimit => "step-limit",
            Self::TimeLimit => "time-limit",
            Self::MemoryLimit => "memory-limit",
            Self::OutputLimit => "output-limit",
            Self::BadArgument => "bad-argument",
        }
    }
}

/// Why a program stopped early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The program is at fault, and this is the [name](Trap::name) of its
    /// [trap](RuntimeError::trap).
    Program(&'static str),
    /// Its input or output failed.
    Io(io::ErrorKind),
    /// [`Limits::cancel`](crate::Limits::cancel) was set.
    Cancelled,
}

/// An error that stopped a program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RuntimeError {
    /// What kind it is.
    pub kind: ErrorKind,
    /// What happened, in one line.
    pub message: String,
    /// What to do about it.
    pub help: Option<String>,
    /// The quadruple that failed.
    pub location: Location,
    /// Where that came from in the source.
    pub span: Span,
    /// The `GOSUB` of each call in progress, innermost first.
    pub calls: Vec<Location>,
    trap: Option<Trap>,
    wording: Message,
    help_wording: Option<Message>,
}

impl RuntimeError {
    /// What the program did wrong, if it is at fault.
    pub fn trap(&self) -> Option<Trap> {
        self.trap
    }

    /// What happened, as an identifier and arguments.
    pub fn wording(&self) -> &Message {
        &self.wording
    }

    /// What to do about it, as an identifier and arguments.
    pub fn help_wording(&self) -> Option<&Message> {
        self.help_wording.as_ref()
    }
}

impl fmt::Display for RuntimeError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for RuntimeError {}
