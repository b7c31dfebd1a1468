//! A request on its way to an answer: its limits, its turn, and the job or layout in its body.

use std::sync::Arc;

use axum::body::Bytes;
use axum::extract::{FromRequest, Query, Request};
use axum::http::StatusCode;
use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};
use stripfit::{Job, Layout};
use stripfit_io::frontend::{self, Album};
use stripfit_io::{ProblemKind, ReadOptions, Reading, Setting};
use tokio::sync::OwnedSemaphorePermit;

use super::limits;
use super::refusal::{FAILURE, Refusal};
use super::state::{Server, lock};

pub(super) type Answer = Result<Response, Refusal>;

/// A request that is within the limits, and its turn to be worked on.
pub(super) struct Work {
    pub server: Arc<Server>,
    pub body: Bytes,
    query: Vec<(String, String)>,
    /// The pictures that have been sent under the id in the query.
    pub album: Option<Album>,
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
        let Query(query) = Query::try_from_uri(request.uri()).map_err(Refusal::malformed)?;
        let arrival =
            tokio::time::timeout(limits::BODY_TIME, axum::body::to_bytes(request.into_body(), limits::BODY_BYTES));
        let late =
            format!("the request took more than {} seconds to arrive; send it again", limits::BODY_TIME.as_secs());
        let large = format!("the request is above the limit of {} MiB; use the command line", limits::BODY_BYTES >> 20);
        let body = (arrival.await.map_err(|_| Refusal::new(StatusCode::REQUEST_TIMEOUT, late))?)
            .map_err(|_| Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, large))?;
        let mut work = Self { server: server.clone(), body, query, album: None, _turn: turn };
        work.album = work.take("album").map(|id| lock(&server.pictures).album(&id));
        Ok(work)
    }
}

impl Work {
    /// Answers on another thread, so that the server stays free.
    pub async fn run(self, answer: impl FnOnce(Self) -> Answer + Send + 'static) -> Answer {
        let failed = |_| Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, FAILURE);
        tokio::task::spawn_blocking(move || answer(self)).await.map_err(failed)?
    }

    /// Takes a parameter that is no setting out of the query.
    pub fn take(&mut self, wanted: &str) -> Option<String> {
        self.query.extract_if(.., |(name, _)| name == wanted).last().map(|(_, value)| value)
    }

    pub fn take_switch(&mut self, wanted: &str) -> bool {
        self.take(wanted).is_some_and(|value| value == "true")
    }

    pub fn take_number<Number: std::str::FromStr>(&mut self, wanted: &str) -> Result<Option<Number>, Refusal> {
        let refusal = |text| {
            Refusal::bad_input(
                ProblemKind::BadValue,
                Some(wanted),
                format!("{wanted} is {text:?}; give a whole number"),
            )
        };
        self.take(wanted).map(|text| text.parse().map_err(|_| refusal(text))).transpose()
    }

    /// The layout in the body, checked. Its items keep the names of their pictures only where there is an album.
    pub fn layout(&self) -> Result<Layout, Refusal> {
        let saved = match self.album {
            // The pictures are measured already.
            Some(_) => frontend::parse_layout_with(&self.body, Album::default())?,
            None => stripfit_io::parse_layout(&self.body)?,
        };
        let is_own = lock(&self.server.sent).has(&self.body);
        let layout = if is_own { saved.trusted() } else { saved }.into_layout()?;
        check_size(layout.job(), limits::PIECES)?;
        Ok(layout)
    }

    /// With the settings in the query. They never allow a value to name a file.
    pub fn options(&self) -> Result<ReadOptions, Refusal> {
        // Only the page has an album, and its jobs are newly typed.
        let with_album = |options, album| frontend::for_typed_job(frontend::reading_from_album(options, album));
        let mut options = self.album.iter().cloned().fold(ReadOptions::new(), with_album);
        for (name, value) in &self.query {
            let unknown = || {
                let message = format!("there is no setting {name:?}; use a job flag's name, with underscores");
                Refusal::bad_input(ProblemKind::BadValue, Some(name), message)
            };
            options = options.with(Setting::from_name(name).ok_or_else(unknown)?, value);
        }
        Ok(options)
    }

    /// The job in the body.
    pub fn job(&self, options: &ReadOptions, most_pieces: u64) -> Result<Reading, Refusal> {
        let reading = stripfit_io::parse_job(&self.body, options)?;
        check_size(reading.job(), most_pieces)?;
        Ok(reading)
    }
}

pub(super) fn check_size(job: &Job, most_pieces: u64) -> Result<(), Refusal> {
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

pub(super) fn written(media_type: &'static str, write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> Answer {
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    Ok(([(CONTENT_TYPE, media_type)], bytes).into_response())
}
