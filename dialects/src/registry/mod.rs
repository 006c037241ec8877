//! The known dialects, as `dialects.toml` describes them.

mod apply;
mod card;
mod file;

pub use card::{Card, CubeEntry, Lexicon};

use crate::Diagnostic;
use crate::explain::Habit;
use crate::frontend::{AnyFrontend, Frontend};
use crate::grammar::Grammar;
use crate::language::Language;
use crate::rules::Rules;

/// One language: a grammar and a table.
#[derive(Clone, Debug)]
pub struct Dialect {
    name: String,
    designers: String,
    extensions: Vec<String>,
    pub(crate) frontend: AnyFrontend,
    pub(crate) language: Language,
    /// The habits from `dialects.toml`. They come before the frontend's own.
    pub(crate) habits: Vec<Habit>,
}

impl Dialect {
    fn new(name: &str, frontend: AnyFrontend, rules: Rules) -> Self {
        Self {
            name: name.to_owned(),
            designers: String::new(),
            extensions: Vec::new(),
            language: Language { title: name.to_owned(), rules, grammar: frontend.grammar() },
            frontend,
            habits: Vec::new(),
        }
    }

    /// The name that `--dialect` takes.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The name that people use.
    pub fn title(&self) -> &str {
        self.language.title()
    }

    /// Who designed the language; may be empty.
    pub fn designers(&self) -> &str {
        &self.designers
    }

    /// Its file extensions, in lower case and without the dot.
    pub fn extensions(&self) -> &[String] {
        &self.extensions
    }

    pub(crate) fn grammar(&self) -> &Grammar {
        self.language.grammar()
    }

    pub(crate) fn spelling(&self, what: &str) -> Option<&str> {
        self.language.spelling(what)
    }
}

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
