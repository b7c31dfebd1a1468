//! Keeps other web sites out, and tells the browser to trust nothing but the page's own files.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::header::{HOST, ORIGIN};
use axum::http::{HeaderMap, HeaderValue, StatusCode};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use super::refusal::Refusal;
use super::state::Server;

const HEADERS: [(&str, &str); 5] = [
    (
        "content-security-policy",
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; connect-src 'self'; \
         base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    ("x-content-type-options", "nosniff"),
    ("cross-origin-resource-policy", "same-origin"),
    ("referrer-policy", "same-origin"),
    ("cache-control", "no-store"),
];

pub(super) async fn guard(State(server): State<Arc<Server>>, request: Request, next: Next) -> Response {
    let mut response = if is_own(request.headers(), server.port) {
        next.run(request).await
    } else {
        let message = format!("the Host or Origin is foreign; open the page at http://127.0.0.1:{}/", server.port);
        Refusal::new(StatusCode::FORBIDDEN, message).into_response()
    };
    for (name, value) in HEADERS {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

/// A site that points its own name at 127.0.0.1 shows in the Host, and one that sends a request here in the Origin.
fn is_own(headers: &HeaderMap, port: u16) -> bool {
    let is_own_host = |host: &str| {
        let (name, stated_port) = host.split_once(':').unwrap_or((host, "80"));
        matches!(name, "127.0.0.1" | "localhost") && stated_port == port.to_string()
    };
    let texts = |name| headers.get_all(name).into_iter().map(|value| value.to_str().unwrap_or_default());
    headers.contains_key(HOST)
        && texts(HOST).all(is_own_host)
        && texts(ORIGIN).all(|origin| origin.strip_prefix("http://").is_some_and(is_own_host))
}
