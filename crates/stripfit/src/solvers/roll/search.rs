//! The state of the search on a roll: which task comes next, and what is learnt from each.

use std::ops::Range;
use std::sync::Arc;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::blocks::{join_blocks, suits_blocks};
use super::cores::Cores;
use super::incumbent::Incumbent;
use super::large_first::large_parts;
use super::proofs::Proofs;
use super::reinsertion::suits_reinsertion;
use super::relaxation::RelaxationState;
use super::strategy::Strategy;
use super::tasks::MAX_PIECES_FOR_BEAMS;
use super::tasks::{self, Finding, Snapshot};
use crate::bounds::{self, Pattern};
use crate::model::{BoundSource, RollShares};
use crate::placement::beam::{self, ScoreWeights};
use crate::problem::{Bound, Catalogue, Cost, Packing, Size};
use crate::runtime::{Limits, Meter, Portfolio, Search, Task, Work};
use crate::solvers::strip_search::StripSearch;

/// The number of pieces above which the strategy of large pieces first gets twice its share.
const LARGE_FIRST_MANY_PIECES: usize = 1000;
/// The most pieces for which a strip of a least box gets its bounds without waiting for [`TASKS_BEFORE_BOUNDS`] tasks.
const MAX_PIECES_FOR_EARLY_BOUNDS: usize = 100;
/// The number of tasks that a strip of a least box with many pieces runs before it gets its bounds.
const TASKS_BEFORE_BOUNDS: usize = 16;
/// The factor on the share of profile beams where the smallest piece is no larger than the waste, and the largest is far larger.
const GRADED_PROFILE_BEAM_FACTOR: f64 = 47.0;
/// The least ratio of the largest piece's area to the smallest's at which [`GRADED_PROFILE_BEAM_FACTOR`] applies.
const GRADED_SPREAD: i128 = 200;
/// The target depth at which the search for a least box starts on each strip.
const BOX_TARGET_DEPTH: f64 = 0.1;
/// The chance that a beam search fills the box in the direction that has done worse.
const OTHER_DIRECTION_CHANCE: f64 = 0.25;
/// The squared ratio of the two directions' estimated heights beyond which the worse one's chance falls in proportion.
const DIRECTION_LEEWAY: f64 = 2.0;
/// The least chance that a beam search fills the box in the direction that has done worse.
const MIN_OTHER_DIRECTION_CHANCE: f64 = 0.03;
/// The length of a task of beam search, as a multiple of the usual task.
const BEAM_TASK_SCALE: f64 = 2.0;
/// The greatest length of a task of profile beams, which grows with their share, as a multiple of the usual task.
const MAX_PROFILE_TASK_SCALE: f64 = 5.0;
/// The least length of a task for bounds or blocks, which grows with their share, as a multiple of the usual task.
const MIN_TASK_SCALE: f64 = 0.2;
/// The chance that a task is one wide beam, which packs best, and not many narrow ones, which teach more.
const WIDE_BEAM_CHANCE: f64 = 0.75;
/// How many narrow beams share a task.
const NARROW_BEAMS: u64 = 16;
/// Among obstacles, the chance that a beam aims at the bound, and not at the target.
const AT_BOUND_CHANCE: f64 = 0.5;
/// The most pieces for which a beam among obstacles may aim at the bound.
const MAX_PIECES_AT_BOUND: usize = 100;

/// The share of the work for the exact search, each for jobs of up to so many pieces. Beyond the first, each item type
/// that may turn counts as one more.
const EXACT_SEARCH_SHARES: [(usize, f64); 5] = [(16, 20.0), (24, 2.5), (34, 1.0), (60, 0.15), (usize::MAX, 0.03)];

pub(in crate::solvers) struct RollSearch<'a> {
    catalogue: &'a Catalogue,
    incumbent: Incumbent<'a>,
    portfolio: Portfolio<Strategy>,
    shares: RollShares,
    random: Xoshiro256PlusPlus,
    /// The steps of the opening that are still to be made.
    opening_steps: Range<usize>,
    /// How many tasks are still to come before any for a bound.
    tasks_before_bounds: usize,
    is_for_box: bool,
    reinsertion_share: f64,
    /// `None` while a task has it, and after it has ended.
    relaxation: Option<RelaxationState>,
    patterns: Option<Arc<[(Pattern, f64)]>>,
    /// `None` while a task has them, and after the last.
    cores: Option<Box<Cores>>,
    proofs: Proofs,
    large_parts: Vec<Arc<Catalogue>>,
    /// The score weights for filling upwards and for filling sideways.
    weights: [ScoreWeights; 2],
    /// For each direction of filling, the height that its latest partial packing would have with the missing area
    /// spread on top.
    estimated_heights: [f64; 2],
    /// The work of the narrowest beam through the whole box, if there can be one.
    beam_work: Option<u64>,
}

