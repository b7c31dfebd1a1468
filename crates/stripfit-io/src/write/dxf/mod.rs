//! DXF at true size: closed outlines, labels, cuts and defects on layers of their own. Every sheet is there, equal
//! ones too.
//!
//! It is written here because the `dxf` crate's files with units fail an audit: they lack table handles and blocks.

mod group;
mod layers;
mod skeleton;

use std::io::{self, Write};

use group::{Handle, groups};
use skeleton::{FIRST_ENTITY, MODEL_SPACE};
use stripfit::{Edge, Layout, Length, Sheet, Unit};

use crate::draw::label::{Line, text_width};
use crate::draw::{
    Anchor, Colour, Marks, Point, Rectangle, Text, has_tool_lines, loading_note, longest_sheet, on_machine,
    side_by_side, tool_lines, true_size_label,
};
use crate::text::defects::SheetDefects;
use crate::text::kept::KeptPieces;
use crate::text::sheets::sheet_of;
use crate::text::significant;

/// DXF measures a text by its capitals.
const CAPITAL_HEIGHT: f64 = 0.7;
/// An outline and two lines of text.
const ENTITIES_FOR_A_PIECE: usize = 3;
/// An outline and a note.
const ENTITIES_FOR_A_SHEET: usize = 2;
/// The size of the note under a sheet, as a share of the sheet's width.
const NOTE_SIZE: f64 = 1.0 / 30.0;
/// The longest value that every reader takes.
const MAX_TEXT_BYTES: usize = 255;

/// Metric jobs are written in millimetres, since some programs read only whether a file is metric, and not its unit.
#[derive(Clone, Copy)]
struct Scale {
    /// By how many places the decimal point moves to the right.
    places: usize,
}

impl Scale {
    fn of(unit: Option<Unit>) -> Self {
        let metric = unit.filter(|&unit| unit != Unit::Inch);
        Self {
            places: metric.map_or(0, |unit| (unit.micrometres() / Unit::Millimetre.micrometres()).ilog10() as usize),
        }
    }

    /// As text, since the result may be beyond the range of a [`Length`].
    fn exact(self, length: Length) -> String {
        let text = length.to_string();
        if self.places == 0 || length == Length::ZERO {
            return text;
        }
        let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
        let fraction = format!("{fraction:0<0$}", self.places);
        let (moved, rest) = fraction.split_at(self.places);
        let whole = format!("{whole}{moved}");
        let whole = format!("{:0>1}", whole.trim_start_matches('0'));
        if rest.is_empty() { whole } else { format!("{whole}.{rest}") }
    }

    fn approximate(self, length: f64) -> f64 {
        significant(length * 10_f64.powi(self.places as i32), 10)
    }
}

pub(super) fn write(layout: &Layout, writer: &mut impl Write) -> io::Result<()> {
    let job = layout.job();
    let (lefts, right) = side_by_side(layout);
    let top = longest_sheet(layout).unwrap_or_default();
    let kept = KeptPieces::of(layout);
    let defects = SheetDefects::of(layout);
    let marks = Marks::of(job);
    let mark_count = |sheet| marks.map_or(0, |marks| marks.centres(sheet_of(layout, sheet)).len());
    let sheet_entities: usize =
        (0..lefts.len()).map(|sheet| ENTITIES_FOR_A_SHEET + defects.get(sheet).len() + mark_count(sheet)).sum();
    let lines = if has_tool_lines(job) { tool_lines(layout) } else { Vec::new() };
    let line_count: usize =
        lines.iter().map(Vec::len).sum::<usize>() + on_machine(layout).flat_map(|piece| job.tapes_on(piece)).count();
    let unused =
        Handle(FIRST_ENTITY.0 + sheet_entities + line_count + ENTITIES_FOR_A_PIECE * layout.placements().len());
    let scale = Scale::of(job.unit());
    skeleton::write_start(writer, job, [right, top].map(|side| scale.approximate(side.to_f64())), unused)?;

    let mut entities = Entities { writer, next: FIRST_ENTITY, scale };
    for (index, (&left, sheet)) in
        lefts.iter().zip(layout.each_sheet()).enumerate().filter(|(_, (_, sheet))| !sheet.is_bar())
    {
        entities.outline(layers::SHEET, [left, Length::ZERO, sheet.width(), sheet.length()])?;
        // Not among the labels, which may be engraved.
        if let Some(note) = loading_note(layout, index, sheet) {
            entities.text(layers::SHEET, &under(sheet, left, note))?;
        }
        for defect in defects.get(index) {
            entities.outline(layers::DEFECTS, [left + defect.x(), defect.y(), defect.width(), defect.height()])?;
        }
        if let Some(marks) = marks {
            for [x, y] in marks.centres(sheet) {
                entities.circle(layers::MARKS, [left.to_f64() + x, y], marks.radius())?;
            }
        }
    }
    for placement in on_machine(layout) {
        let place = [lefts[placement.sheet()] + placement.x(), placement.y(), placement.width(), placement.height()];
        entities.outline(if kept.contains(placement) { layers::KEPT } else { layers::PIECES }, place)?;
        job.tapes_on(placement).try_for_each(|(edge, _)| entities.line(layers::TAPES, ends_of(edge, place)))?;
        // Labels are set as on a page, where y runs downwards.
        let [left, bottom, width, height] = place.map(Length::to_f64);
        let area = Rectangle { left, top: -bottom - height, width, height };
        let label = true_size_label(job, placement, area, sheet_of(layout, placement.sheet()).width().to_f64());
        label.iter().try_for_each(|line| entities.text(layers::LABELS, line))?;
    }
    for (lines, &left) in lines.iter().zip(&lefts) {
        lines.iter().try_for_each(|ends| entities.line(layers::CUTS, ends.map(|[x, y]| [left + x, y])))?;
    }
    skeleton::write_end(writer)
}

