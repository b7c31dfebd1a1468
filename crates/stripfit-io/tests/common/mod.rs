//! What both sets of tests use.

use stripfit::{Job, Layout, Options};

/// A layout that does not stand in for one that failed its check.
#[track_caller]
pub fn pack_soundly(job: &Job, options: &Options) -> Layout {
    let layout = stripfit::pack(job, options).unwrap();
    assert_eq!(layout.failed_self_check(), None);
    layout
}
