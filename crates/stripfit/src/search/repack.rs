//! Takes out the pieces along one side or in one corner of a draft, and fills that room again by beam search.

use rand::Rng;

use super::beam::{self, Puzzle, Taste};
use super::draft::{Draft, View, remaining};
use super::skyline::Outline;
use super::tune;
use crate::budget::Meter;
use crate::catalogue::{Catalogue, Placed};
use crate::geometry::Size;
use crate::instance::Spot;

/// Repacks until the work is spent or nothing is left out. `tastes` are for filling upwards and sideways.
pub(super) fn repack(
    catalogue: &Catalogue,
    mut draft: Draft,
    tastes: &[Taste; 2],
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Draft {
    let allowance = meter.remaining();
    let mut best = draft.clone();
    let overhead = 250 * draft.placed.len() as u64;
    let typical = (catalogue.area() as f64 / catalogue.piece_count() as f64).sqrt();
    let bias = tune("BIAS", 0.2);
    let cost = |draft: &Draft| {
        remaining(catalogue, &draft.placed)
            .map(|(_, kind)| kind.area() as f64 * (1.0 + bias * (kind.size.width + kind.size.height) as f64 / typical))
            .sum::<f64>()
    };
    let mut current = cost(&draft);
    while best.missing > 0 && meter.spend(overhead) {
        let is_transposed = random.random_bool(tune("SIDE", 0.3));
        let view =
            View::new(Size::new(catalogue.width, draft.ceiling), is_transposed, random.random_bool(tune("FLIP", 0.2)));
        let (mut kept, floor) = take_out(&draft.placed, view, random);
        let mut puzzle =
            Puzzle::new(floor.segments(), view.size.height, remaining(catalogue, &kept).map(|kind| view.kind(kind)));
        let Some(cost_per_state) = puzzle.cost().filter(|&cost| cost <= 2 * allowance) else { continue };
        let mut taste = tastes[usize::from(is_transposed)].vary(tune("RSPREAD", 0.7) as f32, random);
        let noise = tune("NOISE", 0.1) as f32 * random.random::<f32>();
        puzzle.kinds.iter().for_each(|&(kind, _)| taste.urgency[kind as usize] += noise * random.random::<f32>());
        let wanted = (tune("BLO", 4.0) * 2f64.powf(random.random::<f64>() * tune("BRANGE", 3.7))) as u64;
        let breadth = (allowance / 4 / cost_per_state).min(wanted.max(2 * overhead / cost_per_state));
        let tolerance = 1.0 + tune("TOL", 0.5) * random.random::<f64>().powi(3);
        let threshold = current * tolerance + tune("ABS", 0.06) * random.random::<f64>() * typical * typical;
        puzzle.most_missing = (draft.missing as f64 * threshold / current * tune("ROOM", 1.4)) as i128;
        kept.extend(beam::fill(&puzzle, &taste, breadth as usize, meter));
        let candidate = Draft::new(catalogue, draft.ceiling, kept.into_iter().map(|piece| view.leave(piece)).collect());
        let value = cost(&candidate);
        if value <= threshold {
            (draft, current) = (candidate, value);
            if draft.missing <= best.missing {
                best = draft.clone();
            }
        }
    }
    best
}

/// The pieces that stay, as the view shows them, and their outline. Nothing stays above a piece that goes.
fn take_out(placed: &[Placed], view: View, random: &mut impl Rng) -> (Vec<Placed>, Outline) {
    let mut pieces: Vec<Placed> = placed.iter().map(|&piece| view.enter(piece)).collect();
    pieces.sort_unstable_by_key(|piece| piece.spot.position);
    let count = tune("FEW", 8.0)
        * (pieces.len() as f64 / 100.0).powf(tune("GROW", 0.4))
        * 2f64.powf(random.random::<f64>() * tune("DOUBLE", 2.1));
    let count = (count as usize + 1).min(pieces.len());
    // The pieces nearest to a point on the ceiling go, in a region that is anything from square to a flat band.
    let centre = random.random_range(0..=view.size.width) as f64;
    let flatness = tune("FLAT", 2.5) * random.random::<f64>().powi(2);
    let lean = tune("LEAN", 0.55);
    let distance = |spot: Spot| {
        let across = (spot.position.x as f64 - centre).max(centre - spot.right() as f64).max(0.0);
        flatness * across + (view.size.height - spot.top()) as f64 + lean * spot.size.height as f64
    };
    let mut distances: Vec<f64> = pieces.iter().map(|piece| distance(piece.spot)).collect();
    let reach = if count > 0 { *distances.select_nth_unstable_by(count - 1, f64::total_cmp).1 } else { 0.0 };

    let (mut floor, mut gone) = (Outline::new(view.size.width), Outline::new(view.size.width));
    let falls = random.random_bool(tune("FALL", 0.55));
    pieces.retain_mut(|piece| {
        let stays = distance(piece.spot) > reach && gone.level_under(piece.spot) == 0;
        if stays && falls {
            piece.spot.position.y = floor.level_under(piece.spot);
        }
        if stays { &mut floor } else { &mut gone }.cover(piece.spot);
        stays
    });
    (pieces, floor)
}
