//! The remainders of a sheet: the largest free rectangle, then the largest of what is left, and so on.

use std::cmp::Reverse;

use super::maximal::MaximalRectangles;
use crate::model::Direction;
use crate::problem::{Pattern, Size, Spot, StockInstance};

/// The most free rectangles before the smaller half is dropped, so that the work stays in proportion to the pieces.
const MAX_RECTANGLES: usize = 128;
/// The most offcuts of one sheet.
const MAX_OFFCUTS: usize = 100;

/// The offcuts of a sheet that hold `least` one way or the other, the largest first.
pub(crate) fn offcuts(sheet: Size, taken: Vec<Spot>, least: Size) -> Vec<Spot> {
    let is_worth_keeping = |size: Size| least.fits(size) || least.turned().fits(size);
    let mut space = free_space(sheet, taken, is_worth_keeping);
    let mut offcuts = Vec::new();
    while let Some(&largest) = space.free.iter().max_by_key(|room| (room.size.area(), room.position))
        && offcuts.len() < MAX_OFFCUTS
    {
        space.occupy(largest, is_worth_keeping);
        offcuts.push(largest);
    }
    offcuts
}

/// The area of the largest remainder, or `known` if that is more.
pub(crate) fn largest_offcut(instance: &StockInstance, pattern: &Pattern, known: i128) -> i128 {
    let sheet = instance.sheet_types[pattern.sheet_type].size;
    let taken = instance.obstacles(pattern.sheet_type).spots().chain(pattern.pieces.iter().map(|piece| piece.spot));
    if let Some(guillotine) = instance.guillotine {
        // A corner between several strips would be cut through, so only what stage 1 can take off counts.
        let Size { width, height } = sheet;
        let extent = taken
            .fold(Size::default(), |size, spot| Size::new(size.width.max(spot.right()), size.height.max(spot.top())));
        let strip = |first| match first {
            Direction::Across => Size::new(width, height - extent.height),
            Direction::Along => Size::new(width - extent.width, height),
        };
        return guillotine.first_cuts().map(|first| strip(first).area()).fold(known, i128::max);
    }
    let space = free_space(sheet, taken.collect(), |size| size.area() > known);
    space.free.iter().map(|room| room.size.area()).max().unwrap_or(known)
}

fn free_space(sheet: Size, mut spots: Vec<Spot>, is_of_use: impl Fn(Size) -> bool) -> MaximalRectangles {
    spots.sort_unstable_by_key(|spot| spot.position);
    let mut space = MaximalRectangles::default();
    space.reset(sheet);
    for spot in spots {
        space.occupy(spot, &is_of_use);
        if space.free.len() > MAX_RECTANGLES {
            space.free.sort_by_key(|room| Reverse(room.size.area()));
            space.free.truncate(MAX_RECTANGLES / 2);
        }
    }
    space
}
