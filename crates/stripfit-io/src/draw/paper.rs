//! Sizes of paper, in points.

use stripfit::{Job, Unit};

pub(super) const INCH: f64 = 72.0;
pub(super) const MILLIMETRE: f64 = INCH / 25.4;
pub(super) const A4: [f64; 2] = [210.0 * MILLIMETRE, 297.0 * MILLIMETRE];
pub(super) const LETTER: [f64; 2] = [8.5 * INCH, 11.0 * INCH];

/// Whoever measures in inches most likely has Letter in the printer.
pub(super) fn is_on_letter(job: &Job) -> bool {
    job.unit() == Some(Unit::Inch)
}
