//! SVG for cutters: a closed outline for each piece, with exact coordinates in the job's unit. A guillotine layout has
//! its cuts instead, since a cutter cuts everything that is drawn. For the same reason there are no defects.
//!
//! Every sheet is there, equal ones too, since a cutter cannot be told a count.

use std::io::{self, Write};

use stripfit::{Layout, Length, Placement, Sheet, Unit};

use super::svg::escape;
use crate::draw::{Marks, by_sheet, has_tool_lines, loading_note, longest_sheet, side_by_side, tool_lines};
use crate::text::kept::KeptPieces;
use crate::text::sheets::sheet_of;
use crate::text::significant;

/// In micrometres. Laser cutters cut lines that are no thicker than a thousandth of an inch.
const HAIRLINE: f64 = 25.0;
/// Cutting programs sort shapes by colour, and the lines to cut are black.
const MARK_COLOUR: &str = "#0000ff";

pub(super) fn write(layout: &Layout, writer: &mut impl Write) -> io::Result<()> {
    let job = layout.job();
    let kept = KeptPieces::of(layout);
    let (lefts, right) = side_by_side(layout);
    let top = longest_sheet(layout).unwrap_or(job.width());
    let lines = if has_tool_lines(job) { tool_lines(layout) } else { Vec::new() };
    // The middle of the tool may lie beyond the edge of a sheet.
    let ends =
        lines.iter().zip(&lefts).flat_map(|(lines, &left)| lines.iter().flatten().map(move |&[x, y]| [left + x, y]));
    let [start, bottom, right, top] = ends
        .fold([Length::ZERO, Length::ZERO, right, top], |[start, bottom, right, top], [x, y]| {
            [start.min(x), bottom.min(y), right.max(x), top.max(y)]
        });
    let [width, height] = [right - start, top - bottom];
    let [outer_width, outer_height] = [width, height].map(|side| match job.unit() {
        // SVG has no metres.
        Some(Unit::Metre) => format!("{}mm", significant(side.to_f64() * 1000.0, 15)),
        unit => format!("{side}{}", unit.map_or("", Unit::symbol)),
    });
    let stroke = job.unit().map_or(job.width().to_f64() / 2000.0, |unit| HAIRLINE / f64::from(unit.micrometres()));
    writeln!(
        writer,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{outer_width}\" height=\"{outer_height}\" \
         viewBox=\"{start} 0 {width} {height}\" fill=\"none\" stroke=\"#000000\" stroke-width=\"{}\">",
        significant(stroke, 2)
    )?;
    for (index, (placements, left)) in by_sheet(layout).iter().zip(lefts).enumerate() {
        if sheet_of(layout, index).is_bar() {
            continue;
        }
        writeln!(writer, "<g id=\"sheet-{}\">", index + 1)?;
        // Anything that is drawn would be cut.
        if let Some(note) = loading_note(layout, index, sheet_of(layout, index)) {
            writeln!(writer, "<title>{}</title>", escape(&note))?;
        }
        // The strip starts at the bottom, as in every drawing, and SVG counts from the top.
        for ends in lines.get(index).into_iter().flatten() {
            let [[start_x, start_y], [end_x, end_y]] = ends.map(|[x, y]| [left + x, top - y]);
            writeln!(writer, "<line x1=\"{start_x}\" y1=\"{start_y}\" x2=\"{end_x}\" y2=\"{end_y}\"/>")?;
        }
        let (earlier, added): (Vec<&Placement>, Vec<&Placement>) =
            placements.iter().filter(|_| !has_tool_lines(job)).partition(|placement| kept.contains(placement));
        if !earlier.is_empty() {
            writeln!(writer, "<g id=\"sheet-{}-kept\">", index + 1)?;
            write_outlines(writer, &earlier, [left, top])?;
            writeln!(writer, "</g>")?;
        }
        write_outlines(writer, &added, [left, top])?;
        if let Some(marks) = Marks::of(job) {
            writeln!(writer, "<g id=\"sheet-{}-marks\" fill=\"{MARK_COLOUR}\" stroke=\"none\">", index + 1)?;
            write_marks(writer, marks, sheet_of(layout, index), [left, top])?;
            writeln!(writer, "</g>")?;
        }
        writeln!(writer, "</g>")?;
    }
    writeln!(writer, "</svg>")
}

/// The last argument is where the corner of their sheet is in the picture.
fn write_outlines(writer: &mut impl Write, placements: &[&Placement], [left, bottom]: [Length; 2]) -> io::Result<()> {
    placements.iter().try_for_each(|placement| {
        let [x, y] = [left + placement.x(), bottom - placement.y() - placement.height()];
        let width = placement.width();
        let height = placement.height();
        writeln!(writer, "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\"/>")
    })
}

fn write_marks(writer: &mut impl Write, marks: Marks, sheet: Sheet, [left, bottom]: [Length; 2]) -> io::Result<()> {
    marks.centres(sheet).into_iter().try_for_each(|[x, y]| {
        let [x, y, radius] =
            [left.to_f64() + x, bottom.to_f64() - y, marks.radius()].map(|number| significant(number, 10));
        writeln!(writer, "<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"/>")
    })
}
