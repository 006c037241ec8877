//! Finds and reads a user's `dialects.toml`, and the grammars that it names.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use polyc_messages::message;

use crate::read::folder_of;
use crate::{Code, Diagnostic, Registry, Report, Source};

const MAX_BYTES: usize = 1 << 20;

/// The `dialects.toml` in the folder of `program`, or else in the nearest folder above it.
pub fn nearest_configuration(program: &Path) -> Option<PathBuf> {
    let own_folder = folder_of(program).canonicalize().ok()?;
    for folder in own_folder.ancestors() {
        let candidate = folder.join("dialects.toml");
        if candidate.is_file() {
            return Some(shortened(candidate));
        }
    }
    None
}

/// The path from the current folder, if it is below that. Messages are easier to read with it.
fn shortened(path: PathBuf) -> PathBuf {
    if let Ok(current_folder) = std::env::current_dir()
        && let Ok(relative) = path.strip_prefix(current_folder)
    {
        return relative.to_owned();
    }
    path
}

/// Reads a configuration or a grammar. Whatever goes wrong is a `bad-config`.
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
    let is_pest = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("pest"));
    let is_special = path.exists() && !path.is_file();
    if !is_pest || is_special {
        return Err(Diagnostic::error(Code::BadConfig, message!("grammar-file-not-pest")));
    }
    read(path).map_err(|report| report.diagnostic().clone())
}

/// The registry with a configuration laid over it. Grammars are looked for beside the configuration.
pub(crate) fn overlay(registry: &Registry, configuration: &Source) -> Result<Registry, Report> {
    let folder = Path::new(configuration.name()).parent().unwrap_or(Path::new(""));
    // The grammars are kept, because an error may have to point into one of them.
    let mut grammars: HashMap<String, Source> = HashMap::new();
    let overlaid = registry.overlaid(configuration.text(), &mut |name| {
        let grammar = read_grammar(&folder.join(name))?;
        let text = grammar.text().to_owned();
        grammars.insert(name.to_owned(), grammar);
        Ok(text)
    });
    overlaid.map_err(|error| {
        let faulty_grammar = error.grammar.and_then(|name| grammars.get(&name));
        Report::new(faulty_grammar.unwrap_or(configuration), error.diagnostic)
    })
}
