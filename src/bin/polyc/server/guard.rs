//! Keeps other web sites out.

use std::net::IpAddr;

use axum::extract::{Request, State};
use axum::http::uri::Authority;
use axum::http::{HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

/// The editors set styles inline. Nothing else may come from anywhere but this server.
const POLICY: &str = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; object-src 'none'; base-uri 'none'; frame-ancestors 'none'";

/// A hostile site can point a name of its own at this computer, but not an address or a `.local` name.
fn is_ours(host: &str, is_open: bool) -> bool {
    let Some(authority) = host.parse::<Authority>().ok().filter(|_| !host.contains('@')) else {
        return false;
    };
    let name = authority.host().trim_matches(['[', ']']).to_lowercase();
    match name.parse::<IpAddr>() {
        Ok(address) => is_open || address.is_loopback(),
        Err(_) => name == "localhost" || is_open && name.ends_with(".local"),
    }
}

/// `is_open` says whether other computers are meant to get in.
pub(super) async fn check(State(is_open): State<bool>, request: Request, next: Next) -> Response {
    let host =
        request.headers().get(header::HOST).and_then(|host| host.to_str().ok()).unwrap_or_default();
    let is_same_origin = request
        .headers()
        .get(header::ORIGIN)
        .is_none_or(|origin| *origin == format!("http://{host}"));
    if !is_ours(host, is_open) || !is_same_origin {
        return (
            StatusCode::FORBIDDEN,
            "The playground answers only its own page, opened by this computer's address.",
        )
            .into_response();
    }
    let mut response = next.run(request).await;
    let headers = [
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-cache"),
    ];
    response
        .headers_mut()
        .extend(headers.map(|(name, value)| (name, HeaderValue::from_static(value))));
    response
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_names_that_no_other_site_can_claim() {
        for host in ["localhost:8484", "127.0.0.1", "[::1]:1"] {
            assert!(is_ours(host, false), "{host}");
        }
        for host in ["192.0.2.7:8484", "teacher.local"] {
            assert!(is_ours(host, true) && !is_ours(host, false), "{host}");
        }
        for host in [
            "",
            "example.org",
            "localhost.example.org",
            "127.0.0.1.example.org",
            "example.org@localhost",
        ] {
            assert!(!is_ours(host, true), "{host}");
        }
    }
}
