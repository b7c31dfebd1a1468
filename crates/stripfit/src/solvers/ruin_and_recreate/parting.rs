//! Chooses the shelves of a part in which a step goes on, and moves the others so that those get all the room to spare.

use rand::Rng;
use rand::seq::SliceRandom;

use crate::placement::cut_tree::KEPT;
use crate::problem::{Obstacles, Placed, Point, Size, Spot, area_of, height_of};

/// With guillotine cuts, the chance that the shelves of a part which are cleared are wasteful ones, and not any.
const WASTEFUL_LAST_CHANCE: f64 = 0.7;
/// The chance that the shelves of a part with defects are tried in a new order.
const REORDERING_CHANCE: f64 = 0.5;

/// The pieces between two cuts across, by position.
pub(super) type Shelf<'a> = &'a [Placed];

pub(super) struct Parting {
    /// For each shelf, how far it moves up, and whether it is chosen.
    pub shifts: Vec<i64>,
    pub chosen: Vec<bool>,
    /// The levels between which the chosen ones have their room.
    pub from: i64,
    pub to: i64,
}

fn bottom(shelf: Shelf) -> i64 {
    shelf[0].spot.position.y
}

fn height(shelf: Shelf) -> i64 {
    height_of(shelf) - bottom(shelf)
}

fn waste_per_piece(shelf: Shelf, width: i64) -> f64 {
    (Size::new(width, height(shelf)).area() - area_of(shelf)) as f64 / shelf.len() as f64
}

/// The indices of the shelves in a random order, and how many of the last are chosen: about `count` pieces.
fn random_order(shelves: &[Shelf], width: i64, count: usize, random: &mut impl Rng) -> (Vec<usize>, usize) {
    let mut order: Vec<usize> = (0..shelves.len()).collect();
    order.shuffle(random);
    if random.random_bool(WASTEFUL_LAST_CHANCE) {
        // Positive floats order as their bits do.
        order.sort_by_cached_key(|&index| (waste_per_piece(shelves[index], width) * random.random::<f64>()).to_bits());
    }
    let mut taken = 0;
    let within_count = order.iter().rev().take_while(|&&index| {
        taken += shelves[index].len();
        taken <= count
    });
    let chosen = within_count.count().max(1);
    (order, chosen)
}

/// The parting of a part without obstacles: the shelves are stacked in a random order, and the last are chosen.
pub(super) fn shuffled(shelves: &[Shelf], part: Spot, count: usize, random: &mut impl Rng) -> Parting {
    let (order, chosen) = random_order(shelves, part.size.width, count, random);
    let mut parting = Parting::new(shelves, part);
    let mut level = part.position.y;
    for (rank, index) in order.into_iter().enumerate() {
        parting.shifts[index] = level - bottom(shelves[index]);
        parting.chosen[index] = rank + chosen >= shelves.len();
        level += height(shelves[index]);
        parting.from = if parting.chosen[index] { parting.from } else { level };
    }
    parting
}

pub(super) fn round_obstacles(
    shelves: &[Shelf],
    part: Spot,
    obstacles: &Obstacles,
    (count, focus): (usize, Option<Spot>),
    random: &mut impl Rng,
) -> Parting {
    if let Some(focus) = focus {
        let middle = focus.position.y + focus.size.height / 2;
        let nearest = (0..shelves.len())
            .min_by_key(|&index| (bottom(shelves[index]) - middle).max(middle - height_of(shelves[index])));
        return pushed_apart(shelves, part, obstacles, nearest.unwrap_or(0), count, random);
    }
    let (order, chosen) = random_order(shelves, part.size.width, count, random);
    let may_reorder = obstacles.kept_spots().next().is_none() && random.random_bool(REORDERING_CHANCE);
    let reordered = may_reorder.then(|| reordered(shelves, part, obstacles, &order, chosen, count)).flatten();
    reordered.unwrap_or_else(|| pushed_apart(shelves, part, obstacles, order[order.len() - 1], count, random))
}

