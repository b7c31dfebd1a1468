//! The tuned numbers of ruin and recreate.

crate::runtime::tuning::parameters! {
    "ruin_and_recreate";
    /// The fewest pieces that are taken out of a box of 100.
    min_ruined: f32 = 8.0,
    /// The logarithm of the ratio between the most pieces taken out and the fewest.
    ruined_range: f32 = 1.46,
    /// The most that a distance across counts against one down from the ceiling. Less makes the ruined region flatter.
    max_across_weight: f64 = 2.5,
    /// A piece's distance from the ceiling is measured this far down from its top, as a share of its height.
    distance_depth: f64 = 0.55,
    /// The chance that the pieces that stay drop as far as they can.
    fall_chance: f64 = 0.55,
    /// With guillotine cuts, the chance that the strips of a part which are cleared are wasteful ones, and not any.
    wasteful_last_chance: f64 = 0.7,
    /// The chance that the strips of a part with defects are tried in a new order.
    reordering_chance: f64 = 0.5,
    /// Among obstacles, the fewest pieces that the windows of a step take out.
    min_window_pieces: f32 = 4.0,
    /// The logarithm of the ratio between the most and the fewest.
    window_range: f32 = 1.8,
    /// The logarithm of the most by which a window is longer one way than the other.
    window_stretch: f32 = 1.5,
    /// The share of its sides by which a window reaches beyond those pieces, to take in the free room round them.
    window_border: f64 = 0.15,
    /// How far the score weights of a step are from the search's own.
    weight_spread: f32 = 0.7,
    /// The most that is added at random to the priority of an item type.
    priority_noise: f32 = 0.1,
    /// The narrowest beam.
    min_beam_width: f32 = 4.0,
    /// The logarithm of the ratio between the widest beam and the narrowest.
    beam_width_range: f32 = 2.57,
    /// A long thin piece that is left out counts more than its area: by this share for each typical side in its sides.
    perimeter_surcharge: f64 = 0.2,
    /// The most by which an accepted cost may be above the current one, as a share of it.
    relative_threshold: f64 = 0.5,
    /// The most that is allowed beyond that, as a share of the mean piece's area.
    absolute_threshold: f64 = 0.06,
}
