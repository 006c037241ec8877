//! Translates a file into another language.

use std::path::Path;

use polyc_messages::{Argument, message};

use super::{Compiler, reports};
use crate::{Code, Diagnostic, Dialect, Failure, Report, Source};

/// A program in another language.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Translated {
    /// The translation. It has the original's name, with the target's extension.
    pub source: Source,
    /// Where it will not print quite the same. These point into the original.
    pub warnings: Vec<Report>,
}

impl Compiler {
    /// Translates a source into the dialect `target`. It is read as the dialect `name`, or else as the
    /// dialect of its extension.
    pub fn translate(
        &self,
        source: &Source,
        name: Option<&str>,
        target: &str,
    ) -> Result<Translated, Failure> {
        let target = self.translation_target(target)?;
        let analysis = self.analyse(source, name)?;
        let path = Path::new(source.name());
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let translation = self.dialect_of(source, name)?.translate(&analysis, target, &stem);
        let warnings = reports(source, translation.diagnostics);
        let Some(text) = translation.text else { return Err(Failure::new(warnings)) };
        let extension = target.extensions().first().map_or(target.name(), String::as_str);
        Ok(Translated {
            source: Source::new(path.with_extension(extension).to_string_lossy(), text),
            warnings,
        })
    }

    fn translation_target(&self, name: &str) -> Result<&Dialect, Report> {
        let dialect = self.dialect_named(name)?;
        if dialect.is_translation_target() {
            return Ok(dialect);
        }
        let targets =
            self.registry.all().filter(|it| it.is_translation_target()).map(Dialect::name);
        let error = Diagnostic::error(
            Code::BadUsage,
            message!("translate-no-target", language = dialect.title()),
        )
        .help(message!("translate-targets", names = Argument::all_of(targets)));
        Err(Report::about("", error))
    }
}
