//! The settings with which a job is read.

pub(super) mod options;
pub(super) mod witness;
