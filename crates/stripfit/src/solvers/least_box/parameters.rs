//! The tuned numbers of the solver for the least box.

crate::runtime::tuning::parameters! {
    "box";
    /// So many widths get a pass before any is searched.
    first_passes: usize = 24,
    /// The share of the work that goes to passes on further widths.
    pass_share: f64 = 0.25,
    /// A pass by reinsertion aims at no more waste than this share.
    max_pass_waste: f64 = 0.005,
    /// And at up to this share less than it may have.
    max_pass_depth: f64 = 0.5,
    /// The chance that a pass is of the kind that found the best box.
    best_pass_chance: f64 = 0.85,
    /// One of so many passes goes to the width with the least bound.
    passes_per_least_bound: usize = 4,
    /// But only if that bound is this share below that of a width a quarter of the way up the list.
    min_bound_lead: f64 = 0.02,
    /// The chance that the next width is the nearest to that of the best box.
    neighbour_chance: f64 = 0.15,
    /// Any other is the one with the least bound among so many drawn.
    tournament: usize = 2,
    /// The chance that they are drawn from all widths, and not from those of compact boxes.
    sliver_chance: f64 = 0.25,
    /// A compact box is at most so many times as long as wide.
    compact_aspect: i64 = 4,
    /// The most widths that are searched at a time.
    max_searches: usize = 256,
    /// The most pieces that all visited widths have between them, for the sake of memory.
    max_visited_pieces: usize = 2_000_000,

    /// A width's share of the search falls with its rank, plus this.
    rank_offset: f64 = 1.0,
    /// And it falls with this power of that.
    rank_power: f32 = 1.0,
    /// The least allowance of a task on one width.
    min_task: u64 = 500_000,
    /// A task gets one such part of the work that its width has had.
    growth_parts: u64 = 3,
}
