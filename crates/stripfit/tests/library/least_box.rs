//! Jobs whose width is chosen too.

use rand::Rng;
use stripfit::{
    BoundSource, Error, FaultKind, Item, Job, Layout, Length, Options, Order, Placement, Proposal, Rotation,
};

use crate::exhaustive::optima_by_sheets;
use crate::support::*;

fn squares(count: i64) -> Job {
    Job::in_least_box((1..=count).map(|side| Item::new(side, side)))
}

fn with_open_width(job: &Job) -> Job {
    let open = Job::in_least_box(job.items().iter().cloned()).with_rotation(job.rotation()).with_spacing(job.spacing());
    open.with_side_margin(job.side_margin()).with_end_margin(job.end_margin())
}

fn sides(layout: &Layout) -> Size {
    (whole(layout.job().width()), whole(layout.height()))
}

fn area(layout: &Layout) -> f64 {
    layout.job().width().to_f64() * layout.height().to_f64()
}

/// The least area on one sheet and the longer side of the squarest such box, by the oracle for each width.
fn least_by_every_width(job: &Job) -> Option<(i64, i64)> {
    let longest = |item: &Item| whole(item.width().max(item.height()) + job.spacing()) * item.quantity() as i64;
    let row = job.items().iter().map(longest).sum::<i64>() + 2 * whole(job.side_margin());
    let strips = (1..=job.max_width().map_or(row, whole)).map(|width| job.clone().with_width(width));
    let least = |strip: Job| {
        let [width, length] = [whole(strip.width()), optima_by_sheets(&strip)[1]?];
        Some((width * length, width.max(length)))
    };
    strips.filter(|strip| strip.validate().is_ok()).filter_map(least).min()
}

#[test]
fn a_tiny_job_gets_the_least_box_of_all_widths_and_the_squarest_of_equal_ones() {
    let random = &mut random(1);
    let mut proven = 0;
    for round in 0..120 {
        let mut job = with_open_width(&tiny_job(random)).with_max_width(random.random_range(7..=13));
        if round % 3 == 0 {
            job = job.with_max_length(random.random_range(7..=13));
        }
        if round % 4 == 0 {
            job = with_random_cuts(job, random);
        }
        if job.validate().is_err() {
            continue;
        }
        let layout = pack_with_effort(&job, 50);
        let Some(least) = least_by_every_width(&job) else {
            assert!(layout.sheets().len() > 1 && layout.area_bound().is_none(), "{job:?}");
            continue;
        };
        let (width, length) = sides(&layout);
        assert_eq!((width * length, width.max(length)), least, "{job:?}");
        for bound in [pack_with_effort(&job, 0).area_bound(), layout.area_bound()].into_iter().flatten() {
            assert!(bound <= least.0 as f64, "{job:?}");
        }
        proven += usize::from(layout.is_optimal());
    }
    assert!(proven > 80, "{proven}");
}

#[test]
fn the_least_boxes_for_consecutive_squares_are_found_and_proven() {
    // Korf (2003).
    for (count, least) in [(6, (9, 11)), (9, (15, 20)), (10, (15, 27)), (12, (23, 29)), (15, (23, 55))] {
        let layout = pack_with_effort(&squares(count), 1000);
        assert_eq!((sides(&layout), layout.is_optimal()), (least, true));
        assert_eq!(layout.area_bound(), Some((least.0 * least.1) as f64));
    }
}

#[test]
fn small_sprites_fill_the_slivers_beside_huge_ones() {
    let random = &mut random(4);
    let mut side = |most: f64| most.powf(random.random::<f64>()) as i64 + 1;
    let sprites = (0..400).map(|_| Item::new(side(120.0), side(120.0)));
    let huge = [Item::new(1210, 830), Item::new(1150, 610), Item::new(990, 575)];
    let layout = pack_with_effort(&Job::in_least_box(sprites.chain(huge)).with_rotation(Rotation::Allowed), 50);
    assert!(layout.gap() < 0.005, "{}", layout.gap());
}

#[test]
fn a_single_row_is_found_where_it_saves_many_gaps() {
    let layout = pack_with_effort(&Job::in_least_box([Item::new(1, 1).with_quantity(40_000)]).with_spacing(1), 1);
    assert_eq!((sides(&layout), layout.is_optimal()), ((1, 79_999), true));
}

#[test]
fn sizes_with_decimals_and_margins_off_their_grid_are_proven_too() {
    let items = [("10.001", "3.5"), ("7.25", "7.333"), ("2.75", "7.3"), ("4.017", "10.83")];
    let job = Job::in_least_box(items.map(|(width, height)| Item::new(length(width), length(height))));
    let layout = pack_with_effort(&job.with_side_margin(length("0.00001")), 100);
    assert_eq!((layout.job().width(), layout.height()), (length("14.01802"), length("10.833")));
    assert!(layout.is_optimal());
}

