//! The state of the search for the least box: which width gets the next task.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::candidates::Candidates;
use super::passes::{Pass, Passed, SET_UP_WORK};
use crate::bounds;
use crate::placement::greedy::GREEDY_WORK;
use crate::problem::{Bound, BoxCost, Catalogue, Instance, Packing, Spot, extent};
use crate::runtime::{LeastArea, Limits, Meter, Search, Task};
use crate::solvers::strip_search::StripSearch;

/// The number of widths that get a pass before any is searched.
const FIRST_PASSES: usize = 24;
/// The chance that a pass is of the kind that found the best box.
const BEST_PASS_CHANCE: f64 = 0.85;
/// The number of passes of which one may go to the width with the least bound.
const PASSES_PER_LEAST_BOUND: usize = 4;
/// The share by which the least bound must lie below that of a width a quarter of the way up the list, to earn a pass.
const MIN_BOUND_LEAD: f64 = 0.02;
/// The chance that the next width is the nearest to that of the best box.
const NEIGHBOUR_CHANCE: f64 = 0.15;
/// The number of widths that are drawn for a pass, of which the one with the least bound gets it.
const TOURNAMENT: usize = 2;
/// The chance that the widths for a pass are drawn from all widths, and not only from those of compact boxes.
const SLIVER_CHANCE: f64 = 0.25;
/// The greatest ratio of length to width at which a box counts as compact.
const COMPACT_ASPECT: i64 = 4;
/// The most widths that are searched at a time.
const MAX_SEARCHES: usize = 256;
/// The most pieces that all visited widths have between them, for the sake of memory.
const MAX_VISITED_PIECES: usize = 2_000_000;
/// The number that is added to a width's rank before its share of the search is worked out from the rank.
const RANK_OFFSET: f64 = 1.0;
/// The power of its offset rank with which a width's share of the search falls.
const RANK_POWER: f32 = 1.0;
/// The least allowance of a task on one width.
const MIN_TASK: u64 = 500_000;
/// A task on a width gets at most 1 / `GROWTH_PARTS` of the work that the width has had, or else [`MIN_TASK`].
const GROWTH_PARTS: u64 = 3;

/// Begins the search of a candidate's strip from a packing and a bound, with a seed.
pub(super) type Opener<'a, 'f, S> = &'f dyn Fn(usize, &'a (Instance, Catalogue), &Packing, Bound, u64) -> S;

pub(super) enum Finding<Inner> {
    Passed(Pass, Option<Passed>, Bound),
    Searched(Inner),
}

struct Entrant<S> {
    search: S,
    /// The height that its pass seemed able to reach.
    estimate: f64,
    /// The allowances of its tasks so far.
    work: u64,
    /// Whether the width's search has no task to give until it has learnt from another.
    is_waiting: bool,
}

pub(super) struct BoxSearch<'a, 'f, S> {
    candidates: Candidates<'a>,
    strips: &'a [OnceLock<Box<(Instance, Catalogue)>>],
    open: Opener<'a, 'f, S>,
    /// The candidates that are worth searching and have had no pass, in their order.
    unvisited: Vec<usize>,
    entrants: BTreeMap<usize, Entrant<S>>,
    passes: usize,
    pass_share: f64,
    search_work: u64,
    /// The candidate that gave the best box, and the kind of the latest pass that gave one.
    leader: Option<usize>,
    best_pass: Option<Pass>,
    random: Xoshiro256PlusPlus,
}

