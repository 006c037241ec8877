//! How a command ends.

use std::io;
use std::process::ExitCode;

use polyc::{Code, Diagnostic, Failure, Report};
use polyc_messages::message;

/// The exit statuses, which scripts depend on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Success = 0,
    /// A compile error, a difference or a failed test.
    Failed = 1,
    /// Bad usage, or a file that cannot be used.
    Unusable = 2,
    RunTimeError = 3,
    /// A fault in polyc itself. The number is the one that Rust gives a panic.
    InternalError = 101,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// What a command gives back.
pub(crate) type Done = Result<Status, Stop>;

/// Why a command ends early.
pub(crate) enum Stop {
    /// A failure whose code decides the status.
    Failure(Failure),
    /// A failure that is bad usage even if it is a compile error.
    Unusable(Failure),
    /// Whoever read the output has gone, as `head` does.
    ClosedPipe,
}

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Self {
        Self::Failure(failure)
    }
}

impl From<Report> for Stop {
    fn from(report: Report) -> Self {
        Self::Failure(report.into())
    }
}

/// An error in writing to standard output.
impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe {
            return Self::ClosedPipe;
        }
        let message = message!("cannot-write-output", reason = &error);
        Report::about("", Diagnostic::error(Code::BadFile, message)).into()
    }
}
