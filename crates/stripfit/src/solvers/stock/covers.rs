//! The proof for bars. It takes the cheapest set of bars that nothing rules out, and solves the linear program on just
//! those. Either its dual prices rule the set out, or a dive looks for a plan on it.

use rand::Rng;

use super::columns::{dive, generate_on_bars};
use super::master::Master;
use super::merit::RatedPlan;
use super::repacking::repack;
use super::strategy::Profile;
use crate::bounds::BarCovers;
use crate::problem::{Plan, StockBound, StockInstance};
use crate::runtime::Meter;

/// The work for each piece with which the rest of a dive is mended, up to the most.
const MENDING_WORK_PER_PIECE: u64 = 20_000;
const MAX_MENDING_WORK: u64 = 30_000_000;

/// The most room to spare in a set of bars that is repacked, as a share of a bar.
const MAX_SLACK: f64 = 2.0;

/// The state of the proof between its tasks.
pub(super) struct CoverSearch {
    pub covers: BarCovers,
    /// The program on the latest set of bars, which at first is the whole stock.
    master: Option<Master>,
    /// Whether that program is solved, and its dual prices are among the valuations.
    is_solved: bool,
}

impl CoverSearch {
    pub fn new(covers: BarCovers) -> Self {
        Self { covers, master: None, is_solved: false }
    }

    /// Goes on until the work is spent, or a plan meets the bound. Returns the bound, and the best plan that it has found.
    pub fn advance(
        &mut self,
        instance: &StockInstance,
        profile: Profile,
        incumbent: &Plan,
        random: &mut impl Rng,
        meter: &mut Meter,
    ) -> (StockBound, Option<Plan>) {
        let on_bars = |cover: &[u32], earlier: Option<&Master>| {
            let mut master = Master::new(instance, &instance.counts(), cover);
            let known =
                earlier.into_iter().flat_map(Master::patterns).chain(incumbent.runs.iter().map(|(pattern, _)| pattern));
            known.for_each(|pattern| master.add(instance, pattern.clone()));
            master
        };
        let master = self.master.get_or_insert_with(|| on_bars(&instance.quantities(), None));
        let mut best: Option<Plan> = None;
        loop {
            let bound = self.covers.bound(instance, meter);
            let is_met = best.as_ref().unwrap_or(incumbent).score(instance).meets(bound);
            if is_met || bound.is_short || !meter.spend(0) {
                return (bound, best);
            }
            if !self.is_solved {
                self.is_solved = generate_on_bars(instance, master, meter);
                if self.is_solved {
                    let values = Vec::from_iter((0..instance.types.len()).map(|item_type| master.value(item_type)));
                    self.covers.add(instance, &values, meter);
                }
                continue;
            }
            let is_open = master.unused != instance.quantities() && self.covers.allows(&master.unused);
            if let Some(cover) = (!is_open).then(|| self.covers.cheapest(instance, 0.0, meter)).flatten()
                && cover != master.unused
            {
                (*master, self.is_solved) = (on_bars(&cover, Some(master)), false);
                continue;
            }
            let Some(plan) = dive(instance, profile, master.clone(), random, meter) else { continue };
            let allowance = (MENDING_WORK_PER_PIECE * instance.piece_count()).min(MAX_MENDING_WORK);
            let plan =
                meter.within(allowance, |meter| repack(instance, &plan, &master.unused, random, meter)).unwrap_or(plan);
            best = best.into_iter().chain([plan]).min_by_key(|plan| plan.score(instance));
        }
    }
}

/// A plan on a set of bars that costs less than the incumbent. A set with more room to spare is easier to fill.
pub(super) fn repack_cheaper(
    instance: &StockInstance,
    incumbent: &RatedPlan,
    covers: &BarCovers,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Option<Plan> {
    let score = incumbent.merit.score;
    let cost = |cover: &[u32]| {
        cover.iter().zip(&instance.supplies).map(|(&count, supply)| i128::from(count) * supply.price).sum::<i128>()
    };
    let slack = MAX_SLACK * random.random::<f64>() * random.random::<f64>();
    let mut sets =
        [slack, slack / 4.0, slack / 16.0, 0.0].into_iter().filter_map(|slack| covers.cheapest(instance, slack, meter));
    let cover = sets.find(|cover| cost(cover) < score.cost || !score.is_complete())?;
    repack(instance, &incumbent.plan, &cover, random, meter)
}
