//! Whether the user's start layout suits a job.

use crate::model::{Error, Job, Options};

pub(super) fn check_start(job: &Job, options: &Options) -> Result<(), Error> {
    let Some(start) = &options.start else { return Ok(()) };
    crate::sawing::validate_with_kept(job)?;
    crate::sawing::checked(job, start.without_claims()).map(drop)
}
