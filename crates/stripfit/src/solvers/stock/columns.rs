//! Column generation: the program's dual prices tell which new patterns are worth having. Diving then makes whole
//! sheets of its solution.

use rand::Rng;
use rand::seq::IteratorRandom;

use super::bar_patterns;
use super::knapsack::Knapsack;
use super::master::{Master, TOLERANCE};
use super::strategy::Profile;
use crate::bounds::Suggestion;
use crate::placement::sheet_by_sheet::fill_sheet_by_sheet;
use crate::problem::{Offer, Pattern, Plan, StockInstance};
use crate::runtime::{Meter, exponential};

/// The distance from a whole number within which a pattern's amount counts as that number.
const ROUNDING: f64 = 1e-3;
/// The work of handing one piece of a pattern on to the next program.
const PIECE_WORK: u64 = 40;

/// The least work of the search for one pattern, for each of its pieces.
const PRICING_WORK_PER_PIECE: f64 = 4000.0;
/// The work for each piece that each row of the program adds to the search for one pattern.
const PRICING_WORK_PER_ROW: f64 = 10.0;
/// The work of searching for patterns after which the program is solved again, as a multiple of its last solving's
/// work.
const PRICING_PER_SOLVING: f64 = 1.0;
/// The most pieces on a sheet for which dual prices have no caps, since they are then far from the areas.
const MAX_PIECES_WITHOUT_CAPS: f64 = 8.0;
/// The first cap on a dual price, against what the area of its piece costs.
const FIRST_CAP: f64 = 1.03;
/// The factor by which the cap of a piece that is left out grows.
const CAP_GROWTH: f64 = 1.01;
/// The number of searches for a pattern, for each row of the program, after which the caps are raised.
const PATTERNS_PER_RAISE: f64 = 0.1;
/// The logarithm of the ratio between the most work of a search for a pattern and the least.
const PRICING_RANGE: f32 = 2.0;
/// The least share of the searches for a pattern that are beams.
const MIN_PRICING_BEAM_SHARE: f64 = 0.3;
/// The chance that a search for a pattern starts from an empty sheet of any type.
const NEW_SHEET_CHANCE: f64 = 0.3;
/// The most that dual prices are moved towards the areas.
const MAX_SMOOTHING: f64 = 0.3;
/// A piece without a dual price is worth this share of its area, so that it still fills gaps.
const LEAST_VALUE: f64 = 0.01;
/// The share of the remaining sheets that one step of a dive fixes, if no pattern is cut a whole time.
const DIVE_STEP: f64 = 0.08;
/// The largest share by which a dive raises a pattern's amount at random, when it chooses the patterns to fix.
const DIVE_NOISE: f64 = 0.5;
/// The least work of a dive for each piece that it places.
const DIVE_WORK_PER_PIECE: f64 = 20_000.0;

/// The program for all pieces. Its caps start a little above what area costs in a plan.
pub(super) fn first_program(instance: &StockInstance, profile: Profile, plan: &Plan) -> Master {
    let master = Master::new(instance, &instance.counts(), &instance.quantities());
    if !plan.score(instance).is_complete() || profile.pieces_per_sheet <= MAX_PIECES_WITHOUT_CAPS {
        return master;
    }
    let rate = |(pattern, _): &(Pattern, u32)| {
        master.cost(instance, pattern.sheet_type) / instance.sheet_types[pattern.sheet_type].size.rough_area()
    };
    let cap = FIRST_CAP * plan.runs.iter().map(rate).fold(0.0, f64::max);
    master.with_caps(|item_type| cap * instance.types[item_type].size.rough_area())
}

