//! One Bottom-Left pass over a whole instance.

use super::bottom_left;
use super::uneven_pass::bottom_left_on_sheets;
use crate::problem::{ENDLESS, Instance, Material, Packing, Size, Spot, transient};

/// `sequence` lists the index of each piece once.
pub(crate) fn bottom_left_pass(instance: &Instance, sequence: &[u32]) -> Packing {
    debug_assert_eq!(sequence.len(), instance.pieces.len());
    let size_of = |&piece: &u32| instance.pieces[piece as usize].size;
    let sizes = transient(sequence.len(), sequence.iter().map(size_of));
    let mut sheet_of = Vec::new();
    let mut places = Vec::new();
    let uneven = &instance.uneven;
    let positions = match instance.material {
        Material::Roll { width } => {
            let fixed: Vec<Spot> = uneven.obstacles(uneven.whole(), Size::new(width, ENDLESS)).spots().collect();
            bottom_left::place_all(width, &fixed, sizes)
        }
        Material::CutRoll(sheets) => {
            let on_sheets = if uneven.is_empty() {
                bottom_left::place_on_sheets(sheets.size(), &sizes, || true).expect("nothing stops the pass")
            } else {
                let on_sheets;
                (on_sheets, places) = bottom_left_on_sheets(uneven, sheets, &sizes);
                on_sheets
            };
            sheet_of.resize(sequence.len(), 0);
            for (&piece, &(sheet, _)) in sequence.iter().zip(&on_sheets) {
                sheet_of[piece as usize] = sheet;
            }
            on_sheets.into_iter().map(|(_, position)| position).collect()
        }
    };
    let mut spots =
        transient(sequence.len(), instance.pieces.iter().map(|piece| Spot { size: piece.size, ..Spot::default() }));
    for (&piece, position) in sequence.iter().zip(positions) {
        spots[piece as usize].position = position;
    }
    uneven.packing(instance.material, spots, sheet_of, places)
}
