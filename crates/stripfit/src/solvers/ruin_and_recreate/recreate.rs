//! The settings of the beam search with which a step fills its room again.

use rand::Rng;

use crate::placement::beam::{ScoreWeights, Subproblem};
use crate::runtime::exponential;

/// How far the score weights of a step are from the search's own.
const WEIGHT_SPREAD: f32 = 0.7;
/// The most that is added at random to the priority of an item type.
const PRIORITY_NOISE: f32 = 0.1;
/// The width of the narrowest beam that a step draws.
const MIN_BEAM_WIDTH: f32 = 4.0;
/// The logarithm of the ratio between the widest beam and the narrowest.
const BEAM_WIDTH_RANGE: f32 = 2.57;

/// Weights far enough from the given ones to fill the same room in a new way.
pub(crate) fn random_weights(weights: &ScoreWeights, subproblem: &Subproblem, random: &mut impl Rng) -> ScoreWeights {
    let mut weights = weights.perturbed(WEIGHT_SPREAD, random);
    let noise = PRIORITY_NOISE * random.random::<f32>();
    for &(item_type, _) in &subproblem.types {
        weights.priorities[item_type as usize] += noise * random.random::<f32>();
    }
    weights
}

/// Narrow beams are the more likely.
pub(crate) fn random_beam_width(random: &mut impl Rng) -> u64 {
    (MIN_BEAM_WIDTH * exponential(BEAM_WIDTH_RANGE * random.random::<f32>())) as u64
}
