//! The pieces of JSON that several routes share. What only one route needs is beside that route.
//!
//! The page's types are generated from these by the tests in `typescript`. The `ts` attributes are
//! for those tests, and have no effect on the JSON.

mod grid;
mod listing;
mod reply;
mod request;

pub(super) use grid::{Grid, Walk};
pub(super) use listing::{Listing, MOST_LINES_SHOWN, Quadruple};
pub(super) use reply::{IfCompiles, Message, Stoppable, messages};
pub(super) use request::{Program, RunRequest};
