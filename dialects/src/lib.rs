//! From source text to quadruples.
//!
//! A dialect is a grammar plus a table. The grammars name their rules from one vocabulary, so one
//! tree builder serves them all; the table steers one checker and one lowering. Nothing outside
//! `languages/` asks which dialect it serves, and nothing here reads or writes a file.
#![forbid(unsafe_code)]

mod card;
mod check;
mod complaints;
mod definite_assignment;
mod diagnostic;
mod dialect;
mod explain;
mod frontend;
mod grammar;
mod language;
mod languages;
mod lower;
mod pipeline;
mod positions;
mod registry;
mod rules;
mod runtime_grammar;
mod suggest;
mod syntax;

pub use card::{Card, CubeEntry, Lexicon};
pub use diagnostic::{ByteSpan, Code, Diagnostic, Label, Severity, plural, quote};
pub use dialect::Dialect;
pub use pipeline::{Compilation, MAX_SOURCE_BYTES};
pub use polyc_messages::{Argument, Message};
pub use positions::Positions;
pub use registry::{ConfigError, Registry};
pub use suggest::closest;

/// What this crate says, in words.
static CATALOGUE: polyc_messages::Catalogue =
    polyc_messages::Catalogue::new(include_dir::include_dir!("$CARGO_MANIFEST_DIR/src/locales"));
