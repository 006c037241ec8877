//! Errors and warnings as plain data. Drawing them is the caller's job.

mod code;
mod english;
mod list;
mod single;
mod span;
mod warning;

pub use code::Code;
#[expect(deprecated, reason = "they were released")]
pub use english::{plural, quote};
pub(crate) use list::{Diagnostics, Finding};
pub use single::{Diagnostic, Label, Severity};
pub use span::ByteSpan;
