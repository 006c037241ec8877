//! The files that `build.rs` has put into the binary: the page, and the examples.

use axum::http::{StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use polyc::Message;
use polyc_messages::message;

pub(super) use crate::shell::examples::{example_paths, example_text};

/// Each file's path within its folder, and its bytes.
type Files = &'static [(&'static str, &'static [u8])];

/// Why `build.rs` could not bundle the page.
#[expect(dead_code, reason = "one build makes at most one of these")]
enum Problem {
    NotFound { program: &'static str },
    Failed { program: &'static str, complaint: &'static str },
    BadFile { reason: &'static str },
}

// This defines `PAGE: Result<Files, Problem>`.
include!(concat!(env!("OUT_DIR"), "/page.rs"));

pub(super) fn why_no_page() -> Option<Message> {
    let explanation = match PAGE.err()? {
        Problem::NotFound { program } => message!("serve-built-without-program", program = program),
        Problem::Failed { program, complaint } => {
            message!("serve-built-with-failure", program = program, reason = complaint)
        }
        Problem::BadFile { reason } => message!("serve-built-with-bad-file", reason = reason),
    };
    Some(explanation)
}

fn find(files: Files, wanted_path: &str) -> Option<&'static [u8]> {
    let (_, bytes) = files.iter().find(|(path, _)| *path == wanted_path)?;
    Some(bytes)
}

/// Answers a request for one of the page's files.
pub(super) async fn serve(uri: Uri) -> Response {
    let mut path = uri.path().trim_start_matches('/');
    if path.is_empty() {
        path = "index.html";
    }
    match find(PAGE.unwrap_or_default(), path) {
        Some(bytes) => ([(header::CONTENT_TYPE, content_type(path))], bytes).into_response(),
        None => StatusCode::NOT_FOUND.into_response(),
    }
}

fn content_type(path: &str) -> &'static str {
    match path.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        Some("gif") => "image/gif",
        _ => "application/octet-stream",
    }
}
