//! One step of an exchange on free sheets.

use rand::Rng;

use super::draft::Draft;
use super::focus::focus;
use super::recreate::{random_beam_width, random_weights};
use super::ruin::ruin;
use super::side_by_side::SideBySide;
use super::windows;
use crate::placement::beam::{self, ScoreWeights, Subproblem};
use crate::placement::skyline::Outline;
use crate::placement::view::View;
use crate::problem::{ItemType, Obstacles, Placed, Point, Spot, StockInstance};
use crate::runtime::Meter;

/// The work for each piece on the sheets of a step, and of finding a place for a window.
pub(super) const PIECE_WORK: u64 = 150;
const WINDOW_WORK: u64 = 6000;

/// The most windows on one sheet.
const MAX_WINDOWS: usize = 3;
/// The chance that a beam works from the side.
pub(in crate::solvers) const SIDEWAYS_CHANCE: f64 = 0.5;

/// Ruins and fills sheets of one material and grain. Returns the pieces that wait then.
pub(super) fn refill(
    own: &StockInstance,
    drafts: &mut [Draft],
    waiting: &[u32],
    weights: &ScoreWeights,
    max_missing: i128,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Option<Vec<u32>> {
    let is_transposed = random.random_bool(SIDEWAYS_CHANCE);
    let views: Vec<View> = drafts.iter().map(|draft| View::new(draft.size, is_transposed, random.random())).collect();
    let mut boxes = SideBySide::new(&views);
    let mut counts = vec![0_u32; own.types.len()];
    waiting.iter().for_each(|&piece| counts[piece as usize] += 1);
    for (draft, &view) in drafts.iter_mut().zip(&views) {
        meter.charge(PIECE_WORK * (draft.pieces.len() + draft.obstacles.all().len()) as u64);
        let obstacles = view.obstacles(&draft.obstacles);
        let (kept, outline) = ruin(&draft.pieces, view, &obstacles, 1.0 / views.len() as f32, random);
        draft.pieces.iter().for_each(|piece| counts[piece.item_type as usize] += 1);
        kept.iter().for_each(|piece| counts[piece.item_type as usize] -= 1);
        draft.pieces = kept;
        boxes.add(view, &outline, &obstacles);
    }
    let filling = Filling { own, sheet_type: drafts[0].sheet_type, weights, max_missing };
    for (index, piece) in filling.fill(boxes, views[0], &mut counts, random, meter)? {
        drafts[index].pieces.push(piece);
    }
    for (draft, view) in drafts.iter_mut().zip(views) {
        draft.pieces.iter_mut().for_each(|piece: &mut Placed| *piece = view.leave(*piece));
    }
    Some(listed(counts))
}

/// As [`refill`], in windows anywhere on the sheets.
pub(super) fn refill_windows(
    own: &StockInstance,
    drafts: &mut [Draft],
    waiting: &[u32],
    weights: &ScoreWeights,
    max_missing: i128,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Option<Vec<u32>> {
    let count = drafts.len().max(random.random_range(1..=MAX_WINDOWS));
    let mut loose = waiting.to_vec();
    let mut opened: Vec<(usize, Spot)> = Vec::new();
    for index in (0..drafts.len()).cycle().take(count) {
        let focus = focus(own, &drafts[index], waiting, random);
        let Draft { size, pieces, .. } = &mut drafts[index];
        meter.charge(WINDOW_WORK + PIECE_WORK * pieces.len() as u64 / 2);

        let mut window = windows::open(*size, pieces, focus, (count as f32).sqrt().recip(), &mut loose, random);
        while let Some(other) = opened.iter().position(|&(sheet, other)| sheet == index && other.overlaps(window)) {
            window = window.hull(opened.swap_remove(other).1);
        }
        opened.push((index, window));
    }
    let is_transposed = random.random();
    let views: Vec<View> =
        opened.iter().map(|(_, window)| View::new(window.size, is_transposed, random.random())).collect();
    let mut boxes = SideBySide::new(&views);
    for (&(index, window), &view) in opened.iter().zip(&views) {
        let obstacles = windows::in_the_way(window, view, &drafts[index].pieces, &drafts[index].obstacles);
        boxes.add(view, &Outline::new(view.size.width), &obstacles);
    }
    let mut counts = vec![0_u32; own.types.len()];
    loose.iter().for_each(|&piece| counts[piece as usize] += 1);
    let filling = Filling { own, sheet_type: drafts[0].sheet_type, weights, max_missing };
    for (index, piece) in filling.fill(boxes, views[0], &mut counts, random, meter)? {
        let (sheet, Spot { position: Point { y, x }, .. }) = opened[index];
        let piece = views[index].leave(piece);
        drafts[sheet].pieces.push(Placed { spot: piece.spot.seen_from(Point { y: -y, x: -x }), ..piece });
    }
    Some(listed(counts))
}

fn listed(counts: Vec<u32>) -> Vec<u32> {
    (0..).zip(counts).flat_map(|(index, count)| std::iter::repeat_n(index, count as usize)).collect()
}

/// One beam through boxes side by side.
struct Filling<'a> {
    own: &'a StockInstance,
    sheet_type: usize,
    weights: &'a ScoreWeights,
    max_missing: i128,
}

impl Filling<'_> {
    /// Each piece with its box, as that box's view shows it. They are taken from `counts`.
    fn fill(
        self,
        mut boxes: SideBySide,
        view: View,
        counts: &mut [u32],
        random: &mut impl Rng,
        meter: &mut Meter,
    ) -> Option<Vec<(usize, Placed)>> {
        let own = self.own;
        let loose =
            (0..).zip(&*counts).filter(|&(index, &count)| count > 0 && own.suits(self.sheet_type, index as usize));
        let types = loose.map(|(index, &count)| {
            view.item_type((index, ItemType { count, ..own.type_on(self.sheet_type, index as usize) }))
        });
        let mut subproblem =
            Subproblem::new(boxes.floor.clone(), boxes.ceiling, types).among(Obstacles::new(boxes.obstacles.drain(..)));
        subproblem.max_missing = self.max_missing;
        let beam_width = random_beam_width(random).min(meter.remaining() / subproblem.cost()?);
        let weights = random_weights(self.weights, &subproblem, random);
        let pieces = beam::fill(&subproblem, &weights, beam_width as usize, meter);
        pieces.iter().for_each(|piece| counts[piece.item_type as usize] -= 1);
        Some(pieces.into_iter().map(|piece| boxes.locate(piece)).collect())
    }
}
