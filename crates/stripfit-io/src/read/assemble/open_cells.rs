//! The cells of a list that a form leaves to its user, or to a picture that may come later.

use stripfit::{Item, Length};

use crate::read::numbers::Measure;
use crate::read::records::{Draft, OpenCell, Owner, PieceRow};

const SIDES: [&str; 2] = ["width", "height"];

/// An open side borrows that of another piece, so that it has no bearing on the unit.
pub(super) fn take(draft: &mut Draft) -> Vec<(Owner, OpenCell)> {
    let known = |piece: &PieceRow| (0..2).find(|&axis| !is_open(piece, axis)).map(|axis| piece.sides[axis]);
    let stand_in = draft.pieces.iter().find_map(known).unwrap_or(Measure::from(Length::from(1)));
    let mut cells = Vec::new();
    for (index, piece) in draft.pieces.iter_mut().enumerate().filter(|(_, piece)| piece.details.is_some()) {
        for (axis, name) in SIDES.into_iter().enumerate() {
            if is_open(piece, axis) {
                piece.sides[axis] = stand_in;
            }
            if let Some(picture) = piece.picture_mut().filter(|picture| !picture.is_listed[axis]) {
                picture.is_listed[axis] = true;
                cells.push((Owner::Item(index), OpenCell { name, text: String::new(), reason: None }));
            }
        }
        cells.extend(
            piece
                .details
                .iter_mut()
                .flat_map(|details| details.open_cells.drain(..))
                .map(|cell| (Owner::Item(index), cell)),
        );
    }
    for (index, row) in draft.stock.iter_mut().enumerate() {
        cells.extend(row.open_cells.drain(..).map(|cell| (Owner::Stock(index), cell)));
    }
    cells
}

fn is_open(piece: &PieceRow, axis: usize) -> bool {
    piece.picture().is_some_and(|picture| !picture.is_listed[axis])
        || piece.details.iter().flat_map(|details| &details.open_cells).any(|cell| cell.name == SIDES[axis])
}

/// The sides that are read and cannot be meant.
pub(super) fn not_above_zero(items: &[Item]) -> impl Iterator<Item = (Owner, OpenCell)> {
    items.iter().enumerate().flat_map(|(index, item)| {
        let sides = SIDES.into_iter().zip([item.width(), item.height()]).filter(|(_, side)| *side <= Length::ZERO);
        sides.map(move |(name, side)| {
            let reason = Some(format!("the {name} is {side}; give one above zero").into());
            (Owner::Item(index), OpenCell { name, text: side.to_string(), reason })
        })
    })
}
