//! Packing on stock.

use rand::Rng;
use stripfit::{BoundSource, CancelToken, Error, Item, Job, Layout, Options, Rotation, Stock};

use crate::exhaustive::{StockScore, best_on_stock, value_of};
use crate::support::*;

fn board() -> Stock {
    Stock::new(1220, 2440)
}

fn score(layout: &Layout) -> StockScore {
    let left_out = || layout.unplaced().iter().map(|&(item, count)| (value_of(&layout.job().items()[item]), count));
    let value = left_out().map(|(value, count)| value * count as i64).sum();
    (value, left_out().map(|(_, count)| count as usize).sum(), layout.cost().unwrap() as i64, layout.sheets().len())
}

#[test]
fn tiny_jobs_reach_the_optimum_and_no_bound_is_beyond_it() {
    let random = &mut random(1);
    let mut sources = Vec::new();
    let (mut proven, mut short, mut proven_short) = (0, 0, 0);
    for _ in 0..500 {
        let job = tiny_stock_job(random);
        let best @ (missing_value, missing, cost, _) = best_on_stock(&job);
        let layout = match try_pack(&job, &Options::new().with_effort(20)) {
            Err(Error::NotEnoughStock { is_proven, .. }) => {
                assert!(missing > 0 && !job.partial(), "{job:?}");
                short += 1;
                proven_short += usize::from(is_proven);
                continue;
            }
            other => other.unwrap(),
        };
        assert_eq!(score(&layout).0, missing_value, "{job:?}");
        if missing == 0 {
            assert_eq!(score(&layout), best, "{job:?}");
            assert!(layout.cost_bound().unwrap() <= cost as f64, "{job:?}");
        } else {
            let full: i64 = job.items().iter().map(|item| value_of(item) * item.quantity() as i64).sum();
            assert!(layout.value_bound().unwrap() >= (full - missing_value) as f64, "{job:?}");
        }
        proven += usize::from(layout.is_optimal());
        sources.push(layout.bound_source());
    }
    assert!(short > 20 && proven_short * 10 >= short * 9, "{proven_short} of {short}");
    assert!(proven * 10 >= sources.len() * 9, "{proven} of {}", sources.len());
    for source in [BoundSource::Area, BoundSource::DualFeasible, BoundSource::Patterns] {
        assert!(sources.contains(&source), "{source:?}");
    }
}

/// Sheets cut up at random need no more than they were, whatever their number and sizes.
#[test]
fn no_bound_is_above_a_planted_plan() {
    let random = &mut random(2);
    for round in 0..40 {
        let sizes = [(60, 40), (45, 70)];
        let sizes = &sizes[..1 + round % 2];
        let mut parts: Vec<Size> =
            (0..random.random_range(2..8)).map(|_| sizes[random.random_range(0..sizes.len())]).collect();
        let planted: i64 = parts.iter().map(|(width, height)| width * height).sum();
        for _ in 0..2 * parts.len() {
            let (width, height) = parts.swap_remove(random.random_range(0..parts.len()));
            let [x, y] = [width, height].map(|side| random.random_range(0..side));
            parts.extend(if random.random() {
                [(x, height), (width - x, height)]
            } else {
                [(width, y), (width, height - y)]
            });
            parts.retain(|(width, height)| width * height > 0);
        }
        let items = parts.iter().map(|&(width, height)| Item::new(width, height).with_rotate(round % 3 == 0));
        let job = Job::on_stock(sizes.iter().map(|&(width, height)| Stock::new(width, height)), items);
        let layout = pack_with_effort(&job, 20);
        assert_eq!(layout.cost_bound(), Some(planted as f64), "{job:?}");
    }
}

#[test]
fn a_remnant_is_used_only_where_it_saves_money() {
    let stock = [board().with_price(40.0), Stock::new(700, 900).with_quantity(2).with_price(0.0)];
    let used = |copies| {
        let job = Job::on_stock(stock.clone(), [Item::new(600, 800).with_quantity(copies)]);
        pack_with_effort(&job, 20).sheet_stock().to_vec()
    };
    assert_eq!([2, 5, 7, 9].map(used), [vec![1, 1], vec![0], vec![0, 1], vec![0, 0]]);
}

