//! The syntax tree that all languages share, and how it is built from a parse.

mod build;
mod build_expression;
mod literal;
mod tree;

pub(crate) use build::{build, too_deep};
pub(crate) use tree::*;
