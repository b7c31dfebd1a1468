//! Improves a packing, and raises its lower bound, until the two meet or the budget ends.

mod beam;
mod best_fit;
mod draft;
mod exponential;
mod patterns;
mod plan;
mod pool;
mod pour;
mod proving;
mod repack;
mod skyline;
mod standing;
mod sweep;
mod take_out;

use std::time::Instant;

use plan::{Finding, Planner, Strategy};
use pool::{Director, Pool, Task};
use standing::Standing;

use crate::CancelToken;
use crate::bounds::Bound;
use crate::budget::Meter;
use crate::catalogue::Catalogue;
use crate::instance::{Instance, Packing};

/// When a search ends, and what it may use.
#[derive(Clone, Copy)]
pub(crate) struct Limits<'a> {
    pub work: Option<u64>,
    pub deadline: Option<Instant>,
    pub cancel: Option<&'a CancelToken>,
    pub threads: usize,
    pub seed: u64,
    /// The search gives up once it has proven that no packing is lower than this.
    pub to_beat: i64,
}

impl Limits<'_> {
    pub fn is_over(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
            || self.cancel.is_some_and(CancelToken::is_cancelled)
    }
}

/// Hears of each better height or bound, with a way to get the packing.
pub(crate) type Listener<'a> = dyn FnMut(i64, Bound, &dyn Fn() -> Packing) + 'a;

const SMALLEST_TASK: u64 = 500_000;
/// Each task gets this fraction of the work so far, so tasks grow, and any budget ends with some large ones.
const SLICES: u64 = 15;
/// A repeatable search plans this many tasks ahead whatever the machine, and so keeps at most this many threads busy.
const REPEATABLE_WINDOW: usize = 8;

pub(crate) fn improve(
    instance: &Instance,
    start: Packing,
    bound: Bound,
    limits: Limits,
    listener: &mut Listener,
) -> (Packing, Bound) {
    if start.height.min(limits.to_beat) <= bound.height || limits.work == Some(0) || limits.is_over() {
        return (start, bound);
    }
    let catalogue = &Catalogue::new(instance);
    let planner = Planner::new(Standing::new(catalogue, catalogue.placed(&start), bound), limits.seed);
    let is_repeatable = limits.deadline.is_none();
    let window = if is_repeatable { REPEATABLE_WINDOW } else { limits.threads };
    let mut search =
        Search { planner, limits, listener, window: window as u64, committed: 0, spent: 0, began: Instant::now() };
    Pool { threads: limits.threads.min(window), window, is_repeatable }.run(&mut search);
    let standing = search.planner.standing;
    (if standing.height < start.height { catalogue.packing(&standing.best) } else { start }, standing.bound)
}

struct Outcome {
    strategy: Strategy,
    allowance: u64,
    spent: u64,
    finding: Finding,
}

/// Shares the budget out among the planner's tasks.
struct Search<'a, 'b> {
    planner: Planner<'a>,
    limits: Limits<'a>,
    listener: &'a mut Listener<'b>,
    window: u64,
    /// The work of finished tasks, and the allowances of the others.
    committed: u64,
    spent: u64,
    began: Instant,
}

impl Search<'_, '_> {
    /// The work that one more task can do before the budget ends.
    fn room(&self) -> u64 {
        let by_work = self.limits.work.map_or(u64::MAX, |work| work.saturating_sub(self.committed) / 2);
        let by_time = self.limits.deadline.map_or(u64::MAX, |deadline| {
            let pace = (self.spent + SMALLEST_TASK) as f64 / self.window as f64 / self.began.elapsed().as_secs_f64();
            (0.7 * pace * deadline.saturating_duration_since(Instant::now()).as_secs_f64()) as u64
        });
        by_work.min(by_time)
    }
}

impl<'a> Director<'a> for Search<'a, '_> {
    type Outcome = Outcome;

    fn plan(&mut self) -> Option<Task<'a, Outcome>> {
        if self.limits.work.is_some_and(|work| self.committed >= work) {
            return None;
        }
        let allowance = (self.committed / SLICES.max(self.window)).min(self.room()).max(SMALLEST_TASK);
        let (strategy, allowance, work) = self.planner.plan(allowance, self.room())?;
        self.committed += allowance;
        Some(Box::new(move |stop| {
            let mut meter = Meter::new(allowance, stop);
            let finding = work(&mut meter);
            Outcome { strategy, allowance, spent: meter.spent(), finding }
        }))
    }

    fn learn(&mut self, outcome: Outcome) {
        let spent = outcome.spent.max(SMALLEST_TASK / 10);
        self.committed = self.committed - outcome.allowance + spent;
        self.spent += spent;
        let before = (self.planner.standing.height, self.planner.standing.bound.height);
        self.planner.learn(outcome.strategy, outcome.finding);
        let standing = &self.planner.standing;
        if (standing.height, standing.bound.height) != before {
            (self.listener)(standing.height, standing.bound, &|| standing.catalogue.packing(&standing.best));
        }
    }

    fn is_done(&mut self) -> bool {
        let standing = &self.planner.standing;
        standing.height.min(self.limits.to_beat) <= standing.bound.height || self.limits.is_over()
    }
}
