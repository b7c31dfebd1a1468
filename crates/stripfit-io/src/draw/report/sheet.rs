//! The drawing of a pattern in a report, whole or in stretches.

use stripfit::{Defect, Direction, Length, Placement};

use super::piece_label;
use crate::draw::canvas::{Canvas, Rectangle, Stroke};
use crate::draw::colour::Colour;
use crate::draw::cuts::{self, Numbered};
use crate::draw::frame::Frame;
use crate::draw::label::LabelSizes;
use crate::draw::patterns::Patterns;
use crate::draw::{defects, offcuts, pieces};
use crate::text::Lengths;

/// Rulers and dimensions are smaller than on a screen.
const ZOOM: f64 = 0.62;
/// Room for the dimension line under a drawing.
pub(super) const DIMENSION_HEIGHT: f64 = 22.0;
pub(super) const OFFCUT_LABEL: LabelSizes = LabelSizes { smallest: 4.0, largest: 9.0 };
const CUT_NUMBER_SIZES: [f64; 3] = [7.0, 5.5, 4.2];
/// A smaller piece would show only a smudge.
const MIN_PICTURED_SIDE: f64 = 6.0;
const PICTURE_OUTLINE: Stroke = Stroke::solid(Colour::INK, 0.5);
/// The stroke that interrupts the outline where the sheet goes on.
const BROKEN_EDGE: Stroke = Stroke { colour: Colour::PAPER, width: 2.0, dash: Some(4.0) };

pub(super) struct Stretch<'a> {
    frame: Frame,
    pattern: usize,
    /// Which of how many, from 1.
    place: [usize; 2],
    placements: Vec<&'a Placement>,
    cuts: Vec<Numbered<'a>>,
    defects: Vec<Defect>,
}

pub(super) fn ruler_width(length: Length) -> f64 {
    Frame::ruler_width(length, ZOOM)
}

/// A pattern in equal stretches, one for each area. Whatever crosses from one to the next is in both.
pub(super) fn split<'a>(patterns: &Patterns<'a>, index: usize, scale: f64, areas: &[Rectangle]) -> Vec<Stretch<'a>> {
    let pattern = &patterns.all[index];
    let step = pattern.sheet.length().to_f64() / areas.len() as f64;
    let stretch = |(rank, &area): (usize, &Rectangle)| Stretch {
        frame: Frame { start: rank as f64 * step, ..Frame::new(area, scale) },
        pattern: index,
        place: [rank + 1, areas.len()],
        placements: Vec::new(),
        cuts: Vec::new(),
        defects: Vec::new(),
    };
    let mut all: Vec<Stretch> = areas.iter().enumerate().map(stretch).collect();
    let range = |ends: [Length; 2]| {
        let [first, last] = ends.map(|end| ((end.to_f64() / step) as usize).min(areas.len() - 1));
        first..=last
    };
    for &piece in &pattern.placements {
        all[range([piece.y(), piece.y() + piece.height()])].iter_mut().for_each(|own| own.placements.push(piece));
    }
    for &(number, cut) in &pattern.cuts {
        let ends = if cut.direction() == Direction::Along { [cut.from(), cut.to()] } else { [cut.position(); 2] };
        all[range(ends)].iter_mut().for_each(|own| own.cuts.push((number, cut)));
    }
    for &defect in &pattern.defects {
        all[range([defect.y(), defect.y() + defect.height()])].iter_mut().for_each(|own| own.defects.push(defect));
    }
    all
}

impl Stretch<'_> {
    pub fn draw(&self, canvas: &mut impl Canvas, patterns: &Patterns) {
        let job = patterns.layout.job();
        let pattern = &patterns.all[self.pattern];
        let frame = &self.frame;
        pieces::draw_material(canvas, frame, pattern.sheet, Colour::PAPER);
        let mut taken = offcuts::draw(canvas, frame, job, &pattern.offcuts, OFFCUT_LABEL);
        let shown = pieces::in_view(frame, &self.placements);
        // The colour stays behind a picture, so that white artwork is seen too.
        pieces::draw_fills(canvas, job, &shown, &patterns.kept, shown.len());
        for &(piece, area) in &shown {
            if canvas.has_thumbnail(piece.item()) && pieces::shorter_side(area) >= MIN_PICTURED_SIDE {
                canvas.thumbnail(piece.item(), frame.place_whole_piece(piece), area, piece.rotated());
                canvas.outlines(&[area], PICTURE_OUTLINE);
            }
        }
        pieces::draw_marks(canvas, job, &shown, &patterns.kept);
        taken.extend(defects::draw(canvas, frame, job, &self.defects, self.defects.len()));
        self.draw_edges(canvas);
        let lines = cuts::lines(frame, job, &self.cuts);
        cuts::draw_lines(canvas, &lines.1);
        piece_label::draw_all(canvas, job, &shown, &mut taken);
        cuts::draw_numbers(canvas, &lines, taken, &CUT_NUMBER_SIZES);
        frame.draw_ruler(canvas, ZOOM);
        let mut caption = Lengths::of(job).with_unit(pattern.sheet.width());
        if let [number, count @ (2..)] = self.place {
            caption += &format!(" · {number} of {count}");
        }
        frame.draw_width(canvas, &caption, ZOOM);
    }

    fn draw_edges(&self, canvas: &mut impl Canvas) {
        let area = self.frame.area;
        let [number, count] = self.place;
        self.frame.draw_outline(canvas);
        for (_, y) in
            [(number > 1, area.bottom()), (number < count, area.top)].into_iter().filter(|(goes_on, _)| *goes_on)
        {
            canvas.line(&[[area.left, y], [area.right(), y]], BROKEN_EDGE);
        }
    }
}
