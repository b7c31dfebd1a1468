//! Ruin and recreate by beam search, for sheets with many pieces. A step opens up to three sheets from one side, and
//! one beam fills them all.

use rand::Rng;
use rand::seq::SliceRandom;

use super::acceptance::Acceptance;
use super::attempt::{Attempt, waiting_area};
use super::draft::Draft;
use super::refill::{PIECE_WORK, refill, refill_windows};
use super::refill_rooms::refill_rooms;
use crate::placement::beam::ScoreWeights;
use crate::placement::free_sheet::settled;
use crate::problem::ItemType;
use crate::runtime::Meter;

/// The work of one step besides its beam and its pieces, and of each item type.
const STEP_WORK: u64 = 3000;
const TYPE_WORK: u64 = 1;

/// On sheets with obstacles, the chance that a free step opens windows, and not a side.
const WINDOW_CHANCE: f64 = 0.8;
/// What each step adds to the density of a piece that waits.
const DENSITY_GROWTH: f64 = 0.002;
/// The share of a piece's added density that each step takes back.
const DENSITY_DECAY: f64 = 0.002;
/// How much the relative growth of a piece's density adds to its priority in a beam over skylines.
const GUIDED_PRIORITY: f64 = 0.3;
/// The share of the usual threshold for accepting a worse state in a step that is guided by learnt densities.
const GUIDED_THRESHOLD: f64 = 0.1;
/// The share of the usual threshold for accepting a worse state in an unguided step with guillotine cuts.
const THRESHOLD_WITH_CUTS: f64 = 0.35;

/// How many sheets a beam step opens: one of these at random.
const OPENED_SHEETS: [usize; 6] = [1, 1, 2, 2, 2, 3];

/// Works until no piece waits, or the work is spent. Where not all need be placed, it leaves the best state that it
/// met.
pub(super) fn advance(attempt: &mut Attempt, random: &mut impl Rng, meter: &mut Meter) {
    let keeps_best = attempt.is_partial;
    let is_guided = attempt.has_obstacles() && !keeps_best;
    let Attempt { own, sheets, waiting, least_waiting, learnt_densities, .. } = attempt;
    let acceptance = Acceptance::new(&own.types);
    let value = |pieces: &[u32]| pieces.iter().map(|&piece| own.values[piece as usize]).sum::<i128>();
    let total = own.rough_value();
    let density = |(value, item_type): (f64, &ItemType)| match keeps_best {
        true => value / item_type.size.rough_area() * own.area() as f64 / total.max(1.0),
        false => acceptance.rate(item_type.size),
    };
    let first_densities: Vec<f64> = own.rough_values().zip(&own.types).map(density).collect();
    if learnt_densities.is_empty() {
        learnt_densities.clone_from(&first_densities);
    }
    let densities = learnt_densities;
    let weights = ScoreWeights::new(own.types.len());
    let mut weights = if keeps_best { weights.with_densities(densities.clone()) } else { weights };
    let mut best = keeps_best.then(|| (sheets.clone(), waiting.clone()));
    let mut order: Vec<usize> = (0..sheets.len()).collect();
    while !waiting.is_empty() && meter.spend(STEP_WORK + TYPE_WORK * own.types.len() as u64) {
        if is_guided {
            guide(densities, &first_densities, waiting, &mut weights);
        }
        let densities = &densities[..];
        let cost = |pieces: &[u32]| -> f64 {
            pieces.iter().map(|&piece| densities[piece as usize] * own.types[piece as usize].size.rough_area()).sum()
        };
        let current = cost(waiting);
        // A share of all that a knapsack leaves out would be far too much.
        let threshold = if keeps_best {
            current + acceptance.threshold(0.0, random)
        } else {
            acceptance.threshold(current, random)
        };
        let share = match own.guillotine {
            _ if is_guided => GUIDED_THRESHOLD,
            Some(_) => THRESHOLD_WITH_CUTS,
            None => 1.0,
        };
        let threshold = if share == 1.0 { threshold } else { current + share * (threshold - current) };
        let count = OPENED_SHEETS[random.random_range(0..OPENED_SHEETS.len())];
        let mut opened = order.partial_shuffle(random, count).0.to_vec();
        let kind = |&index: &usize| {
            let sheet_type = own.sheet_types[sheets[index].sheet_type];
            (sheet_type.material, sheet_type.grain)
        };
        let first = kind(&opened[0]);
        opened.retain(|index| kind(index) == first);
        let mut drafts: Vec<Draft> = opened.iter().map(|&index| sheets[index].clone()).collect();
        let max_missing = if keeps_best { i128::MAX } else { threshold as i128 };
        let left = match own.guillotine {
            Some(guillotine) => refill_rooms(own, guillotine, &mut drafts, waiting, densities, random, meter),
            None if drafts.iter().any(|draft| !draft.obstacles.is_empty()) && random.random_bool(WINDOW_CHANCE) => {
                refill_windows(own, &mut drafts, waiting, &weights, max_missing, random, meter)
            }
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

/// Among obstacles a piece has few places, so it counts for more the longer it waits (Voudouris and Tsang 1999).
fn guide(densities: &mut [f64], first: &[f64], waiting: &[u32], weights: &mut ScoreWeights) {
    waiting.iter().for_each(|&piece| densities[piece as usize] += DENSITY_GROWTH);
    for ((density, first), priority) in densities.iter_mut().zip(first).zip(&mut weights.priorities) {
        *density -= DENSITY_DECAY * (*density - first);
        *priority = (GUIDED_PRIORITY * (*density / first - 1.0)) as f32;
    }
    weights.set_worths(densities);
}
