//! The strategies of the solver for stock, and the share of the work that each gets on a kind of job.

use crate::model::StockShares;
use crate::problem::Feature::{Grain, Guillotine, InOrder, Obstacles, Rotation, SawRules, Stacks, Stock};
use crate::problem::{Plan, Scope, StockInstance};

/// The most pieces on a sheet, on average, for which the pattern bound gets work in free layouts or beyond two stages.
const MAX_PIECES_FOR_PATTERN_BOUND: f64 = 12.0;
/// The mean number of copies of an item type from which [`COPIES_FACTOR`] applies.
const MANY_COPIES: f64 = 3.0;
/// The number of sheets above which [`LARGE_SEQUENTIAL_FACTOR`] may apply.
const MANY_SHEETS: f64 = 100.0;
/// The most pieces on a sheet, on average, for which ruin and recreate makes no use of beams.
const FEW_PIECES: f64 = 5.0;
/// The pieces on a sheet at which the share of beams, growing from [`FEW_PIECES`] on, would reach all steps.
const MANY_PIECES: f64 = 22.0;
/// The largest share of beams among the steps of ruin and recreate, while insertions are used too.
const MAX_BEAM_SHARE: f64 = 0.85;
/// The most pieces on a sheet, on average, for which some steps are insertions, and not beams.
const MAX_PIECES_FOR_INSERTION: f64 = 60.0;
/// The most item types of a linear program.
const MAX_PROGRAM_TYPES: usize = 600;
/// The fewest sheets for which the linear program is used, unless it serves the bound.
const MIN_PROGRAM_SHEETS: f64 = 5.0;
/// The most item types for each sheet for which the linear program is used, unless it serves the bound.
const MAX_TYPES_PER_SHEET: f64 = 8.0;
/// The most pieces on a sheet, on average, for which the linear program is used.
const MAX_PROGRAM_PIECES: f64 = 2000.0;

/// The factor on the shares of the linear program where there are many copies.
const COPIES_FACTOR: f64 = 10.0;
/// The factor on the share of sequential plans with many sheets and too many item types for the linear program.
const LARGE_SEQUENTIAL_FACTOR: f64 = 13.0;
/// The factor on the share of sequential plans with several sheet types and many pieces on a sheet.
const MIXED_SEQUENTIAL_FACTOR: f64 = 4.7;
/// The factor on the share of the pattern bound in two stages, or with more than a few pieces on a sheet.
const WEAK_PATTERN_BOUND_FACTOR: f64 = 1.0 / 3.0;

/// The most pieces that a bar may hold for the strategies of bars to apply.
const MAX_PIECES_ON_BAR: i64 = 1000;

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
    Covers,
    Repacking,
    TreeSearch,
    Regrouping,
}

/// What sets one kind of job apart from another.
#[derive(Clone, Copy)]
pub(super) struct Profile {
    pub pieces_per_sheet: f64,
    pub copies_per_type: f64,
    pub sheets: f64,
    pub types: usize,
    pub is_mixed: bool,
    /// Whether the job is one of plain bars, with few enough pieces on each for a search that takes them one by one.
    pub is_of_bars: bool,
    pub has_two_stages_at_most: bool,
    pub has_saw_rules: bool,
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
            is_of_bars: instance.is_of_plain_bars() && most_on_a_bar(instance) <= MAX_PIECES_ON_BAR,
            is_mixed: instance.sheet_types.len() > 1,
            has_two_stages_at_most: instance.plain_guillotine().is_some_and(|guillotine| guillotine.max_stages() <= 2),
            has_saw_rules: instance.saw.is_some(),
        }
    }

    /// The share of the steps of ruin and recreate that a beam search makes, and not single insertions.
    pub fn beam_share(self) -> f64 {
        self.beam_share_of_at_least(0.0)
    }

    pub fn beam_share_of_at_least(self, least: f64) -> f64 {
        let share = (self.pieces_per_sheet - FEW_PIECES) / (MANY_PIECES - FEW_PIECES);
        if self.pieces_per_sheet > MAX_PIECES_FOR_INSERTION { 1.0 } else { share.min(MAX_BEAM_SHARE).max(least) }
    }

    pub fn allows_program(self) -> bool {
        self.types <= MAX_PROGRAM_TYPES
            && (self.sheets >= MIN_PROGRAM_SHEETS.max(self.types as f64 / MAX_TYPES_PER_SHEET)
                || self.pieces_per_sheet <= MAX_PIECES_FOR_PATTERN_BOUND)
            && self.pieces_per_sheet <= MAX_PROGRAM_PIECES
    }
}