impl<'a> RollSearch<'a> {
    pub fn new(catalogue: &'a Catalogue, start: &Packing, bound: Bound, limits: Limits) -> Self {
        let has_beams = catalogue.piece_count() <= MAX_PIECES_FOR_BEAMS;
        let weighted_types = if has_beams { catalogue.types.len() } else { 0 };
        Self {
            catalogue,
            incumbent: Incumbent::new(catalogue, catalogue.placed(start), bound),
            shares: limits.parameters.roll,
            portfolio: Portfolio::new(&Strategy::ALL),
            random: Xoshiro256PlusPlus::seed_from_u64(limits.seed),
            opening_steps: 0..tasks::OPENING_STEPS,
            tasks_before_bounds: 0,
            is_for_box: false,
            reinsertion_share: 0.0,
            relaxation: Some(RelaxationState::New),
            patterns: None,
            cores: Cores::new(catalogue),
            proofs: Proofs::default(),
            large_parts: if has_beams {
                large_parts(catalogue).into_iter().map(Arc::new).collect()
            } else {
                Vec::new()
            },
            weights: [(); 2].map(|()| ScoreWeights::new(weighted_types)),
            estimated_heights: [0.0; 2],
            beam_work: beam::cost(catalogue.types.iter().copied()).filter(|_| has_beams),
        }
    }

    /// A search for one of the many strips of a least box. Most get only a few tasks, and other strips get the other
    /// passes.
    pub fn for_box(catalogue: &'a Catalogue, start: &Packing, bound: Bound, limits: Limits) -> Self {
        let pieces = catalogue.piece_count();
        let is_delayed = (MAX_PIECES_FOR_EARLY_BOUNDS + 1..=MAX_PIECES_FOR_BEAMS).contains(&pieces);
        let mut search = Self::new(catalogue, start, bound, limits);
        search.incumbent.target_depth = BOX_TARGET_DEPTH;
        Self {
            opening_steps: if search.beam_work.is_some() { 0..1 } else { search.opening_steps.clone() },
            tasks_before_bounds: if is_delayed { TASKS_BEFORE_BOUNDS } else { 0 },
            is_for_box: true,
            reinsertion_share: if suits_reinsertion(catalogue) { limits.parameters.least_box.reinsertion } else { 0.0 },
            ..search
        }
    }

    /// The share of the work that a strategy should have now, before any credit.
    fn share(&self, strategy: Strategy, max_allowance: u64) -> f64 {
        let pieces = self.catalogue.piece_count();
        let only_if = |applies: bool, share: f64| if applies { share } else { 0.0 };
        match strategy {
            Strategy::Opening | Strategy::Relaxation | Strategy::Cores if self.tasks_before_bounds > 0 => 0.0,
            Strategy::Opening => only_if(!self.opening_steps.is_empty() && self.shares.opening > 0.0, f64::INFINITY),
            Strategy::Relaxation => only_if(self.relaxation.is_some(), self.shares.relaxation),
            Strategy::BeamSearch => {
                only_if(self.beam_work.is_some_and(|work| work <= max_allowance), self.shares.beam_search)
            }
            Strategy::LocalSearch => only_if(pieces <= MAX_PIECES_FOR_BEAMS, self.shares.local_search),
            Strategy::LargeFirst => {
                let factor = if pieces > LARGE_FIRST_MANY_PIECES { 2.0 } else { 1.0 };
                only_if(!self.large_parts.is_empty(), factor * self.shares.large_first)
            }
            Strategy::Reinsertion => self.reinsertion_share,
            Strategy::Bands => only_if(self.patterns.is_some() && self.catalogue.uneven.is_empty(), self.shares.bands),
            Strategy::Blocks => only_if(suits_blocks(self.catalogue, self.incumbent.bound.value), self.shares.blocks),
            Strategy::ProfileBeam => self.profile_beam_share(),
            Strategy::Cores => only_if(self.cores.is_some(), self.shares.cores),
            Strategy::ExactSearch => {
                let applies = bounds::allows_exact_search(self.catalogue) && self.proofs.has_work(&self.incumbent);
                let turning = self.catalogue.types.iter().filter(|each| applies && each.may_turn).count();
                let size = if pieces <= EXACT_SEARCH_SHARES[0].0 { pieces } else { pieces + turning };
                let by_size =
                    EXACT_SEARCH_SHARES.iter().find(|(most, _)| size <= *most).map_or(0.0, |(_, share)| *share);
                only_if(applies, by_size * self.shares.exact_search)
            }
        }
    }

