//! The typed quadruples that every language lowers to.
//!
//! This crate knows no dialect. Each difference between two languages is an operation or an
//! operand of its own, so two programs with the same quadruples behave the same.
//!
//! A [`Program`] is written with a [`CodeBuilder`], or read with [`text::parse`]. Once it is
//! [`Verified`], it can be printed, optimised, put in canonical form and run.
//!
//! ```
//! use polyc_ir::{CodeBuilder, Function, Operand, Operator, Program, Scalar, Span, Verified, text};
//!
//! // print(2 + 3)
//! let none = Operand::None;
//! let nowhere = Span::default();
//! let mut main = CodeBuilder::new(Function::new("main", None));
//! let sum = main.temporary(Scalar::Int.into());
//! main.emit(Operator::Add, [Operand::int(2), Operand::int(3), sum], nowhere);
//! main.emit(Operator::Print, [sum, none, none], nowhere);
//! main.emit(Operator::EndFunction, [none, none, none], nowhere);
//!
//! let mut program = Program::default();
//! program.functions.push(main.finish());
//! let verified = Verified::new(program)?;
//! assert!(text::print(&verified).contains("ADD     2, 3 -> %1:int"));
//!
//! let optimised = verified.optimised();
//! assert_eq!(text::print(&optimised), "qir 1\n\nmain\n    PRINT   5\n    ENDFUNC\n");
//! # Ok::<(), polyc_ir::VerifyError>(())
//! ```
#![forbid(unsafe_code)]

pub mod arithmetic;
mod builder;
mod builtin;
mod canonical;
pub mod decimals;
mod declaration;
mod flow;
mod operator;
mod optimise;
mod program;
mod quadruple;
mod style;
#[cfg(test)]
mod testing;
pub mod text;
mod types;
mod value;
mod verify;

pub use builder::{CodeBuilder, Label};
pub use builtin::Builtin;
pub use flow::graph::{BasicBlock, BlockId, ControlFlowGraph};
pub use operator::Operator;
pub use optimise::Pass;
pub use program::{Function, Program, Scope, Sharing, Variable};
pub use quadruple::{FunctionId, Operand, Quadruple, Slot, Span};
pub use style::{FloatText, Style};
pub use types::{MAX_ELEMENTS, Scalar, Shape, Type};
pub use value::{Constant, Float, TextId, Texts};
pub use verify::{Verified, VerifyError};

/// What this crate says, in words.
static CATALOGUE: polyc_messages::Catalogue =
    polyc_messages::Catalogue::new(include_dir::include_dir!("$CARGO_MANIFEST_DIR/src/locales"));
