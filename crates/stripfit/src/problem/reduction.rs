//! From a job to an integer instance and back: the one place where decimals, spacing and margins are handled.
//!
//! Each piece and the usable width grow by the spacing, so that grown pieces may touch. All lengths are then divided by
//! the largest step that measures them all.

use std::iter::repeat_n;

use super::bound::Bound;
use super::geometry::{Point, Size, Spot, divide_up};
use super::instance::{Instance, Piece};
use super::material::{Cost, Material, Sheets};
use super::packing::Packing;
use crate::model::{self, BoundSource, Error, Job, Layout, Length, MAX_STEPS, MAX_STEPS_WITH_SHEETS, Placement, Rules};

pub(crate) struct Reduction<'a> {
    pub job: &'a Job,
    pub instance: Instance,
    /// In the ticks of a [`Length`].
    pub step: i128,
    /// The [saving of each sheet](Job::saving_per_sheet), in steps.
    saving: i64,
    /// Where there is such a saving, a length that no number of sheets can beat.
    least_length: i64,
}

impl<'a> Reduction<'a> {
    pub fn new(job: &'a Job) -> Result<Self, Error> {
        let step = job.validated_step()?;
        // The margins leave the usable width and length, and the rotation goes piece by piece. A roll is never partial, and
        // each roll of a job with several is a job of its own.
        let Rules { spacing, side_margin: _, end_margin, rotation: _, partial: _, roll_per_material: _, guillotine } =
            job.rules;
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
        let mut pieces = Vec::with_capacity(job.piece_count() as usize);
        for item in job.items().iter().filter(|item| item.quantity() > 0) {
            let given = Size::new(grown(item.width()) as i64, grown(item.height()) as i64);
            let size = if material.takes(given) { given } else { given.turned() };
            debug_assert!(material.takes(size), "each piece of a valid job has room");
            let may_turn = job.may_turn(item) && material.takes(size.turned()) && size.height != size.width;
            pieces.extend(repeat_n(Piece { size, may_turn }, item.quantity() as usize));
        }
        let instance = Instance { material, pieces, guillotine };
        let saving = (job.saving_per_sheet().ticks() / step) as i64;
        let least_length = if saving > 0 { area_without_gaps(&instance, saving) } else { 0 };
        Ok(Self { job, instance, step, saving, least_length })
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

    /// The index of each piece's item.
    pub fn item_indices(&self) -> impl Iterator<Item = usize> {
        self.job.items().iter().enumerate().flat_map(|(index, item)| repeat_n(index, item.quantity() as usize))
    }

    /// The instance in which pieces may turn only if `may_turn` also says so of their item's index.
    pub fn turning_only(&self, may_turn: impl Fn(usize) -> bool) -> Instance {
        let mut instance = self.instance.clone();
        for (piece, item) in instance.pieces.iter_mut().zip(self.item_indices()) {
            piece.may_turn &= may_turn(item);
        }
        instance
    }

    /// The least cost of a packing on so many sheets that uses at least this length.
    pub fn cost_reaching(&self, length: Length, sheets: usize) -> i64 {
        let steps = ((length - self.length_outside_cost()).ticks().max(1) - 1) / self.step + 1;
        (steps.min(MAX_STEPS.into()) as i64).saturating_add(self.saving.saturating_mul(sheets as i64))
    }

    /// Whether a layout is short enough for [`packing_of`](Self::packing_of).
    pub fn can_hold(&self, layout: &Layout) -> bool {
        (layout.height() - self.length_outside_cost()).ticks() / self.step <= MAX_STEPS.into()
    }

    /// A valid layout on the grid. Moving each piece left and down to the next step keeps it valid, since all sizes are
    /// whole steps.
    pub fn packing_of(&self, layout: &Layout) -> Packing {
        let mut placements = layout.placements.to_vec(&layout.job);
        placements.sort_by_key(Placement::item);
        let job = self.job;
        let steps = |length: Length| (length.ticks() / self.step) as i64;
        let spot = |placement: &Placement| Spot {
            position: Point { y: steps(placement.y() - job.end_margin()), x: steps(placement.x() - job.side_margin()) },
            size: Size::new(steps(placement.width() + job.spacing()), steps(placement.height() + job.spacing())),
        };
        let spots = placements.iter().map(spot).collect();
        let sheet_of = match self.instance.material {
            Material::Roll { .. } => Vec::new(),
            Material::CutRoll(_) => placements.iter().map(|placement| placement.sheet() as u32).collect(),
        };
        Packing::new(self.instance.material, spots, sheet_of)
    }

    pub fn placements(&self, packing: &Packing) -> Vec<Placement> {
        let job = self.job;
        let mut placements = Vec::with_capacity(packing.spots.len());
        for (index, spot) in self.item_indices().zip(&packing.spots) {
            let [x, y] = [spot.position.x, spot.position.y].map(|steps| self.length(steps));
            let [width, height] = [spot.size.width, spot.size.height].map(|steps| self.length(steps) - job.spacing());
            let placement = Placement::new(index, x + job.side_margin(), y + job.end_margin(), width, height);
            let sheet = packing.sheet_of.get(placements.len()).map_or(0, |&sheet| sheet as usize);
            placements.push(placement.with_rotated(width != job.items()[index].width()).with_sheet(sheet));
        }
        placements
    }
}

/// The area bound with each piece lower by `gap`, which the top row of a sheet does not need.
fn area_without_gaps(instance: &Instance, gap: i64) -> i64 {
    let area = |size: Size| Size::new(size.width, size.height - gap).area();
    let areas = (instance.pieces.iter())
        .map(|piece| if piece.may_turn { area(piece.size).min(area(piece.size.turned())) } else { area(piece.size) });
    divide_up(areas.sum(), instance.width().into())
}
