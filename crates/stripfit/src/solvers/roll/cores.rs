//! Bounds from the wide pieces alone.
//!
//! Without the pieces below some width, most wide ones have nothing beside them, and only add their heights. The few
//! others are a core that the exact search can solve. As in the bounds of Martello and Toth (1990), each width is tried
//! as that threshold, the greatest first.

use rand::Rng;

use super::beam_search::{BeamSettings, beam_search};
use crate::bounds::{self, EitherAxis, SubsetSums, Verdict};
use crate::placement::beam::ScoreWeights;
use crate::problem::{Catalogue, ItemType, height_of};
use crate::runtime::Meter;

/// The work of looking at an item type for a new core.
const TYPE_WORK: u64 = 10;

/// The least share of the area in pieces wider than half the strip. With less, cores have not been seen to raise a bound.
const MIN_WIDE_SHARE: f64 = 2.0 / 3.0;
/// The most pieces in a core.
const MAX_CORE_PIECES: usize = 30;
/// The work of the beams that try to show that a core is of no use.
const CORE_BEAM_WORK: u64 = 500_000;
/// The number of beams that share [`CORE_BEAM_WORK`].
const CORE_BEAMS: u64 = 4;

struct Core {
    catalogue: Catalogue,
    /// The heights of the pieces that have nothing beside them.
    base: i64,
    /// The least height that a packing of the core is known to have.
    lowest: i64,
    /// The heights that a packing of it can have.
    heights: SubsetSums,
    search: Option<EitherAxis>,
}

pub(in crate::solvers) struct Cores {
    /// The item types before this one have been in no core.
    threshold: usize,
    current: Option<Core>,
    /// No packing of all pieces is lower.
    pub bound: i64,
    pub is_finished: bool,
}

impl Cores {
    /// `None` where few pieces are wide, or the exact search would prove nothing.
    pub(super) fn new(catalogue: &Catalogue) -> Option<Box<Self>> {
        let threshold = catalogue.types.partition_point(|each| 2 * each.size.width <= catalogue.width);
        let wide_area: f64 =
            catalogue.types[threshold..].iter().map(|each| f64::from(each.count) * each.size.rough_area()).sum();
        let applies = wide_area >= MIN_WIDE_SHARE * catalogue.area() as f64
            && bounds::allows_exact_search(&catalogue.with_types(Vec::new()));
        applies.then(|| Box::new(Self { threshold, current: None, bound: 0, is_finished: false }))
    }

    /// Goes on until the work is spent. The job has the bound `known`, and a packing of this `height`.
    pub(super) fn advance(
        &mut self,
        all: &Catalogue,
        known: i64,
        height: i64,
        random: &mut impl Rng,
        meter: &mut Meter,
    ) {
        self.bound = self.bound.max(known);
        while self.bound < height && !self.is_finished && meter.spend(0) {
            let Some(mut core) = self.current.take() else {
                self.current = self.next_core(all, random, meter);
                self.is_finished = self.current.is_none();
                continue;
            };
            let open = self.bound - core.base..core.lowest.min(height - core.base);
            if open.is_empty() {
                continue;
            }
            let mut search = core.search.take().filter(|search| open.contains(&search.ceiling)).unwrap_or_else(|| {
                bounds::exact_search_on_either_axis(&core.catalogue, open.start.midpoint(open.end), meter)
            });
            match search.advance(meter) {
                Some(Verdict::Found(placed)) => core.lowest = height_of(&placed),
                Some(Verdict::Impossible) => self.bound = core.base + core.heights.round_up(search.ceiling + 1),
                None => core.search = Some(search),
            }
            self.current = Some(core);
        }
    }

    /// `None` once a core would be too large, or the whole job.
    fn next_core(&mut self, all: &Catalogue, random: &mut impl Rng, meter: &mut Meter) -> Option<Core> {
        let narrowest = all.types[..self.threshold].last()?.size.width;
        self.threshold = all.types.partition_point(|each| each.size.width < narrowest);
        let wide = all.with_types(all.types[self.threshold..].to_vec());
        meter.charge(TYPE_WORK * wide.types.len() as u64);
        let with = |is_solitary: bool| {
            let wide = &wide;
            (0..wide.types.len())
                .filter(move |&index| wide.is_solitary(index) == is_solitary)
                .map(|index| wide.types[index])
        };
        let catalogue = all.with_types(with(false).collect());
        if catalogue.piece_count() > MAX_CORE_PIECES || self.threshold == 0 && bounds::allows_exact_search(all) {
            return None;
        }
        let stacked = |each: &ItemType| i64::from(each.count) * each.least_height();
        let base = with(true).map(|each| stacked(&each)).sum();
        let mut lowest = catalogue.types.iter().map(stacked).sum();
        // Most cores cannot raise the bound, and a narrow beam shows that far sooner than the exact search.
        let ceiling = self.bound - base;
        if (1..lowest).contains(&ceiling) {
            let settings =
                BeamSettings { ceiling, is_transposed: false, is_flipped: false, last_band: 0, beams: CORE_BEAMS };
            let weights = &mut ScoreWeights::new(catalogue.types.len());
            let partial =
                meter.within(CORE_BEAM_WORK, |meter| beam_search(&catalogue, settings, weights, random, meter));
            if partial.missing == 0 {
                lowest = ceiling;
            }
        }
        let heights = bounds::possible_heights(&catalogue, if lowest > ceiling { lowest } else { 0 }, meter)?;
        Some(Core { catalogue, base, lowest, heights, search: None })
    }
}
