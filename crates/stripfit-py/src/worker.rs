//! Long work on a thread of its own, so that Python's thread is free for signals and callbacks.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use pyo3::prelude::*;

use crate::errors::{internal_error, refusal};

const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);

/// Runs `work`, and hands what it sends to `on_news` on this thread.
///
/// An exception from a signal or from `on_news` returns at once, and leaves the work to end by itself.
pub(crate) fn run_with_news<T: Send + 'static, News: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&Sender<News>) -> PyResult<T> + Send + 'static,
    mut on_news: impl FnMut(News) -> PyResult<()>,
) -> PyResult<T> {
    let (sender, mut receiver) = mpsc::channel();
    let worker = thread::Builder::new().spawn(move || work(&sender)).map_err(refusal)?;
    loop {
        let receiver = &mut receiver;
        let news = py.detach(move || receiver.recv_timeout(SIGNAL_INTERVAL));
        py.check_signals()?;
        match news {
            Ok(news) => on_news(news)?,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return py.detach(|| worker.join()).map_err(|panic| internal_error(&*panic))?;
            }
        }
    }
}

pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    run_with_news(py, |_| work(), |()| Ok(()))
}
