//! Shares one budget among the jobs of a comparison.
//!
//! A first round with a part of the budget gives each job a fair layout and a good bound, and later rounds give the
//! rest to the jobs that can still win.

use super::sum::Sum;
use super::worth;
use crate::entry::run::OnProgress;
use crate::model::{Error, Layout};
use crate::runtime::{Limits, Statistics};

/// Each round has one of so many parts of the budget that is left. The last takes up what searches that ended early
/// left.
const ROUNDS: [usize; 3] = [4, 1, 1];
/// A search of more pieces needs much of its budget to get going, so there is a single round.
const MAX_PIECES_FOR_ROUNDS: u64 = 20_000;

/// The entrants, of which there is at least one.
pub(in crate::entry) struct Contest(pub Vec<Sum>);

impl Contest {
    /// The place of the best entrant, or of the first of equal ones.
    fn leading(&self) -> usize {
        let places = 0..self.0.len();
        places.min_by(|&first, &second| worth::rank(&self.0[first].layout, &self.0[second].layout)).unwrap_or(0)
    }

    /// The places of the entrants that are worth more work, the one with the most promising bound first.
    fn open(&self) -> Vec<usize> {
        let leader = &self.0[self.leading()].layout;
        let can_match =
            |sum: &Sum| sum.least_length() <= worth::equivalent(leader.height, &leader.job, &sum.layout.job);
        let mut open =
            Vec::from_iter((0..self.0.len()).filter(|&place| !self.0[place].is_settled() && can_match(&self.0[place])));
        open.sort_by_cached_key(|&place| {
            let layout = &self.0[place].layout;
            worth::equivalent(layout.lower_bound(), &layout.job, &leader.job)
        });
        open
    }

    pub fn search(&mut self, mut limits: Limits, on_progress: OnProgress) -> Result<(), Error> {
        let mut statistics = Statistics::default();
        let is_small = self.0.iter().all(|sum| sum.layout.job.piece_count() <= MAX_PIECES_FOR_ROUNDS);
        for &parts in if is_small && self.0.len() > 1 { &ROUNDS[..] } else { &[1] } {
            let mut round = limits.part(parts);
            let mut visited = Vec::new();
            while !limits.is_spent() {
                let open = self.open();
                let waiting: Vec<usize> = open.iter().copied().filter(|place| !visited.contains(place)).collect();
                let Some(&place) = waiting.first() else { break };
                visited.push(place);
                // The only one left has no use for rounds.
                let share = if open.len() == 1 { limits } else { round.part(waiting.len()) };
                let leader = &self.0[self.leading()].layout;
                let wanted = worth::equivalent(leader.height, &leader.job, &self.0[place].layout.job);
                let spent =
                    self.0[place].search(share, wanted, &mut statistics, on_progress)?.min(share.work.unwrap_or(0));
                round = round.less(spent);
                limits = limits.less(spent);
            }
            limits.seed = limits.seed.wrapping_add(1);
        }
        statistics.log();
        Ok(())
    }

    /// The place of the best entrant, and its layout with a bound over all of them.
    pub fn winner(&self) -> (usize, Layout) {
        let winner = self.leading();
        let others = self.0.iter().enumerate().filter(|&(place, _)| place != winner);
        let others = others.map(|(_, sum)| (&sum.layout, sum.least_length()));
        (winner, worth::with_bound_over_all(&self.0[winner].layout, others))
    }
}
