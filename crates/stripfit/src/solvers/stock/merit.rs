//! Ranks plans: by their score, and then by their largest offcut and the number of their patterns.

use std::cmp::Reverse;
use std::sync::Arc;

use crate::placement::offcuts::largest_offcut;
use crate::problem::{Plan, Score, StockInstance};

/// The number of emptiest patterns on which the largest offcut is looked for.
const EXAMINED_PATTERNS: usize = 8;

/// Among equal costs, a further pattern is accepted if the largest offcut grows by this share of a sheet.
const PATTERN_CHARGE: f64 = 0.02;

/// Less is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Merit {
    pub score: Score,
    /// What its patterns are charged, less the area of its largest offcut.
    untidiness: i128,
}

#[derive(Clone)]
pub(super) struct RatedPlan {
    pub plan: Arc<Plan>,
    pub merit: Merit,
    /// The area of its largest offcut.
    pub offcut: i128,
}

impl RatedPlan {
    pub fn new(instance: &StockInstance, mut plan: Plan) -> Self {
        let mut offcut = 0;
        let mut examined = plan.runs.len().min(EXAMINED_PATTERNS);
        if instance.is_ordered() {
            (offcut, examined) = (plan.runs.last().map_or(0, |(last, _)| largest_offcut(instance, last, 0)), 0);
        } else {
            plan.runs.sort_by_cached_key(|(pattern, _)| Reverse(pattern.free_area(instance)));
        }
        for index in 0..examined {
            let pattern = &plan.runs[index].0;
            let area = if pattern.free_area(instance) > offcut { largest_offcut(instance, pattern, offcut) } else { 0 };
            if area > offcut {
                offcut = area;
                // Merging keeps the first of the patterns that hold the same pieces.
                plan.runs[..=index].rotate_right(1);
            }
        }
        let plan = plan.merged(instance);
        let largest_sheet = instance.sheet_types.iter().map(|sheet| sheet.size.rough_area()).fold(0.0, f64::max);
        let charge = (PATTERN_CHARGE * largest_sheet).ceil() as i128;
        let merit = Merit { score: plan.score(instance), untidiness: charge * plan.runs.len() as i128 - offcut };
        Self { plan: Arc::new(plan), merit, offcut }
    }

    /// About the work of rating it.
    pub fn work(instance: &StockInstance, plan: &Plan) -> u64 {
        const PIECE_WORK: u64 = 40;
        const TYPE_WORK: u64 = 5;
        let pieces: usize = plan.runs.iter().map(|(pattern, _)| pattern.pieces.len() + EXAMINED_PATTERNS).sum();
        PIECE_WORK * pieces as u64 + TYPE_WORK * instance.types.len() as u64
    }
}
