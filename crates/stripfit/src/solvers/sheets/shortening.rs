//! Shortens some stretches: they get less length than they have, the pieces that stick out or then meet a defect wait,
//! and ruin and recreate looks for a place for those.

use rand::Rng;
use rand::seq::SliceRandom;

use super::instance::{SheetInstance, anywhere, stacked};
use super::laying::completed;
use super::windows::windows;
use crate::problem::{Catalogue, Cost, SheetPlace, Size, Stretch, area_of, height_of};
use crate::runtime::Meter;
use crate::solvers::ruin_and_recreate::{Attempt, Draft, construct};

/// The work of setting a target, for each piece and obstacle.
const PIECE_WORK: u64 = 300;
/// The deepest target, as a share of the way from the cost down to the area or the bound.
const MAX_TARGET_DEPTH: f64 = 0.3;
/// With guillotine cuts, the chance that a new attempt is filled from nothing first.
const CONSTRUCTION_CHANCE: f64 = 0.65;
/// The chance that a new attempt among a few obstacles is filled from nothing first.
const FLAWED_CONSTRUCTION_CHANCE: f64 = 0.1;
/// The share of a task's work that goes to filling from nothing.
const CONSTRUCTION_SHARE: f64 = 0.4;
/// The most pieces and obstacles for which an uneven roll is filled from nothing.
const MAX_CONSTRUCTION_PIECES: usize = 2000;

/// An attempt, the places of its sheets, and the cost that it would reach.
pub(super) struct Paused {
    attempt: Attempt,
    places: Vec<SheetPlace>,
    pub target: Cost,
}

impl Paused {
    fn stretches(&self) -> Vec<Stretch> {
        let sheets = self.places.iter().zip(self.attempt.pieces_by_sheet());
        sheets.map(|(&place, pieces)| Stretch { place, pieces }).collect()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Shortening<'a> {
    pub roll: &'a SheetInstance<'a>,
    /// The least length that is worth aiming at, and the fewest sheets once that is reached.
    pub least: Cost,
    pub uses_beam: bool,
    pub is_crowded: bool,
}

impl Shortening<'_> {
    /// Gives the same pieces on stretches that cost no more, and the attempt that was under way when the work was
    /// spent.
    pub fn run(
        mut self,
        mut best: Vec<Stretch>,
        mut paused: Option<Paused>,
        random: &mut impl Rng,
        meter: &mut Meter,
    ) -> (Vec<Stretch>, Option<Paused>) {
        let Self { roll, uses_beam, .. } = self;
        let catalogue = roll.catalogue;
        let count = best.iter().map(|each| each.pieces.len()).sum::<usize>() + catalogue.uneven.obstacle_count();
        let area: i128 = best.iter().map(|each| area_of(&each.pieces)).sum();
        self.least.value = self.least.value.max((area / i128::from(catalogue.width)) as i64);
        let depth = MAX_TARGET_DEPTH * random.random::<f64>() * random.random::<f64>() * random.random::<f64>();
        let better = |best: Vec<Stretch>, found: Option<Vec<Stretch>>| {
            found.filter(|found| roll.cost(found) < roll.cost(&best)).unwrap_or(best)
        };
        while meter.spend(PIECE_WORK * count as u64) && self.can_gain(roll.cost(&best)) {
            let is_new = paused.is_none();
            let Some(mut current) = paused.take().or_else(|| self.begin(&best, depth, random)) else { continue };
            if is_new && random.random_bool(self.construction_chance(count)) {
                let allowance = (meter.remaining() as f64 * CONSTRUCTION_SHARE) as u64;
                match uses_beam {
                    true => meter.within(allowance, |meter| construct(&mut current.attempt, random, meter)),
                    false => current.attempt.empty_sheets(),
                }
            }
            current.attempt.advance(uses_beam, random, meter);
            if !current.attempt.is_done() {
                // Among obstacles a long attempt may be far ahead of the incumbent, even with its last pieces on top.
                if roll.sheets.is_none() && !roll.is_even() {
                    best = better(best, completed(catalogue, roll.guillotine, current.stretches(), meter));
                }
                return (best, Some(current));
            }
            best = better(best, Some(roll.arranged(current.stretches())));
        }
        (best, None)
    }

    fn can_gain(self, cost: Cost) -> bool {
        cost.value > self.least.value || cost.sheets > self.least.sheets
    }

    /// `count` is the number of pieces and obstacles.
    fn construction_chance(self, count: usize) -> f64 {
        let Some(rules) = self.roll.guillotine else { return 0.0 };
        // Nothing checks the beam's result here, and kept pieces may take it too many stages.
        let may_fail = !self.roll.catalogue.uneven.kept.is_empty() && rules.stages.is_some();
        match self.roll.is_even() {
            true if self.uses_beam => CONSTRUCTION_CHANCE,
            false if may_fail || count > MAX_CONSTRUCTION_PIECES => 0.0,
            false if self.is_crowded => CONSTRUCTION_CHANCE,
            false => FLAWED_CONSTRUCTION_CHANCE,
            true => 0.0,
        }
    }

    /// `None` if the lengths that it has drawn are of no use.
    fn begin(self, stretches: &[Stretch], depth: f64, random: &mut impl Rng) -> Option<Paused> {
        let roll = self.roll;
        let Catalogue { ref uneven, material, width, .. } = *roll.catalogue;
        let current = roll.cost(stretches);
        let slack = current.value - self.least.value;
        let saving = if slack > 0 { 1 + ((slack - 1) as f64 * depth) as i64 } else { 0 };
        let mut stretches = match roll.sheets {
            None if roll.is_even() => anywhere(vec![stacked(stretches.iter().map(|each| &each.pieces))]),
            _ => stretches.to_vec(),
        };
        if roll.is_even() {
            // The last sheet is the likeliest to give up length, and the shortest is the likeliest to be spared.
            stretches.shuffle(random);
            if random.random() {
                stretches.sort_by_cached_key(|each| -height_of(&each.pieces));
            }
        }
        let windows = match roll.sheets {
            Some(sheets) => windows(uneven, &stretches, sheets, saving, random)?,
            None => vec![(stretches[0].place, current.value - saving)],
        };
        let mut waiting = Vec::new();
        let mut drafts = Vec::new();
        for (Stretch { mut pieces, .. }, &(place, height)) in stretches.into_iter().zip(&windows) {
            let size = Size::new(width, height);
            let obstacles = uneven.obstacles(place, size);
            let displaced = pieces.extract_if(.., |piece| piece.spot.top() > height || obstacles.hit(piece.spot));
            waiting.extend(displaced.map(|piece| piece.item_type));
            drafts.extend((height > 0).then(|| Draft::of_roll(size, obstacles, pieces)));
        }
        let used = || windows.iter().copied().filter(|&(_, height)| height > 0);
        let target = uneven.cost(material, used());
        let places = used().map(|(place, _)| place).collect();
        (!drafts.is_empty() && target < current).then(|| Paused {
            attempt: Attempt::new(&roll.pieces, drafts, waiting),
            places,
            target,
        })
    }
}
