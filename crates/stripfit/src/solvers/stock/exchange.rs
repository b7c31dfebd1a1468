//! Ruin and recreate by beam search, for sheets with many pieces. A step opens up to three sheets from one side, and one
//! beam fills them all.

use rand::Rng;
use rand::seq::SliceRandom;

use super::attempt::{Aim, Attempt, waiting_area};
use super::draft::Draft;
use super::parameters::{OPENED_SHEETS, PARAMETERS};
use crate::model::Guillotine;
use crate::placement::beam::{self, ScoreWeights, Subproblem};
use crate::placement::cut_tree::keeps_stages;
use crate::placement::free_sheet::settled;
use crate::placement::room_beam::{self, Room};
use crate::placement::view::View;
use crate::problem::{ItemType, Obstacles, Placed, StockInstance};
use crate::runtime::{Meter, exponential};
use crate::solvers::ruin_and_recreate::acceptance::Acceptance;
use crate::solvers::ruin_and_recreate::clearing::clear;
use crate::solvers::ruin_and_recreate::recreate::{random_beam_width, random_weights};
use crate::solvers::ruin_and_recreate::ruin::ruin;
use crate::solvers::ruin_and_recreate::side_by_side::SideBySide;

/// The work of one step besides its beam, of each piece on its sheets, and of each item type.
const STEP_WORK: u64 = 3000;
const PIECE_WORK: u64 = 150;
const TYPE_WORK: u64 = 1;

/// Works until no piece waits, or the work is spent. Where not all need be placed, it leaves the best state that it met.
pub(super) fn advance(attempt: &mut Attempt, random: &mut impl Rng, meter: &mut Meter) {
    let keeps_best = attempt.aim == Aim::MorePieces;
    let Attempt { own, sheets, waiting, least_waiting, .. } = attempt;
    let acceptance = Acceptance::new(&own.types);
    let value = |pieces: &[u32]| pieces.iter().map(|&piece| own.values[piece as usize]).sum::<i128>();
    let total = own.rough_value();
    let density = |(&value, item_type): (&i128, &ItemType)| match keeps_best {
        true => value as f64 / item_type.size.rough_area() * own.area() as f64 / total.max(1.0),
        false => acceptance.rate(item_type.size),
    };
    let densities: Vec<f64> = own.values.iter().zip(&own.types).map(density).collect();
    let cost = |pieces: &[u32]| -> f64 {
        pieces.iter().map(|&piece| densities[piece as usize] * own.types[piece as usize].size.rough_area()).sum()
    };
    let weights = ScoreWeights::new(own.types.len());
    let weights = if keeps_best { weights.with_densities(densities.clone()) } else { weights };
    let mut best = keeps_best.then(|| (sheets.clone(), waiting.clone()));
    let mut order: Vec<usize> = (0..sheets.len()).collect();
    while !waiting.is_empty() && meter.spend(STEP_WORK + TYPE_WORK * own.types.len() as u64) {
        let current = cost(waiting);
        // A share of all that a knapsack leaves out would be far too much.
        let threshold = if keeps_best {
            current + acceptance.threshold(0.0, random)
        } else {
            acceptance.threshold(current, random)
        };
        let threshold = if own.guillotine.is_some() {
            current + PARAMETERS.threshold_with_cuts * (threshold - current)
        } else {
            threshold
        };
        let count = OPENED_SHEETS[random.random_range(0..OPENED_SHEETS.len())];
        let mut opened = order.partial_shuffle(random, count).0.to_vec();
        let material = |&index: &usize| own.sheet_types[sheets[index].sheet_type].material;
        let first = material(&opened[0]);
        opened.retain(|index| material(index) == first);
        let mut drafts: Vec<Draft> = opened.iter().map(|&index| sheets[index].clone()).collect();
        let max_missing = if keeps_best { i128::MAX } else { threshold as i128 };
        let left = match own.guillotine {
            Some(guillotine) => refill_rooms(own, guillotine, &mut drafts, waiting, &densities, random, meter),
            None => refill(own, &mut drafts, waiting, &weights, max_missing, random, meter),
        };
        let Some(left) = left.filter(|left| cost(left) <= threshold) else { continue };
        opened.into_iter().zip(drafts).for_each(|(index, draft)| sheets[index] = draft);
        *waiting = left;
        *least_waiting = waiting_area(own, waiting).min(*least_waiting);
        if let Some(best) =
            best.as_mut().filter(|(_, left)| (value(waiting), waiting.len()) < (value(left), left.len()))
        {
            meter.charge(own.piece_count());
            *best = (sheets.clone(), waiting.clone());
        }
    }
    if let Some(best) = best {
        (*sheets, *waiting) = best;
    }
    if (waiting.is_empty() || keeps_best) && own.guillotine.is_none() {
        meter.charge(PIECE_WORK * own.piece_count());
        sheets.iter_mut().for_each(|sheet| sheet.pieces = settled(std::mem::take(&mut sheet.pieces), &sheet.obstacles));
    }
}

