//! Each sheet at true size, as outlines and labels. A pixel is a point: a seventy-second of an inch.

use stripfit::{Layout, Placement, Unit};

use super::canvas::{Anchor, Canvas, Picture, Rectangle, Stroke, Text};
use super::colour::Colour;
use super::frame::Frame;
use super::heading;
use super::label::draw_within;
use super::pieces::true_size_label;
use super::sheets::{by_sheet, loading_note, on_machine};
use crate::text::sheets::sheet_of;

const OUTLINE: Stroke = Stroke::solid(Colour([0; 3]), 0.25);
const NOTE: Text = Text::new(10.0, Colour::INK, Anchor::Start);
/// From the lower left corner, so that the note lies in a margin of 5 mm or more.
const NOTE_INSET: f64 = 5.0;

struct Plot<'a> {
    layout: &'a Layout,
    frame: Frame,
    placements: Vec<&'a Placement>,
    note: Option<String>,
}

/// A picture for each sheet that has pieces to make, equal ones too, so that printing the file once gives every piece.
/// The job has a unit.
pub(crate) fn plots(layout: &Layout) -> impl Iterator<Item = impl Picture> {
    let micrometres = |unit: Unit| f64::from(unit.micrometres());
    let scale = 72.0 * layout.job().unit().map_or(0.0, micrometres) / micrometres(Unit::Inch);
    // A file needs a page, so a layout without pieces gets an empty square.
    let blank = on_machine(layout).next().is_none().then(|| (Vec::new(), [layout.job().width(); 2], None));
    let pages = by_sheet(layout).into_iter().enumerate().filter(|(_, placements)| !placements.is_empty()).map(
        move |(index, placements)| {
            let sheet = sheet_of(layout, index);
            (placements, [sheet.width(), sheet.length()], loading_note(layout, index, sheet))
        },
    );
    pages.chain(blank).map(move |(placements, size, note)| {
        let [width, height] = size.map(|side| side.to_f64() * scale);
        Plot { layout, frame: Frame::new(Rectangle { left: 0.0, top: 0.0, width, height }, scale), placements, note }
    })
}

impl Picture for Plot<'_> {
    fn title(&self) -> String {
        heading::title(self.layout)
    }

    fn size(&self) -> [f64; 2] {
        [self.frame.area.width, self.frame.area.height]
    }

    fn draw(&self, canvas: &mut impl Canvas) {
        for &placement in &self.placements {
            let Some(area) = self.frame.place_piece(placement) else { continue };
            canvas.line(&area.outline(), OUTLINE);
            let label = true_size_label(self.layout.job(), placement, area, self.frame.area.width);
            label.iter().for_each(|line| line.draw(canvas));
        }
        let Rectangle { width, height, .. } = self.frame.area;
        if let Some(note) = self.note.as_ref().filter(|_| width.min(height) > 4.0 * NOTE_INSET) {
            draw_within(canvas, note, [NOTE_INSET, height - NOTE_INSET], NOTE, width - 2.0 * NOTE_INSET);
        }
    }
}
