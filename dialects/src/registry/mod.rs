//! The known dialects, as `dialects.toml` describes them.
//!
//! `file` reads the TOML, `order` puts each variant after its base, `entry` makes a dialect of an
//! entry, and `typing` and `operators` read its rules. The other way round, `copy` writes a dialect
//! out as a file of its own, from the entries that `merge` has made into one. `embedded` puts off
//! reading the tables that come with polyc.

mod copy;
mod embedded;
mod entry;
mod error;
mod file;
mod lookup;
mod merge;
mod operators;
mod order;
mod types;
mod typing;
mod writing;

pub use copy::Definition;
pub use error::ConfigError;

use std::sync::{Arc, OnceLock};

use crate::Diagnostic;
use crate::dialect::Dialect;
use embedded::Embedded;
use entry::{Grammars, Known, ReadGrammar};

/// The dialects that a compiler knows.
#[derive(Clone, Debug, Default)]
pub struct Registry {
    /// The dialects, until a file is laid over them. From then on, `overlay` has them all.
    base: Option<Arc<Embedded>>,
    overlay: Vec<Dialect>,
    bundle: Option<Arc<Embedded>>,
    /// The bundle's dialects, without the names and extensions that the others have taken.
    visible: OnceLock<Vec<Dialect>>,
}

impl Registry {
    /// The dialects of a `dialects.toml` that is part of the program, and whose frontends are compiled in.
    /// Each is read only when it is asked for, and a mistake in the text only makes them absent.
    pub fn embedded(configuration: &'static str) -> Self {
        Self { base: Some(Arc::new(Embedded::new(configuration, &[]))), ..Self::default() }
    }

    /// These dialects with a `dialects.toml` laid over them. `read_grammar` gives the text of a
    /// grammar that the file names, or an error without a position.
    pub fn overlaid(
        &self,
        configuration: &str,
        read_grammar: ReadGrammar<'_>,
    ) -> Result<Self, ConfigError> {
        self.with_entries(configuration, &mut Grammars::Files(read_grammar))
    }

    /// These dialects, and behind them those of a `dialects.toml` that is part of the program. It comes
    /// with the name and the text of each of its grammars. Nothing of it is read until a name or an
    /// extension is not found among the others, and a mistake in it only makes its languages absent.
    #[must_use]
    pub fn with_bundle(
        self,
        configuration: &'static str,
        grammars: &'static [(&'static str, &'static str)],
    ) -> Self {
        let bundle = Some(Arc::new(Embedded::new(configuration, grammars)));
        Self { bundle, visible: OnceLock::new(), ..self }
    }

    fn with_entries(
        &self,
        configuration: &str,
        grammars: &mut Grammars<'_>,
    ) -> Result<Self, ConfigError> {
        let text: Arc<str> = configuration.into();
        let mut dialects = self.dialects().to_vec();
        let mut waiting = file::entries(configuration)?;
        while !waiting.is_empty() {
            let (name, entry) = waiting.remove(order::first_ready(&waiting)?);
            let known = Known { own: &dialects, bundled: &|| self.bundled() };
            let mut dialect = entry::make_dialect(known, &name, entry, grammars)?;
            dialect.entries.push((text.clone(), name.get_ref().clone()));
            match lookup::position(&dialects, name.get_ref()) {
                Some(index) => dialects[index] = dialect,
                None => dialects.push(dialect),
            }
        }
        Ok(Self { overlay: dialects, bundle: self.bundle.clone(), ..Self::default() })
    }

    fn bundled(&self) -> &[Dialect] {
        let Some(bundle) = &self.bundle else { return &[] };
        self.visible.get_or_init(|| {
            let mut visible = bundle.all().to_vec();
            visible.retain(|dialect| lookup::position(self.dialects(), dialect.name()).is_none());
            for dialect in &mut visible {
                dialect.extensions.retain(|it| lookup::owner_of(self.dialects(), it).is_none());
            }
            visible
        })
    }

    /// The dialects that `dialects.toml` files have defined, in the order of definition. Those of a
    /// [bundle](Self::with_bundle) are not among them.
    pub fn dialects(&self) -> &[Dialect] {
        self.base.as_ref().map_or(&self.overlay, |base| base.all())
    }

    /// Every dialect: first the [`dialects`](Self::dialects), and then the bundled ones.
    pub fn all(&self) -> impl Iterator<Item = &Dialect> + Clone {
        self.dialects().iter().chain(self.bundled())
    }

    /// The dialect with this name or title, in any letter case.
    pub fn named(&self, name: &str) -> Option<&Dialect> {
        lookup::named_or_titled(self.dialects(), name)
            .or_else(|| lookup::named_or_titled(self.bundled(), name))
    }

    /// Writes `original` out as a language that stands alone, and that can be laid over these
    /// dialects. Its name and its extension are `title` in lower case. This fails if they cannot be.
    pub fn define_copy(&self, original: &Dialect, title: &str) -> Result<Definition, Diagnostic> {
        copy::define(self.dialects(), original, title)
    }

    /// The dialect of files with this extension, in any letter case.
    pub fn for_extension(&self, extension: &str) -> Option<&Dialect> {
        // With nothing laid over them, no two of the embedded dialects have one extension.
        if let Some(base) = &self.base
            && let Some(found) =
                base.quickly(extension).or_else(|| self.bundle.as_ref()?.quickly(extension))
        {
            return Some(found);
        }
        lookup::owner_of(self.dialects(), extension)
            .or_else(|| lookup::owner_of(self.bundled(), extension))
    }
}
