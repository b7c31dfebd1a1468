//! Bounds on stock. Each is a [`valuation`] of the pieces with what a sheet can hold of it. The cheapest set of sheets
//! that can hold all of it bounds the cost, and what the whole stock cannot hold bounds the value left out.

mod bars;
mod corners;
mod cover;
pub(super) mod in_order;
mod patterns;
mod products;
mod slices;
mod staged;
mod valuation;

pub(crate) use bars::BarCovers;
use cover::bound_of;
pub(crate) use patterns::Suggestion;
pub(super) use patterns::prove as by_patterns;
use valuation::Valuation;

use crate::model::BoundSource;
use crate::problem::{Feature, Scope, StockBound, StockInstance};
use crate::runtime::Meter;

pub(super) const SCOPE: Scope = Scope(&[
    Feature::Stock,
    Feature::Rotation,
    Feature::Grain,
    Feature::Guillotine,
    Feature::Obstacles,
    Feature::SawRules,
    Feature::Stacks,
]);

/// The most materials of one instance that are also bounded one by one.
const MAX_MATERIALS: u32 = 100;

/// The bound by area alone.
pub(super) fn first(instance: &StockInstance) -> StockBound {
    bound_of(instance, &[Valuation::by_area(instance)], BoundSource::Area, &mut Meter::new(0, &false.into()))
}

/// The bound by all valuations that take a few milliseconds.
pub(super) fn quick(instance: &StockInstance, meter: &mut Meter) -> StockBound {
    let mut valuations = vec![Valuation::by_area(instance)];
    let mut best = first(instance);
    valuations.extend(Valuation::of_large_pieces(instance, meter));
    valuations.extend(products::best(instance, meter));
    best = best.or_better(bound_of(instance, &valuations, BoundSource::DualFeasible, meter));

    // The sheets that hold one material are a plan for it alone, and no sheet holds two.
    let materials = instance.materials.iter().flatten().max().map_or(0, |last| last + 1);
    if (2..=MAX_MATERIALS).contains(&materials) {
        let of_material = |material| {
            let counts =
                (0..).zip(instance.counts()).filter(|&(index, _)| instance.materials[index as usize] == Some(material));
            instance.with_counts(&counts.collect::<Vec<_>>())
        };
        let parts = (0..materials).map(of_material).filter(|part| !part.types.is_empty());
        best = best.or_better(parts.map(|part| quick_for_one_material(&part, meter)).sum());
    }
    best
}

fn quick_for_one_material(part: &StockInstance, meter: &mut Meter) -> StockBound {
    let material = part.materials[0];
    let sheet_types = part.sheet_types.iter().filter(|sheet| sheet.material == material).copied().collect();
    quick(&StockInstance { sheet_types, materials: vec![None; part.types.len()], ..part.clone() }, meter)
}

/// The bound by the slice relaxation, and whether the work was enough for that.
pub(super) fn by_slices(instance: &StockInstance, meter: &mut Meter) -> (StockBound, bool) {
    let (mut valuations, is_finished) = slices::valuations(instance, meter);
    valuations.push(Valuation::by_area(instance));
    (bound_of(instance, &valuations, BoundSource::Slices, meter), is_finished)
}
