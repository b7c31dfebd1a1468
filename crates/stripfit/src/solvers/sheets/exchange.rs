//! Shortens a group of sheets by moving pieces between them: ruin and recreate on several boxes at once.
//!
//! The sheets get a total length that is too short, and what sticks out is left out. Each step then opens up to three
//! of them, shares their length out anew, and takes some pieces out of each. One beam search fills them all, side by
//! side. The group is replaced once no piece is left out.

use rand::Rng;
use rand::seq::SliceRandom;

use super::cutting::tidy;
use crate::placement::beam::{self, ScoreWeights, Subproblem};
use crate::placement::partial::remaining;
use crate::placement::view::View;
use crate::problem::{Catalogue, ItemType, Obstacles, Placed, Sheets, Size, area_of, height_of};
use crate::runtime::Meter;
use crate::solvers::ruin_and_recreate::acceptance::Acceptance;
use crate::solvers::ruin_and_recreate::recreate::{random_beam_width, random_weights};
use crate::solvers::ruin_and_recreate::ruin::ruin;
use crate::solvers::ruin_and_recreate::side_by_side::SideBySide;

/// The work of setting a target, of one step besides its beam, and of each piece in such a step.
const TARGET_WORK: u64 = 10_000;
const STEP_WORK: u64 = 3000;
const PIECE_WORK: u64 = 60;
/// The work for each piece of taking the top off one sheet.
const TRIM_WORK: u64 = 2;

/// The deepest target of an exchange, as a share of the way from the group's length down to its area.
const MAX_TARGET_DEPTH: f64 = 0.3;
/// The chance that a step which has drawn the empty sheet is given up.
const SKIP_EMPTY_CHANCE: f64 = 0.7;
/// The chance that a step works from the side.
const SIDEWAYS_CHANCE: f64 = 0.3;
/// The chance that a sheet is turned upside down first, so that its other end changes.
const FLIP_CHANCE: f64 = 0.3;
/// The chance that an opened sheet keeps its length.
const SAME_LENGTH_CHANCE: f64 = 0.4;
/// The most by which its length changes otherwise, in sides of the mean piece.
const MAX_LENGTH_SHIFT: f64 = 2.0;

/// How many sheets a step opens: one of these at random.
const OPENED_SHEETS: [usize; 6] = [1, 2, 2, 2, 2, 3];

/// The same pieces on sheets that cost no more. With `wants_fewer`, it tries to do without the emptiest sheet.
pub(super) fn exchange(
    catalogue: &Catalogue,
    sheets: Sheets,
    mut group: Vec<Vec<Placed>>,
    wants_fewer: bool,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Vec<Vec<Placed>> {
    let (own, outer_types) = own_catalogue(catalogue, &mut group);
    let by_area = (own.area() / i128::from(own.width)) as i64 + sheets.overhead * group.len() as i64;
    let weights = ScoreWeights::new(outer_types.len());
    let exchange = Exchange { catalogue: &own, sheets, weights, acceptance: Acceptance::new(&own.types) };
    let depth = MAX_TARGET_DEPTH * random.random::<f64>() * random.random::<f64>();
    while meter.spend(TARGET_WORK) {
        let total = sheets.cost(&group).value;
        let mut partial = group.clone();
        let target = if wants_fewer && partial.len() > 1 {
            partial.sort_by_cached_key(|sheet| -area_of(sheet));
            partial.pop();
            total
        } else {
            partial.push(Vec::new());
            total - 1 - ((total - by_area).max(0) as f64 * depth) as i64
        };
        let Some(shorter) = exchange.reach(partial, target, random, meter) else { break };
        debug_assert!(own.is_complete(shorter.iter().flatten()) && sheets.cost(&shorter).value <= target);
        group = tidy(shorter, sheets);
    }
    group.iter_mut().flatten().for_each(|piece| piece.item_type = outer_types[piece.item_type as usize]);
    group
}

/// Makes the group's pieces a small job of their own. Returns its catalogue, and the outer index of each item type.
fn own_catalogue(outer: &Catalogue, group: &mut [Vec<Placed>]) -> (Catalogue, Vec<u32>) {
    let mut indices: Vec<u32> = group.iter().flatten().map(|piece| piece.item_type).collect();
    indices.sort_unstable();
    let types =
        indices.chunk_by(u32::eq).map(|run| ItemType { count: run.len() as u32, ..outer.types[run[0] as usize] });
    let own = outer.with_types(types.collect());
    indices.dedup();
    for piece in group.iter_mut().flatten() {
        piece.item_type = indices.partition_point(|&index| index < piece.item_type) as u32;
    }
    (own, indices)
}

struct Exchange<'a> {
    catalogue: &'a Catalogue,
    sheets: Sheets,
    weights: ScoreWeights,
    acceptance: Acceptance<'a>,
}

