use stripfit::{Error, Item, ItemProblem, Job, Length, Order, Rotation};

use crate::support::*;

#[test]
fn three_tenths_fit_exactly() {
    let job = Job::new(length("0.3"), [Item::new(length("0.1"), length("0.7")).with_quantity(3)]);
    let layout = pack_in(&job, Order::Fqw);
    assert_eq!((layout.height(), layout.is_optimal()), (length("0.7"), true));
    assert_eq!(layout.placements()[2].x(), length("0.2"));
}

#[test]
fn spacing_is_charged_once_and_not_at_the_edges() {
    let job = Job::new(27, [Item::new(10, 4).with_quantity(3)]).with_spacing(3).with_side_margin(2).with_end_margin(5);
    let layout = pack_in(&job, Order::Fqw);
    assert_eq!(positions(&layout), [(2, 5), (15, 5), (2, 12)]);
    assert_eq!((layout.height(), layout.lower_bound()), (21.into(), 21.into()));
}

#[test]
fn an_empty_job_has_no_height_even_with_margins() {
    let layout = pack_in(&Job::new(10, [Item::new(99, 1).with_quantity(0)]).with_margin(2), Order::Fqw);
    assert_eq!((layout.height(), layout.is_optimal(), layout.utilization()), (Length::ZERO, true, 0.0));
}

#[test]
fn the_job_and_the_item_decide_on_turning_together() {
    let allowed = [
        (Rotation::PerItem, [false, true, false]),
        (Rotation::Allowed, [true, true, false]),
        (Rotation::Forbidden, [false; 3]),
    ];
    for (rotation, expected) in allowed {
        let item = Item::new(12, 5);
        for (item, may_turn) in
            [item.clone(), item.clone().with_rotate(true), item.with_rotate(false)].into_iter().zip(expected)
        {
            let job = Job::new(10, [item]).with_rotation(rotation);
            assert_eq!(job.validate().is_ok(), may_turn);
            assert!(!may_turn || pack_in(&job, Order::Fqw).placements()[0].rotated());
        }
    }
}

#[test]
fn the_bound_allows_for_turning() {
    let layout = pack_in(&Job::new(10, [Item::new(2, 10)]).with_rotation(Rotation::Allowed), Order::Fqw);
    assert_eq!((layout.height(), layout.lower_bound()), (10.into(), 2.into()));
}

#[test]
fn all_bad_items_are_reported() {
    let job = Job::new(10, [Item::new(1, 1), Item::new(0, 3), Item::new(11, 2).with_id("wide"), Item::new(1, -1)]);
    let Err(Error::BadItems(errors)) = job.validate() else { panic!() };
    assert_eq!(errors.iter().map(|error| error.index()).collect::<Vec<_>>(), [1, 2, 3]);
    assert!(matches!(errors[1].problem(), ItemProblem::TooWide { fits_turned: true, .. }));
    assert!(errors[1].to_string().starts_with("item 3 (\"wide\"): 11 x 2"));
}

#[test]
fn bad_settings_and_excess_are_refused() {
    let job = |item: Item| Job::new(10, [item.clone(), item]);
    let plain = job(Item::new(1, 1));
    assert!(matches!(plain.clone().with_width(0).validate(), Err(Error::WidthNotPositive { .. })));
    assert!(matches!(plain.clone().with_spacing(-1).validate(), Err(Error::NegativeSetting { .. })));
    assert!(matches!(plain.clone().with_side_margin(5).validate(), Err(Error::NoUsableWidth { .. })));
    assert!(matches!(plain.with_end_margin(i64::MAX).validate(), Err(Error::Overflow { .. })));
    assert!(matches!(job(Item::new(1, 1).with_quantity(u64::MAX)).validate(), Err(Error::TooManyPieces { .. })));
    assert!(matches!(job(Item::new(1, i64::MAX)).validate(), Err(Error::Overflow { .. })));
    assert!(matches!(job(Item::new(length("1e-18"), 1)).validate(), Err(Error::Overflow { .. })));
}

#[test]
fn the_largest_lengths_do_not_overflow() {
    let side = 10_i64.pow(18);
    let job = Job::new(2 * side - 1, [Item::new(side, side).with_quantity(2)]);
    for (_, order) in Order::NAMED {
        assert_eq!(pack_in(&job, order.clone()).lower_bound(), (2 * side).into());
    }
}
