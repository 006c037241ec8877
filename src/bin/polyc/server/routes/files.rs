//! Reads and writes the text of files that the user opens and saves. The files stay with the user.

use axum::Json;
use axum::body::Bytes;
use polyc::{Source, world};
use serde::Serialize;

use crate::server::refusal::{Answer, Refusal};
use crate::server::wire::Grid;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct FileText {
    text: String,
}

/// A browser reads a file only as UTF-8, and polyc knows other encodings, so the bytes come here.
pub(crate) async fn decode(bytes: Bytes) -> Answer<FileText> {
    let source = Source::decode("", bytes.into()).map_err(Refusal::BadFile)?;
    Ok(Json(FileText { text: source.text().to_owned() }))
}

pub(crate) async fn read_world(bytes: Bytes) -> Answer<Grid> {
    let source = Source::decode("world", bytes.into()).map_err(Refusal::BadFile)?;
    let world = world::parse(&source).map_err(Refusal::BadFile)?;
    Ok(Json(Grid::of(&world)))
}

pub(crate) async fn write_world(Json(grid): Json<Grid>) -> Answer<FileText> {
    Ok(Json(FileText { text: grid.to_world()?.to_string() }))
}
