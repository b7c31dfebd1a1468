//! The checker finds each rule of a saw that a layout breaks.

use stripfit::Direction::{Across, Along};
use stripfit::{Cut, Defect, FaultKind, Item, Job, Placement, Proposal, Stock};

use crate::support::*;

/// One strip of 40, with a piece of 50 x 40 and one of 45 x 30 beside it.
fn job_on(stock: impl IntoIterator<Item = Stock>) -> Job {
    Job::on_stock(stock, [Item::new(50, 40), Item::new(45, 30)]).with_first_cut(Across)
}

fn sheet() -> Stock {
    Stock::new(100, 100)
}

fn placed() -> Proposal {
    Proposal::new([Placement::new(0, 0, 0, 50, 40), Placement::new(1, 50, 0, 45, 30)]).with_sheet_stock(vec![0])
}

fn sawn() -> Proposal {
    placed().with_cuts(vec![
        Cut::new(1, Across, 40, 0, 100),
        Cut::new(2, Along, 50, 0, 40),
        Cut::new(2, Along, 95, 0, 40),
        Cut::new(3, Across, 30, 50, 95),
    ])
}

#[test]
fn each_size_holds_at_its_limit_and_fails_just_beyond() {
    let job = || job_on([sheet()]);
    for (holds, fails, kind) in [
        (job().with_least_waste(5), job().with_least_waste(6), FaultKind::ThinWaste),
        (job().with_least_strip(40), job().with_least_strip(41), FaultKind::WrongStrip),
        (job().with_max_strip(40), job().with_max_strip(39), FaultKind::WrongStrip),
    ] {
        assert_eq!((first_fault(&holds, sawn()), first_fault(&fails, sawn())), (None, Some(kind)));
        assert_eq!(first_fault(&holds, placed()), None);
    }
    assert_eq!(first_fault(&job().with_least_waste(6), placed()), Some(FaultKind::NoCutsFound));
}

#[test]
fn a_cut_may_touch_a_defect_and_is_found_elsewhere_if_it_crosses_one() {
    let flawed = |y| job_on([sheet().with_defects([Defect::new(97, y, 2, 2)])]).with_avoid_defects(true);
    assert_eq!(first_fault(&flawed(40), sawn()), None);
    assert_eq!(first_fault(&flawed(39), sawn()), Some(FaultKind::CutThroughDefect));
    assert_eq!(stripfit::verify(&flawed(39), placed()).unwrap().cuts()[0].position(), 41.into());
}

#[test]
fn a_final_cut_may_part_two_pieces_but_is_the_only_one() {
    let job = job_on([sheet()]).with_stages(1).with_final_cut(true);
    assert_eq!(first_fault(&job, sawn()), Some(FaultKind::TooManyStages));
    assert_eq!(first_fault(&job.clone().with_stages(2), sawn()), None);
    let halves = with_items(&job, [Item::new(50, 40).with_quantity(2)]);
    let side_by_side = || Proposal::new([0, 50].map(|x| Placement::new(0, x, 0, 50, 40))).with_sheet_stock(vec![0]);
    assert_eq!(first_fault(&halves, side_by_side()), None);
    assert_eq!(first_fault(&halves.with_final_cut(false), side_by_side()), Some(FaultKind::TooManyStages));
}

#[test]
fn pieces_and_sheets_out_of_turn_are_found() {
    let job = job_on([sheet().with_quantity(1), sheet()]);
    let stacked = with_items(&job, job.items().iter().map(|item| item.clone().with_stack("a")));
    assert_eq!(first_fault(&stacked, sawn()), None);
    let swapped =
        Proposal::new([Placement::new(0, 45, 0, 50, 40), Placement::new(1, 0, 0, 45, 30)]).with_sheet_stock(vec![0]);
    let cuts = stripfit::verify(&job, swapped.clone()).unwrap().cuts().to_vec();
    assert_eq!(first_fault(&stacked, swapped.with_cuts(cuts)), Some(FaultKind::OutOfTurn));

    let in_order = job.with_in_order(true);
    assert_eq!(stripfit::verify(&in_order, sawn()).unwrap().cost(), Some(4000.0));
    assert_eq!(first_fault(&in_order, sawn().with_sheet_stock(vec![1])), Some(FaultKind::OutOfTurn));
}
