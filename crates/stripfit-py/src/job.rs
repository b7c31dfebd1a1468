//! A job at each of its widths.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use stripfit::{Family, Item, Length};
use stripfit_io::{Format, ReadOptions, Reading, Setting, frontend};

use crate::errors::{detached, file_error, named, plans_json, refusal, with_row_names, worded_error, written};
use crate::worker;

/// Names and values as on the command line.
type Settings = Vec<(String, String)>;

#[pyclass(frozen, module = "stripfit._native")]
pub(crate) struct Job(pub Reading);

fn options(settings: Settings, needs_width: bool) -> PyResult<ReadOptions> {
    let options = ReadOptions::new().with_named_files();
    let options = if needs_width { options } else { options.with_optional_width() };
    settings.into_iter().try_fold(options, |options, (name, value)| {
        Ok(options
            .with(Setting::from_name(&name).ok_or_else(|| refusal(format!("there is no setting {name}")))?, value))
    })
}

/// The name of each setting, and whether it may be a list.
#[pyfunction]
pub(crate) fn settings() -> Vec<(&'static str, bool)> {
    Setting::ALL.iter().map(|setting| (setting.name(), setting.is_repeatable())).collect()
}

/// Whether a path is that of a picture or a folder.
#[pyfunction]
pub(crate) fn is_artwork(path: PathBuf) -> bool {
    stripfit_io::is_artwork(path)
}

#[pyfunction]
pub(crate) fn bears_on_layout(title: &str) -> bool {
    frontend::bears_on_layout(title)
}

#[pyfunction]
pub(crate) fn is_quantity(text: &str) -> bool {
    frontend::is_quantity(text)
}

/// The digits of a float without the noise of its arithmetic, if it has any.
#[pyfunction]
pub(crate) fn without_noise(number: f64) -> Option<String> {
    let length = Length::try_from(number).ok()?;
    Some(frontend::without_noise(length)).filter(|&clean| clean != length).map(|clean| clean.to_string())
}

#[pymethods]
impl Job {
    #[staticmethod]
    fn read(py: Python<'_>, paths: Vec<PathBuf>, settings: Settings, needs_width: bool) -> PyResult<Self> {
        let options = options(settings, needs_width)?;
        worker::run(py, move || stripfit_io::read_lists(paths, &options).map(Self).map_err(file_error))
    }

    #[staticmethod]
    fn read_pictures(py: Python<'_>, paths: Vec<PathBuf>, settings: Settings, needs_width: bool) -> PyResult<Self> {
        let options = options(settings, needs_width)?;
        worker::run(py, move || stripfit_io::read_pictures(paths, &options).map(Self).map_err(file_error))
    }

    /// The pictures that the items name are `dropped`, `measured` already, or `opened` from the working directory.
    #[staticmethod]
    fn parse(
        py: Python<'_>,
        contents: PyBackedBytes,
        settings: Settings,
        needs_width: bool,
        pictures: &str,
    ) -> PyResult<Self> {
        let contents = contents.to_vec();
        let options = options(settings, needs_width)?;
        let options = match pictures {
            "opened" => options.with_pictures_in(""),
            "measured" => options.with_measured_pictures_in(""),
            _ => options,
        };
        worker::run(py, move || stripfit_io::parse_job(&contents, &options).map(Self).map_err(file_error))
    }

    /// From the CSV of a DataFrame. `name_row` tells what messages call a row, given its number from 1.
    #[staticmethod]
    fn parse_frame(
        contents: PyBackedBytes,
        settings: Settings,
        needs_width: bool,
        name_row: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let (contents, options) =
            (contents.to_vec(), frontend::for_frame(options(settings, needs_width)?.with_pictures_in("")));
        let reading = worker::run(name_row.py(), move || Ok(stripfit_io::parse_job(&contents, &options)))?;
        reading.map(Self).map_err(|error| worded_error(&error, |message| with_row_names(message, name_row)))
    }

    /// From rows of `columns` 64-bit floats: width, height and perhaps quantity. Returns `None` if one is no length or
    /// no quantity, so that the general reader can say what is wrong with it.
    #[staticmethod]
    fn from_floats(
        py: Python<'_>,
        bytes: &[u8],
        columns: usize,
        settings: Settings,
        needs_width: bool,
    ) -> PyResult<Option<Self>> {
        let options = options(settings, needs_width)?;
        detached(py, || {
            let mut is_readable = true;
            let items = bytes.as_chunks().0.chunks_exact(columns).map(|row| {
                item(row).unwrap_or_else(|| {
                    is_readable = false;
                    Item::new(0, 0)
                })
            });
            let reading = stripfit_io::job_from_items(items, &options);
            is_readable.then(|| reading.map(Self).map_err(file_error)).transpose()
        })
    }

    #[staticmethod]
    fn generate(py: Python<'_>, family: &str, size: u64, seed: u64) -> PyResult<Self> {
        let family = named(Family::NAMED, "family", family)?;
        let json = written(py, |json| {
            stripfit_io::write_job(&family.generate(size, seed).map_err(std::io::Error::other)?, json)
        })?;
        detached(py, || stripfit_io::parse_job(&json, &ReadOptions::new()).map(Self).map_err(file_error))
    }

    fn widths(&self) -> Vec<String> {
        let on_rolls = self.0.jobs().iter().filter(|job| self.0.has_width() && job.stock().is_empty());
        on_rolls.map(|job| if job.has_auto_width() { "auto".into() } else { job.width().to_string() }).collect()
    }

    /// The number of entries.
    fn stock_count(&self) -> usize {
        self.0.job().stock().len()
    }

    /// The numbers of items and of pieces.
    fn counts(&self) -> (usize, u64) {
        (self.0.job().items().len(), self.0.job().piece_count())
    }

    fn source_rows(&self) -> Vec<usize> {
        self.0.source_rows().collect()
    }

    fn plans(&self) -> String {
        plans_json(self.0.plans())
    }

    fn description(&self) -> &str {
        self.0.description()
    }

    fn warnings(&self, name_row: &Bound<'_, PyAny>) -> Vec<String> {
        self.0.warning_messages().iter().map(|warning| with_row_names(warning, name_row)).collect()
    }

    fn json(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        written(py, |json| self.0.write_json(json))
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        if Format::from_path(&path) != Ok(Format::Json) {
            return Err(refusal(format!("{}: a job is written as JSON; use the ending .json", path.display())));
        }
        detached(py, || stripfit_io::save_with(&path, |file| self.0.write_json_for(&path, file)).map_err(file_error))
    }
}

fn item(row: &[[u8; 8]]) -> Option<Item> {
    let mut numbers = row.iter().map(|bytes| f64::from_ne_bytes(*bytes));
    let [width, height] =
        [numbers.next()?, numbers.next()?].map(|side| Length::try_from(side).map(frontend::without_noise));
    let quantity = numbers.next().unwrap_or(1.0);
    (quantity == quantity as u64 as f64).then_some(Item::new(width.ok()?, height.ok()?).with_quantity(quantity as u64))
}
