//! The exact searches that are under way.
//!
//! There are four: along the roll and across it, each just below the incumbent and just above the bound. Which axis is
//! the quicker depends on the job, by orders of magnitude. Each axis is a task of its own, unlike in
//! [`EitherAxis`](bounds::EitherAxis), so that both run at once and the better one gets more work.

use super::incumbent::Incumbent;
use crate::bounds::{self, ExactSearch, Verdict};
use crate::model::BoundSource;
use crate::problem::{Bound, Catalogue, height_of};
use crate::runtime::Meter;

/// An exact search above the bound starts at 1 / 2^n of the way up to the incumbent, and doubles that with each
/// proof.
const FIRST_PROOF_SHIFT: u32 = 4;
/// The work of an exact search just below the incumbent, as a multiple of the work of one above the bound.
const TOP_PROOF_WEIGHT: u64 = 2;
/// The work for the axis along which the bound was last raised, as a multiple of the work for the other axis.
const BETTER_AXIS_WEIGHT: u64 = 4;

#[derive(Clone, Copy)]
struct Slot {
    is_below_incumbent: bool,
    is_transposed: bool,
}

const SLOTS: [Slot; 4] = [
    Slot { is_below_incumbent: true, is_transposed: false },
    Slot { is_below_incumbent: true, is_transposed: true },
    Slot { is_below_incumbent: false, is_transposed: false },
    Slot { is_below_incumbent: false, is_transposed: true },
];

/// One exact search, to be run for a while.
pub(in crate::solvers) struct ProofTask {
    slot: usize,
    ceiling: i64,
    search: Option<Box<ExactSearch>>,
    verdict: Option<Verdict>,
}

impl ProofTask {
    pub fn advance(mut self, catalogue: &Catalogue, meter: &mut Meter) -> Self {
        if self.search.is_none() {
            self.search = bounds::exact_search(catalogue, self.ceiling, SLOTS[self.slot].is_transposed).map(Box::new);
        }
        self.verdict = self.search.as_mut().map_or(Some(Verdict::Impossible), |search| search.advance(meter));
        self
    }
}

#[derive(Default)]
pub(super) struct Proofs {
    paused: [Option<ProofTask>; SLOTS.len()],
    is_running: [bool; SLOTS.len()],
    /// The work that each has had.
    spent: [u64; SLOTS.len()],
    /// How often a search has raised the bound.
    successes: u32,
    /// Whether the latest search to raise it was transposed.
    better_axis: Option<bool>,
}

impl Proofs {
    fn ceiling(&self, slot: Slot, incumbent: &Incumbent) -> Option<i64> {
        let top = incumbent.at_most(incumbent.to_beat() - 1);
        if slot.is_below_incumbent {
            return Some(top);
        }
        let shift = FIRST_PROOF_SHIFT.saturating_sub(self.successes).max(1);
        let low = incumbent.at_most(incumbent.bound.value + ((top - incumbent.bound.value) >> shift));
        (low < top).then_some(low)
    }

    /// The slot whose exact search runs next, with its ceiling.
    fn next_slot(&self, incumbent: &Incumbent) -> Option<(usize, i64)> {
        let idle = (0..SLOTS.len()).filter(|&slot| !self.is_running[slot]);
        let open = idle.filter_map(|slot| Some((slot, self.ceiling(SLOTS[slot], incumbent)?)));
        let weight = |slot: Slot| {
            let by_height = if slot.is_below_incumbent { 1 } else { TOP_PROOF_WEIGHT };
            let by_axis = if self.better_axis == Some(!slot.is_transposed) { BETTER_AXIS_WEIGHT } else { 1 };
            by_height * by_axis
        };
        open.min_by_key(|&(slot, _)| self.spent[slot] * weight(SLOTS[slot]))
    }

    pub fn has_work(&self, incumbent: &Incumbent) -> bool {
        self.next_slot(incumbent).is_some()
    }

    pub fn take(&mut self, incumbent: &Incumbent, allowance: u64) -> Option<ProofTask> {
        let (slot, ceiling) = self.next_slot(incumbent)?;
        self.is_running[slot] = true;
        self.spent[slot] += allowance;
        let is_open = |task: &ProofTask| (incumbent.bound.value..incumbent.to_beat()).contains(&task.ceiling);
        Some(self.paused[slot].take().filter(is_open).unwrap_or(ProofTask {
            slot,
            ceiling,
            search: None,
            verdict: None,
        }))
    }

    /// Says whether the task has improved the incumbent or its bound.
    pub fn give_back(&mut self, mut task: ProofTask, incumbent: &mut Incumbent) -> bool {
        let slot = task.slot;
        debug_assert!(self.is_running[slot]);
        self.is_running[slot] = false;
        match task.verdict.take() {
            Some(Verdict::Found(placed)) => {
                debug_assert!(height_of(&placed) <= task.ceiling);
                incumbent.offer(placed)
            }
            Some(Verdict::Impossible) => {
                let is_news = task.ceiling >= incumbent.bound.value;
                if is_news {
                    self.successes += 1;
                    self.better_axis = Some(SLOTS[slot].is_transposed);
                }
                incumbent.raise_bound(Bound { value: task.ceiling + 1, source: BoundSource::ExactSearch });
                is_news
            }
            None => {
                self.paused[slot] = Some(task);
                false
            }
        }
    }
}
