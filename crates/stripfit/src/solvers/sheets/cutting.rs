//! Cutting a packing apart, and joining the parts, with no piece moved against its neighbours.

use std::collections::BTreeSet;

use crate::problem::{Placed, Sheets, height_of};

/// Sheets from a packing of the uncut strip. Each starts at the lowest piece that the ones before it could not take.
pub(super) fn chop(mut placed: Vec<Placed>, sheets: Sheets) -> Vec<Vec<Placed>> {
    placed.sort_unstable_by_key(|piece| piece.spot.position);
    let mut chopped: Vec<Vec<Placed>> = Vec::new();
    let mut starts: Vec<i64> = Vec::new();
    for mut piece in placed {
        let sheet = starts.partition_point(|start| start + sheets.capacity < piece.spot.top());
        if sheet == starts.len() {
            starts.push(piece.spot.position.y);
            chopped.push(Vec::new());
        }
        piece.spot.position.y -= starts[sheet];
        chopped[sheet].push(piece);
    }
    tidy(chopped, sheets)
}

/// Cuts wherever no piece is in the way, and joins the parts into as few sheets as it can.
pub(super) fn tidy(given: Vec<Vec<Placed>>, sheets: Sheets) -> Vec<Vec<Placed>> {
    let bands: Vec<Vec<Placed>> = given.iter().cloned().flat_map(bands).collect();
    let joined = join(bands, sheets.capacity);
    if sheets.cost(&joined) <= sheets.cost(&given) {
        joined
    } else {
        given.into_iter().filter(|sheet| !sheet.is_empty()).collect()
    }
}

/// The parts between the lines that cross no piece, each moved down to zero.
pub(super) fn bands(mut sheet: Vec<Placed>) -> Vec<Vec<Placed>> {
    sheet.sort_unstable_by_key(|piece| piece.spot.position);
    let mut bands: Vec<Vec<Placed>> = Vec::new();
    let mut start = 0;
    let mut end = 0;
    for mut piece in sheet {
        if piece.spot.position.y >= end {
            start = piece.spot.position.y;
            bands.push(Vec::new());
        }
        end = end.max(piece.spot.top());
        piece.spot.position.y -= start;
        if let Some(band) = bands.last_mut() {
            band.push(piece);
        }
    }
    bands
}

/// Best fit decreasing, as for bins in one dimension.
fn join(mut bands: Vec<Vec<Placed>>, capacity: i64) -> Vec<Vec<Placed>> {
    bands.sort_by_cached_key(|band| -height_of(band));
    let mut sheets: Vec<Vec<Placed>> = Vec::new();
    let mut by_room: BTreeSet<(i64, usize)> = BTreeSet::new();
    for mut band in bands {
        let height = height_of(&band);
        let (room, sheet) = by_room.range((height, 0)..).next().copied().unwrap_or((capacity, sheets.len()));
        by_room.remove(&(room, sheet));
        by_room.insert((room - height, sheet));
        sheets.resize(sheets.len().max(sheet + 1), Vec::new());
        band.iter_mut().for_each(|piece| piece.spot.position.y += capacity - room);
        sheets[sheet].append(&mut band);
    }
    sheets
}
