//! Decides exactly whether the pieces of a small job fit under a given height.
//!
//! As in Clautiaux, Carlier and Moukrim (2007) and Côté, Dell'Amico and Iori (2014), the two coordinates are chosen in
//! turn. The [`schedule`] gives each piece a start along one axis such that no cross-section is overloaded, and only
//! then does [`stacking`] look for the other coordinate. Most heights are refuted by the first step alone. Nothing
//! depends on the size of the numbers, since pieces start only where others end.

mod budgets;
mod memo;
pub(super) mod profile_beam;
mod schedule;
mod stacking;

pub(super) use schedule::MAX_PIECES;

use budgets::LANES;
use rand::Rng;
use schedule::{Schedule, Status};

use super::scale::Scale;
use super::slices::SliceRelaxation;
use super::{dual_feasible, widths};
use crate::problem::{Catalogue, Feature, ItemType, Placed, Point, Scope, Size, Spot};
use crate::runtime::{Meter, mix};

/// A search that has not ended after this much work begins again with scales from further programs.
/// The tiny jobs of the unit tests must get that far too.
const PLAIN_WORK: u64 = if cfg!(test) { 5000 } else { 20_000_000 };
/// The number of further slice programs that give scales to a search that begins again.
const FURTHER_PROGRAMS: usize = LANES * 3 / 4;
/// The work that the width reduction may take before a search.
const REDUCTION_WORK: u64 = 2_000_000;

pub(super) const SCOPE: Scope = Scope(&[Feature::Roll, Feature::Rotation]);

pub(crate) enum Verdict {
    Impossible,
    Found(Vec<Placed>),
}

/// One question, whose search can be left and taken up again.
pub(crate) struct ExactSearch {
    /// Whether starts are chosen across the strip, and not along it.
    is_transposed: bool,
    /// Pieces that nothing fits beside, stacked at the start of the strip.
    stack: Vec<Placed>,
    /// The item types outside the stack as they fit the box above it, with their indices in the catalogue.
    types: Vec<ItemType>,
    indices: Vec<u32>,
    /// The box to fill, whose width is the capacity of a cross-section and whose height is the length of the axis.
    room: Size,
    /// The scales from slice relaxations: first of the whole job, and then of parts of it.
    from_programs: Vec<Scale>,
    programs_begun: usize,
    scheduling_work: u64,
    stage: Stage,
}

enum Stage {
    New,
    Relaxing(Box<SliceRelaxation>),
    Scheduling(Box<Schedule>),
}

impl ExactSearch {
    /// `None` if some piece does not fit at all.
    pub(super) fn new(catalogue: &Catalogue, ceiling: i64, is_transposed: bool) -> Option<Self> {
        let (stack, others) = stack_solitary(catalogue);
        let room = Size::new(catalogue.width, ceiling - crate::problem::height_of(&stack));
        let fits = |size: &Size| size.width <= room.width && size.height <= room.height;
        let mut fitted = Vec::new();
        for (index, item_type) in others {
            let mut shapes = item_type.shapes().filter(fits);
            let item_type =
                ItemType { size: shapes.next()?, may_turn: shapes.next().is_some(), count: item_type.count };
            fitted.push((if is_transposed { item_type.transposed() } else { item_type }, index));
        }
        fitted.sort_by_key(|(item_type, _)| item_type.size.width);
        let (types, indices) = fitted.into_iter().unzip();
        let stage = Stage::New;
        (room.height >= 0).then(|| Self {
            is_transposed,
            stack,
            types,
            indices,
            room: if is_transposed { room.turned() } else { room },
            from_programs: Vec::new(),
            programs_begun: 0,
            scheduling_work: 0,
            stage,
        })
    }

