//! Compiles and runs programs in five teaching languages: Codecraft, A+, Patito++, MAURCO and
//! Scirch. Every language becomes the same typed quadruples, which one virtual machine runs.
//!
//! The shortest way is [`run()`]. The extension of the name picks the language.
//!
//! ```
//! assert_eq!(polyc::run("sum.craft", "craft { outputln(2 + 3) }", "")?, "5\n");
//! # Ok::<(), polyc::Failure>(())
//! ```
//!
//! # Step by step
//!
//! A [`Compiler`] turns a [`Source`] into a [`Compiled`] program. That runs from a [`Start`], which
//! is its input and Doggy's world, within the limits that you set.
//!
//! ```
//! use polyc::{Code, Compiler, Source, Start, vm};
//!
//! let source = Source::new("endless.ap", "main: print(1); while (true): end_while");
//! let compiled = Compiler::new().compile(&source, None)?.optimised();
//! let mut options = vm::Options::default();
//! options.limits.steps = Some(1_000);
//!
//! let run = compiled.run(&Start::default(), &options);
//! assert_eq!(run.output, "1\n");
//! let report = compiled.report(&run.outcome.error.unwrap());
//! assert_eq!(report.diagnostic().code, Code::StepLimit);
//! # Ok::<(), polyc::Failure>(())
//! ```
//!
//! To connect a program to your own reader and writer, pass [`Compiled::program`] to [`vm::run`].
//!
//! # Errors
//!
//! The library prints nothing. A [`Failure`] is a list of [`Report`]s, and each of those is a
//! [`Diagnostic`] with the file that it is about. You can inspect a report, draw it as the command
//! does, or serialise it as [`ReportData`].
//!
//! ```
//! use polyc::{Code, Compiler, Source};
//!
//! let source = Source::new("typo.ap", "int total;\nmain: print(totl);");
//! let failure = Compiler::new().check(&source, None).unwrap_err();
//! let report = &failure.reports()[0];
//! assert_eq!(report.diagnostic().code, Code::UndefinedVariable);
//! assert_eq!(report.position().line, 2);
//! assert!(report.render(false).contains("did you mean `total`?"));
//! ```
//!
//! # Other human languages
//!
//! Messages are English, whatever the environment says, unless the work is done in the scope of
//! another [`Locale`].
//!
//! ```
//! let spanish = polyc::Locale::matching("es").unwrap();
//! let text = spanish.scope(|| {
//!     let failure = polyc::run("typo.ap", "int total; main: print(totl);", "").unwrap_err();
//!     failure.render(false)
//! });
//! assert!(text.contains("¿quisiste decir `total`?"));
//! ```
//!
//! # A map
//!
//! | to | see |
//! | --- | --- |
//! | read a file in any usual encoding | [`Source::read`], [`DecodedInput`] |
//! | list the languages, or add your own | [`Registry`], [`Compiler::configured`] |
//! | make the files that a new language starts from | [`new_language`] |
//! | get a program's tree, symbols and types, or show them | [`Compiler::analyse`], [`ast`] |
//! | look at the quadruples, or show them | [`ir`], [`ir_views`] |
//! | see how two programs' quadruples differ | [`diff`] |
//! | run several programs on one input | [`compare`] |
//! | follow a run quadruple by quadruple | [`trace`] |
//! | record a run, to step through it both ways | [`recording`] |
//! | tabulate, check or draw a Scirch circuit | [`circuit`] |
//! | test programs, or mark a class | [`marking`] |
//! | read Doggy's world, or draw his walk | [`world`] |
//! | show a user's text safely | [`user_text`] |
//! | survive a fault in polyc itself | [`contain()`] |
#![forbid(unsafe_code)]

pub mod ast;
pub mod circuit;
pub mod compare;
mod compiled;
mod compiler;
mod configuration;
mod contain;
pub mod diff;
mod failure;
pub mod ir_views;
pub mod marking;
pub mod new_language;
mod read;
pub mod recording;
mod report;
mod run;
mod source;
pub mod trace;
pub mod user_text;
pub mod world;

pub use compiled::Compiled;
pub use compiler::{Compiler, Translated};
pub use configuration::nearest_configuration;
pub use contain::contain;
pub use failure::Failure;
pub use polyc_dialects::{
    Analysis, ByteSpan, Card, Code, CubeEntry, Diagnostic, Dialect, Edit, Lexicon, Positions,
    Registry, Severity, analysis, syntax,
};
pub use polyc_ir as ir;
pub use polyc_messages::{Argument, Locale, Message};
pub use polyc_vm as vm;
pub use report::{EditData, Frame, LabelData, Report, ReportData};
pub use run::{Run, Start, run};
pub use source::{DecodedInput, Source};
pub use user_text::printable;

/// What this crate says, in words.
static CATALOGUE: polyc_messages::Catalogue =
    polyc_messages::Catalogue::new(include_dir::include_dir!("$CARGO_MANIFEST_DIR/src/locales"));
