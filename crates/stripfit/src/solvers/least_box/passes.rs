//! One quick packing of a strip, by which its width is first judged.

use std::sync::atomic::AtomicBool;

use crate::placement::best_fit::best_fit;
use crate::placement::greedy::{self, GreedyOrder};
use crate::placement::levels::level_pass;
use crate::placement::partial::remaining;
use crate::problem::{BoxInstance, Catalogue, Instance, Packing, Spot};
use crate::runtime::Meter;

/// The work for each piece of making a strip's instance, catalogue and bound, and of a pass in rows.
pub(super) const SET_UP_WORK: u64 = 150;
const ROW_WORK: u64 = 500;

#[derive(Clone, Copy)]
pub(super) enum Pass {
    BestFit,
    BottomLeft(GreedyOrder),
}

impl Pass {
    pub const ALL: [Self; 4] = [
        Self::BottomLeft(GreedyOrder::Largest),
        Self::BottomLeft(GreedyOrder::Tallest),
        Self::BestFit,
        Self::BottomLeft(GreedyOrder::Widest),
    ];

    /// With guillotine cuts every pass is one in rows, and that of a single row may be wider than the strip. `None` if
    /// the search is stopped.
    pub fn run(self, strip: &Instance, catalogue: &Catalogue, meter: &mut Meter) -> Option<Packing> {
        if let Some(guillotine) = strip.guillotine {
            return meter.charge(ROW_WORK * strip.pieces.len() as u64).then(|| level_pass(strip, guillotine));
        }
        let placed = match self {
            Self::BestFit => best_fit(catalogue, &Vec::from_iter(remaining(catalogue, &[])), 0, meter),
            Self::BottomLeft(order) => greedy::complete(catalogue, Vec::new(), order, meter),
        };
        Some(catalogue.packing(&placed?))
    }
}

/// A pass at the width of a square. If that breaks a limit, one at the greatest length or width, if that does not.
pub(crate) fn first_box(instance: &BoxInstance) -> Option<Vec<Spot>> {
    let pass = |instance: &BoxInstance, width: i64| {
        let strip = instance.on_strip(width);
        let stop = AtomicBool::new(false);
        let packing =
            Pass::BottomLeft(GreedyOrder::Tallest).run(&strip, &Catalogue::new(&strip), &mut Meter::new(0, &stop))?;
        instance.cost(&packing.spots).map(|_| packing.spots)
    };
    let limit = instance.limit;
    let area = instance.area();
    if area > limit.area() {
        return None;
    }
    let square = (area.isqrt() as i64).clamp(instance.least_extent().width, limit.width);
    let sideways = || Some(pass(&instance.transposed(), limit.height)?.into_iter().map(Spot::transposed).collect());
    pass(instance, square).or_else(sideways).or_else(|| pass(instance, limit.width))
}
