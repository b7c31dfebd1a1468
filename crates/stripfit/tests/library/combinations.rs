//! Random combinations of all features, against the oracle.

use rand::Rng;
use stripfit::{BoundCheck, Error, Item, Job, Layout, Options, Placement, Proposal};

use crate::exhaustive::value_of;
use crate::exhaustive_uneven::{Sheet, by_sheet, on_roll, on_stock};
use crate::mixed_jobs::mixed_jobs;
use crate::support::*;

/// Enough for the exact searches to end on tiny jobs.
const PROVING_EFFORT: u64 = 40;
const QUICK_EFFORT: u64 = 3;

type Outcome = Result<Layout, Error>;

/// `case` says whether it had a layout to look at. At most one in `skipped_parts` may have none.
fn try_cases(count: usize, skipped_parts: usize, case: fn(u64) -> bool) {
    let skipped = (0..count as u64).filter(|&seed| !case(seed)).count();
    assert!(skipped * skipped_parts <= count, "{skipped} of {count} cases are skipped");
}

#[test]
fn every_tiny_combination_gets_a_valid_and_optimal_layout_and_no_false_claim() {
    try_cases(2000, 10, tiny_case);
}

/// No exact search hides the faults of the other strategies here.
#[test]
fn every_larger_combination_gets_a_valid_layout_and_can_keep_its_pieces() {
    try_cases(500, 5, larger_case);
}

/// The outcome of the first pass alone, and of a search that may start from it. Their layouts are checked.
fn hasty_and_patient(jobs: &[Job], effort: u64, random: &mut impl Rng, case: &str) -> [Outcome; 2] {
    let options = Options::new().with_seed(random.random()).with_threads(1);
    let best = |options: Options| try_compare(jobs, &options).map(|comparison| comparison.best().clone());
    let hasty = best(options.clone().with_effort(0));
    let start = hasty.as_ref().ok().filter(|_| random.random_bool(0.3));
    let patient = best(start.into_iter().fold(options.with_effort(effort), Options::with_start));
    for layout in [&hasty, &patient].into_iter().flatten() {
        assert_valid(layout, case);
        let claimed = Proposal::from(layout).with_width(layout.job().width()).with_lower_bound(layout.lower_bound());
        let claimed = if effort == PROVING_EFFORT { claimed } else { claimed.with_bound_check(BoundCheck::Trust) };
        let job = jobs.iter().find(|job| job.width() == layout.job().width()).unwrap_or(&jobs[0]);
        assert_eq!(stripfit::verify(job, claimed).map(|again| again.height()), Ok(layout.height()), "{case}");
    }
    [hasty, patient]
}

/// A layout shows that some of its pieces can be kept, and that no bound of that job is above it.
fn larger_case(seed: u64) -> bool {
    let random = &mut random(seed);
    let jobs = mixed_jobs(random, 9..=16);
    let case = format!("seed {seed}: {jobs:?}");
    let [_, Ok(layout)] = hasty_and_patient(&jobs, QUICK_EFFORT, random, &case) else { return false };
    if layout.job().has_auto_width() {
        return true;
    }
    let job = layout.job().clone().with_kept(some_of(&layout, random));
    let case = format!("seed {seed}: {job:?}");
    for outcome in hasty_and_patient(&[job], QUICK_EFFORT, random, &case) {
        match outcome {
            Ok(again) if again.sheets().len() < layout.sheets().len() && charged(again.job(), 0, 1) > 0 => {}
            Ok(again) => {
                assert!(again.lower_bound() <= layout.height(), "{case}");
                assert!(
                    again
                        .cost_bound()
                        .zip(layout.cost_bound().and(layout.cost()))
                        .is_none_or(|(bound, cost)| bound <= cost),
                    "{case}"
                );
                assert!(again.value_bound().is_none_or(|bound| Some(bound) >= layout.value()), "{case}");
            }
            Err(error) => assert!(matches!(error, Error::NotEnoughStock { is_proven: false, .. }), "{error}\n{case}"),
        }
    }
    true
}

