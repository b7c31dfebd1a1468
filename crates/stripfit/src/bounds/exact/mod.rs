//! Decides exactly whether the pieces of a small job fit under a given height.
//!
//! As in Clautiaux, Carlier and Moukrim (2007) and Côté, Dell'Amico and Iori (2014), the two coordinates are chosen in
//! turn. The [`schedule`] gives each piece a start along one axis such that no cross-section is overloaded, and only
//! then does [`stacking`] look for the other coordinate. Most heights are refuted by the first step alone. Nothing
//! depends on the size of the numbers, since pieces start only where others end.

mod memo;
pub(super) mod profile_beam;
mod schedule;
mod stacking;

pub(super) use schedule::MAX_PIECES;

use rand::Rng;
use schedule::{SCALES, Schedule, Status};

use super::scale::Scale;
use super::slices::SliceRelaxation;
use super::{dual_feasible, widths};
use crate::problem::{Catalogue, Feature, ItemType, Placed, Point, Scope, Size, Spot};
use crate::runtime::Meter;

/// How many dual feasible functions the search prunes with.
const DUAL_SCALES: usize = 3;
/// The work that the width reduction may take before a search.
const REDUCTION_WORK: u64 = 2_000_000;

// The width reduction and the slice relaxation give the other two.
const _: () = assert!(DUAL_SCALES + 2 == SCALES);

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
    /// The other item types as they fit the box above the stack, with their indices in the catalogue.
    types: Vec<ItemType>,
    indices: Vec<u32>,
    /// Its width is the capacity of a cross-section, and its height the length of the axis.
    room: Size,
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
            stage,
        })
    }

    /// Searches on until the work is spent, which gives `None`.
    pub fn advance(&mut self, meter: &mut Meter) -> Option<Verdict> {
        if self.types.is_empty() {
            return Some(Verdict::Found(self.stack.clone()));
        }
        if let Stage::New = self.stage {
            self.stage = match SliceRelaxation::new(self.room.width, &self.types) {
                Some(slices) => Stage::Relaxing(Box::new(slices)),
                None => self.scheduling(None, meter),
            };
        }
        if let Stage::Relaxing(slices) = &mut self.stage {
            slices.advance(0, meter);
            if !slices.is_finished() {
                return None;
            }
            let scale = slices.scale.clone();
            self.stage = self.scheduling(Some(scale), meter);
        }
        let Stage::Scheduling(schedule) = &mut self.stage else { return None };
        match schedule.advance(meter) {
            Status::Paused => None,
            Status::Exhausted => Some(Verdict::Impossible),
            Status::Found(spots) => Some(Verdict::Found(self.assemble(&spots))),
        }
    }

    /// One beam over load profiles in place of the search, for a box that [suits](profile_beam::suits) it.
    pub fn by_profiles(&self, random: &mut impl Rng, meter: &mut Meter) -> Option<Verdict> {
        if self.types.is_empty() {
            return Some(Verdict::Found(self.stack.clone()));
        }
        match profile_beam::search(self.room, &self.types, random, meter) {
            profile_beam::Outcome::Found(spots) => Some(Verdict::Found(self.assemble(&spots))),
            profile_beam::Outcome::Impossible => Some(Verdict::Impossible),
            profile_beam::Outcome::Unknown => None,
        }
    }

    fn scheduling(&self, from_program: Option<Scale>, meter: &mut Meter) -> Stage {
        let reduced = meter.within(REDUCTION_WORK, |meter| widths::scale(self.room.width, &self.types, meter));
        let mut duals: Vec<Scale> = dual_feasible::scales(self.room.width, &self.types).collect();
        duals.sort_by_cached_key(|scale| -scale.bound(&self.types));
        let scales = [reduced].into_iter().chain(from_program).chain(duals.into_iter().take(DUAL_SCALES)).collect();
        Stage::Scheduling(Box::new(Schedule::new(self.room, &self.types, scales)))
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
        let narrowest = (0..)
            .zip(&catalogue.types)
            .find(|&(other, _)| other != index || item_type.count > 1)
            .map(|(_, other)| other.size.width);
        if narrowest.is_some_and(|width| width + item_type.size.width <= catalogue.width) {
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
