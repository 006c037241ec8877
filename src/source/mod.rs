//! Text files as people save them. Every file that polyc reads is decoded here.

mod decode;
mod encoding;
mod fault;
mod format;
mod stream;
mod tidy;

use std::path::Path;
use std::sync::{Arc, OnceLock};

use polyc_dialects::Positions;

pub(crate) use decode::{decode, decode_input};
pub use stream::DecodedInput;

/// A named text with `\n` line ends. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct Source(Arc<Contents>);

#[derive(Debug)]
struct Contents {
    name: String,
    text: String,
    /// Most texts never get a report, so their lines are only indexed on demand.
    positions: OnceLock<Positions>,
}

impl Source {
    /// A text that is already in memory. Its line ends may be of any kind.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let text = tidy::tidy(text.into());
        Self(Arc::new(Contents { name: name.into(), text, positions: OnceLock::new() }))
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The extension of the name, in lower case.
    pub fn extension(&self) -> Option<String> {
        let extension = Path::new(self.name()).extension()?;
        Some(extension.to_string_lossy().to_lowercase())
    }

    pub(crate) fn positions(&self) -> &Positions {
        self.0.positions.get_or_init(|| Positions::new(self.text()))
    }
}
