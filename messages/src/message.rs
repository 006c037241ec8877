//! One thing to say, before it is put into words.

use std::fmt;

use crate::{Argument, Catalogue};

/// A message of the calling crate's `CATALOGUE`: `message!("too-many", count = 3)`.
///
/// The identifier is a literal, so that a search finds it, and so that a test can check each use
/// against the catalogue.
#[macro_export]
#[expect(clippy::crate_in_macro_def, reason = "each crate has a catalogue of its own")]
macro_rules! message {
    ($id:literal $(, $name:ident = $value:expr)* $(,)?) => {
        crate::CATALOGUE.message($id, vec![$((stringify!($name), $crate::Argument::from($value))),*])
    };
}

/// An identifier and its arguments. Displaying it gives the sentence, in the thread's
/// [`Locale`](crate::Locale).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message(Content);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Content {
    Listed {
        catalogue: &'static Catalogue,
        id: &'static str,
        arguments: Arguments,
    },
    /// Text that is not polyc's own, such as the help in a user's habit file.
    Verbatim(String),
}

pub(crate) type Arguments = Vec<(&'static str, Argument)>;

impl Message {
    pub(crate) fn listed(
        catalogue: &'static Catalogue,
        id: &'static str,
        arguments: Arguments,
    ) -> Self {
        Self(Content::Listed { catalogue, id, arguments })
    }

    /// A message that is shown as it is.
    pub fn verbatim(text: impl Into<String>) -> Self {
        Self(Content::Verbatim(text.into()))
    }

    /// Its identifier, unless it is verbatim. Identifiers, like wording, may change between releases.
    pub fn id(&self) -> Option<&'static str> {
        match self.0 {
            Content::Listed { id, .. } => Some(id),
            Content::Verbatim(_) => None,
        }
    }

    /// Its arguments, by name.
    pub fn arguments(&self) -> &[(&'static str, Argument)] {
        match &self.0 {
            Content::Listed { arguments, .. } => arguments,
            Content::Verbatim(_) => &[],
        }
    }
}

/// Whatever takes a message also takes plain text, for the library's users.
impl<T: Into<String>> From<T> for Message {
    fn from(text: T) -> Self {
        Self::verbatim(text)
    }
}

impl fmt::Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Content::Listed { catalogue, id, arguments } => {
                formatter.pad(&catalogue.render(id, arguments))
            }
            Content::Verbatim(text) => formatter.pad(text),
        }
    }
}
