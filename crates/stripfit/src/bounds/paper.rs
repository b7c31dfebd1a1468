//! The four lower bounds that the proof of the ratio 13/6 uses.

use crate::model::BoundSource;
use crate::placement::partition::{first_row, outside};
use crate::problem::{Bound, Feature, Instance, Scope, Size, divide_up, transient};

pub(super) const SCOPE: Scope = Scope(&[Feature::Roll, Feature::Rotation, Feature::Guillotine, Feature::Obstacles]);

/// The problems for which the FQW pass is proven to be within 13/6 of these bounds, in the orientations that it has
/// used.
pub(super) const CERTIFICATE_SCOPE: Scope = Scope(&[Feature::Roll, Feature::Rotation]);

/// The four bounds for pieces that do not turn.
pub(crate) fn all(strip_width: i64, sizes: &[Size]) -> [Bound; 4] {
    let tallest = sizes.iter().map(|size| size.height).max();
    let second_row =
        outside(&first_row(strip_width, sizes), sizes.len()).map(|piece| sizes[piece as usize].height).max();
    let wide = sizes.iter().filter(|size| 2 * size.width > strip_width).map(|size| size.height).sum();
    [
        area(strip_width, sizes.iter().copied()),
        Bound { value: tallest.unwrap_or(0), source: BoundSource::TallestPiece },
        Bound { value: 2 * second_row.unwrap_or(0), source: BoundSource::SecondRow },
        Bound { value: wide, source: BoundSource::WidePieces },
    ]
}

/// The best of the four for pieces that do not turn.
pub(crate) fn fixed(strip_width: i64, sizes: &[Size]) -> Bound {
    let [first, others @ ..] = all(strip_width, sizes);
    others.into_iter().fold(first, Bound::or_better)
}

/// The best of the four however the pieces turn: a packing of the pieces is also one of their cores.
pub(crate) fn best(instance: &Instance) -> Bound {
    let cores = transient(instance.pieces.len(), instance.pieces.iter().map(|piece| piece.core()));
    area(instance.width(), instance.pieces.iter().map(|piece| piece.size)).or_better(fixed(instance.width(), &cores))
}

/// Rounding up is valid because some optimal packing has whole coordinates.
fn area(strip_width: i64, sizes: impl Iterator<Item = Size>) -> Bound {
    Bound { value: divide_up(sizes.map(Size::area).sum(), strip_width.into()), source: BoundSource::Area }
}
