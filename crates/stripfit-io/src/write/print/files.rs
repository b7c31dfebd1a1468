//! Print files on the disk.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use stripfit::{Layout, Length};

use super::pdf;
use super::png::PngSheets;
use super::set::save_set;
use super::sources::Sources;
use crate::error::{Error, ProblemKind};
use crate::write::format::Format;

/// Returns the paths of the files.
pub(in crate::write) fn save(
    layout: &Layout,
    format: Format,
    dpi: Option<Length>,
    path: &Path,
    on_progress: &dyn Fn(f64),
) -> Result<Vec<PathBuf>, Error> {
    let count = if format == Format::PrintPng { layout.sheets().len() } else { 1 };
    let paths = if count == 1 { vec![path.to_owned()] } else { numbered(path, count) };
    check_apart(layout, &paths)?;
    if format == Format::PrintPdf {
        save_set(&paths, |_, file| pdf::write(layout, None, on_progress, file))?;
    } else {
        let mut sheets = PngSheets::new(layout, dpi, None)?;
        save_set(&paths, |index, file| -> io::Result<()> {
            let mut writer = BufWriter::new(file);
            sheets.write(index, &|share| on_progress((index as f64 + share) / count as f64), &mut writer)?;
            writer.flush()
        })?;
    }
    Ok(paths)
}

/// The numbers have equal length, so that a printer's queue takes the files in order.
fn numbered(path: &Path, count: usize) -> Vec<PathBuf> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let (stem, ending) = name.split_at(name.rmatch_indices('.').nth(1).map_or(0, |(index, _)| index));
    let digits = count.to_string().len();
    (1..=count).map(|number| path.with_file_name(format!("{stem}-{number:0digits$}{ending}"))).collect()
}

fn check_apart(layout: &Layout, paths: &[PathBuf]) -> Result<(), Error> {
    let earlier: Vec<_> = paths.iter().filter_map(|path| path.canonicalize().ok()).collect();
    let is_replaced = |path: &&Path| path.canonicalize().is_ok_and(|path| earlier.contains(&path));
    match Sources::of(layout, None).all.iter().map(|source| source.path).find(is_replaced) {
        Some(path) => {
            let reason = "this is one of the job's pictures, and is not overwritten; choose another name for the print";
            Err(Error::new(ProblemKind::Unwritable, reason).in_file(path))
        }
        None => Ok(()),
    }
}
