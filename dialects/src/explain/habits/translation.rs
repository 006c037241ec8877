//! Finds a habit's texts in the current locale.
//!
//! A user's habit carries its own translations. Those of polyc's habits are in the catalogues, as
//! `locales/es/habits.toml`, where each is found by its English text.

use std::collections::BTreeMap;

use polyc_messages::Locale;
use serde::Deserialize;

use crate::CATALOGUE;

/// The translations that a habit carries, by language tag. A tag that polyc has no locale for is no
/// mistake, since another version of polyc may have one.
#[derive(Clone, Debug, Default, Deserialize)]
pub(super) struct Translations(BTreeMap<String, Translation>);

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Translation {
    message: Option<String>,
    help: Option<String>,
}

impl Translations {
    pub(super) fn of_message(&self, original: &str) -> Option<&str> {
        let carried = self.current().and_then(|translation| translation.message.as_deref());
        carried.or_else(|| CATALOGUE.translation(original, Locale::current()))
    }

    pub(super) fn of_help(&self, original: &str) -> Option<&str> {
        let carried = self.current().and_then(|translation| translation.help.as_deref());
        carried.or_else(|| CATALOGUE.translation(original, Locale::current()))
    }

    fn current(&self) -> Option<&Translation> {
        let locale = Some(Locale::current());
        let (_, translation) = self.0.iter().find(|(tag, _)| Locale::matching(tag) == locale)?;
        Some(translation)
    }
}
