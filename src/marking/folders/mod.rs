//! Finds programs, tests and cases on disk. It reads files, and never writes one.
//!
//! ```
//! use std::sync::Arc;
//!
//! use polyc::marking::Verdict;
//! use polyc::marking::folders::{Found, Tester};
//! use polyc::{Compiler, vm};
//!
//! let folder = tempfile::tempdir()?;
//! std::fs::write(folder.path().join("one.ap"), "main: print(1);")?;
//! std::fs::write(folder.path().join("one.ap.out"), "1")?;
//!
//! let compiler = Arc::new(Compiler::new());
//! let tester = Tester::new(|_| Ok(compiler.clone()), None, vm::Options::default());
//! let found = Found::under(&[folder.path().to_owned()], None, &tester)?;
//! assert!(matches!(tester.test(&found.programs[0]).verdict, Verdict::Passed));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cases;
mod discover;
mod test_files;
mod tester;
mod update;
mod walk;

pub use cases::Cases;
pub use discover::Found;
pub use test_files::TestFiles;
pub use tester::Tester;
pub use update::{Change, Update};
pub use walk::PassedOver;
