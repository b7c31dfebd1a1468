//! A job on rolls between its searches: one roll, or one for each material, with their layouts joined as sheets.
//!
//! Only the roll that is being searched is unpacked, so that many large jobs fit the memory.

use super::materials::{MaterialRoll, divide, join, split};
use crate::entry::run::{OnProgress, Run};
use crate::model::{Error, Figures, Job, Layout, Length, Objective, Options, Placements, Progress};
use crate::problem::{Bound, Reduction};
use crate::runtime::{Limits, Statistics};
use crate::sawing::checked;

/// What a run on one roll has come to.
struct Paused {
    layout: Layout,
    bound: Bound,
    /// No layout of the roll is shorter, on any number of sheets.
    least_length: Length,
    /// Whether more work could not improve the layout.
    is_settled: bool,
}

impl Paused {
    fn new(run: &Run<Reduction>) -> Result<Self, Error> {
        let mut layout = run.finish()?;
        layout.placements = Placements::compact(layout.placements(), &run.kind.job, run.kind.step);
        // An optimal length may still be had on fewer sheets, until a search has looked for that.
        let is_least = layout.is_optimal() && (layout.sheets.len() <= 1 || run.statistics.work() > 0);
        let is_settled = is_least || layout.failed_self_check.is_some();
        Ok(Self { least_length: run.kind.bound_on_any_sheets(&layout), layout, bound: run.bound, is_settled })
    }
}

pub(in crate::entry) struct Sum {
    pub layout: Layout,
    rolls: Vec<MaterialRoll>,
    paused: Vec<Paused>,
}

impl Sum {
    /// Makes the first pass of each roll.
    pub fn begin(job: &Job, options: &Options, on_progress: OnProgress) -> Result<Self, Error> {
        let rolls = split(job);
        let start = options.start.as_ref().filter(|_| options.order.is_none());
        let start = start.map(|start| checked(job, start.without_claims())).transpose()?;
        let mut starts = start.into_iter().flat_map(|start| divide(&rolls, &start));
        let begin = |roll: &MaterialRoll| {
            Paused::new(&Run::begin(&roll.job, &Options { start: starts.next().map(Into::into), ..options.clone() })?)
        };
        let paused: Vec<Paused> = rolls.iter().map(begin).collect::<Result<_, _>>()?;
        let sum = Self { layout: join(job, &rolls, &layouts(&paused))?, rolls, paused };
        on_progress(&Progress { job, figures: sum.layout.figures(), layout: &|| Ok(sum.layout.clone()) });
        Ok(sum)
    }

    /// No layout of the job is shorter, on any number of sheets.
    pub fn least_length(&self) -> Length {
        self.paused.iter().map(|roll| roll.least_length).sum()
    }

    pub fn is_settled(&self) -> bool {
        self.paused.iter().all(|roll| roll.is_settled)
    }

    /// Each roll gets the whole work, and so the layout that it would get alone. They share the time. The search of a
    /// roll ends once the sum cannot be as short as `wanted`. Returns the most work that a roll has taken.
    pub fn search(
        &mut self,
        limits: Limits,
        wanted: Length,
        statistics: &mut Statistics,
        on_progress: OnProgress,
    ) -> Result<u64, Error> {
        let mut most_work = 0;
        let open = Vec::from_iter((0..self.rolls.len()).filter(|&index| !self.paused[index].is_settled));
        for (rank, &index) in open.iter().enumerate() {
            let Paused { ref layout, bound, least_length, .. } = self.paused[index];
            let reduction = Reduction::of(&layout.job)?;
            let to_beat = i128::from(reduction.cost_within(wanted - self.least_length() + least_length)) + 1;
            let start = reduction.packing_of(layout);
            let mut run = Run::resume(reduction, start, bound, layout.certificate);
            let own = Limits { work: limits.work, to_beat, ..limits.part(open.len() - rank) };
            run.search(own, &mut |progress| self.report(index, progress, on_progress));
            statistics.merge(&run.statistics, 1.0);
            most_work = most_work.max(run.statistics.work());
            self.paused[index] = Paused::new(&run)?;
        }
        self.layout = join(&self.layout.job, &self.rolls, &layouts(&self.paused))?;
        Ok(most_work)
    }

    /// Tells of the sum, with the progress of the roll that is being searched in place of its layout.
    fn report(&self, index: usize, progress: &Progress, on_progress: OnProgress) {
        let job = &self.layout.job;
        let mut all = Vec::from_iter(self.paused.iter().map(|roll| roll.layout.figures()));
        all[index] = progress.figures;
        let height = all.iter().map(|each| each.height).sum();
        let objective =
            Objective::Length { length: height, bound: all.iter().map(|each| each.objective.length_bound()).sum() };
        let figures = Figures { objective, height, sheet_count: all.iter().map(|each| each.sheet_count).sum() };
        let layout = &|| {
            let mut layouts = layouts(&self.paused);
            layouts[index] = progress.layout()?;
            join(job, &self.rolls, &layouts)
        };
        on_progress(&Progress { job, figures, layout });
    }
}

fn layouts(paused: &[Paused]) -> Vec<Layout> {
    paused.iter().map(|roll| roll.layout.clone()).collect()
}
