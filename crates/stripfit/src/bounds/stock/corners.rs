//! Decides whether a few pieces fit one sheet (Martello, Pisinger and Vigo 2000).
//!
//! The pieces of any layout can be put in an order in which each lies to the right of, or above, all before it. So it
//! is enough to try each piece at each inner corner of the staircase that covers those already placed.

use smallvec::SmallVec;

use crate::problem::{ItemType, Placed, Point, Size, Spot};
use crate::runtime::Meter;

/// The work of one state, and what each pair of a corner and an item type adds to it.
const STATE_WORK: u64 = 40;
const PAIR_WORK: u64 = 4;

pub(super) enum Fit {
    /// Item types are numbered as they were given.
    Found(Vec<Placed>),
    Impossible,
    Unknown,
}

/// Inner corners, from the upper left to the lower right.
type Staircase = SmallVec<[Point; 16]>;

pub(super) fn fit(sheet: Size, types: &[ItemType], meter: &mut Meter) -> Fit {
    let area = types.iter().map(|item_type| item_type.area()).sum();
    let mut search = CornerSearch { sheet, left: types.into(), placed: Vec::new() };
    match search.extend(Staircase::from_slice(&[Point::default()]), area, meter) {
        Some(true) => Fit::Found(search.placed),
        Some(false) => Fit::Impossible,
        None => Fit::Unknown,
    }
}

struct CornerSearch {
    sheet: Size,
    left: SmallVec<[ItemType; 16]>,
    placed: Vec<Placed>,
}

impl CornerSearch {
    fn room(&self, corner: Point) -> Size {
        Size::new(self.sheet.width - corner.x, self.sheet.height - corner.y)
    }

    /// Whether the pieces that are left, which have this area, can be added. `None` if the work is spent.
    fn extend(&mut self, mut corners: Staircase, area: i128, meter: &mut Meter) -> Option<bool> {
        if area == 0 {
            return Some(true);
        }
        meter.spend(STATE_WORK + PAIR_WORK * (corners.len() * self.left.len()) as u64).then_some(())?;
        let left = || self.left.iter().filter(|item_type| item_type.count > 0);
        let fits = |item_type: &ItemType, corner: Point| item_type.shapes().any(|size| size.fits(self.room(corner)));
        if !left().all(|item_type| corners.iter().any(|&corner| fits(item_type, corner))) {
            return Some(false);
        }
        corners.retain(|corner| left().any(|item_type| fits(item_type, *corner)));
        let rights = corners.iter().skip(1).map(|corner| corner.x).chain([self.sheet.width]);
        let columns =
            corners.iter().zip(rights).map(|(corner, right)| Size::new(right - corner.x, self.sheet.height - corner.y));
        if columns.map(Size::area).sum::<i128>() < area {
            return Some(false);
        }
        for index in 0..self.left.len() {
            let item_type = self.left[index];
            for size in item_type.shapes().filter(|_| item_type.count > 0) {
                for &position in &corners {
                    if !size.fits(self.room(position)) {
                        continue;
                    }
                    let spot = Spot { position, size };
                    self.left[index].count -= 1;
                    self.placed.push(Placed { item_type: index as u32, spot });
                    if self.extend(covering(&corners, spot), area - size.area(), meter)? {
                        return Some(true);
                    }
                    self.placed.pop();
                    self.left[index].count += 1;
                }
            }
        }
        Some(false)
    }
}

/// The staircase that also covers a piece.
fn covering(corners: &[Point], spot: Spot) -> Staircase {
    let is_covered = |corner: &&Point| corner.x < spot.right() && corner.y < spot.top();
    let mut next: Staircase = corners.iter().take_while(|corner| !is_covered(corner)).copied().collect();
    let covered = &corners[next.len()..];
    let (covered, after) = covered.split_at(covered.iter().take_while(is_covered).count());
    if next.last().is_none_or(|before| before.y > spot.top()) {
        next.push(Point { y: spot.top(), x: covered[0].x });
    }
    if after.first().is_none_or(|following| following.x > spot.right()) {
        next.push(Point { y: covered[covered.len() - 1].y, x: spot.right() });
    }
    next.extend_from_slice(after);
    next
}
