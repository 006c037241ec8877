//! What several commands need.

pub(super) mod capture;
pub(super) mod context;
pub(super) mod files;
pub(super) mod limits;
pub(super) mod markup;
pub(super) mod optimiser;
pub(super) mod paint;
pub(super) mod table;
pub(super) mod world;
