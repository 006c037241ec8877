//! Answers each request in the human language that it names.

use std::future::poll_fn;
use std::pin::pin;

use axum::extract::Request;
use axum::middleware::Next;
use axum::response::Response;
use polyc::Locale;

/// A browser adds `Accept-Language` by itself, so that header would change the replies to a client
/// that has asked for nothing.
const HEADER: &str = "polyc-locale";

/// Runs around every route. A request that names no locale of polyc's gets English.
pub(super) async fn follow(request: Request, route: Next) -> Response {
    let tag = request.headers().get(HEADER).and_then(|value| value.to_str().ok());
    let locale = tag.and_then(Locale::matching).unwrap_or(Locale::ENGLISH);
    // One thread works on many requests by turns, so the locale is set afresh for each turn.
    let mut reply = pin!(route.run(request));
    poll_fn(|context| locale.scope(|| reply.as_mut().poll(context))).await
}
