use rand::Rng;
use stripfit::{Error, FaultKind, Item, Job, Order, Placement, Proposal};

use crate::support::*;

fn kinds(job: &Job, proposal: Proposal) -> Vec<FaultKind> {
    match stripfit::verify(job, proposal) {
        Ok(_) => Vec::new(),
        Err(Error::InvalidLayout(faults)) => faults.iter().map(|fault| fault.kind()).collect(),
        Err(other) => panic!("{other}"),
    }
}

#[test]
fn each_kind_of_fault_is_found() {
    let job = Job::new(12, [Item::new(4, 2).with_quantity(2)]).with_spacing(1).with_margin(1);
    let first = Placement::new(0, 1, 1, 4, 2);
    let valid = Proposal::new([first, Placement::new(0, 6, 1, 4, 2)]);
    assert_eq!(kinds(&job, valid.clone().with_width(12).with_height(4).with_lower_bound(4).with_optimal(true)), []);

    let seconds = [
        (Placement::new(0, 4, 2, 4, 2), FaultKind::Overlap),
        (first, FaultKind::Overlap),
        (Placement::new(0, 5, 1, 4, 2), FaultKind::TooClose),
        (Placement::new(0, 1, 3, 4, 2), FaultKind::TooClose),
        (Placement::new(0, 8, 1, 4, 2), FaultKind::OutsideStrip),
        (Placement::new(0, 0, 9, 4, 2), FaultKind::OutsideStrip),
        (Placement::new(0, 6, 0, 4, 2), FaultKind::OutsideStrip),
        (Placement::new(0, 6, 1, 2, 4), FaultKind::WrongSize),
        (Placement::new(0, 6, 1, -4, 2), FaultKind::WrongSize),
        (Placement::new(0, 6, 1, 2, 4).with_rotated(true), FaultKind::MayNotTurn),
        (Placement::new(1, 6, 1, 4, 2), FaultKind::UnknownItem),
    ];
    for (second, kind) in seconds {
        assert_eq!(kinds(&job, Proposal::new([first, second])).first(), Some(&kind), "{second:?}");
    }
    assert_eq!(kinds(&job, Proposal::new([first])), [FaultKind::WrongQuantity]);
    let claims = [
        valid.clone().with_width(13),
        valid.clone().with_height(3),
        valid.clone().with_lower_bound(5),
        valid.with_optimal(true),
    ];
    for proposal in claims {
        assert_eq!(kinds(&job, proposal), [FaultKind::WrongClaim]);
    }
}

#[test]
fn the_sweep_agrees_with_comparing_all_pairs() {
    let random = &mut random(5);
    let mut verdicts = [0, 0];
    for _ in 0..4000 {
        let job = random_job(random, 8, 3);
        let mut placements = pack_in(&job, Order::Input).placements().to_vec();
        if placements.is_empty() {
            continue;
        }
        let moved = random.random_range(0..placements.len());
        let piece = placements[moved];
        let [x, y] = [piece.x(), piece.y()].map(|position| position + random.random_range(-2..=2).into());
        placements[moved] = Placement::new(piece.item(), x, y, piece.width(), piece.height());

        let clears = |one: &Placement, other: &Placement| {
            one.x() + one.width() + job.spacing() <= other.x() || one.y() + one.height() + job.spacing() <= other.y()
        };
        let collides = (0..placements.len()).any(|other| {
            other != moved
                && !clears(&placements[moved], &placements[other])
                && !clears(&placements[other], &placements[moved])
        });
        let found = kinds(&job, Proposal::new(placements))
            .iter()
            .any(|kind| matches!(kind, FaultKind::Overlap | FaultKind::TooClose));
        assert_eq!(found, collides, "{job:?}");
        verdicts[usize::from(found)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 500), "{verdicts:?}");
}
