//! The strategies of the solver for rolls.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::solvers) enum Strategy {
    /// Quick bounds and greedy passes, once each.
    Opening,
    Relaxation,
    BeamSearch,
    LocalSearch,
    LargeFirst,
    Reinsertion,
    Bands,
    Blocks,
    ProfileBeam,
    Cores,
    ExactSearch,
}

impl Strategy {
    pub const ALL: [Self; 11] = [
        Self::Opening,
        Self::Relaxation,
        Self::BeamSearch,
        Self::LocalSearch,
        Self::LargeFirst,
        Self::Reinsertion,
        Self::Bands,
        Self::Blocks,
        Self::ProfileBeam,
        Self::Cores,
        Self::ExactSearch,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Opening => "opening",
            Self::Relaxation => "relaxation",
            Self::BeamSearch => "beam_search",
            Self::LocalSearch => "local_search",
            Self::LargeFirst => "large_first",
            Self::Reinsertion => "reinsertion",
            Self::Bands => "bands",
            Self::Blocks => "blocks",
            Self::ProfileBeam => "profile_beam",
            Self::Cores => "cores",
            Self::ExactSearch => "exact_search",
        }
    }
}
