//! What can fill a gap in a message.

use std::{fmt, io};

use crate::{Message, message};

/// How much of a user's text a message shows, so that a huge name cannot flood it.
const LONGEST_CODE: usize = 60;

/// The value of one of a message's variables.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Argument {
    /// Text that is the same in every language, such as a path or a language's title.
    Text(String),
    /// A piece of a program or of another file. It is shown in backticks.
    Code(String),
    /// A whole number. A message can pick its plural by it.
    Number(i128),
    /// A noun phrase, such as "a whole number".
    Phrase(Box<Message>),
    /// A list that is shown as "a, b or c".
    AnyOf(Vec<Argument>),
    /// A list that is shown as "a, b and c".
    AllOf(Vec<Argument>),
    /// A list that is shown as "a, b, c".
    List(Vec<Argument>),
}

impl Argument {
    /// A piece of a program, clipped if it is long.
    pub fn code(text: impl AsRef<str>) -> Self {
        let text = text.as_ref();
        match text.char_indices().nth(LONGEST_CODE) {
            Some((cut, _)) => Self::Code(format!("{}…", &text[..cut])),
            None => Self::Code(text.to_owned()),
        }
    }

    /// "a, b or c"
    pub fn any_of(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::AnyOf(items.into_iter().map(Into::into).collect())
    }

    /// "a, b and c"
    pub fn all_of(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::AllOf(items.into_iter().map(Into::into).collect())
    }

    /// "a, b, c"
    pub fn list(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}

impl fmt::Display for Argument {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => formatter.write_str(text),
            Self::Code(code) => write!(formatter, "`{code}`"),
            Self::Number(number) => write!(formatter, "{number}"),
            Self::Phrase(phrase) => write!(formatter, "{phrase}"),
            Self::AnyOf(items)
                if let [others @ .., last] = &items[..]
                    && !others.is_empty() =>
            {
                let others = with_commas(others);
                write!(
                    formatter,
                    "{}",
                    message!("list-any-of", others = others, last = last.clone())
                )
            }
            Self::AllOf(items)
                if let [others @ .., last] = &items[..]
                    && !others.is_empty() =>
            {
                let others = with_commas(others);
                write!(
                    formatter,
                    "{}",
                    message!("list-all-of", others = others, last = last.clone())
                )
            }
            Self::AnyOf(items) | Self::AllOf(items) | Self::List(items) => {
                formatter.write_str(&with_commas(items))
            }
        }
    }
}

fn with_commas(items: &[Argument]) -> String {
    let texts: Vec<String> = items.iter().map(Argument::to_string).collect();
    texts.join(", ")
}

impl From<String> for Argument {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&String> for Argument {
    fn from(text: &String) -> Self {
        Self::Text(text.clone())
    }
}

impl From<&str> for Argument {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

/// The operating system's error. A catalogue has words of its own for the kinds that it knows.
impl From<&io::Error> for Argument {
    fn from(error: &io::Error) -> Self {
        system_error(error.kind(), error.to_string())
    }
}

/// The same without the error's details, which may name a file.
impl From<io::ErrorKind> for Argument {
    fn from(kind: io::ErrorKind) -> Self {
        system_error(kind, kind.to_string())
    }
}

fn system_error(kind: io::ErrorKind, text: String) -> Argument {
    message!("system-error", kind = format!("{kind:?}"), text = text).into()
}

impl From<Message> for Argument {
    fn from(phrase: Message) -> Self {
        Self::Phrase(Box::new(phrase))
    }
}

macro_rules! from_numbers {
    ($($number:ty),*) => {$(
        impl From<$number> for Argument {
            fn from(number: $number) -> Self {
                Self::Number(number as i128)
            }
        }
    )*};
}

from_numbers!(i32, i64, u32, u64, usize);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_of_every_length() {
        let any_of = |items: &[&str]| Argument::any_of(items.iter().copied()).to_string();
        assert_eq!(any_of(&[]), "");
        assert_eq!(any_of(&["a"]), "a");
        assert_eq!(any_of(&["a", "b"]), "a or b");
        assert_eq!(any_of(&["a", "b", "c"]), "a, b or c");
        assert_eq!(Argument::all_of([1, 2, 3]).to_string(), "1, 2 and 3");
        assert_eq!(Argument::list([1, 2, 3]).to_string(), "1, 2, 3");
    }

    #[test]
    fn a_system_error_is_translated_by_its_kind() {
        let spanish =
            |reason: Argument| crate::Locale::matching("es").unwrap().scope(|| reason.to_string());
        let denied = io::Error::new(io::ErrorKind::PermissionDenied, "Permission denied");
        assert_eq!(Argument::from(&denied).to_string(), "Permission denied");
        assert_eq!(spanish((&denied).into()), "no tienes permiso");
        assert_eq!(spanish((&io::Error::other("odd")).into()), "odd");
    }

    #[test]
    fn long_code_is_clipped_between_characters() {
        assert_eq!(Argument::code("ñ".repeat(60)).to_string(), format!("`{}`", "ñ".repeat(60)));
        assert_eq!(Argument::code("ñ".repeat(61)).to_string(), format!("`{}…`", "ñ".repeat(60)));
    }
}
