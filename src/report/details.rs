//! What a report consists of.

use polyc_ir::Span;

use super::stack::Frame;
use crate::{Diagnostic, Source};

#[derive(Clone, Debug)]
pub(super) struct Details {
    pub(super) diagnostic: Diagnostic,
    /// The file that the diagnostic's labels point into.
    pub(super) source: Source,
    /// Where the first label points. An error in a run of a `.qir` file has no label, because the
    /// program's text is not at hand, but still has this position.
    pub(super) position: Span,
    pub(super) stack: Vec<Frame>,
}
