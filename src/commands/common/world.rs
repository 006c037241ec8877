//! Reads `.world` files.

use std::path::Path;

use polyc::vm::{World, WorldError};
use polyc::{Code, Diagnostic, Report, Source};

/// Room for the largest world in UTF-16, with many comments.
const MAX_WORLD_BYTES: usize = 4 << 20;

pub(crate) fn read(path: &Path) -> Result<World, Report> {
    parse(&super::files::read_bounded(path, MAX_WORLD_BYTES)?)
}

pub(crate) fn parse(source: &Source) -> Result<World, Report> {
    source.text().parse().map_err(|WorldError { message, range, first_doggy, .. }| {
        let error = Diagnostic::error(Code::BadWorld, message).at(range);
        Report::new(
            source,
            first_doggy.into_iter().fold(error, |error, first| error.label(first, "the first")),
        )
    })
}
