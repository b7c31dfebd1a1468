//! Packing round defects.

use rand::Rng;
use stripfit::{Defect, Error, FaultKind, Item, Job, Options, Order, Placement, Proposal, Rotation, Stock};

use crate::exhaustive::value_of;
use crate::exhaustive_uneven::{on_cut_roll, on_roll, on_stock};
use crate::support::*;

fn perhaps_with_cuts(job: Job, random: &mut impl Rng) -> Job {
    if random.random() { with_random_cuts(job, random) } else { job }
}

fn full_value(job: &Job) -> f64 {
    job.items().iter().map(|item| value_of(item) * item.quantity() as i64).sum::<i64>() as f64
}

#[test]
fn bottom_left_takes_the_first_free_position_among_defects() {
    let random = &mut random(1);
    for _ in 0..400 {
        let job = with_random_defects(&random_job(random, 8, 2).with_rotation(Rotation::Forbidden), random, 8, 30);
        let [width, side, end, spacing] = [job.width(), job.side_margin(), job.end_margin(), job.spacing()].map(whole);
        let mut taken: Vec<[i64; 4]> =
            job.defects().iter().map(|each| [each.x(), each.y(), each.width(), each.height()].map(whole)).collect();
        for piece in pack_in(&job, Order::Input).placements() {
            let [across, along] = [piece.width(), piece.height()].map(whole);
            let is_free = |&(x, y): &(i64, i64)| {
                taken.iter().all(|&[left, bottom, width, height]| {
                    (x - left - width).max(left - x - across).max(y - bottom - height).max(bottom - y - along)
                        >= spacing
                })
            };
            let (x, y) =
                (end..).flat_map(|y| (side..=width - side - across).map(move |x| (x, y))).find(is_free).unwrap();
            assert_eq!((whole(piece.x()), whole(piece.y())), (x, y), "{job:?}");
            taken.push([x, y, across, along]);
        }
    }
}

#[test]
fn on_tiny_rolls_no_bound_is_above_the_optimum_and_the_search_nearly_always_finds_it() {
    let random = &mut random(2);
    let mut missed = 0;
    let mut proven = 0;
    for _ in 0..300 {
        let job = perhaps_with_cuts(with_random_defects(&tiny_job(random), random, 3, 10), random);
        if matches!(job.validate(), Err(Error::BadStages(_))) {
            continue;
        }
        let layout = pack_uneven(&job, 10);
        let optimum = on_roll(&job, whole(layout.height())).unwrap();
        assert!(whole(layout.lower_bound()) <= optimum && layout.certificate().is_none(), "{job:?}");
        missed += u32::from(whole(layout.height()) > optimum);
        proven += u32::from(layout.is_optimal());
    }
    assert!(missed <= 6 && proven >= 120, "{missed} missed, {proven} proven");
}

#[test]
fn on_tiny_cut_rolls_no_bound_is_above_the_optimum() {
    let random = &mut random(3);
    let mut excess = 0;
    for _ in 0..150 {
        let job = tiny_job(random);
        let job = job.clone().with_max_length(5 + 2 * whole(job.end_margin()) + random.random_range(0..=4));
        let job = perhaps_with_cuts(with_random_defects(&job, random, 3, 12), random);
        let layout = pack_uneven(&job, 10);
        let optimum = on_cut_roll(&job, layout.sheets().len(), whole(layout.height()));
        assert!(whole(layout.lower_bound()) <= optimum, "{job:?}");
        excess += whole(layout.height()) - optimum;
    }
    assert!(excess <= 60, "{excess}");
}

#[test]
fn on_tiny_stock_no_bound_is_above_the_optimum_and_the_search_nearly_always_finds_it() {
    let random = &mut random(4);
    let mut missed = 0;
    for _ in 0..400 {
        let job =
            perhaps_with_cuts(with_random_defects(&tiny_stock_job(random), random, 2, 0), random).with_partial(true);
        let layout = pack_uneven(&job, 10);
        if job.piece_count() > 4 || job.items().iter().any(|item| item.material().is_some()) {
            continue;
        }
        let optimum = on_stock(&job).map(|cost| cost as f64);
        match layout.cost_bound() {
            Some(bound) => assert!(Some(bound) <= optimum, "{job:?}"),
            None => assert!(optimum.is_none() || layout.value_bound() == Some(full_value(&job)), "{job:?}"),
        }
        missed += u32::from(layout.cost_bound().and(layout.cost()) != optimum);
    }
    assert!(missed <= 4, "{missed}");
}

#[test]
fn orders_of_all_kinds_are_valid_and_repeatable() {
    let random = &mut random(5);
    for round in 0..45 {
        let job = match round % 3 {
            0 => shop_job(random, 15, 3).with_spacing(5),
            1 => shop_job(random, 15, 3).with_spacing(5).with_end_margin(round % 4).with_max_length(1300),
            _ => shop_job_on(&[Stock::new(1220, 2440), Stock::new(900, 900).with_quantity(2)], random, 15, 3)
                .with_partial(true),
        };
        let job =
            perhaps_with_cuts(with_random_defects(&job.with_rotation(Rotation::Allowed), random, 6, 3000), random);
        if job.validate().is_ok() {
            let alone = try_pack(&job, &Options::new().with_effort(6).with_threads(1)).unwrap();
            assert_eq!(pack_uneven(&job, 6), alone, "{job:?}");
        }
    }
}

