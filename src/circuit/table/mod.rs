//! Reads a truth table as a spreadsheet saves it.
//!
//! `sheet` finds the header and fills the columns. `signals` sets the notes aside. `reading` finds
//! the ways to divide the rest into inputs and outputs, and `roles` picks one. `soundness` says what
//! a truth table must be, and `fault` tells a person why theirs is not.

mod cell;
mod column;
mod fault;
mod groups;
mod reading;
mod roles;
mod sheet;
mod signals;
mod soundness;

pub(super) use column::Column;
pub(super) use roles::{Certainty, Table};
pub(super) use sheet::Sheet;
