//! One stage of cuts along an uncut roll puts all pieces side by side. To share them among the gaps between the kept
//! pieces is bin packing, which the solver for stock does.

use std::time::Instant;

use super::stock;
use crate::model::{Guillotine, MAX_STEPS_ON_STOCK, Options};
use crate::placement::sheet_by_sheet::fill_sheet_by_sheet;
use crate::placement::uneven_pass::kept_columns;
use crate::problem::{Catalogue, ENDLESS, ItemType, Placed, Point, Size, Spot, StockInstance, divide_up};
use crate::runtime::Limits;

/// The effort of sharing a single row of pieces among the gaps between the kept ones.
const SINGLE_ROW_EFFORT: u64 = 200;

/// Each piece as narrow as it can be. The work is fixed, so that the budget does not decide whether a job is refused.
pub(super) fn single_row(catalogue: &Catalogue) -> Option<Vec<Placed>> {
    let gaps: Vec<Spot> =
        kept_columns(catalogue).into_iter().filter(|(_, has_kept)| !has_kept).map(|(gap, _)| gap).collect();
    // The grid of stock has a smaller range than that of a roll.
    let step = divide_up(catalogue.width.into(), MAX_STEPS_ON_STOCK.into());
    let flat = |each: &ItemType| ItemType {
        size: Size::new(divide_up(each.size.width.into(), step.into()), 1),
        may_turn: false,
        count: each.count,
    };
    let bins = Vec::from_iter(gaps.iter().map(|gap| (Size::new(gap.size.width / step, 1), 0)));
    let mut instance =
        StockInstance::unlimited(catalogue.types.iter().map(flat).collect(), &bins, Some(Guillotine::default()));
    instance.supplies.iter_mut().for_each(|supply| supply.quantity = 1);
    instance.sheet_types.retain(|sheet| sheet.size.width > 0);
    let widest = instance.types.len().checked_sub(1)?;
    (0..instance.sheet_types.len()).find(|&sheet_type| instance.takes(sheet_type, widest))?;

    let start = fill_sheet_by_sheet(&instance, instance.counts(), instance.quantities());
    let options = Options::new().with_effort(SINGLE_ROW_EFFORT).with_threads(1);
    let limits = Limits::new(&options, Instant::now());
    let plan = stock::improve(std::slice::from_ref(&instance), vec![start], limits, &mut |_| {}).solution.pop()?;
    let obstacles = catalogue.obstacles(ENDLESS);
    let on_roll = |gap: Spot, piece: &Placed| {
        let position = Point { y: 0, x: gap.position.x + piece.spot.position.x * step };
        let mut spot = Spot { position, size: catalogue.types[piece.item_type as usize].size };
        while let Some(top) = obstacles.over(spot).map(|obstacle| obstacle.spot.top()).max() {
            spot.position.y = top;
        }
        Placed { spot, ..*piece }
    };
    let mut placed = Vec::new();
    for (pattern, _) in &plan.runs {
        placed.extend(pattern.pieces.iter().map(|piece| on_roll(gaps[instance.entry(pattern.sheet_type)], piece)));
    }
    (placed.len() == catalogue.piece_count()).then_some(placed)
}
