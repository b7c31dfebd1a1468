//! Pieces and sheets with a grain.

use rand::Rng;
use stripfit::{Error, FaultKind, Grain, Item, Job, Layout, Options, Placement, Proposal, Rotation, Stock};

use crate::exhaustive::{best_on_stock, optimum};
use crate::support::*;

/// The same job with a grain on some pieces, and on each sheet any or none.
fn with_random_grain(job: &Job, random: &mut impl Rng) -> Job {
    let mut grain = || random_grain(random);
    let items = Vec::from_iter(job.items().iter().map(|item| item.clone().with_grain(grain())));
    let own = match job.stock() {
        [] => Job::new(job.width(), items),
        stock => Job::on_stock(stock.iter().map(|sheet| sheet.clone().with_grain(grain())), items),
    };
    let own = own.with_spacing(job.spacing()).with_side_margin(job.side_margin()).with_end_margin(job.end_margin());
    own.with_rotation(job.rotation())
}

#[track_caller]
fn assert_follows_grain(layout: &Layout) {
    let job = layout.job();
    for piece in layout.placements() {
        let item = &job.items()[piece.item()];
        let sheet = layout.sheet_stock().get(piece.sheet()).map_or(Grain::Height, |&entry| job.stock()[entry].grain());
        if item.grain() != Grain::None && sheet != Grain::None {
            let with_grain = if item.grain() == Grain::Height { item.height() } else { item.width() };
            let along_sheet = if sheet == Grain::Height { piece.height() } else { piece.width() };
            assert_eq!((along_sheet, piece.rotated()), (with_grain, item.grain() != sheet), "{job:?}");
        }
    }
}

#[test]
fn tiny_jobs_on_sheets_of_any_grain_reach_the_optimum() {
    let random = &mut random(1);
    let mut packed = 0;
    for round in 0..600 {
        let job = with_random_grain(&tiny_stock_job(random), random);
        let job = if round % 2 == 0 { with_random_cuts(job, random) } else { job };
        let (_, missing, cost, sheets) = best_on_stock(&job);
        match try_pack(&job, &Options::new().with_effort(20)) {
            Ok(layout) => {
                assert_follows_grain(&layout);
                let found = (layout.failed_self_check(), layout.cost(), layout.sheets().len());
                assert_eq!(found, (None, Some(cost as f64), sheets), "{job:?}");
                assert!(missing == 0 && layout.cost_bound().unwrap() <= cost as f64, "{job:?}");
                packed += 1;
            }
            Err(error) => assert!(missing > 0, "{error}\n{job:?}"),
        }
    }
    assert!(packed > 300, "{packed}");
}

#[test]
fn tiny_jobs_on_a_roll_reach_the_optimum() {
    let random = &mut random(2);
    let jobs = std::iter::repeat_with(|| with_random_grain(&tiny_job(random), random));
    for job in jobs.filter(|job| job.validate().is_ok()).take(200) {
        let layout = pack_with_effort(&job, 20);
        assert_follows_grain(&layout);
        assert_eq!(whole(layout.height()), optimum(&job), "{job:?}");
    }
}

#[test]
fn shop_jobs_follow_the_grain_of_each_sheet() {
    let random = &mut random(3);
    let stock = [Stock::new(1220, 2440), Stock::new(2800, 2070), Stock::new(900, 700).with_quantity(3)];
    for round in 0..24 {
        let job = with_random_grain(&shop_job_on(&stock, random, 25, 6), random).with_guillotine(round % 2 == 0);
        assert_follows_grain(&pack_with_effort(&job, 5));
    }
}

#[test]
fn the_least_box_follows_the_grain() {
    let items = [Item::new(10, 3).with_grain(Grain::Width).with_quantity(2), Item::new(4, 10)];
    let layout = pack_with_effort(&Job::in_least_box(items), 10);
    assert_follows_grain(&layout);
    assert_eq!((whole(layout.job().width()), whole(layout.height())), (10, 10));
}

#[test]
fn the_grain_of_the_job_holds_for_pieces_that_may_not_turn() {
    let sheet = Stock::new(20, 10).with_grain(Grain::Width);
    let items = [Item::new(5, 15), Item::new(4, 4).with_rotate(true)];
    let job = Job::on_stock([sheet], items).with_grain(Grain::Height);
    let grains = |job: &Job| Vec::from_iter(job.items().iter().map(|item| job.grain_of(item)));
    assert_eq!(grains(&job), [Grain::Height, Grain::None]);
    assert_eq!(grains(&job.clone().with_rotation(Rotation::Allowed)), [Grain::None; 2]);
    assert!(pack_with_effort(&job, 1).placements().iter().any(|piece| piece.width() == 15.into()));
}

#[test]
fn a_piece_across_the_grain_is_a_fault() {
    let door = Item::new(4, 7).with_grain(Grain::Height).with_rotate(true);
    let job = Job::on_stock([Stock::new(20, 10).with_grain(Grain::Width)], [door]);
    let verdict = |piece: Placement| stripfit::verify(&job, Proposal::new([piece]));
    assert!(verdict(Placement::new(0, 0, 0, 7, 4).with_rotated(true)).is_ok());
    let Err(Error::InvalidLayout(faults)) = verdict(Placement::new(0, 0, 0, 4, 7)) else { panic!("it is accepted") };
    assert_eq!(faults[0].kind(), FaultKind::AcrossGrain);
}
