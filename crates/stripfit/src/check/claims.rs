//! What a layout says of itself agrees with its placements.

use std::collections::BTreeMap;

use super::faults::Faults;
use crate::model::{FaultKind, Job, Length, Ordinal, Proposal};

pub(super) fn check_sizes(job: &Job, proposal: &Proposal, height: Length, faults: &mut Faults) {
    let mut report = |message: String| faults.add(FaultKind::WrongClaim, &[], || message);
    if let Some(stated) = proposal.width.filter(|&stated| stated != job.width() && !job.is_on_stock()) {
        report(format!("the layout's width is {stated} and the job's is {}", job.width()));
    }
    if let Some(stated) = proposal.height.filter(|&stated| stated != height) {
        report(format!("the layout states height {stated} and its pieces and margins take {height}"));
    }
}

pub(super) fn check_bound(proposal: &Proposal, height: Length, faults: &mut Faults) {
    let mut report = |message: String| faults.add(FaultKind::WrongClaim, &[], || message);
    if let Some(stated) = proposal.lower_bound.filter(|&stated| stated > height) {
        report(format!("the layout's lower bound {stated} is above its own height {height}"));
    }
    if let Some(stated) = proposal.optimal.filter(|&stated| stated != (proposal.lower_bound == Some(height))) {
        let bound = proposal.lower_bound.map_or("not given".into(), |bound| bound.to_string());
        report(format!("the layout states optimal = {stated}, but its height is {height} and its lower bound {bound}"));
    }
}

pub(super) fn check_unplaced(proposal: &Proposal, unplaced: &[(usize, u64)], faults: &mut Faults) {
    if let Some(message) = proposal.unplaced.as_ref().and_then(|stated| difference(stated, unplaced)) {
        faults.add(FaultKind::WrongClaim, &[], || message);
    }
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
