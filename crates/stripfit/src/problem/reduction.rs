//! From a job to an integer instance and back: the one place where decimals, spacing and margins are handled.
//!
//! Each piece and the usable width grow by the spacing, so that grown pieces may touch. All lengths are then divided by
//! the largest step that measures them all.

use std::iter::repeat_n;

use super::bound::Bound;
use super::geometry::{Size, Spot, divide_up};
use super::grid::Grid;
use super::instance::{Instance, Piece};
use super::material::{Cost, Material, Sheets};
use super::packing::{Packing, SheetPlace};
use super::transient::transient;
use super::uneven::Uneven;
use crate::model::{
    self, BoundSource, Error, Grain, Job, Layout, Length, Lie, MAX_STEPS, MAX_STEPS_WITH_SHEETS, Placement, Proposal,
    Rules,
};
use crate::sawing::{Saw, kept_alone};

pub(crate) struct Reduction {
    pub job: Job,
    pub instance: Instance,
    /// For each item, its copies that are not kept, and are the pieces of the instance.
    pub quantities: Vec<u32>,
    /// The unit of the grid, in the ticks of a [`Length`].
    pub step: i128,
    /// The [saving of each sheet](Job::saving_per_sheet), in steps.
    saving: i64,
    /// Where there is such a saving, a length that no number of sheets can beat.
    least_length: i64,
}

impl Reduction {
    pub fn of(job: &Job) -> Result<Self, Error> {
        let step = job.validated_step()?;
        job.check_width_is_known()?;
        let uneven = Uneven::new(job, &kept_alone(job)?, step);
        let quantities = job.open_quantities();
        // The margins leave the usable width and length, and the rotation goes piece by piece. A roll is never partial,
        // and each roll of a job with several is a job of its own.
        let Rules {
            spacing,
            side_margin: _,
            end_margin,
            rotation: _,
            grain: _,
            partial: _,
            remnants_first: _,
            roll_per_material: _,
            guillotine,
            saw: _,
        } = job.rules;
        let grown = |length: Length| (length + spacing).ticks() / step;
        let width = grown(job.usable_width()) as i64;
        let material = match job.material {
            model::Material::Roll(_) => Material::Roll { width },
            model::Material::CutRoll { max_length, .. } => Material::CutRoll(Sheets {
                width,
                capacity: grown(max_length - end_margin - end_margin).clamp(1, MAX_STEPS_WITH_SHEETS.into()) as i64,
                overhead: (job.overhead().max(Length::ZERO).ticks() / step) as i64,
            }),
            model::Material::Stock { .. } => unreachable!("stock has a reduction of its own"),
        };
        let mut pieces = transient(job.piece_count() as usize, []);
        for (item, &quantity) in job.items().iter().zip(&quantities).filter(|(_, quantity)| **quantity > 0) {
            let given = Size::new(grown(item.width()) as i64, grown(item.height()) as i64);
            let lie = job.lie(item, Grain::Height);
            let size = if lie != Lie::Turned && material.takes(given) { given } else { given.turned() };
            debug_assert!(material.takes(size), "each piece of a valid job has room");
            let may_turn = lie == Lie::Either && material.takes(size.turned()) && size.height != size.width;
            pieces.extend(repeat_n(Piece { size, may_turn }, quantity as usize));
        }
        let saving = uneven.saving;
        let saw = Saw::of(job, |length| (length.ticks() / step).min(MAX_STEPS.into()) as i64);
        let places = job.stack_places().into_iter().zip(&quantities);
        let stacks = places.flat_map(|(place, &quantity)| repeat_n(place, quantity as usize)).collect();
        let instance = Instance { material, pieces, guillotine, saw, stacks, uneven };
        let least_length = if saving > 0 { area_without_gaps(&instance, saving) } else { 0 };
        Ok(Self { job: job.clone(), instance, quantities, step, saving, least_length })
    }

    /// A number of steps, in the job's unit.
    pub fn length(&self, steps: i64) -> Length {
        Length::from_ticks(i128::from(steps) * self.step)
    }

    /// The length of strip that a packing of this cost uses.
    pub fn strip_length(&self, cost: Cost) -> Length {
        if cost.value == 0 {
            return Length::ZERO;
        }
        self.length(cost.value - self.saving * cost.sheets as i64) + self.length_outside_cost()
    }

    /// The part of a layout's length that the material's objective leaves out.
    fn length_outside_cost(&self) -> Length {
        match self.instance.material {
            Material::Roll { .. } => self.job.overhead(),
            Material::CutRoll(_) => Length::ZERO,
        }
    }

    /// What a bound says of the length of layouts on at most so many sheets.
    pub fn lower_bound(&self, bound: Bound, sheets: usize) -> (Length, BoundSource) {
        let length = self.strip_length(Cost { value: bound.value, sheets });
        let least = self.length(self.least_length);
        if length < least { (least, BoundSource::Area) } else { (length, bound.source) }
    }

    /// What the bound of a layout of this job says of the layouts on any number of sheets.
    pub fn bound_on_any_sheets(&self, layout: &Layout) -> Length {
        if self.saving == 0 {
            return layout.lower_bound();
        }
        let further = self.most_sheets(layout.height).saturating_sub(layout.sheets.len());
        (layout.lower_bound() - self.length(self.saving * further as i64)).max(self.length(self.least_length))
    }

    /// The greatest cost of a packing that uses at most this length, on any number of sheets.
    pub fn cost_within(&self, length: Length) -> i64 {
        self.steps_reaching(length, if self.saving == 0 { 0 } else { self.most_sheets(length) })
    }

