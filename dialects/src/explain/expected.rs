//! Says in a few words what could have come next.

use super::trace::{Expected, Failure, Token};
use crate::diagnostic::either;
use crate::grammar::Grammar;
use crate::grammar::Kind;
use crate::quote;

impl<'g> Expected<'g> {
    /// The texts that would satisfy it, if it is a keyword or a symbol.
    pub(super) fn spellings(&self, grammar: &'g Grammar) -> Vec<&'g str> {
        let is_open_ended = |kind: Kind| {
            matches!(kind, Kind::Name | Kind::Size)
                || kind.is_literal() && !matches!(kind, Kind::True | Kind::False)
        };
        match self.token {
            Token::Literal(text) => vec![text],
            Token::Rule(number) if !grammar.rules[number].kind.is_some_and(is_open_ended) => {
                grammar.openings_of(number)
            }
            _ => Vec::new(),
        }
    }

    /// Its one spelling, if it is punctuation or a keyword that starts no statement or value.
    pub(super) fn only_spelling(&self, grammar: &'g Grammar) -> Option<&'g str> {
        match self.spellings(grammar)[..] {
            [only] if self.starts.is_none() => Some(only),
            _ => None,
        }
    }
}

impl<'g> Failure<'g> {
    pub(super) fn expects(&self, wanted: impl Fn(Kind) -> bool) -> bool {
        self.expected.iter().filter_map(|expected| expected.starts).any(wanted)
    }

    pub(super) fn spellings(&self, grammar: &'g Grammar) -> impl Iterator<Item = &'g str> {
        self.expected.iter().flat_map(move |expected| expected.spellings(grammar))
    }

    /// Each thing that could have come next, as a message calls it.
    pub(super) fn choices(&self, grammar: &'g Grammar) -> Vec<String> {
        let mut choices: Vec<String> = Vec::new();
        for choice in self.expected.iter().filter_map(|expected| self.describe(expected, grammar)) {
            if !choices.contains(&choice) {
                choices.push(choice);
            }
        }
        choices
    }

    pub(super) fn summary(&self, grammar: &'g Grammar) -> String {
        let choices = self.choices(grammar);
        if choices.is_empty() { "something else".into() } else { either(&choices) }
    }

    fn describe(&self, expected: &Expected<'g>, grammar: &'g Grammar) -> Option<String> {
        let wants_statement = self.expects(Kind::is_statement);
        let wants_value = self.expects(|kind| matches!(kind, Kind::Expression | Kind::Group));
        let words = match expected.starts {
            // Any name could go on with one of these, which makes them noise.
            Some(Kind::Index | Kind::Call) if matches!(expected.token, Token::Literal(_)) => {
                return None;
            }
            Some(Kind::InfixOperator | Kind::PostfixOperator) => "an operator",
            Some(Kind::TypeName) => "a type",
            Some(Kind::Expression) => "a value",
            Some(_) if wants_statement => "a statement",
            Some(_) if wants_value => "a value",
            Some(Kind::Place | Kind::Assignment) => "a variable",
            Some(Kind::Integer | Kind::Size) => "a whole number",
            Some(Kind::Float) => "a number",
            Some(Kind::Text | Kind::Character) => "a text in quotes",
            Some(Kind::Word) => "a word",
            Some(_) => "a name",
            None if matches!(expected.token, Token::End) => "the end of the program",
            None => return expected.spellings(grammar).first().copied().map(quote),
        };
        Some(words.to_owned())
    }
}