#[test]
fn the_smallest_remnant_that_does_is_cut() {
    let remnant = |width, height| Stock::new(width, height).with_quantity(1).with_price(0.0);
    let job = Job::on_stock([remnant(1200, 1300), remnant(310, 410), board().with_price(50.0)], [Item::new(300, 400)]);
    assert_eq!(pack_with_effort(&job, 20).sheet_stock(), [1]);
}

#[test]
fn the_waste_is_gathered_into_one_offcut() {
    let job = shop_job_on(&[board()], &mut random(8), 24, 2).with_spacing(0);
    let scrap = |effort| {
        let layout = pack_with_effort(&job, effort);
        let largest =
            layout.offcuts().iter().map(|each| each.width().to_f64() * each.height().to_f64()).fold(0.0, f64::max);
        1.0 - layout.utilization() - largest / layout.cost().unwrap()
    };
    assert!(scrap(100) < scrap(0) / 2.0, "{} {}", scrap(100), scrap(0));
}

#[test]
fn offcuts_keep_the_spacing_and_the_least_size() {
    let job = Job::on_stock([board()], [Item::new(1000, 2000)]).with_spacing(3).with_margin(10);
    let offcuts = |job: &Job| -> Vec<[i64; 4]> {
        let layout = pack_with_effort(job, 5);
        layout.offcuts().iter().map(|each| [each.x(), each.y(), each.width(), each.height()].map(whole)).collect()
    };
    assert_eq!(offcuts(&job), [[10, 2013, 1200, 417], [1013, 10, 197, 2000]]);
    assert_eq!(offcuts(&job.clone().with_least_offcut(198, 198)), [[10, 2013, 1200, 417]]);
    assert_eq!(offcuts(&job.with_least_offcut(2400, 197)), [[1013, 10, 197, 2420]]);
}

#[test]
fn equal_sets_of_pieces_are_one_pattern() {
    let sizes = [(1220, 900), (700, 1500), (500, 800), (500, 690)];
    let job = Job::on_stock([board()], sizes.map(|(width, height)| Item::new(width, height).with_quantity(40)));
    assert_eq!(pack_with_effort(&job, 100).patterns(), [Vec::from_iter(0..40)]);

    let twins = ["left", "right"].map(|id| Item::new(600, 2400).with_id(id).with_quantity(10));
    assert_eq!(pack_with_effort(&Job::on_stock([board()], twins), 10).patterns().len(), 1);
}

#[test]
fn many_copies_have_few_patterns_and_little_waste() {
    let job = shop_job_on(&[board()], &mut random(3), 12, 2000);
    let layout = pack_with_effort(&job, 150);
    assert!(layout.patterns().len() <= 25 && layout.gap() < 0.04, "{} {}", layout.patterns().len(), layout.gap());
    assert!(layout.sheets().len() < pack_with_effort(&job, 0).sheets().len());
}

#[test]
fn a_partial_job_says_how_many_fit_on_one_sheet() {
    // Four fit only as a pinwheel.
    let job =
        Job::on_stock([Stock::new(50, 50).with_quantity(1)], [Item::new(30, 20).with_quantity(100), Item::new(60, 5)]);
    let layout = pack_with_effort(&job.with_rotation(Rotation::Allowed).with_partial(true), 20);
    assert_eq!((layout.placements().len(), layout.unplaced()), (4, &[(0, 96), (1, 1)][..]));
    assert_eq!((layout.value(), layout.value_bound(), layout.cost_bound()), (Some(2400.0), Some(2400.0), None));
    assert!(layout.is_optimal());
}

