//! One language, with all that the registry knows of it.

use std::sync::Arc;

use polyc_ir::Operator;

use crate::Code;
use crate::explain::{Habit, Habits};
use crate::frontend::Frontend;
use crate::language::Language;
use crate::languages::AnyFrontend;
use crate::rules::Rules;

/// One language: a grammar and a table.
#[derive(Clone, Debug)]
pub struct Dialect {
    name: String,
    pub(crate) designers: String,
    pub(crate) extensions: Vec<String>,
    pub(crate) frontend: AnyFrontend,
    pub(crate) language: Language,
    /// The habits from `dialects.toml`. They come before the frontend's own.
    pub(crate) configured_habits: Vec<Habit>,
    /// The entries that have made it, in order. Each is the text of a `dialects.toml` and a name in it.
    pub(crate) entries: Vec<(Arc<str>, String)>,
}

impl Dialect {
    /// A dialect whose title is its name, and which has no extensions yet.
    pub(crate) fn new(name: &str, frontend: AnyFrontend, rules: Rules) -> Self {
        Self {
            name: name.to_owned(),
            designers: String::new(),
            extensions: Vec::new(),
            language: Language { title: name.to_owned(), rules, grammar: frontend.grammar() },
            frontend,
            configured_habits: Vec::new(),
            entries: Vec::new(),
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

    /// Whether any of its operators is a logic gate, so that its programs can be circuits.
    pub fn describes_circuits(&self) -> bool {
        let rules = &self.language.rules;
        let mut operators = rules.infix.iter().chain(&rules.prefix).chain(&rules.postfix);
        operators.any(|rule| {
            rule.cases.iter().any(|case| case.meaning.operator().is_some_and(Operator::is_gate))
        })
    }

    /// Whether it has any of Doggy's actions, so that its programs need a world.
    pub fn has_actions(&self) -> bool {
        !self.language.rules.actions.is_empty()
    }

    /// The same dialect, without the warnings that have these codes.
    #[must_use]
    pub fn allowing(&self, warnings: &[Code]) -> Self {
        let mut dialect = self.clone();
        dialect.language.rules.allow.extend(warnings);
        dialect
    }

    pub(crate) fn habits(&self) -> Habits<'_> {
        Habits::new(&self.configured_habits, self.frontend.habits())
    }
}
