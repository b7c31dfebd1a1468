//! The best packing, the best bound, and the target height between them.

use std::sync::Arc;

use crate::bounds::SubsetSums;
use crate::model::BoundSource;
use crate::placement::partial::PartialPacking;
use crate::problem::{Bound, Catalogue, Placed};

/// The deepest target, as a share of the way from the incumbent down to the bound. The search starts there.
const MAX_TARGET_DEPTH: f64 = 0.8;
/// The shallowest target, as a share of the way from the incumbent down to the bound.
const MIN_TARGET_DEPTH: f64 = 0.04;
/// The factor on the target's depth after an improvement.
const TARGET_ADVANCE: f64 = 1.2;
/// The factor on the target's depth after a failure.
const TARGET_RETREAT: f64 = 0.9;
/// The factor on the target's depth after a failure whose missing area, spread on top, would reach above the incumbent.
const TARGET_FAR_RETREAT: f64 = 0.8;

pub(super) struct Incumbent<'a> {
    catalogue: &'a Catalogue,
    pub best: Arc<Vec<Placed>>,
    pub height: i64,
    pub bound: Bound,
    /// No higher packing is of use.
    ceiling: i64,
    /// The least height that a partial packing would have had with its missing area spread on top.
    pub least_estimate: f64,
    /// The heights that a packing can have once it is pushed down.
    pub heights: Option<SubsetSums>,
    /// The share of the way from the best height down to the bound at which the target is set.
    pub target_depth: f64,
    /// The partial packing that leaves out least, among those no higher than the target.
    pub partial: Option<Arc<PartialPacking>>,
}

impl<'a> Incumbent<'a> {
    pub fn new(catalogue: &'a Catalogue, best: Vec<Placed>, bound: Bound) -> Self {
        Self {
            catalogue,
            height: catalogue.height(&best),
            best: Arc::new(best),
            bound,
            ceiling: i64::MAX,
            least_estimate: f64::INFINITY,
            heights: None,
            target_depth: MAX_TARGET_DEPTH,
            partial: None,
        }
    }

    /// The greatest height up to `limit` that is worth trying.
    pub fn at_most(&self, limit: i64) -> i64 {
        self.heights.as_ref().map_or(limit, |heights| heights.round_down(limit)).max(self.bound.value)
    }

    /// The least height that is of no use any more.
    pub fn to_beat(&self) -> i64 {
        self.height.min(self.ceiling.saturating_add(1))
    }

    pub fn set_ceiling(&mut self, ceiling: i64) {
        self.ceiling = ceiling;
        self.partial.take_if(|partial| partial.ceiling > ceiling);
    }

    pub fn target(&self) -> i64 {
        let top = self.to_beat() - 1;
        self.at_most(top - ((top - self.bound.value) as f64 * self.target_depth) as i64)
    }

    /// The pieces of the best partial packing, or else of the best packing, to be copied on another thread.
    pub fn most_promising(&self) -> impl FnOnce() -> Vec<Placed> + use<> {
        let partial = self.partial.clone();
        let best = self.best.clone();
        move || partial.map_or_else(|| best.to_vec(), |partial| partial.placed.clone())
    }

    pub fn raise_bound(&mut self, bound: Bound) {
        self.bound = self.bound.or_better(bound);
        if let Some(heights) = &self.heights {
            self.bound = self
                .bound
                .or_better(Bound { value: heights.round_up(self.bound.value), source: BoundSource::SumOfHeights });
        }
    }

    /// Takes a packing of all pieces if it is the best so far, and says whether it is.
    pub fn offer(&mut self, placed: Vec<Placed>) -> bool {
        let height = self.catalogue.height(&placed);
        if height >= self.height {
            return false;
        }
        debug_assert!(self.catalogue.is_complete(placed.iter()));
        self.height = height;
        self.best = Arc::new(placed);
        self.target_depth = (self.target_depth * TARGET_ADVANCE).min(MAX_TARGET_DEPTH);
        self.partial.take_if(|partial| partial.ceiling >= height);
        true
    }

    /// Takes note of an attempt at a target, and says whether it gave the best packing so far.
    pub fn offer_partial(&mut self, partial: PartialPacking) -> bool {
        if partial.missing == 0 {
            return self.offer(partial.placed);
        }
        // The further an attempt is from succeeding, the faster the target retreats.
        let estimate = partial.estimated_height(self.catalogue.width);
        self.least_estimate = self.least_estimate.min(estimate);
        let is_far = estimate > self.to_beat() as f64;
        let retreat = if is_far { TARGET_FAR_RETREAT } else { TARGET_RETREAT };
        self.target_depth = (self.target_depth * retreat).max(MIN_TARGET_DEPTH);
        if partial.ceiling <= self.target()
            && self.partial.as_ref().is_none_or(|known| partial.missing <= known.missing)
        {
            self.partial = Some(Arc::new(partial));
        }
        false
    }
}
