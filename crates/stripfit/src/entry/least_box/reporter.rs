//! Puts the search's news into the job's own lengths.

use crate::model::{Length, Progress};
use crate::problem::{BoxReduction, Spot, extent};
use crate::runtime::{LeastArea, News};

pub(super) struct Reporter<'a> {
    pub reduction: &'a BoxReduction<'a>,
    on_progress: &'a mut dyn FnMut(&Progress),
    /// The sides and the bound that were told last.
    latest: Option<([Length; 2], i128)>,
}

impl<'a> Reporter<'a> {
    pub fn new(reduction: &'a BoxReduction<'a>, on_progress: &'a mut dyn FnMut(&Progress)) -> Self {
        Self { reduction, on_progress, latest: None }
    }

    pub fn tell(&mut self, news: News<LeastArea>) {
        self.tell_of(news.strategy, (news.solution)().as_deref(), news.bound);
    }

    pub fn tell_of(&mut self, strategy: &str, spots: Option<&[Spot]>, bound: i128) {
        let Some(spots) = spots else { return };
        let reduction = self.reduction;
        let sides @ [width, height] = reduction.sides(extent(spots));
        if self.latest.replace((sides, bound)) != Some((sides, bound)) {
            let job = &reduction.job.at_width(width);
            tracing::info!(%width, length = %height, area_bound = reduction.area(bound), "{strategy}:");
            let layout = &|| reduction.checked_layout(spots, bound);
            let lower_bound = job.length_holding(bound);
            (self.on_progress)(&Progress { job, height, lower_bound, sheet_count: 1, goal: None, layout });
        }
    }
}
