//! Column generation: the program's dual prices tell which new patterns are worth having. Diving then makes whole sheets of
//! its solution.

use rand::Rng;
use rand::seq::IteratorRandom;

use super::knapsack::{Knapsack, Offer};
use super::master::{Master, TOLERANCE};
use super::parameters::PARAMETERS;
use super::strategy::Profile;
use crate::placement::open_sheet::OpenSheet;
use crate::placement::rows::fill_in_rows;
use crate::problem::{Pattern, Plan, StockInstance};
use crate::runtime::{Meter, exponential};

/// An amount that is this near to a whole number counts as that.
const ROUNDING: f64 = 1e-3;
/// The work of handing one piece of a pattern on to the next program.
const PIECE_WORK: u64 = 40;

/// Adds patterns to the program while the work lasts, and leaves it solved.
pub(super) fn generate<S: OpenSheet>(
    instance: &StockInstance,
    profile: Profile,
    master: &mut Master,
    random: &mut impl Rng,
    meter: &mut Meter,
) {
    master.solve(meter);
    while meter.spend(0) {
        let start = master.chosen().map(|(pattern, _)| pattern).choose(random).cloned();
        let is_left = |&sheet_type: &usize| master.unused[instance.sheet_types[sheet_type].supply] > 0;
        let start =
            start.filter(|_| instance.sheet_types.len() == 1 || !random.random_bool(PARAMETERS.new_sheet_chance));
        let any_sheet_type = || (0..instance.sheet_types.len()).filter(is_left).choose(random);
        let Some(sheet_type) = start.as_ref().map(|pattern| pattern.sheet_type).or_else(any_sheet_type) else { return };

        let hurdle = master.hurdle(instance, sheet_type);
        // Dual prices swing widely from one solution to the next, and values that are nearer the areas give lasting patterns.
        let smoothing = (PARAMETERS.max_smoothing * (2.0 * random.random::<f64>() - 1.0)).max(0.0);
        let density = hurdle / instance.sheet_types[sheet_type].size.rough_area();
        let offer = |(item_type, &count): (usize, &u32)| {
            let by_area = density * instance.types[item_type].size.rough_area();
            let value = master.value(item_type).max(PARAMETERS.least_value * by_area);
            Offer { item_type: item_type as u32, count, value: value + smoothing * (by_area - value) }
        };
        let knapsack =
            Knapsack::new(instance, sheet_type, master.demand.iter().enumerate().map(offer), meter).aiming_at(hurdle);
        if knapsack.is_empty() {
            continue;
        }
        let least = (PARAMETERS.pricing_work_per_piece * profile.pieces_per_sheet) as u64
            + PARAMETERS.pricing_pivots * master.pivot_work();
        let allowance = (least as f32 * exponential(PARAMETERS.pricing_range * random.random::<f32>())) as u64;
        let uses_beam = random.random_bool(profile.beam_share().max(PARAMETERS.min_pricing_beam_share));
        let pattern = meter.within(allowance, |meter| match uses_beam {
            true => knapsack.by_beam(random, meter),
            false => knapsack.by_insertion::<S>(start.as_ref().map_or(&[], |pattern| &pattern.pieces), random, meter),
        });
        let value: f64 = pattern.pieces.iter().map(|piece| master.value(piece.item_type as usize)).sum();
        master.add(instance, pattern);
        if value > hurdle + TOLERANCE {
            master.solve(meter);
        }
    }
}

/// About the least work that a dive takes.
pub(super) fn least_dive_work(profile: Profile) -> u64 {
    let rows = profile.types as f64;
    (PARAMETERS.dive_work_per_piece * profile.pieces_per_sheet * profile.sheets.min(rows) + rows * rows * rows) as u64
}

/// Cuts the whole part of each amount, or else some of the patterns that come nearest to one sheet, and solves the program
/// again for the pieces that are left. `None` if the search is stopped.
pub(super) fn dive<S: OpenSheet>(
    instance: &StockInstance,
    profile: Profile,
    mut master: Master,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Option<Plan> {
    let mut plan = Plan::default();
    let mut demand = master.demand.clone();
    let mut unused = master.unused.clone();
    let noise = PARAMETERS.dive_noise * random.random::<f64>();
    loop {
        let mut chosen: Vec<(&Pattern, f64)> = master.chosen().filter(|&(_, amount)| amount > ROUNDING).collect();
        let has_whole = chosen.iter().any(|&(_, amount)| amount + ROUNDING >= 1.0);
        let mut most_sheets = if has_whole { u32::MAX } else { (master.sheets() * PARAMETERS.dive_step) as u32 + 1 };
        chosen
            .iter_mut()
            .filter(|_| !has_whole)
            .for_each(|(_, amount)| *amount *= 1.0 + noise * random.random::<f64>());
        chosen.sort_by(|first, second| second.1.total_cmp(&first.1));
        let before = plan.runs.len();
        for (pattern, amount) in chosen {
            let unused = &mut unused[instance.sheet_types[pattern.sheet_type].supply];
            let wanted = if has_whole { (amount + ROUNDING) as u32 } else { 1 };
            let count = wanted.min(pattern.repeats(&demand)).min(*unused).min(most_sheets);
            pattern.counts().for_each(|(item_type, copies)| demand[item_type] -= copies * count);
            *unused -= count;
            most_sheets -= count;
            plan.add(pattern.clone(), count);
        }
        if plan.runs.len() == before || demand.iter().all(|&count| count == 0) {
            break;
        }
        let mut next = Master::new(instance, &demand, &unused);
        for pattern in master.patterns() {
            meter.charge(PIECE_WORK * pattern.pieces.len() as u64).then_some(())?;
            next.add(instance, pattern.clone());
        }
        master = next;
        master.solve(meter);
        let steps_left = master.sheets().min(1.0 / PARAMETERS.dive_step).max(1.0) + 1.0;
        let allowance = (meter.remaining() as f64 / steps_left) as u64;
        meter.within(allowance, |meter| generate::<S>(instance, profile, &mut master, random, meter));
    }
    plan.runs.extend(fill_in_rows(instance, demand, unused).runs);
    Some(plan)
}
