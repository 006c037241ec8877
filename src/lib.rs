//! Compiles and runs programs in five teaching languages.
//!
//! ```
//! use polyc::{Compiler, Source, vm};
//!
//! let source = Source::new("sum.craft", "craft { outputln(2 + 3) }");
//! let compiled = Compiler::new().compile(&source, None).expect("the program is correct");
//! let (mut input, mut output) = (std::io::empty(), Vec::new());
//! let outcome = vm::run(compiled.program(), vm::Host::new(&mut input, &mut output), &vm::Options::default());
//! assert_eq!((outcome.error, output), (None, b"5\n".to_vec()));
//! ```
#![forbid(unsafe_code)]

pub mod circuit;
pub mod compare;
mod compiled;
mod compiler;
mod configuration;
mod contain;
pub mod diff;
mod report;
mod run;
mod source;
pub mod user_text;
pub mod world;

pub use compiled::Compiled;
pub use compiler::Compiler;
pub use configuration::nearest_configuration;
pub use contain::contain;
pub use polyc_dialects::{
    ByteSpan, Card, Code, CubeEntry, Diagnostic, Dialect, Lexicon, Registry, Severity,
};
pub use polyc_ir as ir;
pub use polyc_messages::{Argument, Message};
pub use polyc_vm as vm;
pub use report::{Failure, Frame, LabelData, Report, ReportData, printable};
pub use run::{Run, Start, run};
pub use source::{DecodedInput, Source};

/// What this crate says, in words.
static CATALOGUE: polyc_messages::Catalogue =
    polyc_messages::Catalogue::new(include_dir::include_dir!("$CARGO_MANIFEST_DIR/src/locales"));
