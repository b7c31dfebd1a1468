//! The tuned numbers of the solver for guillotine cuts on a roll.

crate::runtime::tuning::parameters! {
    "guillotine";
    /// Ruin and recreate first gets one such part of the budget.
    opening_parts: u32 = 12,
    /// The search for a bound on free layouts gets one such part.
    bound_parts: u32 = 10,
    /// Rows or sheets as patterns get one such part of what is left.
    pattern_parts: u32 = 3,
    /// With more item types, rows are not searched as patterns.
    max_pattern_types: usize = 600,
    /// Nor if the pieces' area is less than so many rows of the tallest, unless there are two stages.
    min_pattern_rows: i128 = 5,
    /// Rows have at most so many of the pieces' heights.
    max_row_heights: usize = 48,
    /// In two stages, where all heights give a bound, at most so many.
    max_exact_heights: usize = 200,
    /// In more stages there are also so many heights above the tallest piece, up to twice its own.
    taller_rows: i64 = 8,
    /// If the work has not been enough for the exact search, it starts again with so many times as much.
    retry_growth: u64 = 4,

    /// Up to so many pieces, every task works on the whole roll. With more, the chance of that falls in proportion.
    whole_pieces: f64 = 60.0,
    /// It falls no further than this if little is wasted.
    min_whole_chance: f64 = 0.7,
    /// The share of the roll that counts as little.
    small_waste: f64 = 0.012,
    /// With more than so many pieces, no task does.
    max_whole_pieces: usize = 5000,
    /// With more than so many, the roll is always parted into bands.
    max_unparted_pieces: usize = 400,
    /// The fewest pieces of a group of blocks.
    min_group_pieces: f32 = 12.0,
    /// The logarithm of the ratio between the most and the fewest.
    group_range: f32 = 2.0,
    /// Each block of it is the most wasteful of up to so many drawn at random.
    max_tournament: u32 = 3,
    /// A group gets its share of a task's work, and at least this for each piece.
    min_work_per_piece: u64 = 100_000,
    /// The chance that a task fills room by beam search, and not by single insertions.
    beam_chance: f64 = 0.65,
    /// The chance that such a task fills a new attempt from nothing first.
    construction_chance: f64 = 0.7,
    /// The share of its work that goes to that.
    construction_share: f64 = 0.4,
    /// The fewest beams among which it is shared.
    min_beams: f32 = 2.0,
    /// The logarithm of the ratio between the most and the fewest.
    beams_range: f32 = 3.0,
    /// The most that is added to the density of an item type which a beam has left out.
    priority_step: f64 = 0.06,
    /// The share of what was added before that stays after each beam.
    priority_decay: f64 = 0.9,
    /// The deepest target, as a share of the way from a group's length down to its area or the bound.
    max_target_depth: f64 = 0.3,
    /// The chance that a paused attempt is given up.
    restart_chance: f64 = 0.4,
}
