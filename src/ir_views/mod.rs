//! Ways to show a program's quadruples: as [`text`], as [`json`], as a graph in [`dot`], and as the
//! [`classic`] tables of a compiler course.
//!
//! Each view may be given the text that the program was compiled from. It then shows each line of
//! that text above the quadruples that the line became.
//!
//! ```
//! use polyc::{Compiler, Source, ir_views};
//!
//! let source = Source::new("sum.craft", "craft { outputln(2 + 3) }");
//! let compiled = Compiler::new().compile(&source, None).expect("the program is correct");
//!
//! let listing = ir_views::text(compiled.program(), Some(source.text()));
//! assert!(listing.contains("; 1: craft { outputln(2 + 3) }\n    ADD     2, 3 -> %1:int"));
//!
//! let tables = ir_views::classic(compiled.program(), None);
//! let sum: Vec<String> = tables[0].rows[1].cells.iter().map(ToString::to_string).collect();
//! assert_eq!(sum[..5], ["2", "+", "16000", "16001", "11000"]);
//! ```

mod addresses;
mod classic;
mod dot;
mod json;
mod source_lines;
mod text;

pub use classic::{Row, Table, classic};
pub use dot::dot;
pub use json::json;
pub use source_lines::SourceLine;
pub use text::text;
