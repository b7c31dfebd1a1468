//! The tuned numbers of the solver for cut rolls.

crate::runtime::tuning::parameters! {
    "cut_roll";
    /// The search of the uncut roll gets one such part of the budget.
    roll_parts: u32 = 6,
    /// The same where its bound is less than a sheet.
    short_roll_parts: u32 = 2,
    /// With more pieces, only the last packing of the uncut roll is chopped, and not each better one.
    max_pieces_to_chop_often: usize = 20_000,
    /// How many of the three Bottom-Left passes are made.
    greedy_passes: usize = 3,
    /// Whether packings are built sheet by sheet.
    uses_filling: bool = true,
    /// Whether sheets exchange pieces.
    uses_exchange: bool = true,
    /// Unless filling has given the incumbent, exchange gets so many times its work.
    exchange_per_filling: u64 = 6,
    /// For few pieces, the work of the exact search against that of filling and exchange together.
    exact_search_share: f64 = 1.0,
    /// Its tasks are so many times as long as theirs.
    exact_search_task: u64 = 3,

    /// The job is also searched as stock if it has at most so many item types.
    max_pattern_types: usize = 600,
    /// And at least so many copies of each on average.
    min_pattern_copies: usize = 3,
    /// And the area of so many sheets.
    min_pattern_sheets: i128 = 8,
    /// That search gets one such part of the budget that is left.
    pattern_parts: u32 = 2,
    /// Its stock has so many lengths, and those of some tall pieces.
    pattern_lengths: u32 = 32,

    /// A sheet is filled from a sample of about this many item types, unless it takes more.
    sample_types: usize = 200,
    /// The most item types in a sample.
    max_sample_types: usize = 50_000,
    /// A sample has the area of at least so many sheets.
    sample_sheets: i128 = 3,
    /// How far the weights for filling are from the defaults.
    filling_weight_spread: f32 = 0.5,
    /// The most that is added to the logarithm of the reward for large pieces.
    max_bulk_bonus: f32 = 4.0,
    /// The chance that sheets are filled from the side.
    filling_sideways_chance: f64 = 0.3,
    /// Since sheets are repeated, work is set aside for at most so many different ones for each item type.
    patterns_per_type: i128 = 4,
    /// A beam is narrow enough to leave work for trying so many lengths of a sheet.
    min_lengths: u64 = 3,
    /// The widest beam for one sheet.
    max_beam_width: u64 = 300,
    /// The most by which a length that is tried falls short of a full sheet, as a share of that.
    max_shortening: f64 = 0.4,

    /// Up to this many sheets exchange pieces all together.
    max_whole_group: usize = 8,
    /// Of more, at least so many are chosen.
    min_group: u32 = 3,
    /// And at most so many.
    max_group: u32 = 6,
    /// Each is the most wasteful of up to so many drawn at random.
    max_tournament: u32 = 4,
    /// With many sheets, many short exchanges gain more than a few long ones. This is the shortest.
    min_exchange_work: u64 = 2_000_000,
    /// The chance that an exchange tries to do without a sheet, while the length can still fall.
    fewer_sheets_chance: f64 = 0.1,
    /// The deepest target of an exchange, as a share of the way from the group's length down to its area.
    max_target_depth: f64 = 0.3,
    /// The chance that a step which has drawn the empty sheet is given up.
    skip_empty_chance: f64 = 0.7,
    /// The chance that a step works from the side.
    sideways_chance: f64 = 0.3,
    /// The chance that a sheet is turned upside down first, so that its other end changes.
    flip_chance: f64 = 0.3,
    /// The chance that an opened sheet keeps its length.
    same_length_chance: f64 = 0.4,
    /// The most by which its length changes otherwise, in sides of the mean piece.
    max_length_shift: f64 = 2.0,
}

/// How many sheets a step opens: one of these at random.
pub(super) const OPENED_SHEETS: [usize; 6] = [1, 2, 2, 2, 2, 3];
