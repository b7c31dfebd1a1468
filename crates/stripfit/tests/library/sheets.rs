use rand::Rng;
use stripfit::{Error, FaultKind, Item, ItemProblem, Job, Options, Order, Placement, Proposal, Rotation};

use crate::exhaustive::optima_by_sheets;
use crate::support::*;

fn cut(job: Job, random: &mut impl Rng, most_slack: i64) -> Job {
    let tallest = job.items().iter().map(|item| whole(item.height())).max().unwrap_or(1);
    let length = tallest + 2 * whole(job.end_margin()) + random.random_range(0..=most_slack);
    job.with_max_length(length)
}

#[test]
fn tiny_jobs_reach_the_least_charged_length_and_then_the_fewest_sheets() {
    let random = &mut random(1);
    for _ in 0..200 {
        let job = cut(tiny_job(random), random, 5);
        let (layout, optima) = (pack_with_effort(&job, 10), optima_by_sheets(&job));
        let (least, fewest) = least_charged(&job, &optima).unwrap();
        assert_eq!(charged_length(&layout), least, "{job:?}");
        assert!(layout.is_optimal(), "{job:?}");
        let cut_is_free = job.spacing() >= job.end_margin() + job.end_margin();
        assert!(!cut_is_free || layout.sheets().len() == fewest, "{job:?}");
        for layout in [pack_in(&job, Order::Input), layout] {
            let covered = if charged(&job, 0, 1) > 0 { &optima[..=layout.sheets().len()] } else { &optima };
            assert!(covered.iter().flatten().all(|&length| whole(layout.lower_bound()) <= length), "{job:?}");
        }
    }
}

#[test]
fn a_kerf_adds_no_sheets() {
    let job = Job::new(1220, [Item::new(280, 180).with_quantity(24)]).with_max_length(2440).with_spacing(3);
    let layout = try_pack(&job, &Options::new()).unwrap();
    assert_eq!((layout.sheets(), layout.is_optimal()), (&[1095.into()][..], true));

    let in_rows = (0..24).map(|piece| Placement::new(0, 283 * (piece % 4), 0, 280, 180).with_sheet(piece as usize / 4));
    let in_rows = stripfit::verify(&job, Proposal::new(in_rows).with_lower_bound(1080).with_optimal(true)).unwrap();
    assert_eq!(try_pack(&job, &Options::new().with_start(&in_rows)).unwrap().sheets().len(), 1);
}

#[test]
fn any_job_gets_sheets_no_longer_than_one_pass_gives() {
    let random = &mut random(2);
    for _ in 0..60 {
        let job = cut(random_job(random, 25, 6), random, 30);
        assert!(charged_length(&pack_with_effort(&job, 8)) <= charged_length(&pack_in(&job, Order::Fqw)), "{job:?}");
    }
}

#[test]
fn five_sheets_cost_little_more_than_the_uncut_strip() {
    let job = shop_job(&mut random(3), 80, 1).with_margin(10).with_spacing(4);
    let uncut = whole(pack_with_effort(&job, 200).height());
    let options = Options::new().with_effort(200);
    let job = job.with_max_length(uncut * 10 / 46);
    let layout = try_pack(&job, &options.clone().with_threads(1)).unwrap();
    assert!(100 * whole(layout.height()) <= 106 * uncut, "{} and {uncut}", layout.height());
    assert_eq!(layout, try_pack(&job, &options.with_threads(3)).unwrap());
}

#[test]
fn a_piece_that_is_too_long_is_named_or_turned() {
    let job = Job::new(50, [Item::new(1, 1), Item::new(10, 40).with_id("pole")]).with_max_length(42).with_end_margin(2);
    let Err(Error::BadItems(errors)) = job.validate() else { panic!() };
    assert!(matches!(errors[0].problem(), ItemProblem::TooLong { fits_turned: true, .. }));
    assert!(errors[0].to_string().contains("\"pole\""));
    assert!(matches!(job.clone().with_max_length(4).validate(), Err(Error::NoUsableLength { .. })));
    assert!(pack_in(&job.with_rotation(Rotation::Allowed), Order::Input).placements()[1].rotated());
}

#[test]
fn verify_checks_sheets() {
    let job = Job::new(5, [Item::new(5, 4).with_quantity(2)]).with_max_length(7);
    let with =
        |sheet, y| Proposal::new([Placement::new(0, 0, 0, 5, 4), Placement::new(0, 0, y, 5, 4).with_sheet(sheet)]);
    let fault = |job: &Job, proposal| match stripfit::verify(job, proposal) {
        Err(Error::InvalidLayout(faults)) => Some(faults[0].kind()),
        other => other.map(|_| None).unwrap(),
    };
    assert_eq!(fault(&job, with(1, 0).with_height(8).with_sheets([4.into(); 2])), None);
    assert_eq!(fault(&job, with(0, 0)), Some(FaultKind::Overlap));
    assert_eq!(fault(&job, with(0, 4)), Some(FaultKind::SheetTooLong));
    assert_eq!(fault(&job, with(usize::MAX, 0)), Some(FaultKind::WrongSheet));
    assert_eq!(fault(&job, with(1, 1).with_sheets([4.into(); 2])), Some(FaultKind::WrongClaim));
    assert_eq!(fault(&Job::new(5, job.items().to_vec()), with(1, 0)), Some(FaultKind::WrongSheet));
}

/// With more sheets than trade together, there are times when all are busy and no task can be planned.
#[test]
fn many_sheets_give_one_layout_on_any_number_of_threads() {
    let job = stripfit::Family::Roll.generate(300, 0).unwrap().with_max_length(400).with_end_margin(3);
    let pack = |threads| try_pack(&job, &stripfit::Options::new().with_effort(60).with_threads(threads)).unwrap();
    let first = pack(1);
    assert!(first.sheets().len() > 8);
    for threads in [1, 2, 2, 3, 5, 8] {
        assert!(pack(threads) == first, "{threads} threads");
    }
}
