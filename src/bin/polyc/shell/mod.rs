//! What the commands share: flags, files, colour and exit statuses.

pub(crate) mod context;
pub(crate) mod difference;
pub(crate) mod examples;
pub(crate) mod files;
pub(crate) mod limits;
mod locale;
pub(crate) mod optimiser;
pub(crate) mod paint;
mod status;
pub(crate) mod table;
pub(crate) mod usage;

pub(crate) use context::Context;
pub(crate) use status::{Done, Status, Stop};
