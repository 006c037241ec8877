//! Picks a file's language and compiles it.

mod misnamed;

use std::path::Path;

use polyc_dialects::{closest, quote};

use crate::{
    Code, Compiled, Diagnostic, Dialect, Failure, Registry, Report, Source, configuration,
};
use misnamed::Misnamed;

const BUILT_IN: &str = include_str!("../dialects.toml");

/// A compiler for a set of dialects.
#[derive(Clone, Debug)]
pub struct Compiler {
    registry: Registry,
}

impl Default for Compiler {
    fn default() -> Self {
        Self::new()
    }
}

impl Compiler {
    /// A compiler for the built-in languages.
    pub fn new() -> Self {
        let no_grammar = &mut |_: &str| {
            Err(Diagnostic::error(Code::BadConfig, "a built-in language has a compiled frontend"))
        };
        Self {
            registry: Registry::default()
                .overlaid(BUILT_IN, no_grammar)
                .expect("the built-in dialects.toml is valid, as every test shows"),
        }
    }

    /// This compiler with a `dialects.toml` laid over its own.
    pub fn configured(&self, path: &Path) -> Result<Self, Report> {
        let configuration = configuration::read(path)?;
        if configuration.text() == BUILT_IN {
            return Ok(self.clone());
        }
        configuration::overlay(&self.registry, &configuration).map(|registry| Self { registry })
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
                Ok(Compiled::from_source(program, source, dialect, reports, compilation.timings))
            }
            None => Err(Failure::new(reports)),
        }
    }

    /// Gives the warnings of a correct source. It is quicker than [`compile`](Self::compile).
    pub fn check(&self, source: &Source, name: Option<&str>) -> Result<Vec<Report>, Failure> {
        if self.holds_quadruples(source, name) {
            return Compiled::from_quadruples(source).map(|_| Vec::new());
        }
        let reports = reports(source, self.dialect_of(source, name)?.check(source.text()));
        if reports.iter().any(|report| report.diagnostic().is_error()) {
            Err(Failure::new(reports))
        } else {
            Ok(reports)
        }
    }

    /// The dialect with this name.
    pub fn dialect_named(&self, name: &str) -> Result<&Dialect, Report> {
        self.registry.named(name).ok_or_else(|| {
            let names: Vec<&str> = self.registry.dialects().iter().map(Dialect::name).collect();
            let similar = self
                .registry
                .for_extension(name)
                .map(Dialect::name)
                .or_else(|| closest(name, names.iter().copied()));
            let error = Diagnostic::error(
                Code::BadUsage,
                format!("there is no dialect called {}", quote(name)),
            );
            Report::about(
                "",
                error.suggest(similar).help(format!("the dialects are: {}", names.join(", "))),
            )
        })
    }

    fn holds_quadruples(&self, source: &Source, name: Option<&str>) -> bool {
        match source.extension() {
            Some(extension) if extension == "qir" => true,
            Some(extension) if self.registry.for_extension(&extension).is_some() => false,
            _ => name.is_none() && source.text().starts_with("qir "),
        }
    }

    fn dialect_of(&self, source: &Source, name: Option<&str>) -> Result<&Dialect, Report> {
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
