//! What obstacles change for a skyline. One that the skyline has reached becomes a part of it. Those above a gap push a
//! piece away from its wall, and may leave slivers beside and above it.

use super::gap::Gap;
use super::sums::Sums;
use crate::placement::skyline::{self, Segment};
use crate::problem::{Obstacles, Point, Size, Spot};

/// Obstacles that become part of a skyline, each by the share of its width that does. They make it more ragged, but
/// were no less in the way before.
#[derive(Clone, Copy, Default)]
pub(super) struct Reached {
    pub count: f32,
    pub height: f32,
}

impl Reached {
    fn add(&mut self, obstacle: Spot, width: i64) {
        let share = width as f32 / obstacle.size.width as f32;
        self.count += share;
        self.height += share * obstacle.size.height as f32;
    }
}

/// Sets a stretch of the skyline that begins at `start` to a level, or to the tops of the obstacles which that reaches.
/// Returns those.
pub(super) fn raise(
    segments: &mut Vec<Segment>,
    start: usize,
    left: i64,
    to: Segment,
    obstacles: &Obstacles,
) -> Reached {
    let mut all = Reached::default();
    let mut stretches = vec![(left, to)];
    while let Some((left, Segment { right, y })) = stretches.pop() {
        let line = Spot::between(Point { y, x: left }, Point { y: y + 1, x: right });
        let Some(reached) = obstacles.over(line).next() else {
            set_level(segments, start, left, Segment { right, y });
            continue;
        };
        let part = reached.spot.within(line);
        all.add(reached.spot, part.size.width);
        let parts =
            [(left, part.position.x, y), (part.position.x, part.right(), reached.spot.top()), (part.right(), right, y)];
        stretches.extend(
            parts
                .into_iter()
                .filter(|(left, right, _)| left < right)
                .map(|(left, right, y)| (left, Segment { right, y })),
        );
    }
    all
}

fn set_level(segments: &mut Vec<Segment>, start: usize, left: i64, to: Segment) {
    let end = segments.len();
    let mut from = 0;
    for index in start..end {
        let segment = segments[index];
        if from < left {
            skyline::extend(segments, end, Segment { right: segment.right.min(left), ..segment });
        }
        if from < to.right && to.right <= segment.right {
            skyline::extend(segments, end, to);
        }
        if to.right < segment.right {
            skyline::extend(segments, end, segment);
        }
        from = segment.right;
    }
    segments.drain(start..end);
}

/// The obstacles above one gap that a piece in it could come near.
#[derive(Default)]
pub(super) struct Overhang {
    /// The specks come last.
    pub spots: Vec<Spot>,
    pub specks_from: usize,
}

impl Overhang {
    pub fn specks(&self) -> &[Spot] {
        &self.spots[self.specks_from..]
    }

    /// Where a piece lies that is as near to a wall of the gap as the obstacles let it.
    #[inline]
    pub fn slide(&self, gap: &Gap, size: Size, side: usize) -> Option<Spot> {
        let x = if side == 0 { gap.left } else { gap.right - size.width };
        let mut spot = Spot { position: Point { y: gap.y, x }, size };
        while let Some(obstacle) = self.spots.iter().find(|obstacle| obstacle.overlaps(spot)) {
            spot.position.x = if side == 0 { obstacle.right() } else { obstacle.position.x - size.width };
            if spot.position.x < gap.left || gap.right < spot.right() {
                return None;
            }
        }
        Some(spot)
    }

    /// How far a piece at a wall of the gap must rise to be clear of the specks, if it meets one and then no other
    /// obstacle.
    #[inline]
    pub fn rise(&self, gap: &Gap, size: Size, side: usize) -> Option<i64> {
        let x = if side == 0 { gap.left } else { gap.right - size.width };
        let spot = Spot { position: Point { y: gap.y, x }, size };
        let rise = self.specks().iter().find(|speck| speck.overlaps(spot))?.top() - gap.y;
        self.spots.iter().all(|obstacle| !obstacle.overlaps(spot.raised(rise))).then_some(rise)
    }

    /// The lowest level at which something changes.
    pub fn next_level(&self) -> Option<i64> {
        let (obstacles, specks) = self.spots.split_at(self.specks_from);
        obstacles
            .first()
            .map(|lowest| lowest.position.y)
            .into_iter()
            .chain(specks.iter().map(|speck| speck.top()))
            .min()
    }

    /// The slivers between a piece and the obstacles that no piece fills, as a rough area, and how many edges they
    /// share.
    #[inline]
    pub fn fit(&self, spot: Spot, widths: &Sums, heights: &Sums) -> (f32, u32) {
        let mut lost = 0.0;
        let mut shared = 0;
        for &obstacle in &self.spots[..self.specks_from] {
            let across = spot.right().min(obstacle.right()) - spot.position.x.max(obstacle.position.x);
            let along = spot.top().min(obstacle.top()) - obstacle.position.y;
            if across > 0 {
                lost += across as f32 * heights.loss(-along) as f32;
            } else if along > 0 {
                lost += along as f32 * widths.loss(-across) as f32;
            }
            shared += u32::from(across.min(along) == 0) + u32::from(across == 0 && obstacle.top() == spot.top());
        }
        (lost, shared)
    }
}
