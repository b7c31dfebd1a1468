//! The JSON routes.

use std::sync::Arc;

use axum::body::{Body, Bytes};
use axum::extract::{FromRequest, Path, Query, Request, State};
use axum::http::StatusCode;
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use serde_json::json;
use stripfit::{Job, Order};
use stripfit_io::{Format, ProblemKind, ReadOptions, Reading, Setting, WriteOptions};
use tokio::sync::OwnedSemaphorePermit;

use super::refusal::{FAILURE, Refusal};
use super::state::Server;
use super::{limits, search, wording};
use crate::search_flags::parse_duration;

type Answer = Result<Response, Refusal>;

/// A request that is within the limits, and its turn to be worked on.
pub(super) struct Work {
    body: Bytes,
    query: Vec<(String, String)>,
    _turn: OwnedSemaphorePermit,
}

impl FromRequest<Arc<Server>> for Work {
    type Rejection = Refusal;

    async fn from_request(request: Request, server: &Arc<Server>) -> Result<Self, Refusal> {
        let turn = server.workers.clone().try_acquire_owned().map_err(|_| {
            let message =
                format!("{} requests are being worked on, which is the limit; try again shortly", limits::REQUESTS);
            Refusal::new(StatusCode::TOO_MANY_REQUESTS, message)
        })?;
        let Query(query) = Query::try_from_uri(request.uri())
            .map_err(|error| Refusal::bad_input(ProblemKind::Malformed, None, error))?;
        let arrival =
            tokio::time::timeout(limits::BODY_TIME, axum::body::to_bytes(request.into_body(), limits::BODY_BYTES));
        let late =
            format!("the request took more than {} seconds to arrive; send it again", limits::BODY_TIME.as_secs());
        let large = format!("the request is above the limit of {} MiB; use the command line", limits::BODY_BYTES >> 20);
        let body = (arrival.await.map_err(|_| Refusal::new(StatusCode::REQUEST_TIMEOUT, late))?)
            .map_err(|_| Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, large))?;
        Ok(Self { body, query, _turn: turn })
    }
}

impl Work {
    /// Answers on another thread, so that the server stays free.
    async fn run(self, answer: impl FnOnce(Self) -> Answer + Send + 'static) -> Answer {
        let failed = |_| Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, FAILURE);
        tokio::task::spawn_blocking(move || answer(self)).await.map_err(failed)?
    }

    /// The job in the body, read with the settings in the query. The options never allow a value to name a file.
    fn job(&self, mut options: ReadOptions, most_pieces: u64) -> Result<Reading, Refusal> {
        for (name, value) in &self.query {
            let unknown = || {
                let message = format!("there is no setting {name:?}; use a job flag's name, with underscores");
                Refusal::bad_input(ProblemKind::BadValue, Some(name), message)
            };
            options = options.with(Setting::from_name(name).ok_or_else(unknown)?, value);
        }
        let reading = stripfit_io::parse_job(&self.body, &options)?;
        check_size(reading.job(), most_pieces)?;
        Ok(reading)
    }
}

fn check_size(job: &Job, most_pieces: u64) -> Result<(), Refusal> {
    let pieces = job.piece_count();
    if pieces > most_pieces {
        return Err(Refusal::bad_input(
            ProblemKind::TooLarge,
            None,
            format!(
                "the job has {pieces} pieces, and the page takes up to {most_pieces} for this; use the command line"
            ),
        ));
    }
    if crate::outputs::id_bytes(job) > limits::ID_BYTES {
        return Err(Refusal::bad_input(
            ProblemKind::TooLarge,
            None,
            format!(
                "the names of all pieces together pass the page's limit of {} MiB; shorten them, or use the command line",
                limits::ID_BYTES >> 20
            ),
        ));
    }
    Ok(())
}

fn written(media_type: &'static str, write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> Answer {
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    Ok(([(CONTENT_TYPE, media_type)], bytes).into_response())
}

pub(super) async fn read(work: Work) -> Answer {
    work.run(|work| {
        // The page gives its width later, so the lack of one does not ask for a list's stock.
        let reading = work.job(ReadOptions::new().with_optional_width().without_listed_stock(), limits::PIECES)?;
        // The job is written by its own writer, which keeps every digit.
        written("application/json", |json| {
            let head = json!({
                "description": reading.description(),
                "warnings": reading.warnings(),
                "warning_parts": wording::warning_parts(&reading),
                "is_whole_job": reading.is_whole_job(),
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

pub(super) async fn pack(State(server): State<Arc<Server>>, work: Work) -> Answer {
    work.run(|mut work| {
        let given = work.query.extract_if(.., |(name, _)| name == "time_limit").last();
        let time_limit = given.map(|(_, text)| {
            parse_duration(&text).ok().filter(|limit| *limit <= limits::SEARCH_TIME).ok_or_else(|| {
                let message = format!("the time is {text:?}; give 0 to {} seconds", limits::SEARCH_TIME.as_secs());
                Refusal::bad_input(ProblemKind::BadValue, Some("time_limit"), message)
            })
        });
        let time_limit = time_limit.transpose()?;
        let reading = work.job(ReadOptions::new(), limits::PIECES)?;
        let lines = search::start(server, reading, time_limit)?;
        Ok(([(CONTENT_TYPE, "application/x-ndjson")], Body::from_stream(lines)).into_response())
    })
    .await
}

pub(super) async fn stop(State(server): State<Arc<Server>>, Path(id): Path<String>) -> Answer {
    let token = search::running(&server).get(&id).cloned();
    token.ok_or_else(|| Refusal::new(StatusCode::NOT_FOUND, "no search with this id is running"))?.cancel();
    Ok(StatusCode::NO_CONTENT.into_response())
}

pub(super) async fn render(State(server): State<Arc<Server>>, Path(ending): Path<String>, work: Work) -> Answer {
    let format = Format::ALL.iter().copied().find(|format| format.ending() == ending).ok_or_else(|| {
        let endings: Vec<&str> = Format::ALL.iter().map(|format| format.ending()).collect();
        Refusal::new(StatusCode::NOT_FOUND, format!("there is no such format; use one of {}", endings.join(", ")))
    })?;
    work.run(move |work| {
        let saved = stripfit_io::parse_layout(&work.body)?;
        let is_own = search::lock(&server.sent).has(&work.body);
        let layout = if is_own { saved.trusted() } else { saved }.into_layout()?;
        check_size(layout.job(), limits::PIECES)?;
        // A request must never make the server open a file.
        let mut options = WriteOptions::new().without_pictures();
        if let Some((_, labels)) = work.query.iter().rfind(|(name, _)| name == "labels") {
            options = options.with_labels(labels)?;
        }
        let file = written("application/octet-stream", |bytes| options.write(&layout, format, bytes))?;
        let name = format!("attachment; filename=\"layout.{}\"", format.ending());
        let warning =
            format.warning(&layout).map(|warning| [("stripfit-warning", wording::parts(&warning).to_string())]);
        Ok(([(CONTENT_DISPOSITION, name)], warning, file).into_response())
    })
    .await
}

pub(super) async fn explain(work: Work) -> Answer {
    work.run(|work| {
        let reading = work.job(ReadOptions::new(), limits::EXPLAINED_PIECES)?;
        let analysis = stripfit::analysis::explain(reading.job(), &Order::Fqw).map_err(stripfit_io::Error::from)?;
        written("application/json", |json| stripfit_io::write_analysis(&analysis, Format::Json, json))
    })
    .await
}
