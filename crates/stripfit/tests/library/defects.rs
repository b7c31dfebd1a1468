//! Packing round defects.

use rand::Rng;
use stripfit::{Defect, Direction, Error, FaultKind, Item, Job, Options, Order, Placement, Proposal, Rotation, Stock};

use crate::exhaustive_uneven::{on_roll, on_stock};
use crate::support::*;

fn perhaps_with_cuts(job: Job, random: &mut impl Rng) -> Job {
    if random.random() { with_random_cuts(job, random) } else { job }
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
fn tiny_rolls_reach_the_optimum_and_prove_it() {
    let random = &mut random(2);
    for round in 0..300 {
        let mut job = tiny_job(random);
        if round % 3 > 0 {
            job = job.clone().with_max_length(5 + 2 * whole(job.end_margin()) + random.random_range(0..=4));
        }
        let job = perhaps_with_cuts(with_random_defects(&job, random, 3, 12), random);
        if matches!(job.validate(), Err(Error::BadStages(_))) {
            continue;
        }
        let layout = pack_uneven(&job, 20);
        let (least, _) = least_charged(&job, &on_roll(&job)).unwrap();
        assert_eq!(
            (charged_length(&layout), layout.is_optimal(), layout.certificate()),
            (least, true, None),
            "{job:?}"
        );
    }
}

#[test]
fn tiny_jobs_on_stock_reach_the_optimum_and_prove_it() {
    let random = &mut random(4);
    let jobs = (0..400).map(|_| perhaps_with_cuts(with_random_defects(&tiny_stock_job(random), random, 2, 0), random));
    for job in jobs.filter(|job| job.piece_count() <= 4).map(|job| job.with_partial(true)) {
        let layout = pack_uneven(&job, 20);
        assert_eq!((stock_score(&layout), layout.is_optimal()), (on_stock(&job), true), "{job:?}");
    }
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
    assert_eq!(
        Vec::from_iter(layout.each_sheet().map(|sheet| Vec::from_iter(sheet.defects()))),
        [vec![], vec![Defect::new(3, 0, 1, 1)]]
    );

    let with_scrap = pack_uneven(&job.with_defects([Defect::new(0, 8, 10, 30)]), 10);
    assert_eq!(with_scrap.height(), 42.into());
    assert_eq!(stripfit::verify(with_scrap.job(), Proposal::from(&with_scrap)).unwrap().height(), 42.into());
}

#[test]
fn defects_past_the_end_of_a_cut_roll_cost_nothing() {
    // In two stages that begin along, the wide pieces need a sheet of their own.
    let items = [Item::new(3, 4).with_quantity(8), Item::new(7, 2).with_quantity(2)];
    let job = Job::new(7, items).with_max_length(20).with_stages(2).with_first_cut(Direction::Along);
    let layout = pack_uneven(&job.with_defects([Defect::new(2, 20, 3, 9)]), 10);
    assert_eq!((layout.height(), layout.is_optimal()), (20.into(), true));
}

#[test]
fn pieces_that_are_smaller_than_the_spacing_stay_on_their_sheets() {
    let items = [Item::new(3, 1).with_quantity(4).with_rotate(true), Item::new(1, 1).with_quantity(5)];
    let defects = [Defect::new(4, 5, 1, 3), Defect::new(3, 7, 1, 3), Defect::new(4, 2, 2, 5)];
    let job = Job::new(7, items).with_max_length(8).with_spacing(3).with_defects(defects);
    for effort in 5..=20 {
        assert!(pack_uneven(&job, effort).placements().iter().all(|piece| piece.y() >= 0.into()));
    }
}

#[test]
fn the_cuts_take_the_defects_off_an_offcut() {
    let stock = Stock::new(100, 100).with_defects([Defect::new(5, 50, 5, 5), Defect::new(50, 92, 5, 5)]);
    let layout = pack_uneven(&Job::on_stock([stock], [Item::new(100, 20)]).with_stages(1).with_spacing(2), 0);
    let offcut = layout.offcuts()[0];
    assert_eq!([offcut.x(), offcut.y(), offcut.width(), offcut.height()].map(whole), [12, 22, 88, 68]);
    let cuts = layout.cuts().iter().map(|cut| (cut.direction(), [cut.position(), cut.from(), cut.to()].map(whole)));
    let expected =
        [(Direction::Across, [20, 0, 100]), (Direction::Across, [90, 0, 100]), (Direction::Along, [10, 22, 90])];
    assert_eq!(Vec::from_iter(cuts), expected);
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
        (on_roll(Defect::new(10, 0, 2, 2)), "defect 2, 2 x 2 at (10, 0), lies outside the roll"),
        (on_roll(Defect::new(1, -2, 2, 2)), "lies outside the roll"),
        (on_roll(Defect::new(1, 1, 0, 2)), "has a zero or negative side"),
        (Job::on_stock([sheet.clone().with_defects([Defect::new(1, 20, 1, 1)])], items.clone()), "defect 1 of stock 1"),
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
