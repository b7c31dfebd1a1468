//! The state of the search on a cut roll: the incumbent's sheets, and which of them are worked on next.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeFrom;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::cutting::tidy;
use super::exchange::exchange;
use super::filling;
use super::sheet::Sheet;
use crate::bounds::{self, SheetSets};
use crate::model::BoundSource;
use crate::placement::greedy::{GREEDY_WORK, GreedyOrder};
use crate::problem::{Bound, Catalogue, Cost, Packing, Placed, Sheets, Size, area_of, height_of};
use crate::runtime::{Meter, Search, Task};

const GREEDY_ORDERS: [GreedyOrder; 3] = [GreedyOrder::Tallest, GreedyOrder::Largest, GreedyOrder::Widest];

/// How many of the three Bottom-Left passes are made.
const GREEDY_PASSES: usize = 3;
/// Whether packings are built sheet by sheet.
const USES_FILLING: bool = true;
/// Whether sheets exchange pieces.
const USES_EXCHANGE: bool = true;
/// Unless filling has given the incumbent, exchange gets so many times its work.
const EXCHANGE_PER_FILLING: u64 = 6;
/// For few pieces, the work of the exact search against that of filling and exchange together.
const EXACT_SEARCH_SHARE: f64 = 1.0;
/// Its tasks are so many times as long as theirs.
const EXACT_SEARCH_TASK: u64 = 3;
/// Up to this many sheets exchange pieces all together.
const MAX_WHOLE_GROUP: usize = 8;
/// Of more, at least so many are chosen.
const MIN_GROUP: u32 = 3;
/// And at most so many.
const MAX_GROUP: u32 = 6;
/// Each is the most wasteful of up to so many drawn at random.
const MAX_TOURNAMENT: u32 = 4;
/// With many sheets, many short exchanges gain more than a few long ones. This is the shortest.
const MIN_EXCHANGE_WORK: u64 = 2_000_000;
/// The chance that an exchange tries to do without a sheet, while the length can still fall.
const FEWER_SHEETS_CHANCE: f64 = 0.1;

pub(super) enum Finding {
    Replacement(Replacement),
    Proof(Box<SheetSets>),
}

pub(super) struct Replacement {
    /// The numbers of the sheets that the new ones stand in for, or `None` for all.
    replaces: Option<Vec<u64>>,
    /// `None` if the task was stopped.
    sheets: Option<Vec<Sheet>>,
}

pub(super) struct CutRollSearch<'a> {
    catalogue: &'a Catalogue,
    sheets: Sheets,
    /// Each sheet by a number that no other has had.
    incumbent: BTreeMap<u64, Sheet>,
    unused_numbers: RangeFrom<u64>,
    /// The sheets that a task is working on.
    busy: BTreeSet<u64>,
    cost: Cost,
    bound: Bound,
    pub min_sheets: usize,
    random: Xoshiro256PlusPlus,
    greedy_passes: usize,
    filling_work: u64,
    exchange_work: u64,
    /// Whether the incumbent comes from filling, which then gets more of the work.
    filling_leads: bool,
    /// `None` for a large job, and while a task has it.
    proof: Option<Box<SheetSets>>,
    proof_work: u64,
}

impl<'a> CutRollSearch<'a> {
    pub fn new(catalogue: &'a Catalogue, sheets: Sheets, start: &Packing, bound: Bound, seed: u64) -> Self {
        Self {
            catalogue,
            sheets,
            incumbent: (0..).zip(catalogue.placed_on_sheets(start)).collect(),
            unused_numbers: start.cost.sheets as u64..,
            busy: BTreeSet::new(),
            cost: start.cost,
            bound,
            min_sheets: 0,
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
            greedy_passes: 0,
            filling_work: 0,
            exchange_work: 0,
            filling_leads: true,
            proof: bounds::exact_search_on_sheets(catalogue, sheets).map(Box::new),
            proof_work: 0,
        }
    }

    /// Takes a whole packing and a bound from outside.
    pub fn offer(&mut self, sheets: Vec<Sheet>, bound: Bound) {
        self.bound = self.bound.or_better(bound);
        self.replace(Replacement { replaces: None, sheets: Some(sheets) });
    }

