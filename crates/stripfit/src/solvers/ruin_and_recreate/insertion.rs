//! Ruin and recreate by single insertions, for sheets with few pieces.
//!
//! A step takes some pieces off a few sheets, and puts them and the waiting ones back, the heaviest first, each where
//! it fits best. The weight of the pieces that wait is minimised. Waiting makes a piece heavier, so that the search
//! does not settle on leaving out the same ones (Voudouris and Tsang 1999).

use rand::Rng;

use super::attempt::{Attempt, waiting_area};
use super::draft::Draft;
use crate::placement::cut_tree::CutTree;
use crate::placement::free_sheet::FreeSheet;
use crate::placement::open_sheet::{OpenSheet, SheetRules};
use crate::problem::{ItemType, Size, StockInstance};
use crate::runtime::Meter;

/// The work of a step, of each piece in it, and of looking at a sheet and at a room.
const STEP_WORK: u64 = 150;
const PIECE_WORK: u64 = 60;
const SHEET_WORK: u64 = 2;
const ROOM_WORK: u64 = 8;
/// The number of steps after which the weights of the pieces move back towards their first values.
const STEPS_BETWEEN_DECAYS: u64 = 1024;

/// The most pieces on a sheet that is opened for insertions.
pub(in crate::solvers) const MAX_PIECES_ON_OPEN_SHEET: usize = 1000;
/// The most pieces that an insertion step takes off one sheet.
const MAX_RUINED: usize = 5;
/// The chance that an insertion step ruins one more sheet.
const FURTHER_SHEET_CHANCE: f64 = 0.4;
/// The chance that an insertion step ruins the emptier of two random sheets.
const TOURNAMENT_CHANCE: f64 = 0.5;
/// The most by which the weight of a piece is raised at random, as a share, when the pieces are put in order.
const ORDER_NOISE: f32 = 1.0;
/// The chance that the pieces to insert are ordered by area, whatever their weights have become.
const BY_SIZE_CHANCE: f64 = 0.3;
/// The most by which the misfit of a room is raised at random, as a share.
const ROOM_NOISE: f64 = 1.0;
/// How much the area that stays free on a sheet adds to the misfit of its rooms.
const FULLNESS_WEIGHT: f64 = 0.2;
/// The most by which the waiting weight may grow in a step, as a share of the mean piece's area.
const THRESHOLD: f64 = 0.02;
/// The most by which the waiting weight may grow in a step where not all pieces can fit, as a share of the mean area.
const KNAPSACK_THRESHOLD: f64 = 0.2;
/// How much it counts that free area is gathered on few sheets.
const GATHERING: f64 = 0.2;
/// The share of its first weight that a piece gains for each step that it waits.
const WEIGHT_GROWTH: f64 = 0.001;
/// The least first weight from which a waiting piece's gain is worked out, as a share of the mean piece's area.
const MIN_GROWTH_BASE: f64 = 0.5;
/// The share of its gained weight that a piece loses every [`STEPS_BETWEEN_DECAYS`] steps.
const WEIGHT_DECAY: f64 = 0.02;

/// Works until no piece waits, or the work is spent. Where not all need be placed, it leaves the best state that it
/// met.
pub(super) fn advance(attempt: &mut Attempt, random: &mut impl Rng, meter: &mut Meter) {
    match attempt.own.guillotine {
        Some(_) => advance_on::<CutTree>(attempt, random, meter),
        None => advance_on::<FreeSheet>(attempt, random, meter),
    }
}