#[test]
fn the_area_bound_counts_the_spoilt_area_once() {
    let defects = [Defect::new(0, 0, 5, 4), Defect::new(-3, 2, 8, 4)];
    let layout = pack_uneven(&Job::new(10, [Item::new(1, 1).with_quantity(70)]).with_defects(defects), 0);
    assert_eq!((layout.height(), layout.lower_bound()), (10.into(), 10.into()));
}

#[test]
fn a_cut_roll_is_cut_where_its_defects_let_it() {
    let job = Job::new(10, [Item::new(10, 4).with_quantity(3)]).with_max_length(9);
    let layout = pack_uneven(&job.clone().with_defects([Defect::new(3, 8, 1, 1)]), 10);
    assert_eq!((layout.sheet_starts(), layout.sheets()), (&[0.into(), 8.into()][..], &[8.into(), 5.into()][..]));
    assert_eq!((layout.defects_on(0), layout.defects_on(1)), (vec![], vec![Defect::new(3, 0, 1, 1)]));

    let with_scrap = pack_uneven(&job.with_defects([Defect::new(0, 8, 10, 30)]), 10);
    assert_eq!(with_scrap.height(), 42.into());
    assert_eq!(stripfit::verify(with_scrap.job(), Proposal::from(&with_scrap)).unwrap().height(), 42.into());
}

#[test]
fn offcuts_are_clear_of_defects() {
    let stock = Stock::new(100, 100).with_defects([Defect::new(10, 50, 5, 5)]);
    for guillotine in [false, true] {
        let layout = pack_uneven(&Job::on_stock([stock.clone()], [Item::new(100, 20)]).with_guillotine(guillotine), 0);
        let offcut = layout.offcuts()[0];
        assert_eq!([offcut.x(), offcut.y(), offcut.width(), offcut.height()].map(whole), [15, 20, 85, 80]);
    }
}

#[test]
fn the_checker_finds_a_piece_near_a_defect_exactly_when_there_is_one() {
    let random = &mut random(6);
    for _ in 0..2000 {
        let job = random_job(random, 5, 2);
        let placements = pack_in(&job, Order::Input).placements().to_vec();
        let job = with_random_defects(&job, random, 5, 80);
        let is_near = |piece: &Placement, defect: &Defect| {
            let across = (piece.x() - defect.x() - defect.width()).max(defect.x() - piece.x() - piece.width());
            across.max(piece.y() - defect.y() - defect.height()).max(defect.y() - piece.y() - piece.height())
                < job.spacing()
        };
        let expected = placements.iter().any(|piece| job.defects().iter().any(|defect| is_near(piece, defect)));
        match stripfit::verify(&job, Proposal::new(placements)) {
            Err(Error::InvalidLayout(faults)) => {
                assert!(expected && faults[0].kind() == FaultKind::OnDefect, "{job:?}")
            }
            other => assert!(other.is_ok() && !expected, "{job:?}"),
        }
    }
}

#[test]
fn a_bad_defect_is_named() {
    let items = [Item::new(1, 1)];
    let on_roll = |defect| Job::new(10, items.clone()).with_defects([Defect::new(0, 0, 1, 1), defect]);
    let sheet = Stock::new(10, 20);
    for (job, words) in [
        (on_roll(Defect::new(10, 0, 2, 2)), "defect 1, 2 x 2 at (10, 0), lies outside the roll"),
        (on_roll(Defect::new(1, -2, 2, 2)), "lies outside the roll"),
        (on_roll(Defect::new(1, 1, 0, 2)), "has a zero or negative side"),
        (Job::on_stock([sheet.clone().with_defects([Defect::new(1, 20, 1, 1)])], items.clone()), "defect 0 of stock 0"),
        (Job::on_stock([sheet], items.clone()).with_defects([Defect::new(1, 1, 1, 1)]), "is for a roll"),
    ] {
        let error = job.validate().unwrap_err();
        assert!(matches!(error, Error::BadDefect { .. }) && error.to_string().contains(words), "{error}");
    }
    assert!(matches!(on_roll(Defect::new(1, i64::MAX, 1, 1)).validate(), Err(Error::Overflow { .. })));
}

#[test]
fn a_piece_that_fits_between_no_defects_is_proven_to_have_no_sheet() {
    let job = Job::on_stock([Stock::new(100, 100).with_defects([Defect::new(49, 49, 2, 2)])], [Item::new(60, 60)]);
    let error = try_pack(&job, &Options::new().with_effort(1)).unwrap_err();
    assert!(matches!(error, Error::NotEnoughStock { is_proven: true, .. }), "{error}");
}
