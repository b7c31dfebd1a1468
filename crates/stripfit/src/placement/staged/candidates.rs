//! The moves that lead into the next levels, of which the best are kept. A level has the states that have placed about
//! the same area.

use super::state::Move;

/// The area between two levels, in that of the mean piece.
pub(super) const LEVEL_AREA: f32 = 0.5;
/// The number of levels that are at hand at a time, as a ring. A larger piece leads only to the last of them.
pub(super) const RING: usize = 10;

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub score: f32,
    /// The parent's place in its level, and that level's place in the ring.
    pub parent: u32,
    pub parent_level: u8,
    pub chosen: Move,
}

impl Candidate {
    /// A total order, so that the result does not depend on how the sort treats ties.
    fn order(&self, other: &Self) -> std::cmp::Ordering {
        let rest = |each: &Self| (each.parent, each.parent_level, each.chosen);
        self.score.total_cmp(&other.score).then_with(|| rest(self).cmp(&rest(other)))
    }
}

#[derive(Clone)]
pub(super) struct Candidates {
    pub list: Vec<Candidate>,
    /// A move with this score or more is not among the best.
    pub threshold: f32,
}

impl Candidates {
    pub const NONE: Self = Self { list: Vec::new(), threshold: f32::INFINITY };

    #[inline]
    pub fn offer(&mut self, candidate: Candidate, most: usize) {
        self.list.push(candidate);
        if self.list.len() > most + most / 2 {
            self.keep(most);
        }
    }

    fn keep(&mut self, most: usize) {
        if self.list.len() > most {
            self.threshold = self.list.select_nth_unstable_by(most, Candidate::order).1.score;
            self.list.truncate(most);
        }
    }

    /// So many, the best first. The level is then open for new ones.
    pub fn take(&mut self, most: usize) -> impl Iterator<Item = Candidate> + '_ {
        self.keep(most);
        self.list.sort_unstable_by(Candidate::order);
        self.threshold = f32::INFINITY;
        self.list.drain(..)
    }
}
