//! Clears one rectangle of a sheet with guillotine cuts, such that whatever is cut from it keeps the rules.
//!
//! It goes down from the whole sheet. The strips of each part are put in a random order, and all the room that the part has
//! to spare goes to the last of them, so that the rectangle is as large as it can be.

use rand::Rng;
use rand::seq::SliceRandom;

use super::parameters::PARAMETERS;
use crate::model::{Direction, Guillotine};
use crate::placement::cut_tree::first_cut_of;
use crate::placement::room_beam::Room;
use crate::problem::{Placed, Point, Size, Spot, area_of, height_of};

/// Takes about `count` pieces out, and appends their item types to `removed`.
pub(crate) fn clear(
    pieces: &mut Vec<Placed>,
    sheet: u32,
    size: Size,
    guillotine: Guillotine,
    count: usize,
    removed: &mut Vec<u32>,
    random: &mut impl Rng,
) -> Room {
    let mut room = Room::whole(sheet, size, guillotine.first_cut);
    let mut inside = std::mem::take(pieces);
    let mut direction =
        if inside.len() > count { first_cut_of(&inside, guillotine, random) } else { Direction::Across };
    while inside.len() > count.max(1) {
        let view = |spot: Spot| if direction == Direction::Across { spot } else { spot.transposed() };
        inside.iter_mut().for_each(|piece| piece.spot = view(piece.spot));
        inside.sort_unstable_by_key(|piece| piece.spot.position);
        let mut reach = inside[0].spot.top();
        let mut strips: Vec<&[Placed]> = Vec::new();
        let mut start = 0;
        for (index, piece) in inside.iter().enumerate() {
            if piece.spot.position.y >= reach {
                strips.push(&inside[std::mem::replace(&mut start, index)..index]);
            }
            reach = reach.max(piece.spot.top());
        }
        strips.push(&inside[start..]);
        strips.shuffle(random);
        let part = view(room.spot);
        if random.random_bool(PARAMETERS.wasteful_last_chance) {
            // Positive floats order as their bits do.
            strips.sort_by_cached_key(|strip| {
                (waste_per_piece(strip, part.size.width) * random.random::<f64>()).to_bits()
            });
        }
        let mut taken = 0;
        let within_count = strips.iter().rev().take_while(|strip| {
            taken += strip.len();
            taken <= count
        });
        let kept = strips.len() - within_count.count().max(1);

        let mut level = part.position.y;
        let mut start = level;
        let mut next = Vec::new();
        for (index, strip) in strips.iter().enumerate() {
            let shift = level - strip[0].spot.position.y;
            for &(mut piece) in *strip {
                piece.spot.position.y += shift;
                level = level.max(piece.spot.top());
                if index < kept { &mut *pieces } else { &mut next }.push(Placed { spot: view(piece.spot), ..piece });
            }
            start = if index < kept { level } else { start };
        }
        let rest = Spot {
            position: Point { y: start, ..part.position },
            size: Size::new(part.size.width, part.top() - start),
        };
        room = room.after_cut(direction, view(rest));
        direction = direction.other();
        inside = next;
    }
    removed.extend(inside.iter().map(|piece| piece.item_type));
    room
}

/// The strip is sorted by position.
fn waste_per_piece(strip: &[Placed], width: i64) -> f64 {
    let whole = Size::new(width, height_of(strip) - strip[0].spot.position.y);
    (whole.area() - area_of(strip)) as f64 / strip.len() as f64
}
