//! Exact Bottom-Left as a step of the search: alone for huge jobs, and to pour small pieces in among large ones.

use super::draft::remaining;
use crate::bottom_left;
use crate::budget::Meter;
use crate::catalogue::{Catalogue, Placed};
use crate::geometry::Size;
use crate::instance::Spot;

/// At most this many pieces count as large.
const MOST_LARGE: u32 = 200;

/// What is poured first. A piece that may turn stands upright in the first order, and lies flat in the others.
#[derive(Clone, Copy)]
pub(super) enum Pouring {
    Tallest,
    Widest,
    Largest,
}

/// The size and kind of each piece that `placed` lacks, in the order of pouring.
pub(super) fn sequence(catalogue: &Catalogue, placed: &[Placed], pouring: Pouring) -> (Vec<Size>, Vec<u32>) {
    let lies_flat = !matches!(pouring, Pouring::Tallest);
    let mut kinds: Vec<(Size, u32, u32)> = remaining(catalogue, placed)
        .map(|(index, kind)| {
            (if lies_flat && kind.may_turn { kind.size.turned() } else { kind.size }, index, kind.count)
        })
        .collect();
    match pouring {
        Pouring::Tallest => kinds.sort_unstable_by_key(|&(size, index, _)| (-size.height, -size.width, index)),
        Pouring::Widest => kinds.sort_unstable_by_key(|&(size, index, _)| (-size.width, -size.height, index)),
        Pouring::Largest => kinds.sort_unstable_by_key(|&(size, index, _)| (-size.area(), index)),
    }
    kinds.into_iter().flat_map(|(size, index, count)| std::iter::repeat_n((size, index), count as usize)).unzip()
}

/// Adds the pieces that `placed` lacks, each at its lowest place. Returns `None` if the search is stopped.
pub(super) fn pour(
    catalogue: &Catalogue,
    mut placed: Vec<Placed>,
    pouring: Pouring,
    meter: &mut Meter,
) -> Option<Vec<Placed>> {
    let (sizes, kinds) = sequence(catalogue, &placed, pouring);
    let fixed: Vec<Spot> = placed.iter().map(|piece| piece.spot).collect();
    let positions = bottom_left::place_among(catalogue.width, &fixed, &sizes, || meter.charge(1500))?;
    let spots = positions.into_iter().zip(sizes).map(|(position, size)| Spot { position, size });
    placed.extend(spots.zip(kinds).map(|(spot, kind)| Placed { kind, spot }));
    Some(placed)
}

/// The catalogue cut down to its largest pieces, for each cut at which a few pieces hold most of the area and the rest
/// are many.
pub(super) fn large_parts(catalogue: &Catalogue) -> Vec<Catalogue> {
    if catalogue.kinds.len() > 20_000 {
        return Vec::new();
    }
    let mut by_area: Vec<usize> = (0..catalogue.kinds.len()).collect();
    by_area.sort_by_key(|&kind| -catalogue.kinds[kind].size.area());
    let mut kinds: Vec<_> = catalogue.kinds.iter().map(|&kind| crate::catalogue::Kind { count: 0, ..kind }).collect();
    let (mut parts, mut count, mut area, mut last_cut) = (Vec::new(), 0, 0, 0);
    for (&kind, &next) in by_area.iter().zip(by_area.iter().skip(1)) {
        kinds[kind].count = catalogue.kinds[kind].count;
        (count, area) = (count + kinds[kind].count, area + kinds[kind].area());
        if count > MOST_LARGE || 3 * count as usize > catalogue.piece_count() {
            break;
        }
        let is_step = 2 * kinds[kind].size.area() >= 3 * kinds[next].size.area() && 10 * area >= catalogue.area();
        if (is_step || 10 * area >= 8 * catalogue.area() && count >= 2 * last_cut) && count >= 4 {
            parts.push(catalogue.with_kinds(kinds.clone()));
            last_cut = count;
        }
    }
    parts
}
