//! Closes the gaps between sheets whose pieces end before the next sheet begins.

use crate::problem::{Sheets, Spot, Stretch, Uneven};

/// Each sheet moves down to the one before it if its pieces then meet no defect. Else it begins earlier with its pieces
/// where they are, or the last piece before it moves up. What is still left of a gap is scrap.
pub(super) fn join(uneven: &Uneven, sheets: Sheets, stretches: &mut Vec<Stretch>) {
    stretches.retain(|stretch| uneven.height(stretch) > 0);
    let mut end = 0;
    for index in 0..stretches.len() {
        let (before, [stretch, ..]) = stretches.split_at_mut(index) else { break };
        if !uneven.is_pinned(stretch.place) {
            if stretch.pieces.iter().all(|piece| !uneven.defects.hit(piece.spot.raised(end))) {
                stretch.place.start = end;
            } else {
                let rise = (stretch.place.start - end).min(sheets.capacity - uneven.height(stretch));
                stretch.pieces.iter_mut().for_each(|piece| piece.spot = piece.spot.raised(rise));
                stretch.place.start -= rise;
            }
        }
        if let Some(last) = before.last_mut().filter(|_| stretch.place.start > end) {
            lengthen(uneven, sheets, last, stretch.place.start - end);
        }
        end = uneven.end(sheets, stretch);
    }
}

/// Nothing lies above a piece that reaches highest, and no cut runs there, so it can move up.
fn lengthen(uneven: &Uneven, sheets: Sheets, stretch: &mut Stretch, by: i64) {
    let height = uneven.height(stretch);
    let (start, kept) = (stretch.place.start, uneven.kept_at(stretch.place));
    let is_free = |spot: Spot| !uneven.defects.hit(spot.raised(start)) && !kept.hit(spot);
    let mut highest =
        stretch.pieces.iter_mut().filter(|piece| piece.spot.top() == height && height + by <= sheets.capacity);
    if let Some(piece) = highest.find(|piece| is_free(piece.spot.raised(by))) {
        piece.spot = piece.spot.raised(by);
    }
}