fn advance_on<S: OpenSheet>(attempt: &mut Attempt, random: &mut impl Rng, meter: &mut Meter) {
    let is_knapsack = !attempt.has_area();
    let keeps_best = attempt.is_partial;
    let Attempt { own, sheets: drafts, waiting, weights, least_waiting, .. } = attempt;
    let mut drafts: Vec<&mut Draft> = drafts.iter_mut().filter(|draft| draft.obstacles.is_empty()).collect();
    if drafts.iter().any(|draft| draft.pieces.len() > MAX_PIECES_ON_OPEN_SHEET) {
        meter.charge(meter.remaining());
        return;
    }
    let mean_area = own.area() as f64 / own.piece_count() as f64;
    let first_weights = first_weights(own, is_knapsack, mean_area);
    if weights.is_empty() {
        weights.clone_from(&first_weights);
    }
    let rules = SheetRules::new(&own.types, own.guillotine);
    let open = |draft: &&mut Draft| Slot {
        sheet: S::open(rules, draft.size, &draft.pieces),
        sheet_type: draft.sheet_type,
        free_area: draft.free_area() as f64,
    };
    let slots: Vec<Slot<S>> = drafts.iter().map(open).collect();
    let mut search = Insertion {
        own,
        mean_area,
        is_knapsack,
        spread: GATHERING / drafts.iter().map(|draft| draft.size.rough_area()).fold(0.0, f64::max),
        saved: slots.clone(),
        slots,
        changed: Vec::new(),
        queue: Vec::new(),
        waiting: waiting.clone(),
        left: Vec::new(),
        work: 0,
    };
    let missing =
        |waiting: &[u32]| (waiting.iter().map(|&piece| own.values[piece as usize]).sum::<i128>(), waiting.len());
    let mut best: Option<(Vec<Slot<S>>, Vec<u32>)> = None;
    let mut least_missing = missing(waiting);
    let mut steps = 0;
    while !search.waiting.is_empty() && meter.spend(std::mem::take(&mut search.work)) {
        if search.step(weights, random) && keeps_best && missing(&search.waiting) < least_missing {
            least_missing = missing(&search.waiting);
            best = Some((search.slots.clone(), search.waiting.clone()));
            search.work += PIECE_WORK * own.piece_count();
        }
        *least_waiting = waiting_area(own, &search.waiting).min(*least_waiting);
        steps += 1;
        if !is_knapsack {
            search.waiting.iter().for_each(|&piece| {
                weights[piece as usize] +=
                    WEIGHT_GROWTH * first_weights[piece as usize].max(MIN_GROWTH_BASE * mean_area)
            });
            if steps % STEPS_BETWEEN_DECAYS == 0 {
                let decay = WEIGHT_DECAY;
                weights.iter_mut().zip(&first_weights).for_each(|(weight, first)| *weight -= decay * (*weight - first));
            }
        }
    }
    let Some((slots, left)) = (if keeps_best { best } else { Some((search.slots, search.waiting)) }) else { return };
    *waiting = left;
    drafts.iter_mut().zip(slots).for_each(|(draft, slot)| draft.pieces = slot.sheet.pieces());
}

/// The weight with which each item type starts, scaled to be like an area.
fn first_weights(own: &StockInstance, is_knapsack: bool, mean_area: f64) -> Vec<f64> {
    let total = own.rough_value();
    let weight = |(value, item_type): (f64, &ItemType)| match is_knapsack {
        true => (value * own.area() as f64 / total.max(1.0)).max(f64::EPSILON * mean_area),
        false => item_type.size.rough_area(),
    };
    own.rough_values().zip(&own.types).map(weight).collect()
}

struct Slot<S> {
    sheet: S,
    sheet_type: usize,
    free_area: f64,
}

impl<S: Clone> Clone for Slot<S> {
    fn clone(&self) -> Self {
        Self { sheet: self.sheet.clone(), ..*self }
    }

    fn clone_from(&mut self, other: &Self) {
        self.sheet.clone_from(&other.sheet);
        self.sheet_type = other.sheet_type;
        self.free_area = other.free_area;
    }
}

struct Insertion<'a, S> {
    own: &'a StockInstance,
    mean_area: f64,
    is_knapsack: bool,
    /// What the square of a sheet's free area is worth, which favours gathering it on few sheets.
    spread: f64,
    slots: Vec<Slot<S>>,
    /// The sheets that the step has changed, and how those were before.
    changed: Vec<usize>,
    saved: Vec<Slot<S>>,
    waiting: Vec<u32>,
    /// The pieces that the step puts back, each with its rank and whether it has waited, and those that find no place.
    queue: Vec<(f32, u32, bool)>,
    left: Vec<u32>,
    work: u64,
}

