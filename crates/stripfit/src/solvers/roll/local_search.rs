//! Ruin and recreate in one box: takes out the pieces along a side or in a corner, and fills that room again.

use rand::Rng;

use crate::placement::beam::{self, ScoreWeights, Subproblem};
use crate::placement::partial::{PartialPacking, remaining};
use crate::placement::view::View;
use crate::problem::{Catalogue, Size};
use crate::runtime::Meter;
use crate::solvers::ruin_and_recreate::acceptance::Acceptance;
use crate::solvers::ruin_and_recreate::recreate::{random_beam_width, random_weights};
use crate::solvers::ruin_and_recreate::ruin::ruin;

/// The work of a step for each piece, placed or not, besides its beam.
const PIECE_WORK: u64 = 250;

/// The chance that ruin and recreate works from the left or the right side of the box.
const SIDEWAYS_CHANCE: f64 = 0.3;
/// The chance that a step of ruin and recreate turns the box upside down.
const FLIP_CHANCE: f64 = 0.2;
/// The fewest steps for which the beam width of ruin and recreate leaves work.
const MIN_STEPS: u64 = 4;
/// The multiple of the acceptable missing area beyond which the beam of a step drops a state.
const PRUNING_MARGIN: f64 = 1.4;

/// Goes on until the work is spent or nothing is left out. `weights` are for filling upwards and sideways.
pub(super) fn local_search(
    catalogue: &Catalogue,
    mut current: PartialPacking,
    weights: &[ScoreWeights; 2],
    random: &mut impl Rng,
    meter: &mut Meter,
) -> PartialPacking {
    let allowance = meter.remaining();
    let obstacles = catalogue.obstacles(current.ceiling);
    let step_work = PIECE_WORK * (catalogue.piece_count() + obstacles.all().len()) as u64;
    let size = Size::new(catalogue.width, current.ceiling);
    let acceptance = Acceptance::new(&catalogue.types);
    let mut current_cost = acceptance.cost(&current.placed);
    let mut best = current.clone();
    while best.missing > 0 && meter.spend(step_work) {
        let is_transposed = random.random_bool(SIDEWAYS_CHANCE);
        let view = View::new(size, is_transposed, random.random_bool(FLIP_CHANCE));
        let obstacles = view.obstacles(&obstacles);
        let (mut kept, floor) = ruin(&current.placed, view, &obstacles, 1.0, random);
        let left_out = remaining(catalogue, &kept).map(|item_type| view.item_type(item_type));
        let mut subproblem = Subproblem::new(floor.segments(), view.size.height, left_out).among(obstacles);
        let Some(state_work) = subproblem.cost().filter(|&work| work <= 2 * allowance) else { continue };

        let weights = random_weights(&weights[usize::from(is_transposed)], &subproblem, random);
        // Where the rest of a step is dear, a wider beam adds little to its cost.
        let wanted_width = random_beam_width(random).max(2 * step_work / state_work);
        let beam_width = wanted_width.min(allowance / MIN_STEPS / state_work);
        let threshold = acceptance.threshold(current_cost, random);
        subproblem.max_missing = (current.missing as f64 * threshold / current_cost * PRUNING_MARGIN) as i128;
        kept.extend(beam::fill(&subproblem, &weights, beam_width as usize, meter));

        let candidate =
            PartialPacking::new(catalogue, size.height, kept.into_iter().map(|piece| view.leave(piece)).collect());
        let cost = acceptance.cost(&candidate.placed);
        if cost <= threshold {
            current = candidate;
            current_cost = cost;
            if current.missing <= best.missing {
                best = current.clone();
            }
        }
    }
    best
}
