//! Fills the whole box by beam search, again and again, and evolves the score weights with which it does so.
//!
//! Item types that a beam leaves out get a higher priority in the next, as in squeaky wheel optimisation (Joslin and
//! Clements 1999).

use rand::Rng;

use super::parameters::PARAMETERS;
use crate::placement::beam::{self, ScoreWeights, Subproblem};
use crate::placement::partial::{PartialPacking, remaining};
use crate::placement::view::View;
use crate::problem::{Catalogue, Size};
use crate::runtime::Meter;

/// The work for each item type between two beams.
const TYPE_WORK: u64 = 20;

#[derive(Clone, Copy)]
pub(super) struct BeamSettings {
    pub ceiling: i64,
    /// Whether the box is filled from its left side.
    pub is_transposed: bool,
    /// Whether it is filled from the opposite side, which differs only among obstacles.
    pub is_flipped: bool,
    /// Among how many beams the work is shared.
    pub beams: u64,
}

/// Returns the best partial packing, and moves the weights towards those that did best.
pub(super) fn beam_search(
    catalogue: &Catalogue,
    settings: BeamSettings,
    weights: &mut ScoreWeights,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> PartialPacking {
    let view = View::new(Size::new(catalogue.width, settings.ceiling), settings.is_transposed, settings.is_flipped);
    let subproblem = Subproblem::empty_box(view, &catalogue.obstacles(settings.ceiling), remaining(catalogue, &[]));
    let beam_width = (meter.remaining() / settings.beams / subproblem.cost().unwrap_or(u64::MAX)) as usize;
    let spread = if settings.beams == 1 { PARAMETERS.wide_beam_spread } else { PARAMETERS.narrow_beam_spread };
    let mut trials: Vec<(i128, ScoreWeights)> = Vec::new();
    let mut best = PartialPacking::new(catalogue, settings.ceiling, Vec::new());
    loop {
        let spent_before = meter.spent();
        let trial = weights.perturbed(spread, random);
        let placed = beam::fill(&subproblem, &trial, beam_width, meter).into_iter().map(|piece| view.leave(piece));
        let partial = PartialPacking::new(catalogue, settings.ceiling, placed.collect());
        weights.priorities.iter_mut().for_each(|priority| *priority *= PARAMETERS.priority_decay);
        for (left_out, _) in remaining(catalogue, &partial.placed) {
            weights.priorities[left_out as usize] += PARAMETERS.priority_step * random.random::<f32>();
        }
        trials.push((partial.missing, trial));
        if partial.missing <= best.missing {
            best = partial;
        }
        if best.missing == 0 || !meter.spend(TYPE_WORK * catalogue.types.len() as u64) {
            break;
        }
        // Another beam is begun only if most of it is paid for.
        if meter.remaining() < (meter.spent() - spent_before) * 2 / 3 {
            break;
        }
    }
    trials.sort_by_key(|(missing, _)| *missing);
    let elite = (trials.len() / PARAMETERS.trials_per_elite).min(PARAMETERS.max_elite);
    for (_, better) in trials[..elite].iter().rev() {
        weights.move_towards(better, PARAMETERS.learning_rate);
    }
    best
}