fn most_on_a_bar(instance: &StockInstance) -> i64 {
    let longest = instance.sheet_types.iter().map(|sheet| sheet.size.height).max().unwrap_or(0);
    let shortest = instance.types.iter().map(|each| each.size.height).min().unwrap_or(1);
    (longest / shortest).min(instance.piece_count() as i64)
}

impl Strategy {
    pub const ALL: [Self; 15] = [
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
        Self::Covers,
        Self::Repacking,
        Self::TreeSearch,
        Self::Regrouping,
    ];

    pub const OF_PROGRAM: [Self; 4] = [Self::Columns, Self::Dive, Self::PatternBound, Self::Sequential];

    /// The problems for which its plans and bounds are valid.
    pub fn scope(self) -> Scope {
        Scope(match self {
            Self::TreeSearch | Self::Regrouping => {
                &[Stock, Rotation, Grain, Guillotine, Obstacles, SawRules, Stacks, InOrder]
            }
            Self::Bounds | Self::Slices | Self::ExactSearch => {
                &[Stock, Rotation, Grain, Guillotine, Obstacles, SawRules, Stacks]
            }
            Self::PatternBound | Self::Sequential | Self::FewPatterns | Self::Columns | Self::Dive => {
                &[Stock, Rotation, Grain, Guillotine, Obstacles, SawRules]
            }
            Self::Insertion | Self::Exchange | Self::Offcut | Self::Covers | Self::Repacking => {
                &[Stock, Rotation, Grain, Guillotine, Obstacles]
            }
        })
    }

    /// Whether the strategies for bars do its job better, as long as the stock may hold every piece.
    pub fn yields_to_covers(self) -> bool {
        matches!(
            self,
            Self::Slices
                | Self::PatternBound
                | Self::Sequential
                | Self::Columns
                | Self::Dive
                | Self::Insertion
                | Self::Exchange
        )
    }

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
            Self::Covers => "covers",
            Self::Repacking => "repacking",
            Self::TreeSearch => "tree_search",
            Self::Regrouping => "regrouping",
        }
    }

    /// The strategy's share of the work while the cost may still fall.
    pub fn share(self, profile: Profile, shares: StockShares) -> f64 {
        let Profile { pieces_per_sheet, .. } = profile;
        let has_copies = profile.copies_per_type >= MANY_COPIES;
        let program_factor = match profile.allows_program() {
            true if has_copies => COPIES_FACTOR,
            true => 1.0,
            false => 0.0,
        };
        let has_full_sheets = pieces_per_sheet > MAX_PIECES_FOR_PATTERN_BOUND;
        match self {
            Self::Bounds if shares.bounds > 0.0 => f64::INFINITY,
            Self::Bounds => 0.0,
            Self::ExactSearch => shares.exact_search,
            Self::Slices => shares.slices,
            Self::PatternBound if !profile.allows_program() => 0.0,
            Self::PatternBound if profile.has_two_stages_at_most => WEAK_PATTERN_BOUND_FACTOR * shares.pattern_bound,
            Self::PatternBound if pieces_per_sheet <= FEW_PIECES => shares.pattern_bound,
            Self::PatternBound if has_full_sheets => 0.0,
            Self::PatternBound => WEAK_PATTERN_BOUND_FACTOR * shares.pattern_bound,
            Self::Sequential if profile.sheets > MANY_SHEETS && !profile.allows_program() => {
                LARGE_SEQUENTIAL_FACTOR * shares.sequential
            }
            Self::Sequential if profile.is_mixed && has_full_sheets => MIXED_SEQUENTIAL_FACTOR * shares.sequential,
            Self::Sequential => shares.sequential,
            Self::Columns => program_factor * shares.columns,
            Self::Dive => program_factor * shares.dive,
            Self::Insertion => shares.insertion * (1.0 - profile.beam_share()),
            Self::Exchange => shares.exchange * profile.beam_share(),
            Self::Offcut => shares.offcut,
            Self::FewPatterns if has_copies => shares.few_patterns,
            Self::Covers if profile.is_of_bars && profile.types <= MAX_PROGRAM_TYPES => shares.covers,
            Self::Repacking if profile.is_of_bars => shares.repacking,
            // On plain stock it has not beaten the others, in any number of stages.
            Self::TreeSearch if profile.has_saw_rules => shares.tree_search,
            Self::Regrouping if profile.has_saw_rules => shares.regrouping,
            Self::FewPatterns | Self::Covers | Self::Repacking | Self::TreeSearch | Self::Regrouping => 0.0,
        }
    }
}
