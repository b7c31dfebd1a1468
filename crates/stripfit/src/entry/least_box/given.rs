//! A box from elsewhere, whose width the job leaves open.

use crate::model::{Error, Job, Layout, Length, Proposal};
use crate::sawing::checked;

/// A proposal as a layout of the width that it states, or else that the job has, or else that its pieces take.
pub(super) fn checked_box(job: &Job, proposal: Proposal) -> Result<Layout, Error> {
    let taken = proposal.placements.iter().map(|piece| piece.x() + piece.width() + job.side_margin()).max();
    let is_set = |width: &Length| *width > Length::ZERO;
    let width = proposal.width.or(Some(job.width()).filter(is_set)).or(taken).filter(is_set);
    // If the job does not allow that width, the checker names what lies outside the greatest that it does.
    let allowed = width.map(|width| job.at_width(width)).filter(|job| job.validate().is_ok());
    checked(&allowed.unwrap_or_else(|| job.at_width(job.widest_box())), proposal)
}
