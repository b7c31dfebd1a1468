//! The tuned numbers of the solver for uneven rolls.

crate::runtime::tuning::parameters! {
    "uneven";
    /// The even roll gets one such part of the budget where its packing is of use.
    even_parts: u32 = 5,
    /// And this where it gives little but a bound.
    bound_parts: u32 = 16,
    /// Its packing is of use if the defects would meet at most about this share of its pieces.
    max_hit_share: f64 = 0.15,
    /// Up to this share, it matters more than what follows.
    small_hit_share: f64 = 0.03,
    /// It then gets one such part.
    nearly_even_parts: u32 = 2,
    /// On a free roll that is not cut, only from so many pieces on.
    min_pieces_for_free_blocks: usize = 1000,
    /// Laying its blocks gets one such part of the budget.
    laying_parts: u32 = 40,
    /// Up to so many pieces they are laid whatever share would meet a defect.
    max_pieces_always_laid: usize = 50,
    /// The exact search gets at most one such part of the budget.
    exact_parts: u32 = 2,
    /// It gives up after so much work.
    max_exact_work: u64 = 400_000_000,
    /// Where a defect lies ahead, so many blocks are tried.
    tried_blocks: usize = 12,
    /// With more pieces on one sheet, ruin and recreate is not tried.
    max_pieces_on_sheet: usize = 100_000,
    /// The same with a limit on the stages, which only a cut tree of about so many pieces can check.
    max_pieces_in_stages: usize = 20_000,
    /// The deepest target, as a share of the way from the cost down to the bound.
    max_target_depth: f64 = 0.3,
    /// On a free roll that is crowded with obstacles, the solver for free rolls gets one such part of what is left, and
    /// else all.
    free_parts: u32 = 2,
    /// With guillotine cuts it then gets one such part too.
    free_search_parts: u32 = 4,
    /// Only with up to so many pieces.
    max_pieces_for_free_search: usize = 70,
    /// The chance that the last sheet gives up length, and not any.
    last_sheet_chance: f64 = 0.5,
    /// The chance that other sheets take over some of its length.
    sharing_chance: f64 = 0.5,
    /// The chance that a task fills room by beam search, and not by single insertions.
    beam_chance: f64 = 0.7,
    /// The same on a roll that is crowded with obstacles.
    crowded_beam_chance: f64 = 0.35,
    /// With guillotine cuts, the chance that a new attempt is filled from nothing first.
    construction_chance: f64 = 0.1,
    /// The same on a roll that is crowded with obstacles.
    crowded_construction_chance: f64 = 0.6,
    /// Only with up to so many pieces and obstacles.
    max_construction_pieces: usize = 2000,
    /// The chance that a paused attempt is given up.
    restart_chance: f64 = 0.3,
    /// The effort of sharing a single row of pieces among the gaps between the kept ones.
    single_row_effort: u64 = 200,
}
