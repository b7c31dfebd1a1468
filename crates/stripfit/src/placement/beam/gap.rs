//! The place on a skyline where the next piece goes.

use crate::placement::skyline::Segment;

/// A segment that is lower than both its neighbours. The sides of the box count as walls up to the ceiling.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    index: usize,
    pub left: i64,
    pub right: i64,
    pub y: i64,
    pub walls: [i64; 2],
    /// Whether each wall is another segment.
    pub inner: [bool; 2],
}

impl Gap {
    /// The narrowest gap, with `level_weight` times its level added to its width.
    #[inline]
    pub fn choose(skyline: &[Segment], ceiling: i64, level_weight: f32) -> Option<Self> {
        let mut best = None;
        let mut best_key = f32::INFINITY;
        let mut left = 0;
        let mut before = ceiling;
        for (index, &Segment { right, y }) in skyline.iter().enumerate() {
            let after = skyline.get(index + 1).map_or(ceiling, |next| next.y);
            let key = (right - left) as f32 + level_weight * y as f32;
            if y < before.min(after) && key < best_key {
                let inner = [index > 0, index + 1 < skyline.len()];
                best = Some(Self { index, left, right, y, walls: [before, after], inner });
                best_key = key;
            }
            left = right;
            before = y;
        }
        best
    }

    pub fn width(&self) -> i64 {
        self.right - self.left
    }

    #[inline]
    pub fn higher_wall(&self) -> usize {
        usize::from(self.walls[1] > self.walls[0])
    }

    /// The level of the lower wall.
    pub fn rim(&self) -> i64 {
        self.walls[0].min(self.walls[1])
    }

    /// Lifts the gap to its rim and joins it to the walls that it meets. Returns by how many segments the skyline
    /// shrinks.
    pub fn close(&self, skyline: &mut [Segment]) -> usize {
        let [joins_left, joins_right] =
            [0, 1].map(|side| usize::from(self.inner[side] && self.walls[side] == self.rim()));
        skyline[self.index].y = self.rim();
        skyline.copy_within(self.index + joins_right.., self.index - joins_left);
        joins_left + joins_right
    }
}
