//! Lengths that are cut from bars.

use rand::Rng;
use stripfit::{Error, Item, ItemProblem, Job, Options, Rotation, Stock};

use crate::support::*;

/// The least cost of the lengths, by trying each one on each open bar and on each new one. A bar is its usable length,
/// its price and how many are left.
fn least_cost(lengths: &[i64], kerf: i64, open: &mut Vec<i64>, stock: &mut [[i64; 3]]) -> Option<i64> {
    let Some((&length, rest)) = lengths.split_first() else { return Some(0) };
    let mut costs = Vec::new();
    for bar in 0..open.len() {
        if open[bar] >= length + kerf {
            open[bar] -= length + kerf;
            costs.push(least_cost(rest, kerf, open, stock));
            open[bar] += length + kerf;
        }
    }
    for kind in 0..stock.len() {
        if let [usable, price, (1..)] = stock[kind]
            && usable >= length
        {
            stock[kind][2] -= 1;
            open.push(usable - length);
            costs.push(least_cost(rest, kerf, open, stock).map(|cost| cost + price));
            open.pop();
            stock[kind][2] += 1;
        }
    }
    costs.into_iter().flatten().min()
}

#[test]
fn tiny_orders_reach_the_optimum_and_no_bound_is_beyond_it() {
    let random = &mut random(1);
    let (mut proven, mut possible) = (0, 0);
    for _ in 0..300 {
        let [kerf, margin] = [(); 2].map(|()| random.random_range(0..=2));
        let kind = |_| [random.random_range(20..=50), random.random_range(0..=20), random.random_range(1..=7)];
        let mut kinds = Vec::from_iter((0..2).map(kind));
        let lengths = Vec::from_iter((0..7).map(|_| random.random_range(3..=22)));
        let bar = |&[usable, price, count]: &[i64; 3]| {
            Stock::bar(usable + 2 * margin).with_price(price as f64).with_quantity(count as u64)
        };
        let job = Job::on_stock(kinds.iter().map(bar), lengths.iter().map(|&length| Item::bar(length)));
        let job = job
            .with_spacing(kerf)
            .with_margin(margin)
            .with_rotation(Rotation::Allowed)
            .with_guillotine(random.random());
        let layout = try_pack(&job, &Options::new().with_effort(20)).ok();
        let best = least_cost(&lengths, kerf, &mut Vec::new(), &mut kinds).map(|cost| cost as f64);
        assert_eq!(layout.as_ref().and_then(|layout| layout.cost()), best, "{job:?}");
        assert!(layout.as_ref().and_then(|layout| layout.cost_bound()) <= best, "{job:?}");
        possible += usize::from(layout.is_some());
        proven += usize::from(layout.is_some_and(|layout| layout.is_optimal()));
    }
    assert!(possible > 200 && proven * 10 >= possible * 9, "{proven} of {possible}");
}

#[test]
fn ordinary_orders_are_proven() {
    let random = &mut random(2);
    for count in [10, 40, 100] {
        let item = |_| Item::bar(random.random_range(200..=2500)).with_quantity(random.random_range(1..=6));
        let stock = [Stock::bar(6000).with_price(12.5), Stock::bar(4000).with_price(9.0)];
        let job = Job::on_stock(stock, Vec::from_iter((0..count).map(item))).with_spacing(3).with_guillotine(true);
        assert!(pack_with_effort(&job, 1000).is_optimal(), "{count}");
    }
}

#[test]
fn bars_and_sheets_are_one_job_and_never_mix() {
    // The sheet would hold every length, and the bar the sliver.
    let items = [Item::bar(900).with_quantity(3), Item::new(1, 500), Item::new(400, 600)];
    let job = Job::on_stock([Stock::new(1000, 2000), Stock::bar(4000)], items).with_spacing(4).with_guillotine(true);
    let layout = pack_with_effort(&job, 10);
    let is_on_bar = |sheet: usize| layout.sheet(sheet).unwrap().is_bar();
    assert!(layout.placements().iter().all(|piece| is_on_bar(piece.sheet()) == (piece.item() == 0)));
    let of_bar = layout.offcuts().iter().filter(|offcut| is_on_bar(offcut.sheet()));
    assert_eq!(Vec::from_iter(of_bar.map(|offcut| whole(offcut.height()))), [4000 - 3 * 904]);
}

#[test]
fn a_piece_without_its_kind_of_stock_is_named() {
    let problem = |job: Job| match job.validate() {
        Err(Error::BadItems(items)) => items[0].problem().clone(),
        other => panic!("{other:?}"),
    };
    let on = |stock: Stock, item: Item| problem(Job::on_stock([stock], [item]));
    assert!(matches!(problem(Job::new(100, [Item::bar(5)])), ItemProblem::NeedsBars { .. }));
    assert!(matches!(on(Stock::new(9, 9), Item::bar(5)), ItemProblem::NeedsBars { .. }));
    assert!(matches!(on(Stock::bar(9), Item::new(1, 5)), ItemProblem::NeedsSheets { .. }));
    assert!(matches!(on(Stock::bar(9), Item::bar(10)), ItemProblem::FitsNoBar { .. }));
}
