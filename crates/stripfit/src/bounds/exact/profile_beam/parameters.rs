//! The tuned numbers of the beam over load profiles. Each beam draws its weights from near the defaults.

crate::runtime::tuning::parameters! {
    "profile";
    /// It takes no more pieces than this.
    max_pieces: usize = 60,
    /// What free area counts in a valley that is too short for a probe, against that in a stretch too thin for it.
    valley_weight: f32 = 0.5,
    /// How much more a probe counts for each step of its length.
    length_weight: f32 = 0.1,
    /// The penalty for each step of the profile.
    step_weight: f32 = 0.3,
    /// The reward for the mean free capacity at a free cell.
    gathering_weight: f32 = 0.025,
    /// The most that the logarithm of a weight differs from its default.
    weight_spread: f32 = 1.0,
    /// Each probe is the piece with so many percent more smaller pieces than the last.
    probe_growth_percent: usize = 40,
    /// The work is shared out as if only so many percent of the pieces were left, since few states reach the last.
    level_percent: u64 = 66,
    /// The work that tiling a finished state may take.
    tiling_work: u64 = 100_000,
}
