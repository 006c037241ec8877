//! A `dialects.toml` that is part of the program. A run needs one of its languages, so only that one's
//! part of the text is read.

use std::sync::OnceLock;

use super::entry::Grammars;
use super::{Registry, lookup};
use crate::dialect::Dialect;

#[derive(Debug)]
pub(super) struct Embedded {
    configuration: &'static str,
    /// The name and the text of each of its grammars.
    grammars: &'static [(&'static str, &'static str)],
    all: OnceLock<Vec<Dialect>>,
    /// What stands above the first entry.
    preamble: &'static str,
    /// The text of each entry with its tables, and the dialect that this alone defines.
    sections: Vec<(&'static str, OnceLock<Vec<Dialect>>)>,
}

/// Whether a line is `[dialect.name]`, rather than `[dialect.name.infix]`.
fn starts_an_entry(line: &str) -> bool {
    line.strip_prefix("[dialect.").is_some_and(|rest| !rest.contains('.'))
}

impl Embedded {
    pub(super) fn new(
        configuration: &'static str,
        grammars: &'static [(&'static str, &'static str)],
    ) -> Self {
        let mut starts = Vec::new();
        let mut offset = 0;
        for line in configuration.split_inclusive('\n') {
            if starts_an_entry(line) {
                starts.push(offset);
            }
            offset += line.len();
        }
        starts.push(offset);
        let section = |bounds: &[usize]| (&configuration[bounds[0]..bounds[1]], OnceLock::new());
        let sections = starts.windows(2).map(section).collect();
        Self {
            configuration,
            grammars,
            all: OnceLock::new(),
            preamble: &configuration[..starts[0]],
            sections,
        }
    }

    /// A mistake in the text only makes its languages absent.
    fn read(&self, text: &str) -> Vec<Dialect> {
        let loaded = Registry::default().with_entries(text, &mut Grammars::Bundled(self.grammars));
        loaded.unwrap_or_default().overlay
    }

    pub(super) fn all(&self) -> &[Dialect] {
        self.all.get_or_init(|| self.read(self.configuration))
    }

    /// The dialect with this extension, if its own section is enough to tell.
    pub(super) fn quickly(&self, extension: &str) -> Option<&Dialect> {
        let quoted = format!("\"{extension}\"");
        let names_it = |line: &str| line.starts_with("extensions") && line.contains(&quoted);
        let (text, alone) = self.sections.iter().find(|(text, _)| text.lines().any(names_it))?;
        lookup::owner_of(
            alone.get_or_init(|| self.read(&[self.preamble, text].concat())),
            extension,
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = r#"version = 2
[dialect.one]
frontend = "codecraft"
extensions = ["a", "b"]
[dialect.one.types]
whole = "int"
[dialect.two]
based-on = "one"
extensions = ["c"]
"#;

    #[test]
    fn one_entry_is_read_without_the_others() {
        let embedded = Embedded::new(TEXT, &[]);
        assert_eq!(embedded.quickly("b").map(Dialect::name), Some("one"));
        assert!(embedded.all.get().is_none());
    }

    #[test]
    fn a_variant_needs_the_whole_text() {
        let embedded = Embedded::new(TEXT, &[]);
        assert!(embedded.quickly("c").is_none());
        assert_eq!(embedded.all().len(), 2);
    }
}
