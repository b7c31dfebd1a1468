//! What may still be wasted under each of many conservative scales, in lanes that are all worked on together.

use crate::bounds::scale::Scale;
use crate::problem::{ItemType, Size};

pub(super) const LANES: usize = 16;

/// A number for each scale.
pub(super) type Lanes = [i64; LANES];

/// What a shape takes.
#[derive(Clone, Copy)]
pub(super) struct Load {
    pub values: Lanes,
    /// What lying this way round costs, beyond the better way.
    excess: Lanes,
}

#[derive(Clone, Copy)]
pub(super) struct Budgets {
    /// The area that may still be wasted.
    pub slack: Lanes,
    /// The value of the cross-section that is free.
    pub free: Lanes,
}

/// The scales with values so small that no area overflows, and repeated to fill the lanes.
pub(super) struct LaneScales([Scale; LANES]);

impl LaneScales {
    pub fn new(scales: &[Scale], length: i64) -> Self {
        let most = i64::MAX / 4 / length.max(1);
        Self(std::array::from_fn(|lane| {
            let scale = &scales[lane % scales.len()];
            let capacity = scale.capacity.min(most);
            // Values that are rounded down still fit side by side.
            let reduced = |value: i64| {
                (Size::new(value.min(scale.capacity), capacity).area() / i128::from(scale.capacity.max(1))) as i64
            };
            Scale { values: scale.values.iter().map(|values| values.map(reduced)).collect(), capacity }
        }))
    }

    pub fn budgets(&self, types: &[ItemType], length: i64) -> Budgets {
        let slack = |scale: &Scale| (Size::new(scale.capacity, length).area() - scale.total(types)).max(-1) as i64;
        Budgets { slack: self.0.each_ref().map(slack), free: self.0.each_ref().map(|scale| scale.capacity) }
    }

    /// The load of one shape of an item type, given the shape's number and its length.
    pub fn load(&self, index: usize, item_type: ItemType, shape: usize, length: i64) -> Load {
        let excess = |scale: &Scale| scale.values[index][shape] * length - scale.area(index, item_type) as i64;
        Load {
            values: self.0.each_ref().map(|scale| scale.values[index][shape]),
            excess: self.0.each_ref().map(excess),
        }
    }
}

impl Budgets {
    #[inline]
    pub fn is_overdrawn(&self) -> bool {
        self.slack.iter().fold(0, |signs, slack| signs | slack) < 0
    }

    #[inline]
    pub fn start(&mut self, load: &Load) {
        for lane in 0..LANES {
            self.slack[lane] -= load.excess[lane];
            self.free[lane] -= load.values[lane];
        }
    }

    #[inline]
    pub fn end(&mut self, load: &Load) {
        (0..LANES).for_each(|lane| self.free[lane] += load.values[lane]);
    }

    /// Leaves what is free unused for a distance.
    #[inline]
    pub fn waste(&mut self, distance: i64) {
        (0..LANES).for_each(|lane| self.slack[lane] -= self.free[lane] * distance);
    }
}
