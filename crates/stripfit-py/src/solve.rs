//! Packing, with news for a callback.

use std::time::Duration;

use pyo3::prelude::*;
use stripfit::{CancelToken, Length, Options, Order};

use crate::errors::{detached, in_keywords, named, solver_error};
use crate::job::Job;
use crate::layout::{Layout, Source, number};
use crate::worker;

/// Checked by the Python side.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Search {
    order: Option<String>,
    time_limit: Option<f64>,
    effort: Option<u64>,
    seed: u64,
    threads: usize,
    start: Option<Source>,
}

impl Search {
    fn options(&self) -> PyResult<Options> {
        let mut options = Options::new().with_seed(self.seed).with_threads(self.threads);
        if let Some(name) = &self.order {
            options = options.with_order(named(Order::NAMED, "order", name)?);
        }
        if let Some(start) = &self.start {
            options = options.with_start(start.read()?.into_proposal());
        }
        if let Some(seconds) = self.time_limit {
            options = options.with_time_limit(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
        }
        if let Some(effort) = self.effort {
            options = options.with_effort(effort);
        }
        Ok(options)
    }
}

/// For one width, its layout or the reason why it was passed over.
type WidthOutcome = (Option<Layout>, Option<String>);

/// The index of the best width, and the outcome for each. `progress` gets the width, height, lower bound, cost and
/// cost bound, and says whether to stop.
#[pyfunction]
pub(crate) fn pack(
    py: Python<'_>,
    job: &Job,
    search: Search,
    progress: Bound<'_, PyAny>,
) -> PyResult<(usize, Vec<WidthOutcome>)> {
    let jobs = job.0.jobs().to_vec();
    let token = CancelToken::new();
    let options = detached(py, || search.options())?.with_cancel_token(token.clone());
    let result = worker::run_with_news(
        py,
        move |news| {
            let tell = |state: &stripfit::Progress| {
                let lengths = [state.job().width(), state.height(), state.lower_bound()];
                _ = news.send((lengths, [state.cost(), state.cost_bound()]));
            };
            let comparison = stripfit::compare(&jobs, &options, tell).map_err(solver_error)?;
            let reason = |error: &stripfit::Error| in_keywords(&stripfit_io::Error::from(error.clone()).message());
            let outcomes = comparison
                .outcomes()
                .map(|(_, outcome)| (outcome.ok().cloned().map(Layout), outcome.err().map(reason)));
            Ok((comparison.best_index(), outcomes.collect()))
        },
        |(lengths, [cost, cost_bound]): ([Length; 3], [Option<f64>; 2])| {
            let [width, height, lower_bound] = lengths.map(|length| number(py, length));
            if progress.call1((width?, height?, lower_bound?, cost, cost_bound))?.is_truthy()? {
                token.cancel();
            }
            Ok(())
        },
    );
    // After an exception the search is still running.
    token.cancel();
    result
}
