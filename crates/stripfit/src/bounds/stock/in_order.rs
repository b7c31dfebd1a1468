//! The bound where sheets are taken in order: the pieces cover the sheets from the first on, without any waste.

use crate::model::{BoundSource, Direction};
use crate::problem::Feature::{Grain, Guillotine, InOrder, Obstacles, Rotation, SawRules, Stacks, Stock};
use crate::problem::{Scope, StockBound, StockInstance, divide_up};

pub(in crate::bounds) const SCOPE: Scope =
    Scope(&[Stock, Rotation, Grain, Guillotine, Obstacles, SawRules, Stacks, InOrder]);

/// `shortage` is a bound whose word on the pieces that are left out holds.
pub(in crate::bounds) fn by_area(instance: &StockInstance, shortage: StockBound) -> StockBound {
    let (mut area, mut cost) = (instance.area(), 0);
    for (sheet_type, sheet) in instance.sheet_types.iter().enumerate() {
        let (usable, quantity) =
            (instance.usable_area(sheet_type).max(1), instance.supplies[sheet.supply].quantity.into());
        let whole = ((area - 1) / usable).min(quantity);
        let is_first = area == instance.area() && whole == 0;
        area -= whole * usable;
        cost += whole * instance.price(sheet_type);
        if whole < quantity {
            let is_across = instance.guillotine.and_then(|rules| rules.first_cut) == Some(Direction::Across);
            let tallest = instance.types.iter().map(|each| each.least_height()).max().filter(|_| is_first).unwrap_or(0);
            let end = if is_across { divide_up(area, sheet.size.width.into()).max(tallest) } else { i64::MAX };
            cost += instance.price_up_to(sheet_type, end.min(sheet.size.height));
            break;
        }
    }
    StockBound { cost: if shortage.is_short { 0 } else { cost }, source: BoundSource::Area, ..shortage }
}
