//! The size of a label, in the spellings of any other size.

use stripfit::Unit;

use super::numbers::size::Size;
use super::numbers::{Rounding, Shortening};
use crate::schema::notation::Notation;

/// Bare numbers are millimetres.
pub(crate) fn size_in_millimetres(text: &str) -> Option<[f64; 2]> {
    let sides = Size::bare(text).flat_sides(Notation::LikelyPoint).ok()?;
    let [width, height] =
        sides.map(|side| side.convert([Some(Unit::Millimetre); 2], Rounding::Down, Shortening::All).ok());
    Some([width?, height?].map(|side| side.length.to_f64()))
}
