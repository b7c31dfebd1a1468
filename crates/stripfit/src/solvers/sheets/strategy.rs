//! The strategies of the search on sheets, and the jobs for which each is valid.

use crate::model::SheetShares;
use crate::problem::Feature::{CutRoll, Guillotine, Obstacles, Roll, Rotation, SawRules, Stacks};
use crate::problem::Scope;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Strategy {
    Laying,
    Greedy,
    ExactSearch,
    Filling,
    BeamSearch,
    Insertion,
    TreeSearch,
    Regrouping,
}

impl Strategy {
    pub const ALL: [Self; 8] = [
        Self::Laying,
        Self::Greedy,
        Self::ExactSearch,
        Self::Filling,
        Self::BeamSearch,
        Self::Insertion,
        Self::TreeSearch,
        Self::Regrouping,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Laying => "laying",
            Self::Greedy => "greedy",
            Self::ExactSearch => "exact_search",
            Self::Filling => "filling",
            Self::BeamSearch => "beam_search",
            Self::Insertion => "insertion",
            Self::TreeSearch => "tree_search",
            Self::Regrouping => "regrouping",
        }
    }

    /// The problems for which its packings are valid.
    pub fn scope(self) -> Scope {
        Scope(match self {
            Self::Laying => &[Roll, CutRoll, Rotation, Guillotine, Obstacles],
            Self::Greedy => &[CutRoll, Rotation],
            Self::ExactSearch => &[Roll, CutRoll, Rotation, Guillotine, Obstacles],
            Self::Filling => &[CutRoll, Rotation, Guillotine, Obstacles],
            Self::BeamSearch => &[Roll, CutRoll, Rotation, Guillotine, Obstacles],
            Self::Insertion => &[Roll, CutRoll, Rotation, Guillotine, Obstacles],
            Self::TreeSearch | Self::Regrouping => &[Roll, CutRoll, Rotation, Guillotine, Obstacles, SawRules, Stacks],
        })
    }

    pub fn share(self, shares: &SheetShares) -> f64 {
        match self {
            Self::Laying => shares.laying,
            Self::Greedy => shares.greedy,
            Self::ExactSearch => shares.exact_search,
            Self::Filling => shares.filling,
            Self::BeamSearch => shares.beam_search,
            Self::Insertion => shares.insertion,
            Self::TreeSearch => shares.tree_search,
            Self::Regrouping => shares.regrouping,
        }
    }
}
