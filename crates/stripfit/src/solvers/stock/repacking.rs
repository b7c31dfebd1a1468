//! Shares the pieces among a given set of bars.
//!
//! A step takes a few bars apart, and fills one after the other as full as it can from their pieces and the waiting
//! ones. What is free thus gathers on the last. Waiting makes a piece heavier (Buljubašić and Vasquez 2016).

use std::cmp::Reverse;

use rand::Rng;
use rand::seq::SliceRandom;

use crate::problem::{Pattern, Plan, StockInstance};
use crate::runtime::Meter;

/// The most copies of a pattern that are opened, and the most pieces that may wait at the start.
const MAX_OPEN_COPIES: u32 = 20;
const MAX_FIRST_WAITING: u64 = 5000;
/// The most waiting pieces that a step tries.
const MAX_TRIED_WAITING: usize = 12;
/// The most sets of pieces that are tried for one bar.
const MAX_NODES: u64 = 200;
/// The chance that a step opens a third bar.
const THIRD_BAR_CHANCE: f64 = 0.3;
/// The most by which a length is raised at random, as a share, when the pieces are put in order.
const ORDER_NOISE: f64 = 0.5;
/// The share of its length by which the weight of a piece grows in each step that it waits.
const WEIGHT_GROWTH: f64 = 0.00002;
/// The work of a step, of each piece in it, and of each set that it tries.
const STEP_WORK: u64 = 150;
const PIECE_WORK: u64 = 40;
const NODE_WORK: u64 = 8;

struct Bar {
    sheet_type: usize,
    length: i64,
    free: i64,
    pieces: Vec<u32>,
}

