//! From Rust's errors and panics to the package's exceptions.

use std::any::Any;
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use pyo3::prelude::*;
use stripfit_io::{Message, Plan, Problem, Setting};

pyo3::import_exception!(stripfit._errors, StripfitError);
pyo3::import_exception!(stripfit._errors, InvalidLayoutError);
pyo3::import_exception!(stripfit._errors, InternalError);

/// A setting as a keyword argument.
fn keyword(name: &str, value: Option<&str>) -> String {
    let is_switch = Setting::from_name(name).is_some_and(|setting| setting.value_name().is_none());
    match value {
        None => format!("`{name}`"),
        Some(_) if is_switch => format!("{name}=True"),
        Some(number) if number.parse::<u64>().is_ok() => format!("{name}={number}"),
        Some(text) => format!("{name}=\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"")),
    }
}

pub(crate) fn in_keywords(message: &Message) -> String {
    message.worded(keyword)
}

/// The message with keywords, where a function of Python names the rows of a DataFrame by their numbers.
pub(crate) fn with_row_names(message: &Message, name_row: &Bound<'_, PyAny>) -> String {
    let name = |number: usize| name_row.call1((number,)).and_then(|name| name.extract());
    message.worded_with_rows(keyword, |number| name(number).unwrap_or_else(|_| format!("row {number}")))
}

/// The fields of Python's `Problem`.
type ProblemFields = (&'static str, String, Option<usize>, Option<&'static str>, Option<String>);

fn problem_fields(error: &stripfit_io::Error, word: impl Fn(&Message) -> String) -> Vec<ProblemFields> {
    let fields = |problem: &Problem| {
        let setting = problem.setting().map(Setting::name);
        (problem.kind().name(), word(&problem.message()), problem.row(), setting, problem.value().map(String::from))
    };
    error.problems().iter().map(fields).collect()
}

/// The error for an argument that the reader never sees.
pub(crate) fn refusal(message: impl ToString) -> PyErr {
    StripfitError::new_err(message.to_string())
}

pub(crate) fn file_error(error: stripfit_io::Error) -> PyErr {
    worded_error(&error, in_keywords)
}

pub(crate) fn worded_error(error: &stripfit_io::Error, word: impl Fn(&Message) -> String) -> PyErr {
    with_problems(StripfitError::new_err(word(&error.message())), error, word)
}

pub(crate) fn solver_error(error: stripfit::Error) -> PyErr {
    let worded = stripfit_io::Error::from(error.clone());
    let message = in_keywords(&worded.message());
    let exception = match error {
        stripfit::Error::InvalidLayout(faults) => {
            InvalidLayoutError::new_err((message, Vec::from_iter(faults.iter().map(ToString::to_string))))
        }
        stripfit::Error::SelfCheck(_) => InternalError::new_err(message),
        _ => StripfitError::new_err(message),
    };
    with_problems(exception, &worded, in_keywords)
}

pub(crate) fn plans_json(plans: &[Plan]) -> String {
    serde_json::json!(plans).to_string()
}

fn with_problems(exception: PyErr, error: &stripfit_io::Error, word: impl Fn(&Message) -> String) -> PyErr {
    let facts = (problem_fields(error, word), plans_json(error.plans()));
    let outcome = Python::attach(|py| exception.value(py).call_method1("_set_problems", facts).map(drop));
    outcome.err().unwrap_or(exception)
}

pub(crate) fn internal_error(panic: &(dyn Any + Send)) -> PyErr {
    let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
    InternalError::new_err(format!(
        "stripfit has failed ({}); please report this with the job",
        message.unwrap_or("no reason")
    ))
}

/// Does `work` while other Python threads run.
pub(crate) fn detached<T: Send>(py: Python<'_>, work: impl FnOnce() -> PyResult<T> + Send) -> PyResult<T> {
    py.detach(|| catch_unwind(AssertUnwindSafe(work))).map_err(|panic| internal_error(&*panic))?
}

/// Bytes in memory. A lack of it is an error, where a plain vector would abort the interpreter.
#[derive(Default)]
pub(crate) struct Buffer(Vec<u8>);

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let reason = "the file is too large for the memory; write it to disk with save()";
        self.0.try_reserve(bytes.len()).map_err(|_| io::Error::new(io::ErrorKind::OutOfMemory, reason))?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// What `write` writes.
pub(crate) fn written(py: Python<'_>, write: impl FnOnce(&mut Buffer) -> io::Result<()> + Send) -> PyResult<Vec<u8>> {
    detached(py, || {
        let mut buffer = Buffer::default();
        write(&mut buffer).map_err(|error| error.downcast().map_or_else(refusal, file_error))?;
        Ok(buffer.0)
    })
}

/// The value with this name in a table.
pub(crate) fn named<T: Clone>(table: &[(&str, T)], kind: &str, name: &str) -> PyResult<T> {
    table.iter().find(|(known, _)| *known == name).map(|(_, value)| value.clone()).ok_or_else(|| {
        let names: Vec<&str> = table.iter().map(|(known, _)| *known).collect();
        refusal(format!("{kind} is {name:?}; write one of {}", names.join(", ")))
    })
}
