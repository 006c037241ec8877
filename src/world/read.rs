//! Reads Doggy's world from a `.world` or a `.goal` file.

use std::path::Path;

use polyc_messages::message;
use polyc_vm::{World, WorldError};

use crate::{Code, Diagnostic, Report, Source};

/// Room for the largest world in UTF-16, with many comments.
pub(crate) const MAX_WORLD_BYTES: usize = 4 << 20;

/// The world that a file draws.
pub fn read(path: &Path) -> Result<World, Report> {
    parse(&Source::read_data(path, MAX_WORLD_BYTES)?)
}

/// The world that a text draws.
pub fn parse(source: &Source) -> Result<World, Report> {
    source.text().parse().map_err(|fault: WorldError| {
        let mut error = Diagnostic::error(Code::BadWorld, fault.wording().clone()).at(fault.range);
        if let Some(first) = fault.first_doggy {
            error = error.label(first, message!("world-first-doggy"));
        }
        Report::new(source, error)
    })
}