    /// A task that builds a whole packing.
    fn whole(
        &self,
        strategy: &'static str,
        allowance: u64,
        build: impl FnOnce(&mut Meter) -> Option<Vec<Sheet>> + Send + 'a,
    ) -> Task<'a, Finding> {
        let sheets = self.sheets;
        let run = move |meter: &mut Meter| {
            Finding::Replacement(Replacement { replaces: None, sheets: build(meter).map(|built| tidy(built, sheets)) })
        };
        Task { strategy, allowance, run: Box::new(run) }
    }

    fn is_fillings_turn(&self) -> bool {
        let weight = if self.filling_leads { 1 } else { EXCHANGE_PER_FILLING };
        USES_FILLING && (self.filling_work * weight <= self.exchange_work || !USES_EXCHANGE)
    }

    fn exchange_task(&mut self, allowance: u64, mut random: Xoshiro256PlusPlus) -> Option<Task<'a, Finding>> {
        let count = self.incumbent.len();
        let is_whole = count <= MAX_WHOLE_GROUP;
        if !USES_EXCHANGE || (!is_whole && count < self.busy.len() + MIN_GROUP as usize) {
            return None;
        }
        let replaces = if is_whole { None } else { self.choose_group() };
        let group: Vec<Sheet> = match &replaces {
            Some(numbers) => numbers.iter().map(|number| self.incumbent[number].clone()).collect(),
            None => self.incumbent.values().cloned().collect(),
        };
        let allowance = (allowance * group.len() as u64 / count as u64).max(allowance.min(MIN_EXCHANGE_WORK));
        self.exchange_work += allowance;
        let wants_fewer = self.cost.sheets > self.min_sheets
            && (self.cost.value <= self.bound.value || self.random.random_bool(FEWER_SHEETS_CHANCE));
        let Self { catalogue, sheets, .. } = *self;
        let run = move |meter: &mut Meter| {
            Finding::Replacement(Replacement {
                replaces,
                sheets: Some(exchange(catalogue, sheets, group, wants_fewer, &mut random, meter)),
            })
        };
        Some(Task { strategy: "exchange", allowance, run: Box::new(run) })
    }

    fn replace(&mut self, finding: Replacement) {
        let is_whole = finding.replaces.is_none();
        for number in finding.replaces.iter().flatten() {
            self.busy.remove(number);
        }
        let numbers = finding.replaces.unwrap_or_else(|| self.incumbent.keys().copied().collect());
        // Another task may have replaced some of these sheets since.
        let old: Option<Vec<&Sheet>> = numbers.iter().map(|number| self.incumbent.get(number)).collect();
        let (Some(old), Some(new)) = (old, finding.sheets) else { return };
        debug_assert_eq!(old.iter().map(|sheet| sheet.len()).sum::<usize>(), new.iter().map(Vec::len).sum::<usize>());
        debug_assert!(new.iter().all(|sheet| (1..=self.sheets.capacity).contains(&height_of(sheet))));
        let before = self.sheets.cost(old);
        let after = self.sheets.cost(&new);
        if after < before {
            self.cost.value += after.value - before.value;
            self.cost.sheets = self.cost.sheets - before.sheets + after.sheets;
            self.filling_leads = is_whole && self.cost.sheets > MAX_WHOLE_GROUP;
            for number in &numbers {
                self.incumbent.remove(number);
            }
            self.incumbent.extend(new.into_iter().zip(&mut self.unused_numbers).map(|(sheet, number)| (number, sheet)));
            debug_assert_eq!(self.cost.sheets, self.incumbent.len());
        }
    }

    fn proof_task(&mut self, allowance: u64, max_allowance: u64) -> Option<Task<'a, Finding>> {
        let others = self.filling_work + self.exchange_work;
        let mut proof = self.proof.take_if(|_| (self.proof_work as f64) < EXACT_SEARCH_SHARE * others as f64)?;
        // It is one task at a time, where the others may be many.
        let allowance = (allowance * EXACT_SEARCH_TASK).min(max_allowance);
        self.proof_work += allowance;
        let (catalogue, incumbent) = (self.catalogue, self.cost.value);
        let run = move |meter: &mut Meter| {
            proof.advance(catalogue, incumbent, meter);
            Finding::Proof(proof)
        };
        Some(Task { strategy: "exact_search", allowance, run: Box::new(run) })
    }

    /// A few sheets that no task has, by tournaments that the more wasteful one wins.
    fn choose_group(&mut self) -> Option<Vec<u64>> {
        let numbers = *self.incumbent.first_key_value()?.0..=*self.incumbent.last_key_value()?.0;
        let waste = |sheet: &Sheet| {
            Size::new(self.sheets.width, height_of(sheet) + self.sheets.overhead).area() - area_of(sheet)
        };
        let mut group = Vec::new();
        for _ in 0..self.random.random_range(MIN_GROUP..=MAX_GROUP) {
            let entrants = self.random.random_range(1..=MAX_TOURNAMENT);
            let idle = (0..entrants).filter_map(|_| {
                let start = self.random.random_range(numbers.clone());
                self.incumbent.range(start..).chain(&self.incumbent).find(|(number, _)| !self.busy.contains(number))
            });
            if let Some((&number, _)) = idle.max_by_key(|(_, sheet)| waste(sheet)) {
                self.busy.insert(number);
                group.push(number);
            }
        }
        Some(group)
    }
}

