//! One Bottom-Left pass over a whole instance.

use super::bottom_left;
use super::uneven_pass::bottom_left_on_sheets;
use crate::problem::{ENDLESS, Instance, Material, Packing, Size, Spot};

/// `sequence` lists the index of each piece once.
pub(crate) fn bottom_left_pass(instance: &Instance, sequence: &[u32]) -> Packing {
    debug_assert_eq!(sequence.len(), instance.pieces.len());
    let sizes: Vec<Size> = sequence.iter().map(|&piece| instance.pieces[piece as usize].size).collect();
    let pieces = sequence.iter().map(|&piece| piece as usize).zip(sizes.iter().copied());
    let mut spots = vec![Spot::default(); sizes.len()];
    let mut sheet_of = Vec::new();
    let mut places = Vec::new();
    let uneven = &instance.uneven;
    match instance.material {
        Material::Roll { width } => {
            let fixed: Vec<Spot> = uneven.obstacles(uneven.whole(), Size::new(width, ENDLESS)).spots().collect();
            let positions = bottom_left::place_all(width, &fixed, &sizes);
            for ((piece, size), position) in pieces.zip(positions) {
                spots[piece] = Spot { position, size };
            }
        }
        Material::CutRoll(sheets) => {
            let positions = if uneven.is_empty() {
                bottom_left::place_on_sheets(sheets.size(), &sizes, || true).expect("nothing stops the pass")
            } else {
                let positions;
                (positions, places) = bottom_left_on_sheets(uneven, sheets, &sizes);
                positions
            };
            sheet_of.resize(sizes.len(), 0);
            for ((piece, size), (sheet, position)) in pieces.zip(positions) {
                spots[piece] = Spot { position, size };
                sheet_of[piece] = sheet;
            }
        }
    }
    uneven.packing(instance.material, spots, sheet_of, places)
}
