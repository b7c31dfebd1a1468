//! Beam search (Ow and Morton 1988) over skylines (Wei, Oon, Zhu and Lim 2011): fills a box from a given floor, one
//! piece per level, keeping the most promising states.
//!
//! Each state branches at one gap only. Its score is the area wasted or certain to be, plus a penalty for a ragged
//! skyline, less a reward for each piece placed, which is greater for pieces that would be hard to place later.

mod expand;
mod gap;
mod level;
mod round_obstacles;
mod specks;
mod subproblem;
mod sums;
mod weights;

use expand::Expander;
use level::Level;
use level::Move;

use crate::problem::Placed;
use crate::runtime::Meter;

pub(crate) use subproblem::{MAX_COUNT, Subproblem, cost};
pub(crate) use weights::ScoreWeights;

/// The most states that place a piece in all levels of a beam together, since the history has an entry for each.
const MAX_STATES: usize = 3_000_000;

/// The filling of a subproblem that leaves out the least area, or [value](ScoreWeights::with_densities), among those
/// that the beam reaches. Of those that leave out nothing, it is the lowest.
pub(crate) fn fill(
    subproblem: &Subproblem,
    weights: &ScoreWeights,
    beam_width: usize,
    meter: &mut Meter,
) -> Vec<Placed> {
    let beam_width = beam_width.clamp(1, (MAX_STATES / subproblem.piece_count().max(1)).max(1));
    let mut level = Level::first(subproblem);
    let mut expander = Expander::new(subproblem, weights, beam_width);
    let mut next = Level::default();
    let mut history: Vec<(u32, Placed)> = Vec::new();
    let mut best = (0.0, level::NO_HISTORY);
    let mut lowest_top = i64::MAX;
    while !level.states.is_empty() {
        // Expanding a state may add one.
        for index in 0.. {
            let Some(state) = level.states.get(index) else { break };
            if state.demand.is_empty() {
                let top = level.segments[state.skyline.clone()].iter().map(|segment| segment.y).max().unwrap_or(0);
                if top < lowest_top {
                    lowest_top = top;
                    best = (f64::INFINITY, state.history);
                }
            } else if state.filled > best.0 {
                best = (state.filled, state.history);
            }
            if !meter.charge(expander.expand(&mut level, index)) {
                return Vec::new();
            }
        }
        next.clear();
        for choice in expander.take_moves() {
            let Move { parent, spot, bonus, .. } = choice;
            if next.states.len() == beam_width {
                break;
            }
            if let Some(item_type) = next.add_child(
                &level,
                choice,
                subproblem,
                |item_type, reached| expander.reward_and_worth(item_type, bonus, reached),
                history.len() as u32,
            ) {
                history.push((
                    level.states[parent as usize].history,
                    Placed { item_type: subproblem.types[item_type].0, spot },
                ));
            }
        }
        std::mem::swap(&mut level, &mut next);
    }
    std::iter::successors(history.get(best.1 as usize), |(before, _)| history.get(*before as usize))
        .map(|(_, placed)| *placed)
        .collect()
}
