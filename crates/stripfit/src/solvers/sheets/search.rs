//! The state of the search on sheets: which task comes next, and what is learnt from each.

use std::collections::HashMap;
use std::sync::Arc;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::exact::{Exact, Proof};
use super::incumbent::{Group, Incumbent};
use super::instance::{SheetInstance, anywhere};
use super::laying::lay;
use super::shortening::{Paused, Shortening};
use super::strategy::Strategy;
use super::{filling, tree_search};
use crate::model::{BoundSource, SheetShares};
use crate::placement::cut_tree::has_cuts;
use crate::placement::greedy::{GREEDY_WORK, GreedyOrder};
use crate::problem::{Bound, Cost, Obstacles, Packing, Placed, Size, Stretch, height_of};
use crate::runtime::{Limits, Meter, Portfolio, Search, Statistics, Task, Work};
use crate::solvers::easy_sawing::{self, MAX_GROUP_PIECES};
use crate::solvers::ruin_and_recreate::{Draft, Easing};
use crate::solvers::strip_search::StripSearch;
use crate::solvers::tree_search_budget::WholeSearches;

/// The most pieces for which every task works on the whole roll; with more, the chance of that falls in proportion.
const WHOLE_PIECES: f64 = 60.0;
/// The least chance of a task on the whole roll, where little is wasted.
const MIN_WHOLE_CHANCE: f64 = 0.7;
/// The share of the roll that counts as little waste.
const SMALL_WASTE: f64 = 0.012;
/// The most pieces for which a task may work on the whole of an even roll.
const MAX_WHOLE_PIECES: usize = 5000;
/// The least work for each piece that a group of stretches gets, within the task's allowance.
const MIN_WORK_PER_PIECE: u64 = 100_000;
/// The most pieces on one stretch of an uneven roll for which ruin and recreate is tried.
const MAX_PIECES_ON_STRETCH: usize = 100_000;
/// The most pieces on one stretch for ruin and recreate with a limit on the stages, which takes a cut tree to check.
const MAX_PIECES_IN_STAGES: usize = 20_000;
/// The factor on the share of single insertions, on a roll that is crowded with obstacles.
const CROWDED_INSERTION_FACTOR: f64 = 4.0;
/// The factor on the shares of the tree search where the job has no rules of a saw.
const PLAIN_TREE_SEARCH_FACTOR: f64 = 0.5;
/// The chance that a paused attempt is given up.
const RESTART_CHANCE: f64 = 0.35;

pub(in crate::solvers) struct Finding(Strategy, Gains);

enum Gains {
    /// `None` if the task has failed or was stopped.
    Whole(Option<Vec<Stretch>>),
    Shortened(Group, Vec<Stretch>, Option<Box<Paused>>),
    Proof(Proof),
}

pub(in crate::solvers) struct SheetSearch<'a> {
    pub(super) roll: &'a SheetInstance<'a>,
    incumbent: Incumbent<'a>,
    bound: Bound,
    /// No packing has fewer sheets. Without such a bound, no sheet is saved at equal length.
    pub(super) min_sheets: usize,
    /// Whether the obstacles are so many that little of one packing is of use in a shorter one.
    pub(super) is_crowded: bool,
    /// The parts of a packing of the even roll. While they are here, all tasks lay them.
    pub(super) even_parts: Option<Arc<Vec<Vec<Placed>>>>,
    /// `None` for a large job, and while a task has it.
    pub(super) exact: Option<Exact>,
    /// A start from elsewhere may use a freedom of the rules that the search does without.
    keeps_own_rules: bool,
    greedy_orders: Vec<GreedyOrder>,
    /// Attempts at the whole roll.
    paused: Vec<Paused>,
    whole_searches: WholeSearches,
    portfolio: Portfolio<Strategy>,
    shares: SheetShares,
    random: Xoshiro256PlusPlus,
}

