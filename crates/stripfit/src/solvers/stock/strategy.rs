//! The strategies of the solver for stock, and the share of the work that each gets on a kind of job.

use super::parameters::PARAMETERS;
use crate::problem::{Plan, StockInstance};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Strategy {
    Bounds,
    ExactSearch,
    Slices,
    PatternBound,
    Sequential,
    Columns,
    Dive,
    Insertion,
    Exchange,
    Offcut,
    FewPatterns,
}

/// What sets one kind of job apart from another.
#[derive(Clone, Copy)]
pub(super) struct Profile {
    pub pieces_per_sheet: f64,
    pub copies_per_type: f64,
    pub sheets: f64,
    pub types: usize,
    pub is_mixed: bool,

    pub has_two_stages_at_most: bool,
}

impl Profile {
    pub fn new(instance: &StockInstance, plan: &Plan) -> Self {
        let score = plan.score(instance);
        let sheets = score.sheets.max(1) as f64;
        let pieces = instance.piece_count() as f64;
        let types = instance.types.len();
        let pieces_per_sheet = (pieces - score.missing_pieces as f64) / sheets;
        Self {
            pieces_per_sheet,
            copies_per_type: pieces / types as f64,
            sheets,
            types,
            is_mixed: instance.sheet_types.len() > 1,
            has_two_stages_at_most: instance.guillotine.is_some_and(|guillotine| guillotine.max_stages() <= 2),
        }
    }

    /// The share of the steps of ruin and recreate that a beam search makes, and not single insertions.
    pub fn beam_share(self) -> f64 {
        self.beam_share_of_at_least(0.0)
    }

    pub fn beam_share_of_at_least(self, least: f64) -> f64 {
        let share = (self.pieces_per_sheet - PARAMETERS.few_pieces) / (PARAMETERS.many_pieces - PARAMETERS.few_pieces);
        if self.pieces_per_sheet > PARAMETERS.max_pieces_for_insertion {
            1.0
        } else {
            share.min(PARAMETERS.max_beam_share).max(least)
        }
    }

    pub fn allows_program(self) -> bool {
        self.types <= PARAMETERS.max_program_types
            && (self.sheets >= PARAMETERS.min_program_sheets.max(self.types as f64 / PARAMETERS.max_types_per_sheet)
                || self.pieces_per_sheet <= PARAMETERS.max_pieces_for_pattern_bound)
            && self.pieces_per_sheet <= PARAMETERS.max_program_pieces
    }
}

impl Strategy {
    pub const ALL: [Self; 11] = [
        Self::Bounds,
        Self::ExactSearch,
        Self::Slices,
        Self::PatternBound,
        Self::Sequential,
        Self::Columns,
        Self::Dive,
        Self::Insertion,
        Self::Exchange,
        Self::Offcut,
        Self::FewPatterns,
    ];

    pub const OF_PROGRAM: [Self; 4] = [Self::Columns, Self::Dive, Self::PatternBound, Self::Sequential];

    pub fn name(self) -> &'static str {
        match self {
            Self::Bounds => "bounds",
            Self::ExactSearch => "exact_search",
            Self::Slices => "slices",
            Self::PatternBound => "pattern_bound",
            Self::Sequential => "sequential",
            Self::Columns => "columns",
            Self::Dive => "dive",
            Self::Insertion => "insertion",
            Self::Exchange => "exchange",
            Self::Offcut => "offcut",
            Self::FewPatterns => "few_patterns",
        }
    }

    /// While the cost may still fall.
    pub fn share(self, profile: Profile) -> f64 {
        let has_copies = profile.copies_per_type >= PARAMETERS.many_copies;
        let program = match profile.allows_program() {
            true if has_copies => PARAMETERS.program_share_with_copies,
            true => PARAMETERS.program_share,
            false => 0.0,
        };

        let is_large = profile.sheets > PARAMETERS.many_sheets && !profile.allows_program();
        match self {
            Self::Bounds => f64::INFINITY,

            Self::ExactSearch => PARAMETERS.exact_search_share,
            Self::Slices => PARAMETERS.slices_share,
            Self::PatternBound if program > 0.0 && profile.has_two_stages_at_most => PARAMETERS.slices_share,
            Self::PatternBound if program > 0.0 && profile.pieces_per_sheet <= PARAMETERS.few_pieces => {
                PARAMETERS.pattern_bound_share
            }
            Self::PatternBound
                if program > 0.0 && profile.pieces_per_sheet <= PARAMETERS.max_pieces_for_pattern_bound =>
            {
                PARAMETERS.slices_share
            }
            Self::PatternBound => 0.0,
            Self::Sequential if is_large => PARAMETERS.large_sequential_share,
            Self::Sequential
                if profile.is_mixed && profile.pieces_per_sheet > PARAMETERS.max_pieces_for_pattern_bound =>
            {
                PARAMETERS.mixed_sequential_share
            }
            Self::Sequential => PARAMETERS.sequential_share,
            Self::Columns => program * (1.0 - PARAMETERS.dive_share),
            Self::Dive => program * PARAMETERS.dive_share,
            Self::Insertion => PARAMETERS.attempt_share * (1.0 - profile.beam_share()),
            Self::Exchange => PARAMETERS.attempt_share * profile.beam_share(),
            Self::Offcut => PARAMETERS.offcut_share,
            Self::FewPatterns if has_copies => PARAMETERS.few_patterns_share,
            Self::FewPatterns => 0.0,
        }
    }
}
