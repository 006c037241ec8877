//! The known dialects, as `dialects.toml` describes them.
//!
//! `file` reads the TOML, `order` puts each variant after its base, `entry` makes a dialect of an
//! entry, and `typing` and `operators` read its rules.

mod entry;
mod error;
mod file;
mod lookup;
mod operators;
mod order;
mod types;
mod typing;

pub use error::ConfigError;

use crate::dialect::Dialect;
use entry::ReadGrammar;

/// The dialects that a compiler knows.
#[derive(Clone, Debug, Default)]
pub struct Registry {
    dialects: Vec<Dialect>,
}

impl Registry {
    /// These dialects with a `dialects.toml` laid over them. `read_grammar` gives the text of a
    /// grammar that the file names, or an error without a position.
    pub fn overlaid(
        &self,
        configuration: &str,
        read_grammar: ReadGrammar<'_>,
    ) -> Result<Self, ConfigError> {
        let mut dialects = self.dialects.clone();
        let mut waiting = file::entries(configuration)?;
        while !waiting.is_empty() {
            let (name, entry) = waiting.remove(order::first_ready(&waiting)?);
            let dialect = entry::make_dialect(&dialects, &name, entry, read_grammar)?;
            match lookup::position(&dialects, name.get_ref()) {
                Some(index) => dialects[index] = dialect,
                None => dialects.push(dialect),
            }
        }
        Ok(Self { dialects })
    }

    /// Every dialect, in the order of definition.
    pub fn dialects(&self) -> &[Dialect] {
        &self.dialects
    }

    /// The dialect with this name or title, in any letter case.
    pub fn named(&self, name: &str) -> Option<&Dialect> {
        match lookup::position(&self.dialects, name) {
            Some(index) => Some(&self.dialects[index]),
            None => self.dialects.iter().find(|dialect| dialect.title().eq_ignore_ascii_case(name)),
        }
    }

    /// The dialect of files with this extension, in any letter case.
    pub fn for_extension(&self, extension: &str) -> Option<&Dialect> {
        lookup::owner_of(&self.dialects, extension)
    }
}
