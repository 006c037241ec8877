//! A language's words and marks.

use std::collections::BTreeSet;

use crate::grammar::{COMMENT, Grammar, Kind};
use crate::language::Language;
use crate::rules::Escapes;

/// What an editor needs to colour a program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lexicon {
    /// Every word of the grammar.
    pub keywords: Vec<String>,
    /// The names of the types.
    pub types: Vec<String>,
    /// The names of the built-in actions.
    pub actions: Vec<String>,
    /// What starts each kind of comment, and what ends it if the line end does not.
    pub comments: Vec<(String, Option<String>)>,
    /// What starts a quoted text.
    pub quotes: Vec<String>,
    /// Whether a backslash can hide a quote.
    pub has_escapes: bool,
}

impl Lexicon {
    pub(super) fn of(language: &Language) -> Self {
        let grammar = language.grammar();
        let rules = &language.rules;
        let keywords: BTreeSet<&str> = grammar.keywords().collect();
        let mut quotes = grammar.openings(Kind::Text.name());
        quotes.extend(grammar.openings(Kind::Character.name()));
        Self {
            keywords: keywords.into_iter().map(str::to_owned).collect(),
            types: rules.types.iter().map(|(name, _)| name.clone()).collect(),
            actions: rules.actions.iter().map(|action| action.name.clone()).collect(),
            comments: comments(grammar),
            quotes: quotes.into_iter().map(str::to_owned).collect(),
            has_escapes: matches!(rules.escapes, Escapes::Quote | Escapes::Backslash),
        }
    }
}

fn comments(grammar: &Grammar) -> Vec<(String, Option<String>)> {
    // A line end does not count as a closing mark.
    let closing = grammar.closing(COMMENT).filter(|closing| !closing.trim().is_empty());
    let mut comments = Vec::new();
    for opening in grammar.openings(COMMENT) {
        comments.push((opening.to_owned(), closing.map(str::to_owned)));
    }
    comments
}
