//! Kinds of job that one strategy settles, and the others do not.

use rand::Rng;
use stripfit::{Family, Item, Job, Options, Order, Rotation};

use crate::exhaustive::optimum;
use crate::support::*;

#[test]
fn tilings_of_fifty_pieces_are_put_together_again() {
    for seed in 0..6 {
        let layout = pack_with_effort(&Family::Tiling.generate(50, seed).unwrap(), 300);
        assert_eq!((layout.height(), layout.is_optimal()), (600.into(), true), "seed {seed}");
    }
}

/// Nothing of a tiny job fits beside the shelves. The slivers do, and are too many for the exact search.
#[test]
fn a_core_gives_the_optimum_of_a_job_with_many_shelves_and_slivers() {
    const SCALE: i64 = 1000;
    let random = &mut random(1);
    for _ in 0..40 {
        let mut piece = |_| (random.random_range(2..=6), random.random_range(1..=4));
        let mut core: Vec<Size> = (0..4).map(&mut piece).collect();
        core.extend([(2, 3), (4, 4)]);
        let shelves: Vec<Size> =
            (0..120).map(|index| (9 * SCALE - 1 - index, random.random_range(1000..=3000))).collect();
        let expected = SCALE * optimum(&job_of(9, &core)) + shelves.iter().map(|shelf| shelf.1).sum::<i64>();
        let scaled = core.iter().map(|&(width, height)| (SCALE * width, SCALE * height));
        let sizes: Vec<Size> = scaled.chain(shelves).chain([(1, 1); 5]).collect();
        let layout = pack_with_effort(&job_of(9 * SCALE, &sizes), 200);
        assert_eq!(whole(layout.lower_bound()), expected, "{core:?}");
    }
}

#[test]
fn eight_pieces_on_a_cut_roll_are_proven() {
    let random = &mut random(2);
    for round in 0..12 {
        let job = shop_job(random, 8, 1).with_spacing(5).with_end_margin(round % 3 * 4);
        let job = job.with_max_length(random.random_range(620..=900));
        let job = job.with_rotation(if round % 2 == 0 { Rotation::Allowed } else { Rotation::Forbidden });
        let layout = try_pack(&job, &Options::new()).unwrap();
        assert!(layout.is_optimal(), "{job:?}");
        let other = try_pack(&job, &Options::new().with_effort(5).with_seed(1)).unwrap();
        assert!(other.height() >= layout.height() || other.sheets().len() > layout.sheets().len(), "{job:?}");
    }
}

#[test]
fn sticks_beside_a_staircase_fill_it_from_the_right() {
    const COUNT: i64 = 3000;
    let job = Job::new(COUNT / 2, (0..COUNT).map(|index| Item::new(1, 2 * COUNT - index)));
    let on_its_step = |index: i64| if index < COUNT / 2 { (index, 0) } else { (COUNT - 1 - index, COUNT + 1 + index) };
    assert_eq!(positions(&pack_in(&job, Order::Fqw)), Vec::from_iter((0..COUNT).map(on_its_step)));
}
