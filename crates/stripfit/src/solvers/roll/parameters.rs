//! The tuned numbers of the solver for rolls. A share of 0 leaves its strategy out.

crate::runtime::tuning::parameters! {
    "roll";
    /// How many of the four opening steps are made: quick bounds, best fit, and Bottom-Left by height and by area.
    opening_steps: usize = 4,
    /// The share of the work for the slice relaxation, until it is solved.
    relaxation_share: f64 = 0.25,
    /// The share for beam searches of the whole box.
    beam_search_share: f64 = 1.0,
    /// The share for ruin and recreate. With none, the other strategies do without it too.
    local_search_share: f64 = 0.3,
    /// The share for packing the large pieces first.
    large_first_share: f64 = 0.5,
    /// That share is doubled for a job of more pieces than this.
    large_first_many_pieces: usize = 1000,
    /// The share for reinsertion, in the search for a least box.
    reinsertion_share: f64 = 2.5,
    /// There, a job of more pieces than this gets its bounds only after so many tasks.
    max_pieces_for_early_bounds: usize = 100,
    /// The number of those tasks.
    tasks_before_bounds: usize = 16,
    /// The share for bands of equal pieces.
    bands_share: f64 = 0.3,
    /// The share for joining pieces into blocks, where the bound leaves no waste.
    blocks_share: f64 = 0.5,
    /// The share for bounds from the wide pieces alone, while there are any to try.
    cores_share: f64 = 0.15,
    /// The share for beams over load profiles.
    profile_beam_share: f64 = 0.3,
    /// Their share where the smallest piece is no larger than the waste, and the largest is far larger.
    graded_profile_beam_share: f64 = 14.0,
    /// So many times as large.
    graded_spread: i128 = 200,
    /// The chance that their axis is the shorter side of the box.
    short_axis_chance: f64 = 0.6,
    /// The factor on the shares in [`EXACT_SEARCH_SHARES`].
    exact_search_share: f64 = 1.0,
    /// Beyond this many pieces there are no beams, since one step would take too long to be interrupted in time.
    max_pieces_for_beams: usize = 150_000,

    /// The deepest target, as a share of the way from the incumbent down to the bound. The search starts there.
    max_target_depth: f64 = 0.8,
    /// The depth at which the search for a least box starts on each strip.
    box_target_depth: f64 = 0.1,
    /// The shallowest target.
    min_target_depth: f64 = 0.04,
    /// The factor on the depth after an improvement.
    target_advance: f64 = 1.2,
    /// The factor on the depth after a failure.
    target_retreat: f64 = 0.9,
    /// The same after a failure whose missing area, spread on top, would reach above the incumbent.
    target_far_retreat: f64 = 0.8,

    /// The chance that a beam search fills the box in the direction that has done worse.
    other_direction_chance: f64 = 0.25,
    /// It falls with the square of how far that one lags, once that is more than this.
    direction_leeway: f64 = 2.0,
    /// But not below this.
    min_other_direction_chance: f64 = 0.03,
    /// A task of beam search is so many times as long as others.
    beam_task_scale: f64 = 2.0,
    /// The most for a beam over profiles, where that has a large share.
    max_profile_task_scale: f64 = 5.0,
    /// Those for bounds and blocks are as long as their share makes them: at least so many times, and no longer than a
    /// beam's.
    min_task_scale: f64 = 0.2,
    /// The chance that a task is one wide beam, which packs best, and not many narrow ones, which teach more.
    wide_beam_chance: f64 = 0.75,
    /// The chance that a beam ends in a band, where the box is large enough.
    last_band_chance: f64 = 0.75,
    /// The least depth of that band, in sides of the mean piece.
    min_last_band: f64 = 2.5,
    /// The most that is added to it at random.
    last_band_range: f64 = 4.0,
    /// Each side of the box must be so many times that depth.
    last_bands_in_box: f64 = 2.2,
    /// How many narrow beams share a task.
    narrow_beams: u64 = 16,
    /// Among obstacles, the chance that a beam aims at the bound, and not at the target.
    at_bound_chance: f64 = 0.5,
    /// Only with up to so many pieces.
    max_pieces_at_bound: usize = 100,
    /// The percentage of such a task that goes to its beams. Ruin and recreate gets the rest.
    beam_percent: u64 = 85,
    /// How far the weights of a wide beam are from the search's own.
    wide_beam_spread: f32 = 0.25,
    /// The same for a narrow beam.
    narrow_beam_spread: f32 = 0.5,
    /// The most that the priority of an item type rises when a beam leaves it out.
    priority_step: f32 = 0.02,
    /// The factor on all priorities after each beam.
    priority_decay: f32 = 0.97,
    /// The weights learn from the best of so many trials.
    trials_per_elite: usize = 4,
    /// And from no more than this many.
    max_elite: usize = 8,
    /// The share of the way that the weights move towards each of those.
    learning_rate: f32 = 0.1,

    /// The chance that ruin and recreate works from the left or the right side of the box.
    sideways_chance: f64 = 0.3,
    /// The chance that it turns the box upside down.
    flip_chance: f64 = 0.2,
    /// Its beams are narrow enough to leave work for so many steps.
    min_steps: u64 = 4,
    /// Its beams drop the states that would miss this many times the area that can be accepted.
    pruning_margin: f64 = 1.4,

    /// At most this many pieces count as large.
    max_large_pieces: u32 = 200,
    /// And at least this many.
    min_large_pieces: u32 = 4,
    /// Of so many pieces, at most one is large.
    pieces_per_large: usize = 3,
    /// With more item types, no large pieces are looked for.
    max_types_for_large: usize = 20_000,
    /// The large pieces may end where one has this percentage of the next one's area.
    large_step_percent: i128 = 150,
    /// They must then hold this percentage of the whole area.
    large_min_area_percent: i128 = 10,
    /// With this percentage of the whole area, they may end anywhere.
    large_ample_area_percent: i128 = 80,
    /// How far the weights for the large pieces are from the defaults.
    large_weight_spread: f32 = 0.7,

    /// Reinsertion takes no more pieces than this.
    max_pieces_for_reinsertion: usize = 4000,
    /// And only if the largest has so many times the mean area.
    min_spread_for_reinsertion: f64 = 10.0,
    /// The chance that one of its steps keeps no piece.
    fresh_start_chance: f64 = 0.15,
    /// The chance that the first piece put back passes over a room. It falls for those that follow.
    skip_chance: f32 = 0.5,
    /// After a success, the share of the way down to the area bound at which it aims next.
    reinsertion_advance: f64 = 0.2,

    /// Bands are laid only if an item type has so many copies on average.
    min_copies_for_bands: usize = 4,
    /// A band may fall short of its length by 1, 2, 4 or more rows to end more evenly. There are so many choices.
    band_leeways: u32 = 4,
    /// How many of its ends are tried for each column.
    max_band_ends: usize = 200,

    /// With more pieces, no blocks are joined.
    max_pieces_for_blocks: usize = 150,
    /// The temperature of a run lies between 1 and this.
    max_block_temperature: f32 = 1.4,
    /// The factor on it in a run with pinwheels alone.
    pinwheel_temperature: f32 = 2.7,
    /// The most that a run takes off the worth of each equation between sides.
    max_block_discount: f32 = 1.0,
    /// In a run with both kinds of block, the chance that a step tries pinwheels.
    pinwheel_chance: f64 = 0.06,
    /// The factor on the worth of a pinwheel.
    pinwheel_weight: f32 = 0.75,
    /// How much it counts that the parts of a block are of like size.
    evenness_weight: f32 = 0.5,
    /// The chance that a step only takes blocks apart.
    freeing_chance: f64 = 0.1,

    /// The most pieces in a core.
    max_core_pieces: usize = 30,
    /// The work of the beams that try to show that a core is of no use.
    core_beam_work: u64 = 500_000,
    /// How many beams share it.
    core_beams: u64 = 4,

    /// An exact search above the bound starts at 1 / 2^n of the way up to the incumbent, and doubles that with each
    /// proof.
    first_proof_shift: u32 = 4,
    /// An exact search just below the incumbent gets so many times the work of one above the bound.
    top_proof_weight: u64 = 2,
    /// The axis along which the bound was last raised gets so many times the work of the other.
    better_axis_weight: u64 = 4,
}

/// The share of the work for the exact search, each for jobs of up to so many pieces. Beyond the first, each item type
/// that may turn counts as one more.
pub(super) const EXACT_SEARCH_SHARES: [(usize, f64); 5] =
    [(16, 20.0), (24, 2.5), (34, 1.0), (60, 0.15), (usize::MAX, 0.03)];
