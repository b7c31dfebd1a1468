//! Beam search with guillotine cuts: fills some rectangular rooms, one piece per level.
//!
//! A piece goes into the corner of a room, and one of two cuts parts the rest into two rooms, of which the smaller is
//! filled first. A state's score is its waste, plus what its open rooms are expected to waste, less a reward for each
//! piece placed.

mod flawed;
mod moves;
mod room;
mod scoring;
mod states;
mod subproblem;

use moves::{Moves, NONE};
use rand::Rng;
pub(crate) use room::Room;
use scoring::Scoring;
use states::{Beam, State};
pub(crate) use subproblem::Subproblem;

use super::cut_tree::keeps_stages;
use crate::model::Guillotine;
use crate::problem::{ItemType, Obstacles, Placed, Size};
use crate::runtime::{FastSet, Meter};

/// The most states in all levels of a beam together.
const MAX_STATES: usize = 1_000_000;

/// The filling of most value that the beam reaches: each piece with the number of its room's sheet.
pub(crate) fn fill(
    subproblem: &Subproblem,
    beam_width: usize,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Vec<(u32, Placed)> {
    let types = subproblem.types;
    let pieces: usize = types.iter().map(|item_type| item_type.count as usize).sum();
    let beam_width = beam_width.clamp(1, (MAX_STATES / (pieces + 4 * subproblem.obstacle_count()).max(1)).max(1));
    let mut beam = Beam {
        subproblem,
        scoring: Scoring::new(subproblem, random),
        links: Vec::new(),
        obstacles: Vec::new(),
        history: Vec::new(),
    };
    let mut rooms: Vec<(usize, Room)> = subproblem.rooms.iter().copied().enumerate().collect();
    rooms.sort_by_key(|(_, room)| -room.spot.size.area());
    let top = rooms.into_iter().fold(NONE, |below, (index, room)| {
        let start = beam.obstacles.len() as u32;
        beam.obstacles.extend(subproblem.obstacles.get(index).into_iter().flatten());
        beam.push(room, [start, beam.obstacles.len() as u32], below, None)
    });
    let mut states = vec![State { top, last_piece: NONE, score: 0.0, value: 0.0, hash: 0 }];
    // For each state in turn, the number of pieces left of each item type.
    let mut counts: Vec<u32> = types.iter().map(|item_type| item_type.count).collect();
    let mut next_states = Vec::new();
    let mut next_counts = Vec::new();
    let mut moves = Moves { list: Vec::new(), most: 2 * beam_width, threshold: f32::INFINITY };
    let mut seen = FastSet::default();
    let mut best = states[0];
    while !states.is_empty() && !types.is_empty() {
        for ((state, counts), index) in states.iter_mut().zip(counts.chunks_exact(types.len())).zip(0..) {
            best = if state.value > best.value { *state } else { best };
            if !meter.charge(beam.expand(state, index, counts, &mut moves)) {
                return Vec::new();
            }
        }
        for choice in moves.take() {
            let parent = choice.parent as usize;
            let child = beam.child(&states[parent], choice);
            if seen.insert(child.hash ^ beam.links.get(child.top as usize).map_or(0, |link| link.hash)) {
                next_states.push(child);
                next_counts.extend_from_slice(&counts[parent * types.len()..][..types.len()]);
                if choice.item_type != NONE {
                    next_counts[(next_states.len() - 1) * types.len() + choice.item_type as usize] -= 1;
                }
            }
            if next_states.len() == beam_width {
                break;
            }
        }
        std::mem::swap(&mut states, &mut next_states);
        std::mem::swap(&mut counts, &mut next_counts);
        next_states.clear();
        next_counts.clear();
        seen.clear();
    }
    let history = &beam.history;
    let entries =
        std::iter::successors(history.get(best.last_piece as usize), |(before, ..)| history.get(*before as usize));
    entries.map(|&(_, sheet, piece)| (sheet, piece)).collect()
}

/// Fills one empty sheet from some item types, each with its value for a unit of area.
pub(crate) fn fill_sheet(
    size: Size,
    obstacles: &Obstacles,
    guillotine: Guillotine,
    (types, densities): (&[ItemType], &[f64]),
    beam_width: usize,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Vec<Placed> {
    let rooms = &[Room::whole(0, size, guillotine.first_cut)];
    let max_stages = guillotine.max_stages();
    let subproblem = Subproblem { rooms, obstacles: &[obstacles.all().to_vec()], types, densities, max_stages };
    let pieces = Vec::from_iter(fill(&subproblem, beam_width, random, meter).into_iter().map(|(_, piece)| piece));
    if keeps_stages(&pieces, obstacles, guillotine) { pieces } else { Vec::new() }
}
