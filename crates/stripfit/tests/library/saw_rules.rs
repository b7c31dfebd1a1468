//! Packing under the rules of a saw, alone and together.

use rand::Rng;
use stripfit::{
    Defect, Direction, Error, Item, Job, Layout, Options, Placement, Proposal, Rotation, SawProblem, Stock,
};

use crate::exhaustive_saw::{least_area, least_length};
use crate::support::*;

/// The oracle tries no longer roll.
const LONGEST_ROLL: i64 = 12;

/// Each rule with some chance. `unit` is about the least waste.
fn with_random_rules(job: Job, unit: i64, random: &mut impl Rng) -> Job {
    let mut job =
        with_random_cuts(job, random).with_final_cut(random.random_bool(0.3)).with_avoid_defects(random.random());
    if random.random() {
        job = job.with_least_waste(random.random_range(unit..=unit * 3 / 2));
    }
    if random.random_bool(0.3) {
        job = job.with_least_strip(random.random_range(unit..=2 * unit));
    }
    if random.random_bool(0.3) {
        job = job.with_max_strip(unit * unit * random.random_range(4..=6) / 4);
    }
    job
}

fn tiny_ruled_job(is_on_stock: bool, random: &mut impl Rng) -> Job {
    let size @ (width, height) = (random.random_range(5..=8), random.random_range(5..=8));
    let count = random.random_range(1..=3);
    let items = Vec::from_iter((0..count).map(|_| Item::new(random.random_range(1..=4), random.random_range(1..=4))));
    let defects = if random.random_bool(0.3) { random_defects(random, 1, size) } else { Vec::new() };
    let job = match is_on_stock {
        true => Job::on_stock([Stock::new(width, height).with_defects(defects)], items)
            .with_in_order(random.random_bool(0.3)),
        false => Job::new(width, items).with_defects(defects),
    };
    let rotation = if random.random() { Rotation::Allowed } else { Rotation::Forbidden };
    with_random_rules(job.with_rotation(rotation).with_spacing(i64::from(random.random_bool(0.3))), 2, random)
}

/// Compares the layouts of tiny jobs with the optimum. Gives the numbers of those that are optimal, of those that are
/// not or are missing, and of the jobs that have none.
fn compare_with(optimum: impl Fn(&Job) -> Option<i64>, is_on_stock: bool, seed: u64) -> [usize; 3] {
    let (random, mut counts) = (&mut random(seed), [0; 3]);
    for _ in 0..1000 {
        let job = tiny_ruled_job(is_on_stock, random);
        match (try_pack(&job, &Options::new().with_effort(5)), optimum(&job)) {
            (Ok(layout), None) => assert!(!is_on_stock && whole(layout.height()) > LONGEST_ROLL, "{job:?}"),
            (Ok(layout), Some(best)) => {
                let best = best as f64;
                let (bound, reached) = match layout.cost_bound().zip(layout.cost()) {
                    Some(on_stock) => on_stock,
                    None => (layout.lower_bound().to_f64(), layout.height().to_f64()),
                };
                assert!(bound <= best && best <= reached, "{bound} {best} {reached} {job:?}");
                counts[usize::from(reached > best)] += 1;
            }
            // The oracle would saw any sliver to dust, one blade's width at a time.
            (Err(_), _) if job.spacing() > 0.into() && job.least_waste().is_some() => {}
            (Err(_), best) => counts[if best.is_some() { 1 } else { 2 }] += 1,
        }
    }
    counts
}

#[test]
fn on_stock_the_optimum_of_all_cut_trees_lies_between_the_bound_and_the_layout() {
    let [optimal, worse, impossible] = compare_with(least_area, true, 1);
    assert!(optimal > 15 * worse && impossible > 30, "{optimal} {worse} {impossible}");
}

#[test]
fn on_a_roll_the_optimum_of_all_cut_trees_lies_between_the_bound_and_the_layout() {
    let [optimal, worse, impossible] = compare_with(|job| least_length(job, LONGEST_ROLL), false, 2);
    assert!(optimal > 4 * worse && impossible > 30, "{optimal} {worse} {impossible}");
}

/// Whether the first cut that parts two pieces leaves the one below or to the left of it.
fn comes_off_before(layout: &Layout, one: &Placement, other: &Placement) -> bool {
    let parts = |cut: &stripfit::Cut| {
        let [one, other] = [one, other].map(|piece| match cut.direction() {
            Direction::Across => (piece.y(), piece.x()),
            _ => (piece.x(), piece.y()),
        });
        let meets_both = [one.1, other.1].iter().all(|start| (cut.from()..cut.to()).contains(start));
        let [is_before, is_other_before] = [one.0, other.0].map(|start| start < cut.position());
        (meets_both && is_before != is_other_before).then_some(is_before)
    };
    one.sheet() < other.sheet()
        || (one.sheet() == other.sheet()
            && layout.cuts().iter().filter(|cut| cut.sheet() == one.sheet()).find_map(parts).unwrap())
}

