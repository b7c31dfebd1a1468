//! The tuned numbers of the scheduler.

super::tuning::parameters! {
    "scheduler";
    /// The least allowance of a task.
    min_task: u64 = 500_000,
    /// The least that a task is counted as, for what it costs to plan it.
    min_charge: u64 = 50_000,
    /// Each task gets one such part of the work so far, so tasks grow, and any budget ends with some large ones.
    growth_parts: u64 = 15,
    /// A task may take one such part of the work that is left.
    remaining_parts: u64 = 2,
    /// A task may take this share of the time that is left.
    time_share: f64 = 0.7,
    /// A repeatable search plans this many tasks ahead whatever the machine, and so keeps at most this many threads
    /// busy.
    repeatable_window: usize = 8,

    /// An improvement adds this much to its strategy's credit. The share is multiplied by one plus the credit.
    credit_gain: f64 = 0.6,
    /// With each improvement, all earlier credit is multiplied by this.
    credit_decay: f64 = 0.7,
    /// A strategy that joins late counts as having had this share of the turns of the busiest one.
    late_start: f64 = 0.125,
}
