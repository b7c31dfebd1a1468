//! The files named by `-o`: checked before the work starts, and each written whatever happens to the others.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use same_file::Handle;
use stripfit_io::Format;

/// Refuses a path that cannot be written, or that leads to the input.
pub(crate) fn check_path(output: &Path, input: &Path) -> Result<()> {
    stripfit_io::check_destination(output)?;
    let is_input = if input == "-" {
        matches!((Handle::stdin(), Handle::from_path(output)), (Ok(first), Ok(second)) if first == second)
    } else {
        input.is_file() && same_file::is_same_file(input, output).unwrap_or(false)
    };
    if is_input {
        bail!("{}: this is the input file, and is not overwritten; choose another name for -o", output.display());
    }
    Ok(())
}

pub(crate) fn check_layout_paths(outputs: &[PathBuf], input: &Path) -> Result<()> {
    outputs.iter().try_for_each(|output| {
        Format::from_path(output)?;
        check_path(output, input)
    })
}

pub(crate) fn save_each(outputs: &[PathBuf], save: impl Fn(&Path) -> Result<(), stripfit_io::Error>) -> Result<()> {
    let failures: Vec<String> =
        outputs.iter().filter_map(|output| save(output).err()).map(|error| error.to_string()).collect();
    if failures.is_empty() { Ok(()) } else { bail!("{}", failures.join("\n")) }
}
