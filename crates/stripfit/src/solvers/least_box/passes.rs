//! One quick packing of a strip, by which its width is first judged.

use std::sync::atomic::AtomicBool;

use rand::Rng;

use crate::placement::best_fit::best_fit;
use crate::placement::greedy::{self, GreedyOrder};
use crate::placement::levels::level_pass;
use crate::placement::partial::{PartialPacking, remaining};
use crate::problem::{BoxInstance, Catalogue, Instance, Packing, Placed, Spot, height_of};
use crate::runtime::Meter;
use crate::solvers::roll::{reinsert, suits_reinsertion};

/// The work for each piece of making a strip's instance, catalogue and bound, and of a pass in rows.
pub(super) const SET_UP_WORK: u64 = 150;
const ROW_WORK: u64 = 500;

/// The most waste at which a pass by reinsertion aims, as a share of the pieces' area.
const MAX_PASS_WASTE: f64 = 0.005;
/// The largest share of its allowed waste that a pass by reinsertion gives up at random, to aim lower.
const MAX_PASS_DEPTH: f64 = 0.5;

#[derive(Clone, Copy)]
pub(super) enum Pass {
    /// A short one, under a target height. What it leaves out goes on top.
    Reinsertion,
    BestFit,
    BottomLeft(GreedyOrder),
}

pub(super) struct Passed {
    pub packing: Packing,
    /// The height that the strip seems able to reach.
    pub estimate: f64,
}

impl Pass {
    /// The order in which the kinds of pass take turns.
    pub const TURNS: [Self; 6] = [
        Self::Reinsertion,
        Self::BestFit,
        Self::Reinsertion,
        Self::BottomLeft(GreedyOrder::Tallest),
        Self::BottomLeft(GreedyOrder::Largest),
        Self::BottomLeft(GreedyOrder::Widest),
    ];

    /// Packs the strip once, or gives `None` if the search is stopped. With guillotine cuts every pass is one in rows,
    /// and a single row may be wider than the strip.
    pub fn run(
        self,
        strip: &Instance,
        catalogue: &Catalogue,
        ceiling: i64,
        random: &mut impl Rng,
        meter: &mut Meter,
    ) -> Option<Passed> {
        let on_top = |mut placed: Vec<Placed>, meter: &mut Meter| {
            placed.extend(best_fit(
                catalogue,
                &Vec::from_iter(remaining(catalogue, &placed)),
                height_of(&placed),
                meter,
            )?);
            Some(catalogue.packing(&placed))
        };
        let packing = match self {
            Self::Reinsertion if strip.guillotine.is_none() && suits_reinsertion(catalogue) => {
                let empty = PartialPacking::new(catalogue, target(catalogue, ceiling, random), Vec::new());
                let partial = reinsert(catalogue, empty, random, meter);
                let estimate = partial.estimated_height(catalogue.width);
                return Some(Passed { packing: on_top(partial.placed, meter)?, estimate });
            }
            Self::BestFit if strip.guillotine.is_none() => on_top(Vec::new(), meter)?,
            Self::BottomLeft(order) => greedy_pass(strip, catalogue, order, meter)?,
            _ => greedy_pass(strip, catalogue, GreedyOrder::Largest, meter)?,
        };
        Some(Passed { estimate: packing.cost.value as f64, packing })
    }
}

/// A height between that of the area and the ceiling, which is far too high until a good box is known.
fn target(catalogue: &Catalogue, ceiling: i64, random: &mut impl Rng) -> i64 {
    let least = catalogue.area() as f64 / catalogue.width as f64;
    let slack = (ceiling as f64 - least).min(MAX_PASS_WASTE * least);
    ((least + slack * (1.0 - MAX_PASS_DEPTH * random.random::<f64>())).ceil() as i64).min(ceiling)
}

fn greedy_pass(strip: &Instance, catalogue: &Catalogue, order: GreedyOrder, meter: &mut Meter) -> Option<Packing> {
    match strip.guillotine {
        Some(guillotine) => meter.charge(ROW_WORK * strip.pieces.len() as u64).then(|| level_pass(strip, guillotine)),
        None => Some(catalogue.packing(&greedy::complete(catalogue, Vec::new(), order, meter)?)),
    }
}

/// A pass at the width of a square. If that breaks a limit, one at the greatest length or width, if that does not.
pub(crate) fn first_box(instance: &BoxInstance) -> Option<Vec<Spot>> {
    let pass = |instance: &BoxInstance, width: i64| {
        let strip = instance.on_strip(width);
        let stop = AtomicBool::new(false);
        let packing = greedy_pass(&strip, &Catalogue::new(&strip), GreedyOrder::Tallest, &mut Meter::new(0, &stop))?;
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
