//! The state of the search: the incumbent's blocks, and which of them are worked on next.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::RangeFrom;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::shortening::{Paused, shorten};
use super::strip::{Block, Strip};
use crate::bounds;
use crate::model::BoundSource;
use crate::placement::cut_tree::{Simplifier, has_cuts};
use crate::problem::{Bound, Cost, Packing, Size, area_of, height_of};
use crate::runtime::{Meter, Search, Task, exponential};
use crate::solvers::solver::StripSearch;

/// If the work has not been enough for the exact search, it starts again with so many times as much.
const RETRY_GROWTH: u64 = 4;
/// Up to so many pieces, every task works on the whole roll. With more, the chance of that falls in proportion.
const WHOLE_PIECES: f64 = 60.0;
/// It falls no further than this if little is wasted.
const MIN_WHOLE_CHANCE: f64 = 0.7;
/// The share of the roll that counts as little.
const SMALL_WASTE: f64 = 0.012;
/// With more than so many pieces, no task does.
const MAX_WHOLE_PIECES: usize = 5000;
/// The fewest pieces of a group of blocks.
const MIN_GROUP_PIECES: f32 = 12.0;
/// The logarithm of the ratio between the most and the fewest.
const GROUP_RANGE: f32 = 2.0;
/// Each block of it is the most wasteful of up to so many drawn at random.
const MAX_TOURNAMENT: u32 = 3;
/// A group gets its share of a task's work, and at least this for each piece.
const MIN_WORK_PER_PIECE: u64 = 100_000;
/// The chance that a task fills room by beam search, and not by single insertions.
const BEAM_CHANCE: f64 = 0.65;
/// The chance that a paused attempt is given up.
const RESTART_CHANCE: f64 = 0.4;

pub(in crate::solvers) enum Finding {
    Shortened {
        /// The numbers of the blocks that the new ones stand in for, or `None` for all.
        replaces: Option<Vec<u64>>,
        blocks: Vec<Block>,
        paused: Option<Box<Paused>>,
    },
    /// The best blocks below a cost, if there are any.
    Exact {
        to_beat: i64,
        blocks: Option<Vec<Block>>,
    },
    ExactUnfinished {
        work: u64,
    },
}

pub(in crate::solvers) struct GuillotineSearch<'a> {
    strip: &'a Strip<'a>,
    /// Each block by a number that no other has had.
    incumbent: BTreeMap<u64, Block>,
    unused_numbers: RangeFrom<u64>,
    /// The blocks that a task is working on.
    busy: BTreeSet<u64>,
    cost: Cost,
    bound: Bound,
    random: Xoshiro256PlusPlus,
    /// Attempts at the whole roll.
    paused: Vec<Paused>,
    /// The least allowance for the next try of the exact search. `None` while it runs, and if the job is too large.
    exact_allowance: Option<u64>,
    /// A start from elsewhere may use a freedom of the rules that the search does without.
    can_shorten: bool,
    work: u64,
}

impl<'a> GuillotineSearch<'a> {
    pub fn new(strip: &'a Strip<'a>, start: &Packing, bound: Bound, seed: u64) -> Self {
        let catalogue = strip.catalogue;
        let within = strip.pieces.guillotine.unwrap_or_default();
        let mut blocks = strip.blocks_of(start);
        let can_shorten = within == strip.guillotine || blocks.iter().all(|block| has_cuts(block, within));
        if !can_shorten {
            blocks = vec![catalogue.placed(start)];
        }
        Self {
            strip,
            cost: strip.cost(&blocks),
            unused_numbers: blocks.len() as u64..,
            incumbent: (0..).zip(blocks).collect(),
            busy: BTreeSet::new(),
            bound,
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
            paused: Vec::new(),
            exact_allowance: bounds::allows_cut_tree_search(catalogue.features, &catalogue.types).then_some(0),
            can_shorten,
            work: 0,
        }
    }

    /// Takes a whole packing and a bound from outside.
    pub fn offer(&mut self, blocks: Option<Vec<Block>>, bound: Bound) {
        self.bound = self.bound.or_better(bound);
        if let Some(blocks) = blocks {
            self.replace(None, blocks);
        }
    }

    /// The incumbent, with as few cuts as a short search finds. Equal blocks stay equal.
    pub fn simplified_solution(&self, seed: u64) -> Packing {
        let Strip { catalogue, ref pieces, .. } = *self.strip;
        let within = pieces.guillotine.unwrap_or_default();
        let mut simplifier = Simplifier::new(&catalogue.types, within, catalogue.piece_count(), seed);
        let mut known: HashMap<&Block, Option<Block>> = HashMap::new();
        for block in self.incumbent.values() {
            let sheet = Size::new(catalogue.width, height_of(block));
            known.entry(block).or_insert_with(|| simplifier.simplify(block, sheet));
        }
        self.strip.packing(self.incumbent.values().map(|block| known[block].as_ref().unwrap_or(block)).collect())
    }

    fn replace(&mut self, replaces: Option<Vec<u64>>, blocks: Vec<Block>) {
        let numbers = replaces.unwrap_or_else(|| self.incumbent.keys().copied().collect());
        // Another task may have replaced some of these blocks since.
        let Some(old) = numbers.iter().map(|number| self.incumbent.get(number)).collect::<Option<Vec<&Block>>>() else {
            return;
        };
        let before = self.strip.cost(old);
        let after = self.strip.cost(&blocks);
        if after < before {
            self.cost.value += after.value - before.value;
            self.cost.sheets = self.cost.sheets - before.sheets + after.sheets;
            self.can_shorten |= numbers.len() == self.incumbent.len();
            numbers.iter().for_each(|number| drop(self.incumbent.remove(number)));
            self.incumbent
                .extend(blocks.into_iter().zip(&mut self.unused_numbers).map(|(block, number)| (number, block)));
        }
    }

