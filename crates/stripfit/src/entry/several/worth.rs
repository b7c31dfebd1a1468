//! Sets lengths of different strips against each other: by their price if they have one, and else by their area.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::model::{BoundSource, Job, Layout, Length};

/// Costs that differ by less than this share are equal but for rounding.
const COST_NOISE: f64 = 1e-12;

fn exact(length: Length) -> BigRational {
    BigRational::from_integer(length.ticks().into())
}

/// The cheaper layout comes first, and of equal costs the one with less material.
pub(super) fn rank(first: &Layout, second: &Layout) -> Ordering {
    let [first_cost, second_cost] = [first, second].map(|layout| layout.cost().unwrap_or(0.0));
    if (first_cost - second_cost).abs() > COST_NOISE * first_cost {
        return first_cost.total_cmp(&second_cost);
    }
    let material = |layout: &Layout| exact(layout.job().width()) * exact(layout.height());
    material(first).cmp(&material(second))
}

/// The greatest length of the strip `to` that is worth no more than this length of the strip `from`.
pub(super) fn equivalent(length: Length, from: &Job, to: &Job) -> Length {
    let price = |price: f64| BigRational::from_float(price).expect("a valid price is finite");
    let ratio = match (from.price().unwrap_or(0.0), to.price().unwrap_or(0.0)) {
        (0.0, 0.0) => exact(from.width()) / exact(to.width()),
        (_, 0.0) => return Length::MAX,
        (from, to) => price(from * (1.0 + COST_NOISE)) / price(to),
    };
    (exact(length) * ratio).to_integer().to_i128().map_or(Length::MAX, Length::from_ticks).min(Length::MAX)
}

/// The winner's layout, with a bound that also holds against the other jobs, and with any failure of theirs. Each
/// comes with its bound on any number of sheets, since the winner's number says nothing of another width's.
pub(super) fn with_bound_over_all<'a>(winner: &Layout, others: impl Iterator<Item = (&'a Layout, Length)>) -> Layout {
    let mut layout = winner.clone();
    for (other, least_length) in others {
        let bound = equivalent(least_length, &other.job, &winner.job);
        if bound < layout.lower_bound() {
            layout.objective = layout.objective.with_bound(round_down(bound, layout.height));
            layout.bound_source = BoundSource::AllWidths;
        }
        if layout.failed_self_check.is_none() {
            layout.failed_self_check.clone_from(&other.failed_self_check);
        }
    }
    layout
}

/// Rounded down to as many decimal places as `like` has, unless that leaves nothing.
fn round_down(length: Length, like: Length) -> Length {
    let last_place = Length::from_decimal(1, like.to_decimal().1).map_or(1, Length::ticks);
    let rounded = length.ticks() - length.ticks() % last_place;
    Length::from_ticks(if rounded > 0 { rounded } else { length.ticks().max(1) })
}
