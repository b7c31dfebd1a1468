//! The tuned numbers of the solver for stock.

crate::runtime::tuning::parameters! {
    "stock";
    /// The share of a part whose cost is proven, against one of a part whose cost is not.
    proven_part_share: f64 = 0.2,
    /// Once the cost is proven, the search ends after this work without a gain for each pair of pieces.
    idle_work_per_pair: u64 = 200_000,
    /// And after this at most.
    max_idle_work: u64 = 250_000_000,
    /// Among equal costs, a further pattern is accepted if the largest offcut grows by this share of a sheet.
    pattern_charge: f64 = 0.02,

    /// The share of the work for the exact search of a small job with guillotine cuts.
exact_search_share: f64 = 2.0,
/// For the slice relaxation.
    slices_share: f64 = 0.1,
    /// If the work has not been enough for one of these two, it starts again with so many times as much.
retry_growth: u64 = 4,
/// For the bound over all patterns, with few pieces on a sheet. With more it gets the share of the slice relaxation.
    pattern_bound_share: f64 = 0.3,
    /// With more than so many it gets none.
    max_pieces_for_pattern_bound: f64 = 12.0,
    /// For plans that are built sheet by sheet.
    sequential_share: f64 = 0.15,
    /// The same with many sheets and too many item types for the linear program.
    large_sequential_share: f64 = 2.0,
    /// The same with several sheet types and many pieces on a sheet.
mixed_sequential_share: f64 = 0.7,
/// For the linear program.
program_share: f64 = 0.3,
    /// The same with many copies.
    program_share_with_copies: f64 = 3.0,
    /// The part of that for diving.
    dive_share: f64 = 0.4,
    /// For attempts at a cheaper plan.
    attempt_share: f64 = 1.0,
    /// For attempts at a larger offcut.
    offcut_share: f64 = 0.1,
    /// For plans with few patterns.
    few_patterns_share: f64 = 0.05,
    /// So many copies of an item type on average are many.
    many_copies: f64 = 3.0,
    /// So many sheets are many.
    many_sheets: f64 = 100.0,
    /// Up to so many pieces on a sheet, ruin and recreate makes no use of beams.
    few_pieces: f64 = 5.0,
    /// From there the share of beams grows, and would reach all steps at so many.
    many_pieces: f64 = 22.0,
    /// It stops at this.
    max_beam_share: f64 = 0.85,
    /// With more pieces on a sheet on average, all steps are beams.
    max_pieces_for_insertion: f64 = 60.0,
    /// No sheet with more pieces is opened for insertions.
    max_pieces_on_open_sheet: usize = 1000,

    /// The most sheets that an attempt opens.
    max_open_sheets: usize = 150,
    /// It opens no further sheet once it has so many pieces.
    max_open_pieces: usize = 3000,
    /// The most copies of repeated patterns that are opened for a larger offcut.
    max_copies_for_offcut: usize = 8,
    /// The most by which a sheet's waste is raised at random, as a share, when the most wasteful are opened.
    opening_noise: f64 = 2.0,
    /// The most pieces that wait, of those that a plan leaves out.
    max_waiting: usize = 60,
    /// The chance that a paused attempt is given up.
    restart_chance: f64 = 0.25,
/// The same with several sheet types.
mixed_restart_chance: f64 = 0.6,
    /// The chance that another sheet than the emptiest is given back, or gets the offcut.
    other_sheet_chance: f64 = 0.25,
    /// The largest step of the offcut, as a share of the way to all free area.
    max_offcut_depth: f64 = 0.2,
    /// The largest share of the free area that a choice of sheets gives up when it need not.
    max_choice_depth: f64 = 0.6,
    /// The best of two to the power of at least this many valid choices is taken.
    min_choice_doublings: u32 = 0,
    /// And of at most this.
    max_choice_doublings: u32 = 9,
    /// The share of a task that goes into trying several choices of sheets.
    probing_share: f64 = 0.6,
    /// Their number is the root of how often this work goes into that.
    min_probe_work: u64 = 200_000,
    /// The most choices that are drawn.
    max_choice_tries: usize = 1000,
    /// The chance that a choice gives back one more sheet.
    further_removal_chance: f64 = 0.6,
    /// A choice takes no more sheets once so many that were drawn did not suit.
    max_choice_misses: usize = 6,
    /// The most sheets that it takes beyond the number given back.
    max_further_sheets: usize = 6,

    /// The most pieces that an insertion step takes off one sheet.
    max_ruined: usize = 5,
    /// The chance that it ruins one more sheet.
    further_sheet_chance: f64 = 0.4,
    /// The chance that it ruins the emptier of two sheets.
    tournament_chance: f64 = 0.5,
    /// The most by which the weight of a piece is raised at random, as a share, when the pieces are put in order.
    order_noise: f32 = 1.0,
    /// The chance that they are ordered by area, whatever their weights have become.
    by_size_chance: f64 = 0.3,
    /// The most by which the misfit of a room is raised at random, as a share.
    room_noise: f64 = 1.0,
    /// How much the area that stays free on a sheet adds to the misfit of its rooms.
    fullness_weight: f64 = 0.2,
    /// The most by which the waiting weight may grow in a step, as a share of the mean piece's area.
    threshold: f64 = 0.02,
    /// The same where not all pieces can fit.
    knapsack_threshold: f64 = 0.2,
    /// How much it counts that free area is gathered on few sheets.
    gathering: f64 = 0.2,
    /// The share of its first weight that a piece gains for each step that it waits.
    weight_growth: f64 = 0.001,
    /// A small piece gains as if its first weight were this share of the mean area.
    min_growth_base: f64 = 0.5,
    /// The share of what it has gained that it loses now and then.
    weight_decay: f64 = 0.02,
    /// The least chance that the beam takes a turn of single insertions, if some opened sheet has obstacles.
    min_beam_share_with_obstacles: f64 = 0.3,
    /// On sheets with obstacles, the chance that a free step opens windows, and not a side.
    window_chance: f64 = 0.8,
    /// The most windows on one sheet.
    max_windows: usize = 3,
    /// With guillotine cuts, the most rooms.
    max_rooms: usize = 3,
    /// The logarithm of the ratio between the most pieces that those take out and the fewest.
    cleared_range_with_obstacles: f32 = 2.5,
    /// The chance that a room is cleared at a focus, and not at random.
    room_focus_chance: f64 = 0.5,
    /// The chance that a focus is a place for a waiting piece, and not a free point.
    waiting_focus_chance: f64 = 0.5,
    /// What each step adds to the density of a piece that waits.
    density_growth: f64 = 0.002,
    /// The share of what has been added that each step takes back.
    density_decay: f64 = 0.002,
    /// How much a beam over skylines heeds that.
    guided_priority: f64 = 0.3,
    /// How much a beam with guillotine cuts heeds it.
    guided_density_weight: f64 = 0.3,
    /// The share of the usual threshold for accepting a worse state that such a step has.
    guided_threshold: f64 = 0.1,
    /// When a sheet is parted into clean rooms, how much a defect that a cut goes through counts against one that it
    /// runs along.
    crossing_weight: f32 = 2.0,
    /// How much it counts to free the whole part of obstacles.
    clean_weight: f32 = 0.8,
    /// The most that is added to the score of a cut at random.
    cut_noise: f32 = 0.5,
    /// With guillotine cuts, the fewest pieces that a beam step takes out.
    min_cleared: f32 = 6.0,
    /// The logarithm of the ratio between the most and the fewest.
    cleared_range: f32 = 4.0,
    /// How much such a beam heeds that some pieces cost more to leave out.
    density_weight: f64 = 0.1,
    /// The share of the usual threshold for accepting a worse state that such a step has.
    threshold_with_cuts: f64 = 0.35,
    /// The chance that an attempt on mixed stock, or a beam for one sheet, keeps to guillotine cuts where the job does
    /// not ask for them. Cut trees find their way among pieces of very different sizes more easily.
    own_cuts_chance: f64 = 0.3,
    /// An attempt does so only with up to so many pieces, since it must empty each sheet that has no such cuts.
    max_pieces_for_own_cuts: u64 = 400,
    /// The chance that a beam works from the side.
    sideways_chance: f64 = 0.5,

    /// The widest beam for one sheet.
    max_beam_width: u64 = 1000,
    /// How far the weights of such a beam are from the defaults.
    beam_weight_spread: f32 = 0.5,
    /// The most that is added to the logarithm of its reward for large pieces.
    max_bulk_bonus: f32 = 3.0,
    /// The value of free area is that of the densest pieces with the area of so many sheets.
    density_sheets: f64 = 3.0,
    /// It is lowered at random by up to this share, which favours large pieces.
    density_range: f64 = 0.2,
    /// The most by which the value of a piece is raised at random in a step, as a share.
    value_noise: f64 = 0.2,
    /// The most pieces that a step takes out of a knapsack.
    max_knapsack_ruined: usize = 5,
    /// The most by which a step may lower its value, as a share.
    knapsack_tolerance: f64 = 0.02,

    /// The most item types of a linear program.
    max_program_types: usize = 600,
    /// With fewer sheets there is none, unless it serves the bound.
    min_program_sheets: f64 = 5.0,
    /// Nor with more item types than this for each sheet.
max_types_per_sheet: f64 = 8.0,
/// Nor with more pieces on a sheet.
    max_program_pieces: f64 = 2000.0,
    /// It keeps at most so many patterns for each row.
    patterns_per_row: usize = 10,
    /// And so many more.
    spare_patterns: usize = 300,
    /// One pass over the columns picks at most so many to pivot among.
    candidates_per_pass: usize = 40,
    /// And at most one for so many rows.
    rows_per_candidate: usize = 6,
    /// Such a pivot has at least this share of the squared slope of the best before it.
    least_slope_share: f64 = 0.2,
    /// Solving ends after so many passes for each row.
    max_passes_per_row: usize = 20,
    /// The least work of the search for one pattern, for each of its pieces.
    pricing_work_per_piece: f64 = 4000.0,
    /// And what each row adds to that.
    pricing_work_per_row: f64 = 10.0,
    /// The program is solved again once such searches have had so many times the work that it took last.
    pricing_per_solving: f64 = 1.0,
    /// With up to so many pieces on a sheet, dual prices are far from the areas, and have no caps.
max_pieces_without_caps: f64 = 8.0,
/// The first cap on a dual price, against what the area of its piece costs.
    first_cap: f64 = 1.03,
    /// The factor by which the cap of a piece that is left out grows.
    cap_growth: f64 = 1.01,
    /// It does so after this many searches for a pattern, for each row.
    patterns_per_raise: f64 = 0.1,
    /// A program of up to so many rows has no caps, and is built anew for each step of a dive.
    max_small_rows: usize = 60,
    /// A larger one is kept while this share of its rows still have a demand.
    kept_rows_share: f64 = 0.6,
    /// The logarithm of the ratio between the most such work and the least.
    pricing_range: f32 = 2.0,
    /// The least share of those searches that are beams.
    min_pricing_beam_share: f64 = 0.3,
    /// The chance that such a search starts from an empty sheet of any type.
    new_sheet_chance: f64 = 0.3,
    /// The most that dual prices are moved towards the areas.
    max_smoothing: f64 = 0.3,
    /// A piece without a dual price is worth this share of its area, so that it still fills gaps.
    least_value: f64 = 0.01,
    /// The share of the remaining sheets that one step of a dive fixes, if no pattern is cut a whole time.
    dive_step: f64 = 0.08,
    /// The most by which an amount is raised at random then, as a share.
    dive_noise: f64 = 0.5,
    /// The least work of a dive for each piece that it places.
    dive_work_per_piece: f64 = 20_000.0,

    /// Since sheets are repeated, work is set aside for at most so many different ones for each item type.
    patterns_per_type: f64 = 2.0,
    /// A sheet is filled from a sample of about this many item types, unless it takes more.
    sample_types: usize = 200,
    /// A sample has enough item types for so many sheets.
    sample_sheets: f64 = 3.0,
    /// The most item types in a sample.
    max_sample_types: usize = 20_000,
    /// One such part of that number is added from the item types of most value.
    leading_parts: usize = 10,
    /// Item types without pieces are struck from the list once they are one such part of it.
    exhausted_parts: usize = 16,
    /// A task makes one plan until it has so many times the least work for that. Beyond, both number and work grow.
    sequential_depth: u64 = 10,
    /// The least share of the sheets that are filled by a beam.
    min_sequential_beam_share: f64 = 0.5,
    /// For each sheet, so many sheet types are tried.
    tried_sheet_types: usize = 4,
    /// The most that one plan moves the values, as a share of the way.
    max_correction: f64 = 0.6,
    /// What a piece of the mean area is worth beyond its area. It grows with the root of the area.
    size_bonus: f64 = 0.03,
    /// No value is corrected by a sheet after which less than this share of a sheet is left to place.
    last_sheet_share: f64 = 0.01,
    /// For few patterns, a sheet must be up to this share fuller than the rest need be on average.
    aspiration_range: f64 = 0.1,
    /// Each try at repeating a sheet often gets one such part of the work that is left for it.
    aspiration_parts: u64 = 3,
    /// The number of repeats that is tried falls by this factor.
    repeats_decay: f64 = 0.8,
}

/// How many sheets a beam step opens: one of these at random.
pub(super) const OPENED_SHEETS: [usize; 6] = [1, 1, 2, 2, 2, 3];
