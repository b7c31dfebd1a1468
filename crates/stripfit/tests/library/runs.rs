//! Grain runs.

use rand::Rng;
use stripfit::{Error, FaultKind, Grain, Item, ItemProblem, Job, Layout, Options, Placement, Proposal, Stock};

use crate::exhaustive::{best_on_stock, optimum};
use crate::support::*;

fn front(width: i64, height: i64) -> Item {
    Item::new(width, height).with_grain(Grain::Height).with_run("B1")
}

/// Each piece of the run but the last has the next one a spacing further up the grain.
fn assert_unbroken(layout: &Layout) {
    let job = layout.job();
    let members = Vec::from_iter((0..job.items().len()).filter(|&index| job.items()[index].run().is_some()));
    let copies = |item: usize| layout.placements().iter().filter(move |piece| piece.item() == item);
    for pair in members.windows(2) {
        assert_eq!(copies(pair[0]).count(), copies(pair[1]).count(), "{job:?}");
        for piece in copies(pair[0]) {
            let above = (piece.x(), piece.y() + piece.height() + job.spacing());
            let beside = (piece.x() + piece.width() + job.spacing(), piece.y());
            let places = match layout.sheet(piece.sheet()).unwrap().stock().map_or(Grain::Height, Stock::grain) {
                Grain::Height => vec![above],
                Grain::Width => vec![beside],
                _ => vec![above, beside],
            };
            let follows = |next: &Placement| next.sheet() == piece.sheet() && places.contains(&(next.x(), next.y()));
            assert!(copies(pair[1]).any(follows), "{job:?}");
        }
    }
}

/// Whether the pieces fit a box at whole positions, where each of the first `run` lies right above the one before.
fn fits(sizes: &[Size], run: usize, placed: &mut Vec<[i64; 4]>, (width, height): Size, spacing: i64) -> bool {
    let Some(&(across, along)) = sizes.get(placed.len()) else { return true };
    let forced = placed.last().filter(|_| placed.len() < run).map(|&[left, _, _, top]| (left, top + spacing));
    let corners = (0..=height - along).flat_map(|y| (0..=width - across).map(move |x| (x, y)));
    corners.filter(|&corner| forced.is_none_or(|forced| forced == corner)).any(|(x, y)| {
        let is_apart = |&[left, bottom, right, top]: &[i64; 4]| {
            (x - right).max(left - x - across).max(y - top).max(bottom - y - along) >= spacing
        };
        let is_free = placed.iter().all(is_apart);
        placed.push([x, y, x + across, y + along]);
        let found = is_free && fits(sizes, run, placed, (width, height), spacing);
        placed.pop();
        found
    })
}

/// Other pieces may lie beside a narrow member of a run, so the run is not its bounding box.
#[test]
fn no_bound_on_a_roll_is_above_the_optimum_with_a_run() {
    let random = &mut random(1);
    let mut reached = 0;
    for _ in 0..150 {
        let (width, spacing, run) =
            (random.random_range(3..=6), random.random_range(0..=1), random.random_range(2..=3));
        let sizes = Vec::from_iter((0..5).map(|_| (random.random_range(1..=width), random.random_range(1..=3))));
        let item = |(index, &(across, along)): (usize, &Size)| {
            if index < run { front(across, along) } else { Item::new(across, along) }
        };
        let job = Job::new(width, sizes.iter().enumerate().map(item)).with_spacing(spacing);
        let best = (1..).find(|&length| fits(&sizes, run, &mut Vec::new(), (width, length), spacing)).unwrap();
        let layout = pack_with_effort(&job, 10);
        assert_unbroken(&layout);
        assert!(whole(layout.lower_bound()) <= best && best <= whole(layout.height()), "{job:?}");
        reached += usize::from(whole(layout.height()) == best);
    }
    // The search leaves that room empty.
    assert!(reached > 60, "{reached}");
}

