//! Keeps a fault in polyc itself from costing more than one program's result.

use std::panic::{self, AssertUnwindSafe};

use polyc_messages::message;

use crate::{Code, Diagnostic, Report};

/// Does some work on the file called `name`. If polyc panics meanwhile, this gives an
/// `internal-error` that asks for a report. Whatever the work was changing must then be dropped.
///
/// ```
/// let report = polyc::contain("a.craft", || panic!("a bug")).unwrap_err();
/// assert_eq!(report.diagnostic().code, polyc::Code::InternalError);
/// assert_eq!(polyc::contain("a.craft", || 2 + 3).ok(), Some(5));
/// ```
pub fn contain<T>(name: &str, work: impl FnOnce() -> T) -> Result<T, Report> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        let cause = formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or("?");
        let version = env!("CARGO_PKG_VERSION");
        let error = Diagnostic::error(Code::InternalError, message!("internal-error"))
            .help(message!("internal-error-report"))
            .help(message!("internal-error-cause", version = version, cause = cause));
        Report::about(name, error)
    })
}