    /// The length of a strategy's tasks, against the scheduler's. One wide beam packs better than two of half the
    /// width, but a search that can pause, or that makes many short runs, is as well served in short turns, and need
    /// not wait for them.
    fn task_scale(&self, strategy: Strategy, share: f64) -> f64 {
        match strategy {
            Strategy::BeamSearch if !self.is_for_box => BEAM_TASK_SCALE,
            Strategy::ProfileBeam if !self.is_for_box => share.clamp(1.0, MAX_PROFILE_TASK_SCALE.max(1.0)),
            Strategy::Relaxation | Strategy::Cores | Strategy::ExactSearch | Strategy::Blocks => {
                share.clamp(MIN_TASK_SCALE, BEAM_TASK_SCALE.max(MIN_TASK_SCALE))
            }
            _ => 1.0,
        }
    }

    /// Whether the next beam fills the box from its side. The further a direction has lagged, the less it is tried.
    fn draw_direction(&mut self) -> bool {
        let bound = self.incumbent.bound.value as f64;
        let [upwards, sideways] = self.estimated_heights.map(|height| (height - bound).max(1.0));
        let lag = upwards.min(sideways) / upwards.max(sideways);
        let chance = OTHER_DIRECTION_CHANCE * (DIRECTION_LEEWAY * lag * lag).min(1.0);
        (sideways < upwards) ^ self.random.random_bool(chance.max(MIN_OTHER_DIRECTION_CHANCE))
    }

    /// Skylines do better where nothing may be wasted, and profiles where tiny pieces fill the holes among large ones.
    fn profile_beam_share(&self) -> f64 {
        let catalogue = self.catalogue;
        let target = self.incumbent.target();
        let slack = Size::new(catalogue.width, target).area() - catalogue.area();
        if slack == 0 || !bounds::allows_profile_beam(catalogue, target) {
            return 0.0;
        }
        let areas = || catalogue.types.iter().map(|item_type| item_type.size.area());
        match areas().min().zip(areas().max()) {
            Some((least, most)) if least <= slack && most >= GRADED_SPREAD * least => {
                GRADED_PROFILE_BEAM_FACTOR * self.shares.profile_beam
            }
            _ => self.shares.profile_beam,
        }
    }

