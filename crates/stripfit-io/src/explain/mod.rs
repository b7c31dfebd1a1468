//! The paper's analysis of a packing as text, as JSON and as a picture.

mod figure;
mod json;
mod text;

use std::io::{self, BufWriter, Write};

use stripfit::analysis::{Analysis, Check, Lines, Set};
pub use text::analysis_text;

use crate::Format;

/// Writes an analysis as [JSON](Format::Json) or as an [SVG](Format::Svg) figure.
///
/// # Errors
/// If the writer fails, or the format is another.
pub fn write_analysis(analysis: &Analysis, format: Format, writer: impl Write) -> io::Result<()> {
    let mut writer = BufWriter::new(writer);
    match format {
        Format::Json => json::write(analysis, &mut writer)?,
        Format::Svg => crate::write::write_svg(&figure::Figure::new(analysis), &mut writer)?,
        _ => return Err(io::Error::new(io::ErrorKind::Unsupported, "an analysis is written as .json or .svg")),
    }
    writer.flush()
}

const SETS: [(Set, &str); 3] = [(Set::F, "F"), (Set::Q, "Q"), (Set::W, "W")];

fn set_name(set: Set) -> &'static str {
    SETS[set as usize].1
}

fn members(analysis: &Analysis, set: Set) -> impl Iterator<Item = usize> + Clone {
    (0..analysis.pieces.len()).filter(move |&piece| analysis.pieces[piece].set == set)
}

fn verdict(check: &Check) -> &'static str {
    check.holds().map_or("not applicable", |holds| if holds { "holds" } else { "fails" })
}

fn relation(check: &Check) -> &'static str {
    if check.is_strict { "<" } else { "≤" }
}

/// Each band of lines with its type in full, unless that has more than `most` pieces.
fn with_types(lines: &[Lines], most: usize) -> impl Iterator<Item = (&Lines, Option<Vec<usize>>)> {
    let mut line_type = std::collections::BTreeSet::new();
    lines.iter().map(move |lines| {
        for piece in &lines.ended {
            line_type.remove(piece);
        }
        line_type.extend(lines.joined.iter().copied());
        (lines, (lines.order <= most).then(|| line_type.iter().copied().collect()))
    })
}
