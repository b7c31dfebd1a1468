//! Packing with guillotine cuts.

use rand::Rng;
use stripfit::{BoundSource, Direction, Error, Item, Job, Layout, Options, Order, Rotation, Stock};

use crate::exhaustive::{best_on_stock, optima_by_sheets, value_of};
use crate::support::*;

fn pack_checked(job: &Job, effort: u64) -> Layout {
    let layout = pack_with_effort(job, effort);
    assert_eq!(layout.certificate(), None, "{job:?}");
    layout
}

#[test]
fn tiny_rolls_are_solved_and_proven() {
    let random = &mut random(1);
    for round in 0..300 {
        let mut job = with_random_cuts(tiny_job(random), random);
        if round % 2 == 1 {
            job = job.clone().with_max_length(5 + 2 * whole(job.end_margin()) + random.random_range(0..=4));
        }
        if matches!(job.validate(), Err(Error::BadStages(_))) {
            continue;
        }
        let charge =
            (whole(job.spacing()) - 2 * whole(job.end_margin())).max(0) * i64::from(job.max_length().is_some());
        let least =
            (0..).zip(optima_by_sheets(&job)).filter_map(|(sheets, length)| Some(length? + sheets * charge)).min();
        let layout = pack_checked(&job, 20);
        assert_eq!(Some(whole(layout.height()) + layout.sheets().len() as i64 * charge), least, "{job:?}");
        assert!(layout.is_optimal(), "{job:?}");
    }
}

#[test]
fn tiny_jobs_on_stock_are_solved_and_proven() {
    let random = &mut random(2);
    for _ in 0..300 {
        let job = with_random_cuts(tiny_stock_job(random), random).with_partial(true);
        let (missing_value, missing, cost, sheets) = best_on_stock(&job);
        let layout = pack_checked(&job, 20);
        let left_out: i64 =
            layout.unplaced().iter().map(|&(item, count)| value_of(&job.items()[item]) * count as i64).sum();
        assert!(layout.is_optimal() && left_out == missing_value, "{job:?}");
        assert!(missing > 0 || (layout.cost(), layout.sheets().len()) == (Some(cost as f64), sheets), "{job:?}");
    }
}

/// Jobs that are too large for the exact search, so that the other bounds have to do.
#[test]
fn no_bound_in_two_stages_is_above_planted_rows() {
    let random = &mut random(3);
    let mut sources = Vec::new();
    for round in 0..12 {
        let heights: Vec<i64> = (0..8).map(|_| random.random_range(5..=30)).collect();
        let mut items = Vec::new();
        for &height in &heights {
            let widths = [random.random_range(20..=45), random.random_range(20..=45)];
            items.extend(widths.map(|width| Item::new(width, height)));
            items.push(Item::new(100 - widths[0] - widths[1], height - random.random_range(0..=4)));
        }
        let planted: i64 = heights.iter().sum();
        let job = Job::new(100, items).with_stages(2).with_first_cut(Direction::Across);
        let layout = pack_checked(&if round % 3 == 0 { job.with_rotation(Rotation::Allowed) } else { job }, 60);

        assert!(whole(layout.lower_bound()) <= planted, "{:?}", layout.job());
        assert!(whole(layout.height()) <= planted + 2, "{} against {planted} in round {round}", layout.height());
        sources.push(layout.bound_source());
    }
    assert!(sources.contains(&BoundSource::Patterns), "{sources:?}");
}

#[test]
fn a_pinwheel_is_not_offered_to_a_saw() {
    let job = Job::new(5, [Item::new(3, 2).with_quantity(2), Item::new(2, 3).with_quantity(2), Item::new(1, 1)]);
    let [free, sawn] = [false, true].map(|guillotine| pack_with_effort(&job.clone().with_guillotine(guillotine), 20));
    assert_eq!([&free, &sawn].map(|layout| (whole(layout.height()), layout.is_optimal())), [(5, true), (6, true)]);
    assert!(matches!(try_pack(sawn.job(), &Options::new().with_order(Order::Fqw)), Err(Error::BadOrder(_))));
}

#[test]
fn the_first_pass_keeps_its_proven_ratio() {
    let random = &mut random(4);
    for _ in 0..300 {
        let (width, sizes) = random_sizes(random, 60);
        let job = job_of(width, &sizes).with_stages(random.random_range(2..=5));
        let area: i64 = sizes.iter().map(|(width, height)| width * height).sum();
        let tallest = sizes.iter().map(|&(_, height)| height).max().unwrap_or(0);
        assert!(whole(pack_checked(&job, 0).height()) * width <= 2 * area + tallest * width, "{job:?}");
    }
}

#[test]
fn larger_jobs_keep_every_kind_of_rule_and_gain_by_the_search() {
    let random = &mut random(5);
    let (mut first, mut searched) = (0.0, 0.0);
    for round in 0..36 {
        let roll = shop_job(random, [15, 40, 300][round % 3], 3).with_spacing(3).with_margin(7);
        let stock = [Stock::new(1220, 2440), Stock::new(900, 1000).with_quantity(2)];
        let job = match round / 3 % 3 {
            0 => roll,
            1 => roll.with_max_length(1500),
            _ => Job::on_stock(stock, roll.items().iter().cloned()).with_spacing(3).with_margin(7),
        };
        let job = with_random_cuts(job, random).with_rotation(if random.random() {
            Rotation::Allowed
        } else {
            Rotation::PerItem
        });
        if job.validate().is_ok() {
            let [start, layout] = [0, 10].map(|effort| pack_checked(&job, effort));
            assert!(!layout.cuts().is_empty());
            first += start.utilization();
            searched += layout.utilization();
            let again = try_pack(&job, &Options::new().with_effort(2).with_start(&layout)).unwrap();
            assert!(again.utilization() >= layout.utilization() - 1e-9, "{job:?}");
        }
    }
    assert!(searched > first * 1.03, "{searched} against {first}");
}

#[test]
fn a_fixed_effort_gives_one_layout_on_any_number_of_threads() {
    let job = shop_job(&mut random(6), 40, 4).with_spacing(3).with_stages(3);
    let on = |threads| try_pack(&job, &Options::new().with_effort(20).with_threads(threads)).unwrap();
    assert!([2, 5].map(on).iter().all(|layout| *layout == on(1)));
}
