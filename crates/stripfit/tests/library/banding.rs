//! Tapes on the edges of pieces.

use stripfit::{Edge, Error, Item, Job, Placement, Proposal, Rotation, Stock, Tape, TapeProblem};

use crate::support::pack_with_effort;

#[test]
fn the_checker_wants_the_size_to_cut() {
    let job = Job::new(100, [Item::new(60, 40).with_tape(Edge::Left, &Tape::new("ABS", 2)).less_tapes()]);
    let verify = |width: i64| stripfit::verify(&job, Proposal::new([Placement::new(0, 0, 0, width, 40)]));
    assert!(verify(58).is_ok() && verify(60).is_err());
}

#[test]
fn the_edges_of_a_turned_piece_turn_counter_clockwise() {
    let tape = Tape::new("ABS", 2);
    let job = Job::new(40, [Item::new(60, 40).with_tape(Edge::Left, &tape)]).with_rotation(Rotation::Allowed);
    let layout = pack_with_effort(&job, 0);
    assert!(job.tapes_on(&layout.placements()[0]).eq([(Edge::Bottom, &tape)]));
}

#[test]
fn only_the_pieces_that_are_still_to_be_made_take_tape() {
    let tape = Tape::new("ABS", 2);
    let item =
        |copies| Item::new(60, 40).with_quantity(copies).with_tape(Edge::Left, &tape).with_tape(Edge::Top, &tape);
    let per_piece = 62 + 42;
    let partial = Job::on_stock([Stock::new(60, 80).with_quantity(1)], [item(3)]).with_partial(true);
    assert_eq!(pack_with_effort(&partial, 1).tapes(), [(&tape, (2 * per_piece).into())]);
    let first = pack_with_effort(&Job::new(60, [item(2)]), 1);
    assert_eq!(pack_with_effort(&Job::new(60, [item(3)]).with_kept(&first), 1).tapes(), [(&tape, per_piece.into())]);
}

#[test]
fn two_tapes_may_not_share_an_id() {
    let item = Item::new(9, 9).with_tape(Edge::Left, &Tape::new("ABS", 2)).with_tape(Edge::Top, &Tape::new("ABS", 1));
    assert!(matches!(Job::new(10, [item]).validate(), Err(Error::BadTape { problem: TapeProblem::SharedId, .. })));
}
