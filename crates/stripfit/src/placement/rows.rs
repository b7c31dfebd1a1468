//! The first pass on stock: sheet by sheet in rows, with each sheet repeated while the pieces last. It takes O(n log n).
//!
//! The tallest piece that fits opens a row, as in first fit by decreasing height (Coffman, Garey, Johnson and Tarjan 1980).
//! The room that a lower piece leaves above itself is filled in the same way.

use std::collections::BTreeMap;

use super::tallest::TallestFirst;
use crate::problem::{Pattern, Placed, Plan, Point, Size, Spot, StockInstance, area_of};

/// For each sheet, so many of the sheet types are tried, from the cheapest by area on.
const TRIED_SHEET_TYPES: usize = 4;

/// Places the given numbers of pieces on at most the given numbers of sheets, as far as they go.
pub(crate) fn fill_in_rows(instance: &StockInstance, demand: Vec<u32>, mut unused: Vec<u32>) -> Plan {
    let mut filler = RowFiller::new(instance, demand);
    let rate = |sheet_type: usize, area: i128| instance.price(sheet_type) as f64 / area as f64;
    let area = |sheet_type: usize| instance.sheet_types[sheet_type].size.area();
    // The next to try are at the end.
    let mut sheet_types: Vec<usize> = (0..instance.sheet_types.len()).rev().collect();
    sheet_types.sort_by(|&first, &second| {
        rate(second, area(second)).total_cmp(&rate(first, area(first))).then(area(first).cmp(&area(second)))
    });
    let mut plan = Plan::default();
    loop {
        let mut best: Option<(f64, usize, Vec<Placed>)> = None;
        let mut tried = 0;
        for position in (0..sheet_types.len()).rev() {
            let sheet_type = sheet_types[position];
            let is_left = unused[instance.sheet_types[sheet_type].supply] > 0;
            let pieces = if is_left { filler.try_sheet(sheet_type) } else { Vec::new() };
            if pieces.is_empty() {
                sheet_types.remove(position);
                continue;
            }
            let rate = rate(sheet_type, area_of(&pieces));
            if best.as_ref().is_none_or(|(least, ..)| rate < *least) {
                best = Some((rate, sheet_type, pieces));
            }
            tried += 1;
            if tried == TRIED_SHEET_TYPES {
                break;
            }
        }
        let Some((_, sheet_type, pieces)) = best else { return plan };
        let pattern = Pattern::new(sheet_type, pieces);
        let unused = &mut unused[instance.sheet_types[sheet_type].supply];
        let count = pattern.repeats(&filler.demand).min(*unused);
        *unused -= count;
        pattern.counts().for_each(|(item_type, copies)| filler.take(item_type, copies * count));
        plan.add(pattern, count);
    }
}

struct RowFiller<'a> {
    instance: &'a StockInstance,
    demand: Vec<u32>,
    by_material: BTreeMap<Option<u32>, TallestFirst>,
}

impl<'a> RowFiller<'a> {
    fn new(instance: &'a StockInstance, demand: Vec<u32>) -> Self {
        let mut types: BTreeMap<Option<u32>, Vec<u32>> = BTreeMap::new();
        for index in (0..demand.len()).filter(|&index| demand[index] > 0) {
            types.entry(instance.materials[index]).or_default().push(index as u32);
        }
        let shapes = |index: u32| instance.types[index as usize].shapes().map(move |size| (size, index));
        let index =
            |(material, types): (_, Vec<u32>)| (material, TallestFirst::new(types.into_iter().flat_map(shapes)));
        Self { instance, demand, by_material: types.into_iter().map(index).collect() }
    }

    /// What the sheet would hold. The demand stays as it is.
    fn try_sheet(&mut self, sheet_type: usize) -> Vec<Placed> {
        let sheet = self.instance.sheet_types[sheet_type];
        let mut pieces = Vec::new();
        let mut rooms = vec![Spot { position: Point::default(), size: sheet.size }];
        while let Some(room) = rooms.pop() {
            let tallest_of = |material| self.by_material.get(&material)?.tallest_in(room.size);
            let choices = [tallest_of(sheet.material), sheet.material.and_then(|_| tallest_of(None))];
            let Some((size, item_type)) = choices.into_iter().flatten().max_by_key(|(size, _)| size.height) else {
                continue;
            };
            let spot = Spot { size, ..room };
            self.take(item_type as usize, 1);
            pieces.push(Placed { item_type, spot });
            let Point { y, x } = room.position;
            let above = Size::new(room.size.width, room.size.height - size.height);
            rooms.push(Spot { position: Point { y: spot.top(), x }, size: above });
            let beside = Size::new(room.size.width - size.width, size.height);
            rooms.push(Spot { position: Point { y, x: spot.right() }, size: beside });
        }
        pieces
            .iter()
            .for_each(|piece| self.set_demand(piece.item_type as usize, self.demand[piece.item_type as usize] + 1));
        pieces
    }

    fn take(&mut self, item_type: usize, count: u32) {
        self.set_demand(item_type, self.demand[item_type] - count);
    }

    fn set_demand(&mut self, item_type: usize, count: u32) {
        let was_left = std::mem::replace(&mut self.demand[item_type], count) > 0;
        if was_left != (count > 0)
            && let Some(index) = self.by_material.get_mut(&self.instance.materials[item_type])
        {
            index.set_left(item_type as u32, self.instance.types[item_type], count > 0);
        }
    }
}