fn ends_of(edge: Edge, [left, bottom, width, height]: [Length; 4]) -> [[Length; 2]; 2] {
    let [right, top] = [left + width, bottom + height];
    match edge {
        Edge::Left => [[left, bottom], [left, top]],
        Edge::Right => [[right, bottom], [right, top]],
        Edge::Bottom => [[left, bottom], [right, bottom]],
        Edge::Top => [[left, top], [right, top]],
    }
}

fn under(sheet: Sheet, left: Length, content: String) -> Line {
    let width = sheet.width().to_f64();
    let size = width * NOTE_SIZE.min(1.0 / text_width(&content));
    Line {
        content,
        position: [left.to_f64() + width / 2.0, 1.5 * size],
        text: Text::new(size, Colour::INK, Anchor::Middle),
    }
}

struct Entities<'a, W> {
    writer: &'a mut W,
    next: Handle,
    scale: Scale,
}

impl<W: Write> Entities<'_, W> {
    fn begin(&mut self, kind: &str, layer: &str) -> io::Result<()> {
        let handle = self.next;
        self.next.0 += 1;
        groups!(self.writer; 0: kind, 5: handle, 330: MODEL_SPACE, 100: "AcDbEntity", 8: layer)
    }

    fn outline(&mut self, layer: &str, [left, bottom, width, height]: [Length; 4]) -> io::Result<()> {
        let [left, bottom, right, top] =
            [left, bottom, left + width, bottom + height].map(|edge| self.scale.exact(edge));
        let closed = 1;
        self.begin("LWPOLYLINE", layer)?;
        groups!(self.writer; 100: "AcDbPolyline", 90: 4, 70: closed)?;
        groups!(self.writer; 10: left, 20: bottom, 10: right, 20: bottom, 10: right, 20: top, 10: left, 20: top)
    }

    fn line(&mut self, layer: &str, ends: [[Length; 2]; 2]) -> io::Result<()> {
        let [[start_x, start_y], [end_x, end_y]] = ends.map(|end| end.map(|length| self.scale.exact(length)));
        self.begin("LINE", layer)?;
        groups!(self.writer; 100: "AcDbLine", 10: start_x, 20: start_y, 30: 0, 11: end_x, 21: end_y, 31: 0)
    }

    fn circle(&mut self, layer: &str, [x, y]: Point, radius: f64) -> io::Result<()> {
        let [x, y, radius] = [x, y, radius].map(|number| self.scale.approximate(number));
        self.begin("CIRCLE", layer)?;
        groups!(self.writer; 100: "AcDbCircle", 10: x, 20: y, 30: 0, 40: radius)
    }

    fn text(&mut self, layer: &str, line: &Line) -> io::Result<()> {
        let [x, y, size] = [line.position[0], -line.position[1], CAPITAL_HEIGHT * line.text.size]
            .map(|number| self.scale.approximate(number));
        let angle = if line.text.upright { 0 } else { 90 };
        let centred = 1;
        self.begin("TEXT", layer)?;
        groups!(self.writer; 100: "AcDbText", 10: x, 20: y, 30: 0, 40: size, 1: short_literal(&line.content), 50: angle)?;
        groups!(self.writer; 72: centred, 11: x, 21: y, 31: 0, 100: "AcDbText")
    }
}

/// Escapes and letters beyond ASCII take several bytes each, so a label that fits its piece can still be too long.
fn short_literal(text: &str) -> String {
    let shortened = text.char_indices().rev().map(|(end, _)| format!("{}…", literal(&text[..end])));
    let mut candidates = std::iter::once(literal(text)).chain(shortened);
    candidates.find(|written| written.len() <= MAX_TEXT_BYTES).unwrap_or_default()
}

/// CAD programs take `^` and `%%` for control codes, `%<` for a field and `\U+` for a character.
fn literal(text: &str) -> String {
    let has = |codes: [&str; 2]| codes.iter().any(|code| text.to_uppercase().contains(code));
    let plain = if has(["%%", "%<"]) { text.replace('%', "%%%") } else { text.to_owned() }.replace('^', "^ ");
    if has(["\\U+", "\\M+"]) { plain.replace('\\', "\\U+005C") } else { plain }
}
