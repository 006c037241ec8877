//! The syntax tree that all languages share, and how it is built from a parse.

mod build;
mod build_expression;
mod literal;
mod nodes;
mod tree;
mod vocabulary;

pub(crate) use build::{MAX_NESTING, build, too_deep};
#[cfg(test)]
pub(crate) use nodes::Children;
pub(crate) use nodes::Nodes;
pub(crate) use tree::*;
pub(crate) use vocabulary::Kind;
