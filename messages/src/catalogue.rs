//! The sentences of one crate.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::OnceLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use include_dir::Dir;

use crate::{Argument, Message};

const LOCALE: &str = "en";

/// Fluent's numbers are floats, which are exact only up to here.
const LARGEST_EXACT_NUMBER: u128 = 1 << f64::MANTISSA_DIGITS;

/// Fluent texts that are built into the program. They are parsed when the first message is
/// displayed, so a run with nothing to say pays nothing.
pub struct Catalogue {
    texts: Texts,
    bundle: OnceLock<FluentBundle<FluentResource>>,
}

enum Texts {
    Folder(Dir<'static>),
    Single(&'static str),
}

impl Catalogue {
    /// The catalogue in a folder such as `src/locales`, whose `en` folder holds `.ftl` files.
    pub const fn new(locales: Dir<'static>) -> Self {
        Self { texts: Texts::Folder(locales), bundle: OnceLock::new() }
    }

    /// A catalogue of one English text.
    pub const fn from_text(text: &'static str) -> Self {
        Self { texts: Texts::Single(text), bundle: OnceLock::new() }
    }

    /// One of its messages. [`message!`](crate::message!) is the short way to call this.
    pub fn message(
        &'static self,
        id: &'static str,
        arguments: Vec<(&'static str, Argument)>,
    ) -> Message {
        Message::listed(self, id, arguments)
    }

    fn texts(&self) -> Vec<&str> {
        match &self.texts {
            Texts::Single(text) => vec![text],
            Texts::Folder(locales) => {
                let files = locales.get_dir(LOCALE).into_iter().flat_map(Dir::files);
                files.filter_map(|file| file.contents_utf8()).collect()
            }
        }
    }

    fn load(&self) -> FluentBundle<FluentResource> {
        let mut bundle = FluentBundle::new_concurrent(vec![LOCALE.parse().unwrap_or_default()]);
        // Terminals would show the marks that Fluent puts around right-to-left text.
        bundle.set_use_isolating(false);
        for text in self.texts() {
            // A faulty entry is left out, and reported when it is used.
            let resource = match FluentResource::try_new(text.to_owned()) {
                Ok(resource) | Err((resource, _)) => resource,
            };
            bundle.add_resource_overriding(resource);
        }
        bundle
    }

    /// A message that the catalogue lacks fails a test. A user gets its identifier.
    pub(crate) fn render(&self, id: &str, arguments: &[(&'static str, Argument)]) -> String {
        let bundle = self.bundle.get_or_init(|| self.load());
        let pattern = bundle.get_message(id).and_then(|message| message.value());
        debug_assert!(pattern.is_some(), "there is no message `{id}`");
        let Some(pattern) = pattern else { return id.to_owned() };
        let mut values = FluentArgs::with_capacity(arguments.len());
        for (name, argument) in arguments {
            values.set(*name, value_of(argument));
        }
        let mut errors = Vec::new();
        let text = bundle.format_pattern(pattern, Some(&values), &mut errors).into_owned();
        debug_assert!(errors.is_empty(), "in the message `{id}`: {errors:?}");
        text
    }
}

fn value_of(argument: &Argument) -> FluentValue<'static> {
    match *argument {
        Argument::Number(number) if number.unsigned_abs() <= LARGEST_EXACT_NUMBER => {
            FluentValue::from(number as f64)
        }
        _ => FluentValue::from(argument.to_string()),
    }
}

/// A catalogue never changes once it is loaded, so no panic can leave it half changed. Saying so
/// lets the errors that hold a message be used across `catch_unwind`.
impl RefUnwindSafe for Catalogue {}

/// Each catalogue is a static, and equal only to itself.
impl PartialEq for Catalogue {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Catalogue {}

impl fmt::Debug for Catalogue {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Catalogue").finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    static SAMPLES: Catalogue = Catalogue::from_text(
        "rows = { $count ->\n [one] 1 row\n *[other] { $count } rows\n }\nfound = found { $text }!",
    );

    fn rows(count: impl Into<Argument>) -> String {
        SAMPLES.message("rows", vec![("count", count.into())]).to_string()
    }

    #[test]
    fn a_number_picks_its_plural_and_keeps_every_digit() {
        assert_eq!(rows(0), "0 rows");
        assert_eq!(rows(1), "1 row");
        assert_eq!(rows(1_000_000), "1000000 rows");
        assert_eq!(rows(i64::MAX), "9223372036854775807 rows");
    }

    #[test]
    fn a_users_text_is_not_read_as_fluent() {
        let found = SAMPLES.message("found", vec![("text", "{ $count } \n".into())]);
        assert_eq!(found.to_string(), "found { $count } \n!");
    }
}
