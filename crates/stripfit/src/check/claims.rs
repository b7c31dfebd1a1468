//! What a layout says of itself agrees with its placements.

use super::faults::Faults;
use crate::model::{FaultKind, Job, Length, Proposal};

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
