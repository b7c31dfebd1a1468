//! The search's work on the slice relaxation, which gives a bound, dual prices for the beams, and patterns for bands.

use std::sync::Arc;

use crate::bounds::{self, Pattern, SliceRelaxation};
use crate::model::BoundSource;
use crate::problem::{Bound, Catalogue, ItemType};
use crate::runtime::Meter;

/// The fewest copies that an item type must have on average for bands to be laid.
const MIN_COPIES_FOR_BANDS: usize = 4;

pub(in crate::solvers) enum RelaxationState {
    New,
    Paused(Box<SliceRelaxation>),
}

/// What the slice relaxation has come to.
pub(in crate::solvers) struct Relaxation {
    pub bound: Bound,
    /// For each item type, by how much the relaxation values a piece above its area, per unit of that area.
    pub dual_prices: Arc<[f32]>,
    pub patterns: Option<Arc<[(Pattern, f64)]>>,
    pub unfinished: Option<RelaxationState>,
}

impl RelaxationState {
    /// `known` is the best bound so far. `None` if the job has no relaxation.
    pub fn advance(self, catalogue: &Catalogue, known: i64, meter: &mut Meter) -> Option<Relaxation> {
        let Catalogue { width, ref types, .. } = *catalogue;
        let mut slices = match self {
            Self::New => Box::new(bounds::slice_relaxation(catalogue)?),
            Self::Paused(slices) => slices,
        };
        slices.advance(known, meter);
        let scale = &slices.scale;
        let dual_price = |(index, &item_type): (usize, &ItemType)| {
            let valued_area = scale.area(index, item_type) as f64 * width as f64 / scale.capacity as f64;
            (valued_area / item_type.size.area() as f64 - 1.0) as f32
        };
        let has_copies = catalogue.piece_count() >= MIN_COPIES_FOR_BANDS * types.len();
        Some(Relaxation {
            bound: Bound { value: scale.bound(types), source: BoundSource::Slices },
            dual_prices: types.iter().enumerate().map(dual_price).collect(),
            patterns: (has_copies && slices.is_finished()).then(|| slices.patterns(width)).flatten().map(Arc::from),
            unfinished: (!slices.is_finished()).then_some(Self::Paused(slices)),
        })
    }
}
