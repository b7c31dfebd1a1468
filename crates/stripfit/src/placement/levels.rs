//! The first pass with guillotine cuts on a roll, cut or not: [rows](super::rows) of decreasing height.
//!
//! The piece that opens a row did not fit the row before it, beside pieces that are no lower. So on an uncut roll, with
//! two stages or more from a first cut across, the length is at most twice the area over the width, plus the tallest
//! piece (Coffman, Garey, Johnson and Tarjan 1980).

use super::sheet_by_sheet::fill_sheet_by_sheet;
use crate::model::{Direction, Guillotine};
use crate::problem::{
    Catalogue, Instance, Material, Packing, Placed, Plan, Point, Size, Spot, StockInstance, height_of,
};

/// The search for the length of columns ends when the length is known to within 1 / `LENGTH_PARTS` of itself.
const LENGTH_PARTS: i64 = 200;

pub(crate) fn level_pass(instance: &Instance, guillotine: Guillotine) -> Packing {
    let catalogue = Catalogue::new(instance);
    if let Material::CutRoll(sheets) = instance.material {
        let plan = fill(&catalogue, sheets.capacity, guillotine, u32::MAX);

        return catalogue.packing_on_sheets(&plan.sheets().collect::<Vec<_>>());
    }
    let end_to_end = catalogue.types.iter().map(|item_type| item_type.size.height * i64::from(item_type.count)).sum();
    let on_one_sheet = |length: i64, guillotine: Guillotine| {
        let plan = fill(&catalogue, length, guillotine, 1);
        let pieces = plan.runs.first().map_or_else(Vec::new, |(pattern, _)| pattern.pieces.to_vec());
        Some(pieces).filter(|pieces| pieces.len() == catalogue.piece_count())
    };
    let in_rows = |stages| {
        on_one_sheet(end_to_end, Guillotine { stages, first_cut: Some(Direction::Across) })
            .expect("the pieces fit end to end")
    };
    let placed = match (guillotine.first_cut, guillotine.stages) {
        (Some(Direction::Along), Some(1)) => side_by_side(&catalogue),
        (Some(Direction::Along), Some(2)) => {
            // Rows would hold one piece each, so the least length is looked for at which columns hold all.
            let mut best = in_rows(Some(1));
            let mut too_short = (catalogue.area() / i128::from(catalogue.width)) as i64 - 1;
            while height_of(&best) - too_short > 1 + too_short / LENGTH_PARTS {
                let length = too_short + (height_of(&best) - too_short).min(too_short.max(2)) / 2;
                match on_one_sheet(length, guillotine) {
                    Some(shorter) => best = shorter,
                    None => too_short = length,
                }
            }
            best
        }
        // The whole roll is the one strip of stage 1.
        (Some(Direction::Along), stages) => in_rows(stages.map(|stages| stages - 1)),
        (_, stages) => in_rows(stages),
    };
    catalogue.packing(&placed)
}

fn fill(catalogue: &Catalogue, length: i64, guillotine: Guillotine, sheets: u32) -> Plan {
    let instance =
        StockInstance::unlimited(catalogue.types.clone(), &[(Size::new(catalogue.width, length), 1)], Some(guillotine));
    fill_sheet_by_sheet(&instance, instance.counts(), vec![sheets])
}

fn side_by_side(catalogue: &Catalogue) -> Vec<Placed> {
    let mut x = 0;
    let place = |item_type: u32| {
        let spot = Spot { position: Point { y: 0, x }, size: catalogue.types[item_type as usize].size };
        x = spot.right();
        Placed { item_type, spot }
    };
    catalogue.type_indices().map(place).collect()
}
