//! The cuts of a layout: how they are found, and which are refused.

use stripfit::Direction::{Across, Along};
use stripfit::{Cut, Error, FaultKind, Item, Job, Layout, Placement, Proposal, Stock};

use crate::support::*;

/// The job of pieces that lie at the given x and y with the given width and height, and those placements.
fn lying(job: impl FnOnce(Vec<Item>) -> Job, pieces: &[[i32; 4]]) -> (Job, Proposal) {
    let items = pieces.iter().map(|&[_, _, width, height]| Item::new(width, height)).collect();
    let placements =
        pieces.iter().enumerate().map(|(item, &[x, y, width, height])| Placement::new(item, x, y, width, height));
    (job(items).with_guillotine(true), Proposal::new(placements))
}

fn two_on_a_board() -> (Job, Proposal) {
    let job = |items| Job::on_stock([Stock::new(1220, 2440)], items).with_spacing(3).with_margin(10);
    lying(job, &[[10, 10, 600, 400], [613, 10, 500, 300]])
}

fn their_cuts() -> Vec<Cut> {
    vec![
        Cut::new(1, Across, 410, 10, 1210),
        Cut::new(2, Along, 610, 10, 410),
        Cut::new(2, Along, 1113, 10, 410),
        Cut::new(3, Across, 310, 613, 1113),
    ]
}

fn fault(job: &Job, proposal: Proposal) -> (FaultKind, Vec<usize>) {
    let Err(Error::InvalidLayout(faults)) = stripfit::verify(job, proposal) else { panic!("it has passed") };
    let mut placements = faults[0].placements().to_vec();
    placements.sort_unstable();
    (faults[0].kind(), placements)
}

fn stages(layout: &Layout) -> Vec<u32> {
    layout.cuts().iter().map(Cut::stage).collect()
}

#[test]
fn cuts_are_found_that_leave_the_largest_offcut() {
    let (job, proposal) = two_on_a_board();
    let layout = stripfit::verify(&job, proposal).unwrap();
    assert_eq!(layout.cuts(), their_cuts());
    let offcuts: Vec<_> =
        layout.offcuts().iter().map(|each| [each.x(), each.y(), each.width(), each.height()].map(whole)).collect();
    assert_eq!(offcuts, [[10, 413, 1200, 2017]]);
}

#[test]
fn each_wrong_cut_is_found() {
    let (job, proposal) = two_on_a_board();
    let with = |index: usize, cut: Option<Cut>| {
        let mut cuts = their_cuts();
        cuts.splice(index..=index, cut);
        proposal.clone().with_cuts(cuts)
    };
    assert!(stripfit::verify(&job.clone().with_stages(2), proposal.clone().with_cuts(their_cuts())).is_ok());
    let cases = [
        (with(0, Some(Cut::new(1, Across, 410, 0, 1220))), vec![]),
        (with(1, Some(Cut::new(1, Along, 610, 10, 410))), vec![]),
        (with(1, Some(Cut::new(2, Along, 610, 10, 410).with_sheet(1))), vec![]),
        (with(0, None), vec![]),
        (with(3, None), vec![1]),
        (with(3, Some(Cut::new(3, Across, 309, 613, 1113))), vec![1]),
    ];
    for (index, (proposal, placements)) in cases.into_iter().enumerate() {
        assert_eq!(fault(&job, proposal), (FaultKind::WrongCut, placements), "case {index}");
    }
    let stated = proposal.with_cuts(their_cuts());
    assert_eq!(fault(&job.clone().with_stages(1), stated.clone()), (FaultKind::TooManyStages, vec![0, 1]));
    assert_eq!(fault(&job.with_first_cut(Along), stated).0, FaultKind::WrongCut);
}

#[test]
fn pieces_that_lock_each_other_are_named() {
    let pieces = [[0, 5, 5, 2], [0, 0, 3, 2], [3, 0, 2, 3], [2, 3, 3, 2], [0, 2, 2, 3], [5, 0, 1, 7], [2, 2, 1, 1]];
    let (job, proposal) = lying(|items| Job::new(6, items), &pieces);
    assert_eq!(fault(&job, proposal), (FaultKind::NotGuillotine, vec![1, 2, 3, 4]));

    // Each two are the spacing apart, one way or the other, but no blade of that width passes them all.
    let (job, proposal) =
        lying(|items| Job::new(12, items).with_spacing(2), &[[0, 0, 6, 3], [8, 0, 4, 6], [5, 8, 7, 3], [0, 5, 3, 6]]);
    assert_eq!(fault(&job, proposal).0, FaultKind::NotGuillotine);
}

#[test]
fn stages_are_counted_from_the_better_direction_unless_one_is_set() {
    let (job, proposal) = lying(|items| Job::new(4, items), &[[0, 0, 2, 1], [0, 1, 2, 3], [2, 0, 2, 2], [2, 2, 2, 2]]);
    assert_eq!(stages(&stripfit::verify(&job.clone().with_stages(2), proposal.clone()).unwrap()), [1, 2, 2]);
    let across = job.with_first_cut(Across);
    assert_eq!(stages(&stripfit::verify(&across, proposal.clone()).unwrap()), [2, 3, 3]);
    assert_eq!(fault(&across.with_stages(2), proposal).0, FaultKind::TooManyStages);
}

#[test]
fn equal_neighbours_are_trimmed_together_unless_that_takes_a_fourth_stage() {
    let row = [[0, 0, 4, 9], [4, 0, 2, 5], [6, 0, 2, 5], [8, 0, 2, 5]];
    let (job, proposal) = lying(|items| Job::new(10, items), &row);
    assert_eq!(stages(&stripfit::verify(&job, proposal).unwrap()), [1, 2, 3, 3]);
    let (job, proposal) = lying(|items| Job::new(10, items), &[&row[..], &[[0, 9, 10, 1]]].concat());
    assert_eq!(stages(&stripfit::verify(&job, proposal).unwrap()), [1, 2, 2, 2, 3, 3, 3]);
}

#[test]
fn a_blade_may_overhang_the_edge() {
    let (job, proposal) = lying(|items| Job::new(12, items).with_spacing(3), &[[1, 0, 4, 5], [9, 0, 2, 5]]);
    let layout = stripfit::verify(&job, proposal).unwrap();
    assert_eq!(layout.cuts().iter().map(|cut| whole(cut.position())).collect::<Vec<_>>(), [-2, 5, 6, 11]);
}

#[test]
fn too_few_stages_are_refused() {
    let job = Job::new(10, [Item::new(4, 4).with_quantity(3)]);
    for (job, words) in
        [(job.clone().with_stages(0), "give 1 or more"), (job.with_stages(1).with_first_cut(Along), "takes 12")]
    {
        assert!(matches!(job.validate(), Err(Error::BadStages(problem)) if problem.to_string().contains(words)));
    }
}
