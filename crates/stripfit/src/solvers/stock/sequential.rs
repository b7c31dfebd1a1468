//! Plans that are built sheet by sheet: fill one as a knapsack, repeat it while the pieces last, and go on with the
//! rest.
//!
//! Pieces on wasteful sheets get more value, so that the next plan places them earlier (sequential value correction,
//! Belov and Scheithauer 2007). For few patterns, each sheet is first tried with only the pieces of which there are
//! enough to repeat it often (Haessler 1975).

use std::cmp::Reverse;

use rand::Rng;
use rand::seq::SliceRandom;

use super::knapsack::Knapsack;
use super::strategy::Profile;
use crate::problem::{Offer, Pattern, Plan, Score, StockInstance, area_of};
use crate::runtime::Meter;

/// The work of placing one piece at the least, and what each item type on offer adds to it.
const PIECE_WORK: f64 = 400.0;
const OFFER_WORK: f64 = 8.0;
/// The work of sorting, for each item type.
const TYPE_WORK: u64 = 100;

/// The most different sheets for each item type for which work is set aside, since sheets are repeated.
const PATTERNS_PER_TYPE: f64 = 2.0;
/// A sheet is filled from a sample of about this many item types, unless it takes more.
const SAMPLE_TYPES: usize = 200;
/// The fewest sheets for which a sample has enough item types.
const SAMPLE_SHEETS: f64 = 3.0;
/// The most item types in the sample from which a sheet is filled.
const MAX_SAMPLE_TYPES: usize = 20_000;
/// The item types of most value are added to a sample, up to 1 / `LEADING_PARTS` of its size.
const LEADING_PARTS: usize = 10;
/// Item types without pieces are struck from the list once they are 1 / `EXHAUSTED_PARTS` of it.
const EXHAUSTED_PARTS: usize = 16;
/// The work, in multiples of the least for one plan, beyond which a task makes both more plans and more thorough ones.
const SEQUENTIAL_DEPTH: u64 = 10;
/// The least share of the sheets that are filled by a beam.
const MIN_SEQUENTIAL_BEAM_SHARE: f64 = 0.5;
/// The number of sheet types that are tried for each sheet.
const TRIED_SHEET_TYPES: usize = 4;
/// The most that one plan moves the values of the item types, as a share of the way to their corrected values.
const MAX_CORRECTION: f64 = 0.6;
/// What a piece of the mean area is worth beyond its area. It grows with the root of the area.
const SIZE_BONUS: f64 = 0.03;
/// No value is corrected by a sheet after which less than this share of a sheet is left to place.
const LAST_SHEET_SHARE: f64 = 0.01;
/// For few patterns, a sheet must be up to this share fuller than the rest need be on average.
const ASPIRATION_RANGE: f64 = 0.1;
/// Each try at a sheet that is to be repeated gets 1 / `ASPIRATION_PARTS` of the work that is left for the sheet.
const ASPIRATION_PARTS: u64 = 3;
/// The factor on the number of repeats of a sheet after a try that fails.
const REPEATS_DECAY: f64 = 0.8;

/// About the least work that one plan takes.
pub(super) fn least_work(profile: Profile) -> u64 {
    let offers = (profile.types as f64).min(sample_size(profile) as f64);
    (expected_patterns(profile) * (profile.pieces_per_sheet + 1.0) * (PIECE_WORK + OFFER_WORK * offers)) as u64
}

fn expected_patterns(profile: Profile) -> f64 {
    profile.sheets.min(PATTERNS_PER_TYPE * profile.types as f64)
}

fn sample_size(profile: Profile) -> usize {
    SAMPLE_TYPES.max((SAMPLE_SHEETS * profile.pieces_per_sheet) as usize).min(MAX_SAMPLE_TYPES)
}

