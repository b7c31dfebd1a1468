//! Whether the user's start layout suits a job.

use crate::model::{Error, Job, Options};

pub(super) fn check_start(job: &Job, options: &Options) -> Result<(), Error> {
    let Some(start) = &options.start else { return Ok(()) };
    job.validate()?;
    crate::sawing::checked(job, start.without_claims()).map(drop)
}
