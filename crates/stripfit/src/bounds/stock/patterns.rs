//! The bound of the linear program over all patterns (Farley 1990). Any values of the pieces may be suggested: a search
//! of all sets of pieces finds what a sheet can hold of them, so no rounding error of the program reaches the bound.

use std::cmp::Reverse;

use num_rational::Ratio;

use super::corners::{Fit, fit};
use super::cover::bound_of;
use super::staged;
use super::valuation::{Valuation, share_of};
use crate::model::BoundSource;
use crate::problem::{ItemType, Pattern, Placed, Size, StockBound, StockInstance};
use crate::runtime::Meter;

/// The whole number to which the greatest suggested value is scaled.
const RESOLUTION: f64 = (1_u64 << 30) as f64;
/// The margins by which a sheet is allowed to hold more than the program expects, the widest and easiest to prove
/// first.
const MARGINS: [f64; 8] = [0.3, 0.1, 0.05, 0.025, 0.012, 0.005, 0.002, 1e-5];
/// The most work of deciding whether one set fits. A set that is not decided counts as fitting, and so does a larger
/// one.
const FIT_WORK: u64 = 1_000_000;
const MAX_PIECES_TO_FIT: usize = 14;
/// The most pieces in a set before the search for patterns gives up.
const MAX_PIECES: usize = 200;
/// The work for each item type that may still join a set.
const CANDIDATE_WORK: u64 = 12;

/// What the linear program says.
pub(crate) struct Suggestion {
    /// The value of one piece of each item type.
    pub values: Vec<f64>,
    /// For each sheet type, the most that its known patterns hold.
    pub capacities: Vec<f64>,
}

/// A bound above `known` if one is proven in time, and patterns that hold more than was suggested.
pub(crate) fn prove(
    instance: &StockInstance,
    suggestion: &Suggestion,
    known: StockBound,
    meter: &mut Meter,
) -> (StockBound, Vec<Pattern>) {
    let whole = in_whole_numbers(&suggestion.values);
    let values: Vec<i128> = suggestion.values.iter().map(|&value| whole(value)).collect();
    let bound = |capacities: &[i128], meter: &mut Meter| {
        let valuation = Valuation::new(instance, values.clone(), |sheet_type| capacities[sheet_type]);
        known.or_better(bound_of(instance, &[valuation], BoundSource::Patterns, meter))
    };
    let mut best = known;
    let mut patterns = Vec::new();
    let in_stages =
        (0..instance.sheet_types.len()).map(|sheet_type| staged::capacity(instance, sheet_type, &values, meter));
    if let Some(capacities) = in_stages.collect::<Option<Vec<i128>>>() {
        best = best.or_better(bound(&capacities, meter));
    }
    if instance.plain_guillotine().is_some_and(|guillotine| guillotine.max_stages() == 1) {
        return (best, patterns);
    }
    for margin in MARGINS {
        let mut capacities: Vec<i128> =
            suggestion.capacities.iter().map(|capacity| whole(capacity * (1.0 + margin))).collect();
        if best.or_better(bound(&capacities, meter)) == best {
            continue;
        }
        for (sheet_type, capacity) in capacities.iter_mut().enumerate() {
            let mut search =
                SetSearch { instance, sheet_type, values: &values, set: Vec::new(), most: *capacity, found: None };
            let is_finished = search.run(meter);
            patterns.extend(search.found);
            if is_finished.is_none() {
                return (best, patterns);
            }
            *capacity = search.most;
        }
        best = best.or_better(bound(&capacities, meter));
        if !patterns.is_empty() {
            break;
        }
    }
    (best, patterns)
}

/// The scale on which suggested values become whole numbers.
pub(super) fn in_whole_numbers(values: &[f64]) -> impl Fn(f64) -> i128 + Copy + use<> {
    let greatest = values.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    move |value: f64| (value.max(0.0) / greatest * RESOLUTION).min(RESOLUTION * RESOLUTION) as i128
}

/// Branch and bound over the sets of pieces on one sheet, with the largest pieces first.
struct SetSearch<'a> {
    instance: &'a StockInstance,
    sheet_type: usize,
    values: &'a [i128],
    /// The item type of each piece.
    set: Vec<usize>,
    /// Sets that are worth no more than this are of no interest.
    most: i128,
    found: Option<Pattern>,
}

