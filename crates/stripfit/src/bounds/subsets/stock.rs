//! The best plan on stock, once it is known which sets of pieces each sheet holds.

use super::sets::Sets;
use super::sharing::{Offer, share};
use crate::model::BoundSource;
use crate::problem::{Pattern, Placed, Plan, StockBound, StockInstance};
use crate::runtime::Meter;

/// The work of asking whether a sheet type holds a set.
const SET_WORK: u64 = 100;

/// The plan and its bound, unless the work is spent. `packing` has an answer for each set that fits a sheet type.
pub(in crate::bounds) fn best_plan<Found>(
    instance: &StockInstance,
    sets: &Sets,
    packing: impl Fn(usize, usize) -> Option<Found>,
    pieces_of: impl Fn(Found) -> Vec<Placed>,
    meter: &mut Meter,
) -> Option<(Plan, StockBound)> {
    let on_supply = |supply: usize, set: usize| {
        let own = instance.sheet_types.iter().enumerate().filter(|(_, sheet)| sheet.supply == supply);
        let mut suitable = own
            .filter(|&(sheet_type, _)| sets.members(set).all(|(item_type, _)| instance.suits(sheet_type, item_type)));
        suitable.find_map(|(sheet_type, _)| Some((sheet_type, packing(sheet_type, set)?)))
    };
    let pieces = instance.piece_count();
    meter.spend(SET_WORK * (instance.sheet_types.len() * sets.all()) as u64).then_some(())?;
    let offers: Vec<Offer> = (instance.supplies.iter().enumerate())
        .map(|(index, supply)| Offer {
            costs: (0..=sets.all()).map(|set| on_supply(index, set).map(|_| supply.price)).collect(),
            quantity: Some(supply.quantity).filter(|&quantity| u64::from(quantity) < pieces),
        })
        .collect();
    let sharing = share(sets, &offers, meter)?;
    let rank = |set: usize| {
        let missing = || sets.members(sets.all() - set);
        let value: i128 = missing().map(|(item_type, count)| instance.values[item_type] * i128::from(count)).sum();
        Some((value, missing().map(|(_, count)| count).sum::<u32>(), sharing.cost(set)?, set))
    };
    let (missing_value, missing_pieces, (cost, _), set) = (0..=sets.all()).filter_map(rank).min()?;
    let mut plan = Plan::default();
    for (sheet_type, found) in sharing.sheets(set).into_iter().filter_map(|(supply, set)| on_supply(supply, set)) {
        plan.add(Pattern::new(sheet_type, pieces_of(found)), 1);
    }
    let is_short = missing_pieces > 0;
    Some((
        plan,
        StockBound { is_short, missing_value, cost: if is_short { 0 } else { cost }, source: BoundSource::ExactSearch },
    ))
}
