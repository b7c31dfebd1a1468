//! The shapes that fit a gap, each with a score that its moves cannot beat. Most are ruled out by that, four or more at
//! a time in vector instructions.

use super::super::gap::Gap;
use super::super::level::Demand;
use super::super::sums::Sums;
use super::scoring::{Penalties, Shape, lesser};

/// The share of a gap's width that covers the rounding of widths to single floats.
const WIDTH_TOLERANCE: f32 = 1e-6;

/// What the moves of one state have in common.
pub(super) struct Basis {
    pub waste: f32,
    pub penalty: f32,
    /// By how much the waste foreseen under the ceiling may fall, for each unit of a piece's width.
    pub relief: f32,
    /// The area that may be wasted.
    pub slack: f32,
    /// The area of a unit square, in mean pieces.
    pub unit_area: f32,
}

/// Parallel arrays, of which the first `length` entries count.
#[derive(Default)]
pub(super) struct Shortlist {
    pub length: usize,
    /// Twice the place in the state's demand, plus one if the shape is turned.
    keys: Vec<u32>,
    widths: Vec<f32>,
    heights: Vec<f32>,
    /// The rewards at first, and then the best scores.
    scores: Vec<f32>,
}

impl Shortlist {
    pub fn new(types: usize) -> Self {
        let floats = vec![0.0; 2 * types + 1];
        Self { length: 0, keys: vec![0; floats.len()], widths: floats.clone(), heights: floats.clone(), scores: floats }
    }

    /// Lists the shapes that fit under `room` in a gap, and notes their widths.
    #[inline]
    pub fn gather(&mut self, shapes: &[Shape], demand: &[Demand], gap_width: i64, room: i64, widths: &mut Sums) {
        let capacity = self.keys.len();
        let keys = &mut self.keys[..];
        let [across, along, scores] =
            [&mut self.widths, &mut self.heights, &mut self.scores].map(|all| &mut all[..capacity]);
        let mut length = 0;
        for (demand, entry) in demand.iter().zip(0..) {
            let shape = &shapes[usize::from(demand.item_type)];
            if shape.size.width > gap_width {
                break;
            }
            // Each is written, and the next one overwrites it unless it fits. A branch would be hard to predict.
            let mut list = |key: u32, [width, height]: [f32; 2], exact_width: i64, fits: bool| {
                keys[length] = key;
                across[length] = width;
                along[length] = height;
                scores[length] = shape.reward;
                length += usize::from(fits);
                widths.note_single(exact_width, fits);
            };
            let [width, height] = shape.sides;
            list(2 * entry, [width, height], shape.size.width, shape.size.height <= room);
            if shape.may_turn {
                let fits = (shape.size.height <= gap_width) & (shape.size.width <= room);
                list(2 * entry + 1, [height, width], shape.size.height, fits);
            }
        }
        self.length = length;
    }

    /// The scores as they would be if the rest of the gap were filled without loss, where any piece fits it.
    #[inline]
    pub fn estimate(&mut self, gap: &Gap, narrowest: i64, penalties: &Penalties, basis: &Basis) {
        let penalties = *penalties;
        let gap_width = gap.width() as f32;
        let closing_rest = narrowest as f32 + WIDTH_TOLERANCE * gap_width;
        let walls = gap.walls.map(|wall| (wall - gap.y) as f32);
        let rim = lesser(walls[0], walls[1]);
        let counts = gap.inner.map(f32::from);
        let before = walls.map(|wall| penalties.of_step(wall));
        let mut against = [penalties.lower_wall; 2];
        against[gap.higher_wall()] = 0.0;
        let with_overrun = |waste: f32| waste + penalties.overrun * -lesser(basis.slack - waste, 0.0);
        let shapes = self.widths[..self.length].iter().zip(&self.heights[..self.length]);
        for (score, (&width, &height)) in self.scores[..self.length].iter_mut().zip(shapes) {
            let left = counts[0] * (penalties.of_step(walls[0] - height) - before[0]);
            let right = counts[1] * (penalties.of_step(walls[1] - height) - before[1]);
            let rest = gap_width - width;
            let waste = basis.waste - basis.relief * width;
            let open = with_overrun(waste) + lesser(left + against[0], right + against[1]) + penalties.of_step(height);
            let closed = with_overrun(waste + basis.unit_area * rest * lesser(height, rim)) + left + right;
            *score = basis.penalty - *score + lesser(open, if rest < closing_rest { closed } else { open });
        }
    }

    /// The next shape from `start` on that may score less than `threshold`.
    #[inline]
    pub fn next_below(&self, start: usize, threshold: f32) -> Option<usize> {
        Some(start + self.scores[start..self.length].iter().position(|&score| score < threshold)?)
    }

    /// The place in the demand of a listed shape, and whether the shape is turned.
    #[inline]
    pub fn shape(&self, index: usize) -> (u16, bool) {
        ((self.keys[index] / 2) as u16, self.keys[index] % 2 == 1)
    }
}
