//! The contents of a file, up to a limit, and its name.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::error::{Error, ProblemKind};

/// The path `-` stands for standard input. An error names the file.
pub(in crate::read) fn read_with<T>(
    path: &Path,
    limit: u64,
    parse: impl FnOnce(&[u8]) -> Result<T, Error>,
) -> Result<T, Error> {
    read_bytes(path, limit).and_then(|bytes| parse(&bytes)).map_err(|error| error.in_file(shown_path(path)))
}

pub(in crate::read) fn shown_path(path: &Path) -> &Path {
    if path == "-" { Path::new("standard input") } else { path }
}

pub(in crate::read) fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, Error> {
    let unreadable =
        |error| Error::new(ProblemKind::Unreadable, format!("cannot read the file: {error}; check the path"));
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
    Err(Error::new(
        ProblemKind::TooLarge,
        format!("the file reaches the limit of {} MiB; split it into smaller jobs", limit >> 20),
    ))
}

/// A missing `stock.csv` should get the message of a missing file, and a mistyped `1220x244o` that of a bad size.
pub(in crate::read) fn is_meant_as_path(text: &str) -> bool {
    let path = Path::new(text);
    let has_ending = path
        .extension()
        .and_then(|ending| ending.to_str())
        .is_some_and(|ending| !ending.is_empty() && ending.bytes().all(|byte| byte.is_ascii_alphabetic()));
    text == "-" || has_ending || path.exists()
}

pub(in crate::read) fn name_of(path: &Path) -> String {
    path.strip_prefix(".").unwrap_or(path).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// The start that all names have, up to a slash. A whole path is too long for a label.
pub(in crate::read) fn shared_folder(names: &[String]) -> &str {
    let first = names.first().map_or("", String::as_str);
    let mut folders = first.rmatch_indices('/').map(|(slash, _)| &first[..=slash]);
    folders.find(|folder| names.iter().all(|name| name.starts_with(folder))).unwrap_or_default()
}
