//! Shares a page between the drawing of a pattern and its lists.

use stripfit::Length;

use super::page::body;
use super::sheet::{DIMENSION_HEIGHT, ruler_width};
use crate::draw::canvas::Rectangle;
use crate::draw::patterns::Pattern;

pub(super) const MIN_LIST_WIDTH: f64 = 148.0;
const MAX_LIST_WIDTH: f64 = 260.0;
const GAP: f64 = 12.0;
/// The drawing shrinks in such steps until its lists fit beside it, but by no more than so many.
const SHRINKING: f64 = 0.98;
const MAX_SHRINKINGS: i32 = 22;
/// A page is turned only if its drawing gains more than this factor.
const GAIN_FOR_TURNING: f64 = 1.1;
/// A roll is drawn in several stretches only if they gain this factor.
const GAIN_FOR_FOLDING: f64 = 1.4;
/// The shorter side of a middling piece is drawn at least this long where that can be done, and needs no more than that.
const READABLE_SIDE: f64 = 20.0;
const AMPLE_SIDE: f64 = 60.0;
/// A roll is drawn narrower than this only if its pieces are ample.
const MIN_DRAWN_WIDTH: f64 = 200.0;
const MAX_COLUMNS: usize = 8;
/// A roll that would need more stretches is drawn smaller.
const MAX_STRETCHES: f64 = 2000.0;

pub(super) struct Arrangement {
    pub paper: [f64; 2],
    pub scale: f64,
    /// How many equal stretches the sheet is drawn in, and how many of them stand on a page.
    pub stretches: usize,
    pub side_by_side: usize,
    /// The columns for the lists, on the last page that has a drawing.
    pub columns: Vec<Rectangle>,
    size: [f64; 2],
    ruler: f64,
}

impl Arrangement {
    /// `holds_lists` tells whether some columns are enough for them.
    pub fn of(pattern: &Pattern, paper: [f64; 2], holds_lists: impl Fn(&[Rectangle]) -> bool) -> Self {
        let size = [pattern.sheet.width().to_f64(), pattern.sheet.length().to_f64()];
        let ruler = ruler_width(pattern.sheet.length());
        let plain =
            |paper, scale| Self { paper, scale, stretches: 1, side_by_side: 1, columns: Vec::new(), size, ruler };
        let whole = whole(plain, paper, holds_lists);
        // A board is cut from one drawing.
        let folded =
            pattern.sheet.stock().is_none().then(|| plain(paper, 0.0).folded(middling_side(pattern), whole.scale));
        folded.flatten().unwrap_or(whole)
    }

    /// Where the stretch with this index is drawn on its page.
    pub fn area(&self, stretch: usize) -> Rectangle {
        let room = body(self.paper);
        let pitch = (room.width + GAP) / self.side_by_side as f64;
        let left = room.left + self.ruler + pitch * (stretch % self.side_by_side) as f64;
        let height = self.size[1] / self.stretches as f64 * self.scale;
        Rectangle { left, top: room.top, width: self.size[0] * self.scale, height }
    }

    /// The scale at which the whole sheet fills the page.
    fn largest_scale(&self) -> f64 {
        let room = body(self.paper);
        ((room.width - self.ruler) / self.size[0]).min((room.height - DIMENSION_HEIGHT) / self.size[1])
    }

    /// The columns beside the last drawing, and those below it.
    fn free_columns(&self) -> [Vec<Rectangle>; 2] {
        let room = body(self.paper);
        let drawing = self.area(self.stretches - 1);
        let left = drawing.right() + GAP;
        let top = drawing.bottom() + DIMENSION_HEIGHT + GAP;
        let beside = Rectangle { left, width: room.right() - left, ..room };
        let below = Rectangle { top, height: room.bottom() - top, ..room };
        [beside, below].map(|area| columns_in(area, None))
    }

    fn with_most_room_for_lists(self) -> Self {
        let height = |columns: &Vec<Rectangle>| columns.iter().map(|column| column.height).sum::<f64>();
        let [beside, below] = self.free_columns();
        Self { columns: if height(&below) > height(&beside) { below } else { beside }, ..self }
    }

    /// In stretches, if the whole at `whole_scale` would be hard to read and they are better.
    fn folded(mut self, middling_side: f64, whole_scale: f64) -> Option<Self> {
        let room = body(self.paper);
        let height = room.height - DIMENSION_HEIGHT;
        let [width, length] = self.size;
        let reads_well = |scale: f64| {
            let side = middling_side * scale;
            side >= AMPLE_SIDE || (side >= READABLE_SIDE && width * scale >= MIN_DRAWN_WIDTH)
        };
        let scale_for = |columns: usize| ((room.width + GAP) / columns as f64 - GAP - self.ruler) / width;
        let side_by_side = (2..=MAX_COLUMNS).rev().find(|&columns| reads_well(scale_for(columns))).unwrap_or(1);
        self.scale = scale_for(side_by_side).min(MAX_STRETCHES * height / length);
        self.stretches = (length * self.scale / height).ceil() as usize;
        self.side_by_side = side_by_side;
        let is_better = self.stretches > 1 && self.scale >= GAIN_FOR_FOLDING * whole_scale;
        (is_better && !reads_well(whole_scale)).then(|| self.with_most_room_for_lists())
    }
}

/// The largest drawing that leaves room for the lists. If none does, the largest of all.
fn whole(
    plain: impl Fn([f64; 2], f64) -> Arrangement,
    [width, height]: [f64; 2],
    holds_lists: impl Fn(&[Rectangle]) -> bool,
) -> Arrangement {
    let choices = |share: f64| {
        [[width, height], [height, width]].map(|paper| plain(paper, share * plain(paper, 0.0).largest_scale()))
    };
    let worth = |choice: &Arrangement| choice.scale / if choice.paper[0] == width { 1.0 } else { GAIN_FOR_TURNING };
    let mut candidates: Vec<Arrangement> =
        (0..=MAX_SHRINKINGS).flat_map(|step| choices(SHRINKING.powi(step))).collect();
    candidates.sort_by(|first, second| worth(second).total_cmp(&worth(first)));
    let least = candidates[0].scale * SHRINKING.powi(MAX_SHRINKINGS);
    let fitting = candidates.iter().enumerate().filter(|(_, candidate)| candidate.scale >= least).find_map(
        |(index, candidate)| Some((index, candidate.free_columns().into_iter().find(|columns| holds_lists(columns))?)),
    );
    match fitting {
        Some((index, columns)) => Arrangement { columns, ..candidates.swap_remove(index) },
        None => candidates.swap_remove(0).with_most_room_for_lists(),
    }
}

/// As many as there is room for. They have the given width, or else share the room.
pub(super) fn columns_in(area: Rectangle, width: Option<f64>) -> Vec<Rectangle> {
    let count = ((area.width + GAP) / (width.unwrap_or(MIN_LIST_WIDTH) + GAP) + 1e-9).floor().max(0.0);
    let pitch = (area.width + GAP) / count;
    let width = width.unwrap_or(pitch - GAP).min(MAX_LIST_WIDTH);
    (0..count as usize).map(|index| Rectangle { left: area.left + pitch * index as f64, width, ..area }).collect()
}

fn middling_side(pattern: &Pattern) -> f64 {
    let mut sides: Vec<Length> = pattern.placements.iter().map(|piece| piece.width().min(piece.height())).collect();
    let middle = sides.len() / 2;
    if sides.is_empty() { 0.0 } else { sides.select_nth_unstable(middle).1.to_f64() }
}
