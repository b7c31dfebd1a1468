//! What came of each width of a comparison, as the chosen layout remembers it.

use super::job::Job;
use super::length::Length;

/// What came of one width of a [comparison](crate::compare).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ComparedWidth {
    /// The width of the roll.
    pub width: Length,
    /// The price of one unit of its length.
    pub price: Option<f64>,
    /// The length of its layout, or `None` if the width was passed over.
    pub height: Option<Length>,
    /// The bound on that length.
    pub lower_bound: Option<Length>,
}

// A price is never NaN.
impl Eq for ComparedWidth {}

impl ComparedWidth {
    /// Whether this is the width of a layout of this job and height.
    pub fn is_of(&self, job: &Job, height: Length) -> bool {
        (self.width, self.price, self.height) == (job.width(), job.price(), Some(height))
    }
}
