//! The exact Bottom-Left algorithm (Baker, Coffman and Rivest 1980).
//!
//! Free space is a graph of O(n) disjoint [`cells`]. A Bottom-Left position rests on a floor, so it lies on the bottom
//! edge of a cell, and a [`climb`] from that cell tells whether a piece fits there. An index keeps the floors in (y, x)
//! order and remembers what failed climbs have ruled out, so that few climbs are needed. There is one for [`shrinking`]
//! sides, and one for [`mixed`] orders.

mod cells;
mod climb;
mod coordinate;
mod mixed;
mod runs;
mod search;
mod shrinking;
#[cfg(test)]
mod tests;

use cells::Cells;
use climb::Climber;
use coordinate::Coordinate;
use runs::{NOWHERE, place_in};

use crate::problem::{Point, Size, Spot};

/// The Bottom-Left position of each of `pieces`, placed in the order given. Each must fit `strip_width`. The `fixed`
/// spots are taken, and may overlap each other.
pub(crate) fn place_all(strip_width: i64, fixed: &[Spot], pieces: Vec<Size>) -> Vec<Point> {
    place_round(Size::new(strip_width, i64::MAX), fixed, pieces, || true).expect("nothing stops the pass")
}

/// As [`place_all`], and gives up when `goes_on` returns false.
pub(crate) fn place_among(
    strip_width: i64,
    fixed: &[Spot],
    pieces: &[Size],
    goes_on: impl FnMut() -> bool,
) -> Option<Vec<Point>> {
    place_round(Size::new(strip_width, i64::MAX), fixed, pieces.to_vec(), goes_on)
}

/// As [`place_all`], in a box. A piece that has no room there is passed over.
pub(crate) fn place_in_box(size: Size, fixed: &[Spot], pieces: &[Size]) -> impl Iterator<Item = Option<Point>> + use<> {
    let positions = place_round(size, fixed, pieces.to_vec(), || true).expect("nothing stops the pass");
    positions.into_iter().map(|position| (position != NOWHERE).then_some(position))
}

fn place_round(size: Size, fixed: &[Spot], pieces: Vec<Size>, mut goes_on: impl FnMut() -> bool) -> Option<Vec<Point>> {
    let fixed = fixed.iter().copied();
    if suits_32_bits(size.width, &pieces) {
        place_in(Cells::<i32>::around(size, fixed, pieces.len()), pieces, &mut goes_on)
    } else {
        place_in(Cells::<i64>::around(size, fixed, pieces.len()), pieces, &mut goes_on)
    }
}

fn suits_32_bits(strip_width: i64, pieces: &[Size]) -> bool {
    pieces.iter().fold(strip_width, |longest, piece| longest.max(piece.width).max(piece.height)) < i32::MAX.into()
}

/// The Bottom-Left position that each piece would have if it were the only one.
pub(crate) fn place_each_alone(strip_width: i64, fixed: &[Spot], pieces: &[Size]) -> Vec<Point> {
    let cells = Cells::<i64>::around(Size::new(strip_width, i64::MAX), fixed.iter().copied(), 0);
    let mut floors: Vec<_> = cells.floors().collect();
    floors.sort_unstable();
    let mut climber = Climber::default();
    let lowest = |&piece: &Size| {
        let position = floors.iter().find_map(|&(_, cell)| climber.climb(&cells, cell, piece).ok());
        position.expect("a piece no wider than the strip fits above all obstacles")
    };
    pieces.iter().map(lowest).collect()
}

/// As [`place_among`], with each piece on the first sheet of the given size that has room. Gives each one's sheet too.
pub(crate) fn place_on_sheets(
    sheet: Size,
    pieces: &[Size],
    mut goes_on: impl FnMut() -> bool,
) -> Option<Vec<(u32, Point)>> {
    let positions = if suits_32_bits(sheet.width, pieces) {
        place_in(barred::<i32>(sheet, pieces), pieces.to_vec(), &mut goes_on)?
    } else {
        place_in(barred::<i64>(sheet, pieces), pieces.to_vec(), &mut goes_on)?
    };
    let pitch = sheet.height + 1;
    Some(positions.into_iter().map(|Point { y, x }| ((y / pitch) as u32, Point { y: y % pitch, x })).collect())
}

/// Enough sheets for the pieces, end to end with a bar of one step after each.
fn barred<X: Coordinate>(sheet: Size, pieces: &[Size]) -> Cells<X> {
    // The pieces of two neighbouring sheets, end to end, are longer than one.
    let most_sheets =
        (2 * pieces.iter().map(|piece| piece.height).sum::<i64>() / sheet.height + 1).min(pieces.len() as i64);
    let mut cells = Cells::new(sheet.width, pieces.len());
    (1..=most_sheets).for_each(|count| cells.bar(count * (sheet.height + 1) - 1));
    cells
}
