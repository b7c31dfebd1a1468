//! One job on its way from the first pass to the layout that is returned, whatever its kind.

use super::history::History;
use super::kind::{Bound, Kind, Solution};
use super::stricter::stricter_jobs;
use crate::model::{Certificate, Error, Figures, Job, Layout, Objective, Options, Order, Progress, Proposal};
use crate::runtime::{Goal, Limits, News, Statistics};

/// No stricter jobs are tried for a job of greater [size](Kind::size).
const MAX_SIZE_FOR_STRICTER: usize = 20_000;

pub(super) type OnProgress<'a> = &'a mut dyn FnMut(&Progress);

pub(super) struct Run<K: Kind> {
    pub kind: K,
    pub best: Solution<K>,
    pub bound: Bound<K>,
    pub certificate: Option<Certificate>,
    /// The work and the gains of all its searches, with gains in the job's unit.
    pub statistics: Statistics,
    history: History<Solution<K>>,
    /// What the caller has been told last.
    told: Option<Figures>,
}

impl<K: Kind> Run<K> {
    /// Makes the first pass. Without an order, it also takes in the start layout and the first passes of stricter jobs.
    pub fn begin(job: &Job, options: &Options) -> Result<Self, Error> {
        let mut run = Self::from_first_pass(job, options.order.as_ref())?;
        if options.order.is_none() {
            run.stricter_runs().iter().for_each(|rival| run.adopt(rival));
            if let Some(start) = &options.start {
                run.offer(start)?;
            }
        }
        Ok(run)
    }

    pub fn from_first_pass(job: &Job, order: Option<&Order>) -> Result<Self, Error> {
        let kind = K::new(job)?;
        let bound = kind.first_bound();
        let first = kind.first_pass(order)?;
        let certificate = order.is_none_or(|order| *order == Order::Fqw).then(|| kind.certificate(&first, bound));
        Ok(Self::resume(kind, first, bound, certificate.flatten()))
    }

    pub fn resume(kind: K, best: Solution<K>, bound: Bound<K>, certificate: Option<Certificate>) -> Self {
        Self {
            kind,
            best,
            bound,
            certificate,
            statistics: Statistics::default(),
            history: History(Vec::new()),
            told: None,
        }
    }

    /// Takes in the placements of a layout as far as they are no worse. The error says why they are not valid.
    pub fn offer(&mut self, proposal: &Proposal) -> Result<(), Error> {
        let layout = K::checked(self.kind.job(), proposal.without_claims())?;
        if let Some(better) = self.kind.improved_by(&self.best, &layout) {
            self.history.0.push(std::mem::replace(&mut self.best, better));
        }
        Ok(())
    }

    /// Searches the job, and then, with a small share of a fixed effort, the stricter jobs that could still beat it.
    pub fn search(&mut self, limits: Limits, on_progress: OnProgress) {
        let has_rivals = limits.is_repeatable() && !limits.is_spent() && !self.stricter_jobs().is_empty();
        let share = if has_rivals { limits.parameters.driver.stricter_jobs.min(1.0) } else { 0.0 };
        self.improve(limits.share(1.0 - share), on_progress);
        if share == 0.0 || self.figures().is_some_and(|own| own.objective.is_met()) {
            return;
        }
        let mut rivals = self.stricter_runs();
        rivals.retain(|rival| rival.may_beat(self));
        let mut limits = limits.share(share);
        while let Some(mut rival) = rivals.pop() {
            let own = self.figures().map(|own| rival.kind.cost_reaching(own.objective, own.sheet_count));
            let to_beat = own.unwrap_or(i128::MAX);
            rival.improve(Limits { to_beat, ..limits.part(rivals.len() + 1) }, &mut |_| {});
            limits = limits.less(rival.statistics.work());
            self.statistics.merge(&rival.statistics, 0.0);
            self.adopt(&rival);
            self.report("stricter job", on_progress);
        }
    }

    /// Searches the job alone.
    pub fn improve(&mut self, limits: Limits, on_progress: OnProgress) {
        let Self { kind, best, history, told, certificate, .. } = self;
        let mut least = kind.cost(best);
        let outcome = kind.improve(best.clone(), self.bound, limits, &mut |news| {
            if news.cost < std::mem::replace(&mut least, news.cost) {
                history.add(kind.size(), news.solution);
            }
            tell(kind, *certificate, told, news, on_progress);
        });
        self.statistics.merge(&outcome.statistics, kind.step());
        self.bound = outcome.bound;
        history.0.insert(0, std::mem::replace(best, outcome.solution));
    }

    fn stricter_jobs(&self) -> Vec<Job> {
        if self.kind.size() <= MAX_SIZE_FOR_STRICTER { stricter_jobs(self.kind.job()) } else { Vec::new() }
    }

    fn stricter_runs(&self) -> Vec<Self> {
        self.stricter_jobs().iter().filter_map(|job| Self::from_first_pass(job, None).ok()).collect()
    }

