//! The routes for pictures. A name is only ever a key in memory, and never a path.

use std::sync::Arc;

use axum::Json;
use axum::extract::Path;
use axum::response::IntoResponse;
use serde_json::json;
use stripfit_io::Album;

use super::state::lock;
use super::work::{Answer, Work};

/// With a `name`, the body is that picture. The answer has its number of pages. Without, it lists the album.
pub(super) async fn album(Path(id): Path<String>, work: Work) -> Answer {
    work.run(|mut work| {
        let Some(name) = work.take("name") else {
            return Ok(Json(json!({"names": lock(&work.server.pictures).names(&id)})).into_response());
        };
        let bytes: Arc<[u8]> = work.body[..].into();
        let pages = Album::from_iter([(name.clone(), bytes.clone())]).page_count(&name)?;
        lock(&work.server.pictures).add(id, name, bytes);
        Ok(Json(json!({"pages": pages})).into_response())
    })
    .await
}

/// Rows of RGBA, whose width is in a header.
pub(super) async fn thumbnail(work: Work) -> Answer {
    work.run(|mut work| {
        let name = work.take("name").unwrap_or_default();
        let page = work.take_number("page")?;
        let trim = work.take_switch("trim");
        let (pixels, [width, _]) = work.album.unwrap_or_default().thumbnail(&name, page, trim)?;
        Ok(([("stripfit-width", width.to_string())], pixels).into_response())
    })
    .await
}
