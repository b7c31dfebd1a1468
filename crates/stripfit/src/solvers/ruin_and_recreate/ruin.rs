//! Chooses the pieces that a step takes out of a box.

use rand::Rng;

use crate::placement::skyline::Outline;
use crate::placement::view::View;
use crate::problem::{Obstacles, Placed, Spot};
use crate::runtime::exponential;

/// The fewest pieces that are taken out of a box of 100.
const MIN_RUINED: f32 = 8.0;
/// The logarithm of the ratio between the most pieces taken out and the fewest.
const RUINED_RANGE: f32 = 1.46;
/// The most that a distance across counts against one down from the ceiling. Less makes the ruined region flatter.
const MAX_ACROSS_WEIGHT: f64 = 2.5;
/// A piece's distance from the ceiling is measured this far down from its top, as a share of its height.
const DISTANCE_DEPTH: f64 = 0.55;
/// The chance that the pieces that stay drop as far as they can.
const FALL_CHANCE: f64 = 0.55;

/// The pieces that stay, as the view shows them, and their outline. Nothing stays above a piece that goes.
/// `share` is the box's share of the step, where several are opened together. The view shows the `obstacles`.
pub(crate) fn ruin(
    placed: &[Placed],
    view: View,
    obstacles: &Obstacles,
    share: f32,
    random: &mut impl Rng,
) -> (Vec<Placed>, Outline) {
    let mut pieces: Vec<Placed> = placed.iter().map(|&piece| view.enter(piece)).collect();
    pieces.sort_unstable_by_key(|piece| piece.spot.position);
    let count = how_many(pieces.len(), share, random);
    // The pieces nearest to a point on the ceiling go, in a region that is anything from square to a flat band.
    let centre = random.random_range(0..=view.size.width) as f64;
    let chance = random.random::<f64>();
    let across_weight = MAX_ACROSS_WEIGHT * chance * chance;
    let depth = DISTANCE_DEPTH;
    let distance = |spot: Spot| {
        let across = (spot.position.x as f64 - centre).max(centre - spot.right() as f64).max(0.0);
        across_weight * across + (view.size.height - spot.top()) as f64 + depth * spot.size.height as f64
    };
    let mut distances: Vec<f64> = pieces.iter().map(|piece| distance(piece.spot)).collect();
    let reach = if count > 0 { *distances.select_nth_unstable_by(count - 1, f64::total_cmp).1 } else { 0.0 };

    let mut floor = Outline::new(view.size.width);
    let mut gone = Outline::new(view.size.width);
    let falls = random.random_bool(FALL_CHANCE);
    pieces.retain_mut(|piece| {
        let stays = distance(piece.spot) > reach && gone.level_under(piece.spot) == 0;
        if stays && falls {
            piece.spot.position.y = obstacles.landing(piece.spot, floor.level_under(piece.spot));
        }
        if stays { &mut floor } else { &mut gone }.cover(piece.spot);
        stays
    });
    (pieces, floor)
}

/// The number grows with the 3/8th power of the number of pieces.
fn how_many(pieces: usize, share: f32, random: &mut impl Rng) -> usize {
    let fourth_root = (pieces as f32 / 100.0).sqrt().sqrt();
    let least = MIN_RUINED * share.sqrt() * fourth_root * fourth_root.sqrt();
    let count = least * exponential(RUINED_RANGE * random.random::<f32>());
    (count as usize + 1).min(pieces)
}
