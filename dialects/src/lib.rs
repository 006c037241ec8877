//! From source text to quadruples.
//!
//! A dialect is a grammar plus a table. The grammars name their rules from one vocabulary, so one
//! tree builder serves them all; the table steers one checker and one lowering. Nothing outside
//! `languages/` asks which dialect it serves, and nothing here reads or writes a file.
//!
//! This adds a language of sums to a [`Registry`], then compiles one program and [analyses](Analysis)
//! another. The `polyc` crate has a registry with the five built-in languages.
//!
//! ```
//! use polyc_dialects::{Code, Registry};
//!
//! let table = r#"
//!     version = 1
//!     [dialect.sums]
//!     extensions = ["sums"]
//!     grammar = "sums.pest"
//!     precedence = [["+"]]
//!     infix = { "+" = ["int, int: add"] }
//! "#;
//! let grammar = r#"
//!     program = { SOI ~ print_line_statement* ~ EOI }
//!     print_line_statement = { "say" ~ expression }
//!     expression = { (integer | place) ~ (infix_operator ~ (integer | place))* }
//!     place = { name }
//!     name = @{ ASCII_ALPHA+ }
//!     integer = @{ ASCII_DIGIT+ }
//!     infix_operator = @{ "+" }
//!     WHITESPACE = _{ " " }
//! "#;
//! let registry = Registry::default().overlaid(table, &mut |_path| Ok(grammar.to_owned())).unwrap();
//! let sums = registry.named("sums").unwrap();
//!
//! let quadruples = sums.compile("a.sums", "say 2 + 3").program.unwrap();
//! assert_eq!(quadruples.functions[0].code[0].operator, polyc_ir::Operator::Add);
//!
//! let analysis = sums.analyse("say 2 + x");
//! assert_eq!(analysis.diagnostics()[0].code, Code::UndefinedVariable);
//! assert_eq!(analysis.tree().items.len(), 1);
//! ```
#![forbid(unsafe_code)]

pub mod analysis;
mod card;
mod check;
mod complaints;
mod definite_assignment;
mod diagnostic;
mod dialect;
mod explain;
mod frontend;
mod grammar;
mod inference;
mod language;
mod languages;
mod lower;
mod pipeline;
mod positions;
mod registry;
mod repair;
mod rules;
mod runtime_grammar;
mod suggest;
pub mod syntax;
mod translate;
mod warnings;

pub use analysis::Analysis;
pub use card::{Card, CubeEntry, Lexicon};
pub use diagnostic::{ByteSpan, Code, Diagnostic, Edit, Label, Severity};
#[expect(deprecated, reason = "they were released")]
pub use diagnostic::{plural, quote};
pub use dialect::Dialect;
pub use pipeline::{Compilation, MAX_SOURCE_BYTES};
pub use polyc_messages::{Argument, Message};
pub use positions::Positions;
pub use registry::{ConfigError, Definition, Registry};
pub use suggest::closest;
pub use translate::Translation;

/// What this crate says, in words.
static CATALOGUE: polyc_messages::Catalogue =
    polyc_messages::Catalogue::new(include_dir::include_dir!("$CARGO_MANIFEST_DIR/src/locales"));
