//! The work of the strategies that pack, as it runs on another thread.

use rand::Rng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::bands::lay_bands;
use super::beam_search::{BeamSettings, beam_search};
use super::cores::Cores;
use super::local_search::local_search;
use super::proofs::ProofTask;
use super::reinsertion::reinsert;
use super::relaxation::Relaxation;
use crate::bounds::{self, Pattern, SubsetSums, Verdict};
use crate::placement::beam::ScoreWeights;
use crate::placement::best_fit::{BEST_FIT_WORK, best_fit};
use crate::placement::greedy::{self, GREEDY_WORK, GreedyOrder};
use crate::placement::partial::{PartialPacking, remaining};
use crate::placement::view::View;
use crate::problem::{Bound, Catalogue, Placed, Size, height_of};
use crate::runtime::{Meter, Work};

/// The least work for each piece that a task of ruin and recreate, of large pieces first, and of bands is given.
pub(super) const LOCAL_SEARCH_WORK: u64 = 1000;
pub(super) const LARGE_FIRST_WORK: u64 = 2000;
pub(super) const BANDS_WORK: u64 = 100;

/// The chance that the axis of a profile beam is the shorter side of the box.
const SHORT_AXIS_CHANCE: f64 = 0.6;
/// The most pieces for which beams are used, since with more one step would take too long to be interrupted in time.
pub(super) const MAX_PIECES_FOR_BEAMS: usize = 150_000;
/// The chance that a beam ends in a band, where the box is large enough.
const LAST_BAND_CHANCE: f64 = 0.75;
/// The least depth of the band in which a beam ends, in sides of the mean piece.
const MIN_LAST_BAND: f64 = 2.5;
/// The most that is added at random to the depth of a beam's last band, in sides of the mean piece.
const LAST_BAND_RANGE: f64 = 4.0;
/// How many times the depth of a last band each side of the box must measure for a beam to end in one.
const LAST_BANDS_IN_BOX: f64 = 2.2;
/// The percentage of a task of beam search that goes to its beams; ruin and recreate gets the rest.
const BEAM_PERCENT: u64 = 85;
/// How far the weights for the large pieces are from the defaults.
const LARGE_WEIGHT_SPREAD: f32 = 0.7;

/// Quick bounds, best fit, and Bottom-Left by height and by area.
pub(super) const OPENING_STEPS: usize = 4;

pub(in crate::solvers) enum Finding {
    Nothing,
    QuickBounds(Bound, Option<SubsetSums>),
    Relaxed(Relaxation),
    ExactSearched(ProofTask),
    Cores(Box<Cores>),
    /// No packing is as low as this.
    Refuted(i64),
    Packed(Vec<Placed>),
    Partial(PartialPacking),
    /// The result of a beam search, with the score weights as they have evolved for its direction.
    BeamSearched {
        partial: PartialPacking,
        is_transposed: bool,
        weights: ScoreWeights,
    },
}

impl From<Option<Vec<Placed>>> for Finding {
    fn from(placed: Option<Vec<Placed>>) -> Self {
        placed.map_or(Self::Nothing, Self::Packed)
    }
}

/// One step of the opening, counted from 0, with the least work that it needs.
pub(super) fn opening(catalogue: &Catalogue, step: usize, height: i64) -> (u64, Work<'_, Finding>) {
    let pieces = catalogue.piece_count() as u64;
    match step {
        0 => {
            let work = move |meter: &mut Meter| {
                Finding::QuickBounds(
                    bounds::quick(catalogue, meter),
                    bounds::possible_heights(catalogue, height, meter),
                )
            };
            (0, Box::new(work))
        }
        1 if catalogue.uneven.is_empty() => {
            let work = move |meter: &mut Meter| {
                best_fit(catalogue, &Vec::from_iter(remaining(catalogue, &[])), 0, meter).into()
            };
            (BEST_FIT_WORK * pieces, Box::new(work))
        }
        _ => {
            let order = match step {
                1 => GreedyOrder::Widest,
                2 => GreedyOrder::Tallest,
                _ => GreedyOrder::Largest,
            };
            let work = move |meter: &mut Meter| greedy::complete(catalogue, Vec::new(), order, meter).into();
            (GREEDY_WORK * pieces, Box::new(work))
        }
    }
}

/// What a task knows of the search at the time when it was planned.
pub(super) struct Snapshot<'a> {
    pub catalogue: &'a Catalogue,
    /// The height of the incumbent.
    pub height: i64,
    pub target: i64,
    /// The score weights for filling upwards and for filling sideways.
    pub weights: [ScoreWeights; 2],
    pub random: Xoshiro256PlusPlus,
}

