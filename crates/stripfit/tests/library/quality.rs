//! Guards what each solver reaches at a fixed effort. A limit is about a quarter above today's figure, which leaves
//! slack for retuning and none for a strategy that has stopped working.

use rand::Rng;
use stripfit::{Defect, Family, Item, Job, Layout, Length, Rotation, Stock};

use crate::support::*;

const EFFORT: u64 = 60;
const JOBS: u64 = 4;

/// The mean share of the material that the pieces leave empty, in per cent, must not be above the limit.
#[track_caller]
fn assert_waste(limit: f64, job: impl Fn(u64) -> Job) {
    let waste = |layout: Layout| 100.0 * (1.0 - layout.utilization());
    let mean = (0..JOBS).map(|seed| waste(pack_with_effort(&job(seed), EFFORT))).sum::<f64>() / JOBS as f64;
    assert!(mean <= limit, "{mean:.3} % is wasted");
}

fn shop(seed: u64) -> Job {
    shop_job(&mut random(seed), 40, 3)
}

fn on_sheets(seed: u64) -> Job {
    Job::on_stock([Stock::new(1220, 2440), Stock::new(1000, 1000)], shop(seed).items().iter().cloned())
}

#[test]
fn a_roll() {
    assert_waste(0.9, |seed| shop(seed).with_rotation(Rotation::Allowed));
}

#[test]
fn a_wide_roll_of_many_pieces() {
    assert_waste(0.4, |seed| {
        let random = &mut random(seed);
        Job::new(1000, (0..600).map(|_| Item::new(random.random_range(20..=60), random.random_range(20..=60))))
    });
}

#[test]
fn a_long_roll_with_decimals() {
    assert_waste(0.33, |seed| {
        let random = &mut random(seed);
        let mut side = || Length::from_decimal(random.random_range(1000..=20_000), -2).unwrap();
        Job::new(1000, (0..10_000).map(|_| Item::new(side(), side())))
    });
}

#[test]
fn a_cut_roll() {
    assert_waste(4.8, |seed| shop(seed).with_max_length(2000));
}

#[test]
fn a_roll_with_guillotine_cuts() {
    assert_waste(6.6, |seed| shop(seed).with_guillotine(true));
}

#[test]
fn a_roll_with_defects() {
    let defects = (1..6).map(|index| Defect::new(230 * index, 900 * index, 20, 20));
    assert_waste(5.8, |seed| shop(seed).with_defects(defects.clone()));
}

#[test]
fn stock() {
    assert_waste(9.0, on_sheets);
}

#[test]
fn stock_with_guillotine_cuts() {
    assert_waste(12.0, |seed| on_sheets(seed).with_guillotine(true));
}

#[test]
fn the_least_box() {
    assert_waste(1.6, |seed| Job::in_least_box(Family::Roll.generate(100, seed).unwrap().items().iter().cloned()));
}
