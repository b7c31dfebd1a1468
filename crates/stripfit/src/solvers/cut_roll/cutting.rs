//! Cutting a packing apart, and joining the parts, with no piece moved against its neighbours.

use std::collections::BTreeSet;

use super::sheet::Sheet;
use crate::problem::{Placed, Sheets, height_of};

/// Sheets from a packing of the uncut strip. Each starts at the lowest piece that the ones before it could not take.
pub(super) fn chop(mut placed: Vec<Placed>, sheets: Sheets) -> Vec<Sheet> {
    placed.sort_unstable_by_key(|piece| piece.spot.position);
    let mut chopped: Vec<Sheet> = Vec::new();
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
pub(in crate::solvers) fn tidy(given: Vec<Sheet>, sheets: Sheets) -> Vec<Sheet> {
    let blocks: Vec<Sheet> = given.iter().cloned().flat_map(blocks).collect();
    let joined = join(blocks, sheets.capacity);
    if sheets.cost(&joined) <= sheets.cost(&given) {
        joined
    } else {
        given.into_iter().filter(|sheet| !sheet.is_empty()).collect()
    }
}

/// The parts between the lines that cross no piece, each moved down to zero.
pub(in crate::solvers) fn blocks(mut sheet: Sheet) -> Vec<Sheet> {
    sheet.sort_unstable_by_key(|piece| piece.spot.position);
    let mut blocks: Vec<Sheet> = Vec::new();
    let mut start = 0;
    let mut end = 0;
    for mut piece in sheet {
        if piece.spot.position.y >= end {
            start = piece.spot.position.y;
            blocks.push(Vec::new());
        }
        end = end.max(piece.spot.top());
        piece.spot.position.y -= start;
        if let Some(block) = blocks.last_mut() {
            block.push(piece);
        }
    }
    blocks
}

/// Best fit decreasing, as for bins in one dimension.
fn join(mut blocks: Vec<Sheet>, capacity: i64) -> Vec<Sheet> {
    blocks.sort_by_cached_key(|block| -height_of(block));
    let mut sheets: Vec<Sheet> = Vec::new();
    let mut by_room: BTreeSet<(i64, usize)> = BTreeSet::new();
    for mut block in blocks {
        let height = height_of(&block);
        let (room, sheet) = by_room.range((height, 0)..).next().copied().unwrap_or((capacity, sheets.len()));
        by_room.remove(&(room, sheet));
        by_room.insert((room - height, sheet));
        sheets.resize(sheets.len().max(sheet + 1), Vec::new());
        block.iter_mut().for_each(|piece| piece.spot.position.y += capacity - room);
        sheets[sheet].append(&mut block);
    }
    sheets
}
