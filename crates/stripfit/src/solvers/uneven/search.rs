//! The state of the search: the incumbent's sheets, and the attempts that are paused.

use std::sync::Arc;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::joining::join;
use super::laying::{Block, lay};
use super::shortening::{Paused, Shortening, cost};
use crate::bounds;
use crate::model::{BoundSource, Guillotine};
use crate::problem::{Bound, Catalogue, Cost, Material, Packing, Size, StockInstance, Stretch};
use crate::runtime::{Meter, Search, Task};

/// It gives up after so much work.
const MAX_EXACT_WORK: u64 = 400_000_000;
/// With more pieces on one sheet, ruin and recreate is not tried.
const MAX_PIECES_ON_SHEET: usize = 100_000;
/// The same with a limit on the stages, which only a cut tree of about so many pieces can check.
const MAX_PIECES_IN_STAGES: usize = 20_000;
/// The chance that a task fills room by beam search, and not by single insertions.
const BEAM_CHANCE: f64 = 0.7;
/// The same on a roll that is crowded with obstacles.
const CROWDED_BEAM_CHANCE: f64 = 0.35;
/// The chance that a paused attempt is given up.
const RESTART_CHANCE: f64 = 0.3;

/// What the tasks do.
pub(super) enum Phase {
    Laying(Arc<Vec<Block>>),
    /// A single task, after which the search is `Idle`.
    Exact,
    Shortening,
    Idle,
}

#[derive(Default)]
pub(super) struct Finding {
    stretches: Option<Vec<Stretch>>,
    is_optimum: bool,
    paused: Option<Box<Paused>>,
}

pub(super) struct UnevenSearch<'a> {
    catalogue: &'a Catalogue,
    pieces: Arc<StockInstance>,
    incumbent: Arc<Vec<Stretch>>,
    cost: Cost,
    bound: Bound,
    pub is_crowded: bool,
    pub phase: Phase,
    paused: Vec<Paused>,
    random: Xoshiro256PlusPlus,
}

impl<'a> UnevenSearch<'a> {
    pub fn new(
        catalogue: &'a Catalogue,
        guillotine: Option<Guillotine>,
        start: &Packing,
        bound: Bound,
        seed: u64,
    ) -> Self {
        let any_sheet = [(Size::new(catalogue.width, 1), 1)];
        Self {
            catalogue,
            pieces: Arc::new(StockInstance::unlimited(catalogue.types.clone(), &any_sheet, guillotine)),
            incumbent: Arc::new(catalogue.stretches(start)),
            cost: start.cost,
            bound,
            is_crowded: false,
            phase: Phase::Idle,
            paused: Vec::new(),
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
        }
    }

    /// Whether no sheet has too many pieces for ruin and recreate.
    pub fn can_shorten(&self) -> bool {
        let has_stages = self.pieces.guillotine.is_some_and(|rules| rules.stages.is_some());
        let most = if has_stages { MAX_PIECES_IN_STAGES } else { MAX_PIECES_ON_SHEET };
        let count = |stretch: &Stretch| stretch.pieces.len() + self.catalogue.uneven.kept_at(stretch.place).all().len();
        self.incumbent.iter().all(|stretch| count(stretch) <= most)
    }

    pub fn offer(&mut self, stretches: Vec<Stretch>) {
        let found = cost(self.catalogue, &stretches);
        if found < self.cost {
            self.cost = found;
            self.incumbent = Arc::new(stretches);
        }
    }

    pub fn raise_bound(&mut self, bound: Bound) {
        self.bound = self.bound.or_better(bound);
    }
}

impl<'a> Search<'a> for UnevenSearch<'a> {
    type Finding = Finding;
    const NAME: &'static str = "uneven";

    fn next_task(&mut self, allowance: u64, max_allowance: u64) -> Option<Task<'a, Finding>> {
        let catalogue = self.catalogue;
        let pieces = self.pieces.clone();
        let mut random = Xoshiro256PlusPlus::from_rng(&mut self.random);
        match &self.phase {
            Phase::Laying(blocks) => {
                let blocks = blocks.clone();
                let run = move |meter: &mut Meter| Finding {
                    stretches: lay(catalogue, pieces.guillotine, &blocks, &mut random, meter),
                    ..Finding::default()
                };
                return Some(Task { strategy: "laying", allowance, run: Box::new(run) });
            }
            Phase::Exact => {
                self.phase = Phase::Idle;
                let incumbent = self.cost.value;
                let run = move |meter: &mut Meter| {
                    let mut stretches =
                        bounds::exact_search_on_uneven_roll(catalogue, pieces.guillotine, incumbent, meter);
                    if let (Some(stretches), Material::CutRoll(sheets)) = (&mut stretches, catalogue.material) {
                        join(&catalogue.uneven, sheets, stretches);
                    }
                    Finding { stretches, is_optimum: true, paused: None }
                };
                let allowance = max_allowance.min(MAX_EXACT_WORK);
                return Some(Task { strategy: "exact_search", allowance, run: Box::new(run) });
            }
            Phase::Shortening if self.can_shorten() => {}
            Phase::Shortening | Phase::Idle => return None,
        }
        let incumbent = self.incumbent.clone();
        let least = self.bound.value;
        let is_crowded = self.is_crowded;
        let paused = (!self.paused.is_empty()).then(|| self.paused.remove(0));
        let uses_beam = self.random.random_bool(if is_crowded { CROWDED_BEAM_CHANCE } else { BEAM_CHANCE });
        let run = move |meter: &mut Meter| {
            let shortening = Shortening { catalogue, pieces: &pieces, least, uses_beam, is_crowded };
            let (stretches, paused) = shortening.run(incumbent.to_vec(), paused, &mut random, meter);
            Finding { stretches: Some(stretches), is_optimum: false, paused: paused.map(Box::new) }
        };
        Some(Task { strategy: if uses_beam { "beam_search" } else { "insertion" }, allowance, run: Box::new(run) })
    }

    fn learn(&mut self, Finding { stretches, is_optimum, paused }: Finding) {
        if let Some(optimum) = stretches.as_ref().filter(|_| is_optimum) {
            self.raise_bound(Bound { value: cost(self.catalogue, optimum).value, source: BoundSource::ExactSearch });
        }
        stretches.into_iter().for_each(|stretches| self.offer(stretches));
        let paused = paused.filter(|_| !self.random.random_bool(RESTART_CHANCE));
        self.paused.extend(paused.map(|paused| *paused));
        self.paused.retain(|paused| paused.target < self.cost.value);
    }

    fn cost(&self) -> Cost {
        self.cost
    }

    fn bound(&self) -> Bound {
        self.bound
    }

    fn solution(&self) -> Packing {
        self.catalogue.packing_of_stretches(&self.incumbent)
    }

    fn is_settled(&self) -> bool {
        self.cost.value <= self.bound.value
    }
}
