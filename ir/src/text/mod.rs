//! The text form of the IR, which is also the format of `.qir` files.
//!
//! ```
//! use polyc_ir::text;
//!
//! let program = text::parse("qir 1\nmain\nagain: GOTO -> again ; for ever\nENDFUNC")?.program;
//! assert_eq!(text::print(&program), "qir 1\n\nmain\nL1:\n    GOTO    -> L1\n    ENDFUNC\n");
//! # Ok::<(), text::ParseError>(())
//! ```

mod names;
mod parse;
mod print;
mod version;

pub use names::{FunctionNames, Names, constant_text, layout};
pub use parse::{ParseError, ParsedProgram, parse};
pub use print::{Line, Mention, lines, print};

pub use version::{FORMAT_VERSION, NEWEST_VERSION, version_of};
