//! Files that stripfit itself has written, which must not come back as pieces.

use std::path::Path;

use hayro::hayro_syntax::Pdf;

use super::failure::{guarded, read_file, start_of_file};
use super::kind::{Kind, contains};

const ENDINGS: [&str; 4] = [".print.pdf", ".print.png", ".plot.pdf", ".cut.svg"];
/// How the root element of a labelled drawing ends.
const END_OF_ROOT: &[u8] = b"font-family=\"'DejaVu Sans', Helvetica, Arial, sans-serif\" role=\"img\">";
const PNG_SOFTWARE: &[u8] = b"tEXtSoftware\0stripfit";
/// Both marks stand within so many bytes of the start.
const START_BYTES: u64 = 300;

/// By its ending, or for a report, labels and a drawing by its contents.
pub(crate) fn is_own_output(path: &Path) -> bool {
    let name = path.to_string_lossy().to_lowercase();
    let is_own = || match Kind::of_name(path) {
        Some(Kind::Pdf) => {
            Ok(Pdf::new(read_file(path)?).is_ok_and(|pdf| pdf.metadata().creator.as_deref() == Some(b"stripfit")))
        }
        Some(Kind::Svg) => Ok(has_mark(path, END_OF_ROOT)),
        Some(Kind::Png) => Ok(has_mark(path, PNG_SOFTWARE)),
        _ => Ok(false),
    };
    ENDINGS.iter().any(|ending| name.ends_with(ending)) || guarded(is_own).unwrap_or(false)
}

fn has_mark(path: &Path, mark: &[u8]) -> bool {
    start_of_file(path, START_BYTES).is_some_and(|start| contains(&start, mark))
}
