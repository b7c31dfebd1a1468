//! The server behind the web page. It keeps nothing between requests but the searches that are running, the fingerprints
//! of their layouts and the pictures that were sent. It touches no files: the page is built in, and all else travels in
//! the bodies of requests.

mod arrange;
mod assets;
mod audience;
mod connections;
mod guard;
mod limits;
mod page;
mod pictures;
mod refusal;
mod routes;
mod search;
mod sent;
mod shelf;
mod state;
mod wording;
mod work;

use std::io;
use std::sync::{Arc, Mutex};

use axum::http::StatusCode;
use axum::routing::post;
use axum::{Router, middleware};
use refusal::Refusal;
use state::Server;
use tokio::sync::Semaphore;

/// Serves until the process ends.
pub(crate) fn run(listener: std::net::TcpListener) -> io::Result<()> {
    let server = Arc::new(Server {
        port: listener.local_addr()?.port(),
        searches: Mutex::default(),
        sent: Mutex::default(),
        pictures: Mutex::default(),
        workers: Arc::new(Semaphore::new(limits::REQUESTS)),
    });
    let router = assets::routes(Router::new())
        .route("/api/read", post(routes::read))
        .route("/api/pack", post(routes::pack))
        .route("/api/stop/{id}", post(routes::stop))
        .route("/api/render/{ending}", post(routes::render))
        .route("/api/explain", post(routes::explain))
        .route("/api/page/album", post(pictures::album))
        .route("/api/page/arrange", post(arrange::arrange))
        .route("/api/page/check", post(page::check))
        .route("/api/page/cuts", post(page::cuts))
        .route("/api/page/example/{name}", post(page::example))
        .route("/api/page/figures", post(page::figures))
        .route("/api/page/form", post(page::form))
        .route("/api/page/judge", post(arrange::judge))
        .route("/api/page/kind", post(page::kind))
        .route("/api/page/list", post(page::list))
        .route("/api/page/picture", post(pictures::picture))
        .route("/api/page/report", post(page::report))
        .route("/api/page/sheets", post(pictures::sheets))
        .route("/api/page/thumbnail", post(pictures::thumbnail))
        .fallback(async || Refusal::new(StatusCode::NOT_FOUND, "there is nothing at this address; the page is at /"))
        .layer(middleware::from_fn_with_state(server.clone(), guard::guard))
        .with_state(server);
    listener.set_nonblocking(true)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(async {
        connections::serve(tokio::net::TcpListener::from_std(listener)?, router, limits::HEADER_TIME).await
    })
}