impl SetSearch<'_> {
    /// `None` if the work is spent first.
    fn run(&mut self, meter: &mut Meter) -> Option<()> {
        let Self { instance, sheet_type, values, .. } = *self;
        let fitting = (0..values.len()).filter(|&index| values[index] > 0 && instance.takes(sheet_type, index));
        let mut candidates: Vec<usize> = fitting.collect();
        candidates.sort_by_key(|&index| Reverse(Ratio::new_raw(values[index], self.area(index))));
        self.extend(&candidates, 0, instance.usable_area(sheet_type), meter)
    }

    fn area(&self, item_type: usize) -> i128 {
        self.instance.types[item_type].size.area()
    }

    fn left(&self, item_type: usize) -> i128 {
        i128::from(self.instance.types[item_type].count)
            - self.set.iter().filter(|&&piece| piece == item_type).count() as i128
    }

    /// The most that the candidates, the densest first, can add in so much area if they may be cut.
    fn ceiling(&self, candidates: &[usize], mut room: i128) -> i128 {
        let mut value = 0;
        for &index in candidates {
            let area = self.area(index);
            let left = self.left(index);
            if left * area > room {
                return value + share_of(self.values[index], room, area);
            }
            value += left * self.values[index];
            room -= left * area;
        }
        value
    }

    fn extend(&mut self, candidates: &[usize], value: i128, room: i128, meter: &mut Meter) -> Option<()> {
        (self.set.len() < MAX_PIECES).then_some(())?;
        let sheet = self.instance.sheet_types[self.sheet_type].size;
        let mut rest = candidates.to_vec();
        while let Some(&piece) = rest.iter().max_by_key(|&&index| self.area(index))
            && value + self.ceiling(&rest, room) > self.most
        {
            meter.spend(CANDIDATE_WORK * rest.len() as u64).then_some(())?;
            self.set.push(piece);
            let value = value + self.values[piece];
            let room = room - self.area(piece);
            let types = &self.instance.types;
            let may_join = |&other: &usize| {
                self.area(other) <= room
                    && can_share(sheet, types[piece], types[other])
                    && (other != piece || self.left(piece) > 0)
            };
            let next: Vec<usize> = rest.iter().copied().filter(may_join).collect();
            if value + self.ceiling(&next, room) > self.most && self.may_fit(value, meter) {
                self.most = self.most.max(value);
                self.extend(&next, value, room, meter)?;
            }
            self.set.pop();
            rest.retain(|&other| other != piece);
        }
        Some(())
    }

    /// Keeps the pattern if the set is worth more than any before it.
    fn may_fit(&mut self, value: i128, meter: &mut Meter) -> bool {
        if self.set.len() > MAX_PIECES_TO_FIT {
            return true;
        }
        let runs = || self.set.chunk_by(usize::eq);
        let types: Vec<ItemType> = runs()
            .map(|run| ItemType { count: run.len() as u32, ..self.instance.type_on(self.sheet_type, run[0]) })
            .collect();
        let sheet = self.instance.sheet_types[self.sheet_type].size;
        match meter.within(FIT_WORK, |meter| fit(sheet, &types, meter)) {
            Fit::Found(pieces) if value > self.most && self.instance.guillotine.is_none() => {
                let indices: Vec<u32> = runs().map(|run| run[0] as u32).collect();
                let outer = |piece: Placed| Placed { item_type: indices[piece.item_type as usize], ..piece };
                self.found = Some(Pattern::new(self.sheet_type, pieces.into_iter().map(outer).collect()));
                true
            }
            Fit::Found(_) | Fit::Unknown => true,
            Fit::Impossible => false,
        }
    }
}

fn can_share(sheet: Size, first: ItemType, second: ItemType) -> bool {
    first.shapes().filter(|size| size.fits(sheet)).any(|first| {
        let mut shapes = second.shapes().filter(|size| size.fits(sheet));
        shapes.any(|second| first.width + second.width <= sheet.width || first.height + second.height <= sheet.height)
    })
}
