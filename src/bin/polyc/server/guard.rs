//! Keeps other web sites out.
//!
//! A page on any site can make a browser send requests to this server. There are two ways, and a
//! check for each. It can send them openly, and then the `Origin` header names that site. Or it can
//! point a domain name of its own at this computer ("DNS rebinding"), and then the `Host` header
//! holds that name.

use std::net::IpAddr;

use axum::extract::{Request, State};
use axum::http::uri::Authority;
use axum::http::{HeaderMap, HeaderValue, header};
use axum::middleware::Next;
use axum::response::Response;

use super::refusal::Refusal;

/// The editors set styles inline. Nothing else may come from anywhere but this server.
const CONTENT_POLICY: &str = "default-src 'self'; style-src 'self' 'unsafe-inline'; \
    img-src 'self' data:; object-src 'none'; base-uri 'none'; frame-ancestors 'none'";

/// Whether no other site can claim this host. That holds for an address and for a `.local` name.
fn is_ours(host: &str, is_open: bool) -> bool {
    // The parser would drop a user's name, and so take `example.org@localhost` for `localhost`.
    if host.contains('@') {
        return false;
    }
    let Ok(authority) = host.parse::<Authority>() else { return false };
    // An IPv6 address is written in brackets.
    let name = authority.host().trim_matches(['[', ']']).to_lowercase();
    match name.parse::<IpAddr>() {
        Ok(address) => is_open || address.is_loopback(),
        Err(_) => name == "localhost" || (is_open && name.ends_with(".local")),
    }
}

fn is_from_our_page(headers: &HeaderMap, is_open: bool) -> bool {
    let Some(host) = headers.get(header::HOST) else { return false };
    let Ok(host) = host.to_str() else { return false };
    // A browser names no origin when it simply opens the page.
    if let Some(origin) = headers.get(header::ORIGIN)
        && *origin != format!("http://{host}")
    {
        return false;
    }
    is_ours(host, is_open)
}

/// Runs around every route. `is_open` says whether other computers are meant to get in.
pub(super) async fn check(
    State(is_open): State<bool>,
    request: Request,
    route: Next,
) -> Result<Response, Refusal> {
    if !is_from_our_page(request.headers(), is_open) {
        return Err(Refusal::Foreign);
    }
    let mut response = route.run(request).await;
    let headers = response.headers_mut();
    headers.insert(header::CONTENT_SECURITY_POLICY, HeaderValue::from_static(CONTENT_POLICY));
    headers.insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    headers.insert(header::CACHE_CONTROL, HeaderValue::from_static("no-cache"));
    Ok(response)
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
