//! The boxes that could have the least area, and a bound on each (Korf 2003).
//!
//! Boxes are listed by their shorter side. Once the pieces are pushed left and down, that is a sum of some of their
//! sides, and it is no longer than the side of a square of the best known area.

use super::sums::SubsetSums;
use crate::problem::{BoxCost, BoxInstance, Catalogue, Frame, ItemType, Size, bundles, divide_up};

/// The number of box widths beyond which neighbouring widths share a range.
const MAX_RANGES: usize = 8192;
/// The most item types whose sums of widths are first tried as a list, which does not depend on the size of the
/// numbers.
const MAX_TYPES_TO_LIST: usize = 64;

/// The boxes that are no wider than long, and have a width from `narrowest` to `widest`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WidthRange {
    pub narrowest: i64,
    pub widest: i64,
    /// A height below which there is no box of the range.
    pub least_height: i64,
}

impl WidthRange {
    /// No box of the range costs less. `area` is that of the pieces.
    pub fn bound(self, frame: Frame, area: i128) -> BoxCost {
        let corner = frame.cost(Size::new(self.narrowest, self.least_height));
        // The outside of an extent that the pieces fill has four terms, and each is least at one end of the range.
        let Frame { scale, overheads: [across, along] } = frame;
        let width = if along >= 0 { self.narrowest } else { self.widest };
        let height =
            if across >= 0 { area / i128::from(self.widest) } else { divide_up(area, self.narrowest.into()).into() };
        let filled =
            scale * scale * area + along * scale * i128::from(width) + across * scale * height + across * along;
        BoxCost { area: corner.area.max(filled), ..corner }
    }
}

/// By increasing width, the ranges of all boxes that are no wider than long and may cost less than `to_beat`.
pub(crate) fn width_ranges(instance: &BoxInstance, to_beat: BoxCost) -> Vec<WidthRange> {
    let BoxInstance { limit, frame, .. } = *instance;
    let area = instance.area();
    if area > limit.area() {
        return Vec::new();
    }
    let least = instance.least_extent();
    let narrowest = least.width.max(divide_up(area, limit.height.into()));
    let widest =
        last_where(narrowest, limit.width.min(limit.height), |side| frame.cost(Size::new(side, side)) < to_beat);
    if widest < narrowest {
        return Vec::new();
    }
    let types = Catalogue::new(&instance.on_strip(widest)).types;
    let heights = SubsetSums::new(&types, |size| size.height, frame.ceiling(narrowest, to_beat).clamp(0, limit.height));
    // A piece that may turn must stand upright in a box that is narrower than its longer side, and else finds room
    // along the box, which is longer still.
    let longest = types.iter().map(|item_type| item_type.size.height).max().unwrap_or(0);
    let range = |(narrowest, widest): (i64, i64)| {
        let least_height = divide_up(area, widest.into()).max(narrowest).max(longest);
        WidthRange { narrowest, widest, least_height: heights.round_up(least_height) }
    };
    let widths = match listed_widths(&types, widest) {
        Some(widths) => widths.into_iter().filter(|&width| width >= narrowest).map(|width| (width, width)).collect(),
        None => grouped_widths(&types, narrowest, widest),
    };
    let ranges = widths.into_iter().map(range);
    ranges.filter(|range| range.least_height <= limit.height && range.bound(frame, area) < to_beat).collect()
}

/// Whether each box that is wider than long holds the pieces when it is turned too, and costs the same then.
pub(crate) fn is_symmetric(instance: &BoxInstance) -> bool {
    let [across, along] = instance.frame.overheads;
    let types = |instance: &BoxInstance| Catalogue::new(&instance.on_strip(instance.limit.width)).types;
    let turned = || BoxInstance { limit: instance.limit, ..instance.transposed() };
    across == along
        && instance.limit.width <= instance.limit.height
        && instance.guillotine.is_none_or(|guillotine| guillotine.first_cut.is_none())
        && instance.pieces.iter().all(|piece| piece.size.turned().fits(instance.limit))
        && types(instance) == types(&turned())
}

/// The last number from `first` to `last` for which a condition holds that never holds again once it has failed.
fn last_where(first: i64, last: i64, holds: impl Fn(i64) -> bool) -> i64 {
    let mut holding = first - 1;
    let mut failing = last + 1;
    while failing - holding > 1 {
        let middle = holding + (failing - holding) / 2;
        *if holds(middle) { &mut holding } else { &mut failing } = middle;
    }
    holding
}

/// The sums of widths up to `widest`, if they are few.
fn listed_widths(types: &[ItemType], widest: i64) -> Option<Vec<i64>> {
    let mut sums = vec![0];
    let mut add = |widths: &[i64]| {
        let more: Vec<i64> = widths.iter().flat_map(|width| sums.iter().map(move |sum| sum + width)).collect();
        sums.extend(more.into_iter().filter(|&sum| sum <= widest));
        sums.sort();
        sums.dedup();
        (sums.len() <= MAX_RANGES).then_some(())
    };
    for item_type in Some(types).filter(|types| types.len() <= MAX_TYPES_TO_LIST)? {
        let widths: Vec<i64> = item_type.shapes().map(|size| size.width).collect();
        if item_type.count == 1 {
            add(&widths)?;
            continue;
        }
        // Copies that may turn count in full both ways, which only adds sums.
        for width in widths {
            bundles(item_type.count).try_for_each(|copies| add(&[width * i64::from(copies)]))?;
        }
    }
    Some(sums)
}

/// The first and the last sum of widths in each of some equal stretches.
fn grouped_widths(types: &[ItemType], narrowest: i64, widest: i64) -> Vec<(i64, i64)> {
    let sums = SubsetSums::new(types, |size| size.width, widest);
    let stretch = (widest - narrowest) / MAX_RANGES as i64 + 1;
    let firsts = std::iter::successors(Some(sums.round_up(narrowest)), |first| Some(sums.round_up(first + stretch)));
    firsts
        .take_while(|&first| first <= widest)
        .map(|first| (first, sums.round_down(widest.min(first + stretch - 1))))
        .collect()
}
