//! What a layout on stock says of its cost, its value and its bound agrees with its placements.

use std::collections::BTreeMap;

use super::faults::Faults;
use crate::model::{
    Error, Fault, FaultKind, Job, Layout, Length, Number, Objective, Ordinal, Proposal, StockUse, amount_of, is_about,
    times,
};

pub(super) fn check(
    job: &Job,
    proposal: &Proposal,
    sheet_stock: Vec<usize>,
    unplaced: Vec<(usize, u64)>,
    faults: &mut Faults,
) -> (StockUse, Objective) {
    let mut wrong = Vec::new();
    let cost =
        sheet_stock.iter().filter_map(|&index| job.stock()[index].cost()).fold(Length::ZERO, |sum, cost| sum + cost);
    if let Some(Number(stated)) = proposal.cost.filter(|stated| !is_about(stated.0, cost)) {
        wrong.push(format!("the layout states cost {stated} and its sheets cost {cost}"));
    }
    wrong.extend(proposal.unplaced.as_ref().and_then(|stated| difference(stated, &unplaced)));

    let full_value = job.partial().then(|| value_of(job, job.items().iter().map(|item| item.quantity()).enumerate()));
    let value = full_value.map(|full| full - value_of(job, unplaced.iter().copied()));
    let amount = |Number(stated), own| if is_about(stated, own) { Some(own) } else { amount_of(stated) };
    let objective = match value.zip(full_value).filter(|_| !unplaced.is_empty()) {
        Some((value, full)) => {
            let bound = proposal.value_bound.map_or(Some(full), |stated| amount(stated, value));
            if let Some(Number(stated)) = proposal.value_bound.filter(|_| bound < Some(value)) {
                wrong.push(format!("the layout's value bound {stated} is below its own value {value}"));
            }
            Objective::Value { value, bound: bound.unwrap_or(full) }
        }
        None => {
            let bound = proposal.cost_bound.map_or(Some(Length::ZERO), |stated| amount(stated, cost));
            if let Some(Number(stated)) = proposal.cost_bound.filter(|_| bound.is_none_or(|bound| bound > cost)) {
                wrong.push(format!("the layout's cost bound {stated} is not between 0 and its own cost {cost}"));
            }
            Objective::Cost { cost, bound: bound.unwrap_or_default() }
        }
    };
    if let Some(stated) = proposal.optimal.filter(|&stated| stated != objective.is_met()) {
        let key = if unplaced.is_empty() { "cost" } else { "value" };
        let [reached, bound] = objective.figures();
        wrong.push(format!("the layout states optimal = {stated}, but its {key} is {reached} and its bound {bound}"));
    }
    // Where the sheets are in doubt, so is all that follows from them.
    if faults.is_empty() {
        wrong.into_iter().for_each(|message| faults.add(FaultKind::WrongClaim, &[], || message));
    }
    (StockUse { sheet_stock, offcuts: proposal.offcuts.clone(), unplaced, cost, value }, objective)
}

fn value_of(job: &Job, counts: impl Iterator<Item = (usize, u64)>) -> Length {
    counts.fold(Length::ZERO, |sum, (item, count)| sum + times(job.items()[item].worth().unwrap_or_default(), count))
}

/// The first item on which the stated list of what is left out is wrong, in words.
fn difference(stated: &[(usize, u64)], unplaced: &[(usize, u64)]) -> Option<String> {
    let mut counts: BTreeMap<usize, [u64; 2]> = BTreeMap::new();
    for (side, list) in [stated, unplaced].into_iter().enumerate() {
        for &(item, count) in list {
            let sum = &mut counts.entry(item).or_default()[side];
            *sum = sum.saturating_add(count);
        }
    }
    let (item, [stated, found]) = counts.into_iter().find(|(_, [stated, found])| stated != found)?;
    let item = Ordinal(item);
    Some(format!("the layout states that {stated} of item {item} are unplaced, and its placements leave out {found}"))
}

/// Gives a checked layout the solver's bound, if the solver has counted as the checker has.
pub(crate) fn set_objective(layout: &mut Layout, stated: Objective) -> Result<(), Error> {
    let own = layout.objective;
    if own.with_bound(stated.figures()[1]) != stated || stated.beats(stated.at_bound()) {
        let message = format!("the search states {stated:?} and the layout has {own:?}");
        return Err(Error::SelfCheck(vec![Fault::new(FaultKind::WrongClaim, Vec::new(), message)]));
    }
    layout.objective = stated;
    Ok(())
}
