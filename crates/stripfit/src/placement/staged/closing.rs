//! A sheet of a roll ends with its pieces, but the rules of the saw may need a waste beyond them. A piece then moves to the
//! end, and its waste lies before it.

use std::cmp::Reverse;

use crate::problem::{Placed, Spot, height_of};

/// The number of the highest pieces of which each may be tried at the end.
const MAX_MOVED: usize = 12;

/// Layouts that may keep the rules, for pieces that keep them on a sheet of this length: the shortest first.
///
/// A sheet of one strip has no cut across, so its columns would count as the strips of stage 1. The last ways therefore
/// begin with a waste that is `lead` long.
pub(super) fn ways_to_close(pieces: &[Placed], length: i64, lead: Option<i64>) -> impl Iterator<Item = Vec<Placed>> {
    let mut highest = Vec::from_iter(pieces.iter().map(|piece| piece.spot));
    highest.sort_unstable_by_key(|spot| (Reverse(spot.top()), spot.position));
    highest.truncate(if height_of(pieces) < length { MAX_MOVED } else { 0 });
    let is_uncovered = |&(rank, spot): &(usize, &Spot)| {
        highest[..rank].iter().all(|above| above.right() <= spot.position.x || spot.right() <= above.position.x)
    };
    let mut groups = vec![Vec::new()];
    groups.extend(highest.iter().enumerate().filter(is_uncovered).map(|(_, &spot)| vec![spot]));
    // The two pieces of a cell can only move together.
    groups.extend(highest.chunk_by(|first, second| first.top() == second.top()).next().map(<[Spot]>::to_vec));

    let ways = [Some(0), lead]
        .into_iter()
        .flatten()
        .flat_map(move |lead| groups.clone().into_iter().map(move |group| (lead, group)));
    ways.map(move |(lead, group)| {
        let rise = |spot: Spot| lead + if group.contains(&spot) { length - spot.top() } else { 0 };
        pieces.iter().map(|piece| Placed { spot: piece.spot.raised(rise(piece.spot)), ..*piece }).collect()
    })
}
