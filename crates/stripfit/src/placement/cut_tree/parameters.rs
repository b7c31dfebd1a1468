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
}
