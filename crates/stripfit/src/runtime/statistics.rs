//! The work and the gains of each strategy.

#[derive(Default)]
pub(crate) struct Statistics(Vec<Tally>);

#[derive(Default)]
struct Tally {
    solver: &'static str,
    strategy: &'static str,
    tasks: u64,
    work: u64,
    improvements: u64,
    /// By how much the cost fell, and by how much the bound rose.
    cost_gain: f64,
    bound_gain: f64,
}

/// What one task has taken and given, in steps of the grid.
pub(crate) struct TaskRecord {
    pub solver: &'static str,
    pub strategy: &'static str,
    pub work: u64,
    pub cost_gain: i128,
    pub bound_gain: i128,
}

impl Statistics {
    pub fn add(&mut self, record: &TaskRecord) {
        let tally = self.tally(record.solver, record.strategy);
        tally.tasks += 1;
        tally.work += record.work;
        tally.improvements += u64::from(record.cost_gain > 0 || record.bound_gain > 0);
        tally.cost_gain += record.cost_gain as f64;
        tally.bound_gain += record.bound_gain as f64;
    }

    /// Adds those of another search, with its gains multiplied by `scale`.
    pub fn merge(&mut self, other: &Self, scale: f64) {
        for more in &other.0 {
            let tally = self.tally(more.solver, more.strategy);
            tally.tasks += more.tasks;
            tally.work += more.work;
            tally.improvements += more.improvements;
            tally.cost_gain += scale * more.cost_gain;
            tally.bound_gain += scale * more.bound_gain;
        }
    }

    pub fn work(&self) -> u64 {
        self.0.iter().map(|tally| tally.work).sum()
    }

    /// The work in units of effort.
    pub fn effort(&self) -> u64 {
        self.work() / super::limits::WORK_PER_EFFORT
    }

    pub fn log(&self) {
        for Tally { solver, strategy, tasks, work, improvements, cost_gain, bound_gain } in &self.0 {
            let work = format_args!("{:.1}%", 100.0 * *work as f64 / self.work().max(1) as f64);
            // Rounding takes off the noise of the floats.
            let [length_gain, bound_gain] = [cost_gain, bound_gain].map(|gain| (gain * 1e6).round() / 1e6);
            tracing::info!(tasks, work, improvements, length_gain, bound_gain, "total of {solver}.{strategy}:");
        }
    }

    fn tally(&mut self, solver: &'static str, strategy: &'static str) -> &mut Tally {
        let known = self.0.iter().position(|tally| tally.solver == solver && tally.strategy == strategy);
        let index = known.unwrap_or_else(|| {
            self.0.push(Tally { solver, strategy, ..Tally::default() });
            self.0.len() - 1
        });
        &mut self.0[index]
    }
}
