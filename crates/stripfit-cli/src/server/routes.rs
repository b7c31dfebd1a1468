//! The routes that read, pack, write and explain.

use std::sync::Arc;

use axum::Json;
use axum::body::Body;
use axum::extract::{Path, State};
use axum::http::StatusCode;
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_TYPE};
use axum::response::IntoResponse;
use serde_json::json;
use stripfit::{Family, Order};
use stripfit_io::{Format, ProblemKind, ReadOptions, WriteOptions};

use super::refusal::Refusal;
use super::state::{Server, lock};
use super::work::{Answer, Work, written};
use super::{limits, search, wording};
use crate::search_flags::parse_duration;

/// The paper's jobs, at sizes that can be followed piece by piece.
const EXAMPLES: [(&str, u64); 4] = [("example", 1), ("one-third", 10), ("checkerboard", 4), ("checkerboard-tall", 4)];

pub(super) async fn read(work: Work) -> Answer {
    work.run(|work| {
        let reading = work.job(ReadOptions::new().with_optional_width(), limits::PIECES)?;
        // The job is written by its own writer, which keeps every digit.
        written("application/json", |json| {
            let head = json!({
                "description": reading.description(),
                "warnings": reading.warnings(),
                "warning_parts": wording::warning_parts(&reading),
                "is_whole_job": reading.is_whole_job(),
                "plans": reading.plans(),
            });
            json.extend(head.to_string().bytes());
            // The closing brace gives way to the job.
            json.pop();
            json.extend(b", \"job\": ");
            reading.write_json(&mut *json)?;
            json.push(b'}');
            Ok(())
        })
    })
    .await
}

pub(super) async fn pack(work: Work) -> Answer {
    work.run(|mut work| {
        let time_limit = work.take("time_limit").map(|text| {
            parse_duration(&text).ok().filter(|limit| *limit <= limits::SEARCH_TIME).ok_or_else(|| {
                let message = format!("the time is {text:?}; give 0 to {} seconds", limits::SEARCH_TIME.as_secs());
                Refusal::bad_input(ProblemKind::BadValue, Some("time_limit"), message)
            })
        });
        let time_limit = time_limit.transpose()?;
        let sends_all = work.take_switch("all_widths");
        // Only the page has an album.
        let options = if work.album.is_some() { ReadOptions::new().with_typed_job() } else { ReadOptions::new() };
        let reading = work.job(options, limits::PIECES)?;
        let lines = search::start(work.server, reading, time_limit, sends_all)?;
        Ok(([(CONTENT_TYPE, "application/x-ndjson")], Body::from_stream(lines)).into_response())
    })
    .await
}

pub(super) async fn stop(State(server): State<Arc<Server>>, Path(id): Path<String>) -> Answer {
    let token = lock(&server.searches).get(&id).cloned();
    token.ok_or_else(|| Refusal::new(StatusCode::NOT_FOUND, "no search with this id is running"))?.cancel();
    Ok(StatusCode::NO_CONTENT.into_response())
}

pub(super) async fn render(Path(ending): Path<String>, work: Work) -> Answer {
    let format = Format::ALL.iter().copied().find(|format| format.ending() == ending).ok_or_else(|| {
        let endings: Vec<&str> = Format::ALL.iter().map(|format| format.ending()).collect();
        Refusal::new(StatusCode::NOT_FOUND, format!("there is no such format; use one of {}", endings.join(", ")))
    })?;
    work.run(move |mut work| {
        let layout = work.layout()?;
        // A request must never make the server open a file.
        let mut options = match work.album.clone() {
            Some(album) => WriteOptions::new().with_album(album),
            None => WriteOptions::new().without_pictures(),
        };
        options = work.take("labels").as_deref().into_iter().try_fold(options, WriteOptions::with_labels)?;
        options = work.take_number("sheet")?.into_iter().fold(options, WriteOptions::with_sheet);
        let file = written("application/octet-stream", |bytes| options.write(&layout, format, bytes))?;
        let name = format!("attachment; filename=\"layout.{}\"", format.ending());
        let warning = format.warning(&layout).map(|warning| [("stripfit-warning", wording::for_header(&warning))]);
        Ok(([(CONTENT_DISPOSITION, name)], warning, file).into_response())
    })
    .await
}

pub(super) async fn report(work: Work) -> Answer {
    work.run(|work| Ok(Json(stripfit_io::report_pages(&work.layout()?)?).into_response())).await
}

pub(super) async fn explain(work: Work) -> Answer {
    work.run(|work| {
        let reading = work.job(ReadOptions::new(), limits::EXPLAINED_PIECES)?;
        let analysis = stripfit::analysis::explain(reading.job(), &Order::Fqw).map_err(stripfit_io::Error::from)?;
        written("application/json", |json| stripfit_io::write_analysis(&analysis, Format::Json, json))
    })
    .await
}

pub(super) async fn example(Path(name): Path<String>) -> Answer {
    let unknown = || Refusal::new(StatusCode::NOT_FOUND, "the page has no such example");
    let &(_, size) = EXAMPLES.iter().find(|(known, _)| *known == name).ok_or_else(unknown)?;
    let job = Family::from_name(&name).ok_or_else(unknown)?.generate(size, 0).map_err(stripfit_io::Error::from)?;
    written("application/json", |json| stripfit_io::write_job(&job, json))
}
