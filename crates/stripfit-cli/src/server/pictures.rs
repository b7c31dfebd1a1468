//! The routes for pictures. A name is only ever a key in memory, and never a path.

use std::io::Cursor;
use std::sync::Arc;

use axum::Json;
use axum::response::IntoResponse;
use serde_json::json;
use stripfit_io::frontend::Album;

use super::refusal::Refusal;
use super::shelf::{Names, id_of};
use super::state::lock;
use super::work::{Answer, Work, written};

/// The body is a picture, whose `name` serves only the messages. The answer has its id and its number of pages.
pub(super) async fn picture(work: Work) -> Answer {
    work.run(|mut work| {
        let (name, bytes) = (work.take("name").unwrap_or_default(), Arc::<[u8]>::from(&work.body[..]));
        let pages = Album::from_iter([(name.clone(), bytes.clone())]).page_count(&name)?;
        let id = id_of(&bytes);
        lock(&work.server.pictures).add(id.clone(), bytes);
        Ok(Json(json!({"id": id, "pages": pages})).into_response())
    })
    .await
}

/// The body names some pictures. The answer has the id of that album, and those of the pictures that are not held.
pub(super) async fn album(work: Work) -> Answer {
    work.run(|work| {
        let names: Names = serde_json::from_slice(&work.body).map_err(Refusal::malformed)?;
        let (id, mut shelf) = (id_of(&work.body), lock(&work.server.pictures));
        shelf.add(id.clone(), work.body[..].into());
        let missing = Vec::from_iter(names.iter().map(|(_, id)| id).filter(|id| !shelf.has(id)));
        Ok(Json(json!({"id": id, "missing": missing})).into_response())
    })
    .await
}

/// A ZIP with a PNG for each sheet of the layout in the body.
pub(super) async fn sheets(work: Work) -> Answer {
    work.run(|mut work| {
        let (layout, name) = (work.layout()?, work.take("name").unwrap_or_default());
        let album = work.album.unwrap_or_default();
        written("application/zip", |bytes| {
            stripfit_io::frontend::page::write_sheets(&layout, &album, &name, Cursor::new(bytes))
        })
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
