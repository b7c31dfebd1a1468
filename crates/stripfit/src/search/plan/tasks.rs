//! The work of each strategy, with a copy of what it needs to know, ready to run on another thread.

use rand::Rng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Finding, MOST_TO_REPACK, Planner, Work};
use crate::budget::Meter;
use crate::catalogue::{Placed, height_of};
use crate::search::beam::Taste;
use crate::search::best_fit::best_fit;
use crate::search::draft::{Draft, remaining};
use crate::search::patterns::lay_bands;
use crate::search::pour::{Pouring, pour};
use crate::search::proving;
use crate::search::repack::repack;
use crate::search::sweep::{Sweep, sweep};

/// The chance that a sweep fills the box in the direction that has done worse.
const OTHER_WAY_CHANCE: f64 = 0.25;
/// The chance that a sweep is one broad beam, and not many narrow ones.
const BROAD_CHANCE: f64 = 0.7;

impl<'a> Planner<'a> {
    /// With the least work that it needs.
    pub(super) fn opening(&mut self) -> (u64, Work<'a>) {
        let (catalogue, height) = (self.standing.catalogue, self.standing.height);
        let pieces = catalogue.piece_count() as u64;
        let packed = |placed: Option<Vec<Placed>>| placed.map_or(Finding::Nothing, Finding::Packed);
        self.openings += 1;
        match self.openings {
            1 => (
                0,
                Box::new(move |meter| {
                    let (bound, heights) = proving::quick_bounds(catalogue, height, meter);
                    Finding::QuickBounds(bound, heights)
                }),
            ),
            2 => (
                800 * pieces,
                Box::new(move |meter| {
                    packed(best_fit(catalogue, &remaining(catalogue, &[]).collect::<Vec<_>>(), 0, meter))
                }),
            ),
            step => {
                let pouring = if step == 3 { Pouring::Tallest } else { Pouring::Largest };
                (1500 * pieces, Box::new(move |meter| packed(pour(catalogue, Vec::new(), pouring, meter))))
            }
        }
    }

    pub(super) fn relax(&mut self) -> Option<Work<'a>> {
        let (catalogue, slices, known) = (self.standing.catalogue, self.slices.take()?, self.standing.bound.height);
        Some(Box::new(move |meter| {
            proving::relax(catalogue, slices, known, meter).map_or(Finding::Nothing, Finding::Relaxed)
        }))
    }

    pub(super) fn prove(&mut self, allowance: u64) -> Option<Work<'a>> {
        let (catalogue, mut attempt) = (self.standing.catalogue, self.proofs.take(&self.standing, allowance)?);
        Some(Box::new(move |meter| {
            attempt.advance(catalogue, meter);
            Finding::Attempted(attempt)
        }))
    }

    pub(super) fn sweep(&mut self, mut random: Xoshiro256PlusPlus) -> Work<'a> {
        let (catalogue, mut tastes) = (self.standing.catalogue, self.tastes.clone());
        let is_transposed = (self.promise[1] < self.promise[0]) ^ self.random.random_bool(OTHER_WAY_CHANCE);
        let runs = if self.random.random_bool(BROAD_CHANCE) { 1 } else { 16 };
        let settings = Sweep { ceiling: self.standing.target(), is_transposed, runs };
        Box::new(move |meter| {
            let taste = &mut tastes[usize::from(is_transposed)];
            let draft = meter
                .within(meter.remaining() / 100 * 85, |meter| sweep(catalogue, settings, taste, &mut random, meter));
            let taste = taste.clone();
            Finding::Swept(repack(catalogue, draft, &tastes, &mut random, meter), is_transposed, taste)
        })
    }

    pub(super) fn repack(&self, mut random: Xoshiro256PlusPlus) -> Work<'a> {
        let (catalogue, target, tastes) = (self.standing.catalogue, self.standing.target(), self.tastes.clone());
        let (draft, best) = (self.standing.draft.clone(), self.standing.best.clone());
        Box::new(move |meter| {
            let placed = draft.map_or_else(|| best.to_vec(), |draft| draft.placed.clone());
            Finding::Drafted(repack(catalogue, Draft::new(catalogue, target, placed), &tastes, &mut random, meter))
        })
    }

    pub(super) fn bands(&self, mut random: Xoshiro256PlusPlus) -> Option<Work<'a>> {
        let (catalogue, patterns, finish) = (self.standing.catalogue, self.patterns.clone()?, self.finisher());
        Some(Box::new(move |meter| finish(lay_bands(catalogue, &patterns, &mut random, meter), &mut random, meter)))
    }

    pub(super) fn large_first(&mut self, mut random: Xoshiro256PlusPlus) -> Work<'a> {
        let part = self.large_parts[self.random.random_range(0..self.large_parts.len())].clone();
        let (catalogue, ceiling, finish) = (self.standing.catalogue, self.standing.target(), self.finisher());
        Box::new(move |meter| {
            let settings = Sweep { ceiling, is_transposed: random.random(), runs: 1 };
            let mut tastes = [(); 2].map(|()| Taste::new(part.kinds.len()).vary(0.7, &mut random));
            let third = meter.remaining() / 3;
            let draft = meter.within(third, |meter| sweep(&part, settings, &mut tastes[0], &mut random, meter));
            let draft = meter.within(third, |meter| repack(&part, draft, &tastes, &mut random, meter));
            let pouring = [Pouring::Tallest, Pouring::Widest, Pouring::Largest][random.random_range(0..3)];
            finish(pour(catalogue, draft.placed, pouring, meter), &mut random, meter)
        })
    }

    /// What to do with a packing of all pieces whose top is still rough: keep it if it is the best, or repack it.
    fn finisher(
        &self,
    ) -> impl FnOnce(Option<Vec<Placed>>, &mut Xoshiro256PlusPlus, &mut Meter) -> Finding + Send + use<'a> {
        let (catalogue, height, target, tastes) =
            (self.standing.catalogue, self.standing.height, self.standing.target(), self.tastes.clone());
        move |placed, random, meter| match placed {
            Some(placed) if height_of(&placed) < height || placed.len() > MOST_TO_REPACK => Finding::Packed(placed),
            Some(placed) => {
                Finding::Drafted(repack(catalogue, Draft::new(catalogue, target, placed), &tastes, random, meter))
            }
            None => Finding::Nothing,
        }
    }
}
