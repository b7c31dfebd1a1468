//! One job on its way from the first pass to the layout that is returned.

use super::history::History;
use crate::model::{Certificate, Error, Job, Layout, Length, Options, Order, Progress, Rotation};
use crate::placement::levels::level_pass;
use crate::placement::pass::bottom_left_pass;
use crate::problem::{Bound, Cost, Instance, Packing, Reduction};
use crate::runtime::{Limits, News, Statistics};
use crate::sawing::{checked, validate_with_kept};
use crate::{bounds, solvers};

pub(super) struct Run<'a> {
    pub reduction: Reduction<'a>,
    /// The first pass, and then the user's start layout if that is no worse.
    starts: Vec<Packing>,
    /// What the search has found, if it is better than the starts.
    found: Option<Packing>,
    history: History,
    pub bound: Bound,
    certificate: Option<Certificate>,
    /// Of all its searches, with gains in the job's unit.
    pub statistics: Statistics,
}

impl<'a> Run<'a> {
    /// Makes the first pass, and takes in the start layout.
    pub fn begin(job: &'a Job, options: &Options) -> Result<Self, Error> {
        let reduction = Reduction::new(job)?;
        let instance = &reduction.instance;
        let order = options.order.as_ref().unwrap_or(&Order::Fqw);
        let bound = bounds::first(instance);
        let certified_bound = if *order == Order::Fqw { bounds::for_certificate(instance, bound) } else { None };
        let first = match instance.guillotine {
            Some(_) if options.order.is_some() => {
                let words = "a Bottom-Left pass in an order has no guillotine cuts; an effort of 0 gives their first pass alone";
                return Err(Error::BadOrder(words.into()));
            }
            Some(_) if !instance.uneven.is_empty() => {
                solvers::first_pass(instance).ok_or_else(|| no_room_for_cuts(job))?
            }
            Some(guillotine) => level_pass(instance, guillotine),
            None => bottom_left_pass(instance, &order.sequence(&reduction)?),
        };
        let certificate = certified_bound
            .map(|bound| Certificate { height: reduction.length(first.cost.value), bound: reduction.length(bound) });
        let mut run = Self::new(reduction, first, bound, certificate);
        if let (Some(start), None) = (&options.start, &options.order) {
            run.offer_start(&checked(job, start.without_claims())?);
        }
        Ok(run)
    }

    /// Goes on from what [`finish`](Self::finish) returned for this job, or for one that is less free to turn.
    pub fn resume(job: &'a Job, layout: &Layout, bound: Bound) -> Result<Self, Error> {
        let reduction = Reduction::new(job)?;
        let start = reduction.packing_of(layout);
        Ok(Self::new(reduction, start, bound, layout.certificate))
    }

    fn new(reduction: Reduction<'a>, start: Packing, bound: Bound, certificate: Option<Certificate>) -> Self {
        let statistics = Statistics::default();
        Self {
            reduction,
            starts: vec![start],
            found: None,
            history: History::default(),
            bound,
            certificate,
            statistics,
        }
    }

    /// Takes a valid layout if it is no worse than the best packing.
    pub fn offer_start(&mut self, layout: &Layout) {
        // A layout with gaps can be too long for the solver's integers, and is then worse than any pass.
        if self.reduction.can_hold(layout) {
            let start = self.reduction.packing_of(layout);
            if start.cost <= self.best().cost {
                self.starts.push(start);
            }
        }
    }

    pub fn best(&self) -> &Packing {
        self.found.as_ref().unwrap_or(&self.starts[self.starts.len() - 1])
    }

    pub fn certificate(&self) -> Option<Certificate> {
        self.certificate
    }

    pub fn report(&self, on_progress: &mut dyn FnMut(&Progress)) {
        let best = self.best();
        let news = News { strategy: "start", cost: best.cost, bound: self.bound, solution: &|| best.clone() };
        self.reporter().tell(news, on_progress);
    }

