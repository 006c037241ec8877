//! One file for each warning. `docs/warnings.md` has an example of each.

pub(super) mod bad_index;
pub(super) mod constant_condition;
pub(super) mod dead_store;
pub(super) mod empty_body;
pub(super) mod endless_loop;
pub(super) mod endless_recursion;
pub(super) mod float_equality;
pub(super) mod hidden_global;
pub(super) mod ignored_result;
pub(super) mod self_assignment;
pub(super) mod truncated_division;
pub(super) mod unreachable_code;
pub(super) mod unset_variable;
pub(super) mod unused_function;
pub(super) mod unused_variable;
pub(super) mod zero_divisor;
pub(super) mod zero_product;
