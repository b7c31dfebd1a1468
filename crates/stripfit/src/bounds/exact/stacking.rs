//! The second step of the exact search: given every piece's y, is there an x for each? This is the y-check
//! of Côté, Dell'Amico and Iori (2014), whose axes are the other way round.
//!
//! In a packing that is pushed to the left, each piece rests against the furthest of those before it in its rows. So it
//! is enough to try the orders of the pieces, and only those in which x never falls.

use std::ops::Range;

use crate::problem::Spot;
use crate::runtime::Meter;

/// The work of a node, and what each piece adds to that in each row.
const NODE_WORK: u64 = 100;
const CELL_WORK: u64 = 2;

pub(super) enum Stacking {
    Found,
    Impossible,
    Unfinished,
}

/// Sets the x of each spot, if that can be done within `strip_width`. An unfinished search leaves its choices in
/// `resume`, and goes on from there when it gets the same spots again.
pub(super) fn stack(spots: &mut [Spot], strip_width: i64, resume: &mut Vec<usize>, meter: &mut Meter) -> Stacking {
    let mut starts: Vec<i64> = spots.iter().map(|spot| spot.position.y).collect();
    starts.sort_unstable();
    starts.dedup();
    // Two pieces share a row exactly if one of them covers the start of the other.
    let row_at = |y: i64| starts.partition_point(|&start| start < y);
    let rows: Vec<Range<usize>> = spots.iter().map(|spot| row_at(spot.position.y)..row_at(spot.top())).collect();
    let mut loads = vec![0; starts.len()];
    for (spot, rows) in spots.iter().zip(&rows) {
        loads[rows.clone()].iter_mut().for_each(|load| *load += spot.size.width);
    }
    let mut waiting: Vec<usize> = (0..spots.len()).collect();
    waiting.sort_by_key(|&piece| (std::cmp::Reverse(rows[piece].len()), rows[piece].start, -spots[piece].size.width));
    let rank = waiting.into_iter().map(|piece| (piece, false)).collect();
    Stacker { spots, strip_width, rows, loads, pieces: rank, resume }.extend(&vec![0; starts.len()], (0, 0), meter)
}

struct Stacker<'a> {
    spots: &'a mut [Spot],
    strip_width: i64,
    rows: Vec<Range<usize>>,
    /// For each row, the widths of the pieces that are still to be placed in it.
    loads: Vec<i64>,
    /// The order in which pieces are tried, each with whether it is placed.
    pieces: Vec<(usize, bool)>,
    /// The candidates that lead to where the search was paused, the deepest first.
    resume: &'a mut Vec<usize>,
}

impl Stacker<'_> {
    /// `reach` is how far each row is taken, and `least` the lowest x and rank that the next piece may have.
    fn extend(&mut self, reach: &[i64], least: (i64, usize), meter: &mut Meter) -> Stacking {
        let resumed = self.resume.pop();
        if !meter.spend(NODE_WORK + CELL_WORK * (self.pieces.len() * reach.len()) as u64) && resumed.is_none() {
            self.resume.push(0);
            return Stacking::Unfinished;
        }
        let waiting = self.pieces.iter().enumerate().filter(|(_, (_, is_placed))| !is_placed);
        let rest_against = |piece: usize| reach[self.rows[piece].clone()].iter().copied().max().unwrap_or(0);
        let mut candidates: Vec<(i64, usize)> =
            waiting.map(|(rank, &(piece, _))| (rest_against(piece), rank)).collect();
        // A piece that fits wholly before another's x might as well go there first.
        let Some(limit) = candidates.iter().map(|&(x, rank)| x + self.spots[self.pieces[rank].0].size.width).min()
        else {
            return Stacking::Found;
        };
        candidates.retain(|&candidate| candidate >= least && candidate.0 < limit);
        candidates.sort_unstable();
        for (choice, (x, rank)) in candidates.into_iter().enumerate().skip(resumed.unwrap_or(0)) {
            let piece = self.pieces[rank].0;
            let rows = self.rows[piece].clone();
            let width = self.spots[piece].size.width;
            if reach.iter().zip(&self.loads).any(|(&taken, &load)| load > 0 && taken.max(x) + load > self.strip_width) {
                break;
            }
            let is_twin = |&(other, is_placed): &(usize, bool)| {
                !is_placed && self.rows[other] == rows && self.spots[other].size.width == width
            };
            if self.pieces[..rank].last().is_some_and(is_twin) {
                continue;
            }
            let mut further = reach.to_vec();
            further[rows.clone()].fill(x + width);
            self.spots[piece].position.x = x;
            self.set_placed(rank, true);
            let outcome = self.extend(&further, (x, rank), meter);
            self.set_placed(rank, false);
            match outcome {
                Stacking::Impossible => {}
                Stacking::Found => return outcome,
                Stacking::Unfinished => {
                    self.resume.push(choice);
                    return outcome;
                }
            }
        }
        Stacking::Impossible
    }

    fn set_placed(&mut self, rank: usize, is_placed: bool) {
        let piece = self.pieces[rank].0;
        let change = self.spots[piece].size.width * if is_placed { -1 } else { 1 };
        self.loads[self.rows[piece].clone()].iter_mut().for_each(|load| *load += change);
        self.pieces[rank].1 = is_placed;
    }
}
