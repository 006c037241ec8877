//! The known dialects, as `dialects.toml` describes them.

mod apply;
mod card;
mod file;
mod meaning;
mod rules;

use std::sync::{Arc, OnceLock};

pub use card::{Card, CubeEntry, Lexicon};
pub(crate) use meaning::Meaning;
pub(crate) use rules::*;

use crate::Diagnostic;
use crate::explain::Habit;
use crate::frontend::{AnyFrontend, Frontend};
use crate::grammar::Grammar;
use crate::syntax::Kind;

/// One language: a grammar and a table.
#[derive(Clone, Debug)]
pub struct Dialect {
    name: String,
    title: String,
    designers: String,
    extensions: Vec<String>,
    pub(crate) frontend: AnyFrontend,
    pub(crate) rules: Rules,
    /// The habits from `dialects.toml`. They come before the frontend's own.
    pub(crate) habits: Vec<Habit>,
    /// Read on first use, which a correct program never comes to.
    grammar: Arc<OnceLock<Grammar>>,
}

impl Dialect {
    fn new(name: &str, frontend: AnyFrontend, rules: Rules) -> Self {
        let (designers, extensions, habits, grammar) = Default::default();
        Self {
            name: name.to_owned(),
            title: name.to_owned(),
            designers,
            extensions,
            frontend,
            rules,
            habits,
            grammar,
        }
    }

    /// The name that `--dialect` takes.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The name that people use.
    pub fn title(&self) -> &str {
        &self.title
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
        if let AnyFrontend::RuntimeGrammar(loaded) = &self.frontend {
            return loaded.model();
        }
        // A grammar that pest has already accepted cannot fail to load.
        self.grammar.get_or_init(|| Grammar::load(self.frontend.grammar()).unwrap_or_default())
    }

    /// How this language writes a meaning (`not-equal`) or starts a rule (`return_statement`).
    pub(crate) fn spelling(&self, what: &str) -> Option<&str> {
        let first_word = |rule: &str| self.grammar().openings(rule).into_iter().next();
        match what {
            "print" => [Kind::PrintLine, Kind::PrintLines, Kind::Print, Kind::PrintExpression]
                .into_iter()
                .find_map(|kind| first_word(kind.name())),
            "and" => self.rules.spelling(&[Meaning::And, Meaning::PickAnd, Meaning::AndGate]),
            "or" => self.rules.spelling(&[Meaning::Or, Meaning::PickOr, Meaning::OrGate]),
            _ => match Meaning::from_name(what) {
                Some(meaning) => self.rules.spelling(&[meaning]),
                None => first_word(what),
            },
        }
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