/// Adds patterns to the program while the work lasts, and leaves it solved.
pub(super) fn generate(
    instance: &StockInstance,
    profile: Profile,
    master: &mut Master,
    random: &mut impl Rng,
    meter: &mut Meter,
) {
    if profile.is_of_bars {
        generate_on_bars(instance, master, meter);
        return;
    }
    master.solve(meter);
    // Patterns are added in batches, which take fewer pivots for each.
    let mut next_solve = 0;
    let mut is_solved = true;
    let rows = profile.types as f64;
    let mut since_raise = 0.0;
    while meter.spend(0) {
        let start = master.chosen().map(|(pattern, _)| pattern).choose(random).cloned();
        let is_left = |&sheet_type: &usize| master.unused[instance.sheet_types[sheet_type].supply] > 0;
        let start = start.filter(|_| instance.sheet_types.len() == 1 || !random.random_bool(NEW_SHEET_CHANCE));
        let any_sheet_type = || (0..instance.sheet_types.len()).filter(is_left).choose(random);
        let Some(sheet_type) = start.as_ref().map(|pattern| pattern.sheet_type).or_else(any_sheet_type) else { break };

        let hurdle = master.hurdle(instance, sheet_type);
        // Dual prices swing from one solution to the next, and values that are nearer the areas give patterns that
        // last.
        let smoothing = (MAX_SMOOTHING * (2.0 * random.random::<f64>() - 1.0)).max(0.0);
        let density = hurdle / instance.sheet_types[sheet_type].size.rough_area();
        let offer = |(item_type, &count): (usize, &u32)| {
            let by_area = density * instance.types[item_type].size.rough_area();
            let dual = master.value(item_type);
            let value = dual + smoothing * (by_area - dual);
            Offer { item_type: item_type as u32, count, value: value.max(LEAST_VALUE * by_area) }
        };
        let knapsack =
            Knapsack::new(instance, sheet_type, master.demand.iter().enumerate().map(offer), meter).aiming_at(hurdle);
        if knapsack.is_empty() {
            continue;
        }
        let least = ((PRICING_WORK_PER_PIECE + PRICING_WORK_PER_ROW * rows) * profile.pieces_per_sheet) as u64;
        let allowance = (least as f32 * exponential(PRICING_RANGE * random.random::<f32>())) as u64;
        let uses_beam = random.random_bool(profile.beam_share_of_at_least(MIN_PRICING_BEAM_SHARE));
        let pattern = meter.within(allowance, |meter| match uses_beam {
            true => knapsack.by_beam(random, meter),
            false => knapsack.by_insertion(start.as_ref().map_or(&[], |pattern| &pattern.pieces), random, meter),
        });
        let value: f64 = pattern.pieces.iter().map(|piece| master.value(piece.item_type as usize)).sum();
        master.add(instance, pattern);

        is_solved &= value <= hurdle + TOLERANCE;
        since_raise += 1.0;
        if since_raise >= rows * PATTERNS_PER_RAISE {
            since_raise = 0.0;
            is_solved &= !master.raise_caps(CAP_GROWTH, meter);
        }
        if !is_solved && meter.spent() >= next_solve {
            let before = meter.spent();
            master.solve(meter);
            is_solved = true;
            next_solve = meter.spent() + ((meter.spent() - before) as f64 * PRICING_PER_SOLVING) as u64;
        }
    }
    if !is_solved {
        master.solve(meter);
    }
}

/// As [`generate`], and returns whether no pattern is left that gains.
pub(super) fn generate_on_bars(instance: &StockInstance, master: &mut Master, meter: &mut Meter) -> bool {
    loop {
        master.solve(meter);
        if !meter.spend(0) {
            return false;
        }
        let known = master.patterns().count();
        for pattern in bar_patterns::gaining(instance, master, meter) {
            meter.charge(PIECE_WORK * pattern.pieces.len() as u64);
            master.add(instance, pattern);
        }
        if master.patterns().count() == known {
            return true;
        }
    }
}

