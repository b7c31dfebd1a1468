//! Threshold accepting (Dueck and Scheuer 1990), with a threshold drawn anew for each step.

use rand::Rng;

use crate::problem::{ItemType, Placed, Size};

/// The share of its area that a piece left out costs extra for each typical side in its width plus its height.
const PERIMETER_SURCHARGE: f64 = 0.2;
/// The most by which an accepted cost may be above the current one, as a share of it.
const RELATIVE_THRESHOLD: f64 = 0.5;
/// The most that an accepted cost may lie beyond the relative threshold, as a share of the mean piece's area.
const ABSOLUTE_THRESHOLD: f64 = 0.06;

pub(crate) struct Acceptance<'a> {
    types: &'a [ItemType],
    /// The side of a square of the mean piece's area.
    pub typical_side: f64,
}

impl<'a> Acceptance<'a> {
    pub fn new(types: &'a [ItemType]) -> Self {
        let area: i128 = types.iter().map(|item_type| item_type.area()).sum();
        let pieces: u32 = types.iter().map(|item_type| item_type.count).sum();
        Self { types, typical_side: (area as f64 / f64::from(pieces)).sqrt() }
    }

    /// The cost of the pieces that are not among `placed`.
    pub fn cost(&self, placed: &[Placed]) -> f64 {
        let mut left_out = self.types.to_vec();
        placed.iter().for_each(|piece| left_out[piece.item_type as usize].count -= 1);
        left_out.iter().filter(|each| each.count > 0).map(|each| each.area() as f64 * self.rate(each.size)).sum()
    }

    /// What leaving out a piece costs for each unit of its area. There is a surcharge for those that are hard to place.
    pub fn rate(&self, size: Size) -> f64 {
        1.0 + PERIMETER_SURCHARGE * (size.width + size.height) as f64 / self.typical_side
    }

    /// The highest cost to accept next: mostly a little above the current one, and now and then far above.
    pub fn threshold(&self, current: f64, random: &mut impl Rng) -> f64 {
        let chance = random.random::<f64>();
        let relative = RELATIVE_THRESHOLD * chance * chance * chance;
        let absolute = ABSOLUTE_THRESHOLD * random.random::<f64>() * self.typical_side * self.typical_side;
        current * (1.0 + relative) + absolute
    }
}
