//! The first pass on stock: sheet by sheet, with each sheet repeated while the pieces last. A sheet is filled in rows, or
//! under the rules of a saw by the narrowest tree search.

use super::rows::RowFiller;
use super::staged::{self, Guide, Pool};
use crate::problem::{Pattern, Placed, Plan, StockInstance, area_of};
use crate::runtime::Meter;

enum Filler<'a> {
    Rows(RowFiller<'a>),
    Staged(Pool<'a>),
}

impl Filler<'_> {
    /// What a sheet would hold of the demand.
    fn try_sheet(&mut self, instance: &StockInstance, sheet_type: usize, demand: &[u32]) -> Vec<Placed> {
        match self {
            Self::Rows(rows) => rows.try_sheet(sheet_type),
            Self::Staged(pool) => {
                let room = instance.sheet_types[sheet_type].size.rough_area();
                let offers = pool.sample(demand, room, |item_type| instance.takes(sheet_type, item_type));
                let filled = staged::fill_sheets(
                    instance,
                    &offers,
                    &[sheet_type],
                    Guide::TUNED,
                    &mut Meter::new(0, &false.into()),
                );
                filled.first().map_or(Vec::new(), |pattern| pattern.pieces.to_vec())
            }
        }
    }
}

/// The number of sheet types that are tried for each sheet, from the cheapest by area on.
const TRIED_SHEET_TYPES: usize = 4;

/// Places the given numbers of pieces on at most the given numbers of sheets, as far as they go.
pub(crate) fn fill_sheet_by_sheet(instance: &StockInstance, mut demand: Vec<u32>, mut unused: Vec<u32>) -> Plan {
    let mut filler = match instance.saw {
        Some(_) => Filler::Staged(Pool::new(instance)),
        None => Filler::Rows(RowFiller::new(instance, demand.clone())),
    };
    let is_in_order = instance.in_order.is_some();
    let rate = |sheet_type: usize, area: i128| instance.price(sheet_type) as f64 / area as f64;
    let area = |sheet_type: usize| instance.usable_area(sheet_type).max(1);
    // The next to try are at the end.
    let mut sheet_types: Vec<usize> = (0..instance.sheet_types.len()).rev().collect();
    if !is_in_order {
        sheet_types.sort_by(|&first, &second| {
            rate(second, area(second)).total_cmp(&rate(first, area(first))).then(area(first).cmp(&area(second)))
        });
    }
    let mut plan = Plan::default();
    loop {
        let mut best: Option<(f64, usize, Vec<Placed>)> = None;
        let mut tried = 0;
        for position in (0..sheet_types.len()).rev() {
            let sheet_type = sheet_types[position];
            let is_left = unused[instance.sheet_types[sheet_type].supply] > 0;
            let pieces = if is_left { filler.try_sheet(instance, sheet_type, &demand) } else { Vec::new() };
            if pieces.is_empty() && is_left && is_in_order {
                return plan;
            } else if pieces.is_empty() {
                sheet_types.remove(position);
                continue;
            }
            let rate = rate(sheet_type, area_of(&pieces));
            if best.as_ref().is_none_or(|(least, ..)| rate < *least) {
                best = Some((rate, sheet_type, pieces));
            }
            tried += 1;
            if tried == TRIED_SHEET_TYPES || is_in_order {
                break;
            }
        }
        let Some((_, sheet_type, pieces)) = best else { return plan };
        let pattern = Pattern::new(sheet_type, pieces);
        let unused = &mut unused[instance.sheet_types[sheet_type].supply];
        let count = if instance.is_ordered() { 1 } else { pattern.repeats(&demand).min(*unused) };
        *unused -= count;
        pattern.take_from(&mut demand, count);
        if let Filler::Rows(rows) = &mut filler {
            pattern.counts().for_each(|(item_type, copies)| rows.take(item_type, copies * count));
        }
        plan.add(pattern, count);
    }
}
