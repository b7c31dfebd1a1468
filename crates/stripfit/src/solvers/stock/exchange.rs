//! Ruin and recreate by beam search, for sheets with many pieces. A step opens up to three sheets from one side, and one
//! beam fills them all.

use rand::Rng;
use rand::seq::{IndexedRandom, IteratorRandom, SliceRandom};

use super::attempt::{Aim, Attempt, waiting_area};
use super::draft::Draft;
use super::parameters::{OPENED_SHEETS, PARAMETERS};
use crate::model::Guillotine;
use crate::placement::beam::{self, ScoreWeights, Subproblem};
use crate::placement::cut_tree::keeps_stages;
use crate::placement::free_sheet::settled;
use crate::placement::room_beam::{self, Room};
use crate::placement::skyline::Outline;
use crate::placement::view::View;
use crate::problem::{ItemType, Obstacle, Obstacles, Placed, Point, Size, Spot, StockInstance};
use crate::runtime::{Meter, exponential};
use crate::solvers::ruin_and_recreate::acceptance::Acceptance;
use crate::solvers::ruin_and_recreate::clearing::clear;
use crate::solvers::ruin_and_recreate::recreate::{random_beam_width, random_weights};
use crate::solvers::ruin_and_recreate::ruin::ruin;
use crate::solvers::ruin_and_recreate::side_by_side::SideBySide;
use crate::solvers::ruin_and_recreate::windows;

/// The work of one step besides its beam, of each piece on its sheets, and of each item type.
const STEP_WORK: u64 = 3000;
const PIECE_WORK: u64 = 150;
const TYPE_WORK: u64 = 1;
/// The work of finding a place for a window.
const WINDOW_WORK: u64 = 6000;

/// Works until no piece waits, or the work is spent. Where not all need be placed, it leaves the best state that it met.
pub(super) fn advance(attempt: &mut Attempt, random: &mut impl Rng, meter: &mut Meter) {
    let keeps_best = attempt.aim == Aim::MorePieces;
    let is_guided = attempt.has_obstacles() && !keeps_best;
    let Attempt { own, sheets, waiting, least_waiting, learnt_densities, .. } = attempt;
    let acceptance = Acceptance::new(&own.types);
    let value = |pieces: &[u32]| pieces.iter().map(|&piece| own.values[piece as usize]).sum::<i128>();
    let total = own.rough_value();
    let density = |(&value, item_type): (&i128, &ItemType)| match keeps_best {
        true => value as f64 / item_type.size.rough_area() * own.area() as f64 / total.max(1.0),
        false => acceptance.rate(item_type.size),
    };
    let first_densities: Vec<f64> = own.values.iter().zip(&own.types).map(density).collect();
    if learnt_densities.is_empty() {
        learnt_densities.clone_from(&first_densities);
    }
    let densities = learnt_densities;
    let weights = ScoreWeights::new(own.types.len());
    let mut weights = if keeps_best { weights.with_densities(densities.clone()) } else { weights };
    let mut best = keeps_best.then(|| (sheets.clone(), waiting.clone()));
    let mut order: Vec<usize> = (0..sheets.len()).collect();
    while !waiting.is_empty() && meter.spend(STEP_WORK + TYPE_WORK * own.types.len() as u64) {
        if is_guided {
            guide(densities, &first_densities, waiting, &mut weights);
        }
        let densities = &densities[..];
        let cost = |pieces: &[u32]| -> f64 {
            pieces.iter().map(|&piece| densities[piece as usize] * own.types[piece as usize].size.rough_area()).sum()
        };
        let current = cost(waiting);
        // A share of all that a knapsack leaves out would be far too much.
        let threshold = if keeps_best {
            current + acceptance.threshold(0.0, random)
        } else {
            acceptance.threshold(current, random)
        };
        let share = match own.guillotine {
            _ if is_guided => PARAMETERS.guided_threshold,
            Some(_) => PARAMETERS.threshold_with_cuts,
            None => 1.0,
        };
        let threshold = if share == 1.0 { threshold } else { current + share * (threshold - current) };
        let count = OPENED_SHEETS[random.random_range(0..OPENED_SHEETS.len())];
        let mut opened = order.partial_shuffle(random, count).0.to_vec();
        let material = |&index: &usize| own.sheet_types[sheets[index].sheet_type].material;
        let first = material(&opened[0]);
        opened.retain(|index| material(index) == first);
        let mut drafts: Vec<Draft> = opened.iter().map(|&index| sheets[index].clone()).collect();
        let max_missing = if keeps_best { i128::MAX } else { threshold as i128 };
        let left = match own.guillotine {
            Some(guillotine) => refill_rooms(own, guillotine, &mut drafts, waiting, densities, random, meter),
            None if drafts.iter().any(|draft| !draft.obstacles.is_empty())
                && random.random_bool(PARAMETERS.window_chance) =>
            {
                refill_windows(own, &mut drafts, waiting, &weights, max_missing, random, meter)
            }
            None => refill(own, &mut drafts, waiting, &weights, max_missing, random, meter),
        };
        let Some(left) = left.filter(|left| cost(left) <= threshold) else { continue };
        opened.into_iter().zip(drafts).for_each(|(index, draft)| sheets[index] = draft);
        *waiting = left;
        *least_waiting = waiting_area(own, waiting).min(*least_waiting);
        if let Some(best) =
            best.as_mut().filter(|(_, left)| (value(waiting), waiting.len()) < (value(left), left.len()))
        {
            meter.charge(own.piece_count());
            *best = (sheets.clone(), waiting.clone());
        }
    }
    if let Some(best) = best {
        (*sheets, *waiting) = best;
    }
    if (waiting.is_empty() || keeps_best) && own.guillotine.is_none() {
        meter.charge(PIECE_WORK * own.piece_count());
        sheets.iter_mut().for_each(|sheet| sheet.pieces = settled(std::mem::take(&mut sheet.pieces), &sheet.obstacles));
    }
}

