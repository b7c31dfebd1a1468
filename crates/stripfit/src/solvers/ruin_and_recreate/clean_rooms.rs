//! Parts the sheets that have obstacles into rooms that have none, by guillotine cuts that miss the pieces. Cut trees
//! know no obstacles, and can then work on each room as on a sheet.

use rand::Rng;

use super::attempt::Attempt;
use super::draft::Draft;
use crate::problem::{Obstacle, Placed, Point, Spot};
use crate::runtime::Meter;

/// The work for each piece and obstacle of a part.
const EDGE_WORK: u64 = 250;

/// When a sheet is parted into clean rooms, how much a defect that a cut goes through counts against one that it
/// runs along.
const CROSSING_WEIGHT: f32 = 2.0;
/// How much it counts to free the whole part of obstacles.
const CLEAN_WEIGHT: f32 = 0.8;
/// The most that is added to the score of a cut at random.
const CUT_NOISE: f32 = 0.5;

/// Runs `work` on the attempt with rooms in place of its sheets. The cuts have no limit on their stages.
pub(super) fn in_clean_rooms<R: Rng>(
    attempt: &mut Attempt,
    random: &mut R,
    meter: &mut Meter,
    work: impl FnOnce(&mut Attempt, &mut R, &mut Meter),
) {
    let mut sheets = std::mem::take(&mut attempt.sheets);
    let mut origins = Vec::new();
    for (index, sheet) in sheets.iter_mut().enumerate() {
        let whole = Spot { position: Point::default(), size: sheet.size };
        let mut parts = vec![Part {
            spot: whole,
            pieces: std::mem::take(&mut sheet.pieces),
            obstacles: sheet.obstacles.all().to_vec(),
        }];
        while let Some(part) = parts.pop() {
            meter.charge(EDGE_WORK * (part.pieces.len() + part.obstacles.len()) as u64);
            if !part.obstacles.is_empty() {
                parts.extend(part.best_cut(random).into_iter().flat_map(|sides| sides.map(|side| part.side(side))));
                continue;
            }
            let pieces =
                part.pieces.iter().map(|piece| Placed { spot: piece.spot.seen_from(part.spot.position), ..*piece });
            attempt.sheets.push(sheet.clean_part(part.spot.size, pieces.collect()));
            origins.push((index, part.spot.position));
        }
    }
    if !origins.is_empty() {
        work(attempt, random, meter);
    }
    let rooms: Vec<Draft> = std::mem::replace(&mut attempt.sheets, sheets);
    for (room, (index, Point { y, x })) in rooms.into_iter().zip(origins) {
        let on_sheet = |piece: Placed| Placed { spot: piece.spot.seen_from(Point { y: -y, x: -x }), ..piece };
        attempt.sheets[index].pieces.extend(room.pieces.into_iter().map(on_sheet));
    }
}

struct Part {
    spot: Spot,
    pieces: Vec<Placed>,
    obstacles: Vec<Obstacle>,
}

impl Part {
    fn side(&self, spot: Spot) -> Self {
        Self {
            spot,
            pieces: self.pieces.iter().filter(|piece| piece.spot.overlaps(spot)).copied().collect(),
            obstacles: self.obstacles.iter().filter(|each| each.spot.overlaps(spot)).copied().collect(),
        }
    }

    /// The two sides of a cut that runs along many obstacles, goes through few, and frees much room of them. `None` if
    /// one obstacle covers the part.
    fn best_cut(&self, random: &mut impl Rng) -> Option<[Spot; 2]> {
        if self.obstacles.iter().any(|each| each.spot.contains(self.spot)) {
            return None;
        }
        let mut best = (f32::NEG_INFINITY, None);
        for view in [|spot: Spot| spot, Spot::transposed] {
            let part = view(self.spot);
            let kept = self.obstacles.iter().filter(|each| each.is_piece).map(|each| each.spot);
            let solid = Edges::new(self.pieces.iter().map(|piece| piece.spot).chain(kept).map(view));
            let obstacles = Edges::new(self.obstacles.iter().map(|each| view(each.spot)));
            let inside = |y: &i64| part.position.y < *y && *y < part.top();
            for y in obstacles.all().chain(solid.all()).filter(inside).filter(|&y| solid.crossed(y) == 0) {
                let clean = match (obstacles.bottoms[0] >= y, obstacles.tops[obstacles.tops.len() - 1] <= y) {
                    (true, _) => y - part.position.y,
                    (_, true) => part.top() - y,
                    _ => 0,
                };
                let score = obstacles.touched(y) as f32 - CROSSING_WEIGHT * obstacles.crossed(y) as f32
                    + CLEAN_WEIGHT * clean as f32 / part.size.height as f32
                    + CUT_NOISE * random.random::<f32>();
                if score > best.0 {
                    let below = Spot::between(part.position, Point { y, x: part.right() });
                    let above = Spot::between(Point { y, ..part.position }, Point { y: part.top(), x: part.right() });
                    best = (score, Some([below, above].map(view)));
                }
            }
        }
        debug_assert!(best.1.is_some(), "the pieces have guillotine cuts");
        best.1
    }
}

/// The lower and the upper edges of some spots, each sorted.
struct Edges {
    bottoms: Vec<i64>,
    tops: Vec<i64>,
    /// The levels of the lines without thickness, which are among both the bottoms and the tops.
    lines: Vec<i64>,
}

impl Edges {
    fn new(spots: impl Iterator<Item = Spot>) -> Self {
        let (mut bottoms, mut tops): (Vec<i64>, Vec<i64>) = spots.map(|spot| (spot.position.y, spot.top())).unzip();
        let lines = bottoms.iter().zip(&tops).filter(|(bottom, top)| bottom == top).map(|(&y, _)| y).collect();
        bottoms.sort_unstable();
        tops.sort_unstable();
        Self { bottoms, tops, lines }
    }

    fn all(&self) -> impl Iterator<Item = i64> + '_ {
        self.bottoms.iter().chain(&self.tops).copied()
    }

    fn crossed(&self, y: i64) -> usize {
        let lines = self.lines.iter().filter(|&&line| line == y).count();
        self.bottoms.partition_point(|&bottom| bottom < y) + lines - self.tops.partition_point(|&top| top <= y)
    }

    fn touched(&self, y: i64) -> usize {
        let count = |edges: &[i64]| edges.partition_point(|&edge| edge <= y) - edges.partition_point(|&edge| edge < y);
        count(&self.bottoms) + count(&self.tops)
    }
}
