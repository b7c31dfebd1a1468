//! From Rust's errors and panics to the package's exceptions.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use pyo3::prelude::*;

pyo3::import_exception!(stripfit._errors, StripfitError);
pyo3::import_exception!(stripfit._errors, InvalidLayoutError);

pub(crate) fn refusal(message: impl ToString) -> PyErr {
    StripfitError::new_err(message.to_string())
}

pub(crate) fn solver_error(error: stripfit::Error) -> PyErr {
    match &error {
        stripfit::Error::InvalidLayout(faults) => {
            InvalidLayoutError::new_err((error.to_string(), Vec::from_iter(faults.iter().map(ToString::to_string))))
        }
        _ => refusal(error),
    }
}

pub(crate) fn internal_error(panic: &(dyn Any + Send)) -> PyErr {
    let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
    refusal(format!("stripfit has failed ({}); please report this with the job", message.unwrap_or("no reason")))
}

/// Does `work` while other Python threads run.
pub(crate) fn detached<T: Send>(py: Python<'_>, work: impl FnOnce() -> PyResult<T> + Send) -> PyResult<T> {
    py.detach(|| catch_unwind(AssertUnwindSafe(work))).map_err(|panic| internal_error(&*panic))?
}

/// What `write` writes.
pub(crate) fn written(
    py: Python<'_>,
    write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()> + Send,
) -> PyResult<Vec<u8>> {
    detached(py, || {
        let mut bytes = Vec::new();
        write(&mut bytes).map_err(refusal)?;
        Ok(bytes)
    })
}

/// The value with this name in a table.
pub(crate) fn named<T: Clone>(table: &[(&str, T)], kind: &str, name: &str) -> PyResult<T> {
    table.iter().find(|(known, _)| *known == name).map(|(_, value)| value.clone()).ok_or_else(|| {
        let names: Vec<&str> = table.iter().map(|(known, _)| *known).collect();
        refusal(format!("{kind} is {name:?}; write one of {}", names.join(", ")))
    })
}
