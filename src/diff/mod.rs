//! How two programs' canonical quadruples differ, or two plain texts.
//!
//! ```
//! use polyc::diff::{Difference, Listing};
//! use polyc::{Compiler, Source};
//!
//! let list = |text| {
//!     let compiled = Compiler::new().compile(&Source::new("a.craft", text), None).unwrap();
//!     Listing::of_program(compiled.program())
//! };
//! let first = list("craft { var int n  n = 1  outputln(n) }");
//! let renamed = list("craft { var int count  count = 1  outputln(count) }");
//! assert!(Difference::of_listings(&first, &renamed).is_empty());
//!
//! let changed = list("craft { var int n  n = 2  outputln(n) }");
//! let difference = Difference::of_listings(&first, &changed);
//! let pair = difference.pairs().into_iter().find(|pair| !pair.is_same).unwrap();
//! assert_eq!(pair.first.unwrap().text, "    COPY    1 -> @g1");
//! assert_eq!(pair.second.unwrap().text, "    COPY    2 -> @g1");
//! ```

mod align;
mod difference;
mod edit_script;
mod listing;
mod temporaries;

pub use difference::{Difference, Hunk, Pair, Stretch};
pub use edit_script::Line;
pub use listing::Listing;