impl<'a> SheetSearch<'a> {
    pub fn new(roll: &'a SheetInstance<'a>, start: &Packing, bound: Bound, limits: Limits) -> Self {
        let catalogue = roll.catalogue;
        let mut stretches = roll.stretches_of(start);
        let own_rules = roll.pieces.guillotine.filter(|&rules| Some(rules) != roll.guillotine);
        let keeps_own_rules = own_rules.is_none_or(|rules| stretches.iter().all(|each| has_cuts(&each.pieces, rules)));
        if !keeps_own_rules {
            stretches = anywhere(vec![catalogue.placed(start)]);
        }
        let valid = Vec::from_iter(Strategy::ALL.into_iter().filter(|each| each.scope().covers(catalogue.features)));
        Self {
            roll,
            incumbent: Incumbent::new(roll, stretches),
            bound,
            min_sheets: match roll.sheets.filter(|_| roll.is_even()) {
                Some(sheets) => (bound.value / (sheets.capacity + sheets.overhead).max(1)) as usize,
                None => usize::MAX,
            },
            is_crowded: catalogue.is_crowded(start.cost.value),
            even_parts: None,
            exact: Strategy::ExactSearch.scope().covers(catalogue.features).then(|| Exact::new(roll)).flatten(),
            keeps_own_rules,
            greedy_orders: vec![GreedyOrder::Widest, GreedyOrder::Largest, GreedyOrder::Tallest],
            paused: Vec::new(),
            whole_searches: WholeSearches::new(&roll.pieces, tree_search::is_ordered(roll.staged())),
            portfolio: Portfolio::new(&valid),
            shares: limits.parameters.sheets,
            random: Xoshiro256PlusPlus::seed_from_u64(limits.seed),
        }
    }

    /// Takes a packing of all pieces if it is the best so far, and says whether it is.
    pub(super) fn offer(&mut self, stretches: Option<Vec<Stretch>>) -> bool {
        let is_best = stretches.is_some_and(|stretches| self.incumbent.offer(None, stretches));
        self.keeps_own_rules |= is_best;
        is_best
    }

    pub(super) fn raise_bound(&mut self, bound: Bound) {
        self.bound = self.bound.or_better(bound);
    }

    /// The incumbent, on an even roll as easy to saw as a short search makes it. Equal stretches stay equal.
    pub(super) fn eased_solution(&self, limits: Limits) -> (Packing, Statistics) {
        let SheetInstance { catalogue, ref pieces, .. } = *self.roll;
        if pieces.guillotine.is_none() || pieces.saw.is_some() || !self.roll.is_even() || !self.keeps_own_rules {
            return (self.solution(), Statistics::default());
        }
        let mut known: HashMap<&[Placed], usize> = HashMap::new();
        let mut groups = Vec::new();
        for own in self
            .incumbent
            .stretches()
            .map(|each| &each.pieces)
            .filter(|own| (2..=MAX_GROUP_PIECES).contains(&own.len()))
        {
            known.entry(own).or_insert_with(|| {
                let draft =
                    Draft::of_roll(Size::new(catalogue.width, height_of(own)), Obstacles::default(), own.clone());
                groups.push((pieces, Easing::new(pieces, vec![draft], f64::INFINITY)));
                groups.len() - 1
            });
        }
        let (eased, statistics) = easy_sawing::ease(groups, limits);
        let lists = (self.incumbent.stretches()).map(|each| {
            known.get(&each.pieces[..]).map_or(&each.pieces, |&index| &eased[index].sheets[0].pieces).clone()
        });
        (self.roll.packing(anywhere(lists.collect()).iter().collect()), statistics)
    }

    /// Whether ruin and recreate can work on the incumbent.
    pub(super) fn can_shorten(&self) -> bool {
        let has_stages = self.roll.guillotine.is_some_and(|rules| rules.stages.is_some());
        let most = if has_stages { MAX_PIECES_IN_STAGES } else { MAX_PIECES_ON_STRETCH };
        let count = |each: &Stretch| each.pieces.len() + self.roll.catalogue.uneven.kept_at(each.place).all().len();
        self.keeps_own_rules && (self.roll.is_even() || self.incumbent.stretches().all(|each| count(each) <= most))
    }

    /// The factor on the shares of the tree search. Of plain jobs, it wins on even rolls in three stages.
    fn tree_search_factor(&self) -> f64 {
        match self.roll.guillotine.and_then(|rules| rules.stages) {
            _ if self.roll.pieces.saw.is_some() => 1.0,
            Some(3) if self.roll.is_even() && self.keeps_own_rules => PLAIN_TREE_SEARCH_FACTOR,
            _ => 0.0,
        }
    }

