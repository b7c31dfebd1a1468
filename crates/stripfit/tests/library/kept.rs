//! Packing round pieces that stay where they are.

use rand::Rng;
use stripfit::{BoundSource, Direction, Error, FaultKind, Item, Job, Options, Placement, Proposal, Rotation, Stock};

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
fn tiny_rolls_reach_the_optimum_given_the_kept_pieces() {
    let random = &mut random(1);
    for _ in 0..400 {
        let Some(job) = with_some_kept(tiny_job(random), random, 10) else { continue };
        let layout = pack_uneven(&job, 20);
        assert_eq!((Some(whole(layout.height())), layout.is_optimal()), (on_roll(&job)[1], true), "{job:?}");
    }
}

#[test]
fn tiny_jobs_on_stock_reach_the_optimum_given_the_kept_pieces() {
    let random = &mut random(2);
    let jobs = (0..400).filter_map(|_| with_some_kept(tiny_stock_job(random).with_partial(true), random, 0));
    for job in jobs.filter(|job| !job.kept().is_empty() && job.piece_count() <= 4 + job.kept().len() as u64) {
        let layout = pack_uneven(&job, 20);
        assert_eq!((stock_score(&layout), layout.is_optimal()), (on_stock(&job), true), "{job:?}");
    }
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
        assert!(faults[0].kind() == kind && error.to_string().starts_with("kept piece 1, item "), "{error}");
    }
    let moved =
        stripfit::verify(&job.with_kept(Proposal::new([flat(1, 0)])), Proposal::new([0, 1, 2, 3].map(|y| flat(0, y))));
    assert!(matches!(moved, Err(Error::InvalidLayout(faults)) if faults[0].kind() == FaultKind::KeptPieceMoved));
}

fn shelf_at(y: i32, sheet: usize) -> Placement {
    Placement::new(0, 0, y, 10, 3).with_sheet(sheet)
}

#[test]
fn a_sheet_that_holds_the_pieces_of_two_kept_ones_leaves_each_its_own() {
    let items = [Item::new(10, 3).with_quantity(4)];
    for job in [Job::new(10, items.clone()).with_max_length(9), Job::on_stock([Stock::new(10, 9)], items)] {
        for ([first, second], [full, other]) in [[3, 6], [6, 3]].into_iter().flat_map(|ys| [(ys, [0, 1]), (ys, [1, 0])])
        {
            let job = job.clone().with_kept(Proposal::new([shelf_at(first, 1), shelf_at(second, 2)]));
            let with_last =
                |y| Proposal::new([shelf_at(0, full), shelf_at(3, full), shelf_at(6, full), shelf_at(y, other)]);
            assert_eq!(stripfit::verify(&job, with_last(3)).unwrap().kept(), [2, 3]);
            assert!(matches!(stripfit::verify(&job, with_last(0)), Err(Error::InvalidLayout(_))));
            assert_eq!(pack_uneven(&job, 2).sheets().len(), 2);
        }
    }
}

#[test]
fn a_kept_sheet_keeps_its_number_after_the_sheets_of_another_material() {
    let items = [
        Item::new(10, 9).with_quantity(2).with_material("silk"),
        Item::new(10, 3).with_quantity(7).with_material("wool"),
    ];
    let kept = Placement::new(1, 0, 6, 10, 3).with_sheet(2);
    let job = Job::new(10, items).with_max_length(9).with_roll_per_material(true).with_kept(Proposal::new([kept]));
    let layout = pack_uneven(&job, 2);
    assert_eq!((layout.placements()[layout.kept()[0]], layout.sheets().len()), (kept, 5));
}

#[test]
fn a_single_row_is_shared_among_the_gaps_between_kept_pieces() {
    // The gaps are 16 and 9 wide, and only the widest piece fills the narrow one.
    let items = [Item::new(5, 20), Item::new(9, 20), Item::new(8, 20).with_quantity(2)];
    let job = Job::new(30, items).with_stages(1).with_first_cut(Direction::Along);
    let kept_at = |x: i32| job.clone().with_kept(Proposal::new([Placement::new(0, x, 0, 5, 20)]));
    assert_eq!(pack_uneven(&kept_at(16), 0).height(), 20.into());
    assert!(matches!(try_pack(&kept_at(15), &Options::new()), Err(Error::BadStages(_))));

    let widths = [kept_at(15), kept_at(15).with_width(37)];
    assert_eq!(try_compare(&widths, &Options::new()).unwrap().best_index(), 1);
}

#[test]
fn a_wide_piece_gets_a_strip_of_several_kept_columns() {
    // The last two kept pieces lie side by side, so stage 1 must part them.
    let items = [Item::new(2, 2).with_quantity(3), Item::new(10, 1)];
    let kept = [(2, 0), (6, 3), (10, 3)].map(|(x, y)| Placement::new(0, x, y, 2, 2));
    let job = Job::new(13, items).with_stages(2).with_first_cut(Direction::Along).with_kept(Proposal::new(kept));
    assert_eq!(pack_uneven(&job, 0).placements().len(), 4);
}

#[test]
fn one_stage_fills_the_strips_beside_a_kept_piece_with_the_best_of_many_pieces() {
    let items = (3..=14).map(|width| Item::new(width, 10 + width % 3));
    let job = Job::on_stock([Stock::new(45, 12).with_quantity(1)], items).with_partial(true).with_stages(1);
    let best = pack_with_effort(&job, 50);
    for piece in best.placements() {
        let layout = pack_uneven(&job.clone().with_kept(Proposal::new([*piece])), 50);
        assert_eq!(layout.value(), best.value(), "{piece:?}");
    }
}
