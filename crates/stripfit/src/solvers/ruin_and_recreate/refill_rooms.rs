//! One step of an exchange with guillotine cuts.

use rand::Rng;

use super::clearing::clear;
use super::draft::Draft;
use super::focus::focus;
use super::recreate::random_beam_width;
use super::refill::PIECE_WORK;
use crate::model::Guillotine;
use crate::placement::cut_tree::keeps_stages;
use crate::placement::room_beam::{self, Room};
use crate::problem::{ItemType, Obstacle, Obstacles, Placed, StockInstance};
use crate::runtime::{Meter, exponential};

/// The most rooms that a step clears on a single sheet with obstacles.
const MAX_CLEARED_ROOMS: usize = 3;
/// The logarithm of the ratio between the most pieces that a step among obstacles takes out and the fewest.
const CLEARED_RANGE_WITH_OBSTACLES: f32 = 2.5;
/// The chance that a room is cleared at a focus, and not at random.
const ROOM_FOCUS_CHANCE: f64 = 0.5;
/// How much a beam with guillotine cuts heeds the learnt densities of the pieces, among obstacles.
const GUIDED_DENSITY_WEIGHT: f64 = 0.3;
/// With guillotine cuts, the fewest pieces that a beam step takes out.
const MIN_CLEARED: f32 = 6.0;
/// The logarithm of the ratio between the most pieces that a step without obstacles takes out and the fewest.
const CLEARED_RANGE: f32 = 4.0;
/// How much a beam with guillotine cuts heeds that some pieces cost more to leave out, where there are no obstacles.
const DENSITY_WEIGHT: f64 = 0.1;

/// Clears and fills rooms on sheets of one material. Returns the pieces that wait then.
pub(super) fn refill_rooms(
    own: &StockInstance,
    guillotine: Guillotine,
    drafts: &mut [Draft],
    waiting: &[u32],
    densities: &[f64],
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Option<Vec<u32>> {
    let mut loose = waiting.to_vec();
    let mut rooms = Vec::new();
    let mut obstacles = Vec::new();
    let has_obstacles = drafts.iter().any(|draft| !draft.obstacles.is_empty());
    // A second room on a sheet might take more stages than it seems to.
    let per_sheet = if has_obstacles && drafts.len() == 1 && guillotine.stages.is_none() {
        random.random_range(1..=MAX_CLEARED_ROOMS)
    } else {
        1
    };
    let range = if has_obstacles { CLEARED_RANGE_WITH_OBSTACLES } else { CLEARED_RANGE };
    let wanted = MIN_CLEARED * exponential(range * random.random::<f32>()) / (drafts.len() * per_sheet) as f32;
    for (draft, sheet) in drafts.iter_mut().zip(0..) {
        let mut cleared: Vec<Room> = Vec::new();
        for _ in 0..per_sheet {
            meter.charge(PIECE_WORK * (draft.pieces.len() + draft.obstacles.all().len()) as u64);
            let has_focus = !draft.obstacles.is_empty() && random.random_bool(ROOM_FOCUS_CHANCE);
            let focus = has_focus.then(|| focus(own, draft, waiting, random));
            let whole = Room::whole(sheet, draft.size, guillotine.first_cut);
            let fixed = with_rooms(&draft.obstacles, &cleared);
            let room =
                clear(&mut draft.pieces, whole, &fixed, guillotine, (wanted as usize, focus), &mut loose, random);
            cleared.retain(|earlier| !earlier.spot.overlaps(room.spot));
            cleared.push(room);
        }
        obstacles.extend(cleared.iter().map(|room| draft.obstacles.over(room.spot).collect()));
        rooms.extend(cleared);
    }
    let density_weight = if has_obstacles { GUIDED_DENSITY_WEIGHT } else { DENSITY_WEIGHT };
    loose.sort_unstable();
    let sheet_type = drafts[0].sheet_type;
    let mut left: Vec<u32> = loose.extract_if(.., |piece| !own.suits(sheet_type, *piece as usize)).collect();
    let indices: Vec<u32> = loose.chunk_by(u32::eq).map(|run| run[0]).collect();
    let mut types: Vec<ItemType> = loose
        .chunk_by(u32::eq)
        .map(|run| ItemType { count: run.len() as u32, ..own.type_on(sheet_type, run[0] as usize) })
        .collect();
    let least = indices.iter().map(|&index| densities[index as usize]).fold(f64::INFINITY, f64::min).max(f64::EPSILON);
    let densities: Vec<f64> =
        indices.iter().map(|&index| 1.0 + density_weight * (densities[index as usize] / least - 1.0)).collect();
    let subproblem = room_beam::Subproblem {
        rooms: &rooms,
        obstacles: &obstacles,
        types: &types,
        densities: &densities,
        max_stages: guillotine.max_stages(),
    };
    let beam_width = random_beam_width(random).min(meter.remaining() / subproblem.cost());
    for (sheet, piece) in room_beam::fill(&subproblem, beam_width as usize, random, meter) {
        types[piece.item_type as usize].count -= 1;
        drafts[sheet as usize].pieces.push(Placed { item_type: indices[piece.item_type as usize], ..piece });
    }
    left.extend(
        indices.into_iter().zip(types).flat_map(|(index, each)| std::iter::repeat_n(index, each.count as usize)),
    );
    drafts.iter().all(|draft| keeps_stages(&draft.pieces, &draft.obstacles, guillotine)).then_some(left)
}

/// Rooms that are cleared already stand like kept pieces, in place of those that they hold.
fn with_rooms(obstacles: &Obstacles, rooms: &[Room]) -> Obstacles {
    if rooms.is_empty() {
        return obstacles.clone();
    }
    let outside = obstacles.all().iter().filter(|each| rooms.iter().all(|room| !room.spot.contains(each.spot)));
    Obstacles::new(outside.copied().chain(rooms.iter().map(|room| Obstacle { spot: room.spot, is_piece: true })))
}
