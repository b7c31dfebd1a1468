//! Exact Bottom-Left as a step of a search: alone for huge jobs, and to add small pieces among large ones.

use super::bottom_left;
use super::partial::remaining;
use crate::problem::{Catalogue, ENDLESS, Placed, Size, Spot};
use crate::runtime::Meter;

/// The work of placing one piece.
pub(crate) const GREEDY_WORK: u64 = 1500;

/// What is placed first. A piece that may turn stands upright in the first order, and lies flat in the others.
#[derive(Clone, Copy)]
pub(crate) enum GreedyOrder {
    Tallest,
    Widest,
    Largest,
}

impl GreedyOrder {
    pub const ALL: [Self; 3] = [Self::Tallest, Self::Widest, Self::Largest];
}

/// The size and item type of each piece that `placed` lacks, in the given order.
pub(crate) fn sequence(catalogue: &Catalogue, placed: &[Placed], order: GreedyOrder) -> (Vec<Size>, Vec<u32>) {
    let lies_flat = !matches!(order, GreedyOrder::Tallest);
    let mut types: Vec<(Size, u32, u32)> = remaining(catalogue, placed)
        .map(|(index, item_type)| {
            (
                if lies_flat && item_type.may_turn { item_type.size.turned() } else { item_type.size },
                index,
                item_type.count,
            )
        })
        .collect();
    match order {
        GreedyOrder::Tallest => types.sort_unstable_by_key(|&(size, index, _)| (-size.height, -size.width, index)),
        GreedyOrder::Widest => types.sort_unstable_by_key(|&(size, index, _)| (-size.width, -size.height, index)),
        GreedyOrder::Largest => types.sort_unstable_by_key(|&(size, index, _)| (-size.area(), index)),
    }
    types.into_iter().flat_map(|(size, index, count)| std::iter::repeat_n((size, index), count as usize)).unzip()
}

/// Adds the pieces that `placed` lacks, each at its lowest place. Returns `None` if the search is stopped.
pub(crate) fn complete(
    catalogue: &Catalogue,
    mut placed: Vec<Placed>,
    order: GreedyOrder,
    meter: &mut Meter,
) -> Option<Vec<Placed>> {
    let (sizes, types) = sequence(catalogue, &placed, order);
    let fixed: Vec<Spot> = placed.iter().map(|piece| piece.spot).chain(catalogue.obstacles(ENDLESS).spots()).collect();
    meter.charge(GREEDY_WORK * (fixed.len() - placed.len()) as u64);
    let positions = bottom_left::place_among(catalogue.width, &fixed, &sizes, || meter.charge(GREEDY_WORK))?;
    let spots = positions.into_iter().zip(sizes).map(|(position, size)| Spot { position, size });
    placed.extend(spots.zip(types).map(|(spot, item_type)| Placed { item_type, spot }));
    Some(placed)
}
