//! What could have come next, in the terms that a pupil knows.
//!
//! After `print(1 +`, the parser has tried a digit, a name, a `(` and a `-`. A pupil needs only to
//! hear that a value was expected.

use polyc_messages::{Argument, message};

use super::tokens::is_line_end;
use super::trace::{Attempt, Failure, Token};
use crate::grammar::{Grammar, Kind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expectation<'g> {
    Operator,
    Type,
    Value,
    Statement,
    Variable,
    WholeNumber,
    Number,
    QuotedText,
    Word,
    Name,
    EndOfLine,
    EndOfProgram,
    /// A keyword or a symbol.
    Token(&'g str),
}

/// What a habit writes after `expects =`. These phrases are part of the format of `dialects.toml`,
/// so they stay as they are, whatever the messages say and in whichever language.
const HABIT_PHRASES: [(&str, Expectation<'static>); 12] = [
    ("an operator", Expectation::Operator),
    ("a type", Expectation::Type),
    ("a value", Expectation::Value),
    ("a statement", Expectation::Statement),
    ("a variable", Expectation::Variable),
    ("a whole number", Expectation::WholeNumber),
    ("a number", Expectation::Number),
    ("a text in quotes", Expectation::QuotedText),
    ("a word", Expectation::Word),
    ("a name", Expectation::Name),
    ("the end of the line", Expectation::EndOfLine),
    ("the end of the program", Expectation::EndOfProgram),
];

impl<'g> Expectation<'g> {
    /// Whether a habit means this when it says `expects = key`.
    pub(crate) fn is_meant_by(self, key: &str) -> bool {
        self == Expectation::of_token(key) || HABIT_PHRASES.contains(&(key, self))
    }

    fn of_token(text: &'g str) -> Self {
        if is_line_end(text) { Self::EndOfLine } else { Self::Token(text) }
    }

    /// Everything that could have come where the parse failed, in the order of the grammar.
    pub(crate) fn all_at(failure: &Failure<'g>, grammar: &'g Grammar) -> Vec<Self> {
        let mut expectations = Vec::new();
        for attempt in &failure.attempts {
            if let Some(expectation) = Self::of(attempt, failure, grammar)
                && !expectations.contains(&expectation)
            {
                expectations.push(expectation);
            }
        }
        expectations
    }

    /// Gives `None` for an attempt that is not worth mentioning.
    fn of(attempt: &Attempt<'g>, failure: &Failure<'g>, grammar: &'g Grammar) -> Option<Self> {
        let Some(kind) = attempt.starts else {
            if attempt.token == Token::End {
                return Some(Self::EndOfProgram);
            }
            return attempt.spellings(grammar).first().copied().map(Self::of_token);
        };
        let expectation = match kind {
            // Any name could go on with a `[` or a `(`, which makes them noise.
            Kind::Index | Kind::Call if matches!(attempt.token, Token::Literal(_)) => return None,
            Kind::InfixOperator | Kind::PostfixOperator => Self::Operator,
            Kind::TypeName => Self::Type,
            Kind::Expression => Self::Value,
            // Where any statement or value could come, a name is just one way to start it.
            _ if failure.wants_statement() => Self::Statement,
            _ if failure.wants_value() => Self::Value,
            Kind::Place | Kind::Assignment => Self::Variable,
            Kind::Integer | Kind::Size => Self::WholeNumber,
            Kind::Float => Self::Number,
            Kind::Text | Kind::Character => Self::QuotedText,
            Kind::Word => Self::Word,
            _ => Self::Name,
        };
        Some(expectation)
    }

    fn phrase(self) -> Argument {
        let phrase = match self {
            Self::Operator => message!("expectation-operator"),
            Self::Type => message!("expectation-type"),
            Self::Value => message!("expectation-value"),
            Self::Statement => message!("expectation-statement"),
            Self::Variable => message!("expectation-variable"),
            Self::WholeNumber => message!("expectation-whole-number"),
            Self::Number => message!("expectation-number"),
            Self::QuotedText => message!("expectation-quoted-text"),
            Self::Word => message!("expectation-word"),
            Self::Name => message!("expectation-name"),
            Self::EndOfLine => message!("expectation-end-of-line"),
            Self::EndOfProgram => message!("expectation-end-of-program"),
            Self::Token(text) => return Argument::code(text),
        };
        phrase.into()
    }

    /// A list such as "a value or `)`".
    pub(crate) fn any_of(expectations: &[Self]) -> Argument {
        if expectations.is_empty() {
            return message!("expectation-something-else").into();
        }
        Argument::any_of(expectations.iter().map(|expectation| expectation.phrase()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_that_is_no_phrase_is_a_token() {
        assert!(Expectation::Token(":=").is_meant_by(":="));
        assert!(!Expectation::Token(":=").is_meant_by("="));
        assert!(Expectation::Number.is_meant_by("a number"));
        assert!(!Expectation::WholeNumber.is_meant_by("a number"));
    }

    #[test]
    fn expectations_are_listed_in_words() {
        let some = [Expectation::Value, Expectation::Token(")"), Expectation::EndOfProgram];
        assert_eq!(
            Expectation::any_of(&some).to_string(),
            "a value, `)` or the end of the program"
        );
        assert_eq!(Expectation::any_of(&[]).to_string(), "something else");
    }
}
