//! The room that some spots leave in a box, as disjoint rectangles, by a sweep from the floor up.

use std::collections::BTreeMap;

use super::geometry::{Point, Size, Spot};

/// Each has something solid all along both its sides, and is as high as it can be. They are listed by position. The
/// spots may overlap each other, and stick out of the box. A line without thickness takes no room.
pub(crate) fn free_cells(size: Size, taken: impl IntoIterator<Item = Spot>) -> Vec<Spot> {
    let whole = Spot { position: Point::default(), size };
    // The floor opens the first cell, and the ceiling closes the last ones.
    let mut events: Vec<(i64, i32, i64, i64)> = vec![(0, -1, 0, size.width), (size.height, 1, 0, size.width)];
    for spot in
        taken.into_iter().filter(|spot| spot.overlaps(whole) && spot.size.area() > 0).map(|spot| spot.within(whole))
    {
        events.extend(
            [(spot.position.y, 1), (spot.top(), -1)].map(|(y, change)| (y, change, spot.position.x, spot.right())),
        );
    }
    events.sort_unstable();
    let mut cover = Cover([(0, 1), (size.width, i32::MAX)].into());
    // By their left ends, the right end and the bottom of the cells that the sweep line crosses.
    let mut open: BTreeMap<i64, (i64, i64)> = BTreeMap::new();
    let mut cells = Vec::new();
    for level in events.chunk_by(|first, second| first.0 == second.0) {
        let y = level[0].0;
        level.iter().for_each(|&(_, change, left, right)| cover.add(left, right, change));
        for &(_, _, left, right) in level {
            let touched = open.range(..=right).rev().take_while(|(_, (end, _))| *end >= left);
            let ended: Vec<_> = touched
                .filter(|(start, (end, _))| !cover.is_free_stretch(**start, *end))
                .map(|(&start, &cell)| (start, cell))
                .collect();
            for (start, (end, bottom)) in ended {
                open.remove(&start);
                cells.push(Spot::between(Point { y: bottom, x: start }, Point { y, x: end }));
            }
        }
        for &(_, _, left, right) in level {
            cover.free_stretches(left, right).for_each(|(start, end)| _ = open.entry(start).or_insert((end, y)));
        }
    }
    cells.sort_unstable_by_key(|cell| cell.position);
    cells
}

pub(crate) fn free_area(size: Size, taken: impl IntoIterator<Item = Spot>) -> i128 {
    free_cells(size, taken).into_iter().map(|cell| cell.size.area()).sum()
}

/// How many spots cover each stretch of the sweep line, by its left end. Neighbours differ, and the last is the wall.
struct Cover(BTreeMap<i64, i32>);

impl Cover {
    fn before(&self, x: i64) -> Option<(i64, i32)> {
        self.0.range(..x).next_back().map(|(&start, &count)| (start, count))
    }

    fn add(&mut self, left: i64, right: i64, change: i32) {
        for x in [left, right] {
            let count = self.before(x + 1).map_or(0, |(_, count)| count);
            self.0.insert(x, count);
        }
        self.0.range_mut(left..right).for_each(|(_, count)| *count += change);
        for x in [left, right] {
            if self.before(x).is_some_and(|(_, count)| count == self.0[&x]) {
                self.0.remove(&x);
            }
        }
    }

    fn is_free_stretch(&self, left: i64, right: i64) -> bool {
        let mut from = self.0.range(left..);
        from.next() == Some((&left, &0)) && from.next().is_some_and(|(&end, _)| end == right)
    }

    /// The free stretches that reach or touch the stretch from `left` to `right`.
    fn free_stretches(&self, left: i64, right: i64) -> impl Iterator<Item = (i64, i64)> + '_ {
        let stretches = self.0.range(self.before(left).map_or(left, |(start, _)| start)..);
        let with_ends = stretches.clone().zip(stretches.skip(1)).take_while(move |((start, _), _)| **start <= right);
        with_ends.filter(|((_, count), _)| **count == 0).map(|((&start, _), (&end, _))| (start, end))
    }
}
