//! Standard output and standard error, either of which may be a closed pipe.

use std::fmt::Display;
use std::io::{self, StdoutLock, Write};

use anyhow::{Context, Result};

/// Writes results. A reader that has gone away is no error.
pub(crate) fn print_with(write: impl FnOnce(&mut StdoutLock) -> io::Result<()>) -> Result<()> {
    let mut output = io::stdout().lock();
    match write(&mut output).and_then(|()| output.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other.context("cannot write to standard output"),
    }
}

pub(crate) fn print(text: impl Display) -> Result<()> {
    print_with(|output| write!(output, "{text}"))
}

/// Writes a warning or an error.
pub(crate) fn tell(kind: &str, message: impl Display) {
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}
