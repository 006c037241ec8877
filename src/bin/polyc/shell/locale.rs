//! Finds out which human language the user wants. Nothing else in polyc asks the environment for it.

use std::env;
use std::ffi::OsString;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use polyc::Locale;

/// Reads the value of `--locale`.
pub(super) fn parser() -> impl TypedValueParser<Value = Locale> {
    let tags = PossibleValuesParser::new(Locale::all().map(Locale::tag));
    tags.map(|tag| Locale::matching(&tag).unwrap_or_default())
}

/// The locale for a command line that names none. A language that polyc lacks is passed over.
pub(super) fn from_environment() -> Locale {
    let own = env::var("POLYC_LOCALE").ok().and_then(|tag| Locale::matching(&tag));
    own.or_else(|| Locale::matching(&sys_locale::get_locale()?)).unwrap_or_default()
}

/// Looks for `--locale` in a command line that clap has refused, or has answered with help.
pub(super) fn named_in(words: &[OsString]) -> Option<Locale> {
    let mut locale = None;
    // What comes after `--` is never a flag.
    let mut words = words.iter().map(|word| word.to_string_lossy()).take_while(|word| word != "--");
    while let Some(word) = words.next() {
        if let Some(tag) = word.strip_prefix("--locale=") {
            locale = Locale::matching(tag);
        } else if word == "--locale" {
            locale = words.next().and_then(|tag| Locale::matching(&tag));
        }
    }
    locale
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_flag_is_found_in_either_spelling() {
        let tag = |line: &str| {
            let words: Vec<OsString> = line.split(' ').map(OsString::from).collect();
            named_in(&words).map(Locale::tag)
        };
        assert_eq!(tag("polyc --locale es run"), Some("es"));
        assert_eq!(tag("polyc run --help --locale=es"), Some("es"));
        assert_eq!(tag("polyc run -- --locale=es"), None);
        assert_eq!(tag("polyc run --locale"), None);
    }
}
