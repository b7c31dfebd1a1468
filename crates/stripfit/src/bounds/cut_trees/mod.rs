//! The exact search for guillotine layouts of small jobs.
//!
//! For each set of pieces it finds the least rectangles that hold it ([`fronts`]), from those of its two parts. The
//! best way to share the pieces among sheets then follows from the same sets ([`share`]).

mod fronts;

use std::collections::BTreeMap;

use fronts::Fronts;

use super::subsets::{Offer, Sets, best_plan, share};
use crate::model::Guillotine;
use crate::problem::{Catalogue, Feature, ItemType, Placed, Plan, Scope, Sheets, Size, StockBound, StockInstance};
use crate::runtime::Meter;

pub(super) const SCOPE: Scope = Scope(&[
    Feature::Roll,
    Feature::CutRoll,
    Feature::Stock,
    Feature::Rotation,
    Feature::Grain,
    Feature::Guillotine,
    Feature::SawRules,
    Feature::Stacks,
]);

pub(super) fn is_small(types: &[ItemType]) -> bool {
    Sets::new(types).is_some()
}

pub(super) fn on_roll(
    catalogue: &Catalogue,
    sheets: Option<Sheets>,
    guillotine: Guillotine,
    to_beat: i64,
    meter: &mut Meter,
) -> Option<Option<Vec<Vec<Placed>>>> {
    let sets = Sets::new(&catalogue.types)?;
    let whole = Size::new(catalogue.width, to_beat - 1);
    let room = Size::new(whole.width, sheets.map_or(whole.height, |sheets| sheets.capacity.min(whole.height)));
    let fronts = Fronts::new(&sets, &catalogue.types, guillotine, room, whole.area() - catalogue.area(), meter)?;
    let chosen = match sheets {
        None => fronts.lowest(sets.all(), room).map(|_| vec![sets.all()]),
        Some(Sheets { overhead, .. }) => {
            let cost = |set| Some(i128::from(fronts.size(fronts.lowest(set, room)?).height + overhead));
            let sharing =
                share(&sets, &[Offer { costs: (0..=sets.all()).map(cost).collect(), quantity: None }], meter)?;
            let cost = sharing.cost(sets.all()).filter(|&(cost, _)| cost < to_beat.into());
            cost.map(|_| sharing.sheets(sets.all()).into_iter().map(|(_, set)| set).collect())
        }
    };
    Some(chosen.map(|sets| {
        sets.into_iter().flat_map(|set| fronts.lowest(set, room)).map(|rectangle| fronts.pieces(rectangle)).collect()
    }))
}

pub(super) fn on_stock(
    instance: &StockInstance,
    guillotine: Guillotine,
    meter: &mut Meter,
) -> Option<(Plan, StockBound)> {
    let sets = Sets::new(&instance.types)?;
    let longest = |side: fn(Size) -> i64| instance.sheet_types.iter().map(|sheet| side(sheet.size)).max().unwrap_or(0);
    let room = Size::new(longest(|size| size.width), longest(|size| size.height));
    let types = instance.types_by_grain();
    let mut fronts = BTreeMap::new();
    for (grain, types) in &types {
        fronts.insert(*grain, Fronts::new(&sets, types, guillotine, room, i128::MAX, meter)?);
    }
    let rectangle = |sheet_type: usize, set: usize| {
        let sheet = &instance.sheet_types[sheet_type];
        let fronts = &fronts[&sheet.grain];
        Some((fronts, fronts.lowest(set, sheet.size)?))
    };
    best_plan(instance, &sets, rectangle, |(fronts, rectangle)| fronts.pieces(rectangle), meter)
}
