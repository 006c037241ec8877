//! Faults in a `dialects.toml`.

use std::ops::Range;

use polyc_messages::{Argument, Message, message};

use crate::{Diagnostic, closest};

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
    pub(super) fn in_grammar(path: &str, diagnostic: Diagnostic) -> Self {
        Self { diagnostic, grammar: Some(path.to_owned()) }
    }
}

impl From<Diagnostic> for ConfigError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostic, grammar: None }
    }
}

pub(super) fn fault(span: Range<usize>, message: Message) -> Diagnostic {
    Diagnostic::bad_config(message).at(span)
}

/// What a word in the file should have named.
#[derive(Clone, Copy)]
pub(super) enum Unknown {
    Key,
    Value,
    Dialect,
    Frontend,
    Type,
    Style,
    Action,
    Meaning,
    Function,
}

impl Unknown {
    /// An error for a word that is none of `known`. Its help is the likeliest one, or else all.
    pub(super) fn error<'a>(
        self,
        word: &str,
        span: Range<usize>,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Diagnostic {
        let known: Vec<&str> = known.into_iter().collect();
        let error = fault(span, self.message(Argument::code(word)));
        match closest(word, known.iter().copied()) {
            Some(similar) => error.suggest(Some(similar)),
            None => error.help(message!("config-choices", choices = Argument::list(known))),
        }
    }

    fn message(self, word: Argument) -> Message {
        match self {
            Self::Key => message!("config-unknown-key", word = word),
            Self::Value => message!("config-unknown-value", word = word),
            Self::Dialect => message!("config-unknown-dialect", word = word),
            Self::Frontend => message!("config-unknown-frontend", word = word),
            Self::Type => message!("config-unknown-type", word = word),
            Self::Style => message!("config-unknown-style", word = word),
            Self::Action => message!("config-unknown-action", word = word),
            Self::Function => message!("config-unknown-function", word = word),
            Self::Meaning => message!("config-unknown-meaning", word = word),
        }
    }
}