/// Ruins and fills sheets of one material. Returns the pieces that wait then.
fn refill(
    own: &StockInstance,
    drafts: &mut [Draft],
    waiting: &[u32],
    weights: &ScoreWeights,
    max_missing: i128,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Option<Vec<u32>> {
    let is_transposed = random.random_bool(PARAMETERS.sideways_chance);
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
    let loose =
        (0..).zip(&counts).filter(|&(index, &count)| count > 0 && own.suits(drafts[0].sheet_type, index as usize));
    let types =
        loose.map(|(index, &count)| views[0].item_type((index, ItemType { count, ..own.types[index as usize] })));
    let mut subproblem =
        Subproblem::new(boxes.floor.clone(), boxes.ceiling, types).among(Obstacles::new(boxes.obstacles.drain(..)));
    subproblem.max_missing = max_missing;
    let beam_width = random_beam_width(random).min(meter.remaining() / subproblem.cost()?);
    let weights = random_weights(weights, &subproblem, random);
    for piece in beam::fill(&subproblem, &weights, beam_width as usize, meter) {
        let (index, piece) = boxes.locate(piece);
        counts[piece.item_type as usize] -= 1;
        drafts[index].pieces.push(piece);
    }
    for (draft, view) in drafts.iter_mut().zip(views) {
        draft.pieces.iter_mut().for_each(|piece: &mut Placed| *piece = view.leave(*piece));
    }
    Some((0..).zip(counts).flat_map(|(index, count)| std::iter::repeat_n(index, count as usize)).collect())
}

/// The same with guillotine cuts.
fn refill_rooms(
    own: &StockInstance,
    guillotine: Guillotine,
    drafts: &mut [Draft],
    waiting: &[u32],
    densities: &[f64],
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Option<Vec<u32>> {
    let mut loose = waiting.to_vec();
    let mut rooms = Vec::new();
    let mut obstacles = Vec::new();
    let wanted =
        PARAMETERS.min_cleared * exponential(PARAMETERS.cleared_range * random.random::<f32>()) / drafts.len() as f32;
    for (draft, sheet) in drafts.iter_mut().zip(0..) {
        meter.charge(PIECE_WORK * (draft.pieces.len() + draft.obstacles.all().len()) as u64);
        let whole = Room::whole(sheet, draft.size, guillotine.first_cut);
        let room = clear(&mut draft.pieces, whole, &draft.obstacles, guillotine, wanted as usize, &mut loose, random);
        obstacles.push(draft.obstacles.over(room.spot).collect());
        rooms.push(room);
    }
    loose.sort_unstable();
    let mut left: Vec<u32> = loose.extract_if(.., |piece| !own.suits(drafts[0].sheet_type, *piece as usize)).collect();
    let indices: Vec<u32> = loose.chunk_by(u32::eq).map(|run| run[0]).collect();
    let mut types: Vec<ItemType> =
        loose.chunk_by(u32::eq).map(|run| ItemType { count: run.len() as u32, ..own.types[run[0] as usize] }).collect();
    let least = indices.iter().map(|&index| densities[index as usize]).fold(f64::INFINITY, f64::min).max(f64::EPSILON);
    let densities: Vec<f64> = indices
        .iter()
        .map(|&index| 1.0 + PARAMETERS.density_weight * (densities[index as usize] / least - 1.0))
        .collect();
    let subproblem = room_beam::Subproblem {
        rooms: &rooms,
        obstacles: &obstacles,
        types: &types,
        densities: &densities,
        max_stages: guillotine.max_stages(),
    };
    let beam_width = random_beam_width(random).min(meter.remaining() / subproblem.cost());
    for (sheet, piece) in room_beam::fill(&subproblem, beam_width as usize, random, meter) {
        types[piece.item_type as usize].count -= 1;
        drafts[sheet as usize].pieces.push(Placed { item_type: indices[piece.item_type as usize], ..piece });
    }
    left.extend(
        indices.into_iter().zip(types).flat_map(|(index, each)| std::iter::repeat_n(index, each.count as usize)),
    );
    drafts.iter().all(|draft| keeps_stages(&draft.pieces, &draft.obstacles, guillotine)).then_some(left)
}
