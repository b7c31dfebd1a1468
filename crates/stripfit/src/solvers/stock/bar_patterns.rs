//! The patterns on bars that are worth more than they cost, many from one table.
//!
//! The table has the most value in each length if there were no limit on copies. It bounds a search that keeps to the
//! copies that there are, once for each item type as the first piece.

use super::master::{Master, TOLERANCE};
use crate::problem::{ItemType, Pattern, StockInstance};
use crate::runtime::Meter;

/// The most cells of the table along the longest bar.
const MAX_CELLS: i64 = 32_768;
/// The most sets of pieces that are tried after each first piece.
const MAX_NODES: u64 = 40;
/// The cells of the table that take one unit of work, and the work of looking at one item type.
const CELLS_PER_WORK: u64 = 2;
const TYPE_WORK: u64 = 3;

/// An item type that is worth something.
#[derive(Clone, Copy)]
struct Offer {
    item_type: u32,
    length: i64,
    /// The length in whole cells, rounded down.
    cells: usize,
    value: f64,
    left: u32,
}

/// Patterns that would lower the cost of the program. If there are none, it is solved or nearly so.
pub(super) fn gaining(instance: &StockInstance, master: &Master, meter: &mut Meter) -> Vec<Pattern> {
    let step = instance.bar_step(MAX_CELLS);
    let offer = |((each, &left), item_type): ((&ItemType, &u32), u32)| {
        let length = each.size.height;
        Offer { item_type, length, cells: (length / step) as usize, value: master.value(item_type as usize), left }
    };
    let mut offers = Vec::from_iter(instance.types.iter().zip(&master.demand).zip(0..).map(offer));
    offers.retain(|offer| offer.left > 0 && offer.value > TOLERANCE);
    offers.sort_by_key(|offer| offer.length);
    let longest = instance.sheet_types.iter().map(|sheet| sheet.size.height).max().unwrap_or(0);
    let table = table(&offers, (longest / step) as usize, meter);

    let mut search = BarSearch { offers, table, step, chosen: Vec::new(), best: (0.0, Vec::new()), nodes: 0 };
    let mut patterns = Vec::new();
    for (sheet_type, sheet) in
        instance.sheet_types.iter().enumerate().filter(|(_, sheet)| master.unused[sheet.supply] > 0)
    {
        for first in 0..search.offers.partition_point(|offer| offer.length <= sheet.size.height) {
            (search.best, search.nodes) = ((master.hurdle(instance, sheet_type) + TOLERANCE, Vec::new()), 0);
            search.take(first, sheet.size.height, 0.0);
            meter.charge(TYPE_WORK * search.nodes * search.offers.len() as u64);
            let pieces = std::mem::take(&mut search.best.1);
            patterns.extend((!pieces.is_empty()).then(|| Pattern::on_bar(instance, sheet_type, pieces)));
        }
    }
    patterns
}

/// For each number of cells, the most value that they hold. The offers are sorted by length.
fn table(offers: &[Offer], cells: usize, meter: &mut Meter) -> Vec<f64> {
    let mut table = vec![0.0; cells + 1];
    for offer in offers.iter().filter(|offer| offer.cells <= cells) {
        let own = offer.cells.max(1);
        // Shorter pieces that are worth as much in its length can always stand in for it.
        if own > cells || table[own] >= offer.value {
            continue;
        }
        for start in (own..=cells).step_by(own) {
            let (before, after) = table.split_at_mut(start);
            for (most, rest) in after.iter_mut().zip(&before[start - own..]) {
                *most = if rest + offer.value > *most { rest + offer.value } else { *most };
            }
        }
        meter.charge(cells as u64 / CELLS_PER_WORK);
    }
    table
}

struct BarSearch {
    offers: Vec<Offer>,
    table: Vec<f64>,
    step: i64,
    chosen: Vec<u32>,
    /// The value to beat, and the item types that have it, if any do.
    best: (f64, Vec<u32>),
    nodes: u64,
}

impl BarSearch {
    /// Adds a piece to those of this `value`, and fills the rest of the `room`, with the most promising pieces first.
    fn take(&mut self, index: usize, room: i64, value: f64) {
        let Offer { item_type, length, .. } = self.offers[index];
        let (room, value) = (room - length, value + self.offers[index].value);
        let cells = (room / self.step) as usize;
        if value + self.table[cells] <= self.best.0 {
            return;
        }
        self.nodes += 1;
        self.offers[index].left -= 1;
        self.chosen.push(item_type);
        if value > self.best.0 {
            self.best = (value, self.chosen.clone());
        }
        let fitting = self.offers.iter().enumerate().take_while(|(_, offer)| offer.length <= room);
        let promise = |(index, offer): (usize, &Offer)| (value + offer.value + self.table[cells - offer.cells], index);
        let mut next = Vec::from_iter(
            fitting.filter(|(_, offer)| offer.left > 0).map(promise).filter(|(most, _)| *most > self.best.0),
        );
        // The first way down is always followed to its end.
        let mut is_first = true;
        while let Some(place) = (0..next.len()).max_by(|&one, &other| next[one].0.total_cmp(&next[other].0))
            && next[place].0 > self.best.0 + TOLERANCE
            && (std::mem::take(&mut is_first) || self.nodes < MAX_NODES)
        {
            self.take(next.swap_remove(place).1, room, value);
        }
        self.chosen.pop();
        self.offers[index].left += 1;
    }
}
