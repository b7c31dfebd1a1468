//! How a room with obstacles is parted for rows of pieces. Rows run across here; for columns the caller transposes.

use crate::problem::{Point, Size, Spot};

/// The largest free rectangles that stand on the floor of a room. `near` has the obstacles that overlap it.
pub(super) fn standing_rooms(room: Spot, near: Vec<Spot>) -> Vec<Spot> {
    let mut rooms = Vec::new();
    let mut stretches = vec![(room.position.x, room.right(), near)];
    while let Some((left, right, above)) = stretches.pop() {
        let lowest = above.iter().copied().min_by_key(|spot| spot.position);
        let top = lowest.map_or(room.top(), |spot| spot.position.y);
        if top > room.position.y {
            rooms.push(Spot::between(Point { x: left, ..room.position }, Point { y: top, x: right }));
        }
        let beside = lowest.into_iter().flat_map(|spot| [(spot.right(), right), (left, spot.position.x)]);
        for (left, right) in beside.filter(|(left, right)| left < right) {
            let over = above.iter().filter(|spot| spot.position.x < right && left < spot.right());
            stretches.push((left, right, over.copied().collect()));
        }
    }
    rooms
}

/// The bands into which every cut across that misses the kept pieces parts a room, from the top down. Each comes with
/// whether it has kept pieces.
pub(super) fn kept_bands(room: Spot, mut kept: Vec<Spot>) -> Vec<(Spot, bool)> {
    kept.sort_unstable_by_key(|spot| spot.position);
    let band = |bottom: i64, top: i64| Spot {
        position: Point { y: bottom, ..room.position },
        size: Size::new(room.size.width, top - bottom),
    };
    let mut bands = Vec::new();
    let mut bottom = room.position.y;
    let mut reach = bottom;
    for spot in kept {
        if spot.position.y >= reach {
            bands.extend([(band(bottom, reach), true), (band(reach, spot.position.y), false)]);
            bottom = spot.position.y;
        }
        reach = reach.max(spot.top());
    }
    bands.extend([(band(bottom, reach), true), (band(reach, room.top()), false)]);
    bands.retain(|(band, _)| band.size.height > 0);
    bands.reverse();
    bands
}
