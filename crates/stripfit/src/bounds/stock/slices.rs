//! The slice relaxation on sheets: it gives the best values for the pieces' widths, given their heights.
//!
//! Where no piece may turn, those values then stand in for the widths, the best ones for the heights are found, and so
//! on in turn (Belov, Kartak, Rohling and Scheithauer 2013).

use super::valuation::Valuation;
use crate::bounds::slices::SliceRelaxation;
use crate::problem::{ItemType, Size, StockInstance};
use crate::runtime::Meter;

/// Values that stand in for a side are scaled so that a full row has this much.
const RESOLUTION: i64 = 1 << 24;
const ROUNDS: usize = 3;

/// Valuations for a sheet as wide as the widest and as long as the longest, and whether the work was enough for all.
pub(super) fn valuations(instance: &StockInstance, meter: &mut Meter) -> (Vec<Valuation>, bool) {
    let mut valuations = Vec::new();
    let rounds = if instance.types.iter().any(|item_type| item_type.may_turn) { 1 } else { ROUNDS };
    for starts_transposed in [false, true] {
        // What stands in for the heights, if anything does.
        let mut heights: Option<Vec<i64>> = None;
        for round in 0..rounds {
            let is_transposed = starts_transposed != (round % 2 == 1);
            let view = |size: Size| if is_transposed { size.turned() } else { size };
            let mut types: Vec<(ItemType, usize)> = (instance.types.iter().zip(0..))
                .map(|(&item_type, index)| (if is_transposed { item_type.transposed() } else { item_type }, index))
                .collect();
            if let Some(heights) = &heights {
                types.iter_mut().for_each(|(item_type, index)| item_type.size.height = heights[*index]);
                types.retain(|(item_type, _)| item_type.size.height > 0);
            }
            types.sort_by_key(|(item_type, _)| item_type.size.width);
            let (types, indices): (Vec<ItemType>, Vec<usize>) = types.into_iter().unzip();
            let width = instance.sheet_types.iter().map(|sheet| view(sheet.size).width).max().unwrap_or(1);
            let relaxation = (!types.is_empty()).then(|| SliceRelaxation::new(width, &types));
            let Some(mut relaxation) = relaxation.flatten() else { break };
            relaxation.advance(0, meter);

            let scale = &relaxation.scale;
            let mut values = vec![0; instance.types.len()];
            let mut widths = vec![0; instance.types.len()];
            for (position, (&index, &item_type)) in indices.iter().zip(&types).enumerate() {
                values[index] = scale.area(position, item_type);
                let scaled =
                    i128::from(scale.values[position][0]) * i128::from(RESOLUTION) / i128::from(scale.capacity.max(1));
                widths[index] = scaled as i64;
            }
            let height = |sheet_type: usize| {
                heights.as_ref().map_or(view(instance.sheet_types[sheet_type].size).height, |_| RESOLUTION)
            };
            valuations.push(Valuation::new(instance, values, |sheet_type| {
                Size::new(scale.capacity, height(sheet_type)).area()
            }));
            if !relaxation.is_finished() {
                return (valuations, false);
            }
            heights = Some(widths);
        }
    }
    (valuations, true)
}
