use std::time::Duration;

use stripfit::{CancelToken, Error, Family, Item, Job, Length, Options, Order, Placement, Proposal, Rotation};

use crate::exhaustive::optimum;
use crate::support::*;

#[test]
fn tiny_jobs_are_proven_at_their_true_optimum() {
    let random = &mut random(1);
    for _ in 0..150 {
        let job = tiny_job(random);
        let layout = try_pack(&job, &Options::new()).unwrap();
        assert_eq!((whole(layout.height()), layout.is_optimal()), (optimum(&job), true), "{job:?}");
    }
}

#[test]
fn no_bound_is_above_the_height_of_a_tiling() {
    for (seed, pieces) in [5, 8, 12, 16, 25, 60].into_iter().cycle().take(24).enumerate() {
        let job = Family::Tiling.generate(pieces, seed as u64).unwrap();
        let rotation = if seed % 4 == 0 { Rotation::Allowed } else { Rotation::Forbidden };
        let layout = pack_with_effort(&job.with_rotation(rotation), 20);
        assert_eq!(layout.lower_bound(), 600.into());
        assert!(pieces > 12 || layout.is_optimal());
    }
}

#[test]
fn the_search_never_loses_to_fqw_and_turning_never_costs() {
    let random = &mut random(2);
    for _ in 0..25 {
        let job = random_job(random, 15, 4);
        let [fixed, free] = [Rotation::Forbidden, Rotation::Allowed]
            .map(|rotation| pack_with_effort(&job.clone().with_rotation(rotation), 3));
        assert!(free.height() <= fixed.height() && fixed.height() <= pack_in(&job, Order::Fqw).height(), "{job:?}");
    }
}

#[test]
fn the_layout_depends_on_the_seed_and_not_on_threads_or_scale() {
    let job = shop_job(&mut random(3), 30, 3).with_rotation(Rotation::Allowed);
    let options = Options::new().with_effort(20);
    let layout = try_pack(&job, &options.clone().with_threads(1)).unwrap();
    assert_eq!(layout, try_pack(&job, &options.clone().with_threads(5)).unwrap());
    assert_ne!(layout, try_pack(&job, &options.clone().with_seed(1)).unwrap());

    let items = job
        .items()
        .iter()
        .map(|item| Item::new(1000 * whole(item.width()), 1000 * whole(item.height())).with_quantity(item.quantity()));
    let scaled = try_pack(&Job::new(1_370_000, items).with_rotation(Rotation::Allowed), &options).unwrap();
    assert_eq!(positions(&scaled), positions(&layout).iter().map(|(x, y)| (1000 * x, 1000 * y)).collect::<Vec<_>>());
}

#[test]
fn copies_of_one_size_do_as_well_as_any_two_blocks_of_columns() {
    for (width, across, along, copies) in
        [(1370, 297, 210, 60), (610, 89, 54, 250), (220, 35, 50, 37), (1000, 230, 170, 500)]
    {
        let job =
            Job::new(width, [Item::new(across, along).with_quantity(copies as u64)]).with_rotation(Rotation::Allowed);
        let holds = |height: i64, columns: i64| {
            columns * (height / along) + (width - columns * across) / along * (height / across)
        };
        let by_hand =
            (1..).find(|&height| (0..=width / across).any(|columns| holds(height, columns) >= copies)).unwrap();
        assert!(whole(pack_with_effort(&job, 100).height()) <= by_hand, "{job:?}");
    }
}

#[test]
fn a_few_sizes_in_many_copies_come_close_to_their_bound() {
    let random = &mut random(4);
    for most_copies in [100, 400, 3000] {
        let job = shop_job(random, 4, most_copies).with_spacing(length("2.5")).with_rotation(Rotation::Allowed);
        let layout = pack_with_effort(&job, 100);
        assert!(layout.gap() < 0.02, "{} for {job:?}", layout.gap());
    }
}

#[test]
fn a_large_job_gains_over_fqw() {
    let job = Family::Roll.generate(30_000, 0).unwrap();
    assert!(pack_with_effort(&job, 30).height() < pack_in(&job, Order::Fqw).height());
}

#[test]
fn progress_only_improves_and_a_cancelled_search_keeps_its_best() {
    let (job, token) = (shop_job(&mut random(5), 60, 2), CancelToken::new());
    let options = Options::new().with_time_limit(Duration::from_secs(100_000)).with_cancel_token(token.clone());
    let mut news: Vec<(Length, Length)> = Vec::new();
    let layout = pack_with_progress(&job, &options, |progress| {
        assert_eq!(progress.layout().unwrap().height(), progress.height());
        news.push((progress.height(), progress.lower_bound()));
        if news.len() == 3 {
            token.cancel();
        }
    });
    assert!(news.windows(2).all(|pair| pair[1].0 <= pair[0].0 && pair[1].1 >= pair[0].1 && pair[0] != pair[1]));
    assert_eq!((news.len(), news[0].0, layout.unwrap().height()), (3, pack_in(&job, Order::Fqw).height(), news[2].0));
}

#[test]
fn a_start_is_checked_and_never_lost() {
    let job = shop_job(&mut random(6), 40, 1).with_spacing(3).with_margin(length("7.5"));
    let earlier = pack_with_effort(&job, 30);
    let options = Options::new().with_effort(0).with_start(&earlier);
    assert_eq!(try_pack(&job, &options).unwrap().placements(), earlier.placements());
    assert!(matches!(try_pack(&job.with_spacing(4), &options), Err(Error::InvalidLayout(_))));
}

#[test]
fn a_search_goes_on_from_a_start_with_turned_pieces_and_sheets() {
    let random = &mut random(7);
    let (mut turned, mut gains) = (0, 0);
    for round in 0..8 {
        // Pieces of one size of which only some may turn must not be mixed up.
        let sizes = shop_job(random, 7, 3);
        let twins = sizes.items().iter().flat_map(|item| [item.clone().with_rotate(false), item.clone()]);
        let job = Job::new(1370, twins).with_rotation(Rotation::Allowed).with_spacing(round % 3).with_end_margin(1);
        let job = if round % 4 == 0 { job } else { job.with_max_length(1500) };
        let earlier = pack_with_effort(&job, 6);
        turned += usize::from(earlier.placements().iter().any(|placement| placement.rotated()));
        let later = try_pack(&job, &Options::new().with_start(&earlier).with_effort(25).with_seed(1)).unwrap();
        assert!(later.height() <= earlier.height());
        gains += usize::from(later.height() < earlier.height());
    }
    assert!(turned >= 3 && gains >= 3, "{turned} and {gains}");
}

#[test]
fn a_start_with_gaps_beyond_the_solvers_integers_is_beaten() {
    let job = Job::new(1, [Item::new(1, 1).with_quantity(5)]).with_max_length(9 * 10_i64.pow(18));
    for y in [19 * 10_i64.pow(17), 3 * 10_i64.pow(17)] {
        let start = Proposal::new((0..5).map(|sheet| Placement::new(0, 0, y, 1, 1).with_sheet(sheet)));
        assert_eq!(try_pack(&job, &Options::new().with_start(start)).unwrap().sheets(), [5.into()]);
    }
}
