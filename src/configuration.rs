//! Finds and reads a user's `dialects.toml`, and the grammars that it names.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::{Code, Diagnostic, Registry, Report, Source};

const MAX_BYTES: usize = 1 << 20;

/// The `dialects.toml` in the folder of `program`, or else in the nearest folder above it.
pub fn nearest_configuration(program: &Path) -> Option<PathBuf> {
    let folder =
        program.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let found = folder
        .canonicalize()
        .ok()?
        .ancestors()
        .map(|folder| folder.join("dialects.toml"))
        .find(|path| path.is_file())?;
    // Messages are easier to read with a short name.
    let relative = std::env::current_dir()
        .ok()
        .and_then(|here| found.strip_prefix(here).map(Path::to_owned).ok());
    Some(relative.unwrap_or(found))
}

pub(crate) fn read(path: &Path) -> Result<Source, Report> {
    Source::read_up_to(path, MAX_BYTES).map_err(|report| {
        let mut diagnostic = report.diagnostic().clone();
        diagnostic.code = Code::BadConfig;
        Report::about(&path.to_string_lossy(), diagnostic)
    })
}

/// A configuration can come with a download, so it may name only a plain `.pest` file: nothing
/// that would block when read, or whose text a message should not show.
fn read_grammar(path: &Path) -> Result<Source, Diagnostic> {
    if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("pest"))
        || path.exists() && !path.is_file()
    {
        return Err(Diagnostic::error(
            Code::BadConfig,
            "a grammar is a file whose name ends in `.pest`",
        ));
    }
    read(path).map_err(|report| report.diagnostic().clone())
}

pub(crate) fn overlay(registry: &Registry, configuration: &Source) -> Result<Registry, Report> {
    let folder = Path::new(configuration.name()).parent().unwrap_or(Path::new(""));
    let mut grammars = HashMap::new();
    let overlaid = registry.overlaid(configuration.text(), &mut |name| {
        let grammar = read_grammar(&folder.join(name))?;
        Ok(grammars.entry(name.to_owned()).or_insert(grammar).text().to_owned())
    });
    overlaid.map_err(|error| {
        Report::new(
            error.grammar.and_then(|name| grammars.get(&name)).unwrap_or(configuration),
            error.diagnostic,
        )
    })
}