    pub fn improve(&mut self, limits: Limits, on_progress: &mut dyn FnMut(&Progress)) {
        self.bound = self.search(None, self.best().clone(), limits, on_progress);
    }

    /// Searches each job that is less free to turn exactly as it would be on its own, so that more freedom never gives
    /// a longer layout. Such a search ends as soon as its bound shows that it cannot win.
    pub fn improve_with_less_rotation(&mut self, limits: Limits, on_progress: &mut dyn FnMut(&Progress)) {
        let mut searched = vec![self.reduction.instance.turning_pieces()];
        for rotation in [Rotation::Forbidden, Rotation::PerItem] {
            if self.best().cost.value <= self.bound.value {
                return;
            }
            let job = self.reduction.job.clone().with_rotation(rotation);
            let stricter = self.reduction.turning_only(|item| job.may_turn(&job.items()[item]));
            if searched.contains(&stricter.turning_pieces()) {
                continue;
            }
            searched.push(stricter.turning_pieces());
            // The first pass turns nothing by choice, but the user's start may.
            let Some(start) = self.starts.iter().rfind(|start| stricter.allows_turns_of(start)).cloned() else {
                continue;
            };
            let limits = Limits { to_beat: self.best().cost.value.into(), ..limits };
            tracing::info!(?rotation, "searching with less rotation:");
            self.search(Some(&stricter), start, limits, on_progress);
        }
    }

    /// Searches the job's own instance, or a stricter one, whose bounds do not hold for the job. Returns the bound.
    fn search(
        &mut self,
        stricter: Option<&Instance>,
        start: Packing,
        limits: Limits,
        on_progress: &mut dyn FnMut(&Progress),
    ) -> Bound {
        let mut history = std::mem::take(&mut self.history);
        let mut reporter = self.reporter();
        let mut best = self.best().cost;
        reporter.latest = Some(reporter.figures(best, self.bound));
        let listener = &mut |news: News| {
            if news.cost < best {
                history.add(self.reduction.instance.pieces.len(), news.solution);
            } else if stricter.is_some() {
                return;
            }
            best = news.cost;
            reporter
                .tell(News { bound: if stricter.is_some() { self.bound } else { news.bound }, ..news }, on_progress);
        };
        let outcome = match stricter {
            Some(stricter) => solvers::improve(stricter, start, bounds::first(stricter), limits, listener),
            None => solvers::improve(&self.reduction.instance, start, self.bound, limits, listener),
        };
        self.history = history;
        self.statistics.merge(&outcome.statistics, self.reduction.length(1).to_f64());
        if outcome.solution.cost < self.best().cost {
            self.found = Some(outcome.solution);
        }
        outcome.bound
    }

    fn reporter(&self) -> Reporter<'_> {
        Reporter { reduction: &self.reduction, certificate: self.certificate, latest: None }
    }

    /// The layout of the first pass, for a run that has searched nothing.
    pub fn into_first_layout(mut self) -> Result<Layout, Error> {
        let layout = self.reduction.into_checked_layout(self.starts.swap_remove(0), self.bound)?;
        Ok(Layout { certificate: self.certificate, ..layout })
    }

    /// The best layout. If that fails its check, the latest one that passes, with the failure attached.
    pub fn finish(&self) -> Result<Layout, Error> {
        let reporter = self.reporter();
        let failure = match reporter.layout(self.best(), self.bound) {
            Ok(layout) => return Ok(layout),
            Err(failure) => failure,
        };
        // The fault may be in the search's bound as well as in its packing.
        let bound = bounds::first(&self.reduction.instance);
        let mut earlier = self.starts.iter().chain(self.history.packings()).chain(&self.found).rev();
        match earlier.find_map(|packing| reporter.layout(packing, bound).ok()) {
            Some(layout) => Ok(Layout { failed_self_check: Some(Box::new(failure)), ..layout }),
            None => Err(failure),
        }
    }
}