    /// Whether its bound leaves room for a better layout than another run has.
    fn may_beat(&self, other: &Self) -> bool {
        let cost = self.kind.cost(&self.best);
        let to_beat = |other: Figures| self.kind.cost_reaching(other.objective, other.sheet_count);
        other.figures().is_none_or(|other| K::Goal::values(cost, self.bound)[1] < to_beat(other))
    }

    /// Takes the layout of a stricter job if it is better. Its bound does not hold here.
    fn adopt(&mut self, rival: &Self) {
        let own = self.figures();
        let is_better = |other: Figures| own.is_none_or(|own| other.objective.beats(own.objective));
        if let Some(Ok(layout)) = rival.figures().is_some_and(is_better).then(|| rival.finish()) {
            // A piece that may not turn can get the job's grain, and then lie as it may not here.
            _ = self.offer(&Proposal::from(&layout));
        }
    }

    pub fn figures(&self) -> Option<Figures> {
        let solution = &|| self.best.clone();
        self.kind.figures(News { strategy: "", cost: self.kind.cost(&self.best), bound: self.bound, solution })
    }

    /// Tells of the best solution, unless the caller knows its figures.
    pub fn report(&mut self, strategy: &'static str, on_progress: OnProgress) {
        let Self { kind, best, told, .. } = self;
        let news = News { strategy, cost: kind.cost(best), bound: self.bound, solution: &|| best.clone() };
        tell(kind, self.certificate, told, news, on_progress);
    }

    /// The layout of a run that has searched nothing, in less memory.
    pub fn into_first_layout(self) -> Result<Layout, Error> {
        Ok(Layout { certificate: self.certificate, ..self.kind.into_layout(self.best, self.bound)? })
    }

    /// The best layout. If that fails its check, the latest one that passes, with the failure attached.
    pub fn finish(&self) -> Result<Layout, Error> {
        let layout = match self.kind.layout(&self.best, self.bound) {
            Err(failure @ Error::SelfCheck(_)) => {
                // The fault may be in the search's bound as well as in its solution.
                let bound = self.kind.first_bound();
                let mut earlier = self.history.0.iter().chain([&self.best]).rev();
                let layout = earlier.find_map(|solution| self.kind.layout(solution, bound).ok());
                Layout { failed_self_check: Some(failure.clone().into()), ..layout.ok_or(failure)? }
            }
            result => result?,
        };
        Ok(Layout { certificate: self.certificate, ..layout })
    }
}

/// Puts news into the job's own units, for the log and the caller.
fn tell<K: Kind>(
    kind: &K,
    certificate: Option<Certificate>,
    told: &mut Option<Figures>,
    news: News<K::Goal>,
    on_progress: OnProgress,
) {
    let Some(figures) = kind.figures(news).filter(|&figures| told.replace(figures) != Some(figures)) else { return };
    let (strategy, sheets) = (news.strategy, figures.sheet_count);
    let mut job = kind.job().clone();
    match figures.objective {
        Objective::Length { length, bound } => tracing::info!(width = %job.width(), %length, %bound, "{strategy}:"),
        Objective::Area { width, length, .. } => {
            tracing::info!(%width, %length, area_bound = figures.objective.bound(), "{strategy}:");
            job = job.at_width(width);
        }
        Objective::Cost { cost, bound } => tracing::info!(sheets, %cost, %bound, "{strategy}:"),
        Objective::Value { value, bound } => tracing::info!(sheets, %value, %bound, "{strategy}:"),
    }
    let layout = &|| Ok(Layout { certificate, ..kind.layout(&(news.solution)(), news.bound)? });
    on_progress(&Progress { job: &job, figures, layout });
}

#[cfg(test)]
mod tests {
    use std::time::Instant;

    use super::*;
    use crate::problem::Reduction;
    use crate::{Family, FaultKind};

    fn searched(job: &Job) -> Run<Reduction> {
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
        run.best.spots[0].position = run.best.spots[1].position;

        let layout = run.finish().unwrap();
        assert_eq!((layout.placements(), sound.failed_self_check()), (sound.placements(), None));
        assert!(matches!(fault(layout.failed_self_check().unwrap()), FaultKind::Overlap | FaultKind::OutsideStrip));

        run.history.0.truncate(1);
        let first = crate::pack(&job, &Options::new().with_order(Order::Fqw)).unwrap();
        assert_eq!(run.finish().unwrap().placements(), first.placements());

        run.history.0[0].spots[0].size.width += 1;
        assert!(matches!(run.finish(), Err(Error::SelfCheck(_))));
    }

    #[test]
    fn a_bound_above_the_layout_is_dropped() {
        let job = Family::Roll.generate(40, 0).unwrap();
        let mut run = searched(&job);
        run.bound.value = run.best.cost.value + 1;
        let layout = run.finish().unwrap();
        assert_eq!(fault(layout.failed_self_check().unwrap()), FaultKind::WrongClaim);
        assert_eq!(layout.height(), run.kind.strip_length(run.best.cost));
        assert!(layout.lower_bound() < layout.height());
    }
}
