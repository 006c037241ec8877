//! Decides whether writing an output would destroy somebody's work.
//!
//! A slip as small as `-o x.ap.in`, which the Tab key can make, must not cost a file. An earlier
//! output of the same kind may always be replaced.

use std::path::Path;

use polyc::vm::World;
use polyc::{Code, Diagnostic, Registry, Report, Source};

/// The extensions of the files that people write for polyc, other than programs.
const MATERIAL: [&str; 9] = ["qir", "in", "out", "err", "world", "goal", "csv", "toml", "pest"];

/// What a command writes.
#[derive(Clone, Copy)]
pub(crate) enum Product {
    Quadruples,
    World,
    /// An SVG picture or an XML report.
    Markup,
}

impl Product {
    fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Quadruples => &["qir"],
            Self::World => &["world", "goal"],
            Self::Markup => &["svg", "xml"],
        }
    }

    fn looks_like(self, text: &str) -> bool {
        match self {
            Self::Quadruples => text.starts_with("qir "),
            Self::World => text.parse::<World>().is_ok(),
            Self::Markup => text.starts_with("<svg") || text.starts_with("<?xml"),
        }
    }
}

/// What would be lost.
pub(super) enum Loss {
    Program,
    ReadOnly,
    /// An input, an expected result, a table or a configuration.
    Material,
    /// A document, an archive or anything else that polyc cannot read as text.
    OtherFormat,
}

pub(super) fn loss(product: Product, output: &Path, registry: &Registry) -> Option<Loss> {
    // Writing follows a link, so what counts is the file at its end.
    let target = output.canonicalize().ok()?;
    let metadata = target.metadata().ok()?;
    if !metadata.is_file() {
        return None;
    }
    let extension = extension_of(&target);
    let is_language = |extension: &str| registry.for_extension(extension).is_some();
    if is_language(&extension) || is_language(&extension_of(output)) {
        return Some(Loss::Program);
    }
    if metadata.permissions().readonly() {
        return Some(Loss::ReadOnly);
    }
    if metadata.len() == 0 || product.extensions().contains(&extension.as_str()) {
        return None;
    }
    let Ok(existing) = Source::read(&target) else { return Some(Loss::OtherFormat) };
    let text = existing.text();
    if product.looks_like(text) {
        return None;
    }
    if MATERIAL.contains(&extension.as_str()) {
        return Some(Loss::Material);
    }
    let is_named_after_a_program = is_language(&extension_of(&target.with_extension("")));
    let parses = || registry.dialects().iter().any(|dialect| dialect.parses(text));
    if is_named_after_a_program || !text.trim().is_empty() && parses() {
        return Some(Loss::Program);
    }
    None
}

fn extension_of(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

impl Loss {
    pub(super) fn report(&self, output: &Path) -> Report {
        let message = match self {
            Self::Program => "this is a program, so polyc will not write over it",
            Self::ReadOnly => "this file is read-only, so polyc will not write over it",
            Self::Material => {
                "this file holds work of another kind, so polyc will not write over it"
            }
            Self::OtherFormat => {
                "this is not a text that polyc can read, so polyc will not write over it"
            }
        };
        let error = Diagnostic::error(Code::BadUsage, message).help("give the output a new name");
        Report::about(&output.to_string_lossy(), error)
    }
}
