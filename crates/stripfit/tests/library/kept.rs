//! Packing round pieces that stay where they are.

use rand::Rng;
use stripfit::{BoundSource, Error, FaultKind, Item, Job, Options, Placement, Proposal, Rotation, Stock};

use crate::exhaustive_uneven::{on_roll, on_stock};
use crate::support::*;

/// The job with some pieces of one of its own layouts kept. `None` if it has none.
fn with_some_kept(mut job: Job, random: &mut impl Rng, length: i64) -> Option<Job> {
    if random.random_bool(0.3) {
        job = with_random_defects(&job, random, 2, length);
    }
    if random.random() {
        job = with_random_cuts(job, random);
    }
    job.validate().ok()?;
    let kept = some_of(&pack_uneven(&job, random.random_range(0..3)), random);
    Some(job.with_kept(kept))
}

#[test]
fn on_tiny_rolls_no_bound_is_above_the_optimum_given_the_kept_pieces() {
    let random = &mut random(1);
    let mut missed = 0;
    for _ in 0..400 {
        let Some(job) = with_some_kept(tiny_job(random), random, 10) else { continue };
        let layout = pack_uneven(&job, 10);
        let optimum = on_roll(&job, whole(layout.height())).unwrap();
        assert!(whole(layout.lower_bound()) <= optimum, "{job:?}");
        missed += u32::from(whole(layout.height()) > optimum);
    }
    assert!(missed <= 8, "{missed}");
}

#[test]
fn on_tiny_stock_no_bound_is_above_the_optimum_given_the_kept_pieces() {
    let random = &mut random(2);
    let mut missed = 0;
    for _ in 0..400 {
        let Some(job) = with_some_kept(tiny_stock_job(random).with_partial(true), random, 0) else { continue };
        let layout = pack_uneven(&job, 10);
        if job.piece_count() <= 4 + job.kept().len() as u64 && job.items().iter().all(|item| item.material().is_none())
        {
            let optimum = on_stock(&job).map(|cost| cost as f64);
            assert!(layout.cost_bound() <= optimum, "{job:?}");
            missed += u32::from(layout.cost_bound().and(layout.cost()) != optimum);
        }
    }
    assert!(missed <= 4, "{missed}");
}

#[test]
fn orders_of_all_kinds_keep_their_pieces_and_can_be_verified_and_continued() {
    let random = &mut random(3);
    for round in 0..120 {
        let job = match round % 3 {
            0 => shop_job(random, 12, 3).with_spacing(5),
            1 => shop_job(random, 12, 3).with_spacing(5).with_end_margin(round % 4).with_max_length(1300),
            _ => shop_job_on(&[Stock::new(1220, 1220), Stock::new(900, 900).with_quantity(2)], random, 12, 3)
                .with_partial(true),
        };
        let Some(job) = with_some_kept(job.with_rotation(Rotation::Allowed), random, 3000) else { continue };
        let layout = pack_uneven(&job, 5);
        assert_eq!(stripfit::verify(&job, Proposal::from(&layout)).unwrap().kept(), layout.kept(), "{job:?}");
        let again = try_pack(&job, &Options::new().with_effort(2).with_start(&layout)).unwrap();
        assert!(round % 3 > 0 || again.height() <= layout.height(), "{job:?}");
    }
}

#[test]
fn a_late_order_goes_into_the_room_that_is_left_and_is_optimal_given_the_rest() {
    let first = [Item::new(6, 8).with_quantity(2)];
    let all = [first[0].clone(), Item::new(4, 4).with_quantity(4)];
    let materials = [Job::new(10, []), Job::new(10, []).with_max_length(8), Job::on_stock([Stock::new(10, 8)], [])];
    for (job, guillotine) in materials.iter().flat_map(|job| [(job, false), (job, true)]) {
        let with = |items: &[Item]| job.clone().with_guillotine(guillotine).with_items_of(&Job::new(1, items.to_vec()));
        let printed = pack_with_effort(&with(&first), 0);
        let layout = pack_uneven(&with(&all).with_kept(&printed), 5);
        assert_eq!(
            (&layout.placements()[..2], layout.height(), layout.is_optimal()),
            (printed.placements(), 16.into(), true)
        );
    }
    let job =
        Job::new(10, [Item::new(2, 2).with_quantity(2)]).with_kept(Proposal::new([Placement::new(0, 3, 40, 2, 2)]));
    let layout = pack_uneven(&job, 5);
    assert_eq!((layout.lower_bound(), layout.bound_source()), (42.into(), BoundSource::KeptPieces));
}

#[test]
fn a_kept_sheet_keeps_its_number_if_there_are_enough_others() {
    for job in [Job::new(5, []).with_max_length(5), Job::on_stock([Stock::new(5, 5)], [])] {
        for (quantity, sheet) in [(4, 2), (2, 1)] {
            let job = job.clone().with_items_of(&Job::new(1, [Item::new(4, 4).with_quantity(quantity)]));
            let kept = Placement::new(0, 1, 1, 4, 4);
            let layout = pack_uneven(&job.with_kept(Proposal::new([kept.with_sheet(2)])), 2);
            assert_eq!(layout.placements()[layout.kept()[0]], kept.with_sheet(sheet));
        }
    }
}

#[test]
fn each_material_keeps_its_pieces_on_its_own_roll() {
    let items = ["silk", "wool"].map(|material| Item::new(4, 4).with_quantity(2).with_material(material));
    let kept = Placement::new(1, 5, 1, 4, 4).with_sheet(1);
    let layout = pack_uneven(&Job::new(10, items).with_roll_per_material(true).with_kept(Proposal::new([kept])), 2);
    assert_eq!((layout.placements()[layout.kept()[0]], layout.sheets()), (kept, &[4.into(), 5.into()][..]));
}

#[test]
fn a_bad_kept_piece_is_named() {
    let job = Job::new(3, [Item::new(2, 1).with_id("slat").with_quantity(4)]).with_rotation(Rotation::Allowed);
    let flat = |x: i32, y: i32| Placement::new(0, x, y, 2, 1);
    let upright = |x: i32, y: i32| Placement::new(0, x, y, 1, 2).with_rotated(true);
    for (kept, kind) in [
        (vec![flat(0, 0), flat(1, 0)], FaultKind::Overlap),
        (vec![flat(2, 0)], FaultKind::OutsideStrip),
        (vec![Placement::new(7, 0, 0, 2, 1)], FaultKind::UnknownItem),
        (vec![Placement::new(0, 0, 0, 3, 1)], FaultKind::WrongSize),
        (vec![flat(0, 0), upright(2, 0), flat(1, 2), upright(0, 1)], FaultKind::NotGuillotine),
    ] {
        let error =
            try_pack(&job.clone().with_guillotine(true).with_kept(Proposal::new(kept)), &Options::new()).unwrap_err();
        let Error::BadKept(faults) = &error else { panic!("{error}") };
        assert!(faults[0].kind() == kind && error.to_string().starts_with("kept piece 0, item "), "{error}");
    }
    let moved =
        stripfit::verify(&job.with_kept(Proposal::new([flat(1, 0)])), Proposal::new([0, 1, 2, 3].map(|y| flat(0, y))));
    assert!(matches!(moved, Err(Error::InvalidLayout(faults)) if faults[0].kind() == FaultKind::KeptPieceMoved));
}
