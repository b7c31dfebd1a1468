//! What a layout on stock says of its cost, its value and its bound agrees with its placements.

use super::faults::Faults;
use crate::model::{
    Error, Fault, FaultKind, Job, Layout, Length, Number, Objective, Proposal, StockUse, amount_of, is_about, pro_rata,
    times,
};

/// With a `last_end`, the last sheet costs only its share up to there.
pub(super) fn check(
    job: &Job,
    proposal: &Proposal,
    (sheet_stock, last_end): (Vec<usize>, Option<Length>),
    unplaced: &[(usize, u64)],
    faults: &mut Faults,
) -> (StockUse, Objective) {
    let mut wrong = Vec::new();
    let cost_of = |(sheet, &index): (usize, &usize)| {
        let (whole, height) = (job.stock()[index].cost().unwrap_or_default(), job.stock()[index].height());
        let end = last_end.filter(|_| sheet + 1 == sheet_stock.len());
        end.map_or(whole, |end| Length::from_ticks(pro_rata(whole.ticks(), end, height)))
    };
    let cost: Length = sheet_stock.iter().enumerate().map(cost_of).sum();
    if let Some(Number(stated)) = proposal.cost.filter(|stated| !is_about(stated.0, cost)) {
        wrong.push(format!("the layout states cost {stated} and its sheets cost {cost}"));
    }
    let is_required = |&(item, _): &(usize, u64)| !job.items()[item].is_optional();
    let unplaced = Vec::from_iter(unplaced.iter().copied().filter(is_required));
    let quantities = job.items().iter().map(|item| item.quantity()).enumerate().filter(is_required);
    let full_value = job.partial().then(|| value_of(job, quantities));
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
    (StockUse { sheet_stock, offcuts: proposal.offcuts.clone(), cost, last_end, value }, objective)
}

fn value_of(job: &Job, counts: impl Iterator<Item = (usize, u64)>) -> Length {
    counts.fold(Length::ZERO, |sum, (item, count)| sum + times(job.items()[item].worth().unwrap_or_default(), count))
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
