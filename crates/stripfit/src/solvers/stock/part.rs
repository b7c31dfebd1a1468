//! The state of the search of one part: its incumbent, its bound, and what the strategies keep between their tasks.

use std::sync::Arc;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::covers::{CoverSearch, repack_cheaper};
use super::groups::can_ease;
use super::master::Master;
use super::merit::RatedPlan;
use super::strategy::{Profile, Strategy};
use super::trial::Trial;
use super::trials::Trials;
use super::{columns, sequential, tree_search};
use crate::bounds::{self, BarCovers};
use crate::model::StockShares;
use crate::placement::staged::Guide;
use crate::problem::{Pattern, Plan, StockBound, StockInstance};
use crate::runtime::{Limits, Meter, Portfolio, Task, Work};
use crate::solvers::tree_search_budget::WholeSearches;

/// The work without a gain, for each pair of pieces, after which a search whose cost is proven ends.
const IDLE_WORK_PER_PAIR: u64 = 200_000;
/// The most work without a gain before a search whose cost is proven ends.
const MAX_IDLE_WORK: u64 = 250_000_000;
/// Where easy sawing follows and weighs the offcut anew, the search waits for one such part of that work.
const EASED_IDLE_PARTS: u64 = 10;
/// The factor on the work that was not enough, when an unfinished strategy starts again.
const RETRY_GROWTH: u64 = 4;
/// The chance that a paused attempt is given up.
const RESTART_CHANCE: f64 = 0.25;
/// The chance that a paused attempt is given up where there are several sheet types.
const MIXED_RESTART_CHANCE: f64 = 0.6;

/// The factor on the shares of ruin and recreate once the cost is proven, and only fewer sheets can be gained.
const FEWER_SHEETS_FACTOR: f64 = 0.1;

/// The factor on the allowance of a task that has the covers of bars.
const COVERS_FACTOR: u64 = 8;

pub(super) struct Finding {
    strategy: Strategy,
    share: f64,
    allowance: u64,
    work: u64,
    gains: Gains,
}

#[derive(Default)]
struct Gains {
    plan: Option<RatedPlan>,
    bound: Option<StockBound>,
    is_unfinished: bool,
    paused: Option<Trial>,
    master: Option<Master>,
    /// New patterns for the linear program.
    patterns: Vec<Pattern>,
    values: Option<Vec<f64>>,
    cover_search: Option<CoverSearch>,
}

pub(super) struct PartSearch<'a> {
    instance: &'a StockInstance,
    pub incumbent: RatedPlan,
    pub bound: StockBound,
    profile: Profile,
    shares: StockShares,
    portfolio: Portfolio<Strategy>,
    random: Xoshiro256PlusPlus,

    /// The strategies that end, and have not yet, each with the least allowance for its next try. None of them is
    /// running.
    unfinished: Vec<(Strategy, u64)>,
    paused: Vec<Trial>,
    /// The linear program as the latest task has left it, and the patterns that other tasks have found since.
    master: Option<Arc<Master>>,
    new_patterns: Vec<Pattern>,
    /// The value of each item type, as corrected by the plans that were built sheet by sheet.
    values: Arc<[f64]>,
    /// For bars: what rules out sets of them, and the search for more of that, unless a task has it.
    covers: Option<Arc<BarCovers>>,
    cover_search: Option<CoverSearch>,
    whole_searches: WholeSearches,
    /// The work since the incumbent last became better.
    idle_work: u64,
    max_idle_work: u64,
}