/// False if the jobs are refused, and rightly so.
fn tiny_case(seed: u64) -> bool {
    let random = &mut random(seed);
    let jobs = mixed_jobs(random, 2..=4);
    let case = format!("seed {seed}: {jobs:?}");
    let [hasty, patient] = hasty_and_patient(&jobs, PROVING_EFFORT, random, &case);
    match &jobs[0] {
        job if !job.stock().is_empty() => assert_right_on_stock(job, &hasty, &patient, &case),
        job if job.has_auto_width() => assert_right_box(job, &hasty, &patient, &case),
        _ => assert_right_on_rolls(&jobs, &hasty, &patient, &case),
    }
    patient.is_ok()
}

fn assert_valid(layout: &Layout, case: &str) {
    let job = layout.job();
    let sheets = by_sheet(layout.placements());
    let mut end = 0;
    for (&number, pieces) in &sheets {
        let stock = layout.sheet_stock().get(number).map(|&entry| &job.stock()[entry]);
        let (start, length) = (layout.sheet_starts().get(number).copied().map_or(end, whole), layout.sheets()[number]);
        let sheet =
            stock.map_or_else(|| Sheet::of_roll(job, start, whole(length)), |stock| Sheet::of_stock(job, stock));
        assert!(sheet.allows(pieces) && start >= end && job.max_length().is_none_or(|most| length <= most), "{case}");
        let has_shape = |piece: &Placement| {
            sheet.shapes(&job.items()[piece.item()]).contains(&(whole(piece.width()), whole(piece.height())))
        };
        assert!(pieces.iter().all(has_shape), "{case}");
        end = start + whole(length);
        let material = |piece: &Placement| job.items()[piece.item()].material();
        let own = stock.map_or(material(&pieces[0]), |stock| stock.material());
        assert!(pieces.iter().all(|piece| material(piece) == own), "{case}");
    }
    assert_eq!(end, whole(layout.height()), "{case}");
    for (index, item) in job.items().iter().enumerate() {
        let own = layout.placements().iter().filter(|piece| piece.item() == index);
        let left_out: u64 = layout.unplaced().iter().filter(|each| each.0 == index).map(|each| each.1).sum();
        assert_eq!(own.count() as u64 + left_out, item.quantity(), "{case}");
    }
    for (entry, stock) in job.stock().iter().enumerate() {
        let used = layout.sheet_stock().iter().filter(|&&other| other == entry).count() as u64;
        assert!(stock.quantity().is_none_or(|most| used <= most), "{case}");
    }
    // Sheets may be numbered anew, and keep their pieces together.
    let groups = |pieces: &[Placement]| {
        let place = |piece: &Placement| (piece.item(), piece.x(), piece.y(), piece.width());
        let mut groups = Vec::from_iter(by_sheet(pieces).values().map(|own| Vec::from_iter(own.iter().map(place))));
        groups.iter_mut().for_each(|group| group.sort());
        groups.sort();
        groups
    };
    let kept = Vec::from_iter(layout.kept().iter().map(|&index| layout.placements()[index]));
    assert_eq!(groups(&kept), groups(job.kept()), "{case}");
}

fn assert_right_on_stock(job: &Job, hasty: &Outcome, patient: &Outcome, case: &str) {
    let best @ (missing_value, missing, cost) = on_stock(job);
    let full: i64 = job.items().iter().map(|item| value_of(item) * item.quantity() as i64).sum();
    for outcome in [hasty, patient] {
        match outcome {
            Ok(layout) => {
                assert!(layout.cost_bound().is_none_or(|bound| bound <= cost as f64), "{case}");
                assert!(layout.value_bound().is_none_or(|bound| bound >= (full - missing_value) as f64), "{case}");
            }
            Err(Error::NotEnoughStock { is_proven: false, .. }) => {}
            Err(error) => assert!(missing > 0 && !job.partial() && is_for_lack_of_room(error), "{error}\n{case}"),
        }
    }
    // Where pieces are left out, only their value is promised.
    let promised = |score: (i64, usize, i64)| if missing == 0 { score } else { (score.0, 0, 0) };
    let expected = (missing == 0 || job.partial()).then_some(best);
    assert_eq!(patient.as_ref().ok().map(stock_score).map(promised), expected.map(promised), "{case}");
}

