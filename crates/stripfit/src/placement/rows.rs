//! The first pass on stock: sheet by sheet in rows, with each sheet repeated while the pieces last. It takes O(n log n).
//!
//! The tallest piece that fits opens a row, as in first fit by decreasing height (Coffman, Garey, Johnson and Tarjan 1980).
//! The room that a lower piece leaves above itself is filled in the same way.

use std::collections::BTreeMap;

use super::tallest::TallestFirst;
use crate::model::{Direction, Guillotine};
use crate::problem::{ItemType, Pattern, Placed, Plan, Point, Size, Spot, StockInstance, area_of};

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

fn seen(item_type: ItemType, is_transposed: bool) -> ItemType {
    if is_transposed { item_type.transposed() } else { item_type }
}

/// With a piece in its corner: all of a room that is above the piece, and what is beside it.
fn split(room: Spot, piece: Size) -> [Spot; 2] {
    let Point { y, x } = room.position;
    let above = Spot {
        position: Point { y: y + piece.height, x },
        size: Size::new(room.size.width, room.size.height - piece.height),
    };
    let beside = Spot {
        position: Point { y, x: x + piece.width },
        size: Size::new(room.size.width - piece.width, piece.height),
    };
    [above, beside]
}

struct RowFiller<'a> {
    instance: &'a StockInstance,
    demand: Vec<u32>,
    by_material: BTreeMap<Option<u32>, TallestFirst>,
    /// Whether the rows run along the sheet, and are columns.
    is_transposed: bool,
}

impl<'a> RowFiller<'a> {
    fn new(instance: &'a StockInstance, demand: Vec<u32>) -> Self {
        let mut types: BTreeMap<Option<u32>, Vec<u32>> = BTreeMap::new();
        for index in (0..demand.len()).filter(|&index| demand[index] > 0) {
            types.entry(instance.materials[index]).or_default().push(index as u32);
        }
        let is_transposed =
            instance.guillotine.is_some_and(|guillotine| guillotine.first_cut == Some(Direction::Along));
        let shapes =
            |index: u32| seen(instance.types[index as usize], is_transposed).shapes().map(move |size| (size, index));
        let index =
            |(material, types): (_, Vec<u32>)| (material, TallestFirst::new(types.into_iter().flat_map(shapes)));
        Self { instance, demand, is_transposed, by_material: types.into_iter().map(index).collect() }
    }

    /// What the sheet would hold. The demand stays as it is.
    fn try_sheet(&mut self, sheet_type: usize) -> Vec<Placed> {
        let sheet = self.instance.sheet_types[sheet_type];
        let mut pieces = Vec::new();
        let max_stages = self.instance.guillotine.map(Guillotine::max_stages);
        let size = if self.is_transposed { sheet.size.turned() } else { sheet.size };
        // Each room comes with the stage of the cuts that part its pieces. Those of an odd stage run across.
        let mut rooms = vec![(Spot { position: Point::default(), size }, 1)];
        while let Some((room, stage)) = rooms.pop() {
            let tallest_of = |material| self.by_material.get(&material)?.tallest_in(room.size);
            let choices = [tallest_of(sheet.material), sheet.material.and_then(|_| tallest_of(None))];
            let Some((size, item_type)) = choices.into_iter().flatten().max_by_key(|(size, _)| size.height) else {
                continue;
            };
            let spot = Spot { size, ..room };
            self.take(item_type as usize, 1);
            pieces.push(Placed { item_type, spot: if self.is_transposed { spot.transposed() } else { spot } });
            // Without a guillotine, all that is above a piece in a row is one room.
            let is_row = max_stages.is_none() || stage % 2 == 1;
            let [rest, inner] =
                if is_row { split(room, size) } else { split(room.transposed(), size.turned()).map(Spot::transposed) };
            rooms.push((rest, stage));
            rooms.extend(max_stages.is_none_or(|most| stage < most).then_some((inner, stage + 1)));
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
            index.set_left(item_type as u32, seen(self.instance.types[item_type], self.is_transposed), count > 0);
        }
    }
}