/// As [`validate_with_kept`], and checks that the kept pieces of an uncut roll leave a way to cut the others.
pub(super) fn validate_with_stages(job: &Job) -> Result<(), Error> {
    validate_with_kept(job)?;
    if job.stages().is_some() && !job.kept().is_empty() && !job.has_sheets() {
        solvers::first_pass(&Reduction::new(job)?.instance).ok_or_else(|| no_room_for_cuts(job))?;
    }
    Ok(())
}

fn no_room_for_cuts(job: &Job) -> Error {
    Error::BadStages(format!(
        "no way was found to cut the other pieces round the defects and kept pieces with stage {} as the last; allow another stage, or keep fewer",
        job.stages().unwrap_or(u32::MAX)
    ))
}

/// Puts the search's news into the job's own lengths.
struct Reporter<'a> {
    reduction: &'a Reduction<'a>,
    certificate: Option<Certificate>,
    /// The length and the bound that were told last.
    latest: Option<[Length; 2]>,
}

impl Reporter<'_> {
    fn figures(&self, cost: Cost, bound: Bound) -> [Length; 2] {
        [self.reduction.strip_length(cost), self.reduction.lower_bound(bound, cost.sheets).0]
    }

    fn layout(&self, packing: &Packing, bound: Bound) -> Result<Layout, Error> {
        Ok(Layout { certificate: self.certificate, ..self.reduction.checked_layout(packing, bound)? })
    }

    fn tell(&mut self, news: News, on_progress: &mut dyn FnMut(&Progress)) {
        let figures @ [height, lower_bound] = self.figures(news.cost, news.bound);
        if self.latest.replace(figures) != Some(figures) {
            let job = self.reduction.job;
            tracing::info!(width = %job.width(), length = %height, bound = %lower_bound, "{}:", news.strategy);
            let sheet_count = news.cost.sheets.max(usize::from(news.cost.value > 0));
            let layout = &|| self.layout(&(news.solution)(), news.bound);
            on_progress(&Progress { job, height, lower_bound, sheet_count, goal: None, layout });
        }
    }
}

#[cfg(test)]
mod tests {
    use std::time::Instant;

    use super::*;
    use crate::{Family, FaultKind};

    fn searched(job: &Job) -> Run<'_> {
        let options = Options::new().with_effort(10);
        let mut run = Run::begin(job, &options).unwrap();
        run.improve(Limits::new(&options, Instant::now()), &mut |_| {});
        run
    }

    fn fault(error: &Error) -> FaultKind {
        let Error::SelfCheck(faults) = error else { panic!("{error}") };
        faults[0].kind()
    }

    #[test]
    fn a_packing_that_fails_its_check_gives_way_to_the_latest_that_passes() {
        let job = Family::Roll.generate(40, 0).unwrap();
        let mut run = searched(&job);
        let sound = run.finish().unwrap();
        let found = run.found.as_mut().unwrap();
        found.spots[0].position = found.spots[1].position;

        let layout = run.finish().unwrap();
        assert_eq!((layout.placements(), sound.failed_self_check()), (sound.placements(), None));
        assert!(matches!(fault(layout.failed_self_check().unwrap()), FaultKind::Overlap | FaultKind::OutsideStrip));

        run.history = History::default();
        let first = crate::pack(&job, &Options::new().with_order(Order::Fqw)).unwrap();
        assert_eq!(run.finish().unwrap().placements(), first.placements());

        run.starts[0].spots[0].size.width += 1;
        assert!(matches!(run.finish(), Err(Error::SelfCheck(_))));
    }

    #[test]
    fn a_bound_above_the_layout_is_dropped() {
        let job = Family::Roll.generate(40, 0).unwrap();
        let mut run = searched(&job);
        run.bound.value = run.best().cost.value + 1;
        let layout = run.finish().unwrap();
        assert_eq!(fault(layout.failed_self_check().unwrap()), FaultKind::WrongClaim);
        assert_eq!(layout.height(), run.reduction.strip_length(run.best().cost));
        assert!(layout.lower_bound() < layout.height());
    }
}