/// Builds plans while the work lasts, at least one. With a `goal`, they are to have few patterns and that score.
pub(super) fn build(
    instance: &StockInstance,
    profile: Profile,
    goal: Option<Score>,
    values: &mut [f64],
    random: &mut impl Rng,
    meter: &mut Meter,
    mut on_plan: impl FnMut(Plan, &mut Meter),
) {
    let passes = (meter.remaining() / (SEQUENTIAL_DEPTH * least_work(profile)).max(1)).isqrt().max(1);
    let allowance = meter.remaining() / passes;
    loop {
        let mut order: Vec<u32> = (0..instance.types.len() as u32).collect();
        order.sort_by_key(|&index| Reverse(values[index as usize].to_bits()));
        let pass = Pass {
            instance,
            profile,
            demand: instance.counts(),
            unused: instance.quantities(),
            area: instance.area() as f64,
            sheets_left: goal.map(|score| score.sheets),
            sheet_types: (0..instance.sheet_types.len()).collect(),
            order,
            exhausted: 0,
        };
        let Some(plan) = meter.within(allowance, |meter| pass.run(values, random, meter)) else { return };
        on_plan(plan, meter);
        if !meter.spend(TYPE_WORK * instance.types.len() as u64) || meter.remaining() < allowance / 2 {
            return;
        }
    }
}

struct Pass<'a> {
    instance: &'a StockInstance,
    profile: Profile,
    demand: Vec<u32>,
    unused: Vec<u32>,
    /// The area of the pieces that are left.
    area: f64,
    /// The number of the goal's sheets that are left.
    sheets_left: Option<u64>,
    /// The sheet types that may still be of use.
    sheet_types: Vec<usize>,
    /// The item types by decreasing value, and how many of those listed have no piece left.
    order: Vec<u32>,
    exhausted: usize,
}

