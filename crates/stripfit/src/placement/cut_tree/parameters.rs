//! The tuned numbers of ruin and recreate on a cut tree.

crate::runtime::tuning::parameters! {
    "cut_tree";
    /// The chance that the whole strip round a piece goes with it, and again for the strip round that.
    climb_chance: f64 = 0.25,
    /// Only a strip of up to so many pieces does.
    max_strip_pieces: u32 = 12,
    /// The chance that the next piece to go is from the same strip.
    nearby_chance: f64 = 0.3,
    /// How much the area that a strip gains by growing counts in the misfit of a room.
    growth_misfit: f64 = 1.0,
    /// How much the greater of the strips that a piece leaves counts there.
    wide_strip_misfit: f64 = 0.05,
    /// The share of that growth which a knapsack counts as lost.
    growth_loss: f64 = 0.6,

    /// The work that goes to fewer cuts, once the search has ended.
    max_simplifying_work: u64 = 30_000_000,
    /// A sheet gets at least so much of it for each piece, while it lasts.
    min_work_per_piece: u64 = 20_000,
    /// And at most so much.
    max_work_per_piece: u64 = 300_000,
    /// A sheet with more pieces is left as it is.
    max_simplified_pieces: usize = 300,
    /// A step takes out up to so many.
    max_moved_pieces: usize = 8,
}