#[test]
fn any_rules_go_together_on_any_material_and_stacks_come_off_in_turn() {
    let (random, mut packed, mut pairs) = (&mut random(3), 0, 0);
    for round in 0..150 {
        let has_stacks = random.random_bool(0.4);
        let item = |_| {
            let item = Item::new(random.random_range(9..=50), random.random_range(9..=50))
                .with_quantity(random.random_range(1..=2));
            if has_stacks { item.with_stack(random.random_range(0..3).to_string()) } else { item }
        };
        let items = Vec::from_iter((0..12).map(item));
        let defects = Vec::from_iter(
            (0..round % 4).map(|_| Defect::new(random.random_range(0..120), random.random_range(0..150), 2, 3)),
        );
        let job = match round % 3 {
            0 => Job::on_stock(
                [Stock::new(120, 150).with_defects(defects).with_quantity(1), Stock::new(130, 140)],
                items,
            )
            .with_in_order(random.random()),
            1 => Job::new(120, items).with_defects(defects),
            _ => Job::new(120, items).with_defects(defects).with_max_length(150),
        };
        let job = job.with_spacing(random.random_range(0..=2)).with_margin(random.random_range(0..=2));
        let job = with_random_rules(job.with_rotation(Rotation::Allowed), 8, random);
        let Ok(layout) = try_pack(&job, &Options::new().with_effort(3)) else { continue };
        packed += 1;
        let stack = |piece: &Placement| job.items()[piece.item()].stack();
        for (one, other) in
            layout.placements().iter().flat_map(|one| layout.placements().iter().map(move |other| (one, other)))
        {
            if has_stacks && stack(one) == stack(other) && one.item() < other.item() {
                assert!(comes_off_before(&layout, one, other), "{job:?}");
                pairs += 1;
            }
        }
        assert!(stripfit::verify(&job, Proposal::from(&layout)).is_ok(), "{job:?}");
    }
    assert!(packed > 110 && pairs > 1000, "{packed} {pairs}");
}

#[test]
fn a_piece_that_no_plan_can_free_is_named_with_the_rule() {
    let job = Job::on_stock([Stock::new(2000, 3000)], [Item::new(500, 500), Item::new(1998, 1000).with_id("pane")]);
    let error =
        try_pack(&job.clone().with_least_waste(20).with_least_strip(100), &Options::new()).unwrap_err().to_string();
    assert!(error.contains("pane") && error.contains("a least waste of 20") && !error.contains("500"), "{error}");
    // The blade takes what is left.
    assert_eq!(pack_with_effort(&job.with_least_waste(20).with_spacing(3), 1).sheets().len(), 1);
}

#[test]
fn a_final_cut_that_parts_two_pieces_is_within_the_bound() {
    let job = Job::new(6, [Item::new(3, 4).with_quantity(2)]).with_stages(1).with_first_cut(Direction::Across);
    assert_eq!(pack_with_effort(&job, 5).lower_bound(), 8.into());
    let layout = pack_with_effort(&job.with_final_cut(true), 5);
    assert_eq!((layout.height(), layout.is_optimal()), (4.into(), true));
}

#[test]
fn sheets_are_taken_as_listed_and_the_last_costs_its_share() {
    let stock = [Stock::new(10, 10).with_price(50.0).with_quantity(1), Stock::new(10, 20).with_price(10.0)];
    let job = Job::on_stock(stock, [Item::new(10, 5).with_quantity(3)]).with_first_cut(Direction::Across);
    assert_eq!(pack_with_effort(&job, 5).cost(), Some(10.0));
    let layout = pack_with_effort(&job.with_in_order(true), 5);
    assert_eq!((layout.sheet_stock(), layout.cost(), layout.is_optimal()), (&[0, 1][..], Some(52.5), true));
    assert_eq!(layout.length_used_of_last_sheet(), Some(5.into()));
}

#[test]
fn what_cannot_be_served_is_refused_before_the_search() {
    let pieces = || [Item::new(4, 5).with_stack("a"), Item::new(5, 6).with_stack("a")];
    let job = Job::on_stock([Stock::new(30, 30)], pieces());
    let pinned = Proposal::new([Placement::new(0, 0, 0, 4, 5)]).with_sheet_stock(vec![0]);
    for (job, words) in [
        (job.clone().with_pinned(pinned), "stacks and kept or pinned pieces"),
        (Job::in_least_box(pieces()).with_least_waste(2), "a least waste and an auto width"),
        (with_items(&job, pieces().map(|item| item.with_priority(1))), "stacks and priorities"),
        (job.clone().with_least_strip(9).with_max_strip(8), "below the least strip"),
    ] {
        let error = job.validate().unwrap_err();
        assert!(matches!(error, Error::BadSawRules(_)) && error.to_string().contains(words), "{error}");
    }
    let error = job.with_max_strip(0).validate().unwrap_err();
    assert!(matches!(error, Error::BadSawRules(SawProblem::MaxStripNotPositive { .. })), "{error}");
}
