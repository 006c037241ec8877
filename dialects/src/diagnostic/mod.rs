//! Errors and warnings as plain data. Drawing them is the caller's job.

mod code;
mod edit;
mod english;
mod list;
mod patch;
mod single;
mod span;
mod warning;

pub use code::Code;
pub use edit::Edit;
#[expect(deprecated, reason = "they were released")]
pub use english::{plural, quote};
pub(crate) use list::{Diagnostics, Finding};
pub(crate) use patch::Patch;
pub use single::{Diagnostic, Label, Severity};
pub use span::ByteSpan;
