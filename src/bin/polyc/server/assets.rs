//! The files that `build.rs` has put into the binary.

use axum::http::{StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};

type Files = &'static [(&'static str, &'static [u8])];

include!(concat!(env!("OUT_DIR"), "/embedded.rs"));

pub(super) fn why_no_page() -> Option<&'static str> {
    PAGE.is_empty().then_some(WHY_NO_PAGE)
}

/// Each file under `examples`, with its text.
pub(super) fn examples() -> impl Iterator<Item = (&'static str, &'static str)> {
    EXAMPLES.iter().filter_map(|&(name, bytes)| Some((name, str::from_utf8(bytes).ok()?)))
}

pub(super) async fn serve(uri: Uri) -> Response {
    let wanted = Some(uri.path().trim_start_matches('/'))
        .filter(|path| !path.is_empty())
        .unwrap_or("index.html");
    let Some(&(name, bytes)) = PAGE.iter().find(|(name, _)| *name == wanted) else {
        return StatusCode::NOT_FOUND.into_response();
    };
    let kind = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        Some("gif") => "image/gif",
        _ => "application/octet-stream",
    };
    ([(header::CONTENT_TYPE, kind)], bytes).into_response()
}
