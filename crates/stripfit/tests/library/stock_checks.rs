//! Jobs and layouts on stock that are refused.

use stripfit::{BoundSource, Error, FaultKind, Item, ItemProblem, Job, Offcut, Placement, Proposal, Stock};

use crate::support::*;

fn job() -> Job {
    let stock =
        [Stock::new(10, 10).with_material("oak").with_price(4.5), Stock::new(6, 6).with_quantity(1).with_price(1.1)];
    let items =
        [Item::new(4, 4).with_material("oak").with_quantity(2), Item::new(2, 4).with_material("ash"), Item::new(1, 1)];
    Job::on_stock(stock, items).with_spacing(1)
}

/// The x, y and sheet of each piece of [`job`].
fn proposal(places: [(i32, i32, usize); 4], sheet_stock: &[usize]) -> Proposal {
    let pieces = [(0, 4, 4), (0, 4, 4), (1, 2, 4), (2, 1, 1)].into_iter().zip(places);
    Proposal::new(
        pieces
            .map(|((item, width, height), (x, y, sheet))| Placement::new(item, x, y, width, height).with_sheet(sheet)),
    )
    .with_sheet_stock(sheet_stock.iter().copied())
}

const PLACES: [(i32, i32, usize); 4] = [(0, 0, 0), (5, 0, 0), (0, 0, 1), (5, 5, 1)];

fn fault(job: &Job, proposal: Proposal) -> FaultKind {
    let Err(Error::InvalidLayout(faults)) = stripfit::verify(job, proposal) else { panic!("it has passed") };
    faults[0].kind()
}

#[test]
fn a_valid_layout_has_its_exact_cost_and_a_proven_bound() {
    let offcut = Offcut::new(0, 0, 5, 10, 5);
    let layout =
        stripfit::verify(&job(), proposal(PLACES, &[0, 1]).with_cost(4.5 + 1.1).with_offcuts([offcut])).unwrap();
    assert_eq!(
        (layout.cost(), layout.sheets(), layout.offcuts()),
        (Some(5.6), &[10.into(), 6.into()][..], &[offcut][..])
    );
    assert!(layout.cost_bound() > Some(0.0) && layout.bound_source() != BoundSource::Stated);
}

#[test]
fn each_broken_rule_is_found() {
    let moved = |piece: usize, place| {
        let mut places = PLACES;
        places[piece] = place;
        places
    };
    let valid = || proposal(PLACES, &[0, 1]);
    let cases = [
        (proposal(moved(1, (0, 0, 2)), &[1, 1, 0]), FaultKind::WrongStock),
        (proposal(PLACES, &[0, 2]), FaultKind::WrongStock),
        (proposal(PLACES, &[0]), FaultKind::WrongStock),
        (proposal(PLACES, &[0, 0]), FaultKind::WrongMaterial),
        (proposal([(0, 0, 0), (0, 0, 1), (5, 0, 1), (5, 5, 1)], &[0, 1]), FaultKind::OutsideStrip),
        (proposal(moved(3, (5, 6, 1)), &[0, 1]), FaultKind::OutsideStrip),
        (valid().with_offcuts([Offcut::new(0, 0, 4, 10, 6)]), FaultKind::WrongOffcut),
        (valid().with_offcuts([Offcut::new(0, 0, 5, 10, 6)]), FaultKind::WrongOffcut),
        (valid().with_offcuts([Offcut::new(0, 0, 5, 5, 5), Offcut::new(0, 5, 5, 5, 5)]), FaultKind::WrongOffcut),
        (valid().with_cost(5.5), FaultKind::WrongClaim),
        (valid().with_cost_bound(5.7), FaultKind::WrongClaim),
        (valid().with_cost_bound(5.0).with_optimal(true), FaultKind::WrongClaim),
        (valid().with_unplaced([(0, 1)]), FaultKind::WrongClaim),
        (proposal(moved(1, (0, 0, 2)), &[0, 1, 0]).with_cost_bound(10.1), FaultKind::RefutedBound),
    ];
    for (index, (proposal, kind)) in cases.into_iter().enumerate() {
        assert_eq!(fault(&job(), proposal), kind, "case {index}");
    }

    let open_stock = Job::on_stock([Stock::new(20, 20)], job().items().iter().cloned());
    assert_eq!(
        fault(&open_stock, proposal([(0, 0, 0), (5, 0, 0), (10, 0, 0), (5, 5, 0)], &[0])),
        FaultKind::WrongMaterial
    );
}

#[test]
fn only_a_partial_job_may_leave_pieces_out() {
    let one = || Proposal::new([Placement::new(0, 0, 0, 4, 4)]).with_sheet_stock([0]);
    assert_eq!(fault(&job(), one()), FaultKind::WrongQuantity);
    let partial = job().with_partial(true);
    let layout = stripfit::verify(&partial, one()).unwrap();
    assert_eq!(
        (layout.unplaced(), layout.value(), layout.value_bound()),
        (&[(0, 1), (1, 1), (2, 1)][..], Some(16.0), Some(41.0))
    );
    assert_eq!(fault(&partial, one().with_value_bound(16.0)), FaultKind::RefutedBound);
}

#[test]
fn own_layouts_pass_with_their_bounds() {
    let random = &mut random(1);
    for _ in 0..60 {
        let layout = pack_with_effort(&tiny_stock_job(random).with_partial(true), 5);
        let proposal =
            Proposal::from(&layout).with_offcuts(layout.offcuts().iter().copied()).with_optimal(layout.is_optimal());
        let proposal = match layout.cost_bound() {
            Some(bound) => proposal.with_cost_bound(bound),
            None => proposal.with_value_bound(layout.value_bound().unwrap()),
        };
        let again = stripfit::verify(layout.job(), proposal).unwrap();
        assert_eq!((again.cost(), again.gap()), (layout.cost(), layout.gap()), "{:?}", layout.job());
    }
}

#[test]
fn bad_jobs_are_refused_with_the_place_and_the_value() {
    let sheet = || Stock::new(10, 20);
    let on = |stock: &[Stock], item: Item| Job::on_stock(stock.iter().cloned(), [item]);
    let piece = || Item::new(2, 2);
    let cases = [
        (on(&[], piece()), "no sheet in stock"),
        (on(&[sheet(), Stock::new(0, 5)], piece()), "stock 2, 0 x 5, has a zero"),
        (
            on(&[sheet().with_id("rest"), sheet().with_price(3.0)], piece()),
            r#"stock 1 ("rest"), 10 x 20, has no price"#,
        ),
        (on(&[sheet().with_price(f64::NAN)], piece()), "the price NaN"),
        (on(&[sheet()], piece()).with_margin(5), "leave nothing of a sheet of 10 x 20"),
        (on(&[sheet()], piece().with_value(-1.0)), "item 1: the value is -1"),
        (
            on(&[sheet().with_material("oak")], piece().with_material("Oak")),
            r#"no sheet of "Oak" is in stock, which has "oak""#,
        ),
        (on(&[sheet()], piece()).with_max_length(5), r#""max length" is for a roll"#),
        (Job::new(10, [piece()]).with_partial(true), r#""partial" is for stock"#),
        (
            on(&[Stock::new(length("1e6"), length("1e6"))], Item::new(length("1e-9"), 1)),
            "too large for exact arithmetic",
        ),
    ];
    for (job, words) in cases {
        let message = job.validate().unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
    let Err(Error::BadItems(items)) = on(&[sheet()], Item::new(15, 5)).validate() else { panic!() };
    assert!(matches!(items[0].problem(), ItemProblem::FitsNoStock { fits_turned: true, .. }));
}