impl Exchange<'_> {
    /// Sheets with every piece and a total length of at most `target`, if they are found in time.
    fn reach(
        &self,
        mut current: Vec<Vec<Placed>>,
        target: i64,
        random: &mut impl Rng,
        meter: &mut Meter,
    ) -> Option<Vec<Vec<Placed>>> {
        let pieces = self.catalogue.piece_count() as u64;
        while self.sheets.cost(&current).value > target.max(0) {
            let sheet = random.random_range(0..current.len());
            meter.spend(TRIM_WORK * pieces).then_some(())?;
            let top = height_of(&current[sheet]);
            current[sheet].retain(|piece| piece.spot.top() < top);
        }
        let mut current_cost = self.acceptance.cost(&current.concat());
        while current_cost > 0.0 {
            meter.spend(STEP_WORK + PIECE_WORK * pieces).then_some(())?;
            let threshold = self.acceptance.threshold(current_cost, random);
            let Some(candidate) = self.step(&current, target, threshold, random, meter) else { continue };
            let cost = self.acceptance.cost(&candidate.concat());
            if cost <= threshold {
                current = candidate;
                current_cost = cost;
            }
        }
        Some(current)
    }

    fn step(
        &self,
        current: &[Vec<Placed>],
        target: i64,
        threshold: f64,
        random: &mut impl Rng,
        meter: &mut Meter,
    ) -> Option<Vec<Vec<Placed>>> {
        let mut others = current.to_vec();
        others.shuffle(random);
        let count = OPENED_SHEETS[random.random_range(0..OPENED_SHEETS.len())].min(others.len());
        let mut opened = others.split_off(others.len() - count);
        if opened.iter().any(Vec::is_empty) && random.random_bool(SKIP_EMPTY_CHANCE) {
            return None;
        }
        let ceilings = self.share_length(&opened, target - self.sheets.cost(&others).value, random)?;
        let is_transposed = random.random_bool(SIDEWAYS_CHANCE);
        let view = |&ceiling: &i64| {
            View::new(Size::new(self.sheets.width, ceiling), is_transposed, is_transposed && random.random())
        };
        let views: Vec<View> = ceilings.iter().map(view).collect();
        let boxes = ruin_side_by_side(&mut opened, &views, random);

        let kept: Vec<Placed> = others.iter().chain(&opened).flatten().copied().collect();
        let left_out = remaining(self.catalogue, &kept).map(|item_type| views[0].item_type(item_type));
        let mut subproblem = Subproblem::new(boxes.floor.clone(), boxes.ceiling, left_out);
        subproblem.max_missing = threshold as i128;
        let beam_width = random_beam_width(random).min(meter.remaining() / subproblem.cost()?);
        let weights = random_weights(&self.weights, &subproblem, random);
        for piece in beam::fill(&subproblem, &weights, beam_width as usize, meter) {
            let (sheet, piece) = boxes.locate(piece);
            debug_assert!(piece.spot.right() <= views[sheet].size.width, "no piece crosses a wall");
            opened[sheet].push(piece);
        }
        for (mut sheet, view) in opened.into_iter().zip(views) {
            sheet.iter_mut().for_each(|piece| *piece = view.leave(*piece));
            let bottom = sheet.iter().map(|piece| piece.spot.position.y).min().unwrap_or(0);
            sheet.iter_mut().for_each(|piece| piece.spot.position.y -= bottom);
            others.push(sheet);
        }
        Some(others)
    }

    /// Ceilings for the sheets that add up to at most `length`: near their heights, with the first taking what is left.
    fn share_length(&self, opened: &[Vec<Placed>], length: i64, random: &mut impl Rng) -> Option<Vec<i64>> {
        let Sheets { capacity, overhead, .. } = self.sheets;
        let mut left = length - overhead * opened.len() as i64;
        let mut ceilings = Vec::new();
        for sheet in &opened[1..] {
            let top = height_of(sheet);
            let chance = random.random::<f64>();
            let sign = if random.random() { 1.0 } else { -1.0 };
            let shift = MAX_LENGTH_SHIFT * self.acceptance.typical_side * chance * chance * sign;
            let keeps_length = random.random_bool(SAME_LENGTH_CHANCE) && top > 0;
            let ceiling = if keeps_length { top } else { (top + shift as i64).clamp(1, capacity) };
            left -= ceiling;
            ceilings.push(ceiling);
        }
        if let Some(second) = ceilings.first_mut() {
            *second = (*second + (left - capacity).max(0)).min(capacity);
        }
        ceilings.insert(0, left.min(capacity));
        (left > 0).then_some(ceilings)
    }
}

/// Takes pieces out of each sheet, and leaves the others as its view shows them.
fn ruin_side_by_side(sheets: &mut [Vec<Placed>], views: &[View], random: &mut impl Rng) -> SideBySide {
    let mut boxes = SideBySide::new(views);
    for (sheet, &view) in sheets.iter_mut().zip(views) {
        let fitting = refit(sheet, view, random.random_bool(FLIP_CHANCE));
        let (kept, outline) = ruin(&fitting, view, Obstacles::NONE, 1.0 / views.len() as f32, random);
        *sheet = kept;
        boxes.add(view, &outline, Obstacles::NONE);
    }
    boxes
}

/// The pieces that fit a sheet's new box, perhaps turned upside down first.
fn refit(sheet: &[Placed], view: View, is_upside_down: bool) -> Vec<Placed> {
    let mirror = View::new(Size::new(0, height_of(sheet)), false, is_upside_down);
    let ceiling = if view.is_transposed { view.size.width } else { view.size.height };
    sheet.iter().map(|&piece| mirror.enter(piece)).filter(|piece| piece.spot.top() <= ceiling).collect()
}
