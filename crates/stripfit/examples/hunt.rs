//! Hunts for jobs on which FQW is far above the optimum. The paper puts the worst ratio between 2 and 13/6.
//!
//! A job is annealed together with a planted packing, held as a sequence pair (Murata et al. 1996), against which FQW
//! is measured. That ratio is never above the true one. The exact search then proves the optimum of each result.
//!
//! `cargo run --release -p stripfit --example hunt -- [RESTARTS] [SEED] [PIECES]` prints each record, and the last as a
//! JSON job.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use stripfit::{Item, Job, Layout, Options, Order, Placement, Proposal};

const LONGEST_SIDE: i64 = 10_000;
const STEPS: u32 = 200_000;
/// The temperature falls from the first to the second.
const TEMPERATURES: [f64; 2] = [0.02, 0.0001];

const WIDTH: usize = 0;
const HEIGHT: usize = 1;

#[derive(Clone, Copy)]
struct Piece {
    sides: [i64; 2],
    /// A piece is left of one whose ranks are both higher, and below one whose first rank alone is higher.
    ranks: [u32; 2],
}

impl Piece {
    fn is_before(&self, other: &Self, axis: usize) -> bool {
        self.ranks[0] < other.ranks[0] && (self.ranks[1] < other.ranks[1]) == (axis == WIDTH)
    }
}

fn main() {
    let argument = |position, default| {
        std::env::args().nth(position).map_or(default, |text| text.parse().expect("a whole number"))
    };
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(argument(2, 0));
    let mut record = (0.0, Job::new(1, [] as [Item; 0]));
    for restart in 0..argument(1, 20) {
        let pieces = anneal(argument(3, 12) as usize, random);
        let job = job_of(&pieces);
        let best = stripfit::pack(&job, &Options::new().with_start(&planted(&job, &pieces))).expect("the job is valid");
        let ratio = fqw_height(&job) / best.height().to_f64();
        if best.is_optimal() && ratio > record.0 {
            eprintln!(
                "restart {restart}: {} / {} = {ratio:.4} with {} pieces",
                fqw_height(&job),
                best.height(),
                pieces.len()
            );
            record = (ratio, job);
        }
    }
    let item = |item: &Item| format!("{{\"width\": {}, \"height\": {}}}", item.width(), item.height());
    let items: Vec<String> = record.1.items().iter().map(item).collect();
    println!("{{\"width\": {}, \"items\": [\n  {}\n]}}", record.1.width(), items.join(",\n  "));
}

/// Where each piece begins along an axis when all are pushed to its start, or else to its end.
fn offsets(pieces: &[Piece], axis: usize, from_end: bool) -> Vec<i64> {
    let mut order: Vec<usize> = (0..pieces.len()).collect();
    order.sort_by_key(|&index| if from_end { !pieces[index].ranks[0] } else { pieces[index].ranks[0] });
    let mut offsets = vec![0; pieces.len()];
    for (rank, &index) in order.iter().enumerate() {
        let piece = &pieces[index];
        let is_in_the_way =
            |other: &Piece| if from_end { piece.is_before(other, axis) } else { other.is_before(piece, axis) };
        let earlier = order[..rank].iter().filter(|&&other| is_in_the_way(&pieces[other]));
        offsets[index] = earlier.map(|&other| offsets[other] + pieces[other].sides[axis]).max().unwrap_or(0);
    }
    offsets
}

fn extent(pieces: &[Piece], axis: usize) -> i64 {
    offsets(pieces, axis, false).iter().zip(pieces).map(|(offset, piece)| offset + piece.sides[axis]).max().unwrap_or(0)
}

/// The strip is as wide as the planted packing.
fn job_of(pieces: &[Piece]) -> Job {
    Job::new(extent(pieces, WIDTH), pieces.iter().map(|piece| Item::new(piece.sides[WIDTH], piece.sides[HEIGHT])))
}

fn planted(job: &Job, pieces: &[Piece]) -> Layout {
    let [xs, ys] = [WIDTH, HEIGHT].map(|axis| offsets(pieces, axis, false));
    let place = |(index, piece): (usize, &Piece)| {
        Placement::new(index, xs[index], ys[index], piece.sides[WIDTH], piece.sides[HEIGHT])
    };
    stripfit::verify(job, Proposal::new(pieces.iter().enumerate().map(place))).expect("a sequence pair is a packing")
}

