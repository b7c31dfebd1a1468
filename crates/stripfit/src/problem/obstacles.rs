//! What lies on the material before any piece is placed: defects, kept pieces and their cuts, grown by the spacing like
//! the pieces.

use std::sync::Arc;

use super::geometry::{Point, Size, Spot};
use crate::model::MAX_STEPS;

/// Longer than any roll is used.
pub(crate) const ENDLESS: i64 = 2 * MAX_STEPS;
/// The number of obstacles that a look-up can pass over at a time.
const GROUP: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Obstacle {
    pub spot: Spot,
    /// No cut may pass through a kept piece.
    pub is_piece: bool,
}

/// Defects may overlap each other. Clones share them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Obstacles(Option<Arc<Index>>);

#[derive(Debug, PartialEq, Eq)]
struct Index {
    /// The obstacles, by position.
    list: Vec<Obstacle>,
    /// For each group, its highest top, and the highest of it and all before it.
    tops: Vec<[i64; 2]>,
}

impl Obstacles {
    pub const NONE: &'static Self = &Self(None);

    pub fn new(obstacles: impl IntoIterator<Item = Obstacle>) -> Self {
        let mut list: Vec<Obstacle> = obstacles.into_iter().collect();
        list.sort_unstable_by_key(|each| (each.spot.position, each.spot.size, each.is_piece));
        let mut reach = i64::MIN;
        let tops = list.chunks(GROUP).map(|group| {
            let top = group.iter().map(|each| each.spot.top()).fold(i64::MIN, i64::max);
            reach = reach.max(top);
            [top, reach]
        });
        let tops = tops.collect();
        Self((!list.is_empty()).then(|| Arc::new(Index { list, tops })))
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// All obstacles, by position.
    pub fn all(&self) -> &[Obstacle] {
        self.0.as_ref().map_or(&[], |index| &index.list)
    }

    pub fn spots(&self) -> impl Iterator<Item = Spot> + Clone + '_ {
        self.all().iter().map(|each| each.spot)
    }

    pub fn kept_spots(&self) -> impl Iterator<Item = Spot> + '_ {
        self.all().iter().filter(|each| each.is_piece).map(|each| each.spot)
    }

    /// The highest top.
    pub fn reach(&self) -> i64 {
        self.0.as_ref().and_then(|index| index.tops.last()).map_or(0, |[_, reach]| *reach)
    }

    /// The obstacles that overlap a spot, by position.
    #[inline]
    pub fn over(&self, spot: Spot) -> impl Iterator<Item = Obstacle> + '_ {
        let tops = self.0.as_ref().map_or(&[][..], |index| &index.tops);
        let first = tops.partition_point(|[_, reach]| *reach <= spot.position.y);
        let groups = self.all().chunks(GROUP).zip(tops).skip(first);
        let near = groups.take_while(move |(group, _)| group[0].spot.position.y < spot.top());
        let reaching = near.filter(move |(_, [top, _])| *top > spot.position.y);
        reaching.flat_map(|(group, _)| group).filter(move |each| each.spot.overlaps(spot)).copied()
    }

    #[inline]
    pub fn hit(&self, spot: Spot) -> bool {
        !self.is_empty() && self.over(spot).next().is_some()
    }

    /// The y at which a piece comes to rest if it falls towards `level`.
    #[inline]
    pub fn landing(&self, spot: Spot, level: i64) -> i64 {
        if self.is_empty() || level >= spot.position.y {
            return level;
        }
        // One step higher, so that a line on which the piece lies is met.
        let y = spot.position.y;
        let path = Spot::between(Point { y: level, ..spot.position }, Point { y: y + 1, x: spot.right() });
        self.over(path).map(|each| each.spot.top().min(y)).fold(level, i64::max)
    }

    /// The parts of the obstacles in a box that begins at `start`, measured from the box's corner.
    pub fn window(&self, start: i64, size: Size) -> Self {
        let window = Spot { position: Point { y: start, x: 0 }, size };
        let part = |each: Obstacle| Obstacle { spot: each.spot.within(window).raised(-start), ..each };
        Self::new(self.over(window).map(part))
    }

    pub fn map(&self, change: impl Fn(Spot) -> Spot) -> Self {
        Self::new(self.all().iter().map(|each| Obstacle { spot: change(each.spot), ..*each }))
    }
}
