//! Fills the whole box by beam search, again and again, and evolves the score weights with which it does so.
//!
//! Item types that a beam leaves out get a higher priority in the next, as in squeaky wheel optimisation (Joslin and
//! Clements 1999).

use rand::Rng;

use crate::placement::beam::{self, ScoreWeights, Subproblem};
use crate::placement::partial::{PartialPacking, remaining};
use crate::placement::view::View;
use crate::problem::{Catalogue, Obstacles, Placed, Size};
use crate::runtime::Meter;

/// The work for each item type between two beams.
const TYPE_WORK: u64 = 20;

/// How far the weights of a wide beam are from the search's own.
const WIDE_BEAM_SPREAD: f32 = 0.25;
/// How far the weights of a narrow beam are from the search's own.
const NARROW_BEAM_SPREAD: f32 = 0.5;
/// The most that the priority of an item type rises when a beam leaves it out.
const PRIORITY_STEP: f32 = 0.02;
/// The factor on all priorities after each beam.
const PRIORITY_DECAY: f32 = 0.97;
/// The number of trials for each of the best trials from which the weights learn.
const TRIALS_PER_ELITE: usize = 4;
/// The most trials from which the weights learn.
const MAX_ELITE: usize = 8;
/// The share of the way that the weights move towards the weights of each of the best trials.
const LEARNING_RATE: f32 = 0.1;

#[derive(Clone, Copy)]
pub(super) struct BeamSettings {
    pub ceiling: i64,
    /// Whether the box is filled from its left side.
    pub is_transposed: bool,
    /// Whether it is filled from the opposite side, which differs only among obstacles.
    pub is_flipped: bool,
    /// The depth of a band under the ceiling that is filled last, from its side. Zero for none.
    pub last_band: i64,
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
    let mut subproblem = Subproblem::empty_box(view, &catalogue.obstacles(settings.ceiling), remaining(catalogue, &[]));
    subproblem.ceiling -= settings.last_band;
    subproblem.room_elsewhere = Size::new(view.size.width, settings.last_band).area();
    let beam_width = (meter.remaining() / settings.beams / subproblem.cost().unwrap_or(u64::MAX)) as usize;
    let spread = if settings.beams == 1 { WIDE_BEAM_SPREAD } else { NARROW_BEAM_SPREAD };
    let mut trials: Vec<(i128, ScoreWeights)> = Vec::new();
    let mut best = PartialPacking::new(catalogue, settings.ceiling, Vec::new());
    loop {
        let spent_before = meter.spent();
        let trial = weights.perturbed(spread, random);
        let mut placed = beam::fill(&subproblem, &trial, beam_width, meter);
        if settings.last_band > 0 {
            fill_last_band(catalogue, view, settings.last_band, &mut placed, &trial, beam_width, meter);
        }
        let partial = PartialPacking::new(
            catalogue,
            settings.ceiling,
            placed.into_iter().map(|piece| view.leave(piece)).collect(),
        );
        weights.priorities.iter_mut().for_each(|priority| *priority *= PRIORITY_DECAY);
        for (left_out, _) in remaining(catalogue, &partial.placed) {
            weights.priorities[left_out as usize] += PRIORITY_STEP * random.random::<f32>();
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
    let elite = (trials.len() / TRIALS_PER_ELITE).min(MAX_ELITE);
    for (_, better) in trials[..elite].iter().rev() {
        weights.move_towards(better, LEARNING_RATE);
    }
    best
}

/// The last pieces have little choice, and each that meets the ceiling wastes some room. So a wide box is closed below
/// a band while there are many to choose from, and the last ones meet only the short end of that band.
fn fill_last_band(
    catalogue: &Catalogue,
    view: View,
    depth: i64,
    placed: &mut Vec<Placed>,
    weights: &ScoreWeights,
    beam_width: usize,
    meter: &mut Meter,
) {
    let band = View::new(Size::new(view.size.width, depth), true, false);
    let types = remaining(catalogue, placed).map(|item_type| view.item_type(item_type));
    let filling = beam::fill(&Subproblem::empty_box(band, Obstacles::NONE, types), weights, beam_width, meter);
    let base = view.size.height - depth;
    placed.extend(
        filling
            .into_iter()
            .map(|piece| band.leave(piece))
            .map(|piece| Placed { spot: piece.spot.raised(base), ..piece }),
    );
}
