//! The pieces that a first pass has yet to place. It hands out a few chains at a time, so that the pass takes time in
//! proportion to the pieces.

use std::collections::VecDeque;
use std::ops::Range;

use super::chains::chain_key;
use super::subproblem::MAX_CHAINS;
use crate::problem::{Offer, StockInstance};
use crate::runtime::mix;

/// The fewest chains in a sample, if there are so many.
const MIN_CHAINS: usize = 64;
/// A sample has pieces for so many times the room, if there are so many.
const ROOMS: f64 = 3.0;
/// The most pieces that a sample takes of one chain.
const MAX_LINKS: u32 = 1 << 20;

pub(crate) struct Pool<'a> {
    instance: &'a StockInstance,
    /// The item types, chain by chain.
    order: Vec<u32>,
    /// The part of that list which each chain may still have pieces of. The next to hand out are in front.
    chains: VecDeque<Range<usize>>,
}

impl<'a> Pool<'a> {
    pub fn new(instance: &'a StockInstance) -> Self {
        let mut order = Vec::from_iter(0..instance.types.len() as u32);
        order.sort_unstable_by_key(|&item_type| chain_key(instance, item_type));
        let mut end = 0;
        let chains = order.chunk_by(|&first, &second| chain_key(instance, first).0 == chain_key(instance, second).0);
        let mut chains = Vec::from_iter(chains.map(|chain| {
            end += chain.len();
            end - chain.len()..end
        }));
        // Each sample should have pieces of all sizes.
        chains.sort_by_key(|chain| mix(chain.start as u64));
        Self { instance, order, chains: chains.into() }
    }

    /// Pieces of the `demand` for a room of some area, from the chains whose next piece it `takes`.
    pub fn sample(&mut self, demand: &[u32], room: f64, takes: impl Fn(usize) -> bool) -> Vec<Offer> {
        let (mut offers, mut chains, mut area) = (Vec::new(), 0, 0.0);
        for _ in 0..self.chains.len() {
            let is_enough = chains == MAX_CHAINS || (chains >= MIN_CHAINS && area >= ROOMS * room);
            let Some(mut chain) = self.chains.pop_front_if(|_| !is_enough) else { break };
            let Some(first) = chain.find(|&index| demand[self.order[index] as usize] > 0) else { continue };
            self.chains.push_back(first..chain.end);
            if !takes(self.order[first] as usize) {
                continue;
            }
            chains += 1;
            let mut left = room;
            for &item_type in &self.order[first..chain.end] {
                let (wanted, own) =
                    (demand[item_type as usize], self.instance.types[item_type as usize].size.rough_area());
                let count = wanted.min((left / own + 1.0) as u32).min(MAX_LINKS);
                offers.extend((count > 0).then(|| Offer::at_own_value(self.instance, item_type, count)));
                left -= own * f64::from(count);
                if count < wanted || left <= 0.0 {
                    break;
                }
            }
            area += room - left;
        }
        offers
    }
}
