//! usage: box-peers CRATE SECONDS fixed|rotate
//!
//! Reads a width and a height for each piece, and prints x, y, width and height for each. The crates fill a given box,
//! so all get the same search for the least one, on all cores: over widths, orders and heights. It ends after SECONDS,
//! or with the first layout if that takes longer.

mod packers;

use std::cmp::Reverse;
use std::collections::HashSet;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, mpsc};
use std::time::{Duration, Instant};
use std::{env, io, thread};

use packers::{Packer, Place, Size};

/// Widths are tried from this many times less than the side of a square box to as many times more.
const WIDTH_RANGE: f64 = 3.0;
const WIDTH_STEPS: u32 = 4096;

struct Search {
    packers: &'static [Packer],
    orders: Vec<Vec<Size>>,
    widths: Vec<u32>,
    rotate: bool,
    piece_area: u64,
    next_trial: AtomicUsize,
    best_area: Mutex<u64>,
}

fn area([width, height]: Size) -> u64 {
    u64::from(width) * u64::from(height)
}

fn extent(places: &[Place]) -> Size {
    [0, 1].map(|axis| places.iter().map(|place| place[axis] + place[axis + 2]).max().unwrap_or(0))
}

/// By height, by area and by longer side. Since most crates turn nothing, pieces that may turn are also laid all flat,
/// and all upright.
fn orders(sizes: &[Size], rotate: bool, needs_one_order: bool) -> Vec<Vec<Size>> {
    let flat: Vec<Size> = sizes.iter().map(|&[width, height]| [width.max(height), width.min(height)]).collect();
    let upright = flat.iter().map(|&[long, short]| [short, long]).collect();
    let lists = if rotate { vec![flat, upright, sizes.to_vec()] } else { vec![sizes.to_vec()] };
    let keys: [fn(Size) -> u64; 3] = [|size| size[1].into(), area, |size| size[0].max(size[1]).into()];
    let mut orders = Vec::new();
    for key in if needs_one_order { &keys[..1] } else { &keys } {
        for mut list in lists.clone() {
            list.sort_by_key(|&size| Reverse((key(size), size)));
            if !orders.contains(&list) {
                orders.push(list);
            }
        }
    }
    orders
}

/// That of a square first, and then ever finer steps over the whole range.
fn widths(piece_area: u64, least: u32) -> Vec<u32> {
    let width = |step: u32| {
        let share = f64::from(step.reverse_bits()) / f64::from(u32::MAX);
        least.max(((piece_area as f64).sqrt() * WIDTH_RANGE.powf(2.0 * share - 1.0)) as u32)
    };
    let mut seen = HashSet::new();
    (1..WIDTH_STEPS).map(width).filter(|&width| seen.insert(width)).collect()
}

impl Search {
    /// Sends each layout that beats all before it.
    fn run(&self, better: &mpsc::Sender<Vec<Place>>) {
        loop {
            let trial = self.next_trial.fetch_add(1, Ordering::Relaxed);
            let (rest, packer) = (trial / self.packers.len(), self.packers[trial % self.packers.len()]);
            let Some(&width) = self.widths.get(rest / self.orders.len()) else { return };
            self.bisect(packer, &self.orders[rest % self.orders.len()], width, better);
        }
    }

    /// Begins at the greatest height that would be a gain, so that a poor width costs one pass.
    fn bisect(&self, packer: Packer, sizes: &[Size], width: u32, better: &mpsc::Sender<Vec<Place>>) {
        let mut low = self.piece_area.div_ceil(width.into()) as u32;
        let mut high = ((*self.best_area.lock().unwrap() - 1) / u64::from(width)) as u32;
        let mut height = high;
        while low <= high {
            if let Some(places) = packer(sizes, [width, height], self.rotate) {
                let used = extent(&places);
                high = used[1] - 1;
                let mut best_area = self.best_area.lock().unwrap();
                if area(used) < *best_area {
                    *best_area = area(used);
                    let _ = better.send(places);
                }
            } else {
                low = height + 1;
            }
            height = low.midpoint(high);
        }
    }
}

fn main() {
    let [_, name, seconds, mode] = &env::args().collect::<Vec<_>>()[..] else { panic!("give CRATE SECONDS MODE") };
    let text = io::read_to_string(io::stdin()).expect("the input is text");
    let numbers: Vec<u32> = text.split_whitespace().map(|word| word.parse().expect("sizes are whole")).collect();
    let sizes: &[Size] = numbers.as_chunks().0;
    let deadline = Instant::now() + Duration::from_secs_f64(seconds.parse().expect("SECONDS is a number"));

    let rotate = mode == "rotate";
    let piece_area = sizes.iter().copied().map(area).sum();
    let least_width = sizes.iter().map(|&[width, height]| if rotate { width.min(height) } else { width }).max();
    let search: &Search = Box::leak(Box::new(Search {
        packers: packers::of_crate(name).expect("the crate is known"),
        orders: orders(sizes, rotate, packers::sorts_by_itself(name)),
        widths: widths(piece_area, least_width.expect("there are pieces")),
        rotate,
        piece_area,
        next_trial: AtomicUsize::new(0),
        // Every crate finds room in a box three times the area of the pieces.
        best_area: Mutex::new(3 * piece_area),
    }));

    let (sender, layouts) = mpsc::channel();
    for sender in vec![sender; thread::available_parallelism().map_or(1, usize::from)] {
        thread::spawn(move || search.run(&sender));
    }
    let mut best = layouts.recv().unwrap_or_default();
    while let Ok(better) = layouts.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
        best = better;
    }
    print!("{}", best.iter().map(|[x, y, width, height]| format!("{x} {y} {width} {height}\n")).collect::<String>());
}
