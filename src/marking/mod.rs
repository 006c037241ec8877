//! Holds programs to their expected results, as tests or as a class's submissions.
//!
//! Judging works on texts in memory. [`folders`] finds those texts on disk.
//!
//! ```
//! use std::collections::BTreeMap;
//! use std::path::Path;
//!
//! use polyc::marking::{Case, Expectation, Mismatch, Part, Verdict, mark};
//! use polyc::{Compiler, Source, vm};
//!
//! let texts = BTreeMap::from([
//!     (Part::Input, Source::new("three.in", "3")),
//!     (Part::Output, Source::new("three.out", "6")),
//! ]);
//! let cases = [Case::new("three", Expectation::parse(Path::new("three"), &texts)?)];
//!
//! let square = Source::new("square.ap", "int n; main: read(n); print(n * n);");
//! let trials = mark(&Compiler::new().compile(&square, None), &cases, &vm::Options::default());
//! assert!(matches!(trials[0].verdict, Verdict::Failed(Mismatch::Output(_))));
//! # Ok::<(), polyc::Failure>(())
//! ```

mod expectation;
pub mod folders;
mod goal;
mod judge;
mod junit;
mod mismatch;
mod part;
mod reason;
mod verdict;

pub use expectation::{Case, Expectation};
pub use judge::mark;
pub use junit::write_junit;
pub use mismatch::{Mismatch, OutputDifference, WorldDifference};
pub use part::Part;
pub use reason::Reason;
pub use verdict::{Tested, Trial, Verdict};
