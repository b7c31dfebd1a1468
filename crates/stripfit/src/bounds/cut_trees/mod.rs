//! The exact search for guillotine layouts of small jobs.
//!
//! For each set of pieces it finds the least rectangles that hold it ([`fronts`]), from those of its two parts. The
//! best way to share the pieces among sheets then follows from the same sets ([`share`]).

mod fronts;

use std::collections::BTreeMap;

use fronts::Fronts;

use super::subsets::{Offer, Sets, share};
use crate::model::{BoundSource, Guillotine};
use crate::problem::{
    Catalogue, Feature, ItemType, Pattern, Placed, Plan, Scope, Sheets, Size, StockBound, StockInstance,
};
use crate::runtime::Meter;

pub(super) const SCOPE: Scope =
    Scope(&[Feature::Roll, Feature::CutRoll, Feature::Stock, Feature::Rotation, Feature::Grain, Feature::Guillotine]);

/// The work of asking whether a sheet type holds a set.
const SET_WORK: u64 = 100;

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
        sets.into_iter().flat_map(|set| fronts.lowest(set, room)).map(|block| fronts.pieces(block)).collect()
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
    let on_supply = |supply: usize, set: usize| {
        let own = instance.sheet_types.iter().enumerate().filter(|(_, sheet)| sheet.supply == supply);
        let mut suitable = own
            .filter(|&(sheet_type, _)| sets.members(set).all(|(item_type, _)| instance.suits(sheet_type, item_type)));
        suitable.find_map(|(sheet_type, sheet)| Some((sheet_type, fronts[&sheet.grain].lowest(set, sheet.size)?)))
    };
    let pieces = instance.piece_count();
    meter.spend(SET_WORK * (instance.sheet_types.len() * sets.all()) as u64).then_some(())?;
    let offers: Vec<Offer> = (instance.supplies.iter().enumerate())
        .map(|(index, supply)| Offer {
            costs: (0..=sets.all()).map(|set| on_supply(index, set).map(|_| supply.price)).collect(),
            quantity: Some(supply.quantity).filter(|&quantity| u64::from(quantity) < pieces),
        })
        .collect();
    let sharing = share(&sets, &offers, meter)?;
    let rank = |set: usize| {
        let missing = || sets.members(sets.all() - set);
        let value: i128 = missing().map(|(item_type, count)| instance.values[item_type] * i128::from(count)).sum();
        Some((value, missing().map(|(_, count)| count).sum::<u32>(), sharing.cost(set)?, set))
    };
    let (missing_value, missing_pieces, (cost, _), set) = (0..=sets.all()).filter_map(rank).min()?;
    let mut plan = Plan::default();
    for (sheet_type, block) in sharing.sheets(set).into_iter().filter_map(|(supply, set)| on_supply(supply, set)) {
        plan.add(Pattern::new(sheet_type, fronts[&instance.sheet_types[sheet_type].grain].pieces(block)), 1);
    }
    let is_short = missing_pieces > 0;
    Some((
        plan,
        StockBound { is_short, missing_value, cost: if is_short { 0 } else { cost }, source: BoundSource::ExactSearch },
    ))
}
