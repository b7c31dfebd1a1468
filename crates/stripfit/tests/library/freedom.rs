//! More freedom never makes the first pass worse, for any kind of job.

use rand::Rng;
use stripfit::{Item, Job, Options, Parameters, Rotation, Stock};

use crate::support::{pack_with_effort, random, shop_job, shop_job_on, try_pack};

fn assert_turning_costs_nothing(job: &Job) {
    let [fixed, free] = [Rotation::Forbidden, Rotation::Allowed]
        .map(|rotation| pack_with_effort(&job.clone().with_rotation(rotation), 0).objective().reached());
    assert!(free <= fixed, "{job:?}");
}

#[test]
fn turning_never_makes_the_first_pass_worse() {
    let random = &mut random(1);
    for _ in 0..100 {
        let sizes = random.random_range(2..12);
        let roll = shop_job(random, sizes, 3);
        assert_turning_costs_nothing(&roll);
        assert_turning_costs_nothing(&roll.clone().with_guillotine(true));
        assert_turning_costs_nothing(&roll.clone().with_stages(2));
        assert_turning_costs_nothing(&roll.clone().with_max_length(1500));
        assert_turning_costs_nothing(&Job::in_least_box(roll.items().iter().cloned()));
        assert_turning_costs_nothing(&shop_job_on(&[Stock::new(1220, 2440)], random, sizes, 3));
    }
}

#[test]
fn a_further_entry_of_stock_never_makes_the_first_pass_worse() {
    let random = &mut random(2);
    let stock = [Stock::new(1000, 1200).with_price(20.0), Stock::new(1100, 1500).with_price(27.5)];
    for _ in 0..100 {
        let both = shop_job_on(&stock, random, 10, 3);
        for entry in &stock {
            let items: Vec<Item> = both.items().to_vec();
            let alone = Job::on_stock([entry.clone()], items).with_spacing(both.spacing());
            assert!(pack_with_effort(&both, 0).cost() <= pack_with_effort(&alone, 0).cost(), "{both:?}");
        }
    }
}

#[test]
fn a_search_that_gives_all_its_work_to_the_stricter_job_does_as_well_as_that() {
    let job = shop_job(&mut random(3), 30, 2);
    let fixed = pack_with_effort(&job.clone().with_rotation(Rotation::Forbidden), 20);
    let parameters: Parameters = "driver.stricter_jobs=1".parse().unwrap();
    let free = job.with_rotation(Rotation::Allowed);
    let searched = try_pack(&free, &Options::new().with_effort(20).with_parameters(parameters)).unwrap();
    assert!(fixed.height() < pack_with_effort(&free, 0).height());
    assert!(searched.height().to_f64() <= 1.005 * fixed.height().to_f64());
}
