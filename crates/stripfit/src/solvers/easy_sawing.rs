//! The last search of a job with guillotine cuts. It leaves the cost as it is, and [eases](Easing) groups of sheets.

use std::collections::VecDeque;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::ruin_and_recreate::Easing;
use crate::problem::StockInstance;
use crate::runtime::{Goal, Limits, Meter, Search, Statistics, Task, schedule};

/// The most pieces in a group of sheets.
pub(super) const MAX_GROUP_PIECES: usize = 300;
/// The work of a group's first run for each of its pieces. Each later run has twice as much, up to the most.
const FIRST_WORK_PER_PIECE: u64 = 20_000;
const MAX_WORK_PER_PIECE: u64 = 1_280_000;
/// The work without a gain, for each pair of pieces in a group, after which the group is left as it is.
const STALLED_WORK_PER_PAIR: u64 = 200_000;
/// The chance that a run after the first begins anew, and that chance while the group takes many stages.
const RESTART_CHANCE: f64 = 0.2;
const DEEP_RESTART_CHANCE: f64 = 0.85;

/// Eases each group, which has its pieces from the instance beside it. The earlier groups get their turns first.
pub(super) fn ease(groups: Vec<(&StockInstance, Easing)>, limits: Limits) -> (Vec<Easing>, Statistics) {
    let group = |(instance, best)| Group { instance, best, runs: 0, idle_work: 0 };
    let random = Xoshiro256PlusPlus::seed_from_u64(limits.seed);
    let mut search =
        EasySawing { open: (0..groups.len()).collect(), groups: groups.into_iter().map(group).collect(), random };
    let limits = Limits { to_beat: i128::MAX, ..limits };
    let statistics = if limits.is_spent() { Statistics::default() } else { schedule(&mut search, limits, &mut |_| {}) };
    (search.groups.into_iter().map(|group| group.best).collect(), statistics)
}

struct Group<'a> {
    instance: &'a StockInstance,
    best: Easing,
    runs: u32,
    /// The work of the runs that were planned since its last gain.
    idle_work: u64,
}

struct EasySawing<'a> {
    groups: Vec<Group<'a>>,
    /// The groups that are worth another run, in the order of their turns.
    open: VecDeque<usize>,
    random: Xoshiro256PlusPlus,
}

/// The goal of a search that changes no cost and proves nothing.
#[derive(Clone, Copy)]
struct SameCost;

impl Goal for SameCost {
    type Cost = ();
    type Bound = ();
    type Solution = ();

    fn values((): (), (): ()) -> [i128; 2] {
        [0; 2]
    }

    fn is_consistent((): (), (): ()) -> bool {
        true
    }
}

impl<'a> Search<'a, SameCost> for EasySawing<'a> {
    type Finding = (usize, Option<Easing>);

    const NAME: &'static str = "sawing";

    fn next_task(&mut self, _: u64, max_allowance: u64) -> Option<Task<'a, Self::Finding>> {
        let index = self.open.pop_front()?;
        let group = &mut self.groups[index];
        let (instance, from, pieces) = (group.instance, group.best.clone(), group.best.piece_count());
        let per_piece = FIRST_WORK_PER_PIECE.saturating_mul(2_u64.saturating_pow(group.runs)).min(MAX_WORK_PER_PIECE);
        let allowance = (per_piece * pieces).min(max_allowance);
        let chance = if from.is_deep() { DEEP_RESTART_CHANCE } else { RESTART_CHANCE };
        let restarts = group.runs == 1 || (group.runs > 1 && self.random.random_bool(chance));
        group.runs += 1;
        group.idle_work += allowance;
        self.open.extend((group.idle_work < STALLED_WORK_PER_PAIR * pieces * pieces).then_some(index));
        let mut random = Xoshiro256PlusPlus::from_rng(&mut self.random);
        let run = Box::new(move |meter: &mut Meter| (index, from.run(instance, restarts, &mut random, meter)));
        Some(Task { strategy: "easing", allowance, run })
    }

    fn learn(&mut self, (index, found): Self::Finding) {
        let group = &mut self.groups[index];
        if let Some(better) = found.filter(|found| found.burden < group.best.burden) {
            let pieces = better.piece_count();
            let was_closed = group.idle_work >= STALLED_WORK_PER_PAIR * pieces * pieces;
            (group.best, group.idle_work) = (better, 0);
            self.open.extend(was_closed.then_some(index));
        }
    }

    fn cost(&self) {}

    fn bound(&self) {}

    fn solution(&self) {}

    /// The search ends when it has no more tasks.
    fn is_settled(&self) -> bool {
        false
    }
}
