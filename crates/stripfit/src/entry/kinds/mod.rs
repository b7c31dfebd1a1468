//! The three [kinds](super::kind::Kind) of problem.

mod least_box;
mod roll;
mod shortage;
mod stock;
mod unfreeable;

use super::kind::Kind;
use crate::model::{Error, Job, Layout, Proposal};
use crate::problem::BoxReduction;

/// Checks a layout from elsewhere against a valid job of any kind.
pub(super) fn checked_as_its_kind(job: &Job, proposal: Proposal) -> Result<Layout, Error> {
    if job.has_auto_width() { BoxReduction::checked(job, proposal) } else { crate::sawing::checked(job, proposal) }
}
