//! *Syntactic sugar*: constructs that are checked, and then written out in the few forms of the
//! [typed tree](super::typed). Lowering and flow analysis never learn that they exist.

mod array_result;
mod counted_loop;
mod loops;
mod named_result;
mod switch;
mod update;