#[test]
fn a_run_of_one_width_is_as_good_as_one_piece_of_its_size() {
    let random = &mut random(2);
    for round in 0..300 {
        let plain = if round % 2 == 0 { tiny_stock_job(random).with_partial(false) } else { tiny_job(random) };
        let plain = plain.with_guillotine(random.random());
        let (width, lengths) = (random.random_range(1..=3), [1, random.random_range(1..=2)]);
        let others = plain.items().iter().take(2).cloned();
        let job = with_items(&plain, lengths.map(|length| front(width, length)).into_iter().chain(others.clone()));
        let joined = Item::new(width, lengths[0] + lengths[1] + whole(plain.spacing())).with_grain(Grain::Height);
        let whole_run = with_items(&plain, others.chain([joined]));
        let Ok(layout) = try_pack(&job, &Options::new().with_effort(20)) else {
            assert!(whole_run.validate().is_err() || best_on_stock(&whole_run).1 > 0, "{job:?}");
            continue;
        };
        assert_unbroken(&layout);
        if job.stock().is_empty() {
            assert_eq!(whole(layout.height()), optimum(&whole_run), "{job:?}");
        } else {
            assert_eq!(layout.cost(), Some(best_on_stock(&whole_run).2 as f64), "{job:?}");
        }
    }
}

#[test]
fn runs_hold_under_every_other_rule() {
    let random = &mut random(3);
    for round in 0..60 {
        let sheet = Stock::new(1500, 2000).with_grain(random_grain(random));
        let plain = if round % 2 == 0 { shop_job_on(&[sheet], random, 8, 2) } else { shop_job(random, 8, 2) };
        let copies = random.random_range(1..=3);
        let run =
            [(596, 140), (596, 284), (500, 284)].map(|(width, height)| front(width, height).with_quantity(copies));
        let mut job = with_items(&plain, plain.items().iter().cloned().chain(run));
        if round % 3 == 0 {
            job = with_random_defects(&job, random, 2, 1500);
        }
        if round % 4 < 2 {
            job = job.with_guillotine(true);
        }
        match try_pack(&job, &Options::new().with_effort(5)) {
            Ok(layout) => {
                assert_unbroken(&layout);
                assert_unbroken(&pack_with_effort(&job.with_kept(Proposal::from(&layout)), 1));
            }
            Err(error) => assert!(round % 6 == 0, "{error}"),
        }
    }
}

#[test]
fn each_piece_of_a_run_gets_its_own_cut_within_the_stages() {
    let items = [front(596, 140), front(596, 284), front(596, 284), Item::new(500, 700).with_quantity(3)];
    for stages in [2, 3] {
        let job = Job::on_stock([Stock::new(1240, 2500)], items.clone()).with_spacing(3).with_stages(stages);
        let layout = pack_with_effort(&job, 20);
        assert_unbroken(&layout);
        assert!(layout.sheets().len() == 1 && layout.cuts().len() >= layout.placements().len());
    }
}

#[test]
fn the_checker_finds_a_broken_run() {
    let job = Job::new(20, [front(5, 2), front(5, 3)]).with_spacing(1);
    let fault = |x, y| first_fault(&job, Proposal::new([Placement::new(0, 0, 4, 5, 2), Placement::new(1, x, y, 5, 3)]));
    assert_eq!(fault(0, 7), None);
    for (x, y) in [(0, 8), (1, 7), (0, 0), (6, 4)] {
        assert_eq!(fault(x, y), Some(FaultKind::BrokenRun));
    }
}

#[test]
fn a_run_that_cannot_be_made_is_named() {
    let problem = |second: Item| match Job::on_stock([Stock::new(700, 900)], [front(596, 500), second]).validate() {
        Err(Error::BadItems(items)) => items[0].problem().clone(),
        other => panic!("{other:?}"),
    };
    assert!(matches!(problem(front(596, 500)), ItemProblem::RunTooLarge { length, .. } if whole(length) == 1000));
    assert!(matches!(problem(front(596, 9).with_quantity(2)), ItemProblem::UnlikeItsRun { property: "quantity", .. }));
}
