//! The files of the page.

use axum::Router;
use axum::http::header::CONTENT_TYPE;
use axum::routing::get;

macro_rules! files {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("../../web/", $name)))),*] };
}

const FILES: &[(&str, &str)] = files![
    "index.html",
    "icon.svg",
    "base.css",
    "job.css",
    "narrow.css",
    "result.css",
    "api.js",
    "backdrop.js",
    "dom.js",
    "explain.js",
    "importer.js",
    "job.js",
    "main.js",
    "numbers.js",
    "plot.js",
    "result.js",
    "scenes.js",
    "search.js",
    "settings.js",
    "storage.js",
    "table.js",
    "viewer.js",
    "paint.js"
];

pub(super) fn routes<State: Clone + Send + Sync + 'static>(router: Router<State>) -> Router<State> {
    FILES.iter().fold(router, |router, &(name, contents)| {
        let (path, media_type) = match name.rsplit('.').next() {
            Some("html") => ("", "text/html; charset=utf-8"),
            Some("css") => (name, "text/css; charset=utf-8"),
            Some("svg") => (name, "image/svg+xml"),
            _ => (name, "text/javascript; charset=utf-8"),
        };
        router.route(&format!("/{path}"), get(async move || ([(CONTENT_TYPE, media_type)], contents)))
    })
}