/// A plan with every piece on at most so many bars of each supply, if one is found before the work is spent. It keeps
/// what it can of the `start`.
pub(super) fn repack(
    instance: &StockInstance,
    start: &Plan,
    cover: &[u32],
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Option<Plan> {
    let (mut search, mut plan) = Repacking::new(instance, start, cover)?;
    meter.charge(PIECE_WORK * search.bars.iter().map(|bar| bar.pieces.len() as u64 + 1).sum::<u64>());
    search.fill_empty_bars(random, meter);
    while !search.waiting.is_empty() {
        meter.spend(search.step(random)).then_some(())?;
    }
    search.bars.into_iter().for_each(|bar| plan.add(Pattern::on_bar(instance, bar.sheet_type, bar.pieces), 1));
    Some(plan)
}

struct Repacking {
    /// The length and the weight of each item type.
    lengths: Vec<i64>,
    weights: Vec<f64>,
    bars: Vec<Bar>,
    waiting: Vec<u32>,
}

impl Repacking {
    /// The fullest bars of the start stay. Those that are not opened are returned as a plan.
    fn new(instance: &StockInstance, start: &Plan, cover: &[u32]) -> Option<(Self, Plan)> {
        let lengths = Vec::from_iter(instance.types.iter().map(|each| each.size.height));
        let bar = |sheet_type: usize, pieces: Vec<u32>| {
            let length = instance.sheet_types[sheet_type].size.height;
            Bar {
                sheet_type,
                length,
                free: length - pieces.iter().map(|&piece| lengths[piece as usize]).sum::<i64>(),
                pieces,
            }
        };
        let (mut unused, mut missing) = (cover.to_vec(), instance.counts());
        let (mut bars, mut closed) = (Vec::new(), Plan::default());
        let mut runs = Vec::from_iter(&start.runs);
        runs.sort_by_cached_key(|(pattern, _)| pattern.free_area(instance));
        for (pattern, count) in runs {
            let unused = &mut unused[instance.sheet_types[pattern.sheet_type].supply];
            let count = (*count).min(*unused);
            *unused -= count;
            pattern.take_from(&mut missing, count);
            let pieces = Vec::from_iter(pattern.pieces.iter().map(|piece| piece.item_type));
            bars.extend((0..count.min(MAX_OPEN_COPIES)).map(|_| bar(pattern.sheet_type, pieces.clone())));
            closed.add(pattern.clone(), count.saturating_sub(MAX_OPEN_COPIES));
        }
        let count: u64 = missing.iter().copied().map(u64::from).sum();
        (count <= MAX_FIRST_WAITING).then_some(())?;
        for (sheet_type, sheet) in instance.sheet_types.iter().enumerate() {
            bars.extend((0..count.min(unused[sheet.supply].into())).map(|_| bar(sheet_type, Vec::new())));
        }
        let waiting =
            (0..).zip(missing).flat_map(|(index, count)| std::iter::repeat_n(index, count as usize)).collect();
        let weights = lengths.iter().map(|&length| length as f64).collect();
        (!bars.is_empty()).then_some((Self { lengths, weights, bars, waiting }, closed))
    }

    fn fill_empty_bars(&mut self, random: &mut impl Rng, meter: &mut Meter) {
        let mut pool = std::mem::take(&mut self.waiting);
        self.put_in_order(&mut pool, random);
        self.bars.shuffle(random);
        for index in 0..self.bars.len() {
            if self.bars[index].pieces.is_empty() {
                let (bar, work) = self.filled(index, &mut pool);
                self.bars[index] = bar;
                meter.charge(work + pool.len() as u64);
            }
        }
        self.waiting = pool;
    }

    /// Returns the work.
    fn step(&mut self, random: &mut impl Rng) -> u64 {
        let mut any = || random.random_range(0..self.bars.len());
        let (first, third, rivals) = (any(), any(), [any(), any(), any()]);
        let roomy = rivals.into_iter().max_by_key(|&index| self.bars[index].free).unwrap_or(first);
        let mut opened = vec![first, roomy];
        opened.extend(random.random_bool(THIRD_BAR_CHANCE).then_some(third));
        opened.sort_unstable();
        opened.dedup();
        opened.shuffle(random);

        self.waiting.partial_shuffle(random, MAX_TRIED_WAITING);
        let untried = self.waiting.len().saturating_sub(MAX_TRIED_WAITING);
        let mut pool = self.waiting[untried..].to_vec();
        let before = self.weight_of(&pool);
        pool.extend(opened.iter().flat_map(|&index| &self.bars[index].pieces));
        self.put_in_order(&mut pool, random);
        let mut work = STEP_WORK + PIECE_WORK * pool.len() as u64;
        let mut filled = Vec::new();
        for &index in &opened {
            let (bar, own_work) = self.filled(index, &mut pool);
            filled.push(bar);
            work += own_work;
        }
        if self.weight_of(&pool) <= before * (1.0 + f64::EPSILON.sqrt()) {
            opened.into_iter().zip(filled).for_each(|(index, bar)| self.bars[index] = bar);
            self.waiting.splice(untried.., pool);
        }
        for &piece in &self.waiting[untried..] {
            self.weights[piece as usize] += WEIGHT_GROWTH * self.lengths[piece as usize] as f64;
        }
        work
    }

    fn weight_of(&self, pieces: &[u32]) -> f64 {
        pieces.iter().map(|&piece| self.weights[piece as usize]).sum()
    }

    /// About the heaviest first.
    fn put_in_order(&self, pool: &mut [u32], random: &mut impl Rng) {
        pool.sort_by_cached_key(|&piece| {
            Reverse((self.weights[piece as usize] * (1.0 + ORDER_NOISE * random.random::<f64>())).to_bits())
        });
    }

    /// A bar with the heaviest set that is found in the pool, which loses those pieces, and the work.
    fn filled(&self, index: usize, pool: &mut Vec<u32>) -> (Bar, u64) {
        let Bar { sheet_type, length, .. } = self.bars[index];
        let mut sets = SetSearch { own: self, pool, chosen: Vec::new(), best: (0.0, length, Vec::new()), nodes: 0 };
        sets.extend(0, length, 0.0, self.weight_of(pool));
        let SetSearch { best: (_, free, places), nodes, .. } = sets;
        let pieces = places.into_iter().rev().map(|place| pool.remove(place)).collect();
        (Bar { sheet_type, length, free, pieces }, NODE_WORK * nodes)
    }
}

struct SetSearch<'a> {
    own: &'a Repacking,
    pool: &'a [u32],
    /// Places in the pool, in increasing order.
    chosen: Vec<usize>,
    /// The weight of the best set, the length that it leaves free, and its places.
    best: (f64, i64, Vec<usize>),
    nodes: u64,
}

impl SetSearch<'_> {
    /// Adds pieces from the place `first` on, which weigh `rest` together, to those that are chosen and have this `weight`.
    fn extend(&mut self, first: usize, room: i64, weight: f64, mut rest: f64) {
        let mut is_first = true;
        for place in first..self.pool.len() {
            let piece = self.pool[place] as usize;
            let (length, own) = (self.own.lengths[piece], self.own.weights[piece]);
            // The first way down is always followed to its end.
            if weight + rest <= self.best.0 || (!is_first && self.nodes >= MAX_NODES) {
                break;
            }
            rest -= own;
            self.nodes += 1;
            if length <= room {
                self.chosen.push(place);
                self.extend(place + 1, room - length, weight + own, rest);
                self.chosen.pop();
                is_first = false;
            }
        }
        if weight > self.best.0 {
            (self.best.0, self.best.1) = (weight, room);
            self.best.2.clone_from(&self.chosen);
        }
    }
}