#[test]
fn too_little_stock_names_what_is_short() {
    let stock = [
        board().with_quantity(2).with_material("birch").with_price(60.0),
        board().with_material("MDF").with_price(20.0),
        Stock::new(1000, 1000).with_quantity(1).with_material("birch").with_price(0.0),
    ];
    let items = [
        Item::new(1000, 1000).with_id("top").with_quantity(8).with_material("birch"),
        Item::new(9, 9).with_material("MDF"),
    ];
    let error = try_pack(&Job::on_stock(stock, items), &Options::new().with_effort(10)).unwrap_err();
    assert!(
        matches!(&error, Error::NotEnoughStock { unplaced, is_proven: true, .. } if *unplaced == [(0, 3)]),
        "{error}"
    );
    let message = error.to_string();
    assert!(
        message.contains(r#"3 of item 1 ("top")"#) && message.contains(r#"2 sheets of 1220 x 2440 in "birch""#),
        "{message}"
    );
}

#[test]
fn a_fixed_effort_gives_one_layout_on_any_number_of_threads() {
    let stock = [board().with_price(40.0), Stock::new(1000, 1500).with_price(22.0).with_quantity(3)];
    let job = shop_job_on(&stock, &mut random(4), 25, 6).with_rotation(Rotation::Allowed);
    let on = |threads| try_pack(&job, &Options::new().with_effort(15).with_threads(threads)).unwrap();
    assert!([2, 5].map(on).iter().all(|layout| *layout == on(1)));
}

#[test]
fn more_stock_or_rotation_never_costs_more() {
    let random = &mut random(5);
    let stock = [Stock::new(1000, 1200).with_price(20.0), Stock::new(800, 1500).with_price(19.5)];
    for _ in 0..8 {
        let both = shop_job_on(&stock, random, 14, 4);
        let cost = |job: &Job| pack_with_effort(job, 4).cost().unwrap();
        let alone = |stock: &Stock| Job::on_stock([stock.clone()], both.items().iter().cloned()).with_spacing(3);
        for one in stock.iter().map(alone) {
            assert!(cost(&both) <= cost(&one), "{both:?}");
            assert!(cost(&one.clone().with_rotation(Rotation::Allowed)) <= cost(&one), "{one:?}");
        }
    }
}

#[test]
fn a_search_reports_progress_stops_when_cancelled_and_goes_on_from_a_start() {
    let job = shop_job_on(&[board().with_price(12.35)], &mut random(6), 30, 40);
    let first = pack_with_effort(&job, 0);
    let token = CancelToken::new();
    let mut costs = Vec::new();
    let options = Options::new().with_effort(u64::MAX).with_cancel_token(token.clone());
    let layout = pack_with_progress(&job, &options, |progress| {
        let layout = progress.layout().unwrap();
        assert_eq!(
            (layout.cost(), layout.cost_bound(), layout.height()),
            (progress.cost(), progress.cost_bound(), progress.height())
        );
        costs.push(progress.cost().unwrap());
        if progress.sheet_count() < first.sheets().len() {
            token.cancel();
        }
    });
    let layout = layout.unwrap();
    assert!(costs.is_sorted_by(|earlier, later| earlier >= later) && layout.cost() < first.cost());
    assert_eq!(try_pack(&job, &Options::new().with_effort(0).with_start(&layout)).unwrap().cost(), layout.cost());
}

#[test]
fn odd_jobs_end_with_valid_layouts() {
    let random = &mut random(7);
    let mut items = |count: usize, widths: [i64; 2], heights: [i64; 2], copies: u64| -> Vec<Item> {
        let mut side = |[least, most]: [i64; 2]| random.random_range(least..=most);
        (0..count).map(|_| Item::new(side(widths), side(heights)).with_quantity(copies)).collect()
    };
    let remnants = (0..300).map(|index| Stock::new(300 + index, 900 - index).with_quantity(1));
    let materials = items(200, [50, 900], [50, 900], 2).into_iter().zip(0..);
    let jobs = [
        Job::on_stock([board()], items(500, [5, 5], [1000, 1500], 1)),
        Job::on_stock([board()], items(3, [2, 9], [2, 9], 30_000)),
        Job::on_stock([Stock::new(10_i64.pow(8), 10_i64.pow(7))], items(200, [10, 900], [10, 900], 1)),
        Job::on_stock([board().with_price(0.0)], items(40, [300, 900], [300, 900], 2)),
        Job::on_stock([board().with_quantity(2)], items(2000, [100, 900], [100, 900], 9)).with_partial(true),
        Job::on_stock(remnants, items(150, [50, 300], [50, 600], 2)),
        Job::on_stock(
            [board().with_quantity(90)],
            materials.map(|(item, index)| item.with_material((index % 50).to_string())),
        ),
        Job::on_stock([board()], items(3, [9, 9], [9, 9], 0)),
    ];
    for job in jobs {
        let layout = pack_with_effort(&job.with_rotation(Rotation::Allowed), 10);
        let left_out: u64 = layout.unplaced().iter().map(|(_, count)| count).sum();
        assert_eq!(layout.placements().len() as u64 + left_out, layout.job().piece_count());
    }
}