impl<'a> PartSearch<'a> {
    pub fn new(strategies: &[Strategy], instance: &'a StockInstance, start: Plan, limits: Limits) -> Self {
        let pieces = instance.piece_count();
        let is_small = bounds::allows_exact_search_on_stock(instance);
        let idle_parts = if can_ease(instance) && !instance.remnants_first && !is_small { EASED_IDLE_PARTS } else { 1 };
        let ending = [Some(Strategy::Bounds), Some(Strategy::Slices), is_small.then_some(Strategy::ExactSearch)];
        let covers = bounds::covers_of_bars(instance).filter(|_| strategies.contains(&Strategy::Covers));
        let valid = strategies.iter().copied().filter(|strategy| strategy.scope().covers(instance.features()));
        Self {
            instance,
            cover_search: covers.clone().map(CoverSearch::new),
            covers: covers.map(Arc::new),
            shares: limits.parameters.stock,
            profile: Profile::new(instance, &start),
            incumbent: RatedPlan::new(instance, start),
            bound: bounds::first_on_stock(instance),
            portfolio: Portfolio::new(&Vec::from_iter(valid)),
            whole_searches: WholeSearches::new(instance, instance.is_ordered()),
            random: Xoshiro256PlusPlus::seed_from_u64(limits.seed),
            unfinished: ending.into_iter().flatten().map(|strategy| (strategy, 0)).collect(),
            paused: Vec::new(),
            master: None,
            new_patterns: Vec::new(),
            values: instance.rough_values().collect(),
            idle_work: 0,
            max_idle_work: (pieces * pieces * IDLE_WORK_PER_PAIR).min(MAX_IDLE_WORK) / idle_parts,
        }
    }

    pub fn is_proven(&self) -> bool {
        self.incumbent.merit.score.meets(self.bound)
    }

    /// Nothing bounds the offcut or the number of patterns, so the search for those ends when it has stalled.
    pub fn is_settled(&self) -> bool {
        self.is_proven() && self.idle_work >= self.max_idle_work
    }

    fn share(&self, strategy: Strategy, max_allowance: u64) -> f64 {
        let share = strategy.share(self.profile, self.shares);
        match strategy {
            _ if self.min_allowance(strategy) > max_allowance => 0.0,
            Strategy::Bounds | Strategy::Slices | Strategy::ExactSearch if self.next_try(strategy).is_none() => 0.0,
            Strategy::Dive | Strategy::PatternBound if self.master.is_none() => 0.0,
            Strategy::Covers if self.cover_search.is_none() => 0.0,
            Strategy::Covers | Strategy::Repacking if self.bound.is_short => 0.0,
            Strategy::TreeSearch if !self.is_proven() => share * self.whole_searches.share_factor(max_allowance),
            Strategy::Offcut | Strategy::FewPatterns | Strategy::Regrouping => share,
            // With one price, fewer sheets would cost less.
            Strategy::Insertion | Strategy::Exchange if self.is_proven() && self.may_need_fewer_sheets() => {
                share * FEWER_SHEETS_FACTOR
            }
            _ if self.is_proven() => 0.0,
            _ if strategy.yields_to_covers() && self.has_covers() => 0.0,
            _ => share,
        }
    }

    fn has_covers(&self) -> bool {
        self.covers.is_some()
            && !self.bound.is_short
            && self.incumbent.merit.score.is_complete()
            && Strategy::Covers.share(self.profile, self.shares) > 0.0
    }

    fn may_need_fewer_sheets(&self) -> bool {
        let score = self.incumbent.merit.score;
        !self.instance.remnants_first && (self.instance.supplies.len() > 1 || score.cost == 0 || !score.is_complete())
    }

    fn min_allowance(&self, strategy: Strategy) -> u64 {
        match strategy {
            Strategy::Sequential | Strategy::FewPatterns => sequential::least_work(self.profile),

            Strategy::Dive => columns::least_dive_work(self.profile),
            _ => self.next_try(strategy).unwrap_or(0),
        }
    }

    fn next_try(&self, strategy: Strategy) -> Option<u64> {
        self.unfinished.iter().find(|(known, _)| *known == strategy).map(|&(_, allowance)| allowance)
    }

