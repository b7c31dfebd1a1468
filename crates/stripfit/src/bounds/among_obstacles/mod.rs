//! The exact search for a few pieces among defects and kept pieces, with or without guillotine cuts.

mod cut_roll;
mod sheet;

use std::collections::BTreeMap;

use cut_roll::CutRollSearch;
use sheet::Pieces;

use super::subsets::{Sets, best_plan};
use crate::model::Guillotine;
use crate::problem::{
    Catalogue, Feature, ItemType, Material, Placed, Plan, Scope, Size, StockBound, StockInstance, Stretch,
};
use crate::runtime::Meter;

pub(super) const SCOPE: Scope = Scope(&[
    Feature::Roll,
    Feature::CutRoll,
    Feature::Stock,
    Feature::Rotation,
    Feature::Grain,
    Feature::Guillotine,
    Feature::Obstacles,
    Feature::SawRules,
    Feature::Stacks,
]);

/// The most pieces, besides kept ones, that the exact search takes, since it seldom ends with more.
const MAX_PIECES: u64 = 8;
/// The most obstacles that the exact search takes, since it seldom ends with more.
const MAX_OBSTACLES: usize = 1000;

pub(super) fn is_small(types: &[ItemType], obstacles: usize) -> bool {
    types.iter().map(|each| u64::from(each.count)).sum::<u64>() <= MAX_PIECES && obstacles <= MAX_OBSTACLES
}

pub(super) fn on_roll(
    catalogue: &Catalogue,
    guillotine: Option<Guillotine>,
    incumbent: i64,
    meter: &mut Meter,
) -> Option<Vec<Stretch>> {
    let Catalogue { ref types, ref uneven, width, material, .. } = *catalogue;
    let pieces = Pieces { sets: Sets::new(types)?, types, guillotine };
    if let Material::CutRoll(sheets) = material {
        return CutRollSearch::new(&pieces, uneven, sheets, incumbent).optimum(meter);
    }
    let (size, obstacles) = (Size::new(width, incumbent), catalogue.obstacles(incumbent));
    let lowest = pieces.lowest(pieces.sets.all(), size, &obstacles, catalogue.height(&[]), meter)??;
    Some(vec![Stretch { place: uneven.whole(), pieces: lowest }])
}

pub(super) fn on_stock(instance: &StockInstance, meter: &mut Meter) -> Option<(Plan, StockBound)> {
    let (sets, types) = (&Sets::new(&instance.types)?, BTreeMap::from_iter(instance.types_by_grain()));
    let mut packings: Vec<Vec<Option<Vec<Placed>>>> = Vec::new();
    for (index, sheet) in instance.sheet_types.iter().enumerate() {
        let pieces =
            Pieces { sets: sets.clone(), types: &types[&sheet.grain], guillotine: instance.plain_guillotine() };
        let mut own = vec![Some(Vec::new())];
        for set in 1..=sets.all() {
            let may_fit =
                |(item_type, _)| instance.suits(index, item_type) && own[set - sets.single(item_type)].is_some();
            own.push(match sets.members(set).all(may_fit) {
                true => pieces.lowest(set, sheet.size, instance.obstacles(index), sheet.size.height, meter)?,
                false => None,
            });
        }
        packings.push(own);
    }
    best_plan(instance, sets, |sheet_type, set| packings[sheet_type][set].as_ref(), Vec::clone, meter)
}
