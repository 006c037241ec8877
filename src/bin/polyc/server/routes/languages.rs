//! What the page needs to know of each language.

use axum::Json;
use axum::extract::State;
use polyc::Dialect;
use polyc::vm::World;
use serde::Serialize;

use crate::server::examples::{self, Example};
use crate::server::playground::Playground;
use crate::server::wire::Grid;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct LanguageList {
    languages: Vec<Language>,
    /// Doggy's world before anyone has edited it.
    world: Grid,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Language {
    name: String,
    title: String,
    extensions: Vec<String>,
    keywords: Vec<String>,
    types: Vec<String>,
    /// The names of its built-in functions.
    functions: Vec<String>,
    /// Whether these words may be written in any letter case.
    ignores_case: bool,
    /// What starts each kind of comment, and what ends it if the end of the line does not.
    comments: Vec<(String, Option<String>)>,
    /// What starts each kind of comment that can hold another of its kind.
    nesting_comments: Vec<String>,
    /// What starts a quoted text.
    quotes: Vec<String>,
    /// Whether a backslash can hide a quote.
    has_escapes: bool,
    /// Whether its programs can move Doggy.
    has_world: bool,
    is_circuit: bool,
    examples: Vec<Example>,
}

impl Language {
    fn of(dialect: &Dialect) -> Self {
        let lexicon = dialect.card().lexicon;
        Self {
            name: dialect.name().to_owned(),
            title: dialect.title().to_owned(),
            extensions: dialect.extensions().to_vec(),
            keywords: lexicon.keywords,
            types: lexicon.types,
            functions: lexicon.functions,
            ignores_case: lexicon.ignores_case,
            comments: lexicon.comments,
            nesting_comments: lexicon.nesting_comments,
            quotes: lexicon.quotes,
            has_escapes: lexicon.has_escapes,
            has_world: dialect.has_actions(),
            is_circuit: dialect.describes_circuits(),
            examples: examples::written_in(dialect),
        }
    }
}

pub(crate) async fn list(State(playground): State<Playground>) -> Json<LanguageList> {
    let languages = playground.compiler.registry().all().map(Language::of).collect();
    Json(LanguageList { languages, world: Grid::of(&World::default()) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_language_with_gates_or_actions_gets_their_panel() {
        let compiler = polyc::Compiler::new();
        for dialect in compiler.registry().all() {
            let language = Language::of(dialect);
            assert_eq!(language.is_circuit, language.name == "scirch");
            assert_eq!(language.has_world, language.name == "aplus");
        }
    }
}