/// Among obstacles a piece has few places, so it counts for more the longer it waits (Voudouris and Tsang 1999).
fn guide(densities: &mut [f64], first: &[f64], waiting: &[u32], weights: &mut ScoreWeights) {
    waiting.iter().for_each(|&piece| densities[piece as usize] += PARAMETERS.density_growth);
    for ((density, first), priority) in densities.iter_mut().zip(first).zip(&mut weights.priorities) {
        *density -= PARAMETERS.density_decay * (*density - first);
        *priority = (PARAMETERS.guided_priority * (*density / first - 1.0)) as f32;
    }
    weights.set_worths(densities);
}

/// The shape of a waiting piece for which the next room is opened, or none.
fn wanted_shape(own: &StockInstance, waiting: &[u32], random: &mut impl Rng) -> Option<Size> {
    let piece = waiting.choose(random).filter(|_| random.random_bool(PARAMETERS.waiting_focus_chance))?;
    own.types[*piece as usize].shapes().choose(random)
}

/// As [`refill`], in windows anywhere on the sheets.
fn refill_windows(
    own: &StockInstance,
    drafts: &mut [Draft],
    waiting: &[u32],
    weights: &ScoreWeights,
    max_missing: i128,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Option<Vec<u32>> {
    let count = drafts.len().max(random.random_range(1..=PARAMETERS.max_windows));
    let mut loose = waiting.to_vec();
    let mut opened: Vec<(usize, Spot)> = Vec::new();
    for index in (0..drafts.len()).cycle().take(count) {
        let Draft { size, obstacles, pieces, .. } = &mut drafts[index];
        meter.charge(WINDOW_WORK + PIECE_WORK * pieces.len() as u64 / 2);
        let focus = windows::focus(*size, pieces, obstacles, wanted_shape(own, waiting, random), random);
        let mut window = windows::open(*size, pieces, focus, (count as f32).sqrt().recip(), &mut loose, random);
        while let Some(other) = opened.iter().position(|&(sheet, other)| sheet == index && other.overlaps(window)) {
            window = window.hull(opened.swap_remove(other).1);
        }
        opened.push((index, window));
    }
    let is_transposed = random.random();
    let views: Vec<View> =
        opened.iter().map(|(_, window)| View::new(window.size, is_transposed, random.random())).collect();
    let mut boxes = SideBySide::new(&views);
    for (&(index, window), &view) in opened.iter().zip(&views) {
        let obstacles = windows::in_the_way(window, view, &drafts[index].pieces, &drafts[index].obstacles);
        boxes.add(view, &Outline::new(view.size.width), &obstacles);
    }
    let mut counts = vec![0_u32; own.types.len()];
    loose.iter().for_each(|&piece| counts[piece as usize] += 1);
    let filling = Filling { own, sheet_type: drafts[0].sheet_type, weights, max_missing };
    for (index, piece) in filling.fill(boxes, views[0], &mut counts, random, meter)? {
        let (sheet, Spot { position: Point { y, x }, .. }) = opened[index];
        let piece = views[index].leave(piece);
        drafts[sheet].pieces.push(Placed { spot: piece.spot.seen_from(Point { y: -y, x: -x }), ..piece });
    }
    Some(listed(counts))
}

fn listed(counts: Vec<u32>) -> Vec<u32> {
    (0..).zip(counts).flat_map(|(index, count)| std::iter::repeat_n(index, count as usize)).collect()
}

/// One beam through boxes side by side.
struct Filling<'a> {
    own: &'a StockInstance,
    sheet_type: usize,
    weights: &'a ScoreWeights,
    max_missing: i128,
}

