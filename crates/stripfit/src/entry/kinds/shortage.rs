//! The error for too little stock: what is short, whether that is proven, and how many more sheets would do.

use std::collections::BTreeMap;

use crate::model::{Error, ItemName};
use crate::placement::rows::fill_in_rows;
use crate::problem::{Plan, StockBound, StockInstance, StockReduction};

/// How many of the items that are left out the message names.
const LISTED_ITEMS: usize = 5;

pub(super) fn not_enough_stock(reduction: &StockReduction, plans: &[Plan], bound: StockBound) -> Error {
    let job = reduction.job;
    let unplaced = reduction.unplaced(plans);
    let further = further_sheets(reduction, plans);
    // The rows find a place for a piece on an empty sheet if there is one.
    let is_proven = bound.is_short || further.is_none();
    let verdict = match is_proven {
        true if further.is_none() => "some pieces fit on no sheet between its defects",
        true => "it is proven that no layout holds every piece",
        false => "no layout was found that holds every piece, but it is not proven that there is none",
    };
    let describe = |&(index, count): &(usize, u64)| {
        let item = &job.items()[index];
        let material = item.material().map(|name| format!(" in {name:?}")).unwrap_or_default();
        format!("{count} of {}, {} x {}{material}", ItemName(index, item.id()), item.width(), item.height())
    };
    let mut items: Vec<String> = unplaced.iter().take(LISTED_ITEMS).map(describe).collect();
    items.extend((unplaced.len() > LISTED_ITEMS).then(|| format!("{} more items", unplaced.len() - LISTED_ITEMS)));
    let mend = match further {
        Some(sheets) => format!("add sheets ({} will do)", sheets.join(" and ")),
        None => "add sheets with fewer defects".into(),
    };
    let left_out: u64 = unplaced.iter().map(|(_, count)| count).sum();
    let message = format!(
        "there is too little stock: {verdict}\n\
         the best one found leaves out {left_out} of the {} pieces: {}\n\
         {mend}, {}or place only what fits",
        job.piece_count(),
        items.join("; "),
        if is_proven { "" } else { "search for longer, " }
    );
    Error::NotEnoughStock { unplaced, is_proven, message }
}

/// Sheets that hold what the plans leave out, in words. `None` if the defects leave no room for some piece.
fn further_sheets(reduction: &StockReduction, plans: &[Plan]) -> Option<Vec<String>> {
    let mut counts: BTreeMap<usize, u32> = BTreeMap::new();
    for (plan, part) in plans.iter().zip(&reduction.parts) {
        for (pattern, count) in on_new_sheets(part, plan.missing(part))?.runs {
            *counts.entry(part.entry(pattern.sheet_type)).or_default() += count;
        }
    }
    let describe = |(entry, count): (usize, u32)| {
        let stock = &reduction.job.stock()[entry];
        let material = stock.material().map(|name| format!(" in {name:?}")).unwrap_or_default();
        format!(
            "{count} {} of {} x {}{material}",
            if count == 1 { "sheet" } else { "sheets" },
            stock.width(),
            stock.height()
        )
    };
    Some(counts.into_iter().map(describe).collect())
}

/// Free sheets are remnants and cannot be bought, so they are named only for pieces that fit nothing else.
fn on_new_sheets(part: &StockInstance, missing: Vec<u32>) -> Option<Plan> {
    let for_sale = part.supplies.iter().map(|supply| if supply.price > 0 { u32::MAX } else { 0 }).collect();
    let mut plan = fill_in_rows(part, missing.clone(), for_sale);
    let mut left = missing;
    plan.runs.iter().for_each(|(pattern, count)| pattern.take_from(&mut left, *count));
    let any = part.supplies.iter().map(|supply| if supply.kept.is_none() { u32::MAX } else { 0 }).collect();
    let rest = fill_in_rows(part, left.clone(), any);
    rest.runs.iter().for_each(|(pattern, count)| pattern.take_from(&mut left, *count));
    plan.runs.extend(rest.runs);
    left.iter().all(|&count| count == 0).then_some(plan)
}
