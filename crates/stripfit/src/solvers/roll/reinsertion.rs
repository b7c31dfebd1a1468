//! For pieces of very different sizes: keeps the largest pieces of a box, and puts the others back by decreasing area,
//! each into the maximal free rectangle that it fits best (Jylänki 2010).
//!
//! A skyline loses the slivers that large pieces leave beside them, and here the small pieces fill those. Most steps end
//! early, at the first large piece that finds no room.

use std::cmp::Reverse;

use rand::Rng;

use crate::placement::maximal::MaximalRectangles;
use crate::placement::partial::PartialPacking;
use crate::problem::{Catalogue, ItemType, Placed, Size, Spot, height_of};
use crate::runtime::{Meter, exponential};

/// The work of a piece, and what each free rectangle adds to that when it is looked at and when it is cut.
const PIECE_WORK: u64 = 100;
const LOOK_WORK: u64 = 3;
const CUT_WORK: u64 = 5;

/// The most pieces that reinsertion takes.
const MAX_PIECES_FOR_REINSERTION: usize = 4000;
/// The least ratio of the largest piece's area to the mean area at which reinsertion is used.
const MIN_SPREAD_FOR_REINSERTION: f64 = 10.0;
/// The chance that a step of reinsertion keeps no piece.
const FRESH_START_CHANCE: f64 = 0.15;
/// The chance that the first piece put back passes over a room. It falls for those that follow.
const SKIP_CHANCE: f32 = 0.5;
/// The share of the way down to the area bound at which reinsertion aims after a success.
const REINSERTION_ADVANCE: f64 = 0.2;

/// Whether the sizes differ enough for this to pay.
pub(in crate::solvers) fn suits_reinsertion(catalogue: &Catalogue) -> bool {
    let pieces = catalogue.piece_count();
    let largest = catalogue.types.iter().map(|item_type| item_type.size.rough_area()).fold(0.0, f64::max);
    pieces <= MAX_PIECES_FOR_REINSERTION
        && largest * pieces as f64 >= MIN_SPREAD_FOR_REINSERTION * catalogue.area() as f64
}

/// Returns the lowest packing of all pieces under the ceiling, or else the attempt that leaves out least.
pub(in crate::solvers) fn reinsert(
    catalogue: &Catalogue,
    start: PartialPacking,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> PartialPacking {
    let mut filler = Filler::new(catalogue);
    let mut current = start;
    current.placed.sort_by_key(|piece| filler.ranks[piece.item_type as usize]);
    let mut complete = None;
    loop {
        let kept = if random.random_bool(FRESH_START_CHANCE) { 0 } else { how_many_stay(&current, random) };
        if let Some(better) = filler.refill(&current, kept, random, meter) {
            current = better;
        }
        if current.missing == 0 {
            let height = height_of(&current.placed);
            let least = (catalogue.area() / i128::from(catalogue.width)) as i64;
            let lower = height - 1 - ((height - least) as f64 * REINSERTION_ADVANCE) as i64;
            let next = PartialPacking::new(catalogue, lower, current.placed.clone());
            complete = Some(std::mem::replace(&mut current, next));
        }
        if !meter.spend(PIECE_WORK) {
            return complete.unwrap_or(current);
        }
    }
}

/// A random number of pieces that stay, for which each order of magnitude is as likely.
fn how_many_stay(current: &PartialPacking, random: &mut impl Rng) -> usize {
    let doublings = (current.placed.len() + 1).ilog2() as f32;
    let count = exponential(std::f32::consts::LN_2 * doublings * random.random::<f32>());
    (count as usize).min(current.placed.len())
}

struct Filler<'a> {
    catalogue: &'a Catalogue,
    /// The item types by decreasing area, each with the shortest side of any from it on.
    order: Vec<(u32, i64)>,
    /// The place of each item type in that order.
    ranks: Vec<usize>,
    space: MaximalRectangles,
}

impl<'a> Filler<'a> {
    fn new(catalogue: &'a Catalogue) -> Self {
        let size = |index: u32| catalogue.types[index as usize].size;
        let mut order: Vec<(u32, i64)> = (0..catalogue.types.len() as u32).map(|index| (index, 0)).collect();
        order.sort_by_key(|&(index, _)| Reverse(size(index).area()));
        let mut ranks = vec![0; order.len()];
        let mut shortest = i64::MAX;
        for (rank, (index, from_here)) in order.iter_mut().enumerate().rev() {
            shortest = shortest.min(size(*index).width).min(size(*index).height);
            *from_here = shortest;
            ranks[*index as usize] = rank;
        }
        Self { catalogue, order, ranks, space: MaximalRectangles::default() }
    }

    /// Keeps the first pieces. `None` as soon as more is left out than before, or the search is stopped.
    fn refill(
        &mut self,
        current: &PartialPacking,
        kept: usize,
        random: &mut impl Rng,
        meter: &mut Meter,
    ) -> Option<PartialPacking> {
        let catalogue = self.catalogue;
        let shortest = self.order.first()?.1;
        let mut placed = current.placed[..kept].to_vec();
        let mut counts: Vec<u32> = catalogue.types.iter().map(|item_type| item_type.count).collect();
        self.space.reset(Size::new(catalogue.width, current.ceiling));
        for piece in &placed {
            counts[piece.item_type as usize] -= 1;
            self.occupy(piece.spot, shortest, meter)?;
        }
        let mut missing = 0;
        for rank in 0..self.order.len() {
            let (index, shortest) = self.order[rank];
            let item_type = catalogue.types[index as usize];
            for waiting in (1..=counts[index as usize]).rev() {
                // The first pieces after those that stay make the difference to the last step.
                let skip_chance = SKIP_CHANCE / (1 + placed.len() - kept) as f32;
                meter.charge(LOOK_WORK * self.space.free.len() as u64);
                let Some(spot) = self.best_spot(item_type, skip_chance, random) else {
                    missing += item_type.size.area() * i128::from(waiting);
                    break;
                };
                self.occupy(spot, shortest, meter)?;
                placed.push(Placed { item_type: index, spot });
            }
            if missing > current.missing {
                return None;
            }
        }
        placed.sort_by_key(|piece| self.ranks[piece.item_type as usize]);
        Some(PartialPacking { ceiling: current.ceiling, placed, missing })
    }

    fn occupy(&mut self, spot: Spot, shortest: i64, meter: &mut Meter) -> Option<()> {
        self.space.occupy(spot, |size| size.width.min(size.height) >= shortest);
        meter.charge(PIECE_WORK + CUT_WORK * self.space.free.len() as u64).then_some(())
    }

    /// Where the lesser of the strips beside and above the piece is least, and then the room.
    fn best_spot(&self, item_type: ItemType, skip_chance: f32, random: &mut impl Rng) -> Option<Spot> {
        let mut best: Option<([f64; 2], Spot)> = None;
        for size in item_type.shapes() {
            for &room in self.space.free.iter().filter(|room| size.fits(room.size)) {
                let beside = Size::new(room.size.width - size.width, size.height).rough_area();
                let above = Size::new(size.width, room.size.height - size.height).rough_area();
                let mut misfit = [beside.min(above), room.size.rough_area()];
                if best.is_some_and(|(least, _)| least <= misfit) {
                    continue;
                }
                if random.random::<f32>() < skip_chance {
                    misfit[0] = f64::INFINITY;
                }
                if best.is_none_or(|(least, _)| misfit < least) {
                    best = Some((misfit, Spot { size, ..room }));
                }
            }
        }
        best.map(|(_, spot)| spot)
    }
}
