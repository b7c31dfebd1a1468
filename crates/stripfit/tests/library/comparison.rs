use rand::Rng;
use stripfit::{BoundSource, Comparison, Error, Item, Job, Options, Order, Rotation};

use crate::exhaustive::{optima_by_sheets, optimum};
use crate::support::*;

fn rolls(widths: &[i64]) -> Vec<Job> {
    widths.iter().map(|&width| Job::new(width, [Item::new(50, 70).with_quantity(6)])).collect()
}

fn best(jobs: &[Job]) -> Result<usize, Error> {
    try_compare(jobs, &Options::new()).map(|comparison| comparison.best_index())
}

#[test]
fn the_least_material_wins_and_a_narrow_roll_is_passed_over() {
    let comparison = try_compare(&rolls(&[40, 160, 105, 120]), &Options::new()).unwrap();
    let heights: Vec<_> =
        comparison.outcomes().map(|(_, outcome)| outcome.ok().map(|layout| layout.height())).collect();
    assert_eq!(heights, [None, Some(140.into()), Some(210.into()), Some(210.into())]);
    assert_eq!(comparison.best_index(), 2);
}

#[test]
fn prices_decide_and_equal_costs_go_by_material() {
    let priced = |prices: [f64; 2]| {
        rolls(&[160, 105]).into_iter().zip(prices).map(|(job, price)| job.with_price(price)).collect::<Vec<_>>()
    };
    assert_eq!(best(&priced([0.29, 0.2])), Ok(0));
    assert_eq!(best(&priced([0.3, 0.2])), Ok(1));
    assert!(matches!(best(&[priced([1.0; 2]), rolls(&[99])].concat()), Err(Error::BadPrice(_))));
}

#[test]
fn with_no_roll_that_fits_the_widest_is_blamed() {
    assert!(best(&rolls(&[45, 30])).unwrap_err().to_string().contains("width 45"));
    assert_eq!(best(&[]), Err(Error::NoJobs));
}

fn compare(jobs: &[Job], options: &Options) -> Comparison {
    try_compare(jobs, options).unwrap()
}

#[test]
fn the_bound_holds_over_all_widths_at_any_effort() {
    let random = &mut random(1);
    let mut lowered = 0;
    for round in 0..120 {
        let job = tiny_job(random);
        let has_prices = round % 2 == 0;
        let jobs = [0, 1, 3].map(|more| {
            let job = job.clone().with_width(job.width() + more.into());
            if has_prices { job.with_price(f64::from(random.random_range(8..=12)) / 10.0) } else { job }
        });
        let worth = |job: &Job, length: f64| length * job.price().unwrap_or(job.width().to_f64());
        let least = jobs.iter().map(|job| worth(job, optimum(job) as f64)).fold(f64::INFINITY, f64::min);

        let hasty = compare(&jobs, &Options::new().with_order(Order::Input));
        let best = hasty.best();
        assert!(worth(best.job(), best.lower_bound().to_f64()) <= least + 1e-9, "{jobs:?}");
        lowered += usize::from(best.bound_source() == BoundSource::AllWidths);

        let patient = compare(&jobs, &Options::new());
        let best = patient.best();
        assert!((worth(best.job(), best.height().to_f64()) - least).abs() < 1e-9 && best.is_optimal(), "{jobs:?}");
    }
    assert!(lowered > 10, "{lowered}");
}

#[test]
fn a_width_that_its_bound_rules_out_gets_no_search() {
    let job = shop_job(&mut random(2), 40, 2);
    let jobs = [job.clone().with_price(1.0), job.clone().with_width(1500).with_price(2.0)];
    let options = Options::new().with_effort(20);
    let comparison = compare(&jobs, &options);
    let layouts: Vec<_> = comparison.outcomes().map(|(_, layout)| layout.unwrap()).collect();
    assert_eq!(layouts[1].placements(), pack_in(&jobs[1], Order::Fqw).placements());
    assert_eq!(layouts[0].placements(), try_pack(&job, &options).unwrap().placements());
}

#[test]
fn with_several_widths_turning_never_costs_the_first_pass_anything_and_threads_do_not_matter() {
    let random = &mut random(3);
    for round in 0..8 {
        let job = shop_job(random, 12, 3).with_spacing(length("2.5")).with_margin(7);
        let job = if round % 2 == 0 { job } else { job.with_max_length(1200) };
        let rolls = |rotation| [900, 1067, 1370].map(|width| job.clone().with_width(width).with_rotation(rotation));
        let [fixed, free] = [Rotation::Forbidden, Rotation::Allowed]
            .map(|rotation| compare(&rolls(rotation), &Options::new().with_effort(0)));
        assert!(free.best().utilization() >= fixed.best().utilization(), "{job:?}");
        let options = Options::new().with_effort(12);
        let free = compare(&rolls(Rotation::Allowed), &options);
        assert_eq!(free.best(), compare(&rolls(Rotation::Allowed), &options.with_threads(1)).best());
        for (job, layout) in free.outcomes() {
            let layout = layout.unwrap();
            assert_eq!(stripfit::verify(job, layout.into()).unwrap().sheets(), layout.sheets());
        }
    }
}

#[test]
fn a_width_is_not_ruled_out_by_a_bound_on_too_few_sheets() {
    let random = &mut random(4);
    for _ in 0..150 {
        let job = tiny_job(random).with_spacing(2).with_end_margin(0).with_max_length(random.random_range(5..=9));
        let jobs = [0, 2, 5].map(|more| job.clone().with_width(job.width() + more.into()));
        let area = |job: &Job, length: i64| whole(job.width()) * length;
        let comparison = compare(&jobs, &Options::new().with_effort(30));
        let best = comparison.best();
        for job in jobs.iter().filter(|job| job.width() != best.job().width()) {
            let least = optima_by_sheets(job).into_iter().flatten().min().unwrap();
            assert!(
                best.lower_bound().to_f64() * best.job().width().to_f64() <= area(job, least) as f64 + 1e-9,
                "{jobs:?}"
            );
            let alone = whole(pack_with_effort(job, 10).height());
            assert!(area(best.job(), whole(best.height())) <= area(job, alone), "{jobs:?}");
        }
    }
}
