//! Ruin and recreate by single insertions, for sheets with few pieces.
//!
//! A step takes some pieces off a few sheets, and puts them and the waiting ones back, the heaviest first, each where
//! it fits best. The weight of the pieces that wait is minimised. Waiting makes a piece heavier, so that the search
//! does not settle on leaving out the same ones (Voudouris and Tsang 1999).

use rand::Rng;

use super::attempt::{Attempt, waiting_area};
use super::draft::Draft;
use super::open_sheets::{MAX_PIECES_ON_OPEN_SHEET, OpenSheets, PIECE_WORK, Slot};
use crate::placement::cut_tree::CutTree;
use crate::placement::free_sheet::FreeSheet;
use crate::placement::open_sheet::{OpenSheet, SheetRules};
use crate::problem::{ItemType, StockInstance};
use crate::runtime::Meter;

/// The number of steps after which the weights of the pieces move back towards their first values.
const STEPS_BETWEEN_DECAYS: u64 = 1024;

/// The most by which the waiting weight may grow in a step, as a share of the mean piece's area.
const THRESHOLD: f64 = 0.02;
/// The most by which the waiting weight may grow in a step where not all pieces can fit, as a share of the mean area.
const KNAPSACK_THRESHOLD: f64 = 0.2;
/// How much it counts that free area is gathered on few sheets.
const GATHERING: f64 = 0.2;
/// The share of its first weight that a piece gains for each step that it waits.
const WEIGHT_GROWTH: f64 = 0.001;
/// The least first weight from which a waiting piece's gain is worked out, as a share of the mean piece's area.
const MIN_GROWTH_BASE: f64 = 0.5;
/// The share of its gained weight that a piece loses every [`STEPS_BETWEEN_DECAYS`] steps.
const WEIGHT_DECAY: f64 = 0.02;

/// Works until no piece waits, or the work is spent. Where not all need be placed, it leaves the best state that it
/// met.
pub(super) fn advance(attempt: &mut Attempt, random: &mut impl Rng, meter: &mut Meter) {
    match attempt.own.guillotine {
        Some(_) => advance_on::<CutTree>(attempt, random, meter),
        None => advance_on::<FreeSheet>(attempt, random, meter),
    }
}

fn advance_on<S: OpenSheet>(attempt: &mut Attempt, random: &mut impl Rng, meter: &mut Meter) {
    let is_knapsack = !attempt.has_area();
    let keeps_best = attempt.is_partial;
    let Attempt { own, sheets: drafts, waiting, weights, least_waiting, .. } = attempt;
    let mut drafts: Vec<&mut Draft> = drafts.iter_mut().filter(|draft| draft.obstacles.is_empty()).collect();
    if drafts.iter().any(|draft| draft.pieces.len() > MAX_PIECES_ON_OPEN_SHEET) {
        meter.charge(meter.remaining());
        return;
    }
    let mean_area = own.area() as f64 / own.piece_count() as f64;
    let first_weights = first_weights(own, is_knapsack, mean_area);
    if weights.is_empty() {
        weights.clone_from(&first_weights);
    }
    let rules = SheetRules::new(&own.types, own.guillotine);
    let opened = drafts.iter().map(|draft| (&**draft, S::open(rules, draft.size, &draft.pieces)));
    let mut search = OpenSheets::new(own, opened, waiting.clone(), is_knapsack);
    let tolerance = Tolerance {
        mean_area,
        threshold: if is_knapsack { KNAPSACK_THRESHOLD } else { THRESHOLD },
        spread: GATHERING / drafts.iter().map(|draft| draft.size.rough_area()).fold(0.0, f64::max),
    };
    let missing =
        |waiting: &[u32]| (waiting.iter().map(|&piece| own.values[piece as usize]).sum::<i128>(), waiting.len());
    let mut best: Option<(Vec<Slot<S>>, Vec<u32>)> = None;
    let mut least_missing = missing(waiting);
    let mut steps = 0;
    while !search.waiting.is_empty() && meter.spend(std::mem::take(&mut search.work)) {
        if step(&mut search, &tolerance, weights, random) && keeps_best && missing(&search.waiting) < least_missing {
            least_missing = missing(&search.waiting);
            best = Some((search.slots.clone(), search.waiting.clone()));
            search.work += PIECE_WORK * own.piece_count();
        }
        *least_waiting = waiting_area(own, &search.waiting).min(*least_waiting);
        steps += 1;
        if !is_knapsack {
            search.waiting.iter().for_each(|&piece| {
                weights[piece as usize] +=
                    WEIGHT_GROWTH * first_weights[piece as usize].max(MIN_GROWTH_BASE * mean_area)
            });
            if steps % STEPS_BETWEEN_DECAYS == 0 {
                let decay = WEIGHT_DECAY;
                weights.iter_mut().zip(&first_weights).for_each(|(weight, first)| *weight -= decay * (*weight - first));
            }
        }
    }
    let Some((slots, left)) = (if keeps_best { best } else { Some((search.slots, search.waiting)) }) else { return };
    *waiting = left;
    drafts.iter_mut().zip(slots).for_each(|(draft, slot)| draft.pieces = slot.sheet.pieces());
}

/// The weight with which each item type starts, scaled to be like an area.
fn first_weights(own: &StockInstance, is_knapsack: bool, mean_area: f64) -> Vec<f64> {
    let total = own.rough_value();
    let weight = |(value, item_type): (f64, &ItemType)| match is_knapsack {
        true => (value * own.area() as f64 / total.max(1.0)).max(f64::EPSILON * mean_area),
        false => item_type.size.rough_area(),
    };
    own.rough_values().zip(&own.types).map(weight).collect()
}

/// What a step may lose.
struct Tolerance {
    mean_area: f64,
    /// The most by which the waiting weight may grow, as a share of the mean area.
    threshold: f64,
    /// What the square of a sheet's free area is worth, which favours gathering it on few sheets.
    spread: f64,
}

/// Returns whether the step is kept.
fn step<S: OpenSheet>(
    sheets: &mut OpenSheets<S>,
    tolerance: &Tolerance,
    weights: &[f64],
    random: &mut impl Rng,
) -> bool {
    let Tolerance { mean_area, threshold, spread } = *tolerance;
    sheets.begin_step(weights, random);
    let chance = random.random::<f64>();
    let before: f64 = sheets.waiting.iter().map(|&piece| weights[piece as usize]).sum();
    let limit = before * (1.0 + f64::EPSILON.sqrt()) + threshold * mean_area * chance * chance;
    let after = sheets.recreate(weights, limit + GATHERING * mean_area, random);
    let gathered = sheets.rise_of(|slot| slot.free_area * slot.free_area);
    let is_kept = sheets.has_placed_all() || after - spread * gathered <= limit;
    sheets.end_step(is_kept);
    is_kept
}
