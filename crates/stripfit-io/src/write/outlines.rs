//! SVG for cutters: a closed outline for each piece, with exact coordinates in the job's unit.
//!
//! Every sheet is there, equal ones too, since a cutter cannot be told a count.

use std::io::{self, Write};

use stripfit::{Layout, Length, Unit};

use super::svg::escape;
use crate::draw::{by_sheet, loading_note, side_by_side};
use crate::text::sheets::Sheets;

/// In micrometres. Laser cutters cut lines that are no thicker than a thousandth of an inch.
const HAIRLINE: f64 = 25.0;

pub(super) fn write(layout: &Layout, writer: &mut impl Write) -> io::Result<()> {
    let job = layout.job();
    let sheets = Sheets::of(layout);
    let (lefts, width) = side_by_side(layout);
    let height = layout.sheets().iter().copied().max().unwrap_or(job.width());
    let [outer_width, outer_height] = [width, height].map(|side| match job.unit() {
        // SVG has no metres.
        Some(Unit::Metre) => format!("{}mm", crate::text::significant(side.to_f64() * 1000.0, 15)),
        unit => format!("{side}{}", unit.map_or("", Unit::symbol)),
    });
    let stroke = job.unit().map_or(job.width().to_f64() / 2000.0, |unit| HAIRLINE / f64::from(unit.micrometres()));
    writeln!(
        writer,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{outer_width}\" height=\"{outer_height}\" \
         viewBox=\"0 0 {width} {height}\" fill=\"none\" stroke=\"#000000\" stroke-width=\"{}\">",
        crate::text::significant(stroke, 2)
    )?;
    for (index, (placements, left)) in by_sheet(layout).iter().zip(lefts).enumerate() {
        writeln!(writer, "<g id=\"sheet-{}\">", index + 1)?;
        // Anything that is drawn would be cut.
        if let Some(note) = loading_note(layout, index, &sheets.get(index)) {
            writeln!(writer, "<title>{}</title>", escape(&note))?;
        }
        for placement in placements {
            // The strip starts at the bottom, as in every drawing, and SVG counts from the top.
            let [x, y]: [Length; 2] = [left + placement.x(), height - placement.y() - placement.height()];
            let width = placement.width();
            let height = placement.height();
            writeln!(writer, "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\"/>")?;
        }
        writeln!(writer, "</g>")?;
    }
    writeln!(writer, "</svg>")
}
