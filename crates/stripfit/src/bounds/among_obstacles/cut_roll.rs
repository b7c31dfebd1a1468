//! The best sheets of an uneven roll for a few pieces. Of the ways to put a set of pieces on so many sheets, only the
//! one that ends first matters to the rest.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::sheet::Pieces;
use crate::problem::{Placed, SheetPlace, Sheets, Size, Stretch, Uneven, divide_up};
use crate::runtime::Meter;

/// The work of looking up a sheet, and of copying one.
const SHEET_WORK: u64 = 100;

pub(super) struct CutRollSearch<'a> {
    pieces: &'a Pieces<'a>,
    uneven: &'a Uneven,
    sheets: Sheets,
    /// The cost of some packing.
    incumbent: i64,
    /// The lowest packing of a set on a sheet, by the sheet's start and its rank among the kept ones.
    known: HashMap<(usize, i64, Option<usize>), Option<Vec<Placed>>>,
}

impl<'a> CutRollSearch<'a> {
    pub fn new(pieces: &'a Pieces<'a>, uneven: &'a Uneven, sheets: Sheets, incumbent: i64) -> Self {
        Self { pieces, uneven, sheets, incumbent, known: HashMap::new() }
    }

    /// The cheapest packing, on as few sheets as any. `None` if the work is spent.
    pub fn optimum(mut self, meter: &mut Meter) -> Option<Vec<Stretch>> {
        let Self { pieces, uneven, .. } = self;
        let mut best: Option<Vec<Stretch>> = None;
        // By the set that is left and the number of kept sheets that are taken. Each round adds a sheet.
        let mut states = BTreeMap::from([((pieces.sets.all(), 0), Vec::new())]);
        while !states.is_empty() {
            for ((left, kept), taken) in std::mem::take(&mut states) {
                let cost = self.cost(&taken);
                if cost + divide_up(pieces.area(left), self.sheets.width.into()) > self.incumbent {
                    continue;
                }
                if left == 0 && kept == uneven.kept.len() {
                    self.incumbent = cost - 1;
                    best = Some(taken);
                    continue;
                }
                let end = self.end(&taken);
                for part in [0].into_iter().chain(pieces.sets.parts(left)) {
                    meter.spend(SHEET_WORK * (taken.len() + 1) as u64).then_some(())?;
                    for sheet in [self.kept_sheet(part, kept, end, meter)?, self.new_sheet(part, end, meter)?]
                        .into_iter()
                        .flatten()
                    {
                        let state = (left - part, kept + usize::from(sheet.place.kept.is_some()));
                        let longer = [&taken[..], &[sheet]].concat();
                        if states.get(&state).is_none_or(|known| self.end(&longer) < self.end(known)) {
                            states.insert(state, longer);
                        }
                    }
                }
            }
        }
        best
    }

    /// Where the next sheet can begin.
    fn end(&self, taken: &[Stretch]) -> i64 {
        taken.last().map_or(0, |last| self.uneven.end(self.sheets, last))
    }

    fn cost(&self, taken: &[Stretch]) -> i64 {
        self.end(taken) + self.uneven.saving * taken.len() as i64
    }

    /// The next sheet with kept pieces, with a set added to it.
    fn kept_sheet(&mut self, set: usize, rank: usize, end: i64, meter: &mut Meter) -> Option<Option<Stretch>> {
        match self.uneven.kept.get(rank).map(|sheet| sheet.start.unwrap_or(end)) {
            Some(start) if start >= end => self.sheet(set, SheetPlace { start, kept: Some(rank) }, meter),
            _ => Some(None),
        }
    }

    /// The sheet of a set that ends first. Scrap before it helps only where the sheet then has the maximum length, and
    /// ends with a stack of its pieces that stands on a defect.
    fn new_sheet(&mut self, set: usize, end: i64, meter: &mut Meter) -> Option<Option<Stretch>> {
        let Self { pieces, uneven, sheets, .. } = *self;
        let at = |start: i64| SheetPlace { start, kept: None };
        if set == 0 {
            return Some(None);
        }
        if let Some(sheet) = self.sheet(set, at(end), meter)? {
            return Some(Some(sheet));
        }
        let mut tops: BTreeSet<i64> = uneven.defects.spots().map(|spot| spot.top()).filter(|&top| top > end).collect();
        if tops.is_empty() || self.on_even_sheet(set, meter)?.is_none() {
            return Some(None);
        }
        for (item_type, count) in pieces.sets.members(set) {
            for _ in 0..count {
                meter.spend(SHEET_WORK * tops.len() as u64).then_some(())?;
                let raised = |&top: &i64| pieces.types[item_type].shapes().map(move |size| top + size.height);
                tops.extend(Vec::from_iter(tops.iter().flat_map(raised)));
            }
        }
        let most = self.incumbent - sheets.overhead;
        for top in tops.into_iter().filter(|&top| top - sheets.capacity > end && top <= most) {
            if let Some(sheet) = self.sheet(set, at(top - sheets.capacity), meter)? {
                return Some(Some(sheet));
            }
        }
        Some(None)
    }

    fn on_even_sheet(&mut self, set: usize, meter: &mut Meter) -> Option<Option<Stretch>> {
        self.sheet(set, SheetPlace { start: self.uneven.defects.reach(), kept: None }, meter)
    }

    /// The lowest packing of a set at a place. The outer `None` means that the work is spent.
    fn sheet(&mut self, set: usize, place: SheetPlace, meter: &mut Meter) -> Option<Option<Stretch>> {
        meter.spend(SHEET_WORK).then_some(())?;
        // All sheets that meet no defect are alike.
        let size = Size::new(self.sheets.width, self.sheets.capacity.min(self.incumbent));
        let defects = self.uneven.defects.window(place.start, size);
        let key = (set, if defects.is_empty() { -1 } else { place.start }, place.kept);
        if !self.known.contains_key(&key) {
            let low_enough = self.uneven.kept_at(place).reach();
            let lowest = self.pieces.lowest(set, size, &self.uneven.obstacles(place, size), low_enough, meter)?;
            self.known.insert(key, lowest);
        }
        Some(self.known[&key].clone().map(|pieces| Stretch { place, pieces }))
    }
}
