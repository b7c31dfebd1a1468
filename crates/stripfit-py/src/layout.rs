//! A checked layout.

use std::path::PathBuf;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString};
use stripfit::{Error, FaultKind, Length, Proposal};
use stripfit_io::{Format, SavedLayout, WriteOptions, frontend};

use crate::errors::{detached, file_error, in_keywords, named, solver_error, written};
use crate::job::Job;

#[pyclass(frozen, module = "stripfit._native")]
pub(crate) struct Layout(pub stripfit::Layout);

/// An int if the length is whole, and else the nearest float.
pub(crate) fn number(py: Python<'_>, length: Length) -> PyResult<Bound<'_, PyAny>> {
    match length.to_decimal() {
        (whole, 0) => whole.into_bound_py_any(py),
        // The quotient of two exact floats is the nearest one.
        (digits, _) if digits.abs() < 1 << 53 => length.to_f64().into_bound_py_any(py),
        _ => length.to_string().parse::<f64>()?.into_bound_py_any(py),
    }
}

pub(crate) fn format(ending: &str) -> PyResult<Format> {
    named(&Vec::from_iter(Format::ALL.iter().map(|&format| (format.ending(), format))), "the format", ending)
}

/// A file, or the contents of one.
#[derive(FromPyObject)]
pub(crate) enum Source {
    Contents(pyo3::pybacked::PyBackedBytes),
    Path(PathBuf),
}

impl Source {
    pub fn read(&self) -> PyResult<SavedLayout> {
        match self {
            Self::Contents(json) => stripfit_io::parse_layout(json),
            Self::Path(path) => stripfit_io::read_layout(path),
        }
        .map_err(file_error)
    }
}

#[pymethods]
impl Layout {
    /// Checks a layout against a job. The result has only the bound that is quick to prove.
    #[staticmethod]
    fn verify(py: Python<'_>, source: Source, job: &Job) -> PyResult<Self> {
        detached(py, || {
            let saved = source.read()?;
            let job = job.0.job_for(&saved);
            let checked = match stripfit::verify(job, saved.clone().into_proposal()) {
                // A bound that suits the layout's own settings is of another job, and no fault.
                Err(Error::InvalidLayout(faults))
                    if faults[0].kind() == FaultKind::RefutedBound && saved.clone().into_layout().is_ok() =>
                {
                    stripfit::verify(job, saved.trusted().into_proposal())
                }
                other => other,
            };
            let without_bound = |layout: stripfit::Layout| Proposal::from(&layout).with_cuts(layout.cuts().to_vec());
            checked.and_then(|layout| stripfit::verify(job, without_bound(layout))).map(Self).map_err(solver_error)
        })
    }

    /// Checks a layout against the pieces and settings that it shows itself.
    #[staticmethod]
    fn read(py: Python<'_>, source: Source) -> PyResult<Self> {
        detached(py, || source.read()?.into_layout().map(Self).map_err(file_error))
    }

    /// A layout from a pickle, with the bound that it had.
    #[staticmethod]
    fn restore(py: Python<'_>, source: Source, job: &Job) -> PyResult<Self> {
        detached(py, || {
            stripfit::verify(job.0.job(), source.read()?.trusted().into_proposal()).map(Self).map_err(solver_error)
        })
    }

    fn failed_self_check(&self) -> Option<String> {
        self.0.failed_self_check().map(ToString::to_string)
    }

    /// What the user should know about a file with this name.
    fn warning(&self, path: PathBuf) -> Option<String> {
        Format::from_path(path).ok()?.warning(&self.0).as_ref().map(in_keywords)
    }

    /// Everything but the placements, offcuts, cuts and patterns, by the names of the Python class.
    fn facts<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let layout = &self.0;
        let facts = PyDict::new(py);
        let left_out: u64 = layout.unplaced().iter().map(|(_, count)| count).sum();
        let numbers =
            |lengths: &[Length]| lengths.iter().map(|&length| number(py, length)).collect::<PyResult<Vec<_>>>();
        facts.set_item("width", number(py, layout.job().width())?)?;
        facts.set_item("height", number(py, layout.height())?)?;
        facts.set_item("area_bound", layout.area_bound())?;
        facts.set_item("lower_bound", number(py, layout.lower_bound())?)?;
        facts.set_item("bound_source", layout.bound_source().name())?;
        facts.set_item("optimal", layout.is_optimal())?;
        facts.set_item("gap", layout.gap())?;
        facts.set_item("utilization", layout.utilization())?;
        facts.set_item("sheets", numbers(layout.sheets())?)?;
        facts.set_item("sheet_starts", numbers(layout.sheet_starts())?)?;
        facts.set_item("cost", layout.cost())?;
        facts.set_item("cost_bound", layout.cost_bound())?;
        facts.set_item("value", layout.value())?;
        facts.set_item("value_bound", layout.value_bound())?;
        facts.set_item("sheet_stock", layout.sheet_stock())?;
        facts.set_item("unplaced", layout.unplaced())?;
        let tapes = layout.tapes().into_iter().map(|(tape, length)| Ok((tape.id(), number(py, length)?)));
        facts.set_item("tapes", tapes.collect::<PyResult<Vec<_>>>()?)?;
        facts.set_item("is_on_stock", !layout.job().stock().is_empty())?;
        facts.set_item("unit", layout.job().unit().map(|unit| unit.symbol()))?;
        facts.set_item("pieces", layout.job().piece_count() - left_out)?;
        Ok(facts)
    }

    fn placements<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let list = PyList::empty(py);
        // Copies share their id.
        let ids: Vec<_> = self.0.job().items().iter().map(|item| item.id().map(|id| PyString::new(py, id))).collect();
        for (index, placement) in self.0.placements().iter().enumerate() {
            let [x, y, width, height] =
                [placement.x(), placement.y(), placement.width(), placement.height()].map(|length| number(py, length));
            let id = &ids[placement.item()];
            let is_kept = self.0.kept().binary_search(&index).is_ok();
            list.append((
                placement.item(),
                id,
                x?,
                y?,
                width?,
                height?,
                placement.rotated(),
                placement.sheet(),
                is_kept,
                self.0.done().binary_search(&index).is_ok(),
            ))?;
            py.check_signals()?;
        }
        Ok(list)
    }

    fn offcuts<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let list = PyList::empty(py);
        for offcut in self.0.offcuts() {
            let [x, y, width, height] =
                [offcut.x(), offcut.y(), offcut.width(), offcut.height()].map(|length| number(py, length));
            list.append((offcut.sheet(), x?, y?, width?, height?))?;
        }
        Ok(list)
    }

    fn cuts<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let list = PyList::empty(py);
        for cut in self.0.cuts() {
            let [position, from, to] = [cut.position(), cut.from(), cut.to()].map(|length| number(py, length));
            list.append((cut.sheet(), cut.stage(), cut.direction().name(), position?, from?, to?))?;
            py.check_signals()?;
        }
        Ok(list)
    }

    /// The cuts, stages, turns and fence settings.
    fn sawing(&self) -> (usize, u32, usize, usize) {
        let work = self.0.sawing_work();
        (work.cuts, work.stages, work.turns, work.fence_settings)
    }

    fn counted_sheets(&self) -> String {
        frontend::counted_sheets(&self.0)
    }

    fn patterns(&self, py: Python<'_>) -> PyResult<Vec<Vec<usize>>> {
        detached(py, || Ok(self.0.patterns()))
    }

    fn extra_columns(&self) -> Vec<(&str, Vec<&str>)> {
        frontend::extra_columns(self.0.job())
    }

    /// The titles of the columns of edge banding, and their cells for each placement. A job without tapes has none.
    fn banding<'py>(&self, py: Python<'py>) -> PyResult<(Vec<&'static str>, Vec<Bound<'py, PyAny>>)> {
        let job = self.0.job();
        if !job.has_tapes() {
            return Ok(Default::default());
        }
        let row = |piece| {
            let ([width, height], [left, right, bottom, top]) = frontend::banding_cells(job, piece);
            (number(py, width)?, number(py, height)?, left, right, bottom, top).into_bound_py_any(py)
        };
        Ok((frontend::BANDING_TITLES.into(), self.0.placements().iter().map(row).collect::<PyResult<_>>()?))
    }

    fn job_json(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        written(py, |json| stripfit_io::write_job(self.0.job(), json))
    }

    fn summary(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || Ok(stripfit_io::summary(&self.0)))
    }

    fn render(&self, py: Python<'_>, ending: &str, labels: Option<&str>) -> PyResult<Vec<u8>> {
        let format = format(ending)?;
        let options = write_options(labels)?;
        written(py, |bytes| options.write(&self.0, format, bytes))
    }

    fn save(&self, py: Python<'_>, path: PathBuf, labels: Option<&str>) -> PyResult<()> {
        let options = write_options(labels)?;
        detached(py, || options.save(&self.0, path).map(drop).map_err(file_error))
    }
}

fn write_options(labels: Option<&str>) -> PyResult<WriteOptions> {
    labels.into_iter().try_fold(WriteOptions::new(), WriteOptions::with_labels).map_err(file_error)
}
