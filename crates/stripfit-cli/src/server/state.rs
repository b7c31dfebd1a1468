//! What the server keeps between requests.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use stripfit::CancelToken;
use tokio::sync::Semaphore;

use super::sent::Sent;
use super::shelf::Shelf;

pub(super) struct Server {
    pub port: u16,
    /// The running searches by their ids.
    pub searches: Mutex<HashMap<String, CancelToken>>,
    pub sent: Mutex<Sent>,
    pub pictures: Mutex<Shelf>,
    /// One permit for each request that may be worked on.
    pub workers: Arc<Semaphore>,
}

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
