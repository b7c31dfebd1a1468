//! Print files on the disk.

use std::collections::BTreeSet;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use stripfit::{Layout, Length, Placement};

use super::pdf;
use super::png::PngSheets;
use super::sources::Sources;
use crate::error::{Error, ProblemKind};
use crate::text::kept::to_make;
use crate::write::atomic::save_together;
use crate::write::format::Format;

/// Returns the paths of the files.
pub(in crate::write) fn save(
    layout: &Layout,
    format: Format,
    dpi: Option<Length>,
    path: &Path,
    on_progress: &dyn Fn(f64),
) -> Result<Vec<PathBuf>, Error> {
    let (numbers, paths): (Vec<usize>, Vec<PathBuf>) =
        if format == Format::PrintPng { png_files(layout, path).unzip() } else { (vec![0], vec![path.to_owned()]) };
    let count = paths.len();
    check_apart(layout, &paths)?;
    if format == Format::PrintPdf {
        save_together(&paths, |_, file| pdf::write(layout, None, on_progress, file))?;
    } else {
        let mut sheets = PngSheets::new(layout, dpi, None)?;
        save_together(&paths, |index, file| -> io::Result<()> {
            let mut writer = BufWriter::new(file);
            sheets.write(numbers[index], &|share| on_progress((index as f64 + share) / count as f64), &mut writer)?;
            writer.flush()
        })?;
    }
    Ok(paths)
}

/// Each sheet with pieces to print, and its file. The numbers have equal length, so that a printer's queue takes the
/// files in order.
pub(super) fn png_files(layout: &Layout, path: &Path) -> impl Iterator<Item = (usize, PathBuf)> {
    let count = layout.sheets().len();
    let digits = count.to_string().len();
    let sheets = BTreeSet::from_iter(to_make(layout).map(Placement::sheet));
    sheets.into_iter().map(move |sheet| {
        let [stem, ending] = split(path);
        let numbered = path.with_file_name(format!("{stem}-{:0digits$}{ending}", sheet + 1));
        (sheet, if count == 1 { path.to_owned() } else { numbered })
    })
}

/// The name of a print file, before and from its double ending.
fn split(path: &Path) -> [String; 2] {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let last_point = name.rfind('.').unwrap_or(0);
    // A name that is just the ending has one point.
    let (stem, ending) = name.split_at(name[..last_point].rfind('.').unwrap_or(last_point));
    [stem.into(), ending.into()]
}

/// The files that look like the sheets of this `.print.png`, are none of them, and might be printed with them.
pub fn stale_sheets(layout: &Layout, path: &Path) -> BTreeSet<PathBuf> {
    let [stem, ending] = split(path);
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let is_sheet = |other: &String| {
        let middle = other.strip_prefix(&stem).and_then(|rest| rest.strip_suffix(&ending));
        middle.is_some_and(|middle| middle.is_empty() || middle.strip_prefix('-').is_some_and(is_number))
    };
    let entries = path.with_file_name(".").read_dir().into_iter().flatten().flatten();
    let names = entries.filter_map(|entry| entry.file_name().into_string().ok());
    let own = BTreeSet::from_iter(png_files(layout, path).map(|(_, path)| path));
    names.filter(is_sheet).map(|name| path.with_file_name(name)).filter(|other| !own.contains(other)).collect()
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
