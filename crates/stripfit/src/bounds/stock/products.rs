//! Products of two dual feasible functions, one along each side (Fekete and Schepers 2004).
//!
//! The functions are taken for a sheet as wide as the widest and as long as the longest. They are superadditive, so
//! what they make of a smaller sheet's side is the most that a row on that sheet adds up to.

use super::valuation::Valuation;
use crate::bounds::dual_feasible;
use crate::bounds::scale::Scale;
use crate::problem::{ItemType, Size, StockInstance};
use crate::runtime::Meter;

/// The pairs of functions are thinned until their number times that of the item types is at most this.
const MAX_PRODUCTS: usize = 2_000_000;
const PRODUCT_WORK: u64 = 2;
/// The most sheet types on which the dual feasible functions are judged.
const JUDGED_SHEET_TYPES: usize = 6;

/// For each of some sheet types, the valuation that fills the most sheets of that type.
pub(super) fn best(instance: &StockInstance, meter: &mut Meter) -> Vec<Valuation> {
    let count = instance.types.len();
    let sheets = instance.sheet_types.iter().map(|sheet| ItemType { size: sheet.size, may_turn: false, count: 0 });
    let upright: Vec<ItemType> = instance.types.iter().copied().chain(sheets).collect();
    let turned: Vec<ItemType> = upright.iter().map(|&each| ItemType { size: each.size.turned(), ..each }).collect();
    let most_scales = (MAX_PRODUCTS / upright.len()).isqrt();
    if most_scales < 2 {
        return Vec::new();
    }
    let [across, along] = [&upright, &turned].map(|types| scales(types, count, most_scales));

    let by_size = |sheet_type: &usize| std::cmp::Reverse(instance.sheet_types[*sheet_type].size.area());
    let mut judged: Vec<usize> = (0..instance.sheet_types.len()).collect();
    judged.sort_by_key(by_size);
    judged.truncate(JUDGED_SHEET_TYPES);
    let mut best: Vec<(f64, Option<Product>)> = vec![(0.0, None); judged.len()];
    let judge = |product: Product<'_>| {
        let total = product.rough_total(instance);
        let sheets = judged.iter().map(|&sheet_type| total / product.area(count + sheet_type, 0) as f64);
        sheets.collect::<Vec<f64>>()
    };
    let mut products: Vec<Product> = Vec::new();
    for (first, second) in across.iter().flat_map(|first| along.iter().map(move |second| (first, second))) {
        products.push(Product { terms: [Some([first, second]), None] });
    }
    // A piece that may turn has the lesser value of its two shapes. On a square sheet, adding the product with its
    // factors swapped gives both shapes the same (Clautiaux, Jouglet and El Hayek 2007).
    let is_square = across[0].capacity == along[0].capacity;
    if is_square && instance.types.iter().any(|item_type| item_type.may_turn) {
        for (first, second) in
            (0..across.len().min(along.len())).flat_map(|first| (0..first).map(move |second| (first, second)))
        {
            products.push(Product {
                terms: [Some([&across[first], &along[second]]), Some([&across[second], &along[first]])],
            });
        }
    }
    meter.charge(PRODUCT_WORK * (products.len() * upright.len()) as u64);
    for product in products {
        for (best, sheets) in
            best.iter_mut().zip(judge(product)).filter(|(best, sheets)| *sheets > best.0 && sheets.is_finite())
        {
            *best = (sheets, Some(product));
        }
    }
    let valuation = |product: Product| {
        let values = instance.types.iter().enumerate().map(|(index, &item_type)| product.value(index, item_type));
        Valuation::new(instance, values.collect(), |sheet_type| product.area(count + sheet_type, 0))
    };
    let mut valuations: Vec<Valuation> = best.into_iter().filter_map(|(_, product)| product).map(valuation).collect();
    valuations.dedup();
    valuations
}

/// The widths as they are, and at most `most` dual feasible functions of them. The sheets follow the `count` item
/// types.
fn scales(types: &[ItemType], count: usize, most: usize) -> Vec<Scale> {
    let side = types[count..].iter().map(|sheet| sheet.size.width).max().unwrap_or(1);
    let mut scales: Vec<Scale> = dual_feasible::scales(side, types).collect();
    let stride = scales.len().div_ceil(most).max(1);
    scales = scales.into_iter().step_by(stride).collect();
    scales.insert(0, Scale::by_width(types, side, |width| width));
    scales
}

/// The sum of one or two products of a scale across and a scale along.
#[derive(Clone, Copy)]
struct Product<'a> {
    terms: [Option<[&'a Scale; 2]>; 2],
}

impl Product<'_> {
    fn area(self, index: usize, shape: usize) -> i128 {
        let area =
            |[across, along]: [&Scale; 2]| Size::new(across.values[index][shape], along.values[index][shape]).area();
        self.terms.into_iter().flatten().map(area).sum()
    }

    fn value(self, index: usize, item_type: ItemType) -> i128 {
        if item_type.may_turn { self.area(index, 0).min(self.area(index, 1)) } else { self.area(index, 0) }
    }

    fn rough_total(self, instance: &StockInstance) -> f64 {
        let worth =
            |(index, &item_type): (usize, &ItemType)| self.value(index, item_type) * i128::from(item_type.count);
        instance.types.iter().enumerate().map(worth).sum::<i128>() as f64
    }
}
