//! A search whose news goes to the page, one JSON object to a line.

use std::convert::Infallible;
use std::hash::{BuildHasher, RandomState};
use std::sync::Mutex;
use std::thread;
use std::time::{Duration, Instant};

use axum::http::StatusCode;
use serde_json::json;
use stripfit::{CancelToken, Comparison, Layout, Options, Progress};
use stripfit_io::Reading;
use tokio::sync::mpsc::{self, Sender};
use tokio_stream::Stream;
use tokio_stream::wrappers::ReceiverStream;

use super::audience::Audience;
use super::refusal::{FAILURE, Refusal};
use super::state::lock;
use super::{limits, wording};
use crate::outputs::FALLBACK;

const TICK: Duration = Duration::from_millis(10);
/// The least time between two layouts that are sent, and what each piece adds to it.
const LAYOUT_INTERVAL: [Duration; 2] = [Duration::from_millis(80), Duration::from_micros(25)];
/// Building layouts takes at most one part in so many of the search's time.
const BUILDING_SHARE: u32 = 20;

type Lines = Sender<Result<Vec<u8>, Infallible>>;

/// What has not been sent yet.
#[derive(Default)]
struct News {
    events: Vec<u8>,
    layout: Option<Layout>,
}

/// Starts a search, which is cancelled when the stream is dropped.
pub(super) fn start(
    audience: Audience,
    reading: Reading,
    time_limit: Option<Duration>,
) -> Result<impl Stream<Item = Result<Vec<u8>, Infallible>> + use<>, Refusal> {
    let id = format!("{:016x}", RandomState::new().hash_one(Instant::now()));
    let token = CancelToken::new();
    let mut searches = lock(&audience.server.searches);
    if searches.len() >= limits::SEARCHES {
        let message = format!("{} searches are running, which is the limit; stop one or let it end", limits::SEARCHES);
        return Err(Refusal::new(StatusCode::TOO_MANY_REQUESTS, message));
    }
    searches.insert(id.clone(), token.clone());
    drop(searches);

    // One place is kept for the last lines, so that a reader that stalls holds nothing up.
    let (lines, receiver) = mpsc::channel(2);
    thread::spawn(move || {
        let parts = wording::warning_parts(&reading);
        let events =
            line(json!({"event": "started", "id": id, "warnings": reading.warnings(), "warning_parts": parts}));
        let news = Mutex::new(News { events, layout: None });
        let outcome = thread::scope(|scope| {
            let search = scope.spawn(|| solve(&reading, time_limit, &token, &news));
            relay(&audience, &news, &lines, &token, reading.job().piece_count(), || search.is_finished());
            search.join().unwrap_or_else(|_| Err(Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, FAILURE)))
        });
        lock(&audience.server.searches).remove(&id);
        let last = outcome.map_or_else(|refusal| line(refusal.into_event()), |best| last_lines(&audience, &best));
        let _ = lines.try_send(Ok([std::mem::take(&mut lock(&news).events), last].concat()));
    });
    Ok(ReceiverStream::new(receiver))
}

fn solve(
    reading: &Reading,
    time_limit: Option<Duration>,
    token: &CancelToken,
    news: &Mutex<News>,
) -> Result<Comparison, Refusal> {
    let mut options = Options::new().with_cancel_token(token.clone());
    if let Some(limit) = time_limit {
        options = options.with_time_limit(limit);
    }
    let began = Instant::now();
    let mut building = Duration::ZERO;
    let tell = |progress: &Progress| {
        let width = progress.job().width();
        let height = progress.height();
        let bound = progress.lower_bound();
        let elapsed = began.elapsed();
        let costs = progress.cost().zip(progress.cost_bound());
        let costs = costs.map(|(cost, bound)| format!(",\"cost\":{cost},\"cost_bound\":{bound}")).unwrap_or_default();
        let event = format!(
            "{{\"event\":\"progress\",\"seconds\":{:.3},\"width\":{width},\"height\":{height},\"lower_bound\":{bound}{costs}}}\n",
            elapsed.as_secs_f64()
        );
        lock(news).events.extend(event.bytes());
        if building * BUILDING_SHARE <= elapsed + Duration::from_secs(1) {
            let layout = progress.layout().ok();
            lock(news).layout = layout;
            building += began.elapsed() - elapsed;
        }
    };
    stripfit::compare(reading.jobs(), &options, tell).map_err(|error| stripfit_io::Error::from(error).into())
}

/// Passes news on until the search has ended, and ends it when no one listens or its time is up.
fn relay(
    audience: &Audience,
    news: &Mutex<News>,
    lines: &Lines,
    token: &CancelToken,
    pieces: u64,
    has_ended: impl Fn() -> bool,
) {
    let began = Instant::now();
    let mut next_layout = Instant::now();
    while !has_ended() {
        if lines.is_closed() || began.elapsed() > limits::SEARCH_TIME {
            token.cancel();
        }
        if lines.capacity() > 1 {
            let mut chunk = std::mem::take(&mut lock(news).events);
            let layout = lock(news).layout.take_if(|_| Instant::now() >= next_layout);
            if let Some(layout) = layout {
                chunk.extend(audience.line(&layout, None));
                next_layout = Instant::now() + LAYOUT_INTERVAL[0] + LAYOUT_INTERVAL[1] * pieces as u32;
            }
            if !chunk.is_empty() {
                let _ = lines.try_send(Ok(chunk));
            }
        }
        thread::sleep(TICK);
    }
}

fn last_lines(audience: &Audience, comparison: &Comparison) -> Vec<u8> {
    let table = (comparison.outcomes().len() > 1).then(|| stripfit_io::comparison_table(comparison));
    let warning = comparison.best().failed_self_check().map(|failure| format!("{FALLBACK}: {failure}"));
    let done = json!({"event": "done", "widths": table, "warnings": warning.as_slice()});
    let outcomes =
        comparison.outcomes().enumerate().filter(|&(index, _)| audience.is_page && index != comparison.best_index());
    let others = outcomes.filter_map(|(index, (_, outcome))| Some(audience.line(outcome.ok()?, Some(index))));
    others.chain([audience.line(comparison.best(), None), line(done)]).flatten().collect()
}

fn line(event: serde_json::Value) -> Vec<u8> {
    format!("{event}\n").into_bytes()
}
