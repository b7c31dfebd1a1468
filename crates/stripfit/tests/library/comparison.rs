use stripfit::{Error, Item, Job, Options};

fn rolls(widths: &[i64]) -> Vec<Job> {
    widths.iter().map(|&width| Job::new(width, [Item::new(50, 70).with_quantity(6)])).collect()
}

fn best(jobs: &[Job]) -> Result<usize, Error> {
    stripfit::compare(jobs, &Options::new(), |_| {}).map(|comparison| comparison.best_index())
}

#[test]
fn the_least_material_wins_and_a_narrow_roll_is_passed_over() {
    let comparison = stripfit::compare(&rolls(&[40, 160, 105, 120]), &Options::new(), |_| {}).unwrap();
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
