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
    /// The names of the built-in functions.
    pub functions: Vec<String>,
    /// Whether these words may be written in any letter case.
    pub ignores_case: bool,
    /// What starts each kind of comment, and what ends it if the line end does not.
    pub comments: Vec<(String, Option<String>)>,
    /// What starts each kind of comment that can hold another of its kind.
    pub nesting_comments: Vec<String>,
    /// What starts a quoted text.
    pub quotes: Vec<String>,
    /// Whether a backslash can hide a quote.
    pub has_escapes: bool,
}

impl Lexicon {
    pub(super) fn of(language: &Language) -> Self {
        let grammar = language.grammar();
        let rules = &language.rules;
        let mut nesting_comments = grammar.openings(COMMENT);
        nesting_comments.retain(|opening| grammar.comment_nests(opening));
        let mut quotes = grammar.openings(Kind::Text.name());
        quotes.extend(grammar.openings(Kind::Character.name()));
        Self {
            keywords: keywords(language),
            types: rules.types.iter().map(|(name, _)| name.clone()).collect(),
            actions: rules.actions.iter().map(|action| action.name.clone()).collect(),
            functions: rules.functions.iter().map(|(name, _)| name.clone()).collect(),
            ignores_case: rules.ignore_case || grammar.has_caseless_keywords(),
            comments: comments(grammar),
            nesting_comments: nesting_comments.into_iter().map(str::to_owned).collect(),
            quotes: quotes.into_iter().map(str::to_owned).collect(),
            has_escapes: matches!(rules.escapes, Escapes::Quote | Escapes::Backslash),
        }
    }
}

fn keywords(language: &Language) -> Vec<String> {
    let grammar = language.grammar();
    let mut keywords: BTreeSet<String> = grammar.keywords().map(str::to_owned).collect();
    keywords.extend(grammar.joined_keywords());
    // The grammar cannot tell an operator of one letter, such as PSeInt's `Y`, from the e of 1.5e3.
    for operator in language.rules.infix.iter().chain(&language.rules.prefix) {
        if operator.spelling.starts_with(char::is_alphabetic) {
            keywords.insert(operator.spelling.clone());
        }
    }
    keywords.into_iter().collect()
}

fn comments(grammar: &Grammar) -> Vec<(String, Option<String>)> {
    let mut comments = Vec::new();
    for opening in grammar.openings(COMMENT) {
        comments.push((opening.to_owned(), grammar.comment_closing(opening).map(str::to_owned)));
    }
    comments
}
