//! From a job for a least box to integers and back. Pieces grow by the spacing, as [on a roll](super::reduction).

use std::iter::repeat_n;

use num_traits::ToPrimitive;

use super::geometry::{Size, Spot, extent};
use super::grid::Grid;
use super::instance::Piece;
use super::least_box::{BoxInstance, Frame};
use crate::model::{BoundSource, Error, Grain, Job, Layout, Length, Lie, Placement, Proposal, exact, squares_in};

pub(crate) struct BoxReduction {
    pub job: Job,
    pub instance: BoxInstance,
    /// The step of the pieces' grid, in the ticks of a [`Length`]; the fine grid's step is in ticks too.
    step: i128,
    fine_step: i128,
}

impl BoxReduction {
    /// The reduction of a valid job that has pieces.
    pub fn of(job: &Job) -> Self {
        let [step, fine_step] = job.box_steps();
        let grown = |length: Length| (length + job.spacing()).ticks() / step;
        let items = || job.items().iter().filter(|item| item.quantity() > 0);
        let end_to_end: i128 =
            items().map(|item| grown(item.width().max(item.height())) * i128::from(item.quantity())).sum();
        let room = |most: Option<Length>, margin: Length| {
            most.map_or(end_to_end, |most| grown(most - margin - margin).min(end_to_end)) as i64
        };
        let limit = Size::new(room(job.max_width(), job.side_margin()), room(job.max_length(), job.end_margin()));
        let mut pieces = Vec::with_capacity(job.piece_count() as usize);
        for item in items() {
            let given = Size::new(grown(item.width()) as i64, grown(item.height()) as i64);
            let lie = job.lie(item, Grain::Height);
            let size = if lie != Lie::Turned && given.fits(limit) { given } else { given.turned() };
            let may_turn = lie == Lie::Either && size.turned().fits(limit) && size.height != size.width;
            pieces.extend(repeat_n(Piece { size, may_turn }, item.quantity() as usize));
        }
        let frame =
            Frame { scale: step / fine_step, overheads: job.box_overheads().map(|each| each.ticks() / fine_step) };
        Self {
            job: job.clone(),
            instance: BoxInstance { pieces, guillotine: job.rules.guillotine, limit, frame },
            step,
            fine_step,
        }
    }

    /// A valid layout on the grid. `None` if it has several sheets, or such gaps that it is no candidate for the least box.
    pub fn spots_of(&self, layout: &Layout) -> Option<Vec<Spot>> {
        let Size { width, height } = self.instance.limit;
        let is_near = |piece: &Placement| {
            (piece.x() - self.job.side_margin()).ticks() / self.step < width.into()
                && (piece.y() - self.job.end_margin()).ticks() / self.step < height.into()
        };
        let mut placements = layout.placements().to_vec();
        placements.sort_by_key(Placement::item);
        (layout.sheets().len() == 1).then_some(())?;
        placements
            .iter()
            .map(|piece| is_near(piece).then(|| Grid::new(&self.job, None, self.step).spot(piece)))
            .collect()
    }

    /// The width and the length of the box round an extent.
    pub fn sides(&self, extent: Size) -> [Length; 2] {
        self.instance.frame.outside(extent).map(|side| Length::from_ticks(side * self.fine_step))
    }

    /// An area on the fine grid, in the job's unit.
    pub fn area(&self, area: i128) -> f64 {
        area as f64 * Length::from_ticks(self.fine_step).to_f64().powi(2)
    }

    /// The length at which a width has so many squares of the fine grid. If that is not on the grid, it is rounded
    /// down to the fewest decimal places that still tell the number of squares.
    pub fn length_holding(&self, width: Length, squares: i128) -> Length {
        let step = self.fine_step;
        let length = |squares: i128| exact(squares) * exact(step).pow(2) / exact(width.ticks());
        let ticks = length(squares).floor().to_i128().unwrap_or(i128::MAX);
        if ticks % step == 0 {
            return Length::from_ticks(ticks);
        }
        let places =
            std::iter::successors(Some(Length::from(1).ticks()), |place| Some(place / 10).filter(|&next| next > 0));
        let mut rounded = places.map(|place| ticks - ticks % place);
        Length::from_ticks(rounded.find(|&rounded| exact(rounded) > length(squares - 1)).unwrap_or(ticks))
    }

    /// The least number of squares of the fine grid that have the area of a box.
    pub fn squares_in(&self, width: Length, length: Length) -> i128 {
        squares_in(width, length, self.fine_step)
    }

    /// The only way from spots to a layout, which leads through the checker.
    pub fn checked_layout(&self, spots: &[Spot], area_bound: i128) -> Result<Layout, Error> {
        let job = &self.job;
        let grid = Grid::new(job, None, self.step);
        let items = job.items().iter().enumerate().flat_map(|(index, item)| repeat_n(index, item.quantity() as usize));
        let placements = items.zip(spots).map(|(index, spot)| {
            let [x, y, width, height] = grid.lengths(*spot);
            Placement::new(index, x, y, width, height).with_rotated(job.is_turned(
                &job.items()[index],
                width,
                Grain::Height,
            ))
        });
        let [width, height] = self.sides(extent(spots.iter().copied()));
        let job = job.at_width(width);
        let proposal = Proposal::new(placements)
            .with_height(height)
            .with_lower_bound(self.length_holding(width, area_bound))
            .with_bound_source(BoundSource::AllWidths);
        job.validate().and_then(|()| crate::sawing::checked(&job, proposal)).map_err(Error::into_self_check)
    }
}
