//! Takes out the pieces along one side or in one corner of a draft, and fills that room again by beam search.

use rand::Rng;

use super::beam::{self, Puzzle, Taste};
use super::draft::{Draft, View, remaining};
use super::exponential::exponential;
use super::take_out::take_out;
use crate::budget::Meter;
use crate::catalogue::Catalogue;
use crate::geometry::Size;

/// A long thin piece is harder to place than its area says. This is the surcharge for each typical side in its sides.
const AWKWARDNESS: f64 = 0.2;
const SIDEWAYS_CHANCE: f64 = 0.3;
const FLIP_CHANCE: f64 = 0.2;

/// Repacks until the work is spent or nothing is left out. `tastes` are for filling upwards and sideways.
pub(super) fn repack(
    catalogue: &Catalogue,
    mut draft: Draft,
    tastes: &[Taste; 2],
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Draft {
    let allowance = meter.remaining();
    let mut best = draft.clone();
    let overhead = 250 * draft.placed.len() as u64;
    let typical = (catalogue.area() as f64 / catalogue.piece_count() as f64).sqrt();
    let cost = |draft: &Draft| {
        remaining(catalogue, &draft.placed)
            .map(|(_, kind)| {
                kind.area() as f64 * (1.0 + AWKWARDNESS * (kind.size.width + kind.size.height) as f64 / typical)
            })
            .sum::<f64>()
    };
    let mut current = cost(&draft);
    while best.missing > 0 && meter.spend(overhead) {
        let is_transposed = random.random_bool(SIDEWAYS_CHANCE);
        let view = View::new(Size::new(catalogue.width, draft.ceiling), is_transposed, random.random_bool(FLIP_CHANCE));
        let (mut kept, floor) = take_out(&draft.placed, view, random);
        let mut puzzle =
            Puzzle::new(floor.segments(), view.size.height, remaining(catalogue, &kept).map(|kind| view.kind(kind)));
        let Some(cost_per_state) = puzzle.cost().filter(|&cost| cost <= 2 * allowance) else { continue };
        let taste = whim(&tastes[usize::from(is_transposed)], &puzzle, random);
        let wanted = random_breadth(random);
        let breadth = (allowance / 4 / cost_per_state).min(wanted.max(2 * overhead / cost_per_state));
        // A worse draft is accepted too: mostly a slightly worse one, and now and then one worse by half.
        let chance = random.random::<f64>();
        let tolerance = 1.0 + 0.5 * chance * chance * chance;
        let threshold = current * tolerance + 0.06 * random.random::<f64>() * typical * typical;
        puzzle.most_missing = (draft.missing as f64 * threshold / current * 1.4) as i128;
        kept.extend(beam::fill(&puzzle, &taste, breadth as usize, meter));
        let candidate = Draft::new(catalogue, draft.ceiling, kept.into_iter().map(|piece| view.leave(piece)).collect());
        let value = cost(&candidate);
        if value <= threshold {
            (draft, current) = (candidate, value);
            if draft.missing <= best.missing {
                best = draft.clone();
            }
        }
    }
    best
}

/// A taste far enough from the given one to fill the same room in a new way.
pub(super) fn whim(taste: &Taste, puzzle: &Puzzle, random: &mut impl Rng) -> Taste {
    let (mut taste, noise) = (taste.vary(0.7, random), 0.1 * random.random::<f32>());
    puzzle.kinds.iter().for_each(|&(kind, _)| taste.urgency[kind as usize] += noise * random.random::<f32>());
    taste
}

/// From 4 to about 50, narrow beams being the more likely.
pub(super) fn random_breadth(random: &mut impl Rng) -> u64 {
    (4.0 * exponential(2.57 * random.random::<f32>())) as u64
}
