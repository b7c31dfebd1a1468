//! A job in which each grain run is one piece, so that no solver needs to know of runs.
//!
//! The items keep their indices, with only their kept copies, and an item for each run follows them.

use std::collections::HashSet;

use crate::model::{Direction, Error, Grain, Item, Job, Layout, Placement, Proposal, StagesProblem};

pub(crate) struct Joined {
    pub job: Job,
    /// The job with its runs.
    original: Job,
    /// The indices of the items of each run that is joined.
    runs: Vec<Vec<usize>>,
}

impl Joined {
    /// Every layout of this job is one of the original. The original is valid.
    pub fn for_search(job: &Job) -> Result<Self, Error> {
        let mut joined = Self::new(job, job.runs());
        if let Some(stages) = job.stages().filter(|_| !joined.runs.is_empty()) {
            joined.job = joined.with_a_stage_for_runs(stages)?;
        }
        Ok(joined)
    }

    /// Every layout of the original is one of this job, so its bounds hold. Other pieces may lie beside the narrower
    /// pieces of a run, so such a run is not joined. A cut may pass between two pieces of a run, so none is asked for.
    pub fn for_bound(job: &Job) -> Self {
        let width = |index: usize| job.sides_in_run(&job.items()[index])[0];
        let mut runs = job.runs();
        runs.retain(|run| run.iter().all(|&index| width(index) == width(run[0])));
        let joined = Self::new(job, runs);
        Self { job: joined.job.with_guillotine(job.guillotine() && joined.runs.is_empty()), ..joined }
    }

    fn new(job: &Job, runs: Vec<Vec<usize>>) -> Self {
        let apart = |item: &Item| match item.run() {
            Some(_) => item.clone().with_grain(job.grain_of(item)).without_run(),
            None => item.clone(),
        };
        let mut items = Vec::from_iter(job.items().iter().map(apart));
        let kept = job.kept_quantities();
        for run in &runs {
            run.iter().for_each(|&index| items[index] = items[index].clone().with_quantity(kept[index]));
            items.push(job.joined_item(run).with_quantity(job.items()[run[0]].quantity() - kept[run[0]]));
        }
        Self { job: job.with_items(items), original: job.clone(), runs }
    }

    /// The cuts between the pieces of a run take no further stage if the last stage runs across the grain.
    fn with_a_stage_for_runs(&self, stages: u32) -> Result<Job, Error> {
        let job = &self.job;
        let runs = &job.items()[self.original.items().len()..];
        let sheets = job.usable_stock().filter(|(_, stock)| !stock.is_bar() && runs.iter().any(|run| stock.takes(run)));
        let grains = HashSet::<Grain>::from_iter(sheets.map(|(_, stock)| stock.grain()));
        let last = match Vec::from_iter(grains)[..] {
            [] | [Grain::Height] => Some(Direction::Across),
            [Grain::Width] => Some(Direction::Along),
            _ => None,
        };
        match last.map(|last| if stages % 2 == 1 { last } else { last.other() }) {
            Some(first) if job.first_cut().is_none_or(|given| given == first) => Ok(job.clone().with_first_cut(first)),
            _ if stages > 1 => Ok(job.clone().with_stages(stages - 1)),
            _ => Err(Error::BadStages(StagesProblem::OneForRuns)),
        }
    }

    /// The items of the run that an item of the joined job stands for, if it stands for one.
    fn run_of(&self, item: usize) -> Option<&[usize]> {
        Some(&self.runs[item.checked_sub(self.original.items().len())?])
    }

    /// The placements with each run in its pieces, in the order of the original's items.
    pub fn parted(&self, placements: &[Placement]) -> Vec<Placement> {
        let job = &self.original;
        let mut pieces = Vec::with_capacity(placements.len());
        for whole in placements {
            let Some(run) = self.run_of(whole.item()) else {
                pieces.push(*whole);
                continue;
            };
            let mut corner = [whole.x(), whole.y()];
            let axis = usize::from(!whole.rotated());
            for &index in run {
                let item = &job.items()[index];
                let [across, along] = job.sides_in_run(item);
                let [width, height] = if whole.rotated() { [along, across] } else { [across, along] };
                let piece = Placement::new(index, corner[0], corner[1], width, height).with_sheet(whole.sheet());
                pieces.push(piece.with_rotated(whole.rotated() != (job.grain_of(item) == Grain::Width)));
                corner[axis] = corner[axis] + along + job.spacing();
            }
        }
        pieces.sort_by_key(Placement::item);
        pieces
    }

    /// The counts of some items of the joined job, as counts of the original's.
    pub fn parted_counts(&self, counts: &[(usize, u64)]) -> Vec<(usize, u64)> {
        let items = |item: usize| self.run_of(item).map_or(vec![item], <[usize]>::to_vec);
        let mut parted = Vec::from_iter(
            counts.iter().flat_map(|&(item, count)| items(item).into_iter().map(move |item| (item, count))),
        );
        parted.sort_unstable();
        parted
    }

    /// A layout of the original, with its runs joined and without the fillers that are not kept. It is a proposal for
    /// the [required](Job::required) part of the joined job.
    pub fn required_part(&self, layout: &Layout) -> Proposal {
        let job = &self.original;
        // For each item of a joined run: the run's item if it is the first, which stands for all.
        let mut wholes = vec![None; job.items().len()];
        for (run, whole) in self.runs.iter().zip(job.items().len()..) {
            run.iter().for_each(|&index| wholes[index] = Some((index == run[0]).then_some(whole)));
        }
        let joined = |(index, piece): (usize, &Placement)| {
            let item = &job.items()[piece.item()];
            let whole = match wholes[piece.item()] {
                _ if layout.kept.contains(index) => return Some(*piece),
                _ if item.is_optional() => return None,
                None => return Some(*piece),
                Some(whole) => whole?,
            };
            let is_turned = piece.rotated() != (job.grain_of(item) == Grain::Width);
            let sides = [self.job.items()[whole].width(), self.job.items()[whole].height()];
            let [width, height] = if is_turned { [sides[1], sides[0]] } else { sides };
            Some(
                Placement::new(whole, piece.x(), piece.y(), width, height)
                    .with_sheet(piece.sheet())
                    .with_rotated(is_turned),
            )
        };
        let placements = Vec::from_iter(layout.placements().iter().enumerate().filter_map(joined));
        let mut sheets = Vec::from_iter(placements.iter().map(Placement::sheet));
        sheets.sort_unstable();
        sheets.dedup();
        let width = job.has_auto_width().then(|| layout.job().width());
        Proposal { placements, width, offcuts: Vec::new(), ..layout.into() }.with_sheets_in_order(&sheets)
    }
}