    fn snapshot(&self, random: Xoshiro256PlusPlus) -> Snapshot<'a> {
        let incumbent = &self.incumbent;
        Snapshot {
            catalogue: self.catalogue,
            height: incumbent.height,
            target: incumbent.target(),
            weights: self.weights.clone(),
            random,
        }
    }

    fn aims_at_bound(&mut self) -> bool {
        let catalogue = self.catalogue;
        catalogue.piece_count() <= MAX_PIECES_AT_BOUND
            && catalogue.is_crowded(self.incumbent.height)
            && self.random.random_bool(AT_BOUND_CHANCE)
    }

    /// The least allowance of a strategy's next task, and its work.
    fn work_of(&mut self, strategy: Strategy, allowance: u64) -> Option<(u64, Work<'a, Finding>)> {
        let catalogue = self.catalogue;
        let pieces = catalogue.piece_count() as u64;
        let mut random = Xoshiro256PlusPlus::from_rng(&mut self.random);
        Some(match strategy {
            Strategy::Opening => tasks::opening(catalogue, self.opening_steps.next()?, self.incumbent.height),
            Strategy::Relaxation => {
                let state = self.relaxation.take()?;
                let known = self.incumbent.bound.value;
                (
                    0,
                    Box::new(move |meter| {
                        state.advance(catalogue, known, meter).map_or(Finding::Nothing, Finding::Relaxed)
                    }),
                )
            }
            Strategy::BeamSearch => {
                let is_transposed = self.draw_direction();
                let beams = if self.random.random_bool(WIDE_BEAM_CHANCE) { 1 } else { NARROW_BEAMS };
                let mut snapshot = self.snapshot(random);
                // Obstacles may leave room for one packing alone, which no longer box holds with a little more room
                // round each piece.
                if self.aims_at_bound() {
                    snapshot.target = self.incumbent.bound.value;
                }
                (self.beam_work?, Box::new(move |meter| snapshot.beam_search(is_transposed, beams, meter)))
            }
            Strategy::LocalSearch => {
                let snapshot = self.snapshot(random);
                let start = self.incumbent.most_promising();
                (tasks::LOCAL_SEARCH_WORK * pieces, Box::new(move |meter| snapshot.local_search(start(), meter)))
            }
            Strategy::Reinsertion => {
                let snapshot = self.snapshot(random);
                let start = self.incumbent.most_promising();
                (tasks::LARGE_FIRST_WORK * pieces, Box::new(move |meter| snapshot.reinsertion(start(), meter)))
            }
            Strategy::LargeFirst => {
                let large = self.large_parts[self.random.random_range(0..self.large_parts.len())].clone();
                let snapshot = self.snapshot(random);
                (tasks::LARGE_FIRST_WORK * pieces, Box::new(move |meter| snapshot.large_first(&large, meter)))
            }
            Strategy::Bands => {
                let patterns = self.patterns.clone()?;
                let snapshot = self.snapshot(random);
                (tasks::BANDS_WORK * pieces, Box::new(move |meter| snapshot.bands(&patterns, meter)))
            }
            Strategy::ProfileBeam => {
                let snapshot = self.snapshot(random);
                (0, Box::new(move |meter| snapshot.profile_beam(meter)))
            }
            Strategy::Blocks => {
                let height = self.incumbent.bound.value;
                (0, Box::new(move |meter| join_blocks(catalogue, height, &mut random, meter).into()))
            }
            Strategy::Cores => {
                let mut cores = self.cores.take()?;
                let Incumbent { bound, height, .. } = self.incumbent;
                let work = move |meter: &mut Meter| {
                    cores.advance(catalogue, bound.value, height, &mut random, meter);
                    Finding::Cores(cores)
                };
                (0, Box::new(work))
            }
            Strategy::ExactSearch => {
                let proof = self.proofs.take(&self.incumbent, allowance)?;
                (0, Box::new(move |meter| Finding::ExactSearched(proof.advance(catalogue, meter))))
            }
        })
    }

    /// Says whether the finding earns its strategy credit.
    fn take_in(&mut self, finding: Finding) -> bool {
        let incumbent = &mut self.incumbent;
        match finding {
            Finding::Nothing => false,
            Finding::QuickBounds(bound, heights) => {
                incumbent.heights = heights;
                incumbent.raise_bound(bound);
                false
            }
            Finding::Relaxed(relaxation) => {
                incumbent.raise_bound(relaxation.bound);
                self.weights.iter_mut().for_each(|weights| weights.dual_prices = Some(relaxation.dual_prices.clone()));
                self.relaxation = relaxation.unfinished;
                self.patterns = relaxation.patterns;
                false
            }
            Finding::ExactSearched(proof) => self.proofs.give_back(proof, incumbent),
            Finding::Cores(cores) => {
                let is_news = cores.bound > incumbent.bound.value;
                incumbent.raise_bound(Bound { value: cores.bound, source: BoundSource::ExactSearch });
                self.cores = (!cores.is_finished).then_some(cores);
                is_news
            }
            Finding::Refuted(height) => {
                let is_news = height >= incumbent.bound.value;
                incumbent.raise_bound(Bound { value: height + 1, source: BoundSource::ExactSearch });
                is_news
            }
            Finding::Packed(placed) => incumbent.offer(placed),
            Finding::Partial(partial) => incumbent.offer_partial(partial),
            Finding::BeamSearched { partial, is_transposed, weights } => {
                self.weights[usize::from(is_transposed)].adopt(weights);
                self.estimated_heights[usize::from(is_transposed)] = partial.estimated_height(self.catalogue.width);
                incumbent.offer_partial(partial)
            }
        }
    }
}

impl<'a> Search<'a> for RollSearch<'a> {
    type Finding = (Strategy, Finding);
    const NAME: &'static str = "roll";

    fn next_task(&mut self, allowance: u64, max_allowance: u64) -> Option<Task<'a, Self::Finding>> {
        let (strategy, share) = self.portfolio.choose(|strategy| self.share(strategy, max_allowance))?;
        let allowance = ((allowance as f64 * self.task_scale(strategy, share)) as u64).min(max_allowance);
        let (min_allowance, work) = self.work_of(strategy, allowance)?;
        let allowance = allowance.max(min_allowance);
        self.tasks_before_bounds = self.tasks_before_bounds.saturating_sub(1);
        self.portfolio.charge(strategy, share, allowance);
        Some(Task { strategy: strategy.name(), allowance, run: Box::new(move |meter| (strategy, work(meter))) })
    }

    fn learn(&mut self, (strategy, finding): Self::Finding) {
        if self.take_in(finding) {
            self.portfolio.reward(strategy);
        }
    }

    fn cost(&self) -> Cost {
        Cost { value: self.incumbent.height, sheets: 0 }
    }

    fn bound(&self) -> Bound {
        self.incumbent.bound
    }

    fn solution(&self) -> Packing {
        self.catalogue.packing(&self.incumbent.best)
    }

    fn is_settled(&self) -> bool {
        self.incumbent.height <= self.incumbent.bound.value
    }
}

impl<'a> StripSearch<'a> for RollSearch<'a> {
    fn set_ceiling(&mut self, ceiling: i64) {
        self.incumbent.set_ceiling(ceiling);
    }

    fn estimated_height(&self) -> f64 {
        self.incumbent.least_estimate.min(self.incumbent.height as f64)
    }
}
