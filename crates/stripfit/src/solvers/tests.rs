//! A fixed effort ends after about the work that it allows, whatever the shape of the job.

use std::time::Instant;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::improve;
use crate::bounds;
use crate::model::{Item, Job, Options, Order, Rotation};
use crate::placement::pass::bottom_left_pass;
use crate::problem::Reduction;
use crate::runtime::Limits;

const WORK: u64 = 20_000_000;
/// The work that each piece may add for the greedy passes, which are finished once they are begun.
const OPENING_WORK_PER_PIECE: u64 = 12_000;

fn odd_jobs(random: &mut impl Rng) -> [Job; 5] {
    let mut items = |count: usize, widths: [i64; 2], heights: [i64; 2]| -> Vec<Item> {
        let mut side = |[least, most]: [i64; 2]| random.random_range(least..=most);
        (0..count).map(|_| Item::new(side(widths), side(heights))).collect()
    };
    let slats = Job::new(5000, items(500, [5, 5], [1000, 1500]));
    let flat_slats = Job::new(1600, items(300, [1000, 1500], [3, 5]));
    let one_piece = Job::new(1000, items(1, [1, 999], [1, 999]));
    let far_too_wide = Job::new(1_000_000_000, items(200, [10, 900], [10, 900]));
    let one_tiny = Job::new(100_000, [items(3000, [9000, 30_000], [9000, 30_000]), items(1, [1, 1], [1, 1])].concat());
    [slats, flat_slats, one_piece, far_too_wide, one_tiny]
}

#[test]
fn a_fixed_effort_ends_on_odd_shapes() {
    for seed in 0..2 {
        for job in odd_jobs(&mut Xoshiro256PlusPlus::seed_from_u64(seed)) {
            let longest = job.items().iter().map(|item| item.width().max(item.height())).max().unwrap();
            let turning = job.clone().with_rotation(Rotation::Allowed);
            for job in [job, turning.clone(), turning.with_max_length(longest)] {
                let reduction = Reduction::of(&job).unwrap();
                let instance = &reduction.instance;
                let start = bottom_left_pass(instance, &Order::Fqw.sequence(&reduction).unwrap());
                let options = Options::new().with_threads(2).with_seed(seed);
                let limits = Limits { work: Some(WORK), ..Limits::new(&options, Instant::now()) };
                let outcome = improve(instance, start, bounds::first(instance), limits, &mut |_| {});
                reduction.checked_layout(&outcome.solution, outcome.bound).unwrap();
                let most = 2 * WORK + OPENING_WORK_PER_PIECE * job.piece_count();
                assert!(outcome.statistics.work() <= most, "{} pieces on {}", job.piece_count(), job.width());
            }
        }
    }
}
