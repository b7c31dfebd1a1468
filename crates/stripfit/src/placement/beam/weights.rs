//! The score weights of a beam search. No one setting suits all jobs, so each search evolves its own.

use std::sync::Arc;

use rand::Rng;

use crate::problem::Size;
use crate::runtime::exponential;

/// The most that the logarithm of a weight moves in a perturbation of spread 1.
const NOISE_RANGE: f32 = 2.4;
/// How far all rewards move together in a perturbation, against how far each moves alone.
const COMMON_NOISE: f32 = 0.6;
/// How strongly learning pulls back to the defaults, so that weights which do not matter stay near them.
const REGULARISATION: f32 = 0.03;
/// The share of beams that bridge gaps among tiny pieces. There, bridges can crowd out the states that waste nothing.
const BRIDGE_CHANCE: f64 = 0.75;

/// Rewards and penalties count against wasted area, and lengths are in sides of a square of the mean piece's area.
#[derive(Clone, Copy)]
pub(super) enum Weight {
    /// The reward for placing a piece that grows with its area, a little faster than in proportion.
    Bulk,
    /// The reward for the square of its width.
    SquaredWidth,
    /// The reward for the square of its height.
    SquaredHeight,
    /// The reward for its width.
    Width,
    /// The reward for its height.
    Height,
    /// The penalty for each segment of the skyline.
    Segment,
    /// The penalty for the height of each step in the skyline.
    Step,
    /// How much the waste foreseen in a gap counts.
    GapLoss,
    /// How much the waste foreseen under the ceiling counts.
    CeilingLoss,
    /// The penalty for leaving a gap that no single piece closes.
    OpenGap,
    /// The cap on the penalty for an open gap, as a multiple of what the best single piece would leave of the gap.
    SingleLoss,
    /// The penalty for a step is at most so many times its height.
    Bridge,
    /// The penalty for going against the lower wall of a gap.
    LowerWall,
    /// How much a gap's level counts, beside its width, in the choice of the gap to fill.
    GapLevel,
    /// How much more an area counts once the waste rules out placing every piece.
    Overrun,
    /// How much of a piece's dual price in the slice relaxation is added to its reward.
    DualPrice,
}

const WEIGHTS: usize = Weight::DualPrice as usize + 1;
/// The weights that reward a piece for its shape.
const REWARDS: [Weight; 5] = [Weight::Bulk, Weight::SquaredWidth, Weight::SquaredHeight, Weight::Width, Weight::Height];
const _: () = assert!(Weight::Height as usize + 1 == REWARDS.len(), "the rewards come first");

/// The logarithms of the weights from which a search starts.
fn defaults() -> [f32; WEIGHTS] {
    let mut logarithms = [0.0; WEIGHTS];
    for (weight, logarithm) in [
        (Weight::Bulk, -5.6),
        (Weight::SquaredWidth, -6.4),
        (Weight::SquaredHeight, -5.9),
        (Weight::Width, -6.0),
        (Weight::Height, -3.4),
        (Weight::Segment, -3.4),
        (Weight::Step, -5.3),
        (Weight::GapLoss, -1.5),
        (Weight::CeilingLoss, -0.2),
        (Weight::OpenGap, -4.1),
        (Weight::SingleLoss, 0.1),
        (Weight::Bridge, 0.1),
        (Weight::LowerWall, -4.8),
        (Weight::GapLevel, -2.4),
        (Weight::Overrun, 1.7),
        (Weight::DualPrice, -0.9),
    ] {
        logarithms[weight as usize] = logarithm;
    }
    logarithms
}

#[derive(Clone, Debug)]
pub(crate) struct ScoreWeights {
    logarithms: [f32; WEIGHTS],
    /// For each item type of the catalogue, what has been learnt about how hard it is to place, per unit of its area.
    pub priorities: Vec<f32>,
    /// For each item type, by how much the slice relaxation values it above its area, per unit of that area.
    pub dual_prices: Option<Arc<[f32]>>,
    /// For each item type, its value for each unit of its area. Empty if it is worth its area.
    densities: Vec<f64>,
    /// Whether shallow gaps are bridged although some pieces are tiny enough to fill them.
    pub(super) bridges_tiny_pieces: bool,
}

