//! What came of each width of a comparison, as the chosen layout remembers it.

use super::job::Job;
use super::length::Length;

/// For the files that `stripfit-io` writes and reads.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ComparedWidth {
    pub width: Length,
    pub price: Option<f64>,
    /// `None` if the width was passed over.
    pub height: Option<Length>,
    pub lower_bound: Option<Length>,
}

// A price is never NaN.
impl Eq for ComparedWidth {}

impl ComparedWidth {
    /// Whether it is that of a layout of this job and height.
    pub fn is_of(&self, job: &Job, height: Length) -> bool {
        (self.width, self.price, self.height) == (job.width(), job.price(), Some(height))
    }
}