impl<'a, 'f, S: StripSearch<'a>> BoxSearch<'a, 'f, S> {
    pub fn new(
        candidates: Candidates<'a>,
        strips: &'a [OnceLock<Box<(Instance, Catalogue)>>],
        open: Opener<'a, 'f, S>,
        limits: Limits,
    ) -> Self {
        let mut search = Self {
            unvisited: candidates.open.clone(),
            candidates,
            strips,
            open,
            entrants: BTreeMap::new(),
            passes: 0,
            pass_share: limits.parameters.least_box.pass,
            search_work: 0,
            leader: None,
            best_pass: None,
            random: Xoshiro256PlusPlus::seed_from_u64(limits.seed),
        };
        search.drop_hopeless();
        search
    }

    fn drop_hopeless(&mut self) {
        self.unvisited.retain(|&index| self.candidates.get(index).is_worth_searching());
        self.entrants.retain(|&index, entrant| {
            let candidate = self.candidates.get(index);
            entrant.search.set_ceiling(candidate.ceiling);
            candidate.is_worth_searching()
        });
    }

    fn pass_work(&self) -> u64 {
        (SET_UP_WORK + GREEDY_WORK) * self.candidates.piece_count() as u64
    }

    fn may_visit_more(&self) -> bool {
        !self.unvisited.is_empty()
            && self.entrants.len() < MAX_SEARCHES
            && (self.passes < 2 || self.passes * self.candidates.piece_count() < MAX_VISITED_PIECES)
    }

    /// Chooses the width for the next pass, and gives its place among the unvisited widths.
    fn choose_unvisited(&mut self) -> Option<usize> {
        if let Some(leader) = self.leader.filter(|_| self.random.random_bool(NEIGHBOUR_CHANCE)) {
            return (0..self.unvisited.len()).min_by_key(|&place| self.unvisited[place].abs_diff(leader));
        }
        let is_compact = |&place: &usize| {
            let range = self.candidates.get(self.unvisited[place]).range;
            range.least_height / COMPACT_ASPECT <= range.widest
        };
        let mut places: Vec<usize> = (0..self.unvisited.len()).filter(is_compact).collect();
        if places.is_empty() || self.random.random_bool(SLIVER_CHANCE) {
            places = (0..self.unvisited.len()).collect();
        }
        let drawn = (0..TOURNAMENT).filter_map(|_| places.choose(&mut self.random).copied());
        drawn.min_by_key(|&place| self.candidates.bound_of(self.unvisited[place]))
    }

    /// The place of the unvisited candidate with the least bound, if that is well below a typical one. With a spacing
    /// it is often a single row, which no draw would find among thousands.
    fn far_ahead(&self) -> Option<usize> {
        let bound = |place: usize| self.candidates.bound_of(self.unvisited[place]).area;
        let least = (0..self.unvisited.len()).min_by_key(|&place| bound(place))?;
        let lead = 1.0 - bound(least) as f64 / bound(self.unvisited.len() / 4) as f64;
        (lead >= MIN_BOUND_LEAD).then_some(least)
    }

    fn pass_task(&mut self) -> Option<Task<'a, (usize, Finding<S::Finding>)>> {
        self.may_visit_more().then_some(())?;
        let by_bound = self.passes.is_multiple_of(PASSES_PER_LEAST_BOUND).then(|| self.far_ahead());
        let place = by_bound.flatten().or_else(|| self.choose_unvisited())?;
        let index = self.unvisited.remove(place);
        let pass = (self.best_pass.filter(|_| self.random.random_bool(BEST_PASS_CHANCE)))
            .unwrap_or(Pass::TURNS[self.passes % Pass::TURNS.len()]);
        self.passes += 1;
        let instance = self.candidates.instance(index);
        let width = self.candidates.get(index).range.widest;
        let cell = &self.strips[index];
        let ceiling = self.candidates.get(index).ceiling;
        let mut random = Xoshiro256PlusPlus::from_rng(&mut self.random);
        let run = move |meter: &mut Meter| {
            let (strip, catalogue) = &**cell.get_or_init(|| {
                let strip = instance.on_strip(width);
                let catalogue = Catalogue::new(&strip);
                Box::new((strip, catalogue))
            });
            meter.charge(SET_UP_WORK * strip.pieces.len() as u64);
            (
                index,
                Finding::Passed(pass, pass.run(strip, catalogue, ceiling, &mut random, meter), bounds::first(strip)),
            )
        };
        Some(Task { strategy: "pass", allowance: self.pass_work(), run: Box::new(run) })
    }

    /// The entrant that is furthest behind its share. They are ranked by the area that they seem to lack.
    fn choose_entrant(&self) -> Option<usize> {
        let shortfall = |(&index, entrant): (&usize, &Entrant<S>)| {
            let candidate = self.candidates.get(index);
            (
                (entrant.search.estimated_height().min(entrant.estimate) - candidate.ceiling as f64)
                    * candidate.range.widest as f64,
                index,
            )
        };
        let mut ranking: Vec<(f64, usize)> = self.entrants.iter().map(shortfall).collect();
        ranking.sort_by(|first, second| first.0.total_cmp(&second.0));
        let used = ranking.iter().zip(0..).filter_map(|(&(_, index), rank)| {
            let entrant = Some(&self.entrants[&index]).filter(|entrant| !entrant.is_waiting)?;
            let work = entrant.work + self.pass_work().max(MIN_TASK);
            Some((work as f64 * rank_weight(rank), index))
        });
        used.min_by(|first, second| first.0.total_cmp(&second.0)).map(|(_, index)| index)
    }

    fn search_task(&mut self, allowance: u64, max_allowance: u64) -> Option<Task<'a, (usize, Finding<S::Finding>)>> {
        loop {
            let index = self.choose_entrant()?;
            let entrant = self.entrants.get_mut(&index)?;
            let allowance = allowance.min((entrant.work / GROWTH_PARTS).max(MIN_TASK));
            let Some(Task { strategy, allowance, run }) = entrant.search.next_task(allowance, max_allowance) else {
                entrant.is_waiting = true;
                continue;
            };
            entrant.work += allowance;
            self.search_work += allowance;
            return Some(Task {
                strategy,
                allowance,
                run: Box::new(move |meter| (index, Finding::Searched(run(meter)))),
            });
        }
    }

    /// Says whether the packing gives the best box.
    fn take_in(&mut self, index: usize, packing: Option<&Packing>, bound: Bound) -> bool {
        let is_best = packing.is_some_and(|packing| self.candidates.offer(index, &packing.spots));
        if is_best {
            self.leader = Some(index);
        }
        if self.candidates.raise_bound(index, bound.value) || is_best {
            self.drop_hopeless();
        }
        is_best
    }
}

