//! The search's work on the lower bound: quick bounds, the slice relaxation, and exact proofs.

use std::sync::Arc;

use super::standing::Standing;
use crate::bounds::slices::{Pattern, Slices};
use crate::bounds::sums::SubsetSums;
use crate::bounds::{Bound, BoundSource, dual_feasible, widths};
use crate::budget::Meter;
use crate::catalogue::Catalogue;
use crate::exact::{Prover, Verdict};

/// The work that width reductions may take, and dual feasible functions likewise.
pub(super) const QUICK_WORK: u64 = 10_000_000;

pub(super) fn quick_bounds(catalogue: &Catalogue, height: i64, meter: &mut Meter) -> (Bound, SubsetSums) {
    let (width, kinds) = (catalogue.width, &catalogue.kinds);
    let reduced = meter.within(QUICK_WORK, |meter| widths::scale(width, kinds, meter));
    let reduced = Bound { height: reduced.bound(kinds), source: BoundSource::WidthReduction };
    let best = meter.within(QUICK_WORK, |meter| {
        let scales = dual_feasible::scales(width, kinds).take_while(|_| meter.spend(20 * kinds.len() as u64));
        scales
            .map(|scale| Bound { height: scale.bound(kinds), source: BoundSource::DualFeasible })
            .fold(reduced, Bound::or_better)
    });
    let heights = SubsetSums::new(kinds, |size| size.height, height);
    meter.charge(heights.cost(kinds));
    (best, heights)
}

/// What the slice relaxation has come to.
pub(super) struct Relaxation {
    pub bound: Bound,
    /// For each kind, by how much the relaxation values a piece above its area, per unit of that area.
    pub prices: Arc<[f32]>,
    pub patterns: Option<Arc<[(Pattern, f64)]>>,
    pub unfinished: Option<Box<Slices>>,
}

/// Starts the relaxation or goes on with it. `None` if the job is too large for it.
pub(super) fn relax(
    catalogue: &Catalogue,
    slices: Option<Box<Slices>>,
    known: i64,
    meter: &mut Meter,
) -> Option<Relaxation> {
    let (width, kinds) = (catalogue.width, &catalogue.kinds);
    let mut slices = slices.or_else(|| Slices::new(width, kinds).map(Box::new))?;
    slices.advance(known, meter);
    let scale = &slices.scale;
    let price = |index: usize| {
        scale.area(index, kinds[index]) as f64 * width as f64 / scale.capacity as f64 / kinds[index].size.area() as f64
            - 1.0
    };
    let has_copies = catalogue.piece_count() >= 4 * kinds.len();
    Some(Relaxation {
        bound: Bound { height: scale.bound(kinds), source: BoundSource::Slices },
        prices: (0..kinds.len()).map(|index| price(index) as f32).collect(),
        patterns: (has_copies && slices.is_finished()).then(|| slices.patterns(width)).flatten().map(Arc::from),
        unfinished: (!slices.is_finished()).then_some(slices),
    })
}

/// One exact search, to be run for a while.
pub(super) struct Attempt {
    slot: usize,
    ceiling: i64,
    prover: Option<Box<Prover>>,
    verdict: Option<Verdict>,
}

impl Attempt {
    pub fn advance(&mut self, catalogue: &Catalogue, meter: &mut Meter) {
        self.prover =
            self.prover.take().or_else(|| Prover::new(catalogue, self.ceiling, self.slot % 2 == 1).map(Box::new));
        self.verdict = self.prover.as_mut().map_or(Some(Verdict::Impossible), |prover| prover.advance(meter));
    }
}

/// Four exact searches: along the strip and across it, each just under the best height and just above the bound.
/// Which axis is the quicker depends on the job, by orders of magnitude.
#[derive(Default)]
pub(super) struct Proofs {
    paused: [Option<Attempt>; 4],
    is_running: [bool; 4],
    /// The work that each has had.
    spent: [u64; 4],
    /// How often the lower searches have raised the bound. Their steps grow with it.
    successes: u32,
}

impl Proofs {
    fn ceiling(&self, slot: usize, standing: &Standing) -> Option<i64> {
        let top = standing.at_most(standing.height - 1);
        let low =
            standing.at_most(standing.bound.height + ((top - standing.bound.height) >> (4 - self.successes.min(3))));
        if slot < 2 { Some(top) } else { (low < top).then_some(low) }
    }

    fn next_slot(&self, standing: &Standing) -> Option<(usize, i64)> {
        let open = (0..4)
            .filter(|&slot| !self.is_running[slot])
            .filter_map(|slot| Some((slot, self.ceiling(slot, standing)?)));
        open.min_by_key(|&(slot, _)| self.spent[slot] * if slot < 2 { 1 } else { 2 })
    }

    pub fn has_work(&self, standing: &Standing) -> bool {
        self.next_slot(standing).is_some()
    }

    pub fn take(&mut self, standing: &Standing, allowance: u64) -> Option<Attempt> {
        let (slot, ceiling) = self.next_slot(standing)?;
        self.is_running[slot] = true;
        self.spent[slot] += allowance;
        let is_open = |attempt: &Attempt| (standing.bound.height..standing.height).contains(&attempt.ceiling);
        Some(self.paused[slot].take().filter(is_open).unwrap_or(Attempt { slot, ceiling, prover: None, verdict: None }))
    }

    /// Says whether the attempt has improved the standing.
    pub fn give_back(&mut self, mut attempt: Attempt, standing: &mut Standing) -> bool {
        let slot = attempt.slot;
        self.is_running[slot] = false;
        match attempt.verdict.take() {
            Some(Verdict::Found(placed)) => standing.offer(placed),
            Some(Verdict::Impossible) => {
                let is_news = attempt.ceiling >= standing.bound.height;
                self.successes += u32::from(is_news);
                standing.raise_bound(Bound { height: attempt.ceiling + 1, source: BoundSource::ExactSearch });
                is_news
            }
            None => {
                self.paused[slot] = Some(attempt);
                false
            }
        }
    }
}