    /// Searches on until the work is spent, which gives `None`.
    pub fn advance(&mut self, meter: &mut Meter) -> Option<Verdict> {
        if self.types.is_empty() {
            return Some(Verdict::Found(self.stack.clone()));
        }
        loop {
            match &mut self.stage {
                Stage::New => self.stage = self.relaxing().unwrap_or_else(|| self.scheduling(meter)),
                Stage::Relaxing(slices) => {
                    slices.advance(0, meter);
                    slices.is_finished().then_some(())?;
                    self.from_programs.push(slices.scale.clone());
                    let is_last = self.programs_begun == 1 || self.programs_begun > FURTHER_PROGRAMS;
                    self.stage = if is_last { self.scheduling(meter) } else { Stage::New };
                }
                Stage::Scheduling(schedule) => {
                    // Pieces that may turn are never shrunk, so their further programs would all be the same.
                    let may_restart = self.programs_begun == 1 && self.types.iter().any(|each| !each.may_turn);
                    let most = if may_restart { PLAIN_WORK } else { u64::MAX };
                    let spent_before = meter.spent();
                    let allowance = meter.remaining().min(most - self.scheduling_work);
                    match meter.within(allowance, |meter| schedule.advance(meter)) {
                        Status::Paused => self.scheduling_work += meter.spent() - spent_before,
                        Status::Exhausted => return Some(Verdict::Impossible),
                        Status::Found(spots) => return Some(Verdict::Found(self.assemble(&spots))),
                    }
                    (self.scheduling_work >= most).then_some(())?;
                    self.stage = Stage::New;
                }
            }
        }
    }

    /// The next program, unless it would be too large. Deep in the search other pieces are left, and other scales fit
    /// them best. So each program but the first has some of the pieces shrunk to a sliver, whose widths still get
    /// values.
    fn relaxing(&mut self) -> Option<Stage> {
        const SLIVER_PARTS: i64 = 32;
        const KEPT_PERCENT: u64 = 38;
        let program = self.programs_begun as u64;
        let shrunk = |(&item_type, index): (&ItemType, u64)| {
            let is_kept = program == 0 || item_type.may_turn || mix(mix(program) + index) % 100 < KEPT_PERCENT;
            let height = if is_kept { item_type.size.height } else { item_type.size.height / SLIVER_PARTS + 1 };
            ItemType { size: Size { height, ..item_type.size }, ..item_type }
        };
        let slices = SliceRelaxation::new(self.room.width, &Vec::from_iter(self.types.iter().zip(0..).map(shrunk)))?;
        self.programs_begun += 1;
        Some(Stage::Relaxing(Box::new(slices)))
    }

    /// One beam over load profiles in place of the search, for a box that [suits](profile_beam::suits) it.
    pub fn by_profiles(&self, random: &mut impl Rng, meter: &mut Meter) -> Option<Verdict> {
        if self.types.is_empty() {
            return Some(Verdict::Found(self.stack.clone()));
        }
        match profile_beam::search(self.room, &self.types, random, meter) {
            profile_beam::BeamVerdict::Found(spots) => Some(Verdict::Found(self.assemble(&spots))),
            profile_beam::BeamVerdict::Impossible => Some(Verdict::Impossible),
            profile_beam::BeamVerdict::Unknown => None,
        }
    }

    fn scheduling(&self, meter: &mut Meter) -> Stage {
        let reduced = meter.within(REDUCTION_WORK, |meter| widths::scale(self.room.width, &self.types, meter));
        let mut duals: Vec<Scale> = dual_feasible::scales(self.room.width, &self.types).collect();
        duals.sort_by_cached_key(|scale| -scale.bound(&self.types));
        let scales: Vec<Scale> = [reduced].into_iter().chain(self.from_programs.clone()).chain(duals).collect();
        Stage::Scheduling(Box::new(Schedule::new(self.room, &self.types, &scales)))
    }

    fn assemble(&self, spots: &[(usize, Spot)]) -> Vec<Placed> {
        let base = crate::problem::height_of(&self.stack);
        let placed = spots.iter().map(|&(item_type, spot)| {
            let mut spot = if self.is_transposed { spot.transposed() } else { spot };
            spot.position.y += base;
            Placed { item_type: self.indices[item_type], spot }
        });
        self.stack.iter().copied().chain(placed).collect()
    }
}

/// A piece that nothing fits beside cuts any packing in two, so it may as well lie at the start.
fn stack_solitary(catalogue: &Catalogue) -> (Vec<Placed>, Vec<(u32, ItemType)>) {
    let mut stack = Vec::new();
    let mut others = Vec::new();
    let mut y = 0;
    for (index, &item_type) in (0..).zip(&catalogue.types) {
        if !catalogue.is_solitary(index as usize) {
            others.push((index, item_type));
            continue;
        }
        let size = if item_type.may_turn { item_type.size.turned() } else { item_type.size };
        for _ in 0..item_type.count {
            stack.push(Placed { item_type: index, spot: Spot { position: Point { y, x: 0 }, size } });
            y += size.height;
        }
    }
    (stack, others)
}
