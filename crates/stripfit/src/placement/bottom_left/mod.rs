//! The exact Bottom-Left algorithm (Baker, Coffman and Rivest 1980).
//!
//! Free space is a graph of O(n) disjoint [`cells`]. A Bottom-Left position rests on a floor, so it lies on the bottom
//! edge of a cell, and a [`climb`] from that cell tells whether a piece fits there. The [`index`] keeps the floors in
//! (y, x) order and remembers the [`misfit`] sizes that failed climbs have ruled out, so that few climbs are needed.

mod cells;
mod climb;
mod index;
mod misfit;
#[cfg(test)]
mod tests;

use cells::Cells;
use climb::Climber;
use index::{Index, Probe};
use misfit::{AllMisfits, LatestMisfit, Memory};

use crate::problem::{Point, Size, Spot};

/// Stands for the position of a piece that has no room. On a strip, every piece has room above all others.
const NOWHERE: Point = Point { y: -1, x: -1 };

/// The Bottom-Left position of each of `pieces`, placed in the order given. Each must fit `strip_width`. The `fixed`
/// spots are taken, and may overlap each other.
pub(crate) fn place_all(strip_width: i64, fixed: &[Spot], pieces: &[Size]) -> Vec<Point> {
    place_among(strip_width, fixed, pieces, || true).expect("nothing stops the pass")
}

/// As [`place_all`], and gives up when `goes_on` returns false.
pub(crate) fn place_among(
    strip_width: i64,
    fixed: &[Spot],
    pieces: &[Size],
    goes_on: impl FnMut() -> bool,
) -> Option<Vec<Point>> {
    let cells = Cells::around(Size::new(strip_width, i64::MAX), fixed.iter().copied(), pieces.len());
    place_in(cells, strip_width, pieces, goes_on)
}

/// The Bottom-Left position that each piece would have if it were the only one.
pub(crate) fn place_each_alone(strip_width: i64, fixed: &[Spot], pieces: &[Size]) -> Vec<Point> {
    let mut cells = Cells::around(Size::new(strip_width, i64::MAX), fixed.iter().copied(), 0);
    let mut floors = Vec::new();
    cells.drain_new_floors(|_, key, cell| floors.push((key, cell)));
    floors.sort_unstable();
    let mut climber = Climber::default();
    let lowest = |&piece: &Size| {
        let fit = |&(_, cell): &(Point, _)| {
            if let Probe::Fit(position) = climber.climb(&cells, cell, piece) { Some(position) } else { None }
        };
        floors.iter().find_map(fit).expect("a piece no wider than the strip fits above all obstacles")
    };
    pieces.iter().map(lowest).collect()
}

/// As [`place_among`], in a box. A piece that has no room there is passed over.
pub(crate) fn place_in_box(size: Size, fixed: &[Spot], pieces: &[Size]) -> impl Iterator<Item = Option<Point>> + use<> {
    let positions = place_in(Cells::around(size, fixed.iter().copied(), 0), size.width, pieces, || true)
        .expect("nothing stops the pass");
    positions.into_iter().map(|position| (position != NOWHERE).then_some(position))
}

/// As [`place_all`], with each piece on the first sheet of the given size that has room. Gives each one's sheet too.
pub(crate) fn place_on_sheets(
    sheet: Size,
    pieces: &[Size],
    goes_on: impl FnMut() -> bool,
) -> Option<Vec<(u32, Point)>> {
    // The pieces of two neighbouring sheets, end to end, are longer than one.
    let most_sheets =
        (2 * pieces.iter().map(|piece| piece.height).sum::<i64>() / sheet.height + 1).min(pieces.len() as i64);
    let mut cells = Cells::new(sheet.width, pieces.len());
    let pitch = sheet.height + 1;
    (1..=most_sheets).for_each(|count| cells.bar(count * pitch - 1));
    let positions = place_in(cells, sheet.width, pieces, goes_on)?;
    Some(positions.into_iter().map(|Point { y, x }| ((y / pitch) as u32, Point { y: y % pitch, x })).collect())
}

fn place_in(cells: Cells, strip_width: i64, pieces: &[Size], goes_on: impl FnMut() -> bool) -> Option<Vec<Point>> {
    if widths_mostly_shrink(strip_width, pieces) {
        place_with::<LatestMisfit>(cells, pieces, goes_on)
    } else {
        place_with::<AllMisfits>(cells, pieces, goes_on)
    }
}

/// Whether the order is like FQW: a first row, then shrinking widths, and pieces too wide to fit beside each other.
fn widths_mostly_shrink(strip_width: i64, pieces: &[Size]) -> bool {
    let mut room = strip_width;
    let after_first_row = pieces.iter().map(|piece| piece.width).skip_while(|width| {
        room -= width;
        room >= 0
    });
    after_first_row.filter(|width| 2 * width <= strip_width).is_sorted_by(|earlier, later| earlier >= later)
}

fn place_with<M: Memory>(mut cells: Cells, pieces: &[Size], mut goes_on: impl FnMut() -> bool) -> Option<Vec<Point>> {
    let mut index = Index::<M>::new();
    let mut climber = Climber::default();
    let tallest = pieces.iter().map(|piece| piece.height).max().unwrap_or(0);
    let mut positions = Vec::with_capacity(pieces.len());
    for (&piece, narrowest) in pieces.iter().zip(narrowest_to_come(pieces)) {
        if !goes_on() {
            return None;
        }
        cells.drain_new_floors(|cells, key, cell| {
            let headroom = if M::USES_HEADROOM { climber.headroom(cells, cell, tallest) } else { tallest };
            index.insert(key, cell, Size::new(cells[cell].span.width(), headroom));
        });
        let position = index.first_fit(piece, &mut |key, cell| {
            if cells[cell].key() == Some(key) { climber.climb(&cells, cell, piece) } else { Probe::Gone }
        });
        if let Some(position) = position {
            debug_assert!(position.x >= 0 && position.y >= 0);
            cells.occupy(position, piece, climber.route(), narrowest);
        }
        positions.push(position.unwrap_or(NOWHERE));
    }
    Some(positions)
}

/// For each piece, the least width among it and its successors. Space narrower than that is as good as solid.
fn narrowest_to_come(pieces: &[Size]) -> impl Iterator<Item = i64> {
    let mut widths: Vec<i64> = Vec::with_capacity(pieces.len());
    for piece in pieces.iter().rev() {
        widths.push(widths.last().map_or(piece.width, |&later| later.min(piece.width)));
    }
    widths.into_iter().rev()
}