    /// The most sheets within a length, where each has a saving. A sheet is at least as long as one of its pieces.
    fn most_sheets(&self, length: Length) -> usize {
        let mut least: Vec<i64> = self.instance.pieces.iter().map(|piece| piece.core().height - self.saving).collect();
        least.sort_unstable();
        let mut sum = 0;
        let within = least.into_iter().take_while(|steps| {
            sum += steps;
            self.length(sum) <= length
        });
        within.count() + self.instance.uneven.kept.len()
    }

    /// The index of each piece's item.
    pub fn item_indices(&self) -> impl Iterator<Item = usize> {
        self.quantities.iter().enumerate().flat_map(|(index, &quantity)| repeat_n(index, quantity as usize))
    }

    /// The least cost of a packing on so many sheets that uses at least this length.
    pub fn steps_reaching(&self, length: Length, sheets: usize) -> i64 {
        let steps = ((length - self.length_outside_cost()).ticks().max(1) - 1) / self.step + 1;
        (steps.min(MAX_STEPS.into()) as i64).saturating_add(self.saving.saturating_mul(sheets as i64))
    }

    /// Whether a layout is short enough for [`packing_of`](Self::packing_of). On an uneven cut roll its sheets must
    /// also be whole steps long, or they would move against the defects.
    pub fn can_hold(&self, layout: &Layout) -> bool {
        let mut lengths = layout.sheets().iter().chain(layout.sheet_starts());
        let is_placed = self.job.max_length().is_some() && self.job.is_uneven();
        (!is_placed || lengths.all(|length| length.ticks() % self.step == 0))
            && (layout.height() - self.length_outside_cost()).ticks() / self.step <= MAX_STEPS.into()
    }

    /// A valid layout on the grid.
    pub fn packing_of(&self, layout: &Layout) -> Packing {
        let Instance { material, ref uneven, .. } = self.instance;
        let all = layout.placements.to_vec(&layout.job).into_iter().enumerate();
        let mut placements: Vec<Placement> =
            all.filter(|(index, _)| !layout.kept.contains(*index)).map(|(_, piece)| piece).collect();
        placements.sort_by_key(Placement::item);
        let grid = Grid::new(&self.job, None, self.step);
        let spots: Vec<Spot> = placements.iter().map(|piece| grid.spot(piece)).collect();
        if let Material::Roll { .. } = material {
            return uneven.packing(material, spots, Vec::new(), Vec::new());
        }
        let sheet_of: Vec<u32> = placements.iter().map(|placement| placement.sheet() as u32).collect();
        let steps = |length: Length| (length.ticks() / self.step) as i64;
        let mut end = 0;
        let place = |(sheet, kept): (usize, Option<usize>)| {
            let start = layout.sheet_starts().get(sheet).map_or(end, |&start| steps(start));
            end = start + steps(layout.sheets()[sheet]);
            SheetPlace { start, kept }
        };
        let places = if uneven.is_empty() {
            Vec::new()
        } else {
            layout.kept_ranks().into_iter().enumerate().map(place).collect()
        };
        uneven.packing(material, spots, sheet_of, places)
    }

    /// The proposal of a packing's spots together with the kept pieces, in the order of the items.
    pub(super) fn proposal(&self, packing: &Packing, spots: impl Iterator<Item = Spot>) -> Proposal {
        let job = &self.job;
        let grid = Grid::new(job, None, self.step);
        let numbers = self.sheet_numbers(&packing.places);
        let number = |sheet: usize| numbers.get(sheet).copied().unwrap_or(sheet);
        let mut placements = Vec::with_capacity(job.piece_count() as usize);
        for (index, spot) in self.item_indices().zip(spots) {
            let [x, y, width, height] = grid.lengths(spot);
            let placement = Placement::new(index, x, y, width, height);
            let sheet = packing.sheet_of.get(placements.len()).map_or(0, |&sheet| number(sheet as usize));
            placements.push(
                placement.with_rotated(job.is_turned(&job.items()[index], width, Grain::Height)).with_sheet(sheet),
            );
        }
        if !job.kept().is_empty() {
            let mut sheet_of: Vec<usize> = vec![0; self.instance.uneven.kept.len()];
            for (sheet, place) in packing.places.iter().enumerate() {
                place.kept.into_iter().for_each(|rank| sheet_of[rank] = number(sheet));
            }
            placements.splice(..0, job.kept.on_sheets(&sheet_of));
            placements.sort_by_key(Placement::item);
        }
        let starts = || packing.places.iter().map(|place| self.length(place.start)).collect();
        Proposal { placements, sheet_starts: job.has_placed_sheets().then(starts), ..Proposal::default() }
    }

    /// The number of each sheet in the layout, or nothing if that is its own.
    fn sheet_numbers(&self, places: &[SheetPlace]) -> Vec<usize> {
        if places.is_empty() || self.job.has_placed_sheets() {
            return Vec::new();
        }
        let numbering = self.job.kept.numbering(places.len());
        let mut others = self.instance.uneven.kept.len()..;
        places.iter().filter_map(|place| place.kept.or_else(|| others.next())).map(|rank| numbering[rank]).collect()
    }
}

/// The area bound with each piece lower by `gap`, which the top row of a sheet does not need.
fn area_without_gaps(instance: &Instance, gap: i64) -> i64 {
    let area = |size: Size| Size::new(size.width, size.height - gap).area();
    let areas = (instance.pieces.iter())
        .map(|piece| if piece.may_turn { area(piece.size).min(area(piece.size.turned())) } else { area(piece.size) });
    divide_up(areas.sum(), instance.width().into())
}
