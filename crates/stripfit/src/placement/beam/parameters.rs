//! The tuned numbers of the beam search.
//!
//! The first are the logarithms of the score weights from which a search starts. Rewards and penalties count against
//! wasted area, and lengths are in sides of a square of the mean piece's area.

crate::runtime::tuning::parameters! {
    "beam";
    /// The reward for placing a piece that grows with its area, a little faster than in proportion.
    bulk: f32 = -5.6,
    /// The reward for the square of its width.
    squared_width: f32 = -6.4,
    /// The reward for the square of its height.
    squared_height: f32 = -5.9,
    /// The reward for its width.
    width: f32 = -6.0,
    /// The reward for its height.
    height: f32 = -3.4,
    /// The penalty for each segment of the skyline.
    segment: f32 = -3.4,
    /// The penalty for the height of each step in the skyline.
    step: f32 = -5.3,
    /// How much the waste foreseen in a gap counts.
    gap_loss: f32 = -1.5,
    /// How much the waste foreseen under the ceiling counts.
    ceiling_loss: f32 = -0.2,
    /// The penalty for leaving a gap that no single piece closes.
    open_gap: f32 = -4.1,
    /// That penalty is at most so many times what the best single piece would leave of the gap.
    single_loss: f32 = 0.1,
    /// The penalty for a step is at most so many times its height.
    bridge: f32 = 0.1,
    /// The penalty for going against the lower wall of a gap.
    lower_wall: f32 = -4.8,
    /// How much a gap's level counts, beside its width, in the choice of the gap to fill.
    gap_level: f32 = -2.4,
    /// How much more an area counts once the waste rules out placing every piece.
    overrun: f32 = 1.7,
    /// How much of a piece's dual price in the slice relaxation is added to its reward.
    dual_price: f32 = -0.9,

    /// The largest gap that is given up although a piece fits it, as a share of the mean piece's area.
    max_bridged: f32 = 0.045,
    /// With the states that do so, a level has at most about so many times as many as the beam is wide.
    states_per_width: usize = 4,
    /// So much may be wasted for that beyond what leaves room for all pieces.
    bridge_overrun: f32 = 0.03,

    /// The most that a logarithm moves in a perturbation of spread 1.
    noise_range: f32 = 2.4,
    /// How far all rewards move together in a perturbation, against how far each moves alone.
    common_noise: f32 = 0.6,
    /// How strongly learning pulls back to the defaults, so that weights which do not matter stay near them.
    regularisation: f32 = 0.03,
    /// The most that a state's score is shifted by its hash, to break ties without favouring any item type.
    jitter: f32 = 0.013,
    /// The share of the waste foreseen that is taken as certain, when a move is ruled out.
    certainty: f32 = 0.8,
    /// The widths that fill a gap are worked out from so many of the narrowest item types. Any greater one counts as
    /// met.
    narrowest_types: usize = 8,
    /// With more item types left than this, nearly every height can be made up, and working out which is a waste.
    endgame_types: usize = 16,
    /// The same for pieces.
    endgame_pieces: usize = 40,
    /// Before the endgame, the lowest piece is looked for among so many item types.
    types_scanned: usize = 64,
    /// How many segments, and how many times its height in steps, an obstacle is taken to add to a skyline.
    reached_credit: f32 = 1.5,
    /// The most that a piece rises to rest on a speck, in sides of the mean piece.
    max_rise: f32 = 0.4,
    /// How much broader than a speck its sliver is expected to be, in the same sides.
    speck_play: f32 = 0.08,
    /// How much a sliver between a piece and an obstacle counts as waste.
    sliver_weight: f32 = 0.8,
    /// The reward for an edge that a piece shares with an obstacle, as a multiple of the penalty for a segment.
    shared_edge_weight: f32 = 0.7,
}