#[test]
fn a_bound_over_more_widths_than_are_listed_is_below_every_strip() {
    let random = &mut random(2);
    for spacing in [0, 3_000] {
        let item = |_| Item::new(random.random_range(50_000..300_000), random.random_range(50_000..300_000));
        let job = Job::in_least_box((0..40).map(item)).with_spacing(spacing).with_end_margin(1_000);
        let layout = pack_with_effort(&job, 30);
        let pieces: f64 = job.items().iter().map(|item| item.width().to_f64() * item.height().to_f64()).sum();
        let bound = layout.area_bound().unwrap();
        assert!(pieces < bound && bound <= area(&layout) && layout.gap() < 0.06, "{bound} {}", layout.gap());
        for width in [300_000, 700_000, 1_100_000, 6_000_000] {
            assert!(bound <= area(&pack_with_effort(&job.clone().with_width(width), 5)));
        }
    }
}

#[test]
fn the_box_depends_on_neither_the_threads_nor_the_unit_and_rotation_never_enlarges_it() {
    let random = &mut random(3);
    for _ in 0..4 {
        let job = with_open_width(&shop_job(random, 20, 3));
        let pack = |job: &Job, threads| try_pack(job, &Options::new().with_effort(15).with_threads(threads)).unwrap();
        let layout = pack(&job, 1);
        assert_eq!(layout, pack(&job, 3));
        assert!(area(&pack(&job.clone().with_rotation(Rotation::Allowed), 2)) <= area(&layout));
        let tenfold =
            |item: &Item| Item::new(10 * whole(item.width()), 10 * whole(item.height())).with_quantity(item.quantity());
        assert_eq!(area(&pack(&Job::in_least_box(job.items().iter().map(tenfold)), 2)), 100.0 * area(&layout));
    }
}

#[test]
fn pieces_that_fit_no_one_box_go_on_sheets_of_the_greatest_width() {
    let job = Job::in_least_box([Item::new(6, 6).with_quantity(5)]).with_max_width(13).with_max_length(13);
    let layout = pack_with_effort(&job, 10);
    assert_eq!((layout.job().width(), layout.sheets().len(), layout.area_bound()), (13.into(), 2, None));
    assert_eq!(stripfit::verify(&job, Proposal::from(&layout).with_width(13)).unwrap().sheets(), layout.sheets());
}

#[test]
fn progress_tells_of_ever_smaller_boxes_and_a_start_is_never_made_worse() {
    let job = squares(18);
    let mut areas = Vec::new();
    let layout = pack_with_progress(&job, &Options::new().with_effort(60), |progress| {
        let layout = progress.layout().unwrap();
        assert_eq!((layout.job().width(), layout.height()), (progress.job().width(), progress.height()));
        areas.push(area(&layout));
    })
    .unwrap();
    assert!(areas.is_sorted_by(|earlier, later| earlier >= later) && areas[0] > area(&layout));
    let resumed = try_pack(&job, &Options::new().with_effort(0).with_start(&layout)).unwrap();
    assert_eq!(resumed.placements(), layout.placements());
}

#[test]
fn verify_takes_the_width_from_the_layout_and_tries_the_bound_on_all_widths() {
    let job = Job::in_least_box([Item::new(2, 2).with_quantity(3)]);
    let corner = || Proposal::new([(0, 0), (2, 0), (0, 2)].map(|(x, y)| Placement::new(0, x, y, 2, 2)));
    let layout = stripfit::verify(&job, corner()).unwrap();
    assert_eq!(
        (sides(&layout), layout.area_bound(), layout.bound_source()),
        ((4, 4), Some(12.0), BoundSource::AllWidths)
    );

    // No strip of width 4 is shorter, but a narrower one takes less.
    let kind = |result| if let Err(Error::InvalidLayout(faults)) = result { Some(faults[0].kind()) } else { None };
    assert_eq!(kind(stripfit::verify(&job, corner().with_lower_bound(4))), Some(FaultKind::RefutedBound));
    assert_eq!(kind(stripfit::verify(&job.with_max_width(3), corner())), Some(FaultKind::OutsideStrip));
}

#[test]
fn what_needs_a_known_width_is_refused() {
    let job = squares(3);
    let refused =
        [job.clone().with_price(1.0), job.clone().with_max_width(0), job.clone().with_width(5).with_max_width(9)];
    for job in refused {
        assert!(matches!(job.validate(), Err(Error::BadWidth(_))), "{job:?}");
    }
    assert!(matches!(job.clone().with_max_width(2).validate(), Err(Error::BadItems(_))));
    assert!(matches!(try_pack(&job, &Options::new().with_order(Order::Fqw)), Err(Error::BadOrder(_))));
    let both = [job.clone(), job.with_width(5)];
    assert!(matches!(try_compare(&both, &Options::new()), Err(Error::BadWidth(_))));
    assert_eq!(pack_with_effort(&squares(0), 1).height(), Length::ZERO);
}
