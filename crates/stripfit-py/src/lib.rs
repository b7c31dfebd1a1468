//! The native module behind the Python package. It is private: `python/stripfit` holds what users call.

mod analysis;
mod atlas;
mod errors;
mod job;
mod layout;
mod solve;
mod worker;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the command line, and returns its exit status.
#[pyfunction]
fn run(py: Python<'_>, arguments: Vec<OsString>) -> PyResult<u8> {
    errors::detached(py, || Ok(stripfit_cli::run(arguments)))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{
        analysis::Analysis, atlas::write_atlas, job::Job, job::bears_on_layout, job::is_artwork, job::is_quantity,
        job::settings, job::without_noise, layout::Layout, run, solve::pack,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
