//! The error for too little stock: what is short, whether that is proven, and how many more sheets would do.

use std::collections::BTreeMap;

use crate::model::{Error, Shortage};
use crate::placement::sheet_by_sheet::fill_sheet_by_sheet;
use crate::problem::{Plan, StockBound, StockInstance, StockReduction};

pub(super) fn not_enough_stock(reduction: &StockReduction, plans: &[Plan], bound: StockBound) -> Error {
    let further_sheets = further_sheets(reduction, plans);
    // The rows find a place for a piece on an empty sheet if there is one. The tree search may not.
    let is_proven = bound.is_short || (further_sheets.is_none() && !reduction.job.has_saw_rules());
    let shortage = Box::new(Shortage { job: reduction.job.clone(), further_sheets });
    Error::NotEnoughStock { unplaced: reduction.unplaced(plans), is_proven, shortage }
}

/// Sheets that hold what the plans leave out, by their entries. `None` if the defects leave no room for some piece.
fn further_sheets(reduction: &StockReduction, plans: &[Plan]) -> Option<Vec<(usize, u32)>> {
    let mut counts: BTreeMap<usize, u32> = BTreeMap::new();
    for (plan, part) in plans.iter().zip(&reduction.parts) {
        for (pattern, count) in on_new_sheets(part, plan.missing(part))?.runs {
            *counts.entry(part.entry(pattern.sheet_type)).or_default() += count;
        }
    }
    Some(counts.into_iter().collect())
}

/// Free sheets are remnants and cannot be bought, so they are named only for pieces that fit nothing else.
fn on_new_sheets(part: &StockInstance, missing: Vec<u32>) -> Option<Plan> {
    let for_sale = part.supplies.iter().map(|supply| if supply.price > 0 { u32::MAX } else { 0 }).collect();
    let mut plan = fill_sheet_by_sheet(part, missing.clone(), for_sale);
    let mut left = missing;
    plan.runs.iter().for_each(|(pattern, count)| pattern.take_from(&mut left, *count));
    let any = part.supplies.iter().map(|supply| if supply.kept.is_none() { u32::MAX } else { 0 }).collect();
    let rest = fill_sheet_by_sheet(part, left.clone(), any);
    rest.runs.iter().for_each(|(pattern, count)| pattern.take_from(&mut left, *count));
    plan.runs.extend(rest.runs);
    left.iter().all(|&count| count == 0).then_some(plan)
}
