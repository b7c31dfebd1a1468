//! The tuned numbers of the beam search with guillotine cuts.
//!
//! The first are the logarithms of the score weights. They count against wasted area, and lengths are in sides of a
//! square of the mean piece's area.

crate::runtime::tuning::parameters! {
    "room_beam";
    /// The waste that is expected of any open room.
    room: f32 = -2.0,
    /// And for its width plus its height.
    perimeter: f32 = -3.5,
    /// The reward for placing a piece that grows with its area, a little faster than in proportion.
    bulk: f32 = -3.5,
    /// The reward for its width plus its height.
    length: f32 = -3.5,
    /// The reward for the squares of its sides.
    squared_length: f32 = -5.0,
    /// The least that is expected of a side of an obstacle which no cut has reached, against an open room.
    open_side: f32 = -1.0,
    /// The most that is added to that at random.
    open_side_range: f32 = 2.0,
    /// A part of a defect that a cut has gone through counts as so many such sides more.
    crossing: f32 = 1.5,
    /// A room with more obstacles takes no piece, and is only cut.
    max_obstacles_for_pieces: usize = 3,
    /// It is cut along at most so many of them.
    max_cut_obstacles: usize = 100,
    /// The most that a logarithm moves at random, once alone and once with all the others.
    weight_spread: f32 = 1.5,
    /// The most that is added at random to the density of an item type.
    jitter: f32 = 0.1,
    /// The largest share of a room's expected waste that goes if a piece has its shorter side.
    max_match_discount: f32 = 0.7,
}
