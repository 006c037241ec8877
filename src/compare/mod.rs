//! Runs several programs on one input, and works out how they compare.
//!
//! ```
//! use polyc::compare::{Comparison, Entry, Verdict};
//! use polyc::{Compiler, Source, Start, vm};
//!
//! let measure = |name, text| {
//!     let source = Source::new(name, text);
//!     let compiled = Compiler::new().compile(&source, None);
//!     Entry::new(source, compiled, &Start::default(), &vm::Options::default())
//! };
//! let comparison = Comparison::new(vec![
//!     measure("sum.craft", "craft { outputln(2 + 2) }"),
//!     measure("four.craft", "craft { outputln(4) }"),
//! ]);
//! assert_eq!(comparison.verdict, Verdict::Agree);
//! assert_eq!(comparison.same_canonical_ir, [["sum.craft"], ["four.craft"]]);
//! ```
//!
//! A serialised [`Comparison`] is what `polyc compare --format json` prints.

mod comparison;
mod entry;
mod html;
mod kind;
mod summary;

pub use comparison::{ColumnLine, Comparison, FirstDifference, Verdict};
pub use entry::{Counts, Doggy, Entry};
pub use html::page;
pub use kind::Kind;
pub use summary::{Figure, Finding, Summary};
