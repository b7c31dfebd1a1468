//! Clears one rectangle of a sheet with guillotine cuts, such that whatever is cut from it keeps the rules.
//!
//! It goes down from the whole sheet. In each part some shelves are [chosen](super::parting), and the others make way.

use rand::Rng;

use super::parting::{Parting, Shelf, round_obstacles, shuffled};
use crate::model::{Direction, Guillotine};
use crate::placement::cut_tree::{KEPT, first_cut_of, kept_pieces};
use crate::placement::room_beam::Room;
use crate::problem::{Obstacle, Obstacles, Placed, Point, Spot};

/// Takes about `count` pieces out, and appends their item types to `removed`. `room` is the whole sheet. Among
/// obstacles it makes for the `focus`, if there is one.
pub(crate) fn clear(
    pieces: &mut Vec<Placed>,
    mut room: Room,
    obstacles: &Obstacles,
    guillotine: Guillotine,
    (count, focus): (usize, Option<Spot>),
    removed: &mut Vec<u32>,
    random: &mut impl Rng,
) -> Room {
    let mut inside = std::mem::take(pieces);
    inside.extend(kept_pieces(obstacles));
    let mut direction =
        if inside.len() > count { first_cut_of(&inside, guillotine, random) } else { Direction::Across };
    while inside.len() > count.max(1) {
        let view = |spot: Spot| if direction == Direction::Across { spot } else { spot.transposed() };
        inside.iter_mut().for_each(|piece| piece.spot = view(piece.spot));
        inside.sort_unstable_by_key(|piece| piece.spot.position);
        let shelves = shelves(&inside);
        let part = view(room.spot);
        let near = Obstacles::new(obstacles.over(room.spot).map(|each| Obstacle { spot: view(each.spot), ..each }));
        let Parting { shifts, chosen, from, to } = if near.is_empty() {
            shuffled(&shelves, part, count, random)
        } else {
            round_obstacles(&shelves, part, &near, (count, focus.map(view)), random)
        };
        let mut next = Vec::new();
        for ((shelf, shift), is_chosen) in shelves.iter().zip(shifts).zip(chosen) {
            let moved = shelf.iter().map(|piece| Placed { spot: view(piece.spot.raised(shift)), ..*piece });
            if is_chosen { &mut next } else { &mut *pieces }.extend(moved);
        }
        let rest = Spot::between(Point { y: from, ..part.position }, Point { y: to, x: part.right() });
        room = room.after_cut(direction, view(rest));
        direction = direction.other();
        inside = next;
    }
    pieces.retain(|piece| piece.item_type != KEPT);
    removed.extend(inside.iter().map(|piece| piece.item_type).filter(|&item_type| item_type != KEPT));
    room
}

/// The pieces are sorted by position.
fn shelves(pieces: &[Placed]) -> Vec<Shelf<'_>> {
    let mut reach = pieces[0].spot.top();
    let mut shelves = Vec::new();
    let mut start = 0;
    for (index, piece) in pieces.iter().enumerate() {
        if piece.spot.position.y >= reach {
            shelves.push(&pieces[std::mem::replace(&mut start, index)..index]);
        }
        reach = reach.max(piece.spot.top());
    }
    shelves.push(&pieces[start..]);
    shelves
}
