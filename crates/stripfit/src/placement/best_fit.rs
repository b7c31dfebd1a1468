//! Best fit (Burke, Kendall and Whitwell 2004): the lowest gap takes the widest piece that fits, in O(log n). It is the
//! greedy pass for jobs too large for a beam.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use crate::problem::{Catalogue, ItemType, Placed, Point, Size, Spot};
use crate::runtime::Meter;

/// The work of one step of best fit.
pub(crate) const BEST_FIT_WORK: u64 = 800;

/// Heights are rounded up so that about this many shapes have each.
const SHAPES_PER_HEIGHT: f64 = 5.0;
/// A piece counts as filling a gap if it is among about so many of the widest that could fit.
const SHAPES_PER_WIDTH: f64 = 100.0;
/// The coarsest grain to which widths and heights are rounded, as a share of the mean side.
const MAX_GRAIN: f64 = 0.02;

/// Shapes in sorted order, among which the last one left up to some size is found quickly.
struct SortedShapes {
    shapes: Vec<(Size, u32)>,
    /// Counted from 1: each entry leads towards the last shape at or before it that may be left.
    skips: Vec<u32>,
}

impl SortedShapes {
    fn new(shapes: impl Iterator<Item = (Size, u32)>) -> Self {
        let mut shapes: Vec<(Size, u32)> = shapes.collect();
        shapes.sort_unstable();
        Self { skips: (0..=shapes.len() as u32).collect(), shapes }
    }

    fn last_up_to(&mut self, limit: Size, counts: &[u32]) -> Option<(Size, u32)> {
        let start = self.shapes.partition_point(|(size, _)| *size <= limit);
        let mut at = start;
        while at > 0 && counts[self.shapes[at - 1].1 as usize] == 0 {
            let next = (self.skips[at] as usize).min(at - 1);
            self.skips[at] = self.skips[next];
            at = next;
        }
        self.skips[start] = at as u32;
        at.checked_sub(1).map(|index| self.shapes[index])
    }
}

/// Levels by left end, with the lowest at hand.
struct Front {
    levels: BTreeMap<i64, i64>,
    lowest: BinaryHeap<Reverse<Point>>,
}

impl Front {
    fn set(&mut self, x: i64, y: i64) {
        self.levels.insert(x, y);
        self.lowest.push(Reverse(Point { y, x }));
    }

    /// The lowest gap's left end, its right end, and the levels on either side.
    fn pop(&mut self) -> Option<(Point, i64, [i64; 2])> {
        loop {
            let Reverse(start) = self.lowest.pop()?;
            let mut before = self.levels.range(..=start.x).rev();
            if before.next() != Some((&start.x, &start.y)) {
                continue;
            }
            let left_wall = before.next().map_or(i64::MAX, |(_, &y)| y);
            loop {
                let (&right, &right_wall) = self.levels.range(start.x + 1..).next()?;
                if right_wall != start.y {
                    return Some((start, right, [left_wall, right_wall]));
                }
                self.levels.remove(&right);
            }
        }
    }
}

/// Sides that differ by less than this count as equal. Without that, fine sizes would never end level with each other.
fn grain(shapes: impl Iterator<Item = Size> + Clone) -> Size {
    let count = shapes.clone().count().max(1) as f64;
    let along = |side: fn(Size) -> i64, shapes_per_grain: f64| {
        let sides = shapes.clone().map(side);
        let mean = sides.clone().map(|side| side as f64).sum::<f64>() / count;
        let range = sides.clone().max().unwrap_or(0) - sides.min().unwrap_or(0);
        ((range as f64 * shapes_per_grain / count).min(mean * MAX_GRAIN) as i64).max(1)
    };
    Size::new(along(|size| size.width, SHAPES_PER_WIDTH), along(|size| size.height, SHAPES_PER_HEIGHT))
}

/// Places the given pieces above the level `base`. Returns `None` if the search is stopped.
pub(crate) fn best_fit(
    catalogue: &Catalogue,
    types: &[(u32, ItemType)],
    base: i64,
    meter: &mut Meter,
) -> Option<Vec<Placed>> {
    let exact =
        || types.iter().zip(0..).flat_map(|((_, item_type), index)| item_type.shapes().map(move |size| (size, index)));
    let grain = grain(exact().map(|(size, _)| size));
    let rounded = |size: Size| Size::new(size.width, (size.height + grain.height - 1) / grain.height * grain.height);
    let shapes = || exact().map(|(size, index)| (rounded(size), index));
    let mut by_width = SortedShapes::new(shapes());
    meter.charge(0).then_some(())?;
    let mut by_height = SortedShapes::new(shapes().map(|(size, index)| (size.turned(), index)));
    let mut counts: Vec<u32> = types.iter().map(|(_, item_type)| item_type.count).collect();
    let total = counts.iter().map(|&count| count as usize).sum();
    let mut front = Front { levels: [(catalogue.width, i64::MAX)].into(), lowest: BinaryHeap::new() };
    front.set(0, base);
    let mut placed = Vec::with_capacity(total);
    while placed.len() < total {
        meter.charge(BEST_FIT_WORK).then_some(())?;
        let (start, right, walls) = front.pop()?;
        let room = right - start.x;
        let Some(widest) = by_width.last_up_to(Size::new(room, i64::MAX), &counts) else {
            if walls[0] <= walls[1] {
                front.levels.remove(&start.x);
            } else {
                front.set(start.x, walls[1]);
            }
            continue;
        };
        // A piece that ends level with a wall keeps the skyline simple, and is preferred unless the widest fits
        // exactly.
        let level = [0, 1].into_iter().filter_map(|side| {
            let (size, index) = by_height.last_up_to(Size::new(walls[side] - start.y, room), &counts)?;
            (size.width == walls[side] - start.y).then_some((size.turned(), index, side))
        });
        let fills = |size: &Size| room - size.width < grain.width;
        let level =
            level.max().filter(|(size, ..)| fills(size) || (!fills(&widest.0) && 2 * size.width > widest.0.width));
        let (size, index, side) = level.unwrap_or((widest.0, widest.1, usize::from(walls[1] > walls[0])));
        let x = if side == 0 { start.x } else { right - size.width };
        if size.width < room {
            front.set(if side == 0 { x + size.width } else { start.x }, start.y);
        }
        front.set(x, start.y + size.height);
        counts[index as usize] -= 1;
        let (item_type, own) = types[index as usize];
        let size = own.shapes().find(|shape| shape.width == size.width)?;
        placed.push(Placed { item_type, spot: Spot { position: Point { y: start.y, x }, size } });
    }
    Some(placed)
}
