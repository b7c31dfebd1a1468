//! How a list was taken, so that a person can choose otherwise. It is known even where the list is then refused.

use std::sync::{Arc, Mutex, PoisonError};

use serde::Serialize;

#[derive(Clone, Debug, Default, Serialize)]
pub(in crate::read) struct Choices {
    pub worksheets: Vec<String>,
    pub worksheet: Option<String>,
    /// None unless the pieces stand in one table.
    pub columns: Vec<Column>,
}

#[derive(Clone, Debug, Serialize)]
pub(in crate::read) struct Column {
    pub title: String,
    pub samples: Vec<String>,
    /// As the setting `columns` spells it.
    pub role: &'static str,
}

/// Takes notes while a job is read. For the server, which is released together with this crate.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Witness(Arc<Mutex<Choices>>);

impl Witness {
    pub(in crate::read) fn note(&self, note: impl FnOnce(&mut Choices)) {
        note(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner));
    }

    /// `worksheets`, the `worksheet` that was read, and its `columns`.
    pub fn choices(&self) -> impl Serialize {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

impl PartialEq for Witness {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Witness {}
