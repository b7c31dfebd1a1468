//! The routes with which the page takes in lists, and shows settings and layouts.

use axum::Json;
use axum::extract::Path;
use axum::http::StatusCode;
use axum::response::IntoResponse;
use serde_json::json;
use stripfit::Family;
use stripfit_io::frontend::page::{self, ListSort};
use stripfit_io::frontend::{self, FormCell};

use super::refusal::Refusal;
use super::routes::with_job;
use super::work::{Answer, Work, check_size, written};
use super::{limits, wording};

/// The paper's jobs, at sizes that can be followed piece by piece.
const EXAMPLES: [(&str, u64); 4] = [("example", 1), ("one-third", 10), ("checkerboard", 4), ("checkerboard-tall", 4)];

pub(super) async fn form() -> impl IntoResponse {
    Json(page::form())
}

/// What the file in the body seems to be a list of, or why it is none.
pub(super) async fn kind(work: Work) -> Answer {
    work.run(|mut work| {
        let name = work.take("name").unwrap_or_default();
        let sort = page::sort_of(&work.body, &name);
        let problem = sort.as_ref().err().map(|error| wording::parts(error.problems()[0].reason()));
        Ok(Json(json!({"looks_like": sort.unwrap_or(ListSort::Pieces), "problem": problem})).into_response())
    })
    .await
}

/// A list of pieces, or with `stock_for` one of stock for these materials.
pub(super) async fn list(work: Work) -> Answer {
    work.run(|mut work| {
        let materials = work.take("stock_for").map(|json| serde_json::from_str::<Vec<String>>(&json)).transpose();
        let options = frontend::for_form(work.options()?);
        let reading = match materials.map_err(Refusal::malformed)? {
            Some(materials) => page::parse_stock(&work.body, &materials, &options)?,
            None => stripfit_io::parse_job(&work.body, &options)?,
        };
        check_size(reading.job(), limits::PIECES)?;
        let cells = frontend::open_cells(&reading).map(|FormCell { list, index, key, text, reason }| {
            json!({"list": list, "index": index, "cell": key, "text": text, "reason": reason.map(wording::parts)})
        });
        with_job(&reading, json!({"rows": Vec::from_iter(reading.source_rows()), "cells": Vec::from_iter(cells)}))
    })
    .await
}

/// Refuses what packing would refuse at once, but for the lack of a roll or of sheets.
pub(super) async fn check(work: Work) -> Answer {
    work.run(|work| {
        work.job(&work.options()?.with_optional_width(), limits::PIECES)?;
        Ok(StatusCode::NO_CONTENT.into_response())
    })
    .await
}

pub(super) async fn figures(work: Work) -> Answer {
    work.run(|work| Ok(Json(page::figures(&work.layout()?)).into_response())).await
}

pub(super) async fn cuts(work: Work) -> Answer {
    work.run(|work| Ok(Json(page::cut_steps(&work.layout()?)).into_response())).await
}

pub(super) async fn report(work: Work) -> Answer {
    work.run(|work| Ok(Json(page::report_pages(&work.layout()?, &work.album.unwrap_or_default())?).into_response()))
        .await
}

pub(super) async fn example(Path(name): Path<String>) -> Answer {
    let unknown = || Refusal::new(StatusCode::NOT_FOUND, "the page has no such example");
    let &(_, size) = EXAMPLES.iter().find(|(known, _)| *known == name).ok_or_else(unknown)?;
    let job = Family::from_name(&name).ok_or_else(unknown)?.generate(size, 0).map_err(stripfit_io::Error::from)?;
    written("application/json", |json| stripfit_io::write_job(&job, json))
}