impl Snapshot<'_> {
    pub fn beam_search(mut self, is_transposed: bool, beams: u64, meter: &mut Meter) -> Finding {
        let is_flipped = !self.catalogue.uneven.is_empty() && self.random.random();
        let last_band = self.draw_last_band(is_transposed);
        let settings = BeamSettings { ceiling: self.target, is_transposed, is_flipped, last_band, beams };
        let evolving = &mut self.weights[usize::from(is_transposed)];
        let allowance = meter.remaining() / 100 * BEAM_PERCENT;
        let partial =
            meter.within(allowance, |meter| beam_search(self.catalogue, settings, evolving, &mut self.random, meter));
        let weights = evolving.clone();
        let partial = local_search(self.catalogue, partial, &self.weights, &mut self.random, meter);
        Finding::BeamSearched { partial, is_transposed, weights }
    }

    /// Zero unless the box is even, and far wider and higher than the band is deep.
    fn draw_last_band(&mut self, is_transposed: bool) -> i64 {
        let catalogue = self.catalogue;
        let typical_side = (catalogue.area() as f64 / catalogue.piece_count() as f64).sqrt();
        let depth = typical_side * (MIN_LAST_BAND + LAST_BAND_RANGE * self.random.random::<f64>());
        let size = View::new(Size::new(catalogue.width, self.target), is_transposed, false).size;
        let applies = catalogue.uneven.is_empty() && depth * LAST_BANDS_IN_BOX <= size.width.min(size.height) as f64;
        if applies && self.random.random_bool(LAST_BAND_CHANCE) { depth as i64 } else { 0 }
    }

    /// Starts from those of the pieces that lie under the target.
    pub fn local_search(mut self, placed: Vec<Placed>, meter: &mut Meter) -> Finding {
        let partial = PartialPacking::new(self.catalogue, self.target, placed);
        Finding::Partial(local_search(self.catalogue, partial, &self.weights, &mut self.random, meter))
    }

    /// Starts from those of the pieces that lie under the target.
    pub fn reinsertion(mut self, placed: Vec<Placed>, meter: &mut Meter) -> Finding {
        let partial = PartialPacking::new(self.catalogue, self.target, placed);
        Finding::Partial(reinsert(self.catalogue, partial, &mut self.random, meter))
    }

    pub fn profile_beam(mut self, meter: &mut Meter) -> Finding {
        let is_transposed = (self.catalogue.width > self.target) ^ self.random.random_bool(SHORT_AXIS_CHANCE);
        let search = bounds::exact_search(self.catalogue, self.target, is_transposed);
        match search.map_or(Some(Verdict::Impossible), |search| search.by_profiles(&mut self.random, meter)) {
            Some(Verdict::Found(placed)) => Finding::Packed(placed),
            Some(Verdict::Impossible) => Finding::Refuted(self.target),
            None => Finding::Nothing,
        }
    }

    pub fn bands(mut self, patterns: &[(Pattern, f64)], meter: &mut Meter) -> Finding {
        let placed = lay_bands(self.catalogue, patterns, &mut self.random, meter);
        self.finish(placed, meter)
    }

    /// A third of the work goes to a beam search of the `large` pieces, and a third to ruin and recreate on them.
    pub fn large_first(mut self, large: &Catalogue, meter: &mut Meter) -> Finding {
        let random = &mut self.random;
        let settings = BeamSettings {
            ceiling: self.target,
            is_transposed: random.random(),
            is_flipped: false,
            last_band: 0,
            beams: 1,
        };
        let mut weights = [(); 2].map(|()| ScoreWeights::new(large.types.len()).perturbed(LARGE_WEIGHT_SPREAD, random));
        let third = meter.remaining() / 3;
        let partial = meter.within(third, |meter| beam_search(large, settings, &mut weights[0], random, meter));
        let partial = meter.within(third, |meter| local_search(large, partial, &weights, random, meter));
        let order = GreedyOrder::ALL[random.random_range(0..GreedyOrder::ALL.len())];
        let placed = greedy::complete(self.catalogue, partial.placed, order, meter);
        self.finish(placed, meter)
    }

    /// A packing of all pieces whose top is still rough is kept if it is the best, and else worked on.
    fn finish(self, placed: Option<Vec<Placed>>, meter: &mut Meter) -> Finding {
        match placed {
            Some(placed) if height_of(&placed) >= self.height && placed.len() <= MAX_PIECES_FOR_BEAMS => {
                self.local_search(placed, meter)
            }
            other => other.into(),
        }
    }
}
