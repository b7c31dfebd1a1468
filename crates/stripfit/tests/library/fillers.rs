//! Fillers, priorities, and remnants first.

use rand::Rng;
use stripfit::{FaultKind, Item, Job, Layout, Options, Placement, Proposal, Stock};

use crate::exhaustive::{best_on_stock, optimum, value_of};
use crate::support::*;

fn value_left_out(layout: &Layout, counts: impl Fn(&Item) -> bool) -> i64 {
    let missing = layout.unplaced().iter().map(|&(item, count)| (&layout.job().items()[item], count as i64));
    missing.filter(|(item, _)| counts(item)).map(|(item, count)| value_of(item) * count).sum()
}

#[test]
fn fillers_leave_the_optimum_of_the_other_pieces_as_it_is() {
    let random = &mut random(1);
    let mut placed = 0;
    for round in 0..400 {
        let plain = if round % 2 == 0 { tiny_stock_job(random).with_partial(false) } else { tiny_job(random) };
        let plain = if random.random() { with_random_cuts(plain, random) } else { plain };
        let filler =
            Item::new(random.random_range(1..=3), random.random_range(1..=9)).with_quantity(4).with_optional(true);
        let job = with_items(&plain, plain.items().iter().cloned().chain([filler]));
        let Ok(layout) = try_pack(&job, &Options::new().with_effort(20)) else {
            assert!(job.validate().is_err() || best_on_stock(&plain).1 > 0, "{job:?}");
            continue;
        };
        if job.stock().is_empty() {
            assert_eq!(layout.height(), pack_with_effort(&plain, 20).height(), "{job:?}");
            assert!(whole(layout.lower_bound()) <= optimum(&plain), "{job:?}");
        } else {
            let cost = best_on_stock(&plain).2 as f64;
            assert!(layout.cost() == Some(cost) && layout.cost_bound().unwrap() <= cost, "{job:?}");
        }
        assert_eq!(value_left_out(&layout, |item| !item.is_optional()), 0);
        placed += layout.placements().len() as u64 - plain.piece_count();
    }
    assert!(placed > 150, "{placed}");
}

#[test]
fn fillers_go_by_their_value() {
    let filler = |value: f64| Item::new(10, 4).with_optional(true).with_value(value).with_quantity(5);
    let job = Job::on_stock([Stock::new(10, 18)], [Item::new(10, 10), filler(1.0), filler(3.0)]);
    let layout = pack_with_effort(&job, 10);
    assert_eq!((layout.sheets().len(), layout.unplaced(), layout.is_optimal()), (1, &[(1, 5), (2, 3)][..], true));
}

#[test]
fn no_piece_is_left_out_for_less_urgent_ones() {
    let random = &mut random(2);
    let mut contests = 0;
    for _ in 0..400 {
        let plain = tiny_stock_job(random).with_partial(true);
        let items = plain.items().iter().map(|item| item.clone().with_priority(random.random_range(1..=2)));
        let job = with_items(&plain, Vec::from_iter(items));
        let is_urgent = |item: &Item| item.priority() == Some(1);
        let urgent = with_items(&plain, job.items().iter().filter(|item| is_urgent(item)).cloned());
        let layout = pack_with_effort(&job, 20);
        assert_eq!(value_left_out(&layout, is_urgent), best_on_stock(&urgent).0, "{job:?}");
        let whole_value: i64 = job.items().iter().map(|item| value_of(item) * item.quantity() as i64).sum();
        assert!(
            layout.value_bound().is_none_or(|bound| bound >= (whole_value - value_left_out(&layout, |_| true)) as f64)
        );
        contests += usize::from(value_left_out(&layout, |_| true) > best_on_stock(&plain).0);
    }
    assert!(contests > 5, "{contests}");
}

#[test]
fn the_sheets_of_urgent_pieces_come_first() {
    let item = |material: &str| Item::new(9, 9).with_material(material).with_quantity(2);
    let job =
        Job::on_stock([Stock::new(10, 10)], [item("ash"), item("oak").with_priority(2), item("elm").with_priority(1)]);
    let layout = pack_with_effort(&job, 5);
    let materials = Vec::from_iter(layout.each_sheet().filter_map(|sheet| sheet.material()));
    assert_eq!(materials, ["elm", "elm", "oak", "oak", "ash", "ash"]);
}

#[test]
fn the_checker_finds_a_sheet_for_fillers_alone_and_one_out_of_turn() {
    let fault = |second: Item| {
        let job = Job::on_stock([Stock::new(10, 10)], [Item::new(9, 9), second]);
        let pieces = [0, 1].map(|index| Placement::new(index, 0, 0, 9, 9).with_sheet(index));
        first_fault(&job, Proposal::new(pieces).with_sheet_stock([0, 0]))
    };
    assert_eq!(fault(Item::new(9, 9)), None);
    assert_eq!(fault(Item::new(9, 9).with_optional(true)), Some(FaultKind::BoughtForFillers));
    assert_eq!(fault(Item::new(9, 9).with_priority(1)), Some(FaultKind::OutOfTurn));
}

#[test]
fn remnants_first_uses_more_of_them_at_the_same_cost() {
    let stock = [Stock::new(1220, 2440).with_price(40.0), Stock::new(700, 900).with_quantity(2).with_price(0.0)];
    let job = Job::on_stock(stock, [Item::new(600, 800).with_quantity(5)]);
    let used = |job: &Job| pack_with_effort(job, 20).sheet_stock().iter().filter(|&&entry| entry == 1).count();
    assert_eq!((used(&job), used(&job.with_remnants_first(true))), (0, 2));

    let random = &mut random(3);
    for _ in 0..200 {
        let job = tiny_stock_job(random).with_partial(false).with_remnants_first(true);
        if let (_, 0, cost, _) = best_on_stock(&job) {
            assert_eq!(pack_with_effort(&job, 20).cost(), Some(cost as f64), "{job:?}");
        }
    }
}
