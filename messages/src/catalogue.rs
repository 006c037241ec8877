//! The sentences of one crate.

use std::collections::HashMap;
use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::OnceLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use include_dir::Dir;

use crate::{Argument, Locale, Message, starts_with};

/// Fluent's numbers are floats, which are exact only up to here.
const LARGEST_EXACT_NUMBER: u128 = 1 << f64::MANTISSA_DIGITS;

/// Texts that are built into the program. Those of a locale are parsed when its first message is
/// displayed, so a run with nothing to say pays nothing.
pub struct Catalogue {
    texts: Texts,
    parsed: OnceLock<HashMap<Locale, Parsed>>,
}

enum Texts {
    Folder(Dir<'static>),
    Single(&'static str),
}

/// What has been parsed so far of one locale's files.
#[derive(Default)]
struct Parsed {
    /// From the `.ftl` files.
    bundle: OnceLock<FluentBundle<FluentResource>>,
    /// From the `.toml` files: each English text, with its translation.
    translations: OnceLock<HashMap<String, String>>,
}

impl Catalogue {
    /// The catalogue in a folder such as `src/locales`, which has a folder for each locale.
    pub const fn new(locales: Dir<'static>) -> Self {
        Self { texts: Texts::Folder(locales), parsed: OnceLock::new() }
    }

    /// A catalogue of one English text.
    pub const fn from_text(text: &'static str) -> Self {
        Self { texts: Texts::Single(text), parsed: OnceLock::new() }
    }

    /// One of its messages. [`message!`](crate::message!) is the short way to call this.
    pub fn message(
        &'static self,
        id: &'static str,
        arguments: Vec<(&'static str, Argument)>,
    ) -> Message {
        Message::listed(self, id, arguments)
    }

    /// The translation of a text that has no identifier, because its English is kept beside what it
    /// describes, as the help of a flag is. A locale's `.toml` files list such texts, each as
    /// `"English" = "translation"`.
    pub fn translation(&self, english: &str, locale: Locale) -> Option<&str> {
        let translations = self.parsed(locale).translations.get_or_init(|| {
            let mut translations = HashMap::new();
            for text in self.files(locale, "toml") {
                // A faulty file fails a test. A user gets English.
                let file: HashMap<String, String> = toml::from_str(text).unwrap_or_default();
                translations.extend(file);
            }
            translations
        });
        translations.get(english).map(String::as_str)
    }

    fn parsed(&self, locale: Locale) -> &Parsed {
        let nothing_yet = || Locale::all().map(|each| (each, Parsed::default())).collect();
        &self.parsed.get_or_init(nothing_yet)[&locale]
    }

    /// The texts of a locale's files that have this extension.
    fn files(&self, locale: Locale, extension: &str) -> Vec<&str> {
        match &self.texts {
            Texts::Single(text) if locale == Locale::ENGLISH && extension == "ftl" => vec![text],
            Texts::Single(_) => Vec::new(),
            Texts::Folder(locales) => {
                let files = locales.get_dir(locale.tag()).into_iter().flat_map(Dir::files);
                files
                    .filter(|file| file.path().extension().is_some_and(|own| own == extension))
                    .filter_map(|file| file.contents_utf8())
                    .collect()
            }
        }
    }

    fn load(&self, locale: Locale) -> FluentBundle<FluentResource> {
        let language = locale.tag().parse().unwrap_or_default();
        let mut bundle = FluentBundle::new_concurrent(vec![language]);
        // Terminals would show the marks that Fluent puts around right-to-left text.
        bundle.set_use_isolating(false);
        // This fails only if the name is taken, and the bundle is still empty.
        let _ = bundle.add_function(starts_with::NAME, starts_with::call);
        for text in self.files(locale, "ftl") {
            // A faulty entry is left out, and reported when it is used.
            let resource = match FluentResource::try_new(text.to_owned()) {
                Ok(resource) | Err((resource, _)) => resource,
            };
            bundle.add_resource_overriding(resource);
        }
        bundle
    }

    /// A message in the current locale, or else in English. One that English lacks too fails a test,
    /// and a user gets its identifier.
    pub(crate) fn render(&self, id: &str, arguments: &[(&'static str, Argument)]) -> String {
        if let Some(text) = self.format(id, arguments) {
            return text;
        }
        // The scope makes the arguments English too, so that no sentence mixes two languages.
        let english = Locale::ENGLISH.scope(|| self.format(id, arguments));
        debug_assert!(english.is_some(), "there is no message `{id}`");
        english.unwrap_or_else(|| id.to_owned())
    }

    /// Gives `None` if the current locale lacks the message.
    fn format(&self, id: &str, arguments: &[(&'static str, Argument)]) -> Option<String> {
        let locale = Locale::current();
        let bundle = self.parsed(locale).bundle.get_or_init(|| self.load(locale));
        let pattern = bundle.get_message(id)?.value()?;
        let mut values = FluentArgs::with_capacity(arguments.len());
        for (name, argument) in arguments {
            values.set(*name, value_of(argument));
        }
        let mut errors = Vec::new();
        let text = bundle.format_pattern(pattern, Some(&values), &mut errors).into_owned();
        debug_assert!(errors.is_empty(), "in the message `{id}` of `{locale}`: {errors:?}");
        Some(text)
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
    fn a_message_with_no_translation_is_wholly_english() {
        let found = SAMPLES.message("found", vec![("text", Argument::any_of(["a", "b"]))]);
        let spanish = Locale::matching("es").unwrap();
        assert_eq!(spanish.scope(|| found.to_string()), "found a or b!");
    }

    #[test]
    fn nothing_is_parsed_until_a_message_is_shown() {
        static UNSEEN: Catalogue = Catalogue::from_text("hello = hello");
        let hello = UNSEEN.message("hello", Vec::new());
        assert!(UNSEEN.parsed.get().is_none());
        assert_eq!(hello.to_string(), "hello");
        assert!(UNSEEN.parsed(Locale::matching("es").unwrap()).bundle.get().is_none());
    }

    #[test]
    fn a_users_text_is_not_read_as_fluent() {
        let found = SAMPLES.message("found", vec![("text", "{ $count } \n".into())]);
        assert_eq!(found.to_string(), "found { $count } \n!");
    }
}