/// The dual prices. Where the plan leaves out pieces, their own values are as likely to prove something.
pub(super) fn suggestion(instance: &StockInstance, master: &Master, plan: &Plan, random: &mut impl Rng) -> Suggestion {
    let by_own_values = !plan.score(instance).is_complete() && random.random();
    let value =
        |item_type: usize| if by_own_values { instance.values[item_type] as f64 } else { master.value(item_type) };
    let values: Vec<f64> = (0..instance.types.len()).map(value).collect();
    let hurdle = |sheet_type: usize| if by_own_values { 0.0 } else { master.hurdle(instance, sheet_type) };
    let mut capacities: Vec<f64> = (0..instance.sheet_types.len()).map(hurdle).collect();
    for pattern in master.patterns() {
        let held: f64 = pattern.pieces.iter().map(|piece| values[piece.item_type as usize]).sum();
        capacities[pattern.sheet_type] = held.max(capacities[pattern.sheet_type]);
    }
    Suggestion { values, capacities }
}

/// About the least work that a dive takes.
pub(super) fn least_dive_work(profile: Profile) -> u64 {
    let rows = profile.types as f64;
    (DIVE_WORK_PER_PIECE * profile.pieces_per_sheet * profile.sheets.min(rows) + rows * rows * rows) as u64
}

/// Cuts the whole part of each amount, or else some of the patterns that come nearest to one sheet, and solves the
/// program again for the pieces that are left. `None` if the search is stopped.
pub(super) fn dive(
    instance: &StockInstance,
    profile: Profile,
    mut master: Master,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Option<Plan> {
    let mut plan = Plan::default();
    let mut demand = master.demand.clone();
    let mut unused = master.unused.clone();
    let noise = DIVE_NOISE * random.random::<f64>();
    loop {
        let mut chosen: Vec<(&Pattern, f64)> = master.chosen().filter(|&(_, amount)| amount > ROUNDING).collect();
        let has_whole = chosen.iter().any(|&(_, amount)| amount + ROUNDING >= 1.0);
        let mut most_sheets = if has_whole { u32::MAX } else { (master.sheets() * DIVE_STEP) as u32 + 1 };
        chosen
            .iter_mut()
            .filter(|_| !has_whole)
            .for_each(|(_, amount)| *amount *= 1.0 + noise * random.random::<f64>());
        chosen.sort_by(|first, second| second.1.total_cmp(&first.1));
        let before = plan.runs.len();
        for (pattern, amount) in chosen {
            let unused = &mut unused[instance.sheet_types[pattern.sheet_type].supply];
            let wanted = if has_whole { (amount + ROUNDING) as u32 } else { 1 };
            // A program that is kept for a lower demand has patterns with more pieces than are wanted.
            let pattern = &if plan.runs.len() == before { pattern.trimmed(&demand) } else { pattern.clone() };
            let count = wanted.min(pattern.repeats(&demand)).min(*unused).min(most_sheets);
            pattern.take_from(&mut demand, count);
            *unused -= count;
            most_sheets -= count;
            plan.add(pattern.clone(), count);
        }
        if plan.runs.len() == before || demand.iter().all(|&count| count == 0) {
            break;
        }
        if master.is_worth_keeping_for(&demand) {
            master.lower(instance, &demand, &unused, meter);
        } else {
            let mut next = Master::new(instance, &demand, &unused).with_caps(|item_type| master.cap(item_type));
            for pattern in master.patterns() {
                meter.charge(PIECE_WORK * pattern.pieces.len() as u64);
                next.add(instance, pattern.clone());
            }
            master = next;
        }
        master.solve(meter);
        meter.charge(0).then_some(())?;
        let steps_left = master.sheets().clamp(1.0, 1.0 / DIVE_STEP) + 1.0;
        let allowance = (meter.remaining() as f64 / steps_left) as u64;
        meter.within(allowance, |meter| generate(instance, profile, &mut master, random, meter));
    }
    plan.runs.extend(fill_sheet_by_sheet(instance, demand, unused).runs);
    Some(plan)
}