fn is_for_lack_of_room(error: &Error) -> bool {
    matches!(error, Error::BadItems(_) | Error::BadStages(_) | Error::NotEnoughStock { .. })
}

fn assert_right_box(job: &Job, hasty: &Outcome, patient: &Outcome, case: &str) {
    let widest = whole(job.max_width().unwrap());
    let area = |width: i64| Some(width * (*on_roll(&job.clone().with_width(width)).get(1)?)?);
    let Some(least) = (1..=widest).filter_map(area).min() else {
        return assert_right_on_rolls(&[job.clone().with_width(widest)], hasty, patient, case);
    };
    for outcome in [hasty, patient] {
        let layout = outcome.as_ref().unwrap_or_else(|error| panic!("{error}\n{case}"));
        assert!(layout.area_bound().is_none_or(|bound| bound <= least as f64), "{case}");
    }
    let layout = patient.as_ref().unwrap();
    assert_eq!((whole(layout.job().width()) * whole(layout.height()), layout.sheets().len()), (least, 1), "{case}");
}

fn assert_right_on_rolls(jobs: &[Job], hasty: &Outcome, patient: &Outcome, case: &str) {
    let optima = Vec::from_iter(jobs.iter().map(on_all_rolls));
    let worth = |job: &Job, length: i64| length * job.price().map_or(whole(job.width()), |price| price as i64);
    let alone = |(job, optima): (&Job, &Vec<Option<i64>>)| Some(worth(job, optima[least_charged(job, optima)?.1]?));
    let least = jobs.iter().zip(&optima).filter_map(alone).min();
    for outcome in [hasty, patient] {
        let Ok(layout) = outcome else {
            assert!(least.is_none() && outcome.as_ref().is_err_and(is_for_lack_of_room), "{outcome:?}\n{case}");
            continue;
        };
        for (job, optima) in jobs.iter().zip(&optima) {
            // Where a cut saves length, the bound of the chosen width speaks of no more sheets than the layout has.
            let is_limited = job.width() == layout.job().width() && charged(job, 0, 1) > 0;
            let covered = optima.iter().take(if is_limited { layout.sheets().len() + 1 } else { usize::MAX });
            let bound = layout.lower_bound().to_f64() * worth(layout.job(), 1) as f64;
            assert!(covered.flatten().all(|&length| bound <= worth(job, length) as f64 + 1e-6), "false bound {case}");
        }
    }
    let found = patient.as_ref().ok().map(|layout| worth(layout.job(), whole(layout.height())));
    assert!(found <= least, "{found:?} and {least:?}\n{case}");
}

/// As [`on_roll`], with the rolls of all materials together.
fn on_all_rolls(job: &Job) -> Vec<Option<i64>> {
    let mut materials = Vec::from_iter(job.items().iter().map(Item::material));
    materials.sort();
    materials.dedup();
    materials.into_iter().fold(vec![Some(0)], |others, material| {
        let own =
            |item: &Item| item.clone().with_quantity(if item.material() == material { item.quantity() } else { 0 });
        let kept = job.kept().iter().copied().filter(|piece| job.items()[piece.item()].material() == material);
        let kept = Proposal::new(kept).with_sheet_starts(job.kept_sheet_starts().to_vec());
        let optima = on_roll(&job.clone().with_items_of(&Job::new(1, job.items().iter().map(own))).with_kept(kept));
        let together = |sheets: usize| {
            (0..=sheets).filter_map(|count| Some((*optima.get(count)?)? + (*others.get(sheets - count)?)?)).min()
        };
        (0..others.len() + optima.len()).map(together).collect()
    })
}