impl<S: OpenSheet> Insertion<'_, S> {
    /// Returns whether the step is kept.
    fn step(&mut self, weights: &[f64], random: &mut impl Rng) -> bool {
        self.ruin(random);
        self.rank(weights, random);
        let chance = random.random::<f64>();
        let before: f64 = self.waiting.iter().map(|&piece| weights[piece as usize]).sum();
        let threshold = if self.is_knapsack { KNAPSACK_THRESHOLD } else { THRESHOLD };
        let limit = before * (1.0 + f64::EPSILON.sqrt()) + threshold * self.mean_area * chance * chance;
        let mut after = 0.0;
        let mut failed = None;
        for index in 0..self.queue.len() {
            let (_, piece, has_waited) = self.queue[index];
            if failed == Some(piece) || !self.insert(piece, has_waited, random) {
                failed = Some(piece);
                self.left.push(piece);
                after += weights[piece as usize];
                if after > limit + GATHERING * self.mean_area {
                    after = f64::INFINITY;
                    break;
                }
            }
        }
        let square = |slot: &Slot<S>| slot.free_area * slot.free_area;
        let gathered: f64 =
            self.changed.iter().map(|&index| square(&self.slots[index]) - square(&self.saved[index])).sum();
        let is_kept = self.left.is_empty() || after - self.spread * gathered <= limit;
        self.work += STEP_WORK + PIECE_WORK * self.queue.len() as u64;
        for index in self.changed.drain(..) {
            self.work += self.slots[index].sheet.take_work();
            if !is_kept {
                std::mem::swap(&mut self.slots[index], &mut self.saved[index]);
            }
        }
        if is_kept {
            std::mem::swap(&mut self.waiting, &mut self.left);
        }
        is_kept
    }

    /// Leaves the pieces that it takes out in `left`.
    fn ruin(&mut self, random: &mut impl Rng) {
        self.left.clear();
        loop {
            let mut index = random.random_range(0..self.slots.len());
            if random.random_bool(TOURNAMENT_CHANCE) {
                let other = random.random_range(0..self.slots.len());
                index = if self.slots[other].free_area > self.slots[index].free_area { other } else { index };
            }
            self.save(index);
            let slot = &mut self.slots[index];
            let most = slot.sheet.piece_count().clamp(1, MAX_RUINED);
            let first = self.left.len();
            slot.sheet.ruin(random.random_range(1..=most), random, &mut self.left);
            slot.free_area +=
                self.left[first..].iter().map(|&piece| self.own.types[piece as usize].size.rough_area()).sum::<f64>();
            if !random.random_bool(FURTHER_SHEET_CHANCE) {
                return;
            }
        }
    }

    fn rank(&mut self, weights: &[f64], random: &mut impl Rng) {
        let noise = ORDER_NOISE * random.random::<f32>();
        let is_by_size = random.random_bool(BY_SIZE_CHANCE);
        let pieces =
            self.waiting.iter().map(|&piece| (piece, true)).chain(self.left.drain(..).map(|piece| (piece, false)));
        let ranked = pieces.map(|(piece, has_waited)| {
            let area = self.own.types[piece as usize].size.rough_area();
            let rank = match is_by_size {
                true if self.is_knapsack => weights[piece as usize] / area.sqrt(),
                true => area,
                false => weights[piece as usize],
            };
            (rank as f32 * (1.0 + noise * random.random::<f32>()), piece, has_waited)
        });
        self.queue.clear();
        self.queue.extend(ranked);
        self.queue
            .sort_unstable_by_key(|&(rank, piece, has_waited)| (std::cmp::Reverse(rank.to_bits()), piece, has_waited));
    }

    fn save(&mut self, index: usize) {
        if !self.changed.contains(&index) {
            self.changed.push(index);
            self.saved[index].clone_from(&self.slots[index]);
        }
    }

    /// A piece that has waited is known not to fit the sheets that have not changed.
    fn insert(&mut self, piece: u32, has_waited: bool, random: &mut impl Rng) -> bool {
        let area = self.own.types[piece as usize].size.rough_area();
        let mut best: Option<(usize, usize, Size)> = None;
        let mut least = f64::INFINITY;
        let count = if has_waited { self.changed.len() } else { self.slots.len() };
        self.work += SHEET_WORK * count as u64;
        for position in 0..count {
            let index = if has_waited { self.changed[position] } else { position };
            let slot = &self.slots[index];
            // The free area is a rounded float.
            if slot.free_area < area * (1.0 - f64::EPSILON.sqrt())
                || slot.sheet.piece_count() > MAX_PIECES_ON_OPEN_SHEET
                || !self.own.suits(slot.sheet_type, piece as usize)
            {
                continue;
            }
            let item_type = self.own.type_on(slot.sheet_type, piece as usize);
            for (room, space) in slot.sheet.rooms().enumerate() {
                self.work += ROOM_WORK;
                for size in item_type.shapes().filter(|size| size.fits(space)) {
                    let misfit = slot.sheet.misfit(room, size) + FULLNESS_WEIGHT * (slot.free_area - area);
                    let noisy = misfit * (1.0 + ROOM_NOISE * f64::from(random.random::<f32>()));
                    if noisy < least {
                        least = noisy;
                        best = Some((index, room, size));
                    }
                }
            }
        }
        let Some((index, room, size)) = best else { return false };
        self.save(index);
        self.slots[index].sheet.insert(room, piece, size, random);
        self.slots[index].free_area -= area;
        true
    }
}
