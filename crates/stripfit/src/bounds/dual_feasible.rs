//! Dual feasible functions: substitutes for widths that hold for any pieces at all.

use super::scale::Scale;
use crate::problem::{Feature, ItemType, Scope};

/// The most parts into which a rounding function divides the strip's width.
const MAX_PARTS: i64 = 12;
/// About how many thresholds are tried, and from how many item types they are taken.
const MAX_THRESHOLDS: usize = 40;
const SAMPLED_TYPES: usize = 1000;

pub(super) const SCOPE: Scope = Scope(&[Feature::Roll, Feature::Rotation, Feature::Obstacles]);

/// The scales worth trying on these pieces, the likeliest first.
pub(crate) fn scales(strip_width: i64, types: &[ItemType]) -> impl Iterator<Item = Scale> + '_ {
    // A threshold matters where it meets a piece's width, or the room that a wide piece leaves.
    let sample = types.iter().step_by(types.len() / SAMPLED_TYPES + 1).flat_map(|item_type| item_type.shapes());
    let mut thresholds: Vec<i64> = sample
        .map(|size| size.width.min(strip_width - size.width + 1))
        .filter(|width| 2 * width <= strip_width)
        .collect();
    thresholds.sort_unstable();
    thresholds.dedup();
    let stride = thresholds.len() / MAX_THRESHOLDS + 1;
    let by_threshold = thresholds.into_iter().rev().step_by(stride);
    (1..=MAX_PARTS).map(move |parts| rounded(strip_width, types, parts)).chain(
        by_threshold.flat_map(move |threshold| [trimmed, counted].map(|scale| scale(strip_width, types, threshold))),
    )
}

/// Fekete and Schepers (2001): a piece counts as the whole (parts + 1)ths of the strip that it exceeds, each worth one
/// part.
fn rounded(strip_width: i64, types: &[ItemType], parts: i64) -> Scale {
    Scale::by_width(types, parts * (parts + 1), |width| {
        let scaled = i128::from(width) * i128::from(parts + 1);
        let strip = i128::from(strip_width);
        (scaled / strip) as i64 * if scaled % strip == 0 { parts } else { parts + 1 }
    })
}

/// Pieces narrower than the threshold vanish, and those that only they fit beside take the whole width.
fn trimmed(strip_width: i64, types: &[ItemType], threshold: i64) -> Scale {
    Scale::by_width(types, strip_width, |width| match width {
        _ if width > strip_width - threshold => strip_width,
        _ if width < threshold => 0,
        _ => width,
    })
}

/// Carlier, Clautiaux and Moukrim (2007): a narrow piece counts as the thresholds that it holds, and a wide one as
/// those that it displaces.
fn counted(strip_width: i64, types: &[ItemType], threshold: i64) -> Scale {
    let whole = strip_width / threshold;
    Scale::by_width(types, 2 * whole, |width| match (2 * width).cmp(&strip_width) {
        std::cmp::Ordering::Less => 2 * (width / threshold),
        std::cmp::Ordering::Equal => whole,
        std::cmp::Ordering::Greater => 2 * (whole - (strip_width - width) / threshold),
    })
}
