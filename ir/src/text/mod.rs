//! The text form of the IR, which is also the format of `.qir` files.

mod names;
mod parse;
mod print;
mod tokens;

pub use names::{FunctionNames, Names, constant_text, layout};
pub use parse::{ParseError, ParsedProgram, parse};
pub use print::{Line, Mention, lines, print};

/// The version of the text form that this crate writes. It reads this and all earlier ones.
pub const FORMAT_VERSION: u32 = 1;
