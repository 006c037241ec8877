//! The typed quadruples that every language lowers to.
//!
//! This crate knows no dialect. Each difference between two languages is an operation or an
//! operand of its own, so two programs with the same quadruples behave the same.
#![forbid(unsafe_code)]

pub mod arithmetic;
mod builder;
mod canonical;
mod operator;
mod optimise;
mod program;
mod quadruple;
pub mod text;
mod types;
mod value;
mod verify;

pub use builder::{CodeBuilder, Label};
pub use operator::Operator;
pub use program::{Function, FunctionId, Program, Scope, Variable};
pub use quadruple::{Operand, Quadruple, Slot, Span};
pub use types::{MAX_ELEMENTS, Scalar, Shape, Type};
pub use value::{Constant, Float, FloatText, Style, TextId, Texts};
pub use verify::{Verified, VerifyError};

/// What this crate says, in words.
static CATALOGUE: polyc_messages::Catalogue =
    polyc_messages::Catalogue::new(include_dir::include_dir!("$CARGO_MANIFEST_DIR/src/locales"));