    /// The share of the work that a strategy should have now, before any credit.
    fn share(&self, strategy: Strategy, allowance: u64, max_allowance: u64) -> f64 {
        let share = strategy.share(&self.shares);
        match strategy {
            _ if share == 0.0 => 0.0,
            Strategy::Laying if self.even_parts.is_some() => f64::INFINITY,
            Strategy::Greedy if !self.greedy_orders.is_empty() => f64::INFINITY,
            Strategy::ExactSearch
                if self.exact.as_ref().and_then(|exact| exact.allowance(allowance, max_allowance)).is_some() =>
            {
                share
            }
            Strategy::Filling if filling::least_work(self.roll).is_some_and(|work| work <= max_allowance) => share,
            Strategy::Insertion if self.is_crowded && self.can_shorten() => CROWDED_INSERTION_FACTOR * share,
            Strategy::BeamSearch | Strategy::Insertion if self.can_shorten() => share,
            Strategy::TreeSearch => share * self.tree_search_factor() * self.whole_searches.share_factor(max_allowance),
            Strategy::Regrouping if tree_search::least_regrouping_work(self.roll.staged()) <= max_allowance => {
                share * self.tree_search_factor()
            }
            _ => 0.0,
        }
    }

    /// The stretches for a task, and its allowance. `None` if all are busy.
    fn take_group(&mut self, allowance: u64) -> Option<(Group, Vec<Arc<Stretch>>, u64)> {
        let catalogue = self.roll.catalogue;
        let pieces = catalogue.piece_count();
        // Construction from nothing pays where hardly any waste is left, and groups pay elsewhere.
        let waste = 1.0 - catalogue.area() as f64 / Size::new(catalogue.width, self.cost().value).rough_area();
        let least_chance = if waste <= SMALL_WASTE { MIN_WHOLE_CHANCE } else { 0.0 };
        let whole_chance =
            if pieces <= MAX_WHOLE_PIECES { (WHOLE_PIECES / pieces as f64).clamp(least_chance, 1.0) } else { 0.0 };
        let least = if self.roll.sheets.is_some() { 3 } else { 2 };
        let is_whole =
            !self.roll.is_even() || self.incumbent.stretches().len() <= least || self.random.random_bool(whole_chance);
        let group = if is_whole { None } else { Some(self.incumbent.take_group(least, &mut self.random)?) };
        let members = self.incumbent.members(&group);
        let own_pieces: usize = members.iter().map(|each| each.pieces.len()).sum();
        let share = (own_pieces as f64 / pieces as f64 * allowance as f64) as u64;
        Some((group, members, share.max(allowance.min(MIN_WORK_PER_PIECE * own_pieces as u64))))
    }