impl Filling<'_> {
    /// Each piece with its box, as that box's view shows it. They are taken from `counts`.
    fn fill(
        self,
        mut boxes: SideBySide,
        view: View,
        counts: &mut [u32],
        random: &mut impl Rng,
        meter: &mut Meter,
    ) -> Option<Vec<(usize, Placed)>> {
        let own = self.own;
        let loose =
            (0..).zip(&*counts).filter(|&(index, &count)| count > 0 && own.suits(self.sheet_type, index as usize));
        let types =
            loose.map(|(index, &count)| view.item_type((index, ItemType { count, ..own.types[index as usize] })));
        let mut subproblem =
            Subproblem::new(boxes.floor.clone(), boxes.ceiling, types).among(Obstacles::new(boxes.obstacles.drain(..)));
        subproblem.max_missing = self.max_missing;
        let beam_width = random_beam_width(random).min(meter.remaining() / subproblem.cost()?);
        let weights = random_weights(self.weights, &subproblem, random);
        let pieces = beam::fill(&subproblem, &weights, beam_width as usize, meter);
        pieces.iter().for_each(|piece| counts[piece.item_type as usize] -= 1);
        Some(pieces.into_iter().map(|piece| boxes.locate(piece)).collect())
    }
}

/// Ruins and fills sheets of one material. Returns the pieces that wait then.
fn refill(
    own: &StockInstance,
    drafts: &mut [Draft],
    waiting: &[u32],
    weights: &ScoreWeights,
    max_missing: i128,
    random: &mut impl Rng,
    meter: &mut Meter,
) -> Option<Vec<u32>> {
    let is_transposed = random.random_bool(PARAMETERS.sideways_chance);
    let views: Vec<View> = drafts.iter().map(|draft| View::new(draft.size, is_transposed, random.random())).collect();
    let mut boxes = SideBySide::new(&views);
    let mut counts = vec![0_u32; own.types.len()];
    waiting.iter().for_each(|&piece| counts[piece as usize] += 1);
    for (draft, &view) in drafts.iter_mut().zip(&views) {
        meter.charge(PIECE_WORK * (draft.pieces.len() + draft.obstacles.all().len()) as u64);
        let obstacles = view.obstacles(&draft.obstacles);
        let (kept, outline) = ruin(&draft.pieces, view, &obstacles, 1.0 / views.len() as f32, random);
        draft.pieces.iter().for_each(|piece| counts[piece.item_type as usize] += 1);
        kept.iter().for_each(|piece| counts[piece.item_type as usize] -= 1);
        draft.pieces = kept;
        boxes.add(view, &outline, &obstacles);
    }
    let filling = Filling { own, sheet_type: drafts[0].sheet_type, weights, max_missing };
    for (index, piece) in filling.fill(boxes, views[0], &mut counts, random, meter)? {
        drafts[index].pieces.push(piece);
    }
    for (draft, view) in drafts.iter_mut().zip(views) {
        draft.pieces.iter_mut().for_each(|piece: &mut Placed| *piece = view.leave(*piece));
    }
    Some(listed(counts))
}

/// The same with guillotine cuts.
fn refill_rooms(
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
        random.random_range(1..=PARAMETERS.max_rooms)
    } else {
        1
    };
    let range = if has_obstacles { PARAMETERS.cleared_range_with_obstacles } else { PARAMETERS.cleared_range };
    let wanted =
        PARAMETERS.min_cleared * exponential(range * random.random::<f32>()) / (drafts.len() * per_sheet) as f32;
    for (draft, sheet) in drafts.iter_mut().zip(0..) {
        let mut cleared: Vec<Room> = Vec::new();
        for _ in 0..per_sheet {
            meter.charge(PIECE_WORK * (draft.pieces.len() + draft.obstacles.all().len()) as u64);
            let has_focus = !draft.obstacles.is_empty() && random.random_bool(PARAMETERS.room_focus_chance);
            let focus = has_focus.then(|| {
                windows::focus(draft.size, &draft.pieces, &draft.obstacles, wanted_shape(own, waiting, random), random)
            });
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
    let density_weight = if has_obstacles { PARAMETERS.guided_density_weight } else { PARAMETERS.density_weight };
    loose.sort_unstable();
    let mut left: Vec<u32> = loose.extract_if(.., |piece| !own.suits(drafts[0].sheet_type, *piece as usize)).collect();
    let indices: Vec<u32> = loose.chunk_by(u32::eq).map(|run| run[0]).collect();
    let mut types: Vec<ItemType> =
        loose.chunk_by(u32::eq).map(|run| ItemType { count: run.len() as u32, ..own.types[run[0] as usize] }).collect();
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
