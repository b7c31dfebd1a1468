//! Rooms that have obstacles. A piece may go into any corner of one, or a cut runs along the edge of an obstacle. Each
//! side of an obstacle that no cut has reached yet is expected to waste something.

use super::room::Room;
use super::scoring::Scoring;
use crate::model::{Direction, Guillotine};
use crate::placement::cut_tree::{KEPT, has_cuts};
use crate::problem::{Obstacle, Placed, Point, Size, Spot};

/// The waste that is expected of a defect which a cut has gone through, in sides of an obstacle that no cut has
/// reached.
const CROSSING: f32 = 1.5;
/// The most obstacles of a room along whose edges cuts are tried.
const MAX_CUT_OBSTACLES: usize = 100;

/// The room without the obstacles that span a whole edge of it. `around` has at least those that overlap it.
pub(super) fn trimmed(mut room: Room, around: &[Obstacle], max_stages: u32) -> Room {
    let trim = |room: Room, obstacle: Spot, direction: Direction| {
        let view = |spot: Spot| if direction == Direction::Across { spot } else { spot.transposed() };
        let [whole, part] = [room.spot, obstacle.within(room.spot)].map(view);
        let y = if part.position.y == whole.position.y { part.top() } else { whole.position.y };
        let rest = Spot {
            position: Point { y, ..whole.position },
            size: Size::new(whole.size.width, whole.size.height - part.size.height),
        };
        let spans_edge =
            part.size.width == whole.size.width && (part.position.y == whole.position.y || part.top() == whole.top());
        spans_edge.then(|| room.after_cut(direction, view(rest))).filter(|rest| rest.stage <= max_stages)
    };
    while room.spot.size.width.min(room.spot.size.height) > 0 {
        let mut inside = around.iter().map(|each| each.spot).filter(|spot| spot.overlaps(room.spot));
        match inside.find_map(|spot| trim(room, spot, Direction::Across).or_else(|| trim(room, spot, Direction::Along)))
        {
            Some(rest) => room = rest,
            None => break,
        }
    }
    room
}

/// What is lost if a room stays empty.
pub(super) fn waste(scoring: &Scoring, room: Spot, around: &[Obstacle]) -> f32 {
    let inside = around.iter().filter(|each| each.spot.overlaps(room));
    (scoring.waste(room.size) - inside.map(|each| scoring.waste(each.spot.within(room).size)).sum::<f32>()).max(0.0)
}

/// What a room is likely to waste. That is infinite if its edge runs through a kept piece.
pub(super) fn expected(
    scoring: &Scoring,
    room: Room,
    around: &[Obstacle],
    max_stages: u32,
    beside: Option<u32>,
) -> f32 {
    if room.spot.size.width.min(room.spot.size.height) == 0 {
        return 0.0;
    }
    let mut inside = around.iter().filter(|each| each.spot.overlaps(room.spot)).peekable();
    if inside.peek().is_none() {
        return scoring.expected(room, max_stages, beside);
    }
    if inside.any(|each| each.is_piece && !room.spot.contains(each.spot)) {
        return f32::INFINITY;
    }
    let room = trimmed(room, around, max_stages);
    let whole = waste(scoring, room.spot, around);
    if !scoring.is_of_use(room, max_stages) {
        return whole;
    }
    let open_sides = |spot: Spot| {
        let Spot { position, .. } = room.spot;
        [
            spot.position.x > position.x,
            spot.position.y > position.y,
            spot.right() < room.spot.right(),
            spot.top() < room.spot.top(),
        ]
    };
    let crossed = around.iter().filter(|each| each.spot.overlaps(room.spot) && !room.spot.contains(each.spot)).count();
    let sides = around.iter().filter(|each| each.spot.overlaps(room.spot)).flat_map(|each| open_sides(each.spot));
    whole.min(
        scoring.expected(room, max_stages, beside)
            + scoring.open_side * sides.filter(|&is_open| is_open).count() as f32
            + scoring.open_side * CROSSING * crossed as f32,
    )
}

/// Whether the stages suffice to cut a room off and to part its kept pieces.
pub(super) fn frees_kept(room: Room, around: &[Obstacle], max_stages: u32) -> bool {
    let inside = around.iter().filter(|each| each.is_piece && each.spot.overlaps(room.spot));
    let kept: Vec<Placed> = inside.map(|each| Placed { item_type: KEPT, spot: each.spot }).collect();
    let rules = || Guillotine { stages: Some(max_stages - room.stage + 1), first_cut: room.made_by };
    kept.is_empty() || (room.stage <= max_stages && (kept.len() == 1 || has_cuts(&kept, rules())))
}

/// The cuts along the edges of a room's obstacles: the size of the part before each, and whether it runs across.
pub(super) fn cuts(room: Spot, inside: &[Obstacle]) -> Vec<(Size, bool)> {
    // Those in the middle part a crowded room evenly.
    let count = inside.len().min(MAX_CUT_OBSTACLES);
    let chosen = &inside[(inside.len() - count) / 2..][..count];
    let Spot { position: Point { y, x }, size } = room;
    let mut cuts = Vec::new();
    for Obstacle { spot, .. } in chosen {
        cuts.extend([spot.position.y, spot.top()].map(|edge| (Size::new(size.width, edge - y), true)));
        cuts.extend([spot.position.x, spot.right()].map(|edge| (Size::new(edge - x, size.height), false)));
    }
    cuts.retain(|&(part, _)| part.width.min(part.height) > 0 && part.fits(size) && part != size);
    cuts.sort_unstable();
    cuts.dedup();
    cuts
}