impl ScoreWeights {
    pub fn new(types: usize) -> Self {
        Self {
            logarithms: defaults(),
            priorities: vec![0.0; types],
            dual_prices: None,
            densities: Vec::new(),
            bridges_tiny_pieces: true,
        }
    }

    /// The weights for a knapsack, given each item type's value per unit of area; wasted area counts as a density of 1.
    pub fn with_densities(mut self, densities: Vec<f64>) -> Self {
        // Not all pieces fit a knapsack, so all waste counts as an overrun.
        let waste_weight = 1.0 + self.get(Weight::Overrun);
        self.priorities = densities.iter().map(|density| waste_weight * (density - 1.0) as f32).collect();
        Self { densities, ..self }
    }

    /// Ranks fillings by these values for each unit of area, and leaves the priorities as they are.
    pub fn set_worths(&mut self, densities: &[f64]) {
        densities.clone_into(&mut self.densities);
    }

    pub(super) fn worth(&self, item_type: usize, size: Size) -> f64 {
        self.densities.get(item_type).map_or(size.rough_area(), |density| density * size.rough_area())
    }

    pub(super) fn get(&self, weight: Weight) -> f32 {
        exponential(self.logarithms[weight as usize])
    }

    /// The reward for having placed a piece. `scale` is one over the side of the mean piece.
    pub(super) fn rewards(&self, scale: f32) -> impl Fn(Size) -> f32 {
        let weights = REWARDS.map(|weight| self.get(weight));
        move |size| {
            let [width, height] = [size.width, size.height].map(|side| side as f32 * scale);
            let features =
                [width * height * (width * height).sqrt().sqrt(), width * width, height * height, width, height];
            features.iter().zip(weights).map(|(feature, weight)| feature * weight).sum()
        }
    }

    /// Weights nearby. All rewards also move together, since their size against waste matters most.
    pub fn perturbed(&self, spread: f32, random: &mut impl Rng) -> Self {
        let range = spread * NOISE_RANGE;
        let mut noise = || range * (random.random::<f32>() - random.random::<f32>());
        let common = COMMON_NOISE * noise();
        let mut perturbed = self.clone();
        for (index, logarithm) in perturbed.logarithms.iter_mut().enumerate() {
            *logarithm += noise() + if index < REWARDS.len() { common } else { 0.0 };
        }
        perturbed.bridges_tiny_pieces = random.random_bool(BRIDGE_CHANCE);
        perturbed
    }

    /// Adds to the logarithm of the reward for large pieces, for when only some of the pieces will fit.
    pub fn favouring_large(mut self, logarithm: f32) -> Self {
        self.logarithms[Weight::Bulk as usize] += logarithm;
        self
    }

    /// Moves a share of the way to other weights, and a little back towards the defaults.
    pub fn move_towards(&mut self, other: &Self, share: f32) {
        for ((logarithm, other), default) in self.logarithms.iter_mut().zip(other.logarithms).zip(defaults()) {
            *logarithm += share * (other - *logarithm + REGULARISATION * (default - *logarithm));
        }
    }

    /// Takes over what other weights have learnt, and keeps the dual prices, which may be newer.
    pub fn adopt(&mut self, other: Self) {
        self.logarithms = other.logarithms;
        self.priorities = other.priorities;
    }

    /// The reward for an item type beyond that for its shape, per unit of its area.
    pub(super) fn bonus(&self, item_type: usize) -> f32 {
        let price = self.dual_prices.as_ref().map_or(0.0, |prices| self.get(Weight::DualPrice) * prices[item_type]);
        self.priorities[item_type] + price
    }
}
