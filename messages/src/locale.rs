//! The human language in which messages are shown.

use std::cell::Cell;
use std::fmt;

use crate::LOCALES;

thread_local! {
    static CURRENT: Cell<Locale> = const { Cell::new(Locale::ENGLISH) };
}

/// A human language that polyc has catalogues for.
///
/// Each thread has a current locale, so one process can answer two people in two languages. It is
/// English, whatever the environment says, except inside [`scope`](Self::scope).
///
/// ```
/// use polyc_messages::{Argument, Locale};
///
/// let list = Argument::all_of(["a", "b"]);
/// let spanish = Locale::matching("es-MX").unwrap();
/// assert_eq!(spanish.scope(|| list.to_string()), "a y b");
/// assert_eq!(list.to_string(), "a and b");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Locale(&'static str);

impl Locale {
    /// The language that every message has, and that stands in for a missing translation.
    pub const ENGLISH: Self = Self("en");

    /// Every locale. There is one for each folder in this crate's `src/locales`.
    pub fn all() -> impl Iterator<Item = Self> {
        LOCALES.dirs().filter_map(|folder| folder.path().to_str()).map(Self)
    }

    /// The best locale for a tag such as `es`, `es-419` or `es_MX.UTF-8`, if any has its language.
    pub fn matching(tag: &str) -> Option<Self> {
        let tags: Vec<&str> = Self::all().map(Self::tag).collect();
        best_match(tag, &tags).map(Self)
    }

    /// Its language tag, such as `es`, which is also the name of its folders.
    pub fn tag(self) -> &'static str {
        self.0
    }

    /// The locale in which this thread now shows messages.
    pub fn current() -> Self {
        CURRENT.get()
    }

    /// Does `work` with this as the thread's locale.
    ///
    /// An error keeps its text from the moment that it is made, so both the work and the showing of
    /// its results belong inside. A new thread starts in English. To hand the locale on, read
    /// [`current`](Self::current) before starting the thread, and call this in it.
    pub fn scope<T>(self, work: impl FnOnce() -> T) -> T {
        let _restore = Restore(CURRENT.replace(self));
        work()
    }
}

/// Puts a locale back when it is dropped, which also happens if the work panics.
struct Restore(Locale);

impl Drop for Restore {
    fn drop(&mut self) {
        CURRENT.set(self.0);
    }
}

impl Default for Locale {
    fn default() -> Self {
        Self::ENGLISH
    }
}

impl fmt::Display for Locale {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.0)
    }
}

/// The tag with the same language and region, or else the first with the same language.
fn best_match<'a>(wanted: &str, tags: &[&'a str]) -> Option<&'a str> {
    // Unix writes `es_MX.UTF-8` or `es_ES@euro` where the web writes `es-MX` or `es-ES`.
    let wanted = wanted.split(['.', '@']).next()?.replace('_', "-");
    let is_same = |tag: &&str| tag.eq_ignore_ascii_case(&wanted);
    let has_same_language =
        |tag: &&str| language_of(tag).eq_ignore_ascii_case(language_of(&wanted));
    let exact = tags.iter().copied().find(is_same);
    exact.or_else(|| tags.iter().copied().find(has_same_language))
}

fn language_of(tag: &str) -> &str {
    match tag.split_once('-') {
        Some((language, _region)) => language,
        None => tag,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tag_finds_its_region_or_else_its_language() {
        let best = |wanted| best_match(wanted, &["en", "es", "pt", "pt-BR"]);
        for wanted in ["es", "ES", "es-419", "es_MX.UTF-8", "es_ES@euro"] {
            assert_eq!(best(wanted), Some("es"), "{wanted}");
        }
        assert_eq!(best("pt_BR.UTF-8"), Some("pt-BR"));
        assert_eq!(best("pt-PT"), Some("pt"));
        for wanted in ["", "C", "C.UTF-8", "fr", "est"] {
            assert_eq!(best(wanted), None, "{wanted}");
        }
    }

    #[test]
    fn a_scope_ends_even_in_a_panic_and_holds_only_for_its_thread() {
        let spanish = Locale::matching("es").unwrap();
        spanish.scope(|| {
            assert!(std::panic::catch_unwind(|| Locale::ENGLISH.scope(|| panic!())).is_err());
            assert_eq!(Locale::current(), spanish);
            assert_eq!(std::thread::spawn(Locale::current).join().unwrap(), Locale::ENGLISH);
        });
        assert_eq!(Locale::current(), Locale::ENGLISH);
    }
}
