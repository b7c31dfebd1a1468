//! From bytes to a job: a reader for each format fills a [`Draft`](draft::Draft), which becomes the job in one place.

mod draft;
mod job_json;
mod json;
mod layout_json;
mod measure;
mod numeral;
mod settings;
mod table;
mod units;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use layout_json::SavedLayout;
pub use settings::{ReadOptions, Setting};
use stripfit::Job;

use crate::Error;

/// Room for the largest job, written as JSON.
const LARGEST_JOB_FILE: u64 = 512 << 20;
/// Room for the layout of the largest job.
const LARGEST_LAYOUT_FILE: u64 = 2 << 30;

/// A valid job, and how its file was understood.
#[derive(Clone, Debug)]
pub struct Reading {
    job: Job,
    description: String,
    warnings: Vec<String>,
}

impl Reading {
    /// The job.
    pub fn job(&self) -> &Job {
        &self.job
    }

    /// One line on the format, the columns, the unit and the rows skipped.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// What the user should know, such as sizes that had to be rounded.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

/// Reads a job from a file in any known format. The path `-` stands for standard input.
///
/// # Errors
/// If the file cannot be read, is ambiguous, or does not hold a valid job.
pub fn read_job(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Reading, Error> {
    read_with(path.as_ref(), LARGEST_JOB_FILE, |bytes| parse_job(bytes, options))
}

/// Reads a job from the contents of a file. The format is told from the contents.
///
/// # Errors
/// If the contents are ambiguous or do not hold a valid job.
pub fn parse_job(bytes: &[u8], options: &ReadOptions) -> Result<Reading, Error> {
    let text = decode(bytes)?;
    let draft = if text.trim_start().starts_with(['{', '[']) { job_json::read(text)? } else { table::read(text)? };
    draft.finish(options)
}

/// Reads a layout in JSON, from this or any other program. The path `-` stands for standard input.
///
/// # Errors
/// If the file cannot be read or is not a layout. Whether the layout is valid is not checked here.
pub fn read_layout(path: impl AsRef<Path>) -> Result<SavedLayout, Error> {
    read_with(path.as_ref(), LARGEST_LAYOUT_FILE, parse_layout)
}

/// Reads a layout from the contents of a JSON file.
///
/// # Errors
/// If the contents are not a layout. Whether the layout is valid is not checked here.
pub fn parse_layout(bytes: &[u8]) -> Result<SavedLayout, Error> {
    layout_json::read(decode(bytes)?)
}

fn decode(bytes: &[u8]) -> Result<&str, Error> {
    let text = str::from_utf8(bytes).map_err(|error| Error::new(format!("{error}; save the file as UTF-8")))?;
    Ok(text.trim_start_matches('\u{feff}'))
}

fn read_with<T>(path: &Path, limit: u64, parse: impl FnOnce(&[u8]) -> Result<T, Error>) -> Result<T, Error> {
    let name = if path == "-" { Path::new("standard input") } else { path };
    read_bytes(path, limit).and_then(|bytes| parse(&bytes)).map_err(|error| error.in_file(name))
}

fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, Error> {
    let unreadable = |error| Error::new(format!("cannot read the file: {error}; check the path"));
    let (source, size): (Box<dyn Read>, u64) = if path == "-" {
        (Box::new(std::io::stdin()), 0)
    } else {
        let file = File::open(path).map_err(unreadable)?;
        let size = file.metadata().map_err(unreadable)?.len();
        (Box::new(file), size)
    };
    if size <= limit {
        let mut bytes = Vec::with_capacity(size as usize);
        source.take(limit).read_to_end(&mut bytes).map_err(unreadable)?;
        if (bytes.len() as u64) < limit {
            return Ok(bytes);
        }
    }
    Err(Error::new(format!("the file reaches the limit of {} MiB; split it into smaller jobs", limit >> 20)))
}
