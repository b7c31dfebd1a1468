//! The exact search for a cut roll with few pieces.
//!
//! Each set of pieces has a bound on its height as one sheet, and the cheapest way to share the pieces among sheets at
//! those heights bounds the cost. The exact search then settles the sets of that sharing, until the cheapest one has
//! settled sets alone. Most sets are never searched.

use super::either_axis::EitherAxis;
use super::exact::Verdict;
use super::subsets::{Offer, Sets, share};
use crate::problem::{Catalogue, Feature, ItemType, Placed, Scope, Sheets, divide_up, height_of};
use crate::runtime::Meter;

pub(super) const SCOPE: Scope = Scope(&[Feature::CutRoll, Feature::Rotation]);

/// The most sets of pieces that the search takes, which is as many as twelve different pieces have.
const MAX_SETS: usize = 1 << 12;
const MAX_PIECES: usize = 30;
/// The work of bounding one set by its parts.
const SET_WORK: u64 = 50;

#[derive(Clone, Default)]
struct Known {
    /// No packing of the set is lower.
    bound: i64,
    best: Option<Vec<Placed>>,
}

impl Known {
    fn is_settled(&self) -> bool {
        self.best.as_ref().is_some_and(|placed| height_of(placed) <= self.bound)
    }
}

pub(crate) struct SheetSets {
    sheets: Sheets,
    sets: Sets,
    known: Vec<Known>,
    /// The set that is being settled, and the question about it that is open.
    current: Option<(usize, EitherAxis)>,
    /// No packing costs less.
    pub bound: i64,
    /// The sheets of a packing that meets the bound, with as few sheets as any.
    pub optimum: Option<Vec<Vec<Placed>>>,
}

impl SheetSets {
    /// `None` if there are too many pieces.
    pub(super) fn new(catalogue: &Catalogue, sheets: Sheets) -> Option<Self> {
        let sets = Sets::new(&catalogue.types)
            .filter(|sets| sets.all() < MAX_SETS && catalogue.piece_count() <= MAX_PIECES)?;
        let first_bound = |set: usize| {
            let members = || sets.members(set).map(|(index, count)| ItemType { count, ..catalogue.types[index] });
            let tallest = members().map(ItemType::least_height).max().unwrap_or(0);
            Known {
                bound: divide_up(members().map(ItemType::area).sum(), sheets.width.into()).max(tallest),
                best: None,
            }
        };
        let known = (0..=sets.all()).map(first_bound).collect();
        Some(Self { sheets, sets, known, current: None, bound: 0, optimum: None })
    }

    /// Goes on until the work is spent or the optimum is known. Some packing costs `incumbent`.
    pub fn advance(&mut self, catalogue: &Catalogue, incumbent: i64, meter: &mut Meter) {
        while self.optimum.is_none() && meter.spend(0) {
            match self.current.take() {
                Some((set, search)) => self.settle(catalogue, set, search, meter),
                None => self.share_anew(catalogue, incumbent, meter),
            }
        }
    }

    fn share_anew(&mut self, catalogue: &Catalogue, incumbent: i64, meter: &mut Meter) {
        let Self { sheets, sets, known, .. } = self;
        for set in 1..=sets.all() {
            let smaller = sets.members(set).map(|(item_type, _)| known[set - sets.single(item_type)].bound);
            known[set].bound = smaller.fold(known[set].bound, i64::max);
        }
        meter.charge(SET_WORK * known.len() as u64);
        let cost = |known: &Known| (known.bound <= sheets.capacity).then_some((known.bound + sheets.overhead).into());
        let offer = Offer { costs: known.iter().map(cost).collect(), quantity: None };
        let Some(sharing) = meter.within(u64::MAX, |meter| share(sets, &[offer], meter)) else { return };
        self.bound = sharing.cost(sets.all()).expect("each piece fits a sheet").0 as i64;
        let chosen = sharing.sheets(sets.all()).into_iter().map(|(_, set)| set);
        let pieces = |&set: &usize| sets.members(set).map(|(_, count)| count).sum::<u32>();
        match chosen.clone().filter(|&set| !known[set].is_settled()).min_by_key(pieces) {
            Some(set) => {
                // Any higher, and this sharing would cost more than the incumbent.
                let ceiling = (known[set].bound + (incumbent - self.bound)).min(sheets.capacity);
                self.ask(catalogue, set, ceiling, meter);
            }
            None => self.optimum = chosen.map(|set| known[set].best.clone()).collect(),
        }
    }

    fn ask(&mut self, catalogue: &Catalogue, set: usize, ceiling: i64, meter: &mut Meter) {
        let types = self.sets.members(set).map(|(index, count)| ItemType { count, ..catalogue.types[index] });
        self.current = Some((set, EitherAxis::new(&catalogue.with_types(types.collect()), ceiling, meter)));
    }

    fn settle(&mut self, catalogue: &Catalogue, set: usize, mut search: EitherAxis, meter: &mut Meter) {
        match search.advance(meter) {
            None => self.current = Some((set, search)),
            Some(Verdict::Impossible) => self.known[set].bound = search.ceiling + 1,
            Some(Verdict::Found(mut placed)) => {
                let members: Vec<(usize, u32)> = self.sets.members(set).collect();
                placed.iter_mut().for_each(|piece| piece.item_type = members[piece.item_type as usize].0 as u32);
                let height = height_of(&placed);
                self.known[set].best = Some(placed);
                if height > self.known[set].bound {
                    self.ask(catalogue, set, height - 1, meter);
                }
            }
        }
    }
}