/// One over the share of the entrant of this rank. Square roots are exact on every machine, and powers are not.
fn rank_weight(rank: u32) -> f64 {
    let root = (f64::from(rank) + RANK_OFFSET).sqrt();
    (0..(2.0 * RANK_POWER) as u32).map(|_| root).product()
}

impl<'a, S: StripSearch<'a>> Search<'a, LeastArea> for BoxSearch<'a, '_, S> {
    /// A finding, with the index of its candidate.
    type Finding = (usize, Finding<S::Finding>);
    const NAME: &'static str = "box";

    fn next_task(&mut self, allowance: u64, max_allowance: u64) -> Option<Task<'a, Self::Finding>> {
        let pass_work = (self.passes as u64 * self.pass_work()) as f64;
        if self.passes < FIRST_PASSES || pass_work < self.pass_share * (pass_work + self.search_work as f64) {
            self.pass_task().or_else(|| self.search_task(allowance, max_allowance))
        } else {
            self.search_task(allowance, max_allowance).or_else(|| self.pass_task())
        }
    }

    fn learn(&mut self, (index, finding): Self::Finding) {
        match finding {
            Finding::Passed(pass, passed, bound) => {
                let Some(Passed { packing, estimate }) = passed else { return };
                if self.take_in(index, Some(&packing), bound) {
                    self.best_pass = Some(pass);
                }
                let candidate = self.candidates.get(index);
                let is_start = candidate.is_worth_searching()
                    && extent(packing.spots.iter().copied()).width <= candidate.range.widest;
                if let Some(strip) = self.strips[index].get().filter(|_| is_start) {
                    let mut search = (self.open)(index, strip, &packing, bound, self.random.random());
                    search.set_ceiling(candidate.ceiling);
                    self.entrants.insert(index, Entrant { search, estimate, work: 0, is_waiting: false });
                }
            }
            Finding::Searched(finding) => {
                let Some(Entrant { search, is_waiting, .. }) = self.entrants.get_mut(&index) else { return };
                let before = search.cost();
                search.learn(finding);
                *is_waiting = false;
                let packing = (search.cost() < before).then(|| search.solution());
                let bound = search.bound();
                self.take_in(index, packing.as_ref(), bound);
            }
        }
    }

    fn cost(&self) -> BoxCost {
        self.candidates.cost
    }

    fn bound(&self) -> i128 {
        self.candidates.bound
    }

    fn solution(&self) -> Option<Vec<Spot>> {
        self.candidates.best.clone()
    }

    fn is_settled(&self) -> bool {
        self.candidates.open.is_empty()
    }
}