impl<'a> Search<'a> for CutRollSearch<'a> {
    type Finding = Finding;
    const NAME: &'static str = "cut_roll";

    fn next_task(&mut self, allowance: u64, max_allowance: u64) -> Option<Task<'a, Finding>> {
        let Self { catalogue, sheets, .. } = *self;
        let mut random = Xoshiro256PlusPlus::from_rng(&mut self.random);
        if let Some(&order) = GREEDY_ORDERS.get(self.greedy_passes).filter(|_| self.greedy_passes < GREEDY_PASSES) {
            self.greedy_passes += 1;
            let allowance = GREEDY_WORK * catalogue.piece_count() as u64;
            return Some(
                self.whole("greedy", allowance, move |meter| filling::greedy(catalogue, sheets, order, meter)),
            );
        }
        if let Some(task) = self.proof_task(allowance, max_allowance) {
            return Some(task);
        }
        let min_allowance = filling::cost(catalogue, sheets);
        if min_allowance <= max_allowance && self.is_fillings_turn() {
            let allowance = allowance.max(min_allowance);
            self.filling_work += allowance;
            return Some(
                self.whole("filling", allowance, move |meter| filling::fill(catalogue, sheets, &mut random, meter)),
            );
        }
        self.exchange_task(allowance, random)
    }

    fn learn(&mut self, finding: Finding) {
        match finding {
            Finding::Replacement(replacement) => self.replace(replacement),
            Finding::Proof(mut proof) => {
                self.bound = self.bound.or_better(Bound { value: proof.bound, source: BoundSource::ExactSearch });
                match proof.optimum.take() {
                    Some(sheets) => {
                        self.min_sheets = sheets.len();
                        self.replace(Replacement { replaces: None, sheets: Some(sheets) });
                    }
                    None => self.proof = Some(proof),
                }
            }
        }
    }

    fn cost(&self) -> Cost {
        self.cost
    }

    fn bound(&self) -> Bound {
        self.bound
    }

    /// The longest sheets come first, and equal ones together.
    fn solution(&self) -> Packing {
        let mut sheets: Vec<&[Placed]> = self.incumbent.values().map(Vec::as_slice).collect();
        sheets.sort_by_cached_key(|sheet| (-height_of(sheet), -area_of(sheet)));
        let packing = self.catalogue.packing_on_sheets(&sheets);
        debug_assert_eq!(packing.cost, self.cost);
        packing
    }

    /// Only where a cut costs nothing can the least length come with more sheets than it needs.
    fn is_settled(&self) -> bool {
        self.cost.value <= self.bound.value && (self.sheets.overhead != 0 || self.cost.sheets <= self.min_sheets)
    }
}
