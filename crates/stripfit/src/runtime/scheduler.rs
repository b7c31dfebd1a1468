//! Runs the tasks of a search on several threads until its budget ends.
//!
//! A window of tasks is under way at a time. Without a time limit the window has a fixed size, and findings are learnt
//! in the order in which their tasks were planned. Each task is then planned from the same knowledge on every run,
//! however many threads there are and however they are timed.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use super::goal::Goal;
use super::limits::Limits;
use super::meter::Meter;
use super::search::{Listener, News, Search, Task};
use super::statistics::{Statistics, TaskRecord};
use super::workers::Workers;

/// How often the deadline and the cancel token are looked at while all tasks are running.
const TICK: Duration = Duration::from_millis(4);

/// The least allowance of a task.
const MIN_TASK: u64 = 500_000;
/// The least that a task is counted as, for what it costs to plan it.
const MIN_CHARGE: u64 = 50_000;
/// Each task gets 1 / `GROWTH_PARTS` of the work so far, so tasks grow, and any budget ends with some large ones.
const GROWTH_PARTS: u64 = 15;
/// A task may take one such part of the work that is left.
const REMAINING_PARTS: u64 = 2;
/// A task may take this share of the time that is left.
const TIME_SHARE: f64 = 0.7;
/// A repeatable search plans this many tasks ahead whatever the machine, and so keeps at most this many threads
/// busy.
const REPEATABLE_WINDOW: usize = 8;

pub(crate) fn schedule<'a, G: Goal, S: Search<'a, G>>(
    search: &mut S,
    limits: Limits,
    listener: &mut Listener<G>,
) -> Statistics {
    let window = if limits.is_repeatable() { REPEATABLE_WINDOW } else { limits.threads };
    let mut scheduler =
        Scheduler { limits, window, committed: 0, statistics: Statistics::default(), began: Instant::now() };
    std::thread::scope(|scope| {
        let mut workers = Workers::new(scope, limits.threads.min(window));
        let mut finished = BTreeMap::new();
        let mut planned = 0;
        let mut learnt = 0;
        // How often the loop comes round depends on timing, so a search that has no task is not asked again.
        let mut has_tasks = true;
        while !search.is_settled() && !limits.cannot_win::<G>(search.cost(), search.bound()) && !limits.is_over() {
            if has_tasks && planned - learnt < window {
                let Some(Task { strategy, allowance, run }) = scheduler.plan(search) else {
                    has_tasks = false;
                    continue;
                };
                workers.submit(planned, move |stop| {
                    let mut meter = Meter::new(allowance, stop);
                    let finding = run(&mut meter);
                    Finished { strategy, allowance, spent: meter.spent(), finding }
                });
                planned += 1;
            } else if let Some(task) = finished.remove(&learnt) {
                scheduler.learn(search, task, listener);
                learnt += 1;
                has_tasks = true;
            } else if planned == learnt {
                break;
            } else if let Some((number, task)) = workers.receive(TICK) {
                finished.insert(if limits.is_repeatable() { number } else { learnt }, task);
            }
        }
    });
    scheduler.statistics
}

struct Finished<Finding> {
    strategy: &'static str,
    allowance: u64,
    spent: u64,
    finding: Finding,
}

struct Scheduler<'a> {
    limits: Limits<'a>,
    /// How many tasks may be planned and not yet learnt from.
    window: usize,
    /// The work of finished tasks, and the allowances of the others.
    committed: u64,
    statistics: Statistics,
    began: Instant,
}

impl Scheduler<'_> {
    fn plan<'a, G: Goal, S: Search<'a, G>>(&mut self, search: &mut S) -> Option<Task<'a, S::Finding>> {
        if self.limits.work.is_some_and(|work| self.committed >= work) {
            return None;
        }
        let room = self.room();
        let part = self.committed / GROWTH_PARTS.max(self.window as u64);
        let allowance = part.min(room).max(MIN_TASK);
        let task = search.next_task(allowance, room.max(allowance))?;
        self.committed += task.allowance;
        Some(task)
    }

    /// The work that one more task can do before the budget ends.
    fn room(&self) -> u64 {
        let by_work = |work: u64| work.saturating_sub(self.committed) / REMAINING_PARTS;
        let by_time = |deadline: Instant| {
            let spent = self.statistics.work() + MIN_TASK;
            let pace = spent as f64 / self.window as f64 / self.began.elapsed().as_secs_f64();
            (TIME_SHARE * pace * deadline.saturating_duration_since(Instant::now()).as_secs_f64()) as u64
        };
        self.limits.work.map_or(u64::MAX, by_work).min(self.limits.deadline.map_or(u64::MAX, by_time))
    }

    fn learn<'a, G: Goal, S: Search<'a, G>>(
        &mut self,
        search: &mut S,
        task: Finished<S::Finding>,
        listener: &mut Listener<G>,
    ) {
        let work = task.spent.max(MIN_CHARGE);
        self.committed = self.committed - task.allowance + work;
        self.statistics.add(&apply(search, task.strategy, work, listener, |search| search.learn(task.finding)));
    }
}

/// Makes a change to a search, tells the listener of any gain, and returns what is to be counted for the strategy.
pub(crate) fn apply<'a, G: Goal, S: Search<'a, G>>(
    search: &mut S,
    strategy: &'static str,
    work: u64,
    listener: &mut Listener<G>,
    change: impl FnOnce(&mut S),
) -> TaskRecord {
    let old_cost = search.cost();
    let old_bound = search.bound();
    change(search);
    let cost = search.cost();
    let bound = search.bound();
    debug_assert!(cost <= old_cost, "the incumbent never gets worse");
    let [old_cost_value, old_bound_value] = G::values(old_cost, old_bound);
    let [cost_value, bound_value] = G::values(cost, bound);
    debug_assert!(bound_value >= old_bound_value, "the bound never falls");
    debug_assert!(G::is_consistent(cost, bound), "no bound is above a solution");
    if cost < old_cost || bound != old_bound {
        listener(News { strategy, cost, bound, solution: &|| search.solution() });
    }
    // Placing more pieces on stock may cost more.
    let cost_gain = (old_cost_value - cost_value).max(0);
    TaskRecord { solver: S::NAME, strategy, work, cost_gain, bound_gain: bound_value - old_bound_value }
}
