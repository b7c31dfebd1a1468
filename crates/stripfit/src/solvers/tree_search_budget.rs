//! How much a task of the tree search lays anew, and with what work, on stock and on rolls.
//!
//! Where the order of the pieces or the sheets is fixed, only the end of a layout can be laid anew, so a few wide beams over
//! the whole job gain most. Otherwise many narrow beams over a few sheets or strips do.

use std::cmp::Reverse;

use rand::Rng;

use crate::placement::staged::{Guide, MAX_CHAINS, work_per_width};
use crate::problem::StockInstance;
use crate::runtime::exponential;

/// In a fixed order: the factor on the share of searches of the whole job, and the factor by which each has more work than
/// the one before.
const ORDERED_SHARE_FACTOR: f64 = 60.0;
const GROWTH: u64 = 8;
/// No search of the whole job is made with less than one such part of the work of the widest so far.
const WIDEST_PARTS: u64 = 3;
/// How far the weights are from the tuned ones: for the whole job and for a step, each in a fixed order and otherwise.
const WHOLE_SPREADS: [f32; 2] = [0.1, 0.7];
const STEP_SPREADS: [f32; 2] = [0.5, 1.0];
/// The factor on the bonuses in a fixed order, where beams are wide and waste less.
const ORDERED_TONE: f32 = 0.8;

/// The fewest pieces of a step, and the logarithm of the ratio between the most and the fewest.
const MIN_PIECES: f32 = 13.0;
const PIECES_RANGES: [f32; 2] = [2.0, 1.5];
/// The narrowest beam of a step in no fixed order, and the logarithm of the ratio between the widest and that.
const MIN_WIDTH: f32 = 3.0;
const WIDTH_RANGE: f32 = 3.0;
/// How much the waste of a sheet or strip adds to its chance of being chosen, against the mean waste.
const WASTE_BIAS: f64 = 0.3;
/// The chance that a step takes the sheet or strip with the most waste.
const EMPTIEST_CHANCE: f64 = 0.6;

/// The searches of a whole job.
#[derive(Clone, Copy)]
pub(super) struct WholeSearches {
    /// The work of the narrowest beam, and of the widest so far.
    least: u64,
    widest: u64,
    is_ordered: bool,
}

impl WholeSearches {
    pub fn new(instance: &StockInstance, is_ordered: bool) -> Self {
        let chains = instance.chain_count();
        let least =
            if chains <= MAX_CHAINS { work_per_width(instance.piece_count() as usize, chains) } else { u64::MAX };
        Self { least, widest: 0, is_ordered }
    }

    /// The factor on their share, which is zero if the budget has no room for one that is worth making.
    pub fn share_factor(self, max_allowance: u64) -> f64 {
        match self.is_ordered {
            _ if self.least.max(self.widest / WIDEST_PARTS) > max_allowance => 0.0,
            true => ORDERED_SHARE_FACTOR,
            false => 1.0,
        }
    }

    /// The allowance of the next search, and its guide.
    pub fn next(&mut self, usual: u64, max_allowance: u64, random: &mut impl Rng) -> (u64, Guide) {
        let allowance = self.widest.saturating_mul(GROWTH).min(max_allowance).max(usual).max(self.least);
        if self.is_ordered {
            self.widest = self.widest.max(allowance);
        }
        (allowance, guide(WHOLE_SPREADS, self.is_ordered, random))
    }
}

fn guide([ordered, unordered]: [f32; 2], is_ordered: bool, random: &mut impl Rng) -> Guide {
    if is_ordered { Guide::varied(ordered, ORDERED_TONE, random) } else { Guide::varied(unordered, 1.0, random) }
}

/// A sheet, or a strip of a roll.
pub(super) struct Unit {
    pub waste: f64,
    pub pieces: usize,
}

/// The units that are laid anew together, with the guide and the work for that.
pub(super) struct Step {
    /// Increasing indices.
    pub members: Vec<usize>,
    pub guide: Guide,
    pub allowance: u64,
}

impl Step {
    /// In a fixed order the last units are chosen, and else wasteful ones are the likeliest.
    pub fn draw(units: &[Unit], is_ordered: bool, work_left: u64, random: &mut impl Rng) -> Self {
        let mut order = Vec::from_iter((0..units.len()).rev());
        if !is_ordered {
            let mean = units.iter().map(|unit| unit.waste).sum::<f64>() / units.len() as f64;
            // Positive floats order as their bits do.
            order.sort_by_cached_key(|&index| {
                Reverse(((WASTE_BIAS * units[index].waste + mean) * random.random::<f64>()).to_bits())
            });
            let emptiest = (0..units.len()).max_by_key(|&rank| units[order[rank]].waste.to_bits());
            emptiest.filter(|_| random.random_bool(EMPTIEST_CHANCE)).into_iter().for_each(|rank| order.swap(0, rank));
        }
        let wanted =
            (MIN_PIECES * exponential(PIECES_RANGES[usize::from(!is_ordered)] * random.random::<f32>())) as usize;
        let (mut members, mut pieces) = (Vec::new(), 0);
        for index in order {
            if pieces >= wanted && members.len() >= 2 {
                break;
            }
            pieces += units[index].pieces;
            members.push(index);
        }
        members.sort_unstable();
        let width = MIN_WIDTH * exponential(WIDTH_RANGE * random.random::<f32>());
        let allowance =
            if is_ordered { work_left } else { work_left.min((work_per_width(pieces, wanted) as f32 * width) as u64) };
        Self { members, guide: guide(STEP_SPREADS, is_ordered, random), allowance }
    }
}
