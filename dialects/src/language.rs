//! What the phases of the compiler know of a dialect: its title, its rules and its words.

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
    /// The text of a grammar that comes with polyc. It is read on first use, which a correct program
    /// never comes to if the grammar is also compiled in.
    Text(&'static str, Arc<OnceLock<Grammar>>),
    Loaded(Arc<Grammar>),
}

impl GrammarSource {
    pub(crate) fn model(&self) -> &Grammar {
        match self {
            // A grammar that pest or the tests have already accepted cannot fail to load.
            Self::Text(text, model) => {
                model.get_or_init(|| Grammar::load(text).unwrap_or_default())
            }
            Self::Loaded(grammar) => grammar,
        }
    }
}

impl Language {
    pub(crate) fn title(&self) -> &str {
        &self.title
    }

    pub(crate) fn grammar(&self) -> &Grammar {
        self.grammar.model()
    }

    /// The operator that has this meaning, such as `<>` for `NotEqual` in A+. For `And` and `Or`,
    /// any operator that a reader would call "and" or "or" will do.
    pub(crate) fn operator_for(&self, meaning: Meaning) -> Option<&str> {
        match meaning {
            Meaning::And => self.rules.spelling(&[
                meaning,
                Meaning::AndThen,
                Meaning::PickAnd,
                Meaning::AndGate,
            ]),
            Meaning::Or => {
                self.rules.spelling(&[meaning, Meaning::OrElse, Meaning::PickOr, Meaning::OrGate])
            }
            Meaning::Remainder => self.rules.spelling(&[meaning, Meaning::TruncatedRemainder]),
            _ => self.rules.spelling(&[meaning]),
        }
    }

    /// The word that starts a construct, such as `return` for `Kind::Return`.
    pub(crate) fn first_word_of(&self, kind: Kind) -> Option<&str> {
        self.grammar().openings(kind.name()).first().copied()
    }

    /// The sign that assigns. A language that has one of the unmistakable ones is taken to use it.
    pub(crate) fn assignment_sign(&self) -> &'static str {
        let has = |sign: &&str| self.grammar().literals().any(|literal| literal == *sign);
        ["<-", ":="].into_iter().find(has).unwrap_or("=")
    }

    /// The word with which a beginner should print. One that ends the line is preferred.
    pub(crate) fn print_word(&self) -> Option<&str> {
        let kinds = [Kind::PrintLine, Kind::PrintLines, Kind::Print, Kind::PrintExpression];
        let keyword = kinds.into_iter().find_map(|kind| self.first_word_of(kind));
        keyword
            .or_else(|| self.rules.function_for("print-line"))
            .or_else(|| self.rules.function_for("print"))
    }
}