    pub fn next_task(&mut self, allowance: u64, max_allowance: u64) -> Option<Task<'a, Finding>> {
        let (strategy, share) = self.portfolio.choose_for(allowance, |strategy| self.share(strategy, max_allowance))?;
        // Only one task at a time has the covers, where other strategies may have many.
        let factor = if strategy == Strategy::Covers { COVERS_FACTOR } else { 1 };
        let allowance = (factor * allowance).min(max_allowance).max(self.min_allowance(strategy));
        let (allowance, guide) = match strategy {
            Strategy::TreeSearch => self.whole_searches.next(allowance, max_allowance, &mut self.random),
            _ => (allowance, Guide::TUNED),
        };
        self.portfolio.charge(strategy, share, allowance);
        self.unfinished.retain(|(known, _)| *known != strategy);
        let work = self.work_of(strategy, guide);
        let run = move |meter: &mut Meter| {
            let gains = work(meter);
            Finding { strategy, share, allowance, work: meter.spent(), gains }
        };
        Some(Task { strategy: strategy.name(), allowance, run: Box::new(run) })
    }

    /// The `guide` is for a tree search of the whole part.
    fn work_of(&mut self, strategy: Strategy, guide: Guide) -> Work<'a, Gains> {
        let Self { instance, profile, bound, .. } = *self;
        let mut random = Xoshiro256PlusPlus::from_rng(&mut self.random);
        let incumbent = self.incumbent.clone();
        let rate = move |plan: Plan, meter: &mut Meter| {
            meter.charge(RatedPlan::work(instance, &plan));
            RatedPlan::new(instance, plan)
        };
        match strategy {
            Strategy::Bounds => Box::new(move |meter| Gains {
                bound: Some(bounds::quick_on_stock(instance, meter)),
                ..Gains::default()
            }),
            Strategy::ExactSearch => Box::new(move |meter| match bounds::exact_search_on_stock(instance, meter) {
                // The proof does without the rules of a saw, and so does its plan.
                Some((plan, bound)) => {
                    let is_allowed = instance.stacks.is_empty() && instance.allows_plan(&plan);
                    Gains { plan: is_allowed.then(|| rate(plan, meter)), bound: Some(bound), ..Gains::default() }
                }
                None => Gains { is_unfinished: true, ..Gains::default() },
            }),
            Strategy::Slices => Box::new(move |meter| {
                let (bound, is_finished) = bounds::slices_on_stock(instance, meter);
                Gains { bound: Some(bound), is_unfinished: !is_finished, ..Gains::default() }
            }),
            Strategy::PatternBound => {
                let suggestion = self
                    .master
                    .as_ref()
                    .map(|master| columns::suggestion(instance, master, &incumbent.plan, &mut random));
                Box::new(move |meter| {
                    let Some(suggestion) = suggestion else { return Gains::default() };
                    let (bound, patterns) = bounds::patterns_on_stock(instance, &suggestion, bound, meter);
                    Gains { bound: Some(bound), patterns, ..Gains::default() }
                })
            }
            Strategy::Sequential | Strategy::FewPatterns => {
                let mut values = self.values.to_vec();
                let goal = (strategy == Strategy::FewPatterns).then_some(incumbent.merit.score);
                Box::new(move |meter| {
                    let mut best: Option<RatedPlan> = None;
                    let mut patterns = Vec::new();
                    sequential::build(instance, profile, goal, &mut values, &mut random, meter, |plan, meter| {
                        if profile.allows_program() {
                            patterns.extend(plan.runs.iter().map(|(pattern, _)| pattern.clone()));
                        }
                        best = best.take().into_iter().chain([rate(plan, meter)]).min_by_key(|plan| plan.merit);
                    });
                    Gains { plan: best, patterns, values: goal.is_none().then_some(values), ..Gains::default() }
                })
            }
            Strategy::Columns => {
                let latest = self.master.clone();
                let patterns = std::mem::take(&mut self.new_patterns);
                Box::new(move |meter| {
                    let new = || columns::first_program(instance, profile, &incumbent.plan);
                    let mut master = latest.map_or_else(new, Arc::unwrap_or_clone);
                    let own = incumbent.plan.runs.iter().map(|(pattern, _)| pattern.clone());
                    patterns.into_iter().chain(own).for_each(|pattern| master.add(instance, pattern));
                    columns::generate(instance, profile, &mut master, &mut random, meter);
                    Gains { master: Some(master), ..Gains::default() }
                })
            }
            Strategy::Dive => {
                let master = self.master.clone();
                Box::new(move |meter| {
                    let dive = |master| columns::dive(instance, profile, master, &mut random, meter);
                    let plan = master.map(Arc::unwrap_or_clone).and_then(dive);
                    // A pattern that has lost a thin piece may break a rule of the saw.
                    let plan = plan.filter(|plan| instance.allows_plan(plan));
                    Gains { plan: plan.map(|plan| rate(plan, meter)), ..Gains::default() }
                })
            }
            Strategy::Covers => {
                let search = self.cover_search.take();
                Box::new(move |meter| {
                    let Some(mut search) = search else { return Gains::default() };
                    let (bound, plan) = search.advance(instance, profile, &incumbent.plan, &mut random, meter);
                    let plan = plan.map(|plan| rate(plan, meter));
                    Gains { plan, bound: Some(bound), cover_search: Some(search), ..Gains::default() }
                })
            }
            Strategy::Repacking => {
                let covers = self.covers.clone();
                Box::new(move |meter| {
                    let plan =
                        covers.and_then(|covers| repack_cheaper(instance, &incumbent, &covers, &mut random, meter));
                    Gains { plan: plan.map(|plan| rate(plan, meter)), ..Gains::default() }
                })
            }
            Strategy::TreeSearch => Box::new(move |meter| {
                let plan = tree_search::lay_all(instance, &incumbent.plan, guide, &mut random, meter);
                Gains { plan: Some(rate(plan, meter)), ..Gains::default() }
            }),
            Strategy::Regrouping => Box::new(move |meter| {
                let plan = tree_search::regroup(instance, Plan::clone(&incumbent.plan), &mut random, meter);
                Gains { plan: Some(rate(plan, meter)), ..Gains::default() }
            }),
            Strategy::Insertion | Strategy::Exchange | Strategy::Offcut => {
                let is_offcut = strategy == Strategy::Offcut;
                let paused = if is_offcut || self.paused.is_empty() { None } else { Some(self.paused.remove(0)) };
                // Single insertions gain more on an offcut, up to many more pieces on a sheet.
                let uses_beam = strategy == Strategy::Exchange
                    || (is_offcut && random.random_bool(profile.beam_share() * profile.beam_share()));
                Box::new(move |meter| {
                    let given = incumbent.merit;
                    let trials = Trials { instance, bound, is_for_offcut: is_offcut, uses_beam };
                    let (best, paused) = trials.make(incumbent, paused, &mut random, meter);
                    Gains { plan: (best.merit < given).then_some(best), paused, ..Gains::default() }
                })
            }
        }
    }

    pub fn learn(&mut self, Finding { strategy, share, allowance, work, gains }: Finding) {
        self.portfolio.charge(strategy, share, work.saturating_sub(allowance));
        // A task that finds nothing to try ends at once, and must still bring the end nearer.
        self.idle_work += work.max(allowance);
        if !self.is_proven() {
            self.new_patterns.extend(gains.patterns);
        }
        if let Some(plan) = gains.plan {
            if self.profile.allows_program() && !self.is_proven() {
                self.new_patterns.extend(plan.plan.runs.iter().map(|(pattern, _)| pattern.clone()));
            }
            if plan.merit < self.incumbent.merit {
                if plan.merit.score < self.incumbent.merit.score {
                    self.portfolio.reward(strategy);
                }
                self.incumbent = plan;
                self.idle_work = 0;
            }
        }
        if gains.is_unfinished {
            self.unfinished.push((strategy, work.max(allowance).saturating_mul(RETRY_GROWTH)));
        }
        if let Some(bound) = gains.bound {
            self.bound = self.bound.or_better(bound);
        }
        let is_mixed = self.instance.sheet_types.len() > 1;
        let restart_chance = if is_mixed { MIXED_RESTART_CHANCE } else { RESTART_CHANCE };
        self.paused.extend(gains.paused.filter(|_| !self.random.random_bool(restart_chance)));
        self.paused.retain(|trial| trial.target < self.incumbent.merit.score);
        if let Some(master) = gains.master {
            // Tasks work side by side, so the program that is replaced may have patterns that this one lacks.
            self.new_patterns
                .extend(self.master.iter().flat_map(|old| old.chosen()).map(|(pattern, _)| pattern.clone()));
            tracing::debug!(sheets = master.sheets(), "program:");
            self.master = Some(Arc::new(master));
        }
        if let Some(search) = gains.cover_search {
            self.covers = Some(Arc::new(search.covers.clone()));
            self.cover_search = Some(search);
        }
        if let Some(values) = gains.values {
            self.values = values.into();
        }
    }
}
