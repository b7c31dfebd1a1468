//! The sheets of an attempt while single pieces come and go. A step can be taken back.

use rand::Rng;

use super::draft::Draft;
use crate::placement::open_sheet::OpenSheet;
use crate::problem::{Size, StockInstance};

/// The work of a step, of each piece in it, and of looking at a sheet and at a room.
const STEP_WORK: u64 = 150;
pub(super) const PIECE_WORK: u64 = 60;
const SHEET_WORK: u64 = 2;
const ROOM_WORK: u64 = 8;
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

pub(super) struct Slot<S> {
    pub sheet: S,
    pub sheet_type: usize,
    pub free_area: f64,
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

pub(super) struct OpenSheets<'a, S> {
    own: &'a StockInstance,
    /// Whether the sheets lack the area for all pieces.
    is_knapsack: bool,
    pub slots: Vec<Slot<S>>,
    /// The sheets that the step has changed, and how those were before.
    changed: Vec<usize>,
    saved: Vec<Slot<S>>,
    pub waiting: Vec<u32>,
    /// The pieces that the step puts back, each with its rank and whether it has waited, and those that find no place.
    queue: Vec<(f32, u32, bool)>,
    left: Vec<u32>,
    pub work: u64,
}

impl<'a, S: OpenSheet> OpenSheets<'a, S> {
    pub fn new<'d>(
        own: &'a StockInstance,
        drafts: impl Iterator<Item = (&'d Draft, S)>,
        waiting: Vec<u32>,
        is_knapsack: bool,
    ) -> Self {
        let slot = |(draft, sheet): (&Draft, S)| Slot {
            sheet,
            sheet_type: draft.sheet_type,
            free_area: draft.free_area() as f64,
        };
        let slots = Vec::from_iter(drafts.map(slot));
        let (changed, queue, left) = Default::default();
        Self { own, is_knapsack, saved: slots.clone(), slots, changed, waiting, queue, left, work: 0 }
    }

    /// Begins a step: takes some pieces off a few sheets, and puts them in order with the waiting ones.
    pub fn begin_step(&mut self, weights: &[f64], random: &mut impl Rng) {
        self.ruin(random);
        self.rank(weights, random);
    }

    /// Puts the pieces back, each where it fits best. Returns the weight of those that find no place, which is infinite
    /// as soon as it is above the `most` that is of use.
    pub fn recreate(&mut self, weights: &[f64], most: f64, random: &mut impl Rng) -> f64 {
        let mut weight = 0.0;
        let mut failed = None;
        for index in 0..self.queue.len() {
            let (_, piece, has_waited) = self.queue[index];
            if failed == Some(piece) || !self.insert(piece, has_waited, random) {
                failed = Some(piece);
                self.left.push(piece);
                weight += weights[piece as usize];
                if weight > most {
                    return f64::INFINITY;
                }
            }
        }
        weight
    }

    /// Whether the step has placed every piece.
    pub fn has_placed_all(&self) -> bool {
        self.left.is_empty()
    }

    /// By how much the step has raised the sum of a measure over the sheets.
    pub fn rise_of(&self, measure: impl Fn(&Slot<S>) -> f64) -> f64 {
        self.changed.iter().map(|&index| measure(&self.slots[index]) - measure(&self.saved[index])).sum()
    }

    pub fn end_step(&mut self, is_kept: bool) {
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