impl Pass<'_> {
    /// `None` if the search is stopped.
    fn run(mut self, values: &mut [f64], random: &mut impl Rng, meter: &mut Meter) -> Option<Plan> {
        let instance = self.instance;
        let whole_area = self.area;
        let correction = MAX_CORRECTION * random.random::<f64>();
        let mut plan = Plan::default();
        while self.exhausted < self.order.len() && !self.sheet_types.is_empty() {
            // The sheets still to come share the work. One that is repeated leaves more for the others.
            let types = self.order.len() - self.exhausted;
            let sheets = self.profile.sheets * self.area / whole_area;
            let to_come = expected_patterns(Profile { sheets, types, ..self.profile }) as u64 + 1;
            let pattern = meter.within(meter.remaining() / to_come, |meter| self.next_pattern(values, random, meter));
            meter.charge(0).then_some(())?;
            let Some(pattern) = pattern else { continue };
            let sheet = instance.sheet_types[pattern.sheet_type];
            let count = pattern.repeats(&self.demand).min(self.unused[sheet.supply]);
            self.unused[sheet.supply] -= count;
            self.sheet_types.retain(|&other| self.unused[instance.sheet_types[other].supply] > 0);
            self.sheets_left = self.sheets_left.map(|sheets| sheets.saturating_sub(count.into()));
            let area = area_of(&pattern.pieces) as f64;
            self.area -= area * f64::from(count);
            for (item_type, copies) in pattern.counts() {
                self.demand[item_type] -= copies * count;
                self.exhausted += usize::from(self.demand[item_type] == 0);
                // The last sheet is empty for want of pieces, which is no fault of those on it.
                if self.exhausted < self.order.len() && self.area > sheet.size.rough_area() * LAST_SHEET_SHARE {
                    let share = f64::from(copies * count) / f64::from(instance.types[item_type].count);
                    let relative = instance.types[item_type].size.rough_area() / whole_area
                        * self.profile.sheets
                        * self.profile.pieces_per_sheet;
                    let bonus = 1.0 + SIZE_BONUS * relative.sqrt();
                    let corrected = instance.rough_value_of(item_type) * bonus * sheet.size.rough_area() / area;
                    values[item_type] += correction * share * (corrected - values[item_type]);
                }
            }
            if self.exhausted * EXHAUSTED_PARTS > self.order.len() {
                self.order.retain(|&index| self.demand[index as usize] > 0);
                self.exhausted = 0;
            }
            plan.add(pattern, count);
        }
        Some(plan)
    }

    /// The best of a few sheet types for its price. Sheet types that take nothing more are dropped.
    fn next_pattern(&mut self, values: &[f64], random: &mut impl Rng, meter: &mut Meter) -> Option<Pattern> {
        let instance = self.instance;
        let tried = self.sheet_types.partial_shuffle(random, TRIED_SHEET_TYPES).0.to_vec();
        let allowance = meter.remaining() / tried.len() as u64;
        let mut best: Option<(f64, Pattern)> = None;
        for sheet_type in tried {
            let pattern = meter.within(allowance, |meter| self.fill(sheet_type, values, random, meter));
            let Some(pattern) = pattern.filter(|pattern| !pattern.pieces.is_empty()) else {
                self.sheet_types.retain(|&other| other != sheet_type);
                continue;
            };
            let value: f64 = pattern.pieces.iter().map(|piece| values[piece.item_type as usize]).sum();
            let rate = instance.price(sheet_type) as f64 / value.max(f64::MIN_POSITIVE);
            if best.as_ref().is_none_or(|(least, _)| rate < *least) {
                best = Some((rate, pattern));
            }
        }
        best.map(|(_, pattern)| pattern)
    }

    fn fill(&self, sheet_type: usize, values: &[f64], random: &mut impl Rng, meter: &mut Meter) -> Option<Pattern> {
        let sample = self.sample(sheet_type, random, meter);
        let uses_beam = random.random_bool(self.profile.beam_share_of_at_least(MIN_SEQUENTIAL_BEAM_SHARE));
        let mut repeats = self.sheets_left.map_or(1, |sheets| sheets.max(1) as u32);
        let needed = self.sheets_left.map_or(0.0, |sheets| self.area / sheets.max(1) as f64);
        let tolerance = 1.0 + ASPIRATION_RANGE * random.random::<f64>() * random.random::<f64>();
        loop {
            let offer = |&item_type: &u32| Offer {
                item_type,
                count: self.demand[item_type as usize] / repeats,
                value: values[item_type as usize].max(f64::EPSILON),
            };
            let area =
                |offer: Offer| f64::from(offer.count) * self.instance.types[offer.item_type as usize].size.rough_area();
            let whole: f64 = sample.iter().map(offer).map(area).sum();
            // The sheets that follow will have fewer pieces to choose from, so this one must be fuller than they need
            // be.
            let aspiration = if whole * f64::from(repeats) >= self.area { needed } else { needed * tolerance };
            if repeats == 1 || whole * (1.0 + f64::EPSILON.sqrt()) >= aspiration {
                let knapsack = Knapsack::new(self.instance, sheet_type, sample.iter().map(offer), meter);
                let allowance = if repeats == 1 { meter.remaining() } else { meter.remaining() / ASPIRATION_PARTS };
                let pattern = (!knapsack.is_empty()).then(|| {
                    meter.within(allowance, |meter| match uses_beam {
                        true => knapsack.by_beam(random, meter),
                        false => knapsack.by_insertion(&[], random, meter),
                    })
                });
                let is_enough =
                    |pattern: &Pattern| area_of(&pattern.pieces) as f64 * (1.0 + f64::EPSILON.sqrt()) >= aspiration;
                if repeats == 1 || pattern.as_ref().is_some_and(is_enough) {
                    return pattern;
                }
            }
            repeats = ((f64::from(repeats) * REPEATS_DECAY) as u32).max(1);
        }
    }

    /// Item types that the sheet takes: those of most value, and others from all over the order.
    fn sample(&self, sheet_type: usize, random: &mut impl Rng, meter: &mut Meter) -> Vec<u32> {
        let size = sample_size(self.profile);
        let mut looked_at = 0;
        let mut is_offered = |index: &u32| {
            looked_at += 1;
            self.demand[*index as usize] > 0 && self.instance.takes(sheet_type, *index as usize)
        };
        let stride = self.order.len().div_ceil(size);
        let mut sample: Vec<u32> = self
            .order
            .iter()
            .copied()
            .skip(random.random_range(0..stride))
            .step_by(stride)
            .filter(&mut is_offered)
            .collect();
        if stride > 1 {
            sample.extend(self.order.iter().copied().filter(is_offered).take(size / LEADING_PARTS));
        }
        meter.charge(2 * looked_at);
        sample
    }
}