    /// Some blocks that no task has, by tournaments that the more wasteful one wins.
    fn choose_group(&mut self) -> Option<Vec<u64>> {
        let numbers = *self.incumbent.first_key_value()?.0..=*self.incumbent.last_key_value()?.0;
        let waste = |block: &Block| Size::new(self.strip.catalogue.width, height_of(block)).area() - area_of(block);
        let wanted = (MIN_GROUP_PIECES * exponential(GROUP_RANGE * self.random.random::<f32>())) as usize;
        let mut group = Vec::new();
        let mut pieces = 0;
        while pieces < wanted || group.len() < 2 {
            let entrants = self.random.random_range(1..=MAX_TOURNAMENT);
            let idle = (0..entrants).filter_map(|_| {
                let start = self.random.random_range(numbers.clone());
                self.incumbent.range(start..).chain(&self.incumbent).find(|(number, _)| !self.busy.contains(number))
            });
            let Some((&number, block)) = idle.max_by_key(|(_, block)| waste(block)) else { break };
            self.busy.insert(number);
            group.push(number);
            pieces += block.len();
        }
        Some(group).filter(|group| !group.is_empty())
    }

    fn shortening_task(&mut self, allowance: u64) -> Option<Task<'a, Finding>> {
        let strip = self.strip;
        let pieces = strip.catalogue.piece_count();
        // Construction from nothing pays where hardly any waste is left, and groups of bands pay elsewhere.
        let waste =
            1.0 - strip.catalogue.area() as f64 / Size::new(strip.catalogue.width, self.cost.value).rough_area();
        let least_chance = if waste <= SMALL_WASTE { MIN_WHOLE_CHANCE } else { 0.0 };
        let whole_chance = match pieces <= MAX_WHOLE_PIECES {
            true => (WHOLE_PIECES / pieces as f64).clamp(least_chance, 1.0),
            false => 0.0,
        };
        let is_whole = self.incumbent.len() <= 2 || self.random.random_bool(whole_chance);
        let replaces = if is_whole { None } else { Some(self.choose_group()?) };
        let group: Vec<Block> = match &replaces {
            Some(numbers) => numbers.iter().map(|number| self.incumbent[number].clone()).collect(),
            None => self.incumbent.values().cloned().collect(),
        };
        let own_pieces: usize = group.iter().map(Vec::len).sum();
        let share = (own_pieces as f64 / pieces as f64 * allowance as f64) as u64;
        let allowance = share.max(allowance.min(MIN_WORK_PER_PIECE * own_pieces as u64));
        let paused = (is_whole && !self.paused.is_empty()).then(|| self.paused.remove(0));
        let uses_beam = self.random.random_bool(BEAM_CHANCE);
        let least = if is_whole { self.bound.value } else { 0 };
        let mut random = Xoshiro256PlusPlus::from_rng(&mut self.random);
        let run = move |meter: &mut Meter| {
            let (blocks, paused) = shorten(strip, group, least, paused, uses_beam, &mut random, meter);
            Finding::Shortened { paused: paused.filter(|_| is_whole).map(Box::new), replaces, blocks }
        };
        Some(Task { strategy: if uses_beam { "beam_search" } else { "insertion" }, allowance, run: Box::new(run) })
    }
}

impl<'a> Search<'a> for GuillotineSearch<'a> {
    type Finding = Finding;
    const NAME: &'static str = "guillotine";

    fn next_task(&mut self, allowance: u64, max_allowance: u64) -> Option<Task<'a, Finding>> {
        let Strip { catalogue, sheets, guillotine, .. } = *self.strip;
        // The exact search is the quicker the better the incumbent is, so shortening has as much work first.
        if let Some(least) = self.exact_allowance.take_if(|least| *least <= max_allowance.min(self.work)) {
            let to_beat = self.cost.value;
            let run =
                move |meter: &mut Meter| match bounds::cut_trees_on_roll(catalogue, sheets, guillotine, to_beat, meter)
                {
                    Some(blocks) => Finding::Exact { to_beat, blocks },
                    None => Finding::ExactUnfinished { work: meter.spent() },
                };
            return Some(Task { strategy: "exact_search", allowance: allowance.max(least), run: Box::new(run) });
        }
        let task = if self.can_shorten { self.shortening_task(allowance)? } else { return None };
        self.work += task.allowance;
        Some(task)
    }

    fn learn(&mut self, finding: Finding) {
        match finding {
            Finding::Shortened { replaces, blocks, paused } => {
                replaces.iter().flatten().for_each(|number| _ = self.busy.remove(number));
                self.replace(replaces, blocks);
                let paused = paused.filter(|_| !self.random.random_bool(RESTART_CHANCE));
                self.paused.extend(paused.map(|paused| *paused));
            }
            Finding::Exact { to_beat, blocks } => {
                let value = blocks.as_ref().map_or(to_beat, |blocks| self.strip.cost(blocks).value);
                self.offer(blocks, Bound { value, source: BoundSource::ExactSearch });
            }
            Finding::ExactUnfinished { work } => self.exact_allowance = Some(work.saturating_mul(RETRY_GROWTH)),
        }
        self.paused.retain(|paused| paused.target < self.cost.value);
    }

    fn cost(&self) -> Cost {
        self.cost
    }

    fn bound(&self) -> Bound {
        self.bound
    }

    fn solution(&self) -> Packing {
        self.strip.packing(self.incumbent.values().collect())
    }

    fn is_settled(&self) -> bool {
        self.cost.value <= self.bound.value
    }
}

impl<'a> StripSearch<'a> for GuillotineSearch<'a> {}