fn fqw_height(job: &Job) -> f64 {
    let layout = stripfit::pack(job, &Options::new().with_order(Order::Fqw)).expect("the pieces fit");
    assert!(layout.certificate().expect("FQW has one").holds(), "a counterexample to the theorem: {job:?}");
    layout.height().to_f64()
}

fn anneal(most_pieces: usize, random: &mut impl Rng) -> Vec<Piece> {
    let ratio = |pieces: &[Piece]| fqw_height(&job_of(pieces)) / extent(pieces, HEIGHT) as f64;
    let pieces: Vec<Piece> = (0..most_pieces / 2 + 1).map(|_| random_piece(random)).collect();
    let mut current = (ratio(&pieces), pieces);
    let mut best = current.clone();
    let [hot, cold] = TEMPERATURES;
    for step in 0..STEPS {
        let temperature = hot * (cold / hot).powf(f64::from(step) / f64::from(STEPS));
        let pieces = neighbour(&current.1, most_pieces, random);
        let value = ratio(&pieces);
        if value >= current.0 + temperature * random.random::<f64>().ln() {
            current = (value, pieces);
            if value > best.0 {
                best = current.clone();
            }
        }
    }
    best.1
}

fn random_piece(random: &mut impl Rng) -> Piece {
    Piece { sides: [(); 2].map(|()| random_length(random)), ranks: random.random() }
}

/// Spread evenly over the orders of magnitude, since bad jobs mix slivers with large pieces.
fn random_length(random: &mut impl Rng) -> i64 {
    (random.random_range(1..=LONGEST_SIDE) >> random.random_range(-4..14).max(0)).max(1)
}

fn neighbour(pieces: &[Piece], most_pieces: usize, random: &mut impl Rng) -> Vec<Piece> {
    let mut pieces = pieces.to_vec();
    let [piece, other] = [(); 2].map(|()| random.random_range(0..pieces.len()));
    let axis = random.random_range(0..2);
    let side = pieces[piece].sides[axis];
    let change = random_length(random) * if random.random() { 1 } else { -1 };
    match random.random_range(0..16) {
        0 if pieces.len() < most_pieces => pieces.push(random_piece(random)),
        // A cut keeps the planted packing as it is.
        1 if pieces.len() < most_pieces => {
            let mut part = pieces[piece];
            part.sides[axis] = change.rem_euclid(side);
            part.ranks =
                [part.ranks[0].wrapping_add(1), part.ranks[1].wrapping_add_signed(if axis == WIDTH { 1 } else { -1 })];
            pieces[piece].sides[axis] -= part.sides[axis];
            pieces.push(part);
        }
        2 if pieces.len() > 2 => drop(pieces.remove(piece)),
        3 => pieces.swap(piece, other),
        4 => pieces[piece].ranks[axis] = random.random(),
        5 => pieces[piece].ranks = random.random(),
        6 => pieces[piece].sides[axis] = pieces[other].sides[axis] + random.random_range(-1..=1),
        // A piece grows into the room beside it, so that the planted packing tends to a tiling.
        7 | 8 => {
            let [before, after] = [false, true].map(|from_end| offsets(&pieces, axis, from_end)[piece]);
            pieces[piece].sides[axis] = extent(&pieces, axis) - before - after;
        }
        9 | 10 => {
            pieces[piece].sides[axis] += change;
            pieces[other].sides[axis] -= change;
        }
        // Bad jobs rest on near ties, which only a change to all the tied pieces keeps.
        11..=13 => {
            let tolerance = random_length(random) / 16;
            let tied = pieces.iter_mut().filter(|each| (each.sides[axis] - side).abs() <= tolerance);
            tied.for_each(|each| each.sides[axis] += change);
        }
        _ => pieces[piece].sides[axis] += change,
    }
    // Equal first ranks would leave two pieces with no order between them.
    let mut taken = Vec::new();
    for each in &mut pieces {
        each.sides = each.sides.map(|side| side.clamp(1, LONGEST_SIDE));
        while taken.contains(&each.ranks[0]) {
            each.ranks[0] = each.ranks[0].wrapping_add(1);
        }
        taken.push(each.ranks[0]);
    }
    pieces
}