    /// The allowance of a strategy's next task, and its work.
    fn work_of(&mut self, strategy: Strategy, allowance: u64, max_allowance: u64) -> Option<(u64, Work<'a, Gains>)> {
        let roll = self.roll;
        let mut random = Xoshiro256PlusPlus::from_rng(&mut self.random);
        let copied = |members: Vec<Arc<Stretch>>| members.into_iter().map(Arc::unwrap_or_clone).collect();
        Some(match strategy {
            Strategy::Laying => {
                let parts = self.even_parts.clone()?;
                (
                    allowance,
                    Box::new(move |meter| {
                        Gains::Whole(lay(roll.catalogue, roll.guillotine, &parts, &mut random, meter))
                    }),
                )
            }
            Strategy::Greedy => {
                let order = self.greedy_orders.pop()?;
                let allowance = GREEDY_WORK * roll.catalogue.piece_count() as u64;
                (allowance, Box::new(move |meter| Gains::Whole(filling::greedy(roll, order, meter))))
            }
            Strategy::ExactSearch => {
                let exact = self.exact.take()?;
                let incumbent = self.cost().value;
                let allowance = exact.allowance(allowance, max_allowance)?;
                (allowance, Box::new(move |meter| Gains::Proof(exact.advance(roll, incumbent, meter))))
            }
            Strategy::Filling => {
                let allowance = allowance.max(filling::least_work(roll)?);
                (allowance, Box::new(move |meter| Gains::Whole(filling::fill(roll, &mut random, meter))))
            }
            Strategy::TreeSearch | Strategy::Regrouping => {
                let whole = (strategy == Strategy::TreeSearch)
                    .then(|| self.whole_searches.next(allowance, max_allowance, &mut random));
                let members = self.incumbent.members(&None);
                let work = move |meter: &mut Meter| {
                    let old: Vec<Stretch> = copied(members);
                    let new = match whole {
                        Some((_, guide)) => tree_search::lay_all(roll.staged(), &old, guide, &mut random, meter),
                        None => tree_search::regroup(roll.staged(), &old, &mut random, meter),
                    };
                    Gains::Whole(new.map(|new| roll.arranged(new)))
                };
                let for_steps = allowance.max(tree_search::least_regrouping_work(roll.staged()));
                (whole.map_or(for_steps, |(allowance, _)| allowance), Box::new(work))
            }
            Strategy::BeamSearch | Strategy::Insertion => {
                let (group, members, allowance) = self.take_group(allowance)?;
                let is_whole = group.is_none();
                let paused = (is_whole && !self.paused.is_empty()).then(|| self.paused.remove(0));
                // Where a cut costs nothing, a group that cannot be shorter may still do without a sheet.
                let least = match is_whole {
                    true => Cost { value: self.bound.value, sheets: self.min_sheets },
                    false if self.cost().value <= self.bound.value => Cost { value: i64::MAX, sheets: 1 },
                    false => Cost { value: 0, sheets: usize::MAX },
                };
                let uses_beam = strategy == Strategy::BeamSearch;
                let shortening = Shortening { roll, least, uses_beam, is_crowded: self.is_crowded };
                let work = move |meter: &mut Meter| {
                    let (stretches, paused) = shortening.run(copied(members), paused, &mut random, meter);
                    Gains::Shortened(group, stretches, paused.filter(|_| is_whole).map(Box::new))
                };
                (allowance, Box::new(work))
            }
        })
    }
}

impl<'a> Search<'a> for SheetSearch<'a> {
    type Finding = Finding;

    const NAME: &'static str = "sheets";

    fn next_task(&mut self, allowance: u64, max_allowance: u64) -> Option<Task<'a, Finding>> {
        let (strategy, share) = self.portfolio.choose(|strategy| self.share(strategy, allowance, max_allowance))?;
        let (allowance, work) = self.work_of(strategy, allowance, max_allowance)?;
        self.portfolio.charge(strategy, share, allowance);
        Some(Task { strategy: strategy.name(), allowance, run: Box::new(move |meter| Finding(strategy, work(meter))) })
    }

    fn learn(&mut self, Finding(strategy, gains): Finding) {
        let is_better = match gains {
            Gains::Whole(stretches) => self.offer(stretches),
            Gains::Shortened(group, stretches, paused) => {
                self.paused.extend(paused.filter(|_| !self.random.random_bool(RESTART_CHANCE)).map(|paused| *paused));
                self.incumbent.offer(group, stretches)
            }
            Gains::Proof(Proof { bound, optimum, unfinished }) => {
                self.raise_bound(Bound { value: bound, source: BoundSource::ExactSearch });
                self.min_sheets = if unfinished.is_none() { usize::MAX } else { self.min_sheets };
                self.exact = unfinished;
                self.offer(optimum)
            }
        };
        if is_better {
            self.portfolio.reward(strategy);
        }
        self.paused.retain(|paused| paused.target < self.incumbent.cost);
    }

    fn cost(&self) -> Cost {
        self.incumbent.cost
    }

    fn bound(&self) -> Bound {
        self.bound
    }

    fn solution(&self) -> Packing {
        self.roll.packing(self.incumbent.stretches().collect())
    }

    /// Whether the cost is at its bound and, where a cut costs nothing, the number of sheets is at its least too.
    fn is_settled(&self) -> bool {
        let Cost { value, sheets } = self.cost();
        let are_cuts_free = self.roll.sheets.is_some_and(|sheets| sheets.overhead == 0);
        value <= self.bound.value && !(are_cuts_free && sheets > self.min_sheets)
    }
}

impl<'a> StripSearch<'a> for SheetSearch<'a> {}
