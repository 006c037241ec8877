//! Picks a file's language and compiles it.

mod misnamed;
mod translate;

use std::borrow::Cow;
use std::path::Path;

use polyc_dialects::closest;
use polyc_messages::{Argument, message};

use crate::{
    Analysis, Code, Compiled, Diagnostic, Dialect, Failure, Registry, Report, Source, configuration,
};
use misnamed::Misnamed;
pub use translate::Translated;

const BUILT_IN: &str = include_str!("../dialects.toml");

/// The languages that are only a grammar and a table.
const BUNDLED: &str = include_str!("../examples/languages/dialects.toml");
const BUNDLED_GRAMMARS: &[(&str, &str)] = &[
    ("pl0/pl0.pest", include_str!("../examples/languages/pl0/pl0.pest")),
    ("tiny/tiny.pest", include_str!("../examples/languages/tiny/tiny.pest")),
    ("cminus/cminus.pest", include_str!("../examples/languages/cminus/cminus.pest")),
    ("babyduck/babyduck.pest", include_str!("../examples/languages/babyduck/babyduck.pest")),
    ("pascal/pascal.pest", include_str!("../examples/languages/pascal/pascal.pest")),
    ("pseint/pseint.pest", include_str!("../examples/languages/pseint/pseint.pest")),
];

/// A compiler for a set of dialects.
#[derive(Clone, Debug)]
pub struct Compiler {
    registry: Registry,
    /// The warnings that are not wanted in any dialect.
    allowed: Vec<Code>,
}

impl Default for Compiler {
    fn default() -> Self {
        Self::new()
    }
}

impl Compiler {
    /// A compiler for the built-in languages.
    pub fn new() -> Self {
        Self::with_registry(Registry::embedded(BUILT_IN).with_bundle(BUNDLED, BUNDLED_GRAMMARS))
    }

    /// This compiler with a `dialects.toml` laid over its own.
    pub fn configured(&self, path: &Path) -> Result<Self, Report> {
        let configuration = configuration::read(path)?;
        // The nearest configuration of polyc's own examples is the built-in one.
        if configuration.text() == BUILT_IN {
            return Ok(self.clone());
        }
        let registry = configuration::overlay(&self.registry, &configuration)?;
        Ok(Self { registry, allowed: self.allowed.clone() })
    }

    /// This compiler without the warnings that have these codes.
    #[must_use]
    pub fn allowing(&self, warnings: &[Code]) -> Self {
        let mut compiler = self.clone();
        compiler.allowed.extend(warnings);
        compiler
    }

    pub(crate) fn with_registry(registry: Registry) -> Self {
        Self { registry, allowed: Vec::new() }
    }

    /// The dialects that it knows.
    pub fn registry(&self) -> &Registry {
        &self.registry
    }

    /// Compiles a source as the dialect `name`, or else as the dialect of its extension.
    /// A `.qir` file is only read and verified.
    pub fn compile(&self, source: &Source, name: Option<&str>) -> Result<Compiled, Failure> {
        if self.holds_quadruples(source, name) {
            return Compiled::from_quadruples(source);
        }
        let dialect = self.dialect_of(source, name)?;
        let file_name = Path::new(source.name()).file_name().unwrap_or_default().to_string_lossy();
        let compilation = dialect.compile(&file_name, source.text());
        let reports = reports(source, compilation.diagnostics);
        match compilation.program {
            Some(program) => {
                Ok(Compiled::from_source(program, source, &dialect, reports, compilation.timings))
            }
            None => Err(Failure::new(reports)),
        }
    }

    /// Gives the warnings of a correct source. It is quicker than [`compile`](Self::compile).
    pub fn check(&self, source: &Source, name: Option<&str>) -> Result<Vec<Report>, Failure> {
        if self.holds_quadruples(source, name) {
            Compiled::from_quadruples(source)?;
            return Ok(Vec::new());
        }
        let dialect = self.dialect_of(source, name)?;
        let reports = reports(source, dialect.check(source.text()));
        if reports.iter().any(|report| report.diagnostic().is_error()) {
            Err(Failure::new(reports))
        } else {
            Ok(reports)
        }
    }

    /// All that the front end can learn about a source, whether or not it has errors. This fails
    /// only if there is no such dialect, or if the source is a `.qir` file.
    pub fn analyse(&self, source: &Source, name: Option<&str>) -> Result<Analysis, Report> {
        if self.holds_quadruples(source, name) {
            let error = Diagnostic::error(Code::BadUsage, message!("ast-needs-source"))
                .help(message!("ast-needs-source-help"));
            return Err(Report::about(source.name(), error));
        }
        Ok(self.dialect_of(source, name)?.analyse(source.text()))
    }

    /// The dialect with this name.
    pub fn dialect_named(&self, name: &str) -> Result<&Dialect, Report> {
        if let Some(dialect) = self.registry.named(name) {
            return Ok(dialect);
        }
        let names: Vec<&str> = self.registry.all().map(Dialect::name).collect();
        // Somebody who asks for `craft` has given the extension in place of the name.
        let similar = match self.registry.for_extension(name) {
            Some(dialect) => Some(dialect.name()),
            None => closest(name, names.iter().copied()),
        };
        let unknown = message!("language-unknown", name = Argument::code(name));
        let error = Diagnostic::error(Code::BadUsage, unknown)
            .suggest(similar)
            .help(message!("language-names", names = Argument::list(names)));
        Err(Report::about("", error))
    }

    /// The extension decides if it can. Without a telling one, as on standard input, the first word
    /// of the text does, unless a dialect was asked for.
    fn holds_quadruples(&self, source: &Source, dialect_name: Option<&str>) -> bool {
        match source.extension() {
            Some(extension) if extension == "qir" => true,
            Some(extension) if self.registry.for_extension(&extension).is_some() => false,
            Some(_) | None => dialect_name.is_none() && source.text().starts_with("qir "),
        }
    }

    fn dialect_of(&self, source: &Source, name: Option<&str>) -> Result<Cow<'_, Dialect>, Report> {
        let dialect = self.registered_dialect_of(source, name)?;
        if self.allowed.is_empty() {
            return Ok(Cow::Borrowed(dialect));
        }
        Ok(Cow::Owned(dialect.allowing(&self.allowed)))
    }

    fn registered_dialect_of(
        &self,
        source: &Source,
        name: Option<&str>,
    ) -> Result<&Dialect, Report> {
        if let Some(name) = name {
            return self.dialect_named(name);
        }
        let extension = source.extension().unwrap_or_default();
        self.registry.for_extension(&extension).ok_or_else(|| {
            let misnamed = Misnamed::of(source, &self.registry);
            Report::about(source.name(), misnamed.diagnostic(&self.registry))
        })
    }
}

fn reports(source: &Source, diagnostics: Vec<Diagnostic>) -> Vec<Report> {
    diagnostics.into_iter().map(|diagnostic| Report::new(source, diagnostic)).collect()
}
