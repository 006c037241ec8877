//! Shows a program's syntax tree, with its types and its symbol table, as text, JSON or a graph.
//!
//! ```
//! use polyc::{Compiler, Source, ast};
//!
//! let source = Source::new("half.craft", "craft { outputln(1 / 2.0) }");
//! let analysis = Compiler::new().analyse(&source, None)?;
//! let mut text = Vec::new();
//! ast::write_text(&analysis, &mut text)?;
//! assert_eq!(
//!     String::from_utf8(text)?,
//!     "\
//! 1  program
//! 1  └─ print outputln
//! 1     └─ infix / : float
//! 1        ├─ literal 1 : int
//! 1        └─ literal 2.0 : float
//! "
//! );
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod captions;
mod dot;
mod json;
mod text;

pub use dot::write_dot;
pub use json::write_json;
pub use text::write_text;
