//! The routes that read, pack, write and explain.

use std::sync::Arc;

use axum::body::Body;
use axum::extract::{Path, State};
use axum::http::StatusCode;
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_TYPE};
use axum::response::IntoResponse;
use serde_json::{Value, json};
use stripfit::Order;
use stripfit_io::{Format, ProblemKind, Reading, WriteOptions};

use super::audience::Audience;
use super::refusal::Refusal;
use super::state::{Server, lock};
use super::work::{Answer, Work, written};
use super::{limits, search, wording};
use crate::search_flags::parse_duration;

pub(super) async fn read(work: Work) -> Answer {
    work.run(|work| {
        let reading = work.job(&work.options()?.with_optional_width(), limits::PIECES)?;
        with_job(&reading, json!({"description": reading.description(), "warnings": reading.warnings()}))
    })
    .await
}

/// The `facts` of a reading, with its job and how that was understood.
pub(super) fn with_job(reading: &Reading, mut facts: Value) -> Answer {
    facts["warning_parts"] = wording::warning_parts(reading);
    facts["is_whole_job"] = reading.is_whole_job().into();
    facts["plans"] = json!(reading.plans());
    // The job is written by its own writer, which keeps every digit.
    written("application/json", |json| {
        json.extend(facts.to_string().bytes());
        // The closing brace gives way to the job.
        json.pop();
        json.extend(b", \"job\": ");
        reading.write_json(&mut *json)?;
        json.push(b'}');
        Ok(())
    })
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
        let reading = work.job(&work.options()?, limits::PIECES)?;
        let lines =
            search::start(Audience { server: work.server, is_page: work.album.is_some() }, reading, time_limit)?;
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
            Some(album) => stripfit_io::frontend::writing_from_album(WriteOptions::new(), album),
            None => WriteOptions::new().without_pictures(),
        };
        options = work.take("labels").as_deref().into_iter().try_fold(options, WriteOptions::with_labels)?;
        let file = written("application/octet-stream", |bytes| options.write(&layout, format, bytes))?;
        let name = format!("attachment; filename=\"layout.{}\"", format.ending());
        let warning = format.warning(&layout).map(|warning| [("stripfit-warning", wording::for_header(&warning))]);
        Ok(([(CONTENT_DISPOSITION, name)], warning, file).into_response())
    })
    .await
}

pub(super) async fn explain(work: Work) -> Answer {
    work.run(|work| {
        let reading = work.job(&work.options()?, limits::EXPLAINED_PIECES)?;
        let analysis = stripfit::analysis::explain(reading.job(), &Order::Fqw).map_err(stripfit_io::Error::from)?;
        written("application/json", |json| stripfit_io::write_analysis(&analysis, Format::Json, json))
    })
    .await
}
