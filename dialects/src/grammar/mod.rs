//! A pest grammar as data, and a parser that follows it.
//!
//! Pest's optimiser changes what a grammar accepts: for one, `(a ~ b)* ~ a` becomes `a ~ (b ~ a)*`.
//! So the parser walks the optimised rules, as pest does. Questions about what the author wrote,
//! such as "which keywords are there?", are answered from an outline of the original rules.

mod blanks;
mod caseless;
mod comments;
#[cfg(test)]
mod differential;
mod limits;
mod model;
mod nodes;
mod parser;
mod pattern;
mod spelling;
mod trusted;
mod vocabulary;

pub(crate) use blanks::Blanks;
pub(crate) use limits::{Cause, MAX_NESTING, Stop};
pub(crate) use model::{COMMENT, Grammar, PestErrors, Rule};
pub(crate) use nodes::{Children, Node, Nodes};
pub(crate) use parser::Observer;
pub(crate) use pattern::Pattern;
pub(crate) use vocabulary::{Kind, Vocabulary};
