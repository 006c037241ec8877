//! The known dialects, as `dialects.toml` describes them.

mod apply;
mod file;

use crate::Diagnostic;
use crate::dialect::Dialect;

type ReadGrammar<'a> = &'a mut dyn FnMut(&str) -> Result<String, Diagnostic>;

/// A fault in a `dialects.toml`, or in a grammar that it names.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ConfigError {
    /// The fault.
    pub diagnostic: Diagnostic,
    /// The grammar that it points into, as the file names it; `None` for the file itself.
    pub grammar: Option<String>,
}

impl ConfigError {
    fn in_grammar(path: &file::Text, diagnostic: Diagnostic) -> Self {
        Self { diagnostic, grammar: Some(path.get_ref().clone()) }
    }
}

impl From<Diagnostic> for ConfigError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostic, grammar: None }
    }
}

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
        let mut registry = self.clone();
        registry.apply(file::parse(configuration)?, read_grammar)?;
        Ok(registry)
    }

    /// Every dialect, in the order of definition.
    pub fn dialects(&self) -> &[Dialect] {
        &self.dialects
    }

    /// The dialect with this name or title, in any letter case.
    pub fn named(&self, name: &str) -> Option<&Dialect> {
        let by = |key: fn(&Dialect) -> &str| {
            self.dialects.iter().find(|dialect| key(dialect).eq_ignore_ascii_case(name))
        };
        by(Dialect::name).or_else(|| by(Dialect::title))
    }

    /// The dialect of files with this extension, in any letter case.
    pub fn for_extension(&self, extension: &str) -> Option<&Dialect> {
        let extension = extension.to_lowercase();
        self.dialects.iter().find(|dialect| dialect.extensions.contains(&extension))
    }
}
