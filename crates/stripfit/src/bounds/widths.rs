//! Width reductions (Boschetti and Montaletti 2010): slack that nothing can use belongs to the strip's edge, or to the
//! piece beside it.

use super::scale::Scale;
use super::sums::SubsetSums;
use crate::problem::{Feature, ItemType, Scope};
use crate::runtime::Meter;

/// The most copies of a piece that may fit side by side if the piece is to be widened.
const MAX_COPIES_IN_A_ROW: i64 = 16;

pub(super) const SCOPE: Scope = Scope(&[Feature::Roll, Feature::Rotation, Feature::Obstacles]);

/// Shrinks the strip to the widest row that exists, then widens the pieces, widest first, while the work lasts.
pub(crate) fn scale(strip_width: i64, types: &[ItemType], meter: &mut Meter) -> Scale {
    let sums = SubsetSums::new(types, |size| size.width, strip_width);
    let capacity = sums.round_down(strip_width);
    // An item type that may turn is listed with its two widths as its sides. Heights play no part here.
    let mut widened = types.to_vec();
    for index in (0..types.len()).rev() {
        if !meter.spend(sums.cost(types)) {
            break;
        }
        let item_type = widened[index];
        if item_type.may_turn && item_type.count > 1 {
            continue;
        }
        widened[index].count = 0;
        let others = SubsetSums::new(&widened, |size| size.width, capacity);
        // These sums may be worked out in full where those of all pieces were too dear for that.
        if others.cost(types) > sums.cost(types) {
            meter.charge(others.cost(types) - sums.cost(types));
        }
        let widen = |width: i64| {
            let most = i64::from(item_type.count).min(capacity / width);
            let share = |copies: i64| (capacity - others.round_down(capacity - copies * width)) / copies;
            if most > MAX_COPIES_IN_A_ROW { width } else { (1..=most).map(share).min().unwrap_or(width) }
        };
        widened[index].size.width = widen(item_type.size.width);
        if item_type.may_turn {
            widened[index].size.height = widen(item_type.size.height);
        }
        widened[index].count = item_type.count;
    }
    Scale::by_width(&widened, capacity, |width| width)
}
