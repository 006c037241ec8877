//! What the page needs to know of each language, and of a file that a user opens.

use axum::Json;
use axum::body::Bytes;
use axum::extract::State;
use axum::http::StatusCode;
use polyc::vm::World;
use polyc::{Dialect, Report, Source};
use serde_json::{Value, json};

use super::api::{Answer, Shared};
use super::assets;
use super::grid::Grid;
use super::scheduler::Refusal;

fn examples(dialect: &Dialect) -> Value {
    let is_own = |name: &str| {
        name.rsplit_once('.')
            .is_some_and(|(_, extension)| dialect.extensions().iter().any(|own| own == extension))
    };
    let described = assets::examples().filter(|(name, _)| is_own(name)).map(|(name, source)| {
        let beside = |extension: &str| assets::examples().find(|(other, _)| *other == format!("{name}.{extension}")).map(|(_, text)| text);
        let (folder, file) = name.split_once('/').unwrap_or(("", name));
        let stem = file.split('.').next().unwrap_or(file);
        // An exercise has a folder to itself, whose name says more than its files' do.
        let title = if folder.contains(stem) { folder } else { stem }.replace('-', " ");
        let world = beside("world").and_then(|drawing| drawing.parse().ok()).map(|world| Grid::of(&world));
        json!({ "title": title, "isExercise": folder.contains(stem), "source": source, "input": beside("in").unwrap_or_default(), "world": world })
    });
    described.collect()
}

pub(super) async fn list(State(playground): Shared) -> Json<Value> {
    let languages = playground.compiler.registry().dialects().iter().map(|dialect| {
        let card = dialect.card();
        json!({
            "name": dialect.name(),
            "title": dialect.title(),
            "extensions": dialect.extensions(),
            "keywords": card.lexicon.keywords,
            "types": card.lexicon.types,
            "comments": card.lexicon.comments,
            "quotes": card.lexicon.quotes,
            "hasEscapes": card.lexicon.has_escapes,
            "hasWorld": !card.lexicon.actions.is_empty(),
            "isCircuit": card.cube.iter().any(|entry| entry.meaning.ends_with("-gate")),
            "examples": examples(dialect),
        })
    });
    Json(json!({ "languages": languages.collect::<Value>(), "world": Grid::of(&World::default()) }))
}

pub(super) fn unusable(report: Report) -> Refusal {
    (StatusCode::UNPROCESSABLE_ENTITY, report.render(false).trim_end().to_owned())
}

/// A browser reads only UTF-8, so the page sends a file's bytes here.
pub(super) async fn decode(bytes: Bytes) -> Answer {
    Ok(Json(json!({ "text": Source::decode("", bytes.into()).map_err(unusable)?.text() })))
}
