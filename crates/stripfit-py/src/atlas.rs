//! Texture atlases.

use std::path::PathBuf;

use pyo3::prelude::*;
use stripfit_io::atlas::{self, Data, Options};

use crate::errors::{file_error, in_keywords, named};
use crate::worker;

/// Checked by the Python side. `None` stands for the default.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct AtlasSettings {
    rotate: bool,
    trim: bool,
    padding: u32,
    extrude: u32,
    max_size: Option<(u32, u32)>,
    power_of_two: bool,
    data: String,
    effort: Option<u64>,
    threads: usize,
    strict: bool,
}

/// The path, width and height of each page, the data files, the summary and the warnings.
type Written = (Vec<(PathBuf, u32, u32)>, Vec<PathBuf>, String, Vec<String>);

#[pyfunction]
pub(crate) fn write_atlas(
    py: Python<'_>,
    paths: Vec<PathBuf>,
    output: PathBuf,
    settings: AtlasSettings,
) -> PyResult<Written> {
    let (width, height) = settings.max_size.unwrap_or((Options::DEFAULT_MAX_SIZE, Options::DEFAULT_MAX_SIZE));
    let options = Options::new()
        .with_rotate(settings.rotate)
        .with_trim(settings.trim)
        .with_padding(settings.padding)
        .with_extrude(settings.extrude)
        .with_max_size(width, height)
        .with_power_of_two(settings.power_of_two)
        .with_data(named(Data::NAMED, "data", &settings.data)?)
        .with_effort(settings.effort.unwrap_or(Options::DEFAULT_EFFORT))
        .with_threads(settings.threads)
        .with_strict(settings.strict);
    worker::run(py, move || {
        let written = atlas::write(&paths, output, &options).map_err(file_error)?;
        let pages = written.pages().iter().map(|page| (page.path().to_owned(), page.width(), page.height()));
        let warnings = written.warnings().iter().map(in_keywords);
        Ok((pages.collect(), written.data_files().to_vec(), written.summary(), warnings.collect()))
    })
}