/// Stacks the shelves that are not chosen from the floor up, or from the ceiling down where they would meet a defect.
/// `None` if that fails too.
fn reordered(
    shelves: &[Shelf],
    part: Spot,
    obstacles: &Obstacles,
    order: &[usize],
    chosen: usize,
    count: usize,
) -> Option<Parting> {
    let is_clear =
        |index: usize, shift: i64| shelves[index].iter().all(|piece| !obstacles.hit(piece.spot.raised(shift)));
    let mut parting = Parting::new(shelves, part);
    let (others, chosen) = order.split_at(order.len() - chosen);
    for &index in others {
        let [low, high] = [parting.from - bottom(shelves[index]), parting.to - height_of(shelves[index])];
        if is_clear(index, low) {
            parting.shifts[index] = low;
            parting.from += height(shelves[index]);
        } else {
            parting.shifts[index] = is_clear(index, high).then_some(high)?;
            parting.to -= height(shelves[index]);
        }
    }
    chosen.iter().for_each(|&index| parting.chosen[index] = true);
    // A shelf of more pieces is not cleared whole, so it needs a place too.
    if let [index] = *chosen
        && shelves[index].len() > count
    {
        let shifts = [parting.from - bottom(shelves[index]), parting.to - height_of(shelves[index])];
        parting.shifts[index] = shifts.into_iter().find(|&shift| is_clear(index, shift))?;
    }
    Some(parting)
}

/// Neighbours of the shelf `seed` are chosen with it, and the others slide away as far as the obstacles let them.
fn pushed_apart(
    shelves: &[Shelf],
    part: Spot,
    obstacles: &Obstacles,
    seed: usize,
    count: usize,
    random: &mut impl Rng,
) -> Parting {
    let mut run = seed..seed + 1;
    let mut taken = shelves[seed].len();
    loop {
        let mut neighbours = [run.start.checked_sub(1), Some(run.end).filter(|&end| end < shelves.len())];
        neighbours.shuffle(random);
        let Some(next) = neighbours.into_iter().flatten().find(|&next| taken + shelves[next].len() <= count) else {
            break;
        };
        taken += shelves[next].len();
        run = run.start.min(next)..run.end.max(next + 1);
    }
    let mut parting = Parting::new(shelves, part);
    parting.chosen[run.clone()].fill(true);
    for (shelf, shift) in shelves.iter().zip(&mut parting.shifts).take(run.start) {
        let most = bottom(shelf) - parting.from;
        let fall = |piece: &Placed| piece.spot.position.y - obstacles.landing(piece.spot, piece.spot.position.y - most);
        *shift = -slide(shelf, fall);
        parting.from = height_of(shelf) + *shift;
    }
    for (shelf, shift) in shelves.iter().zip(&mut parting.shifts).skip(run.end).rev() {
        let most = parting.to - height_of(shelf);
        let rise = |piece: &Placed| {
            let path = Spot {
                position: Point { y: piece.spot.top(), ..piece.spot.position },
                size: Size::new(piece.spot.size.width, most),
            };
            obstacles.over(path).next().map_or(most, |lowest| lowest.spot.position.y - piece.spot.top())
        };
        *shift = if most > 0 { slide(shelf, rise) } else { 0 };
        parting.to = bottom(shelf) + *shift;
    }
    parting
}

/// How far all pieces of a shelf can go together.
fn slide(shelf: Shelf, distance: impl Fn(&Placed) -> i64) -> i64 {
    shelf.iter().map(|piece| if piece.item_type == KEPT { 0 } else { distance(piece) }).min().unwrap_or(0)
}

impl Parting {
    fn new(shelves: &[Shelf], part: Spot) -> Self {
        Self {
            shifts: vec![0; shelves.len()],
            chosen: vec![false; shelves.len()],
            from: part.position.y,
            to: part.top(),
        }
    }
}
