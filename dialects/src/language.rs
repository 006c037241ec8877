//! What the tree builder and the checker know of a dialect: its title, its rules and its words.

use std::sync::{Arc, OnceLock};

use crate::grammar::{Grammar, Kind};
use crate::rules::{Meaning, Rules};

#[derive(Clone, Debug)]
pub(crate) struct Language {
    pub(crate) title: String,
    pub(crate) rules: Rules,
    pub(crate) grammar: GrammarSource,
}

#[derive(Clone, Debug)]
pub(crate) enum GrammarSource {
    /// The text of a compiled-in grammar. It is read on first use, which a correct program never
    /// comes to.
    Text(&'static str, Arc<OnceLock<Grammar>>),
    Loaded(Arc<Grammar>),
}

impl Language {
    pub(crate) fn title(&self) -> &str {
        &self.title
    }

    pub(crate) fn grammar(&self) -> &Grammar {
        match &self.grammar {
            // A grammar that pest has already accepted cannot fail to load.
            GrammarSource::Text(text, model) => {
                model.get_or_init(|| Grammar::load(text).unwrap_or_default())
            }
            GrammarSource::Loaded(grammar) => grammar,
        }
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
